package gonumgraph

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/gp2go/gp2go/gp"
)

// NodeHandle returns the gp node with the given id, or the zero value.
func (s *snapshot) NodeHandle(id int64) gp.Node {
	if place, ok := s.places[id]; ok {
		return s.handles[place]
	}
	return gp.Node{}
}

// EdgeHandle returns the lightest gp edge from u to v, or the zero value.
func (s *snapshot) EdgeHandle(uid, vid int64) gp.Edge {
	if arcs := s.joining(uid, vid); len(arcs) > 0 {
		return s.lines[arcs[0].line].handle
	}
	return gp.Edge{}
}

// LineHandle returns the gp edge behind the line with the given id, or the zero value.
// Lines are numbered from 0 in the order of [gp.GraphOf.Edges].
func (s *snapshot) LineHandle(id int64) gp.Edge {
	if id < 0 || id >= int64(len(s.lines)) {
		return gp.Edge{}
	}
	return s.lines[id].handle
}

// Node returns the node with the given id, or nil.
func (s *snapshot) Node(id int64) graph.Node {
	if place, ok := s.places[id]; ok {
		return s.nodes[place]
	}
	return nil
}

// Nodes returns all the nodes.
func (s *snapshot) Nodes() graph.Nodes {
	if len(s.nodes) == 0 {
		return graph.Empty
	}
	// A copy, since algorithms sort the slice that they take from the iterator.
	return iterator.NewOrderedNodes(slices.Clone(s.nodes))
}

// From returns the nodes to which an edge leads from the node with the given id.
func (s *snapshot) From(id int64) graph.Nodes { return s.neighbours(s.out, id) }

func (s *snapshot) neighbours(arcs adjacency, id int64) graph.Nodes {
	place, ok := s.places[id]
	if !ok || len(arcs[place]) == 0 {
		return graph.Empty
	}
	nodes := make([]graph.Node, 0, len(arcs[place]))
	for a := range lightest(arcs[place]) {
		nodes = append(nodes, s.nodes[a.far])
	}
	return iterator.NewOrderedNodes(nodes)
}

// lightest yields the first arc to each neighbour.
func lightest(row []arc) iter.Seq[arc] {
	return func(yield func(arc) bool) {
		for i, a := range row {
			if (i == 0 || row[i-1].far != a.far) && !yield(a) {
				return
			}
		}
	}
}

// HasEdgeBetween reports whether an edge joins x and y, in either direction.
func (s *snapshot) HasEdgeBetween(xid, yid int64) bool {
	return len(s.joining(xid, yid)) > 0 || len(s.joining(yid, xid)) > 0
}

// Edge returns the edge from u to v, or nil.
func (s *snapshot) Edge(uid, vid int64) graph.Edge { return s.WeightedEdge(uid, vid) }

// WeightedEdge returns the edge from u to v, or nil.
func (s *snapshot) WeightedEdge(uid, vid int64) graph.WeightedEdge {
	if arcs := s.joining(uid, vid); len(arcs) > 0 {
		return s.edge(s.Node(uid), arcs[0])
	}
	return nil
}

func (s *snapshot) edge(from graph.Node, a arc) simple.WeightedEdge {
	return simple.WeightedEdge{F: from, T: s.nodes[a.far], W: s.lines[a.line].weight}
}

// Weight returns the weight of the edge from x to y. Where there is none, it
// returns 0 and true if x is y, and otherwise infinity and false.
func (s *snapshot) Weight(xid, yid int64) (w float64, ok bool) {
	if arcs := s.joining(xid, yid); len(arcs) > 0 {
		return s.lines[arcs[0].line].weight, true
	}
	if xid == yid {
		return 0, true
	}
	return math.Inf(1), false
}

// Edges returns all the edges.
func (s *snapshot) Edges() graph.Edges {
	if len(s.lines) == 0 {
		return graph.Empty
	}
	var edges []graph.Edge
	for e := range s.edges {
		edges = append(edges, e)
	}
	return iterator.NewOrderedEdges(edges)
}

// WeightedEdges returns all the edges.
func (s *snapshot) WeightedEdges() graph.WeightedEdges {
	if len(s.lines) == 0 {
		return graph.Empty
	}
	return iterator.NewOrderedWeightedEdges(slices.Collect(s.edges))
}

func (s *snapshot) edges(yield func(graph.WeightedEdge) bool) {
	for from, row := range s.out {
		for a := range lightest(row) {
			if (!s.undirected || from <= int(a.far)) && !yield(s.edge(s.nodes[from], a)) {
				return
			}
		}
	}
}

// Lines returns the lines from u to v, lightest first.
func (s *snapshot) Lines(uid, vid int64) graph.Lines {
	var lines []graph.Line
	for _, l := range s.parallel(uid, vid) {
		lines = append(lines, l)
	}
	if len(lines) == 0 {
		return graph.Empty
	}
	return iterator.NewOrderedLines(lines)
}

// WeightedLines returns the lines from u to v, lightest first.
func (s *snapshot) WeightedLines(uid, vid int64) graph.WeightedLines {
	lines := s.parallel(uid, vid)
	if len(lines) == 0 {
		return graph.Empty
	}
	return iterator.NewOrderedWeightedLines(lines)
}

func (s *snapshot) parallel(uid, vid int64) []graph.WeightedLine {
	var lines []graph.WeightedLine
	for _, a := range s.joining(uid, vid) {
		e := s.edge(s.Node(uid), a)
		lines = append(lines, multi.WeightedLine{F: e.F, T: e.T, W: e.W, UID: int64(a.line)})
	}
	return lines
}
