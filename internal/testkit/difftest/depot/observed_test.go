package depot

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/picture/record"
	"github.com/gp2go/gp2go/internal/picture/viewer"
)

// twoShelves has three crates on the second.
func twoShelves() (g *gp.GraphOf[Thing, Link], empty, full, crate gp.Node) {
	g = new(gp.GraphOf[Thing, Link])
	empty, full = g.AddNode(Thing{Sort: Shelf}, gp.Unmarked), g.AddNode(Thing{Sort: Shelf}, gp.Unmarked)
	for i := range 3 {
		crate = g.AddNode(Thing{Crate, i}, gp.Unmarked)
		g.AddEdge(crate, full, On)
	}
	return g, empty, full, crate
}

func TestMovedAndPurgedEdgesAreReplayed(t *testing.T) {
	g, empty, full, _ := twoShelves()
	onEmpty, onFull := slices.Repeat([]int64{g.NodeID(empty)}, 3), slices.Repeat([]int64{g.NodeID(full)}, 3)
	var profile gp.Profile
	recorder := record.NewOf(g, record.Options[Thing]{}, nil)
	if err := RestackContext(t.Context(), g, empty, recorder.Option(), gp.WithProfile(&profile)); err != nil {
		t.Fatal(err)
	}
	r, present := recorder.Recording(), map[record.ItemID]bool{}
	var frames [][]int64 // the targets of the edges, after each event that changes them
	changes := r.Changes
	for _, e := range r.Events {
		for _, change := range changes[:e.Changes] {
			present[change.Item] = change.State.Present
		}
		var targets []int64
		for id, item := range r.Items {
			if present[record.ItemID(id)] && !item.IsNode() {
				targets = append(targets, r.Items[item.Target].ID)
			}
		}
		if changes = changes[e.Changes:]; e.Changes > 0 {
			frames = append(frames, targets)
		}
	}
	if want := [][]int64{onFull, onEmpty, nil, onEmpty}; !slices.EqualFunc(frames, want, slices.Equal) || len(r.Moved) != 3 {
		t.Errorf("the edges point to %v, with %d moved; want %v, with 3", frames, len(r.Moved), want)
	}
	if got, want := r.Texts[r.Settings[0].Values[0]], fmt.Sprint("from = node ", onEmpty[0]); got != want {
		t.Errorf("the parameter is shown as %q, want %q", got, want)
	}
	if i := slices.IndexFunc(profile.Rules, func(r gp.RuleProfile) bool { return r.Name == "restack" }); profile.Rules[i].Moved != 3 {
		t.Errorf("restack should have moved 3 edges:\n%s", profile)
	}
	if err := viewer.Write(io.Discard, r, ""); err != nil {
		t.Error(err)
	}
}

func TestObservedQuerySaysWhyItHasNoMatch(t *testing.T) {
	g, empty, full, _ := twoShelves()
	for shelf, want := range map[gp.Node]string{empty: "", full: "Ruled out: the graph has (n1: Crate) -[e1: On]-> (shelf)."} {
		var profile gp.Profile
		recorder, matches := record.NewOf(g, record.Options[Thing]{}, nil), int64(0)
		for _, err := range IdleContext(t.Context(), g, shelf, recorder.Option(), gp.WithProfile(&profile)) {
			if matches++; err != nil {
				t.Fatal(err)
			}
		}
		var got strings.Builder
		if r := recorder.Recording(); r.Events[1].Kind == record.Missed {
			for _, word := range r.Attempts[r.Events[1].Attempt-1].Flaws[0].Words {
				got.WriteString(r.Texts[word])
			}
			if !slices.Contains(r.Texts, ", but shelf must be Shelf.") || !slices.Contains(r.Texts, "Wrong node: shelf must be the one in from, and ") {
				t.Errorf("no reason is given at a crate, or at the other shelf: %q", r.Texts)
			}
		}
		if got.String() != want || (matches == 1) != (want == "") || profile.Rules[0].Successes != matches {
			t.Errorf("%d matches, because %q; want %q\n%s", matches, &got, want, profile)
		}
	}
}
