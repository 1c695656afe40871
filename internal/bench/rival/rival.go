// Package rival runs gonum's algorithms, on gonum's own graph types, on the benchmark's inputs.
package rival

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/gp2go/gp2go/internal/bench/byhand"
	"github.com/gp2go/gp2go/internal/bench/shape"
)

// Rival is an algorithm that a rule program is to keep up with.
type Rival struct {
	Name string
	// Allowance is how many times as long the rule program may take.
	Allowance float64
	// Prepare builds the rival's own graph, and returns the part to time.
	Prepare func(*shape.Graph) (solve func() error)
}

// The rivals. Gonum has no Euler circuits, so that one is hand-written.
var (
	Toposort = Rival{"`topo.Sort`", 1, func(in *shape.Graph) func() error {
		g := directed(in)
		return func() error { _, err := topo.Sort(g); return err }
	}}
	SCC = Rival{"`topo.TarjanSCC`", 1, func(in *shape.Graph) func() error {
		g := directed(in)
		return func() error { topo.TarjanSCC(g); return nil }
	}}
	Dijkstra = Rival{"`path.DijkstraFrom`", 1, func(in *shape.Graph) func() error {
		g := fill(simple.NewWeightedDirectedGraph(0, math.Inf(1)), in)
		return func() error { path.DijkstraFrom(simple.Node(in.Start), g); return nil }
	}}
	SpanningForest = Rival{"`path.Kruskal`", 1, func(in *shape.Graph) func() error {
		g := fill(simple.NewWeightedUndirectedGraph(0, math.Inf(1)), in)
		return func() error { path.Kruskal(simple.NewWeightedUndirectedGraph(0, math.Inf(1)), g); return nil }
	}}
	Euler = Rival{"hand-written", 5, func(in *shape.Graph) func() error {
		adjacency := byhand.Directed(in)
		return func() error {
			if !byhand.Euler(adjacency).OK {
				return errors.New("there is no circuit")
			}
			return nil
		}
	}}
)

// directed is the input as a simple graph, which cannot hold loops or parallel edges.
func directed(in *shape.Graph) *simple.DirectedGraph {
	g := simple.NewDirectedGraph()
	for n := range in.Nodes {
		g.AddNode(simple.Node(n))
	}
	for _, e := range in.Edges {
		if e.From != e.To {
			g.SetEdge(simple.Edge{F: simple.Node(e.From), T: simple.Node(e.To)})
		}
	}
	return g
}

// fill leaves out loops, and keeps the lightest of parallel edges.
func fill[G interface {
	graph.WeightedBuilder
	graph.Weighted
}](g G, in *shape.Graph) G {
	for n := range in.Nodes {
		g.AddNode(simple.Node(n))
	}
	for i, e := range in.Edges {
		weight := float64(in.Weights[i])
		if old, _ := g.Weight(int64(e.From), int64(e.To)); e.From != e.To && weight < old {
			g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(e.From), T: simple.Node(e.To), W: weight})
		}
	}
	return g
}
