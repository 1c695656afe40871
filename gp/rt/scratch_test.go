package rt

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
)

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// hubGraph is a path, whose first few nodes also have many edges out.
func hubGraph(size, hubs int) (*Graph[int], []Node) {
	g, nodes := pathGraph(inOrder(size))
	for i := range hubs * 2 * fewEdges {
		g.AddEdge(nodes[i%hubs], nodes[hubs+i%(size-hubs)], Unmarked)
	}
	return g, nodes
}

func manyRules(rules int) *Program {
	watch := Watch{Sweep: Grey, Places: []Place{NodePlace, NodePlace, EdgePlace}}
	return &Program{Buckets: UnmarkedOut, Watches: slices.Repeat([]Watch{watch}, rules)}
}

func scanToTheEnd(g *Graph[int], site int, n Node) {
	scan := g.Scan(site, n, UnmarkedOut)
	for e := g.FirstOut(n, Unmarked); e != 0; e = scan.Pass(e, g.NextOut(e)) {
	}
}

func TestMemoryDoesNotGoWithRulesTimesNodes(t *testing.T) {
	const size, hubs, rules = 20_000, 20, 200
	empty := liveHeap()
	g, nodes := hubGraph(size, hubs)
	before := liveHeap()
	graph := before - empty
	mustRun(t, g, manyRules(rules), func() {
		for rule := range rules {
			w := g.Worklist(rule)
			for ; w.Ready(); w.Drop() {
			}
			for _, hub := range nodes[:hubs] {
				scanToTheEnd(g, rule, hub)
			}
			w.AddNode(1, nodes[size-1])
			w.AddEdge(2, size)
		}
		if during := liveHeap() - before; during > 2*graph {
			t.Errorf("the run holds %d bytes beside a graph of %d", during, graph)
		}
		g.NewList().Int(1).Span(ListOf(make([]Atom, size)).All())
		for g.Trail(Red); len(g.trail.steps) < size; g.Trail(Red) {
			g.PutTrailDepth(uint32(len(g.trail.steps)))
		}
		g.PutTrailDepth(0)
	})
	after := liveHeap()
	if after-before > graph/5 {
		t.Errorf("the run leaves %d bytes beside a graph of %d", after-before, graph)
	}
	clone := new(Graph[int])
	g.CloneInto(clone)
	if cloned := liveHeap() - after; cloned > graph {
		t.Errorf("the clone takes %d bytes, and the graph took %d", cloned, graph)
	}
	runtime.KeepAlive([]any{g, clone, nodes})
}

func TestASmallRunOnALargeGraphAllocatesLittle(t *testing.T) {
	const runs = 50
	g, nodes := hubGraph(1<<17, 1)
	program, last := manyRules(3), nodes[len(nodes)-1]
	run := func() {
		err := Run(t.Context(), g, program, []func(*Settings){}, func() bool {
			w := g.Worklist(0)
			w.Exhaust()
			w.AddNode(1, last)
			w.AddEdge(2, g.FirstIn(last, Unmarked))
			scanToTheEnd(g, 0, nodes[0])
			g.Trail(Red)
			return g.Worklist(1).Ready()
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	run()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range runs {
		run()
	}
	runtime.ReadMemStats(&after)
	if bytes := (after.TotalAlloc - before.TotalAlloc) / runs; bytes > smallScratch {
		t.Errorf("a run allocates %d bytes", bytes)
	}
}

// The lists move between maps and bitmaps as they grow, drain and meet the budget.
func TestAWorklistIsAQueueWithoutRepeats(t *testing.T) {
	const size, rules = 30_000, 100
	random := rand.New(rand.NewPCG(1, 2))
	g, nodes := pathGraph(inOrder(size))
	for range 2 {
		mustRun(t, g, manyRules(rules), func() {
			want, overBudget := make([][]Seed, rules), false
			for range 4000 {
				rule := random.IntN(rules)
				w := g.Worklist(rule)
				w.Exhaust()
				for range random.IntN(1 << random.IntN(8)) {
					seed := Seed{uint32(nodes[random.IntN(100)*random.IntN(size/100)]), random.Uint32N(2)}
					if w.AddNode(seed.Place(), seed.Node()); !slices.Contains(want[rule], seed) {
						want[rule] = append(want[rule], seed)
					}
				}
				overBudget = overBudget || g.overBitmapBudget()
				for drops := random.IntN(50); drops > 0 && w.Ready(); drops-- {
					if len(want[rule]) == 0 || w.Front() != want[rule][0] {
						t.Fatalf("the front is %v, want the first of %v", w.Front(), want[rule])
					}
					w.Drop()
					want[rule] = want[rule][1:]
				}
				if pending := len(w.seeds) - w.front; pending != len(want[rule]) {
					t.Fatalf("%d seeds are pending, want %d", pending, len(want[rule]))
				}
			}
			if !overBudget {
				t.Error("the lists never met their budget")
			}
		})
	}
}
