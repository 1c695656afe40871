package interp

import (
	"fmt"
	"iter"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// NoID is the ID of a node or an edge that a rule has made.
const NoID = -1

// Node is the content of a host node.
type Node struct {
	ID    int64 // carried along, never looked at
	Label List
	Mark  ir.Mark
	Root  bool
}

// Edge is the content of a host edge.
type Edge struct {
	ID             int64 // carried along, never looked at
	Source, Target int   // as given by [Graph.AddNode]
	Label          List
	Mark           ir.Mark
}

// Graph is a host graph. Nodes and edges are known by their indices, which
// are used again after a removal. The zero Graph is empty. Even a search
// writes to a Graph, so two goroutines cannot share one.
type Graph struct {
	// Funcs stands in for the user's Go code.
	Funcs Funcs
	// Params has the values of the program's parameters; see [Graph.Handle].
	// A run fills in those that are missing. The slice is never changed in place.
	Params []List
	// Rank, if set, orders items by their IDs. Otherwise their indices do.
	Rank func(id int64) int64

	roll  roller // nil draws the least
	nodes []nodeSlot
	edges []edgeSlot

	plain, roots         [ir.Any]bag // live nodes, by mark
	freeNodes, freeEdges bag
	made                 int64 // items, ever

	// The log holds former contents of slots while any scope is open.
	scopes  int
	nodeLog []former[Node]
	edgeLog []former[Edge]
}

type nodeSlot struct {
	Node
	serial  int64 // tells apart the items that have had the index
	live    bool
	place   int // in its one bag
	out, in bag
}

type edgeSlot struct {
	Edge
	serial            int64
	live              bool
	outPlace, inPlace int // outPlace is also the place among free edges
}

// bag is a set of indices in no order.
type bag struct {
	items  []int
	resume int // where the last successful search stopped
}

func (b *bag) add(item int) (place int) {
	b.items = append(b.items, item)
	return len(b.items) - 1
}

// remove fills a place with the last item, and returns that.
func (b *bag) remove(place int) (moved int) {
	last := len(b.items) - 1
	moved = b.items[last]
	b.items[place] = moved
	b.items = b.items[:last]
	return moved
}

// find tries each item once, until found says to stop.
func (b *bag) find(found func(item int) bool) bool {
	start := b.resume
	for i := range b.items {
		place := (start + i) % len(b.items)
		if found(b.items[place]) {
			b.resume = place
			return true
		}
	}
	return false
}

// AddNode adds a node and gives its index.
func (g *Graph) AddNode(node Node) int {
	if len(g.freeNodes.items) == 0 {
		g.nodes = append(g.nodes, nodeSlot{place: g.freeNodes.add(len(g.nodes))})
	}
	n := g.freeNodes.items[len(g.freeNodes.items)-1]
	g.SetNode(n, node)
	g.made++
	g.nodes[n].serial = g.made
	return n
}

// AddEdge adds an edge and gives its index.
func (g *Graph) AddEdge(edge Edge) int {
	if len(g.freeEdges.items) == 0 {
		g.edges = append(g.edges, edgeSlot{outPlace: g.freeEdges.add(len(g.edges))})
	}
	e := g.freeEdges.items[len(g.freeEdges.items)-1]
	g.SetEdge(e, edge)
	g.made++
	g.edges[e].serial = g.made
	return e
}

// HasNode reports whether there is a node with the index.
func (g *Graph) HasNode(n int) bool { return g.nodes[n].live }

// HasEdge reports whether there is an edge with the index.
func (g *Graph) HasEdge(e int) bool { return g.edges[e].live }

// Node gives the content of the node n.
func (g *Graph) Node(n int) Node { return g.nodes[n].Node }

// Edge gives the content of the edge e.
func (g *Graph) Edge(e int) Edge { return g.edges[e].Edge }

// SetNode replaces the content of the node n.
func (g *Graph) SetNode(n int, node Node) { g.changeNode(n, node, true) }

// SetEdge replaces the content of the edge e.
func (g *Graph) SetEdge(e int, edge Edge) { g.changeEdge(e, edge, true) }

// Handle gives the value of a parameter that holds the node n.
func (g *Graph) Handle(n int) List { return List{IntAtom(int64(n)), IntAtom(g.nodes[n].serial)} }

// NodeOf gives the node that a parameter holds, or None if that is gone.
func (g *Graph) NodeOf(handle List) int {
	if len(handle) == 2 {
		if n := int(handle[0].Int); g.nodes[n].live && g.nodes[n].serial == handle[1].Int {
			return n
		}
	}
	return ir.None
}

// NumNodes counts the nodes.
func (g *Graph) NumNodes() int { return len(g.nodes) - len(g.freeNodes.items) }

// NumEdges counts the edges.
func (g *Graph) NumEdges() int { return len(g.edges) - len(g.freeEdges.items) }

// Nodes lists the nodes in order of index.
func (g *Graph) Nodes() iter.Seq2[int, Node] {
	return func(yield func(int, Node) bool) {
		for n := range g.nodes {
			if g.nodes[n].live && !yield(n, g.nodes[n].Node) {
				return
			}
		}
	}
}

// Edges lists the edges in order of index.
func (g *Graph) Edges() iter.Seq2[int, Edge] {
	return func(yield func(int, Edge) bool) {
		for e := range g.edges {
			if g.edges[e].live && !yield(e, g.edges[e].Edge) {
				return
			}
		}
	}
}

// Clone copies the graph. The copy's indices have no gaps, and it has no
// parameters.
func (g *Graph) Clone() *Graph {
	clone := &Graph{Funcs: g.Funcs, Rank: g.Rank, nodes: make([]nodeSlot, 0, g.NumNodes()), edges: make([]edgeSlot, 0, g.NumEdges())}
	index := make([]int, len(g.nodes))
	for n, node := range g.Nodes() {
		index[n] = clone.AddNode(node)
	}
	for _, edge := range g.Edges() {
		edge.Source, edge.Target = index[edge.Source], index[edge.Target]
		clone.AddEdge(edge)
	}
	return clone
}

// String gives the graph as host text, with indices for ids.
func (g *Graph) String() string {
	label := func(list List, mark ir.Mark) string {
		if mark == ir.Unmarked {
			return list.String()
		}
		return list.String() + " # " + mark.String()
	}
	var text strings.Builder
	text.WriteString("[")
	for n, node := range g.Nodes() {
		root := ""
		if node.Root {
			root = "(R)"
		}
		fmt.Fprintf(&text, " (%d%s, %s)", n, root, label(node.Label, node.Mark))
	}
	text.WriteString(" |")
	for e, edge := range g.Edges() {
		fmt.Fprintf(&text, " (%d, %d, %d, %s)", e, edge.Source, edge.Target, label(edge.Label, edge.Mark))
	}
	text.WriteString(" ]")
	return text.String()
}

func (g *Graph) bagOf(slot *nodeSlot) *bag {
	switch {
	case !slot.live:
		return &g.freeNodes
	case slot.Root:
		return &g.roots[slot.Mark]
	default:
		return &g.plain[slot.Mark]
	}
}

// putNode is the one place where a node changes.
func (g *Graph) putNode(n int, node Node, live bool) {
	slot := &g.nodes[n]
	from := g.bagOf(slot)
	slot.Node, slot.live = node, live
	if to := g.bagOf(slot); to != from {
		g.nodes[from.remove(slot.place)].place = slot.place
		slot.place = to.add(n)
	}
}

// putEdge is the one place where an edge changes.
func (g *Graph) putEdge(e int, edge Edge, live bool) {
	slot := &g.edges[e]
	if slot.live && live && slot.Source == edge.Source && slot.Target == edge.Target {
		slot.Edge = edge
		return
	}
	if slot.live {
		g.edges[g.nodes[slot.Source].out.remove(slot.outPlace)].outPlace = slot.outPlace
		g.edges[g.nodes[slot.Target].in.remove(slot.inPlace)].inPlace = slot.inPlace
	} else {
		g.edges[g.freeEdges.remove(slot.outPlace)].outPlace = slot.outPlace
	}
	slot.Edge, slot.live = edge, live
	if live {
		slot.outPlace = g.nodes[edge.Source].out.add(e)
		slot.inPlace = g.nodes[edge.Target].in.add(e)
	} else {
		slot.outPlace = g.freeEdges.add(e)
	}
}
