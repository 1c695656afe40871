package gp

import (
	"fmt"

	"github.com/gp2go/gp2go/gp/rt"
)

// Graph is a directed graph whose nodes and edges each have a label of type L
// and a [Mark]. It may have loops, parallel edges and any number of roots, and
// holds up to about 2^31 nodes and as many edges. The zero value is empty; a
// Graph must not be copied, except by [Graph.Clone].
//
// Adding, removing, marking, rooting and counting take constant time at any
// degree, amortised over growth.
//
// Any number of goroutines may read a graph that none is changing. A run
// changes it, even if no rule applies.
//
// A method that is given a handle to an item that is not in the graph panics
// and changes nothing, except where it says otherwise.
type Graph[L any] rt.Sealed[L]

// Node is a handle to a node. It is comparable, and stays valid until the node
// is removed, through any number of runs. It is valid in clones of its graph,
// and means nothing in other graphs. The zero value is no node.
type Node struct {
	slot       rt.Node
	generation uint32
}

// Edge is a handle to an edge, with the properties of a [Node].
type Edge struct {
	slot       rt.Edge
	generation uint32
}

// NewGraph returns an empty graph.
func NewGraph[L any]() *Graph[L] { return new(Graph[L]) }

func (g *Graph[L]) open() *rt.Graph[L] { return (*rt.Sealed[L])(g).Open() }

func (g *Graph[L]) topology() *rt.Topology { return &g.open().Topology }

func nodeIn(t *rt.Topology, n rt.Node) Node { return Node{n, t.NodeGeneration(n)} }

func edgeIn(t *rt.Topology, e rt.Edge) Edge { return Edge{e, t.EdgeGeneration(e)} }

func (n Node) isIn(t *rt.Topology) bool {
	return t.HasNode(n.slot) && t.NodeGeneration(n.slot) == n.generation
}

func (e Edge) isIn(t *rt.Topology) bool {
	return t.HasEdge(e.slot) && t.EdgeGeneration(e.slot) == e.generation
}

func (n Node) in(t *rt.Topology) rt.Node {
	if !n.isIn(t) {
		panic("gp: the node has been removed, or was never in this graph")
	}
	return n.slot
}

func (e Edge) in(t *rt.Topology) rt.Edge {
	if !e.isIn(t) {
		panic("gp: the edge has been removed, or was never in this graph")
	}
	return e.slot
}

// Grow makes room for that many more nodes and edges. It is only a hint, but
// saves time and memory on a large graph.
func (g *Graph[L]) Grow(nodes, edges int) { g.topology().Grow(nodes, edges) }

// Clone returns a copy of g, in which g's handles are valid. Labels are copied
// by assignment.
func (g *Graph[L]) Clone() *Graph[L] {
	c := NewGraph[L]()
	g.open().CloneInto(c.open())
	return c
}

// String returns a one-line summary of the graph.
func (g *Graph[L]) String() string {
	return fmt.Sprintf("graph (nodes: %d, edges: %d, roots: %d)", g.NumNodes(), g.NumEdges(), g.NumRoots())
}

// NumNodes returns the number of nodes.
func (g *Graph[L]) NumNodes() int { return g.topology().NumNodes() }

// NumEdges returns the number of edges.
func (g *Graph[L]) NumEdges() int { return g.topology().NumEdges() }

// NumRoots returns the number of roots.
func (g *Graph[L]) NumRoots() int { return g.topology().NumRoots() }

// AddNode adds a node that is not a root.
func (g *Graph[L]) AddNode(label L, mark Mark) Node {
	t := g.topology()
	n := t.AddNode(mark.ofNode())
	g.open().LabelNewNode(n, label)
	return nodeIn(t, n)
}

// AddEdge adds an unmarked edge.
func (g *Graph[L]) AddEdge(source, target Node, label L) Edge {
	t := g.topology()
	e := t.AddEdge(source.in(t), target.in(t), rt.Unmarked)
	g.open().LabelNewEdge(e, label)
	return edgeIn(t, e)
}

// ContainsNode reports whether n is in the graph.
func (g *Graph[L]) ContainsNode(n Node) bool { return n.isIn(g.topology()) }

// ContainsEdge reports whether e is in the graph.
func (g *Graph[L]) ContainsEdge(e Edge) bool { return e.isIn(g.topology()) }

