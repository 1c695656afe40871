package mst

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/algotest"
	"github.com/gp2go/gp2go/gp"
)

var algorithm = algotest.Algorithm{Run: MainContext, Prepare: prepare, Check: check}

// prepare gives small graphs many ties, and large ones few.
func prepare(rng *rand.Rand, in *algotest.Input) { in.Weigh(rng, -1, int64(in.Nodes())) }

// kruskal returns the weights of a minimum spanning forest in order, which
// are the same for every such forest.
func kruskal(nodes int, edges []algotest.Edge) (weights []int64) {
	parent := make([]int, nodes)
	for n := range parent {
		parent[n] = n
	}
	find := func(n int) int {
		for parent[n] != n {
			parent[n] = parent[parent[n]]
			n = parent[n]
		}
		return n
	}
	byWeight := func(a, b algotest.Edge) int { return cmp.Compare(a.Weight, b.Weight) }
	for _, e := range slices.SortedFunc(slices.Values(edges), byWeight) {
		if from, to := find(e.From), find(e.To); from != to {
			parent[from] = to
			weights = append(weights, e.Weight)
		}
	}
	return weights
}

func check(in *algotest.Input, out *algotest.Result) error {
	if out.Failed {
		return errors.New("the program failed")
	}
	var forest []algotest.Edge
	for i, edge := range out.Edges {
		if edge.Appended.Len() != 0 || edge.Mark != gp.Blue && edge.Mark != gp.Unmarked {
			return fmt.Errorf("edge %d gained %v and is %v", i, edge.Appended, edge.Mark)
		}
		if edge.Mark == gp.Blue {
			forest = append(forest, in.Edges[i])
		}
	}
	got, want := kruskal(in.Nodes(), forest), kruskal(in.Nodes(), in.Edges)
	if len(got) != len(forest) {
		return errors.New("the blue edges have a cycle")
	}
	if !slices.Equal(got, want) {
		return fmt.Errorf("the blue edges weigh %v, want %v", got, want)
	}
	return algotest.Expect("node", out.Nodes, gp.Grey)
}

func TestRandomGraphs(t *testing.T) {
	algorithm.Test(t, algotest.Unlabelled(0))
	algorithm.TestRandom(t, algotest.Random)
}

func TestExtremeWeights(t *testing.T) {
	extreme := algorithm
	extreme.Prepare = func(rng *rand.Rand, in *algotest.Input) {
		in.Weighted = true
		for i := range in.Edges {
			in.Edges[i].Weight = []int64{math.MinInt64, 0, math.MaxInt64}[rng.IntN(3)]
		}
	}
	extreme.TestRandom(t, algotest.Random)
}

func TestEveryChoice(t *testing.T) {
	algorithm.TestEveryChoice(t, algotest.Tiny(algotest.Random, 4), 1)
}

func TestCost(t *testing.T) { algorithm.TestCost(t, 15, algotest.Logarithmic, nil) }

func Example() {
	g := gp.NewGraph[gp.List]()
	a, b, c := g.AddNode(gp.List{}, gp.Grey), g.AddNode(gp.List{}, gp.Grey), g.AddNode(gp.List{}, gp.Grey)
	g.AddEdge(a, b, gp.IntList(4))
	g.AddEdge(b, c, gp.IntList(1))
	g.AddEdge(c, a, gp.IntList(2))

	if err := Main(g); err != nil {
		fmt.Println(err)
	}
	for e := range g.Edges() {
		fmt.Println(g.EdgeLabel(e), g.EdgeMark(e))
	}
	// Output:
	// 4 unmarked
	// 1 blue
	// 2 blue
}
