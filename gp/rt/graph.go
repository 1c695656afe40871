package rt

// Graph is a topology with labels.
//
// A label column is no longer than its last write needed, and the labels past
// its end are zero. So a graph without labels has no memory for them. The
// label in a vacated slot is zero.
type Graph[L any] struct {
	Topology
	nodeLabels   []L
	edgeLabels   []L
	labelChanges stack[labelChange[L]]
}

// Sealed is the underlying type of gp.Graph, which thus shows nothing of
// this package: (*rt.Sealed[L])(g).Open() gives the inside of g.
type Sealed[L any] struct{ graph Graph[L] }

// Open gives the graph inside.
func (s *Sealed[L]) Open() *Graph[L] { return &s.graph }

// CloneInto makes the empty graph c a copy of g.
func (g *Graph[L]) CloneInto(c *Graph[L]) {
	g.cloneInto(&c.Topology)
	c.nodeLabels, c.edgeLabels = resized(g.nodeLabels, len(g.nodeLabels)), resized(g.edgeLabels, len(g.edgeLabels))
}

// NodeLabel gives n's label.
func (g *Graph[L]) NodeLabel(n Node) (label L) {
	if labels := g.nodeLabels; uint(n) < uint(len(labels)) {
		return labels[n]
	}
	return label
}

// EdgeLabel gives e's label.
func (g *Graph[L]) EdgeLabel(e Edge) (label L) {
	if labels := g.edgeLabels; uint(e) < uint(len(labels)) {
		return labels[e]
	}
	return label
}

// NoLabel gives the zero label.
func (g *Graph[L]) NoLabel() (label L) { return label }

// SetNodeLabel labels n.
func (g *Graph[L]) SetNodeLabel(n Node, label L) {
	if int(n) >= len(g.nodeLabels) {
		g.growNodeLabels()
	}
	if g.depth != 0 {
		g.labelChanges.push(labelChange[L]{node: n, old: g.nodeLabels[n]})
	}
	g.nodeLabels[n] = label
}

// SetEdgeLabel labels e.
func (g *Graph[L]) SetEdgeLabel(e Edge, label L) {
	if int(e) >= len(g.edgeLabels) {
		g.growEdgeLabels()
	}
	if g.depth != 0 {
		g.labelChanges.push(labelChange[L]{edge: e, old: g.edgeLabels[e]})
	}
	g.edgeLabels[e] = label
}

// PutNodeLabel is SetNodeLabel less the undo log, which lets it inline.
func (g *Graph[L]) PutNodeLabel(n Node, label L) {
	if int(n) >= len(g.nodeLabels) {
		g.growNodeLabels()
	}
	g.nodeLabels[n] = label
}

// PutEdgeLabel is SetEdgeLabel less the undo log.
func (g *Graph[L]) PutEdgeLabel(e Edge, label L) {
	if int(e) >= len(g.edgeLabels) {
		g.growEdgeLabels()
	}
	g.edgeLabels[e] = label
}

//go:noinline
func (g *Graph[L]) growNodeLabels() { g.nodeLabels = resized(g.nodeLabels, g.nodes.room) }

//go:noinline
func (g *Graph[L]) growEdgeLabels() { g.edgeLabels = resized(g.edgeLabels, g.edgeSlots.room) }

// LabelNewNode labels a node that has just been added, and so has the zero label.
func (g *Graph[L]) LabelNewNode(n Node, label L) {
	if !isZero(&label) {
		g.SetNodeLabel(n, label)
	}
}

// LabelNewEdge is LabelNewNode for an edge.
func (g *Graph[L]) LabelNewEdge(e Edge, label L) {
	if !isZero(&label) {
		g.SetEdgeLabel(e, label)
	}
}

// HasNodeLabels is false if every node's label is known to be zero.
func (g *Graph[L]) HasNodeLabels() bool { return len(g.nodeLabels) != 0 }

// HasEdgeLabels is false if every edge's label is known to be zero.
func (g *Graph[L]) HasEdgeLabels() bool { return len(g.edgeLabels) != 0 }

// ClearNodeLabel gives n the zero label, as it must have to be removed.
func (g *Graph[L]) ClearNodeLabel(n Node) {
	if int(n) < len(g.nodeLabels) {
		var zero L
		g.SetNodeLabel(n, zero)
	}
}

// DropNodeLabel is ClearNodeLabel less the undo log.
func (g *Graph[L]) DropNodeLabel(n Node) {
	if labels := g.nodeLabels; uint(n) < uint(len(labels)) {
		var zero L
		labels[n] = zero
	}
}

// DropEdgeLabel is ClearEdgeLabel less the undo log.
func (g *Graph[L]) DropEdgeLabel(e Edge) {
	if labels := g.edgeLabels; uint(e) < uint(len(labels)) {
		var zero L
		labels[e] = zero
	}
}

// ClearEdgeLabel gives e the zero label, as it must have to be removed.
func (g *Graph[L]) ClearEdgeLabel(e Edge) {
	if int(e) < len(g.edgeLabels) {
		var zero L
		g.SetEdgeLabel(e, zero)
	}
}
