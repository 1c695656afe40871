package algotest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/bench/shape"
)

// Input is a graph of grey nodes, numbered from 0, and unmarked edges.
type Input struct {
	Labels   []gp.List // one for each node
	Edges    []Edge
	Weighted bool // each edge is labelled with its weight
	Rooted   bool // node 0 is a root
}

// Edge is an edge of an [Input].
type Edge struct {
	From, To int
	Weight   int64
}

// Unlabelled returns an input whose nodes have empty labels.
func Unlabelled(nodes int, edges ...Edge) *Input {
	return &Input{Labels: make([]gp.List, nodes), Edges: edges}
}

// Nodes counts the nodes.
func (in *Input) Nodes() int { return len(in.Labels) }

// Graph builds the input. The id of each item is its index.
func (in *Input) Graph() *gp.Graph[gp.List] {
	g := gp.NewGraph[gp.List]()
	nodes := make([]gp.Node, in.Nodes())
	for i, label := range in.Labels {
		nodes[i] = g.AddNode(label, gp.Grey)
	}
	for _, e := range in.Edges {
		g.AddEdge(nodes[e.From], nodes[e.To], in.edgeLabel(e))
	}
	if in.Rooted {
		g.SetRoot(nodes[0], true)
	}
	return g
}

func (in *Input) edgeLabel(e Edge) gp.List {
	if in.Weighted {
		return gp.IntList(e.Weight)
	}
	return gp.List{}
}

// String shows a small input in full, for a test's report.
func (in *Input) String() string {
	if in.Nodes()+len(in.Edges) > 100 {
		return fmt.Sprintf("%d nodes and %d edges", in.Nodes(), len(in.Edges))
	}
	var b strings.Builder
	fmt.Fprintf(&b, "nodes %v, edges", in.Labels)
	for _, e := range in.Edges {
		fmt.Fprintf(&b, " %d>%d(%v)", e.From, e.To, in.edgeLabel(e))
	}
	return b.String()
}

// Weigh gives each edge a random weight from low up to, but not including, high.
func (in *Input) Weigh(rng *rand.Rand, low, high int64) {
	in.Weighted = true
	for i := range in.Edges {
		in.Edges[i].Weight = low + rng.Int64N(high-low)
	}
}

// lookalikes are labels that a careless rule would take for a counter, a key
// or a result.
var lookalikes = []gp.List{
	{}, gp.IntList(0), gp.IntList(1), gp.IntList(2), gp.IntList(-1), gp.IntList(1, 1),
	gp.IntList(math.MaxInt64), gp.ListOf(gp.TextAtom("f")), gp.ListOf(gp.TextAtom("a"), gp.IntAtom(0)),
}

// Random returns a multigraph whose edges join any two nodes, or one to itself.
func Random(rng *rand.Rand, nodes, edges int) *Input {
	in := Unlabelled(nodes)
	for i := range in.Labels {
		in.Labels[i] = lookalikes[rng.IntN(len(lookalikes))]
	}
	for range edges {
		in.Edges = append(in.Edges, Edge{From: rng.IntN(nodes), To: rng.IntN(nodes)})
	}
	return in
}

// everyGraph lists the multigraphs on the nodes that have at most that many edges.
func everyGraph(nodes, edges int) []*Input {
	var all []*Input
	var extend func(chosen []Edge, firstPair int)
	extend = func(chosen []Edge, firstPair int) {
		all = append(all, Unlabelled(nodes, slices.Clone(chosen)...))
		for pair := firstPair; pair < nodes*nodes && len(chosen) < edges; pair++ {
			extend(append(chosen, Edge{From: pair / nodes, To: pair % nodes}), pair)
		}
	}
	extend(nil, 0)
	return all
}

func fromShape(g *shape.Graph) *Input {
	in := Unlabelled(g.Nodes)
	for _, e := range g.Edges {
		in.Edges = append(in.Edges, Edge{From: int(e.From), To: int(e.To)})
	}
	return in
}

// AddReverses adds the reverse of each edge.
func (in *Input) AddReverses() {
	for _, e := range in.Edges {
		in.Edges = append(in.Edges, Edge{From: e.To, To: e.From, Weight: e.Weight})
	}
}
