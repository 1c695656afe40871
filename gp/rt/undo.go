package rt

type changeKind uint8

const (
	stateSet changeKind = iota
	markSet
	nodeAdded
	nodeReused // added, in a vacated slot
	nodeRemoved
	edgeAdded
	edgeReused
	edgeRemoved // above two entries that hold its ends
	edgeMoved   // likewise
)

// change is an entry of the undo log. While a scope is open, every change to a
// graph goes through the few methods that write one. It is undone by those same
// methods, so a restored item is back in its buckets.
type change struct {
	kind changeKind
	old  Mark
	item uint32
}

// undoLog has the changes to the topology that an open scope may yet undo.
type undoLog struct {
	depth   int // open scopes, and the bit journalled
	changes stack[change]
}

func (u *undoLog) undoable() bool { return u.depth&^journalled != 0 }

// logNode, logEdge and logEnds record a change in the undo log and the journal,
// if the depth is not zero. They are kept out of line, so that their callers need
// fewer registers when it is.
//
//go:noinline
func (t *Topology) logNode(c change, what events) {
	if t.undoable() {
		t.changes.push(c)
	}
	t.noteNode(Node(c.item), what)
}

//go:noinline
func (t *Topology) logEdge(c change, what events) {
	if t.undoable() {
		t.changes.push(c)
	}
	t.noteEdge(Edge(c.item), what)
}

// logEnds is for an edge that is about to leave its ends.
//
//go:noinline
func (t *Topology) logEnds(c change) {
	e := Edge(c.item)
	if t.undoable() {
		t.changes.push(change{item: uint32(t.Source(e))})
		t.changes.push(change{item: uint32(t.Target(e))})
		t.changes.push(c)
	}
	t.noteEdge(e, edgeLost)
}

// Scope is a point in a run that the graph can be put back to.
type Scope struct{ changes, nodeLabels, edgeLabels int }

// Begin opens a scope. It ends in Commit or Rollback.
func (u *undoLog) Begin() Scope {
	u.depth++
	return Scope{changes: u.changes.len()}
}

// Commit closes the innermost scope and keeps its changes.
func (u *undoLog) Commit() {
	u.depth--
	if !u.undoable() {
		u.changes.empty()
	}
}

// Rollback closes the innermost scope, s, and undoes its changes.
func (t *Topology) Rollback(s Scope) {
	outer := t.depth&^journalled - 1
	t.depth &= journalled // undoing is not to be undone
	for t.changes.len() > s.changes {
		t.undo(t.changes.pop())
	}
	t.depth |= outer
}

// undo relies on slots being vacated and reused last in, first out: the slot
// of a removed item is again first in the chain.
func (t *Topology) undo(c change) {
	n, e := Node(c.item), Edge(c.item)
	switch c.kind {
	case stateSet:
		t.SetState(n, c.old)
		t.restoredNode(n)
	case markSet:
		t.SetEdgeMark(e, c.old)
		t.restoredEdge(e)
	case nodeAdded, nodeReused:
		t.RemoveNode(n)
		if c.kind == nodeReused {
			t.nodes.generations[n]--
		}
	case nodeRemoved:
		t.takeFreeNode(n)
		t.placeNode(n, c.old)
		t.noteNode(n, nodeGained)
		t.restoredNode(n)
	case edgeAdded, edgeReused:
		t.restoredEdge(e)
		t.RemoveEdge(e)
		if c.kind == edgeReused {
			t.edgeSlots.generations[e]--
		}
	case edgeRemoved:
		t.takeFreeEdge(e)
		target := Node(t.changes.pop().item)
		t.placeEdge(e, Node(t.changes.pop().item), target, c.old)
		t.noteEdge(e, edgeGained)
		t.restoredEdge(e)
	case edgeMoved: // a program that moves edges has only worklists that follow the journal
		target := Node(t.changes.pop().item)
		t.redirect(e, Node(t.changes.pop().item), target)
	}
}

// labelLog is the undo log of the labels.
type labelLog[N, E any] struct {
	nodes stack[nodeLabelChange[N]]
	edges stack[edgeLabelChange[E]]
}

type nodeLabelChange[N any] struct {
	node Node
	old  N
}

type edgeLabelChange[E any] struct {
	edge  Edge
	after uint32 // that many of the nodes' changes, which orders the two stacks
	old   E
}

func (l *labelLog[N, E]) empty() {
	l.nodes.empty()
	l.edges.empty()
}

// logNodeLabel and logEdgeLabel are logNode for a label that is about to change.
//
//go:noinline
func (g *GraphOf[N, E]) logNodeLabel(n Node) {
	if g.undoable() {
		g.labelChanges.nodes.push(nodeLabelChange[N]{n, g.nodeLabels[n]})
	}
	g.noteNode(n, nodeLost|nodeGained)
}

//go:noinline
func (g *GraphOf[N, E]) logEdgeLabel(e Edge) {
	if g.undoable() {
		g.labelChanges.edges.push(edgeLabelChange[E]{e, uint32(g.labelChanges.nodes.len()), g.edgeLabels[e]})
	}
	g.noteEdge(e, edgeLost|edgeGained)
}

// Begin is [Topology.Begin] for a program that changes labels.
func (g *GraphOf[N, E]) Begin() Scope {
	g.depth++
	return Scope{g.changes.len(), g.labelChanges.nodes.len(), g.labelChanges.edges.len()}
}

// Commit is [Topology.Commit] for a program that changes labels.
func (g *GraphOf[N, E]) Commit() {
	g.Topology.Commit()
	if !g.undoable() && g.labelChanges.nodes.len()|g.labelChanges.edges.len() != 0 {
		g.labelChanges.empty()
	}
}

// Rollback is [Topology.Rollback] for a program that changes labels.
func (g *GraphOf[N, E]) Rollback(s Scope) {
	nodes, edges := &g.labelChanges.nodes, &g.labelChanges.edges
	for edges.len() > s.edgeLabels {
		c := edges.pop()
		for uint32(nodes.len()) != c.after {
			g.undoNodeLabel()
		}
		g.edgeLabels[c.edge] = c.old
		g.noteEdge(c.edge, edgeLost|edgeGained)
		g.restoredEdge(c.edge)
	}
	for nodes.len() > s.nodeLabels {
		g.undoNodeLabel()
	}
	g.Topology.Rollback(s)
}

func (g *GraphOf[N, E]) undoNodeLabel() {
	c := g.labelChanges.nodes.pop()
	g.nodeLabels[c.node] = c.old
	g.noteNode(c.node, nodeLost|nodeGained)
	g.restoredNode(c.node)
}
