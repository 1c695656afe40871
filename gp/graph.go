package gp

import (
	"fmt"

	"github.com/gp2go/gp2go/gp/rt"
)

// GraphOf is a directed graph whose nodes have labels of type N, and whose edges
// have labels of type E. Each item also has a [Mark]. It may have loops, parallel
// edges and any number of roots, and holds up to about 2^31 nodes and as many
// edges. The zero value is empty; a graph must not be copied, except by
// [GraphOf.Clone].
//
// Adding, removing, marking, rooting and counting take constant time at any
// degree, amortised over growth.
//
// Any number of goroutines may read a graph that none is changing. A run
// changes it, even if no rule applies. A method that changes the graph panics
// if it is called during a run, by a function that a rule calls.
//
// A loop over any of the iterators may change the graph in any way, and may run
// programs on it. As with a map, the loop ends; an item that fits the iterator
// throughout is yielded once; one that does not fit when its turn comes is
// skipped; and one that comes to fit meanwhile is yielded once or not at all.
//
// A method that is given a handle to an item that is not in the graph panics
// and changes nothing, except where it says otherwise.
type GraphOf[N, E any] rt.SealedOf[N, E]

// Graph is a [GraphOf] whose nodes and edges have the same type of label.
type Graph[L any] = GraphOf[L, L]

// Node is a handle to a node. It is comparable, and stays valid until the node
// is removed, through any number of runs. It is valid in clones of its graph,
// and means nothing in other graphs. The zero value is no node.
type Node rt.NodeHandle

// Edge is a handle to an edge, with the properties of a [Node].
type Edge rt.EdgeHandle

// NewGraph returns an empty graph.
func NewGraph[L any]() *Graph[L] { return new(Graph[L]) }

// NewGraphOf returns an empty graph with a type of label for its nodes, and
// another for its edges.
func NewGraphOf[N, E any]() *GraphOf[N, E] { return new(GraphOf[N, E]) }

// NewGraphFunc returns a graph with that many nodes and edges, which the two functions
// describe. Each is called once for every index, from 0 up. An edge's ends are indices
// of nodes, and it is unmarked. The result is as if [GraphOf.AddNode] and
// [GraphOf.AddEdge] had been called in that order, so [GraphOf.Nodes] yields the nodes
// by index; but a large graph is made several times as fast.
//
// It panics if a count is negative, or an end is out of range.
func NewGraphFunc[N, E any](nodes, edges int, node func(i int) (N, Mark), edge func(i int) (source, target int, label E)) *GraphOf[N, E] {
	if nodes < 0 || edges < 0 {
		panic("gp: a graph cannot have a negative number of nodes or edges")
	}
	g := NewGraphOf[N, E]()
	g.open().Fill(nodes, edges, func(i int) (N, rt.Mark) {
		label, mark := node(i)
		return label, mark.ofNode()
	}, edge)
	return g
}

func (g *GraphOf[N, E]) open() *rt.GraphOf[N, E] { return (*rt.SealedOf[N, E])(g).Open() }

func (g *GraphOf[N, E]) topology() *rt.Topology { return &g.open().Topology }

// edit is topology for a method that changes the graph.
func (g *GraphOf[N, E]) edit() *rt.Topology {
	t := g.topology()
	t.Edit()
	return t
}

func nodeIn(t *rt.Topology, n rt.Node) Node { return Node(t.NodeHandle(n)) }

func edgeIn(t *rt.Topology, e rt.Edge) Edge { return Edge(t.EdgeHandle(e)) }

func (n Node) slot() rt.Node { return rt.NodeHandle(n).Slot() }

func (e Edge) slot() rt.Edge { return rt.EdgeHandle(e).Slot() }

func (n Node) isIn(t *rt.Topology) bool { return t.HoldsNode(rt.NodeHandle(n)) }

func (e Edge) isIn(t *rt.Topology) bool { return t.HoldsEdge(rt.EdgeHandle(e)) }

func (n Node) in(t *rt.Topology) rt.Node {
	if !n.isIn(t) {
		panic("gp: the node has been removed, or was never in this graph")
	}
	return n.slot()
}

func (e Edge) in(t *rt.Topology) rt.Edge {
	if !e.isIn(t) {
		panic("gp: the edge has been removed, or was never in this graph")
	}
	return e.slot()
}

// Grow makes room for that many more nodes and edges. It is only a hint, but
// saves time and memory on a large graph.
func (g *GraphOf[N, E]) Grow(nodes, edges int) { g.edit().Grow(nodes, edges) }

// Clone returns a copy of g, in which g's handles are valid. Labels are copied
// by assignment.
func (g *GraphOf[N, E]) Clone() *GraphOf[N, E] {
	c := NewGraphOf[N, E]()
	g.open().CloneInto(c.open())
	return c
}

// String returns a one-line summary of the graph.
func (g *GraphOf[N, E]) String() string {
	return fmt.Sprintf("graph (nodes: %d, edges: %d, roots: %d)", g.NumNodes(), g.NumEdges(), g.NumRoots())
}

// NumNodes returns the number of nodes.
func (g *GraphOf[N, E]) NumNodes() int { return g.topology().NumNodes() }

// NumEdges returns the number of edges.
func (g *GraphOf[N, E]) NumEdges() int { return g.topology().NumEdges() }

// NumRoots returns the number of roots.
func (g *GraphOf[N, E]) NumRoots() int { return g.topology().NumRoots() }

// AddNode adds a node that is not a root.
func (g *GraphOf[N, E]) AddNode(label N, mark Mark) Node {
	t := g.edit()
	n := t.AddNode(mark.ofNode())
	g.open().LabelNewNode(n, label)
	return nodeIn(t, n)
}

