package toposort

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

func check(in *algotest.Input, out *algotest.Result) error {
	_, err := topo.Sort(in.Gonum())
	cyclic := err != nil || slices.ContainsFunc(in.Edges, isLoop)
	if out.Failed != cyclic {
		return fmt.Errorf("failed = %t, but cyclic = %t", out.Failed, cyclic)
	}
	if out.Failed {
		return nil
	}
	if _, err := algotest.Order("node", out.Nodes, gp.Blue); err != nil {
		return err
	}
	for _, e := range in.Edges {
		from, _ := out.Nodes[e.From].Int()
		to, _ := out.Nodes[e.To].Int()
		if from >= to {
			return fmt.Errorf("an edge leads from position %d to %d", from, to)
		}
	}
	return algotest.Expect("edge", out.Edges, gp.Blue)
}

func isLoop(e algotest.Edge) bool { return e.From == e.To }

// nearlyAcyclic makes all edges follow a hidden order, but for the last few.
func nearlyAcyclic(rng *rand.Rand, nodes, edges int) *algotest.Input {
	in, order := algotest.Random(rng, nodes, edges), rng.Perm(nodes)
	ordered := max(edges-rng.IntN(4), 0)
	for i, e := range in.Edges[:ordered] {
		in.Edges[i].From, in.Edges[i].To = order[min(e.From, e.To)], order[max(e.From, e.To)]
	}
	in.Edges = slices.Concat(slices.DeleteFunc(in.Edges[:ordered], isLoop), in.Edges[ordered:])
	return in
}

func TestRandomGraphs(t *testing.T) {
	algorithm.Test(t, algotest.Unlabelled(0))
	if share := algorithm.TestRandom(t, nearlyAcyclic); share < 0.2 || share > 0.8 {
		t.Errorf("%.2f of the inputs are acyclic; want plenty of both kinds", share)
	}
}

func TestEveryChoice(t *testing.T) { algorithm.TestEveryChoice(t, algotest.Tiny(nearlyAcyclic, 5)) }

func TestCost(t *testing.T) { algorithm.TestCost(t, 14, algotest.Linear, nil) }

func Example() {
	g := gp.NewGraph[gp.List]()
	task := func(name string) gp.Node { return g.AddNode(gp.ListOf(gp.TextAtom(name)), gp.Grey) }
	ship, test, build := task("ship"), task("test"), task("build")
	g.AddEdge(build, test, gp.List{})
	g.AddEdge(test, ship, gp.List{})

	if err := Main(g); err != nil {
		fmt.Println(err)
	}
	for n := range g.Nodes() {
		fmt.Println(g.NodeLabel(n))
	}
	// Output:
	// "ship":3
	// "test":2
	// "build":1
}
