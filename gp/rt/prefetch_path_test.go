package rt

import (
	"math/rand/v2"
	"testing"
)

// peel removes each edge whose source has none coming in, as a worklist's rule
// would, and gives the jumps that the list has made.
func peel(t *testing.T, g *Graph[int]) (jumps []Node) {
	t.Helper()
	watch := Watch{Sweep: Grey, Places: []Place{DegreePlace}, Along: UnmarkedOut, Rewires: true, ReadsLabels: true}
	mustRun(t, g, &Program{Buckets: UnmarkedOut, Watches: []Watch{watch}}, func() {
		w := g.Worklist(0)
		for ; w.Ready(); w.Drop() {
			n := w.Front().Node()
			if e := g.FirstOut(n, Unmarked); e != 0 && g.InDegree(n) == 0 {
				g.Step()
				w.AddNode(0, g.Target(e))
				g.RemoveEdge(e)
			}
		}
		jumps = w.path.jumps
	})
	if g.NumEdges() != 0 {
		t.Fatalf("%d edges are left", g.NumEdges())
	}
	return jumps
}

func TestALoneSeedJumpsOnlyAlongAShuffledPath(t *testing.T) {
	const size = 2 * cachedEdges
	order := rand.New(rand.NewPCG(1, 2)).Perm(size)
	g, nodes := pathGraph(order)
	g.SetNodeLabel(nodes[0], 1)
	jumps := peel(t, g)
	if jumps == nil {
		t.Fatal("no jumps were made")
	}
	for i := size / 2; i < size-prefetchBatch; i++ {
		if got, want := jumps[nodes[order[i]]], nodes[order[i+prefetchBatch]]; got != want {
			t.Fatalf("step %d of the path jumps to node %d, want %d", i, got, want)
		}
	}
	if g, _ = pathGraph(inOrder(size)); peel(t, g) != nil {
		t.Error("jumps were made for a path that is in order")
	}
}
