package epidemic_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/gp2go/gp2go/examples/epidemic"
	"github.com/gp2go/gp2go/gp"
)

// village has everyone in contact, and the first person ill.
func village(people int) *gp.GraphOf[epidemic.Health, epidemic.Contact] {
	g := gp.NewGraphOf[epidemic.Health, epidemic.Contact]()
	all := []gp.Node{g.AddNode(epidemic.Infected, gp.Unmarked)}
	for len(all) < people {
		newcomer := g.AddNode(epidemic.Susceptible, gp.Unmarked)
		for _, other := range all {
			g.AddEdge(newcomer, other, epidemic.Contact{})
		}
		all = append(all, newcomer)
	}
	return g
}

func census(g *gp.GraphOf[epidemic.Health, epidemic.Contact]) (count [3]int) {
	for n := range g.Nodes() {
		count[g.NodeLabel(n)]++
	}
	return count
}

func Example() {
	g := village(30)
	err := epidemic.SpreadContext(context.Background(), g, 100, gp.Seed(2))
	fmt.Println(census(g), err)
	// Output: [0 10 20] <nil>
}

// Six contacts at a rate of 0.5 stand against one recovery at a rate of 1.
func TestTheFirstEventFollowsTheRates(t *testing.T) {
	const runs, want, deviation = 4000, 1000, 27.4
	healed := 0
	for seed := range uint64(runs) {
		g := village(7)
		if err := epidemic.SpreadContext(t.Context(), g, 1, gp.Seed(seed)); err != nil {
			t.Fatal(err)
		}
		healed += census(g)[epidemic.Immune]
	}
	if off := float64(healed-want) / deviation; off < -4 || off > 4 {
		t.Errorf("%d of %d runs start with the recovery", healed, runs)
	}
}
