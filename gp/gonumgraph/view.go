// Package gonumgraph lets gonum's algorithms run on a [gp.Graph], and rule programs on gonum's graphs.
//
// [NewDirected] and [NewUndirected] present a gp graph to gonum. [FromGraph] and
// [FromMultigraph] go the other way. Those whose names end in Of are for a [gp.GraphOf].
package gonumgraph

import (
	"gonum.org/v1/gonum/graph"

	"github.com/gp2go/gp2go/gp"
)

// Directed is a gp graph as gonum sees it: a weighted directed graph, and multigraph.
//
// It is a snapshot, which later changes to the gp graph do not reach, and any
// number of goroutines may use it. A node's id is its [gp.GraphOf.NodeID], and
// iterators go by increasing id. Looking up an edge takes time logarithmic in
// the degree.
//
// Each gp edge is a line. Parallel lines make one gonum edge, which has the
// weight of the lightest, as shortest paths and spanning trees need. Loops are
// kept, although some algorithms overlook them: topo.Sort does.
type Directed struct {
	snapshot
	in adjacency
}

// Undirected is [Directed] with the directions of the edges ignored.
type Undirected struct{ snapshot }

var (
	_ graph.Directed                     = (*Directed)(nil)
	_ graph.WeightedDirected             = (*Directed)(nil)
	_ graph.DirectedMultigraph           = (*Directed)(nil)
	_ graph.WeightedDirectedMultigraph   = (*Directed)(nil)
	_ graph.Undirected                   = (*Undirected)(nil)
	_ graph.WeightedUndirected           = (*Undirected)(nil)
	_ graph.UndirectedMultigraph         = (*Undirected)(nil)
	_ graph.WeightedUndirectedMultigraph = (*Undirected)(nil)
)

// NewDirected takes a snapshot of g. The function gives an edge's weight from
// its label; if it is nil, every edge weighs 1.
func NewDirected[L any](g *gp.Graph[L], weight func(label L) float64) *Directed {
	return NewDirectedOf(g, weight)
}

// NewDirectedOf is [NewDirected] for a graph with two types of label.
func NewDirectedOf[N, E any](g *gp.GraphOf[N, E], weight func(label E) float64) *Directed {
	d := &Directed{snapshot: newSnapshot(g, weight)}
	d.out, d.in = d.arrange(forwards), d.arrange(backwards)
	return d
}

// NewUndirected is [NewDirected] with the directions of the edges ignored.
func NewUndirected[L any](g *gp.Graph[L], weight func(label L) float64) *Undirected {
	return NewUndirectedOf(g, weight)
}

// NewUndirectedOf is [NewUndirected] for a graph with two types of label.
func NewUndirectedOf[N, E any](g *gp.GraphOf[N, E], weight func(label E) float64) *Undirected {
	u := &Undirected{newSnapshot(g, weight)}
	u.out, u.undirected = u.arrange(forwards|backwards), true
	return u
}

// To returns the nodes with an edge to the node with the given id.
func (d *Directed) To(id int64) graph.Nodes { return d.neighbours(d.in, id) }

// HasEdgeFromTo reports whether an edge leads from u to v.
func (d *Directed) HasEdgeFromTo(uid, vid int64) bool { return len(d.joining(uid, vid)) > 0 }

// EdgeBetween returns the edge between x and y, or nil.
func (u *Undirected) EdgeBetween(xid, yid int64) graph.Edge { return u.Edge(xid, yid) }

// WeightedEdgeBetween returns the edge between x and y, or nil.
func (u *Undirected) WeightedEdgeBetween(xid, yid int64) graph.WeightedEdge {
	return u.WeightedEdge(xid, yid)
}

// LinesBetween returns the lines between x and y, lightest first.
func (u *Undirected) LinesBetween(xid, yid int64) graph.Lines { return u.Lines(xid, yid) }

// WeightedLinesBetween returns the lines between x and y, lightest first.
func (u *Undirected) WeightedLinesBetween(xid, yid int64) graph.WeightedLines {
	return u.WeightedLines(xid, yid)
}
