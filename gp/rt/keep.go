package rt

// A graph keeps up a bucket from when something first needs it. A kept bucket
// gets its column with its first edge.

// Occupied gives those of b that may hold an edge at some node.
func (t *Topology) Occupied(b Buckets) Buckets {
	for m := range Dashed + 1 {
		if t.proper[m] == 0 {
			b &^= BucketsOf(m) &^ AllLoop
		}
		if t.loops[m] == 0 {
			b &^= BucketsOf(m) & AllLoop
		}
	}
	return b
}

// Keep builds those of the buckets that the graph lacks. It is safe among
// concurrent readers.
func (t *Topology) Keep(b Buckets) {
	if b&^Buckets(t.kept.Load()) == 0 {
		return
	}
	t.building.Lock()
	defer t.building.Unlock()
	b &^= Buckets(t.kept.Load())
	t.refuseInRun(b)
	t.columnless |= b
	if occupied := t.Occupied(b); occupied != 0 {
		t.allocate(occupied)
		t.fill(occupied)
	}
	t.kept.Or(uint32(b))
}

// refuseInRun stops a rule's function from building what a fused loop would not
// keep up. An observed run fuses nothing.
func (t *Topology) refuseInRun(b Buckets) {
	if t.ctx != nil && b&t.settings.Program.Unread != 0 && len(t.settings.Observers) == 0 {
		panic("gp: a function that a rule calls must not read the graph that is being rewritten")
	}
}

// allocate gives a column to those of the buckets that are kept and lack one.
func (t *Topology) allocate(b Buckets) {
	if b&t.columnless != 0 {
		t.addColumns(b)
	}
}

//go:noinline
func (t *Topology) addColumns(b Buckets) {
	for rest := b & t.columnless; rest != 0; rest &= rest - 1 {
		m, d := rest.lowest()
		t.heads[m][d] = newHeads(m, d, t.nodes.room)
	}
	t.columnless &^= b
}

func (t *Topology) fill(b Buckets) {
	for e := firstEdge; e < Edge(t.edgeSlots.top); e++ {
		m := t.marks[e]
		wanted := b >> (directions * m)
		if wanted&BucketsOf(Unmarked) == 0 {
			continue
		}
		source, target := t.Source(e), t.Target(e)
		if source == target {
			if wanted&UnmarkedLoop != 0 {
				t.link(e, source, t.heads[m][loop], out)
			}
			continue
		}
		if wanted&UnmarkedOut != 0 {
			t.link(e, source, t.heads[m][out], out)
		}
		if wanted&UnmarkedIn != 0 {
			t.link(e, target, t.heads[m][in], in)
		}
	}
}

// A run sheds the buckets and rings that its program changes but never reads.
// Whoever wants one back pays for a pass over the graph, so shedding is charged
// a step for every few slots, and waits until runs have paid off the last charge.
const slotsPerStep = 8

// burden gives those of the running program's unread buckets that are kept.
func (t *Topology) burden() Buckets {
	kept := Buckets(t.kept.Load())
	for m := range Grey + 1 {
		if t.frontier[m] != 0 {
			kept |= UnmarkedNodes << m
		}
	}
	return kept & t.settings.Program.Unread
}

// openAccount starts a run's part in shedding.
func (t *Topology) openAccount() {
	t.charge = (int64(t.nodes.top) + int64(t.edgeSlots.top)) / slotsPerStep
	if t.burdened = t.burden() != 0; t.burdened {
		t.shed()
	}
}

// closeAccount sheds what a fused loop would have by now, so that the graph
// does not depend on whether one ran.
func (t *Topology) closeAccount() {
	if t.burdened {
		t.shed()
	}
	steps := t.Steps()
	t.debt, t.recountDebt, t.ringDebt = max(0, t.debt-steps), max(0, t.recountDebt-steps), max(0, t.ringDebt-steps)
}

// shed drops the burden, and reports whether the run could afford to.
func (t *Topology) shed() bool {
	if t.Steps() < t.debt {
		return false
	}
	burden := t.burden()
	for rest := burden & (AllOut | AllIn); rest != 0; rest &= rest - 1 {
		m, d := rest.lowest()
		t.heads[m][d] = nil
	}
	for m := range Grey + 1 {
		if burden&(UnmarkedNodes<<m) != 0 {
			t.dropRing(m)
		}
	}
	t.columnless &^= burden
	t.kept.And(^uint32(burden))
	t.burdened, t.debt = false, t.debt+t.charge
	return true
}

// recount counts the proper edges with the mark m again, if the run can afford
// the same charge as for shedding.
//
//go:noinline
func (t *Topology) recount(m Mark) int64 {
	if t.uncounted&BucketsOf(m) != 0 && t.Steps() >= t.recountDebt {
		t.proper[m], t.recountDebt = 0, t.recountDebt+t.charge
		t.uncounted &^= BucketsOf(m)
		for _, mark := range t.marks[:t.edgeSlots.top] {
			if mark == m {
				t.proper[m]++
			}
		}
		t.proper[m] -= t.loops[m]
	}
	return t.proper[m]
}
