// Package shape makes the benchmark's input graphs, as plain edge lists that favour no contestant.
package shape

import (
	"bufio"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
)

// Edge joins two nodes, which are numbered from 0.
type Edge struct{ From, To int32 }

// Graph is an edge list, with the marks and labels that a program expects on it.
type Graph struct {
	Nodes   int
	Edges   []Edge
	Weights []int32 // one for each edge, or nil for unlabelled edges
	Start   int32   // the node from which the shape was grown
	Rooted  bool    // Start is a root
	Label   int     // Start's label, unless it is 0; other nodes have none
	Grey    bool    // the nodes are grey, not unmarked
}

// Size is the number of nodes plus the number of edges.
func (g *Graph) Size() int { return g.Nodes + len(g.Edges) }

func (g *Graph) join(from, to int) { g.Edges = append(g.Edges, Edge{int32(from), int32(to)}) }

// seeded makes every run of the benchmark see the same graphs.
func seeded(stream uint64) *rand.Rand { return rand.New(rand.NewPCG(2, stream)) }

// Weigh gives each edge a random weight from 1 to 100.
func (g *Graph) Weigh() { g.weighUpTo(100) }

func (g *Graph) weighUpTo(most int32) {
	random := seeded(1)
	g.Weights = make([]int32, len(g.Edges))
	for i := range g.Weights {
		g.Weights[i] = 1 + random.Int32N(most)
	}
}

// Order is the order in which a graph's nodes and edges are listed.
type Order string

// The orders.
const (
	InOrder  Order = "in order"
	Reversed Order = "reversed"
	Shuffled Order = "shuffled"
)

// Arrange renumbers the nodes and reorders the edges of a graph that has no weights yet.
func (g *Graph) Arrange(order Order) *Graph {
	switch order {
	case InOrder:
	case Reversed:
		slices.Reverse(g.Edges)
		g.renumber(func(n int32) int32 { return int32(g.Nodes) - 1 - n })
	case Shuffled:
		random := seeded(2)
		random.Shuffle(len(g.Edges), func(i, j int) { g.Edges[i], g.Edges[j] = g.Edges[j], g.Edges[i] })
		place := random.Perm(g.Nodes)
		g.renumber(func(n int32) int32 { return int32(place[n]) })
	}
	return g
}

func (g *Graph) renumber(number func(int32) int32) {
	g.Start = number(g.Start)
	for i, e := range g.Edges {
		g.Edges[i] = Edge{number(e.From), number(e.To)}
	}
}

// WriteHost writes the graph in GP 2's host format.
func (g *Graph) WriteHost(w io.Writer) error {
	return g.WriteLabelled(w, func(line []byte, node int) []byte {
		if g.Label != 0 && node == int(g.Start) {
			line = strconv.AppendInt(line, int64(g.Label), 10)
		} else {
			line = append(line, "empty"...)
		}
		if g.Grey {
			line = append(line, " # grey"...)
		}
		return line
	})
}

// WriteLabelled writes the graph in GP 2's host format, with node labels that the caller appends to each line.
func (g *Graph) WriteLabelled(w io.Writer, appendLabel func(line []byte, node int) []byte) error {
	// The writer keeps its first error, and Flush returns it.
	out := bufio.NewWriterSize(w, 1<<16)
	_, _ = out.WriteString("[\n")
	for n := range g.Nodes {
		line := strconv.AppendInt(append(out.AvailableBuffer(), '('), int64(n), 10)
		if g.Rooted && n == int(g.Start) {
			line = append(line, "(R)"...)
		}
		line = appendLabel(append(line, ", "...), n)
		_, _ = out.Write(append(line, ")\n"...))
	}
	_, _ = out.WriteString("|\n")
	for i, e := range g.Edges {
		line := append(out.AvailableBuffer(), '(')
		for _, number := range [...]int32{int32(i), e.From, e.To} {
			line = append(strconv.AppendInt(line, int64(number), 10), ", "...)
		}
		if g.Weights == nil {
			line = append(line, "empty"...)
		} else {
			line = strconv.AppendInt(line, int64(g.Weights[i]), 10)
		}
		_, _ = out.Write(append(line, ")\n"...))
	}
	_, _ = out.WriteString("]\n")
	return out.Flush()
}
