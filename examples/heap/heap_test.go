package heap_test

import (
	"testing"

	"github.com/gp2go/gp2go/examples/internal/algotest"
	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/interp/gpinterp"
)

// The tests of heapsort, dijkstra and mst cover a heap that is used to the end.
func TestDestroyLeavesItemsAndOtherNodes(t *testing.T) {
	program := algotest.Exported(t, "./testdata/least")
	algotest.ShrinkHeap(t, program, 1)
	for items := range int64(5) {
		in, want := gp.NewGraph[gp.List](), gp.NewGraph[gp.List]()
		for key := range items {
			in.AddNode(gp.IntList(key), gp.Grey)
			want.SetRoot(want.AddNode(gp.IntList(key), gp.Red), key == 0)
		}
		for _, g := range []*gp.Graph[gp.List]{in, want} {
			// These look like a part of the heap's tree.
			edge := g.AddEdge(g.AddNode(gp.IntList(0), gp.Unmarked), g.AddNode(gp.List{}, gp.Unmarked), gp.List{})
			g.SetEdgeMark(edge, gp.Red)
		}

		all, err := gpinterp.All(t.Context(), program, in, interp.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		if all.Limit != "" || all.MayDiverge || len(all.Errors) > 0 || all.CanFail != (items == 0) {
			t.Errorf("%d items: %+v", items, all)
		}
		if items > 0 && (len(all.Graphs) != 1 || !all.Has(gpinterp.FromGraph(want))) {
			t.Errorf("%d items: got %d results, want only the input with the least item rooted", items, len(all.Graphs))
		}
	}
}
