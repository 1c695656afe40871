package heapsort

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/algotest"
	"github.com/gp2go/gp2go/gp"
)

var algorithm = algotest.Algorithm{Run: MainContext, Prepare: addKeys, Check: check}

func addKeys(rng *rand.Rand, in *algotest.Input) {
	for i, label := range in.Labels {
		key := rng.Int64N(int64(in.Nodes())) - 1
		if rng.IntN(8) == 0 {
			key = []int64{math.MinInt64, math.MaxInt64}[rng.IntN(2)]
		}
		in.Labels[i] = label.Append(gp.IntAtom(key))
	}
}

func check(in *algotest.Input, out *algotest.Result) error {
	if out.Failed {
		return errors.New("the program failed")
	}
	order, err := algotest.Order("node", out.Nodes, gp.Blue)
	if err != nil {
		return err
	}
	keys := make([]int64, len(order))
	for i, n := range order {
		keys[i], _ = in.Labels[n].At(in.Labels[n].Len() - 1).Int()
	}
	if !slices.IsSorted(keys) {
		return fmt.Errorf("the keys are ranked %v", keys)
	}
	return algotest.Expect("edge", out.Edges, gp.Unmarked)
}

func TestRandomKeys(t *testing.T) {
	algorithm.Test(t, algotest.Unlabelled(0))
	algorithm.TestRandom(t, algotest.Random)
}

// With one seat in a leaf the heap gains a level at the second, third and fifth items.
func TestEveryChoice(t *testing.T) {
	var inputs []*algotest.Input
	for items := range 6 {
		inputs = append(inputs, algotest.Unlabelled(items), algotest.Unlabelled(items))
	}
	algorithm.TestEveryChoice(t, inputs, 1, 2)
}

func TestCost(t *testing.T) { algorithm.TestCost(t, 13, algotest.Logarithmic, nil) }

func Example() {
	g := gp.NewGraph[gp.List]()
	for _, key := range []int64{30, 10, 20} {
		g.AddNode(gp.IntList(key), gp.Grey)
	}

	if err := Main(g); err != nil {
		fmt.Println(err)
	}
	for n := range g.Nodes() {
		fmt.Println(g.NodeLabel(n))
	}
	// Output:
	// 30:3
	// 10:1
	// 20:2
}
