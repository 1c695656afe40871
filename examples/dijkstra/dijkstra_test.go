package dijkstra

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/gp2go/gp2go/examples/internal/algotest"
	"github.com/gp2go/gp2go/examples/papers/bellmanford"
	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/interp/gpinterp"
)

var algorithm = algotest.Algorithm{Run: MainContext, Prepare: prepare, Check: check}

// prepare gives small graphs many ties and zeros, and large ones few.
func prepare(rng *rand.Rand, in *algotest.Input) {
	in.Weigh(rng, 0, int64(1+in.Nodes()))
	in.Rooted = true
}

func check(in *algotest.Input, out *algotest.Result) error {
	if out.Failed {
		return errors.New("the program failed")
	}
	shortest := path.DijkstraFrom(simple.Node(0), in.Gonum())
	for i, node := range out.Nodes {
		want := gp.ListOf(gp.TextAtom("f"))
		if distance := shortest.WeightTo(int64(i)); !math.IsInf(distance, 1) {
			want = gp.IntList(int64(distance))
		}
		if !node.Appended.Equal(want) || node.Mark != gp.Grey {
			return fmt.Errorf("node %d gained %v and is %v; want %v and grey", i, node.Appended, node.Mark, want)
		}
	}
	for i, e := range in.Edges {
		mark := gp.Blue
		if e.From == e.To {
			mark = gp.Unmarked
		}
		if err := algotest.Expect("edge", out.Edges[i:i+1], mark); err != nil {
			return err
		}
	}
	return nil
}

func TestRandomGraphs(t *testing.T) { algorithm.TestRandom(t, algotest.Random) }

func TestEveryChoice(t *testing.T) {
	algorithm.TestEveryChoice(t, algotest.Tiny(algotest.Random, 5), 1)
}

func TestCost(t *testing.T) {
	algorithm.TestCost(t, 11, algotest.Logarithmic, (*algotest.Input).AddReverses)
}

func TestSameResultAsBellmanFord(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 100 {
		in := algotest.Random(rng, 1+round/4, round/2)
		in.Edges = slices.DeleteFunc(in.Edges, func(e algotest.Edge) bool { return e.From == e.To })
		prepare(rng, in)
		in.Rooted = round%10 != 0
		got, want := in.Graph(), in.Graph()
		if err := errors.Join(Main(got), bellmanford.Main(want)); err != nil {
			t.Fatal(err)
		}
		if !gpinterp.Isomorphic(got, want) {
			t.Fatalf("the results differ on %v", in)
		}
	}
}

// On a complete acyclic graph with these weights, every edge lowers a key.
func TestEveryEdgeImproves(t *testing.T) {
	const nodes = 150
	in := algotest.Unlabelled(nodes)
	in.Weighted, in.Rooted = true, true
	for from := range nodes {
		for to := from + 1; to < nodes; to++ {
			in.Edges = append(in.Edges, algotest.Edge{From: from, To: to, Weight: int64(2*(to-from) - 1)})
		}
	}
	var profile gp.Profile
	algorithm.Test(t, in, gp.WithProfile(&profile))
	improve := profile.Rules[slices.IndexFunc(profile.Rules, func(r gp.RuleProfile) bool { return r.Name == "improve" })]
	if want := int64(len(in.Edges) - (nodes - 1)); improve.Successes != want {
		t.Errorf("%d keys were lowered, want %d", improve.Successes, want)
	}
}

func TestOnlyTheFirstPathCanOverflow(t *testing.T) {
	run := func(edges ...algotest.Edge) (*gp.Graph[gp.List], error) {
		in := algotest.Unlabelled(3, edges...)
		in.Weighted, in.Rooted = true, true
		g := in.Graph()
		return g, Main(g)
	}
	short, long := algotest.Edge{From: 0, To: 1, Weight: 1}, algotest.Edge{From: 1, To: 2, Weight: math.MaxInt64}
	if _, err := run(short, long); !errors.Is(err, gp.ErrOverflow) {
		t.Errorf("with no other path: got %v, want an overflow", err)
	}
	g, err := run(short, long, algotest.Edge{From: 0, To: 2, Weight: math.MaxInt64})
	if err != nil {
		t.Fatal(err)
	}
	for n := range g.Nodes() {
		if want := gp.IntList([]int64{0, 1, math.MaxInt64}[g.NodeID(n)]); !g.NodeLabel(n).Equal(want) {
			t.Errorf("node %d has %v, want %v", g.NodeID(n), g.NodeLabel(n), want)
		}
	}
}

func Example() {
	g := gp.NewGraph[gp.List]()
	place := func(name string) gp.Node { return g.AddNode(gp.ListOf(gp.TextAtom(name)), gp.Grey) }
	home, bridge, mill := place("home"), place("bridge"), place("mill")
	place("island")
	g.AddEdge(home, mill, gp.IntList(9))
	g.AddEdge(home, bridge, gp.IntList(2))
	g.AddEdge(bridge, mill, gp.IntList(3))
	g.SetRoot(home, true)

	if err := Main(g); err != nil {
		fmt.Println(err)
	}
	for n := range g.Nodes() {
		fmt.Println(g.NodeLabel(n))
	}
	// Output:
	// "home":0
	// "bridge":2
	// "mill":5
	// "island":"f"
}
