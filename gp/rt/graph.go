package rt

// GraphOf is a topology whose nodes have labels of type N, and whose edges have
// labels of type E.
//
// A label column is no longer than its last write needed, and the labels past
// its end are zero. So a graph without labels has no memory for them. The
// label in a vacated slot is zero.
type GraphOf[N, E any] struct {
	Topology
	nodeLabels   []N
	edgeLabels   []E
	labelChanges labelLog[N, E]
	noNodeLabel  N
	noEdgeLabel  E
}

// Graph is a graph with one type of label.
type Graph[L any] = GraphOf[L, L]

// SealedOf is the underlying type of gp.GraphOf, which thus shows nothing of
// this package: (*rt.SealedOf[N, E])(g).Open() gives the inside of g.
type SealedOf[N, E any] struct{ graph GraphOf[N, E] }

// Sealed is the underlying type of gp.Graph.
type Sealed[L any] = SealedOf[L, L]

// Open gives the graph inside.
func (s *SealedOf[N, E]) Open() *GraphOf[N, E] { return &s.graph }

// CloneInto makes the empty graph c a copy of g.
func (g *GraphOf[N, E]) CloneInto(c *GraphOf[N, E]) {
	g.cloneInto(&c.Topology)
	c.nodeLabels, c.edgeLabels = resized(g.nodeLabels, len(g.nodeLabels)), resized(g.edgeLabels, len(g.edgeLabels))
}

// NodeLabel gives n's label.
func (g *GraphOf[N, E]) NodeLabel(n Node) (label N) {
	if labels := g.nodeLabels; uint(n) < uint(len(labels)) {
		return labels[n]
	}
	return label
}

// EdgeLabel gives e's label.
func (g *GraphOf[N, E]) EdgeLabel(e Edge) (label E) {
	if labels := g.edgeLabels; uint(e) < uint(len(labels)) {
		return labels[e]
	}
	return label
}

// NodeLabelAt is NodeLabel without a copy. The label must only be read.
func (g *GraphOf[N, E]) NodeLabelAt(n Node) *N {
	if labels := g.nodeLabels; uint(n) < uint(len(labels)) {
		return &labels[n]
	}
	return &g.noNodeLabel
}

// EdgeLabelAt is NodeLabelAt for an edge.
func (g *GraphOf[N, E]) EdgeLabelAt(e Edge) *E {
	if labels := g.edgeLabels; uint(e) < uint(len(labels)) {
		return &labels[e]
	}
	return &g.noEdgeLabel
}

// NoEdgeLabel gives the zero label of an edge.
func (g *GraphOf[N, E]) NoEdgeLabel() (label E) { return label }

// NoLabel gives the zero label of a node.
func (g *GraphOf[N, E]) NoLabel() (label N) { return label }

// SetNodeLabel labels n.
func (g *GraphOf[N, E]) SetNodeLabel(n Node, label N) {
	if int(n) >= len(g.nodeLabels) {
		g.growNodeLabels()
	}
	if g.depth != 0 {
		g.logNodeLabel(n)
	}
	g.nodeLabels[n] = label
}

// SetEdgeLabel labels e.
func (g *GraphOf[N, E]) SetEdgeLabel(e Edge, label E) {
	if int(e) >= len(g.edgeLabels) {
		g.growEdgeLabels()
	}
	if g.depth != 0 {
		g.logEdgeLabel(e)
	}
	g.edgeLabels[e] = label
}

// PutNodeLabel is SetNodeLabel less the undo log, which lets it inline.
func (g *GraphOf[N, E]) PutNodeLabel(n Node, label N) {
	if int(n) >= len(g.nodeLabels) {
		g.growNodeLabels()
	}
	g.nodeLabels[n] = label
}

// PutEdgeLabel is SetEdgeLabel less the undo log.
func (g *GraphOf[N, E]) PutEdgeLabel(e Edge, label E) {
	if int(e) >= len(g.edgeLabels) {
		g.growEdgeLabels()
	}
	g.edgeLabels[e] = label
}

//go:noinline
func (g *GraphOf[N, E]) growNodeLabels() { g.nodeLabels = resized(g.nodeLabels, g.nodes.room) }

//go:noinline
func (g *GraphOf[N, E]) growEdgeLabels() { g.edgeLabels = resized(g.edgeLabels, g.edgeSlots.room) }

// LabelNewNode labels a node that has just been added, and so has the zero label.
func (g *GraphOf[N, E]) LabelNewNode(n Node, label N) {
	if !isZero(&label) {
		g.SetNodeLabel(n, label)
	}
}

// LabelNewEdge is LabelNewNode for an edge.
func (g *GraphOf[N, E]) LabelNewEdge(e Edge, label E) {
	if !isZero(&label) {
		g.SetEdgeLabel(e, label)
	}
}

// HasNodeLabels is false if every node's label is known to be zero.
func (g *GraphOf[N, E]) HasNodeLabels() bool { return len(g.nodeLabels) != 0 }

// HasEdgeLabels is false if every edge's label is known to be zero.
func (g *GraphOf[N, E]) HasEdgeLabels() bool { return len(g.edgeLabels) != 0 }

// ClearNodeLabel gives n the zero label, as it must have to be removed.
func (g *GraphOf[N, E]) ClearNodeLabel(n Node) {
	if int(n) < len(g.nodeLabels) {
		var zero N
		g.SetNodeLabel(n, zero)
	}
}

// dropNode and dropEdge clear the label of an item and remove it. The journal need
// hear only of that.
func (g *GraphOf[N, E]) dropNode(n Node) {
	if g.undoable() {
		g.ClearNodeLabel(n)
	} else {
		g.DropNodeLabel(n)
	}
	g.RemoveNode(n)
}

func (g *GraphOf[N, E]) dropEdge(e Edge) {
	if g.undoable() {
		g.ClearEdgeLabel(e)
	} else {
		g.DropEdgeLabel(e)
	}
	g.RemoveEdge(e)
}

// DropNodeLabel is ClearNodeLabel less the undo log.
func (g *GraphOf[N, E]) DropNodeLabel(n Node) {
	if labels := g.nodeLabels; uint(n) < uint(len(labels)) {
		var zero N
		labels[n] = zero
	}
}

// DropEdgeLabel is ClearEdgeLabel less the undo log.
func (g *GraphOf[N, E]) DropEdgeLabel(e Edge) {
	if labels := g.edgeLabels; uint(e) < uint(len(labels)) {
		var zero E
		labels[e] = zero
	}
}

// ClearEdgeLabel gives e the zero label, as it must have to be removed.
func (g *GraphOf[N, E]) ClearEdgeLabel(e Edge) {
	if int(e) < len(g.edgeLabels) {
		var zero E
		g.SetEdgeLabel(e, zero)
	}
}