// AddEdge adds an unmarked edge.
func (g *GraphOf[N, E]) AddEdge(source, target Node, label E) Edge {
	t := g.edit()
	e := t.AddEdge(source.in(t), target.in(t), rt.Unmarked)
	g.open().LabelNewEdge(e, label)
	return edgeIn(t, e)
}

// ContainsNode reports whether n is in the graph.
func (g *GraphOf[N, E]) ContainsNode(n Node) bool { return n.isIn(g.topology()) }

// ContainsEdge reports whether e is in the graph.
func (g *GraphOf[N, E]) ContainsEdge(e Edge) bool { return e.isIn(g.topology()) }

// RemoveNode removes n and its edges, in constant time for each. It does
// nothing if n is not in the graph.
func (g *GraphOf[N, E]) RemoveNode(n Node) {
	t := g.edit()
	if !n.isIn(t) {
		return
	}
	if t.Degree(n.slot()) != 0 {
		buckets := readable(t, rt.AllOut|rt.AllIn|rt.AllLoop)
		for e := t.First(n.slot(), buckets); e != 0; e = t.First(n.slot(), buckets) {
			g.RemoveEdge(edgeIn(t, e))
		}
	}
	g.open().ClearNodeLabel(n.slot())
	t.NodeMoves.Note(uint32(n.slot()))
	t.RemoveNode(n.slot())
}

// RemoveEdge removes e. It does nothing if e is not in the graph.
func (g *GraphOf[N, E]) RemoveEdge(e Edge) {
	if t := g.edit(); e.isIn(t) {
		g.open().ClearEdgeLabel(e.slot())
		t.EdgeMoves.Note(uint32(e.slot()))
		t.RemoveEdge(e.slot())
	}
}

// NodeLabel returns n's label.
func (g *GraphOf[N, E]) NodeLabel(n Node) N { return g.open().NodeLabel(n.in(g.topology())) }

// SetNodeLabel changes n's label.
func (g *GraphOf[N, E]) SetNodeLabel(n Node, label N) { g.open().SetNodeLabel(n.in(g.edit()), label) }

// EdgeLabel returns e's label.
func (g *GraphOf[N, E]) EdgeLabel(e Edge) E { return g.open().EdgeLabel(e.in(g.topology())) }

// SetEdgeLabel changes e's label.
func (g *GraphOf[N, E]) SetEdgeLabel(e Edge, label E) { g.open().SetEdgeLabel(e.in(g.edit()), label) }

// NodeMark returns n's mark.
func (g *GraphOf[N, E]) NodeMark(n Node) Mark {
	t := g.topology()
	return Mark(t.State(n.in(t)) &^ rt.Root)
}

// SetNodeMark changes n's mark. It panics on [Dashed].
func (g *GraphOf[N, E]) SetNodeMark(n Node, mark Mark) {
	t := g.edit()
	setState(t, n.slot(), t.State(n.in(t))&rt.Root|mark.ofNode())
}

func setState(t *rt.Topology, n rt.Node, state rt.Mark) {
	if t.State(n) != state {
		t.NodeMoves.Note(uint32(n))
		t.SetState(n, state)
	}
}

// EdgeMark returns e's mark.
func (g *GraphOf[N, E]) EdgeMark(e Edge) Mark {
	t := g.topology()
	return Mark(t.EdgeMark(e.in(t)))
}

// SetEdgeMark changes e's mark. It panics on [Grey].
func (g *GraphOf[N, E]) SetEdgeMark(e Edge, mark Mark) {
	if t := g.edit(); t.EdgeMark(e.in(t)) != mark.ofEdge() {
		t.EdgeMoves.Note(uint32(e.slot()))
		t.SetEdgeMark(e.slot(), mark.ofEdge())
	}
}

// IsRoot reports whether n is a root.
func (g *GraphOf[N, E]) IsRoot(n Node) bool {
	t := g.topology()
	return t.State(n.in(t))&rt.Root != 0
}

// SetRoot makes n a root, or not.
func (g *GraphOf[N, E]) SetRoot(n Node, root bool) {
	t := g.edit()
	state := t.State(n.in(t)) &^ rt.Root
	if root {
		state |= rt.Root
	}
	setState(t, n.slot(), state)
}

// Source returns the node where e starts.
func (g *GraphOf[N, E]) Source(e Edge) Node {
	t := g.topology()
	return nodeIn(t, t.Source(e.in(t)))
}

// Target returns the node where e ends.
func (g *GraphOf[N, E]) Target(e Edge) Node {
	t := g.topology()
	return nodeIn(t, t.Target(e.in(t)))
}

// InDegree returns the number of edges that end at n, loops included.
func (g *GraphOf[N, E]) InDegree(n Node) int {
	t := g.topology()
	return int(t.InDegree(n.in(t)))
}

// OutDegree returns the number of edges that start at n, loops included.
func (g *GraphOf[N, E]) OutDegree(n Node) int {
	t := g.topology()
	return int(t.OutDegree(n.in(t)))
}

// NodeID returns the number that stands for n in a host graph file. A node
// read from one keeps its id. Any other node has an id that no node in the
// graph shares: until something is removed, a graph that was not read numbers
// its nodes from 0 in the order that they were added.
func (g *GraphOf[N, E]) NodeID(n Node) int64 {
	t := g.topology()
	return t.NodeID(n.in(t))
}

// EdgeID is [GraphOf.NodeID] for edges. A file may give several the same id.
func (g *GraphOf[N, E]) EdgeID(e Edge) int64 {
	t := g.topology()
	return t.EdgeID(e.in(t))
}