// RemoveNode removes n and its edges, in constant time for each. It does
// nothing if n is not in the graph.
func (g *Graph[L]) RemoveNode(n Node) {
	t := g.topology()
	if !n.isIn(t) {
		return
	}
	if t.Degree(n.slot) != 0 {
		buckets := readable(t, rt.AllOut|rt.AllIn|rt.AllLoop)
		for e := t.First(n.slot, buckets); e != 0; e = t.First(n.slot, buckets) {
			g.RemoveEdge(edgeIn(t, e))
		}
	}
	g.open().ClearNodeLabel(n.slot)
	t.RemoveNode(n.slot)
}

// RemoveEdge removes e. It does nothing if e is not in the graph.
func (g *Graph[L]) RemoveEdge(e Edge) {
	if t := g.topology(); e.isIn(t) {
		g.open().ClearEdgeLabel(e.slot)
		t.RemoveEdge(e.slot)
	}
}

// NodeLabel returns n's label.
func (g *Graph[L]) NodeLabel(n Node) L { return g.open().NodeLabel(n.in(g.topology())) }

// SetNodeLabel changes n's label.
func (g *Graph[L]) SetNodeLabel(n Node, label L) { g.open().SetNodeLabel(n.in(g.topology()), label) }

// EdgeLabel returns e's label.
func (g *Graph[L]) EdgeLabel(e Edge) L { return g.open().EdgeLabel(e.in(g.topology())) }

// SetEdgeLabel changes e's label.
func (g *Graph[L]) SetEdgeLabel(e Edge, label L) { g.open().SetEdgeLabel(e.in(g.topology()), label) }

// NodeMark returns n's mark.
func (g *Graph[L]) NodeMark(n Node) Mark {
	t := g.topology()
	return Mark(t.State(n.in(t)) &^ rt.Root)
}

// SetNodeMark changes n's mark. It panics on [Dashed].
func (g *Graph[L]) SetNodeMark(n Node, mark Mark) {
	t := g.topology()
	setState(t, n.slot, t.State(n.in(t))&rt.Root|mark.ofNode())
}

func setState(t *rt.Topology, n rt.Node, state rt.Mark) {
	if t.State(n) != state {
		t.SetState(n, state)
	}
}

// EdgeMark returns e's mark.
func (g *Graph[L]) EdgeMark(e Edge) Mark {
	t := g.topology()
	return Mark(t.EdgeMark(e.in(t)))
}

// SetEdgeMark changes e's mark. It panics on [Grey].
func (g *Graph[L]) SetEdgeMark(e Edge, mark Mark) {
	if t := g.topology(); t.EdgeMark(e.in(t)) != mark.ofEdge() {
		t.SetEdgeMark(e.slot, mark.ofEdge())
	}
}

// IsRoot reports whether n is a root.
func (g *Graph[L]) IsRoot(n Node) bool {
	t := g.topology()
	return t.State(n.in(t))&rt.Root != 0
}

// SetRoot makes n a root, or not.
func (g *Graph[L]) SetRoot(n Node, root bool) {
	t := g.topology()
	state := t.State(n.in(t)) &^ rt.Root
	if root {
		state |= rt.Root
	}
	setState(t, n.slot, state)
}

// Source returns the node where e starts.
func (g *Graph[L]) Source(e Edge) Node {
	t := g.topology()
	return nodeIn(t, t.Source(e.in(t)))
}

// Target returns the node where e ends.
func (g *Graph[L]) Target(e Edge) Node {
	t := g.topology()
	return nodeIn(t, t.Target(e.in(t)))
}

// InDegree returns the number of edges that end at n, loops included.
func (g *Graph[L]) InDegree(n Node) int {
	t := g.topology()
	return int(t.InDegree(n.in(t)))
}

// OutDegree returns the number of edges that start at n, loops included.
func (g *Graph[L]) OutDegree(n Node) int {
	t := g.topology()
	return int(t.OutDegree(n.in(t)))
}

// NodeID returns the number that stands for n in a host graph file. A node
// read from one keeps its id. Any other node has an id that no node in the
// graph shares: until something is removed, a graph that was not read numbers
// its nodes from 0 in the order that they were added.
func (g *Graph[L]) NodeID(n Node) int64 {
	t := g.topology()
	return t.NodeID(n.in(t))
}

// EdgeID is [Graph.NodeID] for edges. A file may give several the same id.
func (g *Graph[L]) EdgeID(e Edge) int64 {
	t := g.topology()
	return t.EdgeID(e.in(t))
}
