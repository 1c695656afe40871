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
)

// change is an entry of the undo log. Every change to a graph goes through
// the few methods that write one, and is undone by those same methods, so a
// restored item is back in its buckets.
type change struct {
	kind changeKind
	old  Mark
	item uint32
}

// log is kept out of line, so that its callers need fewer registers when
// nothing is logged.
//
//go:noinline
func (t *Topology) log(c change) { t.changes.push(c) }

// Scope is a point in a run that the graph can be put back to.
type Scope struct{ changes, labels int }

// Logging reports whether a scope is open.
func (t *Topology) Logging() bool { return t.depth != 0 }

// Begin opens a scope. It ends in Commit or Rollback.
func (t *Topology) Begin() Scope {
	t.depth++
	return Scope{changes: t.changes.len()}
}

// Commit closes the innermost scope and keeps its changes.
func (t *Topology) Commit() {
	t.depth--
	if t.depth == 0 {
		t.changes.empty()
	}
}

// Rollback closes the innermost scope, s, and undoes its changes.
func (t *Topology) Rollback(s Scope) {
	outer := t.depth - 1
	t.depth = 0 // undoing is not logged
	for t.changes.len() > s.changes {
		t.undo(t.changes.pop())
	}
	t.depth = outer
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
		t.restoredEdge(e)
	}
}

// labelChange is an entry of the labels' undo log, for a node or an edge.
type labelChange[L any] struct {
	node Node
	edge Edge
	old  L
}

// Begin is [Topology.Begin] for a program that changes labels.
func (g *Graph[L]) Begin() Scope {
	g.depth++
	return Scope{g.changes.len(), g.labelChanges.len()}
}

// Commit is [Topology.Commit] for a program that changes labels.
func (g *Graph[L]) Commit() {
	g.Topology.Commit()
	if g.depth == 0 && g.labelChanges.len() != 0 {
		g.labelChanges.empty()
	}
}

// Rollback is [Topology.Rollback] for a program that changes labels.
func (g *Graph[L]) Rollback(s Scope) {
	for g.labelChanges.len() > s.labels {
		if c := g.labelChanges.pop(); c.node != 0 {
			g.nodeLabels[c.node] = c.old
			g.restoredNode(c.node)
		} else {
			g.edgeLabels[c.edge] = c.old
			g.restoredEdge(c.edge)
		}
	}
	g.Topology.Rollback(s)
}
