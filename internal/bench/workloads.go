package main

import (
	"iter"
	"slices"

	"github.com/gp2go/gp2go/examples/dijkstra"
	"github.com/gp2go/gp2go/examples/euler"
	"github.com/gp2go/gp2go/examples/mst"
	"github.com/gp2go/gp2go/examples/naive/acyclic"
	"github.com/gp2go/gp2go/examples/naive/seriesparallel"
	"github.com/gp2go/gp2go/examples/naive/sierpinski"
	"github.com/gp2go/gp2go/examples/papers/bellmanford"
	"github.com/gp2go/gp2go/examples/papers/bfs"
	"github.com/gp2go/gp2go/examples/papers/colouring"
	"github.com/gp2go/gp2go/examples/papers/componentnumbering"
	"github.com/gp2go/gp2go/examples/papers/isconnected"
	"github.com/gp2go/gp2go/examples/papers/isconnectednaive"
	"github.com/gp2go/gp2go/examples/papers/iscycle"
	"github.com/gp2go/gp2go/examples/papers/isdag"
	"github.com/gp2go/gp2go/examples/papers/isdiscrete"
	"github.com/gp2go/gp2go/examples/papers/istree"
	"github.com/gp2go/gp2go/examples/papers/transitiveclosure"
	"github.com/gp2go/gp2go/examples/papers/twocolour"
	"github.com/gp2go/gp2go/examples/papers/twocolouring"
	"github.com/gp2go/gp2go/examples/scc"
	"github.com/gp2go/gp2go/examples/toposort"
	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/bench/rival"
	"github.com/gp2go/gp2go/internal/bench/shape"
	"github.com/gp2go/gp2go/internal/bench/verify"
)

type host = gp.Graph[gp.List]

// workload is a rule program, and the graphs on which it is measured.
type workload struct {
	name   string
	main   func(*host) error
	needs  needs
	check  verify.Check
	shapes shapes
}

type shapes = []shape.Shape

// needs is what a program expects of its input.
type needs uint8

const (
	grey needs = 1 << iota
	rooted
	weighted
	unmarked needs = 0
)

// A workload gets every shape on which its preconditions hold and it succeeds after work on the whole graph.
var (
	connected   = shapes{shape.Grid, shape.List, shape.Cycle, shape.Tree, shape.Star, shape.Random}
	everyShape  = slices.Concat(connected, shapes{shape.Stars, shape.Discrete})
	cycleFree   = shapes{shape.Grid, shape.List, shape.Tree, shape.Star, shape.Random, shape.Stars, shape.Discrete}
	isDAG       = workload{"is-dag", isdag.Main[gp.List], grey, verify.Visited, cycleFree}
	bellmanFord = workload{"bellman-ford", bellmanford.Main, grey | rooted | weighted, verify.Distances, connected}
)

var paperWorkloads = []workload{
	isDAG,
	{"is-connected", isconnected.Main[gp.List], grey, verify.Visited, connected},
	{"2-colouring", twocolouring.Main[gp.List], grey, verify.TwoColoured, connected},
	{"component-numbering", componentnumbering.Main, grey, verify.Components, everyShape},
	{"bfs", bfs.Main[gp.List], grey, verify.Visited, everyShape},
	{"is-tree", istree.Main[gp.List], grey, verify.ReducedTo(1), shapes{shape.Tree, shape.List, shape.Star, shape.RandomTree}},
	{"is-cycle", iscycle.Main[gp.List], grey, verify.ReducedTo(0), shapes{shape.Cycle, shape.RandomCycle}},
	{"is-discrete", isdiscrete.Main[gp.List], unmarked, verify.Visited, shapes{shape.Discrete}},
	bellmanFord,
}

