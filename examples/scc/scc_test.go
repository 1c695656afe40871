package scc

import (
	"errors"
	"fmt"
	"testing"

	"gonum.org/v1/gonum/graph/topo"

	"github.com/gp2go/gp2go/examples/internal/algotest"
	"github.com/gp2go/gp2go/gp"
)

var algorithm = algotest.Algorithm{Run: MainContext, Check: check}

func check(in *algotest.Input, out *algotest.Result) error {
	if out.Failed {
		return errors.New("the program failed")
	}
	components := topo.TarjanSCC(in.Gonum())
	firsts := make([]algotest.Item, len(components))
	for i, component := range components {
		firsts[i] = out.Nodes[component[0].ID()]
		for _, n := range component {
			if node := out.Nodes[n.ID()]; !node.Appended.Equal(firsts[i].Appended) || node.Mark != gp.Grey {
				return fmt.Errorf("node %d gained %v and is %v; want %v and grey", n.ID(), node.Appended, node.Mark, firsts[i].Appended)
			}
		}
	}
	if _, err := algotest.Order("component", firsts, gp.Grey); err != nil {
		return err
	}
	for _, e := range in.Edges {
		from, _ := out.Nodes[e.From].Int()
		to, _ := out.Nodes[e.To].Int()
		if from > to {
			return fmt.Errorf("an edge leads from component %d to %d", from, to)
		}
	}
	return algotest.Expect("edge", out.Edges, gp.Unmarked)
}

func TestRandomGraphs(t *testing.T) {
	algorithm.Test(t, algotest.Unlabelled(0))
	algorithm.TestRandom(t, algotest.Random)
}

func TestEveryChoice(t *testing.T) { algorithm.TestEveryChoice(t, algotest.Tiny(algotest.Random, 5)) }

func TestCost(t *testing.T) {
	t.Run("many components", func(t *testing.T) { algorithm.TestCost(t, 28, algotest.Linear, nil) })
	t.Run("one component", func(t *testing.T) { algorithm.TestCost(t, 28, algotest.Linear, (*algotest.Input).AddReverses) })
}

func Example() {
	g := gp.NewGraph[gp.List]()
	page := func(name string) gp.Node { return g.AddNode(gp.ListOf(gp.TextAtom(name)), gp.Grey) }
	home, help, licence := page("home"), page("help"), page("licence")
	g.AddEdge(home, help, gp.List{})
	g.AddEdge(help, home, gp.List{})
	g.AddEdge(help, licence, gp.List{})

	if err := Main(g); err != nil {
		fmt.Println(err)
	}
	for n := range g.Nodes() {
		fmt.Println(g.NodeLabel(n))
	}
	// Output:
	// "home":1
	// "help":1
	// "licence":2
}
