package rt

import (
	"sync"
	"testing"
)

// pathGraph joins the nodes in the order given.
func pathGraph(order []int) (*Graph[int], []Node) {
	g, nodes := new(Graph[int]), make([]Node, len(order))
	for i := range nodes {
		nodes[i] = g.AddNode(Grey)
	}
	sources := make([]int, len(order))
	for i, n := range order {
		sources[n] = i
	}
	for _, i := range sources {
		if i+1 < len(order) {
			g.AddEdge(nodes[order[i]], nodes[order[i+1]], Unmarked)
		}
	}
	return g, nodes
}

func inOrder(size int) []int {
	order := make([]int, size)
	for i := range order {
		order[i] = i
	}
	return order
}

func mustRun(t *testing.T, g *Graph[int], p *Program, body func()) {
	t.Helper()
	if err := Run(t.Context(), g, p, []func(*Settings){}, func() bool { body(); return true }); err != nil {
		t.Fatal(err)
	}
	if err := g.Verify(); err != nil {
		t.Fatal(err)
	}
}

func TestSmallRunsPayForRebuildsOnlyByTheirSteps(t *testing.T) {
	const size, runs = 4000, 3500
	g, nodes := pathGraph(inOrder(size))
	program := &Program{Buckets: UnmarkedOut, Unread: UnmarkedIn | GreyNodes}
	rebuilds := 0
	for range runs {
		mustRun(t, g, program, g.Step)
		if Buckets(g.kept.Load())&UnmarkedIn == 0 {
			rebuilds++
		}
		g.Keep(UnmarkedIn)
		g.KeepNodes(Grey)
		if e := g.FirstIn(nodes[1], Unmarked); g.Source(e) != nodes[0] || g.NextLinkedNode(nodes[0]) != nodes[1] {
			t.Fatal("a bucket or a ring is wrong once rebuilt")
		}
	}
	if want := 1 + runs/(2*size/slotsPerStep); rebuilds != want {
		t.Errorf("%d runs of one step led to %d rebuilds, want %d", runs, rebuilds, want)
	}
}

func TestALongRunEvictsWhatAShortOneCannot(t *testing.T) {
	g, _ := pathGraph(inOrder(4000))
	program := &Program{Buckets: UnmarkedOut, Unread: UnmarkedIn}
	mustRun(t, g, program, func() {})
	g.Keep(UnmarkedIn)
	mustRun(t, g, program, func() {
		for !g.Fusible(UnmarkedOut, UnmarkedOut) && g.Steps() < 4000 {
			g.Step()
		}
	})
	if steps := g.Steps(); steps != 8000/slotsPerStep {
		t.Errorf("fusing had to wait for %d steps", steps)
	}
}

func TestAnEmptyBucketHasNoColumn(t *testing.T) {
	g, nodes := pathGraph(inOrder(3))
	g.Keep(RedOut | RedLoop)
	if g.heads[Red][out] != nil || g.FirstOut(nodes[0], Red) != 0 {
		t.Fatal("an empty bucket has a column, or an edge")
	}
	e := g.FirstOut(nodes[0], Unmarked)
	if g.SetEdgeMark(e, Red); g.FirstOut(nodes[0], Red) != e || g.heads[Red][loop] != nil {
		t.Error("the first edge did not bring just its own bucket's column")
	}
}

func TestARunCannotRebuildWhatItHasEvicted(t *testing.T) {
	for name, read := range map[string]func(*Graph[int]){
		"bucket": func(g *Graph[int]) { g.Keep(UnmarkedIn) },
		"ring":   func(g *Graph[int]) { g.KeepNodes(Grey) },
	} {
		g, _ := pathGraph(inOrder(3))
		mustRun(t, g, &Program{Unread: UnmarkedIn | GreyNodes}, func() {
			defer func() {
				if recover() == nil {
					t.Errorf("a %s was rebuilt during the run", name)
				}
			}()
			read(g)
		})
		read(g)
	}
}

func TestAMarkThatAFusedLoopHasChangedIsCountedAgain(t *testing.T) {
	g, nodes := pathGraph(inOrder(80))
	g.AddEdge(nodes[0], nodes[0], Red)
	mustRun(t, g, &Program{}, func() {
		if g.Fusible(0, RedOut); !g.MayHave(Red) || !g.Lacks(Red) {
			t.Error("the first recount did not find that only a loop is red")
		}
		if g.Fusible(0, RedOut); g.Lacks(Red) {
			t.Error("a second recount was free")
		}
		for range 160 / slotsPerStep {
			g.Step()
		}
		if !g.Lacks(Red) {
			t.Error("steps did not pay for a second recount")
		}
	})
}

// Out and in buckets of one mark share their edges.
func TestConcurrentReadersOfTheTwoSides(t *testing.T) {
	g, nodes := pathGraph(inOrder(3))
	e := g.AddEdge(nodes[0], nodes[1], Green)
	g.Keep(GreenOut)
	var readers sync.WaitGroup
	readers.Go(func() { g.Keep(GreenIn) })
	if next := g.Next(e, nodes[0], GreenOut); next != 0 {
		t.Errorf("edge %d follows the only one", next)
	}
	readers.Wait()
}
