package shape_test

import (
	"math"
	"testing"

	"github.com/gp2go/gp2go/internal/bench/byhand"
	"github.com/gp2go/gp2go/internal/bench/shape"
)

func TestShapesHaveTheirSizeAndKindInEveryOrder(t *testing.T) {
	type kind struct{ connected, acyclic, tree, eulerian bool }
	tree, dag, circuit := kind{true, true, true, false}, kind{connected: true, acyclic: true}, kind{connected: true, eulerian: true}
	for _, c := range []struct {
		shape.Shape
		want kind
	}{
		{shape.List, tree}, {shape.Tree, tree}, {shape.Star, tree}, {shape.RandomTree, tree},
		{shape.Grid, dag}, {shape.Random, dag}, {shape.SeriesParallel, dag},
		{shape.Cycle, circuit}, {shape.RandomCycle, circuit}, {shape.Torus, circuit}, {shape.RandomWalk, circuit},
		{shape.Stars, kind{acyclic: true}}, {shape.Discrete, kind{acyclic: true, eulerian: true}}, {shape.RandomDigraph, kind{}},
	} {
		for _, order := range []shape.Order{shape.InOrder, shape.Reversed, shape.Shuffled} {
			const size = 10_000
			g := c.Make(size).Arrange(order)
			if math.Abs(float64(g.Size())/size-1) > 0.02 {
				t.Errorf("%s has size %d, want about %d", c.Name, g.Size(), size)
			}
			a := byhand.Directed(g)
			got := kind{byhand.IsConnected(byhand.Undirected(g)).OK, byhand.IsDAG(a).OK, byhand.IsTree(a).OK, byhand.Euler(a).OK}
			if got != c.want {
				t.Errorf("%s, %s, is %+v, want %+v", c.Name, order, got, c.want)
			}
		}
	}
}

func TestStartReachesEveryNodeOfTheRandomGraph(t *testing.T) {
	g := shape.Random.Make(1000)
	g.Weigh()
	for n, distance := range byhand.BellmanFord(byhand.Directed(g)).Distance {
		if distance == byhand.Unreached {
			t.Fatalf("node %d is not reached", n)
		}
	}
}
