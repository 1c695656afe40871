package rt

// NodeHandle is the underlying type of gp.Node.
type NodeHandle struct {
	slot       Node
	generation uint32
}

// EdgeHandle is the underlying type of gp.Edge.
type EdgeHandle struct {
	slot       Edge
	generation uint32
}

// Slot gives the slot that the node has, or had.
func (h NodeHandle) Slot() Node { return h.slot }

// Slot gives the slot that the edge has, or had.
func (h EdgeHandle) Slot() Edge { return h.slot }

// NodeHandle gives a handle to n.
func (t *Topology) NodeHandle(n Node) NodeHandle { return NodeHandle{n, t.NodeGeneration(n)} }

// EdgeHandle gives a handle to e.
func (t *Topology) EdgeHandle(e Edge) EdgeHandle { return EdgeHandle{e, t.EdgeGeneration(e)} }

// HoldsNode reports whether the node is still there.
func (t *Topology) HoldsNode(h NodeHandle) bool {
	return t.HasNode(h.slot) && t.nodes.generation(uint32(h.slot)) == h.generation
}

// HoldsEdge reports whether the edge is still there.
func (t *Topology) HoldsEdge(h EdgeHandle) bool {
	return t.HasEdge(h.slot) && t.edgeSlots.generation(uint32(h.slot)) == h.generation
}

// NodeOf gives the node that h is a handle to, or zero if that is gone.
func (t *Topology) NodeOf(h NodeHandle) Node {
	if t.HoldsNode(h) {
		return h.slot
	}
	return 0
}

// Match has handles to the nodes of a match, and then to its edges.
type Match []item

type item struct{ slot, generation uint32 }

// Node gives the i-th item, which is a node.
func (m Match) Node(i int) Node { return Node(m[i].slot) }

// Edge gives the i-th item, which is an edge.
func (m Match) Edge(i int) Edge { return Edge(m[i].slot) }

// NodeHandle is Node as a handle.
func (m Match) NodeHandle(i int) NodeHandle { return NodeHandle{m.Node(i), m[i].generation} }

// EdgeHandle is Edge as a handle.
func (m Match) EdgeHandle(i int) EdgeHandle { return EdgeHandle{m.Edge(i), m[i].generation} }

func (t *Topology) appendMatch(items []item, nodes []Node, edges []Edge) []item {
	for _, n := range nodes {
		items = append(items, item{uint32(n), t.NodeGeneration(n)})
	}
	for _, e := range edges {
		items = append(items, item{uint32(e), t.EdgeGeneration(e)})
	}
	return items
}

// hasAll reports whether the items of a match with that many nodes are all there.
func (t *Topology) hasAll(m Match, nodes int) bool {
	for i := range m {
		if i < nodes && !t.HoldsNode(m.NodeHandle(i)) || i >= nodes && !t.HoldsEdge(m.EdgeHandle(i)) {
			return false
		}
	}
	return true
}
