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
		for from := firstEdge; from < Edge(t.edgeSlots.top); from += pollStride {
			if t.Cancelled() {
				t.dropColumns(b)
				t.Poll()
			}
			t.fill(occupied, from, min(from+pollStride, Edge(t.edgeSlots.top)))
		}
	}
	t.kept.Or(uint32(b))
}

// refuseInRun stops a rule's function from building what a fused loop would not
// keep up. An observed run fuses nothing.
func (t *Topology) refuseInRun(b Buckets) {
	if t.Running() && b&t.settings.Program.Unread != 0 && len(t.settings.Observers) == 0 {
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

// dropColumns forgets the buckets among b.
func (t *Topology) dropColumns(b Buckets) {
	for rest := b & (AllOut | AllIn | AllLoop); rest != 0; rest &= rest - 1 {
		m, d := rest.lowest()
		t.heads[m][d] = nil
	}
	t.columnless &^= b
}

func (t *Topology) fill(b Buckets, from, to Edge) {
	for e := from; e < to; e++ {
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
