package rt

// Half is an edge as seen from one of its ends: all that a search reads, in
// eight bytes. A proper edge is in one bucket at each end. A loop is in one
// bucket, by its out half.
type Half struct {
	Far  Node
	Next Edge // in the bucket, which is newest first; zero ends it
}

// backLinks has, by direction, the edge before this one in its bucket. It
// means nothing in the first edge, so taking that out touches no other. Those
// of slot zero may be written, and are never read.
type backLinks [2]Edge

// Source gives the node where e starts.
func (t *Topology) Source(e Edge) Node { return at(t.halves[in], e).Far }

// Target gives the node where e ends.
func (t *Topology) Target(e Edge) Node { return at(t.halves[out], e).Far }

// Ends gives e's source and target.
func (t *Topology) Ends(e Edge) [2]Node { return [2]Node{t.Source(e), t.Target(e)} }

// Other gives the end of e that is not n.
func (t *Topology) Other(e Edge, n Node) Node { return t.Source(e) ^ t.Target(e) ^ n }

// EdgeMark gives e's mark.
func (t *Topology) EdgeMark(e Edge) Mark { return *at(t.marks, e) }

// link puts e first in a bucket of n, if the graph keeps that bucket.
func (t *Topology) link(e Edge, n Node, heads []Edge, side direction) {
	if int(n) < len(heads) {
		next := heads[n]
		heads[n] = e
		t.halves[side][e].Next = next
		t.back[next][side] = e
	}
}

// unlink takes e out of a bucket of n, if the graph keeps that bucket.
func (t *Topology) unlink(e Edge, n Node, heads []Edge, side direction) {
	if int(n) < len(heads) {
		halves := t.halves[side]
		if next := halves[e].Next; heads[n] == e {
			heads[n] = next
		} else {
			prev := t.back[e][side]
			halves[prev].Next, t.back[next][side] = next, prev
		}
	}
}

// enter counts e among the edges with the mark m, and puts it in its buckets.
func (t *Topology) enter(e Edge, source, target Node, m Mark) {
	m &= 7
	heads := &t.heads[m]
	t.marks[e] = m
	if source == target {
		t.loops[m]++
		t.allocate(UnmarkedLoop << (directions * m))
		t.link(e, source, heads[loop], out)
		return
	}
	t.proper[m]++
	t.allocate((UnmarkedOut | UnmarkedIn) << (directions * m))
	t.link(e, source, heads[out], out)
	t.link(e, target, heads[in], in)
}

// leave is the reverse of enter.
func (t *Topology) leave(e Edge, source, target Node, m Mark) {
	m &= 7
	heads := &t.heads[m]
	if source == target {
		t.loops[m]--
		t.unlink(e, source, heads[loop], out)
		return
	}
	t.proper[m]--
	t.unlink(e, source, heads[out], out)
	t.unlink(e, target, heads[in], in)
}

// SetEdgeMark gives e the mark m, and puts it first in its buckets.
func (t *Topology) SetEdgeMark(e Edge, m Mark) {
	old := t.marks[e]
	if t.depth != 0 {
		t.logEdge(change{kind: markSet, old: old, item: uint32(e)}, edgeLost|edgeGained)
	}
	source, target := t.Source(e), t.Target(e)
	t.leave(e, source, target, old)
	t.enter(e, source, target, m)
}

// AddEdge adds an edge with the mark m.
func (t *Topology) AddEdge(source, target Node, m Mark) Edge {
	kind := edgeAdded
	e := Edge(t.edgeSlots.free)
	if e != 0 {
		kind = edgeReused
		t.edgeSlots.reuse(uint32(e))
		t.takeFreeEdge(e)
	} else {
		if int(t.edgeSlots.top) == t.edgeSlots.room {
			t.Grow(0, 1)
		}
		e = Edge(t.edgeSlots.top)
		t.edgeSlots.top++
	}
	t.placeEdge(e, source, target, m)
	if t.depth != 0 {
		t.logEdge(change{kind: kind, item: uint32(e)}, edgeGained)
	}
	return e
}

// takeFreeEdge unchains e, the first vacated slot. The chain runs through the
// out halves.
func (t *Topology) takeFreeEdge(e Edge) { t.edgeSlots.free = uint32(t.halves[out][e].Next) }

func (t *Topology) placeEdge(e Edge, source, target Node, m Mark) {
	t.edgeSlots.live++
	t.halves[in][e].Far, t.halves[out][e].Far = source, target
	t.degrees[source].Out++
	t.degrees[target].In++
	t.enter(e, source, target, m)
}

// RemoveEdge deletes e.
func (t *Topology) RemoveEdge(e Edge) {
	old := t.marks[e]
	source, target := t.Source(e), t.Target(e)
	if t.depth != 0 {
		t.logEnds(change{kind: edgeRemoved, old: old, item: uint32(e)})
	}
	t.leave(e, source, target, old)
	t.degrees[source].Out--
	t.degrees[target].In--
	t.VacateEdge(e)
}

// VacateEdge frees the slot of e, which is in no bucket.
func (t *Topology) VacateEdge(e Edge) {
	*at(t.marks, e) = free
	at(t.halves[out], e).Next, t.edgeSlots.free = Edge(t.edgeSlots.free), uint32(e)
	t.edgeSlots.live--
}