var naiveWorkloads = []workload{
	{"is-connected-naive", isconnectednaive.Main[gp.List], grey, verify.Visited, shapes{shape.Star}},
	{"2-colour", twocolour.Main[gp.List], grey, verify.TwoColoured, shapes{shape.Star}},
	{"colouring", colouring.Main, unmarked, verify.Coloured, shapes{shape.Grid}},
	{"acyclic", acyclic.Main[gp.List], unmarked, verify.NoEdges, shapes{shape.List, shape.Grid}},
	{"series-parallel", seriesparallel.Main[gp.List], unmarked, verify.ReducedTo(0), shapes{shape.List, shape.SeriesParallel}},
}

var (
	triangle = workload{"sierpinski", sierpinski.Main, rooted, verify.Sierpinski, shapes{shape.Generations}}
	closure  = workload{"transitive-closure", transitiveclosure.Main[gp.List], unmarked, verify.PathClosed, shapes{shape.List}}
)

var algorithms = []algorithm{
	{workload{"toposort", toposort.Main, grey, verify.Sorted, shapes{shape.Grid, shape.Star, shape.Random}}, rival.Toposort, "dot/mathlib-imports.dot"},
	{workload{"scc", scc.Main, grey, verify.StrongComponents, shapes{shape.Grid, shape.Star, shape.RandomDigraph}}, rival.SCC, "edgelist/wiki-vote.txt"},
	{workload{"dijkstra", dijkstra.Main, grey | rooted | weighted, verify.Distances, shapes{shape.Grid, shape.Star, shape.WideStar, shape.Random}}, rival.Dijkstra, "dimacs/bremen_dist.gr"},
	{workload{"mst", mst.Main, grey | weighted, verify.SpanningForest, shapes{shape.Grid, shape.Star, shape.WideStar, shape.Random}}, rival.SpanningForest, ""},
	{workload{"euler", euler.Main, grey, verify.EulerCircuit, shapes{shape.Torus, shape.Cycle, shape.RandomWalk}}, rival.Euler, ""},
}

func allWorkloads() []workload {
	all := slices.Concat(paperWorkloads, naiveWorkloads, []workload{triangle, closure})
	for _, a := range algorithms {
		all = append(all, a.workload)
	}
	return all
}

// pairs yields each workload with each of its shapes, as far as the flags admit them.
func (b *bench) pairs(workloads ...workload) iter.Seq2[workload, shape.Shape] {
	return func(yield func(workload, shape.Shape) bool) {
		for _, w := range workloads {
			for _, s := range w.shapes {
				if b.workloads.admits(w.name) && b.shapes.admits(s.Name) && !yield(w, s) {
					return
				}
			}
		}
	}
}

// trial is a workload on one graph.
type trial struct {
	workload
	shapeName string
	input     *shape.Graph
	labels    []gp.List // of the nodes of a real graph
}

// on dresses a graph as the workload needs it.
func (w workload) on(shapeName string, g *shape.Graph) trial {
	g.Grey, g.Rooted = w.needs&grey != 0, w.needs&rooted != 0
	if w.needs&weighted != 0 && g.Weights == nil {
		g.Weigh()
	}
	return trial{workload: w, shapeName: shapeName, input: g}
}

// build makes the trial's graph through the API, as an application would.
func (t trial) build() *host {
	in, g := t.input, gp.NewGraph[gp.List]()
	g.Grow(in.Nodes, len(in.Edges))
	mark := gp.Unmarked
	if in.Grey {
		mark = gp.Grey
	}
	nodes := make([]gp.Node, in.Nodes)
	for i := range nodes {
		nodes[i] = g.AddNode(gp.List{}, mark)
	}
	for i, label := range t.labels {
		g.SetNodeLabel(nodes[i], label)
	}
	if in.Label != 0 {
		g.SetNodeLabel(nodes[in.Start], gp.IntList(int64(in.Label)))
	}
	g.SetRoot(nodes[in.Start], in.Rooted)
	for i, e := range in.Edges {
		var label gp.List
		if in.Weights != nil {
			label = gp.IntList(int64(in.Weights[i]))
		}
		g.AddEdge(nodes[e.From], nodes[e.To], label)
	}
	return g
}
