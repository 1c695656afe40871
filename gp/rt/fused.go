package rt

// A fused loop knows the marks and ends of what it changes, and which buckets
// the graph keeps, and it writes no undo log. So it holds the columns in
// variables and writes to them itself. Its root and its fuel are variables too,
// which it puts back before it returns, or does anything that may panic.

// Done is what a fused loop gives once it is over, in place of the number of
// the inner loop at which it has stopped.
const Done = -1

// uncountable stands for the number of edges with a mark that a fused loop has
// given or taken, as it does not count them.
const uncountable = 1 << 62

// Fusible reports whether a fused loop may run that holds the columns of some
// buckets, and moves proper edges into or out of others.
func (t *Topology) Fusible(held, changed Buckets) bool {
	if t.depth != 0 || t.burdened && !t.shed() {
		return false
	}
	t.allocate(held)
	for rest := changed &^ t.uncounted; rest != 0; rest &= rest - 1 {
		m, _ := rest.lowest()
		t.proper[m] = uncountable
		t.uncounted |= BucketsOf(m)
	}
	return true
}

// MayHave is false if no proper edge has the mark m.
func (t *Topology) MayHave(m Mark) bool { return t.proper[m] != 0 }

// Fuel gives the number of steps that may be taken without a look at the limits.
func (t *Topology) Fuel() int { return t.fuel }

// PutFuel stores what is left of the fuel.
func (t *Topology) PutFuel(fuel int) { t.fuel = fuel }

// Refuel reports whether the fuel was too low for that many steps, and no longer is.
func (t *Topology) Refuel(steps int) bool { return t.fuel < steps && t.topUp() >= steps }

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

// Backs gives the edges' back links.
func (t *Topology) Backs() Column[BackLinks] { return columnOf(t.back) }

// NodeLabels gives every node's label.
func (g *Graph[L]) NodeLabels() []L {
	if len(g.nodeLabels) < g.nodes.room {
		g.growNodeLabels()
	}
	return g.nodeLabels
}

// EdgeLabels gives every edge's label.
func (g *Graph[L]) EdgeLabels() []L {
	if len(g.edgeLabels) < g.edgeSlots.room {
		g.growEdgeLabels()
	}
	return g.edgeLabels
}

// UnlinkOut takes e out of the bucket of its source that starts at head.
func UnlinkOut(head *Edge, e Edge, outs Column[Half], backs Column[BackLinks]) {
	if next := outs[e].Next; *head == e {
		*head = next
	} else {
		prev := backs[e][out]
		outs[prev].Next, backs[next][out] = next, prev
	}
}

// UnlinkIn takes e out of the bucket of its target that starts at head.
func UnlinkIn(head *Edge, e Edge, ins Column[Half], backs Column[BackLinks]) {
	if next := ins[e].Next; *head == e {
		*head = next
	} else {
		prev := backs[e][in]
		ins[prev].Next, backs[next][in] = next, prev
	}
}

// LinkOut puts e first in the bucket of its source that starts at head.
func LinkOut(head *Edge, e Edge, outs Column[Half], backs Column[BackLinks]) {
	next := *head
	*head, outs[e].Next, backs[next][out] = e, next, e
}

// LinkIn puts e first in the bucket of its target that starts at head.
func LinkIn(head *Edge, e Edge, ins Column[Half], backs Column[BackLinks]) {
	next := *head
	*head, ins[e].Next, backs[next][in] = e, next, e
}

// FirstOfRing is FirstNode without a call.
func (t *Topology) FirstOfRing(m Mark, rings Column[RingLink], states Column[Mark]) Node {
	if n := rings[m].next; n >= firstNode {
		return n
	}
	for n := t.frontier[m]; n < Node(t.nodes.top); n++ {
		if states[n] == m {
			t.frontier[m] = n
			return n
		}
	}
	t.frontier[m] = allLinked
	return 0
}

// LeaveRing takes n out of the ring of its state m.
func (t *Topology) LeaveRing(n Node, m Mark, rings Column[RingLink]) {
	if n < t.frontier[m&15] {
		link := rings[n]
		rings[link.prev].next = link.next
		rings[link.next].prev = link.prev
	}
}

// EnterRing puts n last in the ring of its state m.
func (t *Topology) EnterRing(n Node, m Mark, rings Column[RingLink]) {
	if n < t.frontier[m&15] {
		last := rings[m].prev
		rings[n] = RingLink{Node(m), last}
		rings[last].next = n
		rings[m].prev = n
	}
}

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
