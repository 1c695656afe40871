package rt

// A fused loop knows the marks and ends of what it changes, and which buckets
// the graph keeps, and it writes no undo log. So it holds the columns in
// variables and writes to them itself. Its root and its fuel are variables too,
// which it puts back before it returns, or does anything that may panic.

// Done is what a fused loop gives once it is over, in place of the number of
// the inner loop at which it has stopped.
const Done = -1

// uncountable stands for the number of edges with a mark that a fused loop has
// given or taken, as it does not count them. It stays until a recount.
const uncountable = 1 << 62

// Fusible reports whether a fused loop may run that holds the columns of some
// buckets, and moves proper edges into or out of others.
func (t *Topology) Fusible(held, changed Buckets) bool {
	if t.depth != 0 || t.keepsUnread && !t.evict() {
		return false
	}
	t.allocate(held)
	for rest := changed &^ t.uncounted; rest != 0; rest &= rest - 1 {
		m, _ := rest.lowest()
		t.proper[m] = uncountable
		t.uncounted |= BucketsOf(m)
	}
	t.inFusedLoop = true
	return true
}

// MayHave is false if no proper edge has the mark m.
func (t *Topology) MayHave(m Mark) bool { return t.proper[m] != 0 }

// Lacks is the opposite of MayHave, but tries harder to be true.
func (t *Topology) Lacks(m Mark) bool { return t.proper[m] == 0 || t.recount(m) == 0 }

// States gives the nodes' states. Like each column, it is valid until an item is added.
func (t *Topology) States() Column[Mark] { return columnOf(t.states) }

// Degrees gives the nodes' degrees.
func (t *Topology) Degrees() Column[Degree] { return columnOf(t.degrees) }

// Rings gives the nodes' places in their rings.
func (t *Topology) Rings() Column[RingLink] { return columnOf(t.ring) }

// HeadsOut gives each node's first proper edge out with the mark m.
func (t *Topology) HeadsOut(m Mark) Column[Edge] { return columnOf(t.heads[m][out]) }

// HeadsIn gives each node's first proper edge in with the mark m.
func (t *Topology) HeadsIn(m Mark) Column[Edge] { return columnOf(t.heads[m][in]) }

// Marks gives the edges' marks.
func (t *Topology) Marks() Column[Mark] { return columnOf(t.marks) }

// Outs gives the edges as seen from their sources.
func (t *Topology) Outs() Column[Half] { return columnOf(t.halves[out]) }

// Ins gives the edges as seen from their targets.
func (t *Topology) Ins() Column[Half] { return columnOf(t.halves[in]) }

// NodeLabels gives every node's label.
func (g *GraphOf[N, E]) NodeLabels() Column[N] {
	if len(g.nodeLabels) < g.nodes.room {
		g.growNodeLabels()
	}
	return columnOf(g.nodeLabels)
}

// EdgeLabels gives every edge's label.
func (g *GraphOf[N, E]) EdgeLabels() Column[E] {
	if len(g.edgeLabels) < g.edgeSlots.room {
		g.growEdgeLabels()
	}
	return columnOf(g.edgeLabels)
}

// UnlinkOut takes e out of the bucket of its source that starts at head.
func (t *Topology) UnlinkOut(head *Edge, e Edge, outs Column[Half]) {
	if next := outs[e].Next; *head == e {
		*head = next
	} else {
		prev := at(t.back, e)[out]
		outs[prev].Next, at(t.back, next)[out] = next, prev
	}
}

// UnlinkIn takes e out of the bucket of its target that starts at head.
func (t *Topology) UnlinkIn(head *Edge, e Edge, ins Column[Half]) {
	if next := ins[e].Next; *head == e {
		*head = next
	} else {
		prev := at(t.back, e)[in]
		ins[prev].Next, at(t.back, next)[in] = next, prev
	}
}

// LinkOut puts e first in the bucket of its source that starts at head.
func (t *Topology) LinkOut(head *Edge, e Edge, outs Column[Half]) {
	next := *head
	*head, outs[e].Next, at(t.back, next)[out] = e, next, e
}

// LinkIn puts e first in the bucket of its target that starts at head.
func (t *Topology) LinkIn(head *Edge, e Edge, ins Column[Half]) {
	next := *head
	*head, ins[e].Next, at(t.back, next)[in] = e, next, e
}

// Front gives the first of the complete ring of m, which may be no node.
func Front(rings Column[RingLink], m Mark) Node { return rings[m].next }

// Exists reports whether n is a node, and not the end of a ring.
func (n Node) Exists() bool { return n >= firstNode }

// Dequeue takes out n, the first of the complete ring of m.
func Dequeue(rings Column[RingLink], n Node, m Mark) {
	next := rings[n].next
	rings[m].next = next
	rings[next].prev = Node(m)
}

// Enqueue puts n last in the complete ring of m.
func Enqueue(rings Column[RingLink], n Node, m Mark) {
	last := rings[m].prev
	rings[n].next = Node(m)
	rings[n].prev = last
	rings[last].next = n
	rings[m].prev = n
}

// nearby is how far a fused loop looks for a node past the frontier.
const nearby = 64

// FirstAmong is FirstNode without a call, but may miss a node unless AllLinked.
func (t *Topology) FirstAmong(states Column[Mark], m Mark) Node {
	if n := at(t.ring, Node(m)).next; n >= firstNode {
		return n
	}
	for n, end := t.frontier[m], min(t.frontier[m]+nearby, Node(t.nodes.top)); n < end; n++ {
		if states[n] == m {
			t.frontier[m] = n
			return n
		}
	}
	return 0
}

// AllLinked reports whether m's ring is complete.
func (t *Topology) AllLinked(m Mark) bool { return t.frontier[m] == allLinked }

// RenewEdge gives a new edge the slot of e, which is being removed.
func (t *Topology) RenewEdge(e Edge) Edge {
	t.edgeSlots.reuse(uint32(e))
	return e
}

// RenewNode gives a new node the slot of n, which is being removed.
func (t *Topology) RenewNode(n Node) Node {
	t.nodes.reuse(uint32(n))
	return n
}
