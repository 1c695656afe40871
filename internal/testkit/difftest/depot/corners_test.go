package depot

import (
	"slices"
	"testing"

	"github.com/gp2go/gp2go/gp"
)

func TestIndexingAHubChangesNoOrder(t *testing.T) {
	y := newYard(100)
	for i, crate := range y.crates {
		y.AddEdge(crate, y.shelf, Link(i%3))
	}
	first := slices.Collect(Touching(y.GraphOf, y.shelf))
	for range 20 { // by which time the scans have paid for an index
		if again := slices.Collect(Touching(y.GraphOf, y.shelf)); len(first) != 50+67 || !slices.Equal(first, again) {
			t.Fatalf("the order of %d matches has changed", len(first))
		}
	}
	if followers(y) == 0 {
		t.Error("no index was built")
	}
}

func TestNestedPatternReadsOuterLabels(t *testing.T) {
	y := newYard(10)
	y.AddEdge(y.crates[1], y.shelf, Wants)
	var crates []gp.Node
	for m := range Highest(y.GraphOf) {
		crates = append(crates, m.Crate)
	}
	if len(crates) != 2 || !slices.Contains(crates, y.crates[8]) || !slices.Contains(crates, y.crates[1]) {
		t.Errorf("got %v among %v", crates, y.crates)
	}
}

func TestNoKindIsAskedOfADeletedNode(t *testing.T) {
	g := gp.NewGraphOf[Boxed, Link]()
	for range 50 {
		g.AddEdge(g.AddNode(Boxed{&Thing{Sort: Order}}, gp.Unmarked), g.AddNode(Boxed{&Thing{Sort: Crate}}, gp.Unmarked), Wants)
	}
	if err := Clear(g); err != nil || g.NumNodes() != 0 {
		t.Errorf("got %v, and %v", err, g)
	}
}

func TestKindAmongLabelsThatHaveNoHash(t *testing.T) {
	g := gp.NewGraphOf[any, Link]()
	for _, label := range []any{[]int{1}, Shelf, nil, Crate, Shelf} {
		g.AddNode(label, gp.Unmarked)
	}
	if got := count(Shelves(g)); got != 2 {
		t.Errorf("got %d shelves", got)
	}
}

func TestCountWithinAList(t *testing.T) {
	g := gp.NewGraph[gp.List]()
	root := g.AddNode(gp.IntList(8), gp.Unmarked)
	g.SetRoot(root, true)
	g.AddNode(gp.IntList(5), gp.Unmarked)
	if err := Tally(g); err != nil || g.NodeLabel(root).String() != "7:8:1" {
		t.Errorf("got %v, and %v", err, g.NodeLabel(root))
	}
}

func TestAnEdgeAtAHubIsFollowedFromItsOtherEnd(t *testing.T) {
	const crates = 1000
	g := gp.NewGraphOf[Thing, Link]()
	shelf := g.AddNode(Thing{Sort: Shelf}, gp.Unmarked)
	var crate gp.Node
	for range crates {
		crate = g.AddNode(Thing{Sort: Crate}, gp.Unmarked)
		g.AddEdge(crate, shelf, On)
	}
	unwanted := UnwantedLive(g)
	defer unwanted.Close()

	before := Looks.Load()
	wish := g.AddEdge(shelf, crate, Wants)
	with := unwanted.Len()
	g.RemoveEdge(wish)
	if without, looks := unwanted.Len(), Looks.Load()-before; with != crates-1 || without != crates || looks > 10 {
		t.Errorf("%d matches and then %d, for %d looks", with, without, looks)
	}
}
