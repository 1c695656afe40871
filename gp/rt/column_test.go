package rt

import (
	"math"
	"testing"
)

func TestZeroLabelsTakeNoColumn(t *testing.T) {
	var g Graph[float64]
	n := g.AddNode(Grey)
	g.LabelNewNode(n, 0)
	g.LabelNewEdge(g.AddEdge(n, n, Unmarked), 0)
	if g.HasNodeLabels() || g.HasEdgeLabels() {
		t.Error("a zero label made a column")
	}
	n = g.AddNode(Grey)
	if g.LabelNewNode(n, math.Copysign(0, -1)); !math.Signbit(g.NodeLabel(n)) {
		t.Error("a label that only equals zero was lost")
	}
}

func TestLargeColumnsSurviveGrowthAndCloning(t *testing.T) {
	const edges = largeColumn / 2
	var g, clone Graph[int]
	last := g.AddNode(Grey)
	g.Keep(DashedIn)
	for i := range edges {
		next := g.AddNode(Grey)
		g.LabelNewEdge(g.AddEdge(last, next, Dashed), i)
		last = next
	}
	g.CloneInto(&clone)
	if err := clone.Verify(); err != nil {
		t.Fatal(err)
	}
	if got := clone.EdgeLabel(clone.FirstIn(last, Dashed)); got != edges-1 {
		t.Errorf("the last edge has the label %d, want %d", got, edges-1)
	}
}
