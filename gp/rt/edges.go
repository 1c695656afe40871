package rt

// edgeRecord has what a search reads of an edge in one place. A proper edge
// is in one bucket at each end. A loop is in one bucket, by its out link.
type edgeRecord struct {
	source, target Node
	out, in        edgeLink
}

// edgeLink chains a bucket, newest first. Zero ends it both ways; the links
// of slot zero may be written, and are never read.
type edgeLink struct{ next, prev Edge }

// Source gives the node where e starts.
func (t *Topology) Source(e Edge) Node { return t.edges[e].source }

// Target gives the node where e ends.
func (t *Topology) Target(e Edge) Node { return t.edges[e].target }

// Ends gives e's source and target.
func (t *Topology) Ends(e Edge) [2]Node { return [2]Node{t.edges[e].source, t.edges[e].target} }

// Other gives the end of e that is not n.
func (t *Topology) Other(e Edge, n Node) Node {
	r := &t.edges[e]
	return r.source ^ r.target ^ n
}

// EdgeMark gives e's mark.
func (t *Topology) EdgeMark(e Edge) Mark { return t.marks[e] }

// CountProper counts the edges with the mark m that are not loops.
func (t *Topology) CountProper(m Mark) int { return t.proper[m] }

// UnlinkOut takes e out of the m bucket of its source n. With its three
// fellows and PutMark, it is SetEdgeMark in parts that inline, for a proper
// edge and less the undo log.
func (t *Topology) UnlinkOut(e Edge, n Node, m Mark) {
	if heads := t.heads[m][out]; int(n) < len(heads) {
		edges := t.edges
		link := edges[e].out
		edges[link.next].out.prev = link.prev
		if link.prev == 0 {
			heads[n] = link.next
		} else {
			edges[link.prev].out.next = link.next
		}
	}
}

// UnlinkIn takes e out of the m bucket of its target n.
func (t *Topology) UnlinkIn(e Edge, n Node, m Mark) {
	if heads := t.heads[m][in]; int(n) < len(heads) {
		edges := t.edges
		link := edges[e].in
		edges[link.next].in.prev = link.prev
		if link.prev == 0 {
			heads[n] = link.next
		} else {
			edges[link.prev].in.next = link.next
		}
	}
}

// LinkOut puts e first in the m bucket of its source n.
func (t *Topology) LinkOut(e Edge, n Node, m Mark) {
	if heads := t.heads[m][out]; int(n) < len(heads) {
		edges, next := t.edges, heads[n]
		heads[n] = e
		edges[e].out = edgeLink{next: next}
		edges[next].out.prev = e
	}
}

// LinkIn puts e first in the m bucket of its target n.
func (t *Topology) LinkIn(e Edge, n Node, m Mark) {
	if heads := t.heads[m][in]; int(n) < len(heads) {
		edges, next := t.edges, heads[n]
		heads[n] = e
		edges[e].in = edgeLink{next: next}
		edges[next].in.prev = e
	}
}

// PutMark stores the mark of the proper edge e.
func (t *Topology) PutMark(e Edge, old, m Mark) {
	t.marks[e] = m
	t.proper[old]--
	t.proper[m]++
}

func (t *Topology) unlinkLoop(e Edge, n Node, m Mark) {
	t.loops[m]--
	if heads := t.heads[m][loop]; int(n) < len(heads) {
		link := t.edges[e].out
		t.edges[link.next].out.prev = link.prev
		if link.prev == 0 {
			heads[n] = link.next
		} else {
			t.edges[link.prev].out.next = link.next
		}
	}
}

func (t *Topology) linkLoop(e Edge, n Node, m Mark) {
	if heads := t.heads[m][loop]; int(n) < len(heads) {
		next := heads[n]
		heads[n] = e
		t.edges[e].out = edgeLink{next: next}
		t.edges[next].out.prev = e
	}
}

// SetEdgeMark gives e the mark m, and puts it first in its buckets.
func (t *Topology) SetEdgeMark(e Edge, m Mark) {
	old := t.marks[e] & 7
	m &= 7
	if t.depth != 0 {
		t.log(change{kind: markSet, old: old, item: uint32(e)})
	}
	source, target := t.edges[e].source, t.edges[e].target
	if source == target {
		t.unlinkLoop(e, source, old)
		t.marks[e] = m
		t.loops[m]++
		t.linkLoop(e, source, m)
		return
	}
	t.UnlinkOut(e, source, old)
	t.UnlinkIn(e, target, old)
	t.PutMark(e, old, m)
	t.LinkOut(e, source, m)
	t.LinkIn(e, target, m)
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
	if t.depth != 0 {
		t.log(change{kind: kind, item: uint32(e)})
	}
	t.placeEdge(e, source, target, m)
	return e
}

// takeFreeEdge unchains e, the first vacated slot. The chain runs through the
// out links.
func (t *Topology) takeFreeEdge(e Edge) { t.edgeSlots.free = uint32(t.edges[e].out.next) }

func (t *Topology) placeEdge(e Edge, source, target Node, m Mark) {
	m &= 7
	t.edgeSlots.live++
	t.edges[e].source, t.edges[e].target = source, target
	t.marks[e] = m
	t.degrees[source].out++
	t.degrees[target].in++
	if source == target {
		t.loops[m]++
		t.linkLoop(e, source, m)
		return
	}
	t.proper[m]++
	t.LinkOut(e, source, m)
	t.LinkIn(e, target, m)
}

// RemoveEdge deletes e.
func (t *Topology) RemoveEdge(e Edge) {
	old := t.marks[e] & 7
	source, target := t.edges[e].source, t.edges[e].target
	if t.depth != 0 {
		t.log(change{item: uint32(source)})
		t.log(change{item: uint32(target)})
		t.log(change{kind: edgeRemoved, old: old, item: uint32(e)})
	}
	if source == target {
		t.unlinkLoop(e, source, old)
	} else {
		t.proper[old]--
		t.UnlinkOut(e, source, old)
		t.UnlinkIn(e, target, old)
	}
	t.vacateEdge(e, source, target)
}

// VacateEdge is what remains of RemoveEdge for a proper edge with the mark m,
// after UnlinkOut and UnlinkIn, less the undo log.
func (t *Topology) VacateEdge(e Edge, source, target Node, m Mark) {
	t.proper[m]--
	t.vacateEdge(e, source, target)
}

func (t *Topology) vacateEdge(e Edge, source, target Node) {
	t.degrees[source].out--
	t.degrees[target].in--
	t.marks[e] = free
	t.edges[e].out.next, t.edgeSlots.free = Edge(t.edgeSlots.free), uint32(e)
	t.edgeSlots.live--
}
