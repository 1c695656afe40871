package guarded

import (
	"slices"
	"testing"

	"github.com/gp2go/gp2go/gp"
)

func TestAnEarlyTestIsStillGuarded(t *testing.T) {
	g := gp.NewGraph[Item]()
	owner, stranger := g.AddNode(Item{Owner: true}, gp.Unmarked), g.AddNode(Item{}, gp.Unmarked)
	add := func(from gp.Node, weight *int) gp.Node {
		n := g.AddNode(Item{Weight: weight}, gp.Blue)
		g.AddEdge(from, n, Item{})
		return n
	}
	add(stranger, nil)
	for range 1000 {
		add(owner, new(1))
	}
	heavy := add(owner, new(20))
	if err := Claim(g); err != nil {
		t.Fatal(err)
	}
	if red := slices.Collect(g.NodesMarked(gp.Red)); !slices.Equal(red, []gp.Node{heavy}) {
		t.Errorf("got %v, want %v", red, heavy)
	}
	if ownerTests > 10 {
		t.Errorf("the light nodes were not turned down early: %d tests of owners", ownerTests)
	}

	add(owner, nil)
	defer func() {
		if recover() == nil {
			t.Error("a panic is lost, although its guard has held")
		}
	}()
	t.Error(Claim(g))
}
