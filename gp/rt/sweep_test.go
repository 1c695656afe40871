package rt

import "testing"

func TestASweepFindsEachNodeInOrder(t *testing.T) {
	g, nodes := pathGraph(inOrder(400))
	var want []Node
	for i, n := range nodes {
		if i < 5 || i%7 == 0 && (i < 100 || i > 100+2*nearby) || i == len(nodes)-1 {
			want = append(want, n)
		} else {
			g.SetState(n, Blue)
		}
	}
	mustRun(t, g, &Program{}, func() {
		missed := 0
		for _, n := range want {
			got := g.Sweep(g.States(), Grey)
			if got == 0 {
				got, missed = g.FirstNode(Grey), missed+1
			}
			if got != n || !g.Swept(GreyNodes) {
				t.Fatalf("found node %d, want %d and no ring", got, n)
			}
			g.SetState(n, Blue)
		}
		if last := g.Sweep(g.States(), Grey); missed != 1 || last != 0 {
			t.Errorf("%d nodes were too far, want 1; node %d came after the last", missed, last)
		}
	})
}

func TestStepsPayForDroppingRings(t *testing.T) {
	const size = 4000
	g, nodes := pathGraph(inOrder(size))
	mustRun(t, g, &Program{}, func() {
		drops := func() bool {
			g.linkAll(Grey)
			g.DropRings(GreyNodes)
			return g.Unsearched(GreyNodes)
		}
		free := 0
		for free < size && drops() {
			free++
		}
		if free < freeDrops || free > 3*freeDrops {
			t.Errorf("%d drops were free", free)
		}
		for range 2 * size / slotsPerStep {
			g.Step()
		}
		if !drops() || !g.Swept(GreyNodes) || g.FirstNode(Grey) != nodes[0] {
			t.Error("steps did not pay for another drop, or it lost a node")
		}
	})
}
