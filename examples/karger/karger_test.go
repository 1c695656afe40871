package karger_test

import (
	"slices"
	"testing"

	"github.com/gp2go/gp2go/examples/karger"
	"github.com/gp2go/gp2go/gp"
)

// barbell is two cliques of five nodes, and the two bridges between them.
func barbell() (g *gp.Graph[string], bridges []gp.Edge) {
	g = gp.NewGraph[string]()
	var nodes []gp.Node
	for i := range 10 {
		nodes = append(nodes, g.AddNode("", gp.Unmarked))
		for _, other := range nodes[i/5*5 : i] {
			g.AddEdge(nodes[i], other, "")
		}
	}
	return g, []gp.Edge{g.AddEdge(nodes[0], nodes[5], ""), g.AddEdge(nodes[6], nodes[1], "")}
}

func TestFindsTheSmallestCutOftenEnough(t *testing.T) {
	const tries = 450
	found := 0
	for seed := range uint64(tries) {
		g, bridges := barbell()
		cut, err := karger.Cut(g, seed)
		if err != nil || g.NumNodes() != 2 || g.NumEdges() != 22 || len(cut) < 2 {
			t.Fatalf("seed %d: %v, with %d nodes and a cut of %d", seed, err, g.NumNodes(), len(cut))
		}
		if slices.Equal(cut, bridges) {
			found++
		}
	}
	if found < tries*2/(10*9) || found == tries {
		t.Errorf("%d of %d tries find the bridges", found, tries)
	}
}
