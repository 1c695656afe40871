package euler

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/topo"

	"github.com/gp2go/gp2go/examples/internal/algotest"
	"github.com/gp2go/gp2go/gp"
)

var algorithm = algotest.Algorithm{Run: MainContext, Check: check}

// hasCircuit is Euler's condition: every node is entered as often as it is
// left, and all edges lie in one strongly connected component.
func hasCircuit(in *algotest.Input) bool {
	surplus, component := make([]int, in.Nodes()), make([]int, in.Nodes())
	for i, nodes := range topo.TarjanSCC(in.Gonum()) {
		for _, n := range nodes {
			component[n.ID()] = i
		}
	}
	for _, e := range in.Edges {
		surplus[e.From]--
		surplus[e.To]++
		if component[e.From] != component[in.Edges[0].From] {
			return false
		}
	}
	return !slices.ContainsFunc(surplus, func(s int) bool { return s != 0 })
}

func check(in *algotest.Input, out *algotest.Result) error {
	if exists := hasCircuit(in); out.Failed == exists {
		return fmt.Errorf("failed = %t, and a circuit exists = %t", out.Failed, exists)
	}
	if out.Failed {
		return nil
	}
	order, err := algotest.Order("edge", out.Edges, gp.Green)
	if err != nil {
		return err
	}
	for i, e := range order {
		if next := order[(i+1)%len(order)]; in.Edges[e].To != in.Edges[next].From {
			return fmt.Errorf("the circuit breaks after edge number %d", i+1)
		}
	}
	return algotest.Expect("node", out.Nodes, gp.Grey)
}

// closedWalks makes two closed walks, which may not meet, and sometimes
// moves the end of an edge.
func closedWalks(rng *rand.Rand, nodes, edges int) *algotest.Input {
	in, split := algotest.Random(rng, nodes, edges), rng.IntN(edges+1)
	for _, walk := range [][]algotest.Edge{in.Edges[:split], in.Edges[split:]} {
		for i := range walk {
			walk[i].To = walk[(i+1)%len(walk)].From
		}
	}
	if edges > 0 && rng.IntN(4) == 0 {
		in.Edges[0].To = rng.IntN(nodes)
	}
	rng.Shuffle(edges, func(i, j int) { in.Edges[i], in.Edges[j] = in.Edges[j], in.Edges[i] })
	return in
}

func TestRandomGraphs(t *testing.T) {
	algorithm.Test(t, algotest.Unlabelled(0))
	if share := algorithm.TestRandom(t, closedWalks); share < 0.2 || share > 0.9 {
		t.Errorf("%.2f of the inputs have a circuit; want plenty of both kinds", share)
	}
}

func TestEveryChoice(t *testing.T) { algorithm.TestEveryChoice(t, algotest.Tiny(closedWalks, 6)) }

func TestCost(t *testing.T) {
	algorithm.TestCost(t, 16, algotest.Linear, (*algotest.Input).AddReverses)
}

func Example() {
	g := gp.NewGraph[gp.List]()
	a, b := g.AddNode(gp.List{}, gp.Grey), g.AddNode(gp.List{}, gp.Grey)
	there := g.AddEdge(a, b, gp.List{})
	fmt.Println(Main(g.Clone()) == nil)

	back, round := g.AddEdge(b, a, gp.List{}), g.AddEdge(b, b, gp.List{})
	fmt.Println(Main(g) == nil)
	fmt.Println(g.EdgeLabel(there), g.EdgeLabel(round), g.EdgeLabel(back))
	// Output:
	// false
	// true
	// 1 2 3
}
