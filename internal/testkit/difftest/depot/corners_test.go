package depot

import (
	"context"
	"errors"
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

// A first pass takes twins into their index as it goes, and may be stopped on the way.
func TestTwinsAreAllFound(t *testing.T) {
	const crates, serials = 60, 7
	for name, program := range map[string]func(context.Context, *gp.GraphOf[Thing, Link], ...gp.Option) error{
		"Unify": UnifyContext, "KeepFirst": KeepFirstContext,
	} {
		for _, steps := range []int64{1, 20, crates} {
			g := gp.NewGraphOf[Thing, Link]()
			for i := range crates {
				g.AddNode(Thing{Crate, i % serials}, gp.Unmarked)
			}
			err := program(t.Context(), g, gp.MaxSteps(steps))
			if stopped := steps < crates-serials; stopped != errors.Is(err, gp.ErrMaxSteps) || !stopped && g.NumNodes() != serials {
				t.Errorf("%s leaves %d crates after %d steps: %v", name, g.NumNodes(), steps, err)
			}
			if got, want := count(Twins(g)), count(Twins(g.Clone())); got != want {
				t.Errorf("%s leaves an index with %d pairs after %d steps, want %d", name, got, steps, want)
			}
		}
	}
}

func TestAQueryFindsAHubThatNoRunHasComeTo(t *testing.T) {
	const crates, unloaded = 300, 20
	g := gp.NewGraphOf[Thing, Link]()
	shelves := []gp.Node{g.AddNode(Thing{Sort: Shelf}, gp.Unmarked), g.AddNode(Thing{Sort: Shelf}, gp.Unmarked)}
	for i := range 2 * crates {
		g.AddEdge(g.AddNode(Thing{Sort: Crate}, gp.Unmarked), shelves[i%2], On)
	}
	for range unloaded {
		if err := Unload(g, shelves[0]); err != nil {
			t.Fatal(err)
		}
	}
	if first, second := count(Stock(g, shelves[0])), count(Stock(g, shelves[1])); first != crates-unloaded || second != crates {
		t.Errorf("the shelves have %d and %d crates", first, second)
	}
}
