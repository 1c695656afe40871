package gonumgraph

import (
	"cmp"
	"iter"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/gp2go/gp2go/gp"
)

// FromGraph copies a gonum graph, and returns the copy's node for each gonum id.
//
// Every node gets the mark. The functions give the labels; where one is nil,
// the label is the zero value. Nodes and edges are added by increasing id, so
// the same graph always gives the same copy. An undirected edge is added once,
// from the lower id to the higher.
func FromGraph[L any](src graph.Graph, mark gp.Mark, nodeLabel func(graph.Node) L, edgeLabel func(graph.Edge) L) (*gp.Graph[L], map[int64]gp.Node) {
	return FromGraphOf(src, mark, nodeLabel, edgeLabel)
}

// FromGraphOf is [FromGraph] for two types of label.
func FromGraphOf[N, E any](src graph.Graph, mark gp.Mark, nodeLabel func(graph.Node) N, edgeLabel func(graph.Edge) E) (*gp.GraphOf[N, E], map[int64]gp.Node) {
	g, nodes := copyNodes[N, E](src, mark, nodeLabel)
	_, undirected := src.(graph.Undirected)
	for uid, vid := range joined(src, undirected) {
		g.AddEdge(nodes[uid], nodes[vid], labelOf(src.Edge(uid, vid), edgeLabel))
	}
	return g, nodes
}

// FromMultigraph is [FromGraph] with an edge for each line, so that parallel lines are kept.
func FromMultigraph[L any](src graph.Multigraph, mark gp.Mark, nodeLabel func(graph.Node) L, lineLabel func(graph.Line) L) (*gp.Graph[L], map[int64]gp.Node) {
	return FromMultigraphOf(src, mark, nodeLabel, lineLabel)
}

// FromMultigraphOf is [FromMultigraph] for two types of label.
func FromMultigraphOf[N, E any](src graph.Multigraph, mark gp.Mark, nodeLabel func(graph.Node) N, lineLabel func(graph.Line) E) (*gp.GraphOf[N, E], map[int64]gp.Node) {
	g, nodes := copyNodes[N, E](src, mark, nodeLabel)
	_, undirected := src.(graph.UndirectedMultigraph)
	for uid, vid := range joined(src, undirected) {
		for _, l := range byID(graph.LinesOf(src.Lines(uid, vid))) {
			g.AddEdge(nodes[uid], nodes[vid], labelOf(l, lineLabel))
		}
	}
	return g, nodes
}

// source is what gonum's graphs and multigraphs have in common.
type source interface {
	Nodes() graph.Nodes
	From(id int64) graph.Nodes
}

func copyNodes[N, E any](src source, mark gp.Mark, label func(graph.Node) N) (*gp.GraphOf[N, E], map[int64]gp.Node) {
	all := byID(graph.NodesOf(src.Nodes()))
	g, nodes := gp.NewGraphOf[N, E](), make(map[int64]gp.Node, len(all))
	g.Grow(len(all), 0)
	for _, n := range all {
		nodes[n.ID()] = g.AddNode(labelOf(n, label), mark)
	}
	return g, nodes
}

// joined yields the ids at the two ends of each edge.
func joined(src source, undirected bool) iter.Seq2[int64, int64] {
	return func(yield func(uid, vid int64) bool) {
		for _, u := range byID(graph.NodesOf(src.Nodes())) {
			for _, v := range byID(graph.NodesOf(src.From(u.ID()))) {
				if (!undirected || u.ID() <= v.ID()) && !yield(u.ID(), v.ID()) {
					return
				}
			}
		}
	}
}

// byID sorts a copy, since an iterator's slice may be the graph's own.
func byID[Item interface{ ID() int64 }](items []Item) []Item {
	return slices.SortedFunc(slices.Values(items), func(a, b Item) int { return cmp.Compare(a.ID(), b.ID()) })
}

func labelOf[Item, L any](item Item, label func(Item) L) (zero L) {
	if label == nil {
		return zero
	}
	return label(item)
}
