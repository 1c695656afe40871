package rt

import (
	"math/rand/v2"
	"testing"
)

func TestAQueueIsReadAheadOnlyIfItsEdgesAreScattered(t *testing.T) {
	const size, ample = 2 * cachedEdges, 1000
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		name    string
		sources []int
		fuel    int
	}{
		{"shuffled", random.Perm(size), 2 * queueBatch * stepsPerItem},
		{"in order", inOrder(size), ample},
		{"small", random.Perm(cachedEdges), ample},
	} {
		g := new(Graph[int])
		for range len(c.sources) + 1 {
			g.AddNode(Grey)
		}
		for _, source := range c.sources {
			g.AddEdge(firstNode+Node(source), firstNode+Node(len(c.sources)), Unmarked)
		}
		mustRun(t, g, &Program{Buckets: UnmarkedOut, Queues: GreyNodes}, func() {
			g.Step()
			g.granted, g.fuel = ample+1, ample
			g.WarmQueue(Grey, UnmarkedOut)
			if fuel := g.Fuel(); fuel != c.fuel || g.Steps() != 1 {
				t.Errorf("%s: fuel for %d steps, want %d; %d steps counted", c.name, fuel, c.fuel, g.Steps())
			}
		})
	}
}
