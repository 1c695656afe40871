package depot

import (
	"iter"
	"maps"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/testkit/released/testdata/app/blind"
	"github.com/gp2go/gp2go/internal/testkit/released/testdata/app/tasks"
)

// yard has an order for each crate. Every other crate is on the one shelf, which is a
// hub, and every two have the same serial number.
type yard struct {
	*gp.GraphOf[Thing, Link]
	shelf  gp.Node
	crates []gp.Node
}

func newYard(crates int) yard {
	y := yard{GraphOf: gp.NewGraphOf[Thing, Link]()}
	y.shelf = y.AddNode(Thing{Sort: Shelf}, gp.Unmarked)
	for i := range crates {
		crate := y.AddNode(Thing{Crate, i / 2}, gp.Unmarked)
		y.AddEdge(y.AddNode(Thing{Sort: Order}, gp.Unmarked), crate, Wants)
		if y.crates = append(y.crates, crate); i%2 == 0 {
			y.AddEdge(crate, y.shelf, On)
		}
	}
	return y
}

func count[M any](matches iter.Seq[M]) (n int) {
	for range matches {
		n++
	}
	return n
}

func (y yard) counts() [4]int {
	return [4]int{count(Loose(y.GraphOf)), count(Ready(y.GraphOf)), count(Twins(y.GraphOf)), count(Stock(y.GraphOf, y.shelf))}
}

func TestQueriesAllocateNothingForAMatch(t *testing.T) {
	allocations := func(crates int) float64 {
		y := newYard(crates)
		return testing.AllocsPerRun(3, func() {
			if half := crates / 2; y.counts() != [4]int{half, half, half, half} {
				t.Errorf("%d crates give %v", crates, y.counts())
			}
		})
	}
	if few, many := allocations(200), allocations(4000); many > few+4 {
		t.Errorf("400 matches take %v allocations, and 8,000 take %v", few, many)
	}
}

// The goroutines meet on a new graph, so they race to build what the queries read,
// and then after edits, so they race to catch up.
func TestConcurrentQueries(t *testing.T) {
	y := newYard(600)
	var lives [3]*gp.Live[LooseMatch]
	for round := range 6 {
		want := yard{y.Clone(), y.shelf, nil}.counts()
		var group sync.WaitGroup
		for i := range lives {
			group.Go(func() {
				if lives[i] == nil {
					lives[i] = LooseLive(y.GraphOf)
				}
				twins := TwinsLive(y.GraphOf)
				defer twins.Close()
				if got := y.counts(); got != want || lives[i].Len() != want[0] || twins.Len() != want[2] {
					t.Errorf("round %d: got %v, %d and %d, want %v", round, got, lives[i].Len(), twins.Len(), want)
				}
			})
			if round > 0 {
				group.Go(func() {
					if lives[0].Changes(); len(lives[0].Matches()) != want[0] {
						t.Errorf("round %d: a shared live query is wrong", round)
					}
				})
			}
		}
		group.Wait()
		for _, crate := range y.crates[40*round:][:1+7*round] {
			y.AddEdge(crate, y.shelf, On)
			y.SetNodeLabel(crate, Thing{Crate, round})
		}
	}
}

func TestTheWorkOfAnEditDoesNotGrowWithTheGraph(t *testing.T) {
	work := func(crates int) int64 {
		y := newYard(crates)
		loose, ready, twins := LooseLive(y.GraphOf), ReadyLive(y.GraphOf), TwinsLive(y.GraphOf)
		defer ShelveLive(y.GraphOf)()
		var before int64
		for i := range 30 {
			if i == 10 { // by now the first run's changes have been read
				before = Looks.Load()
			}
			crate := y.AddNode(Thing{Crate, i}, gp.Unmarked)
			y.AddEdge(y.AddNode(Thing{Sort: Order}, gp.Unmarked), crate, Wants)
			y.AddEdge(y.crates[i], y.shelf, On)
			y.RemoveNode(y.crates[50+i])
			if i > 0 && loose.Len() != 1 {
				t.Fatalf("%d crates are loose, not just the new one", loose.Len())
			}
			if err := Shelve(y.GraphOf); err != nil || loose.Len() != 0 || ready.Len() < crates-30 || twins.Len() < crates/2-30 {
				t.Fatalf("got %v, with %d loose, %d ready and %d twins", err, loose.Len(), ready.Len(), twins.Len())
			}
		}
		return Looks.Load() - before
	}
	if small, large := work(200), work(20_000); small == 0 || large > small*5/4 {
		t.Errorf("the same edits take %d looks among 200 crates, and %d among 20,000", small, large)
	}
}

// followers counts those of the graph's journal.
func followers(y yard) int {
	for v := reflect.ValueOf(y.GraphOf).Elem(); ; v = v.Field(0) {
		if journal := v.FieldByName("journal"); journal.IsValid() {
			return journal.FieldByName("followers").Len()
		}
	}
}

func heap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestClosingGivesBackMemory(t *testing.T) {
	y := newYard(40_000)
	edges := count(Pairs(y.GraphOf)) // the graph keeps the buckets that this builds
	before := heap()
	pairs := PairsLive(y.GraphOf)
	for _, crate := range y.crates[:5000] {
		y.SetNodeLabel(crate, Thing{})
	}
	held := heap() - before
	if pairs.Len() != edges || followers(y) != 1 || held < int64(16*edges) {
		t.Fatalf("%d of %d matches take %d bytes, with %d followers", pairs.Len(), edges, held, followers(y))
	}
	pairs.Close()
	if left := heap() - before; left > held/100 || followers(y) != 0 {
		t.Errorf("%d of %d bytes are left, and %d followers", left, held, followers(y))
	}
	runtime.KeepAlive(pairs)
}

func TestStoppingLeavesTheGraphUnfollowed(t *testing.T) {
	y := newYard(1000)
	stop := ShelveLive(y.GraphOf)
	if err := Shelve(y.GraphOf); err != nil {
		t.Fatal(err)
	}
	indices := followers(y) - 1 // and the worklist
	if stop(); followers(y) != indices {
		t.Errorf("%d followers are left, and not the %d indices", followers(y), indices)
	}
	for i := range 4 * y.NumNodes() { // an index that no one uses is given up
		y.SetNodeLabel(y.shelf, Thing{Shelf, i})
	}
	if followers(y) != 0 {
		t.Errorf("%d indices still follow the graph", followers(y))
	}
}

func setOf[M comparable](matches iter.Seq[M]) map[M]bool {
	set := map[M]bool{}
	for m := range matches {
		set[m] = true
	}
	return set
}

func TestReleasedCodeLeavesNothingStale(t *testing.T) {
	random, changes := rand.New(rand.NewPCG(1, 1)), 0
	for range 20 {
		g := gp.NewGraph[tasks.Task]()
		var nodes []gp.Node
		for i := range 40 {
			if nodes = append(nodes, g.AddNode(tasks.Task{Days: 1 + random.IntN(3)}, gp.Unmarked)); i > 0 {
				g.AddEdge(nodes[max(0, i-1-random.IntN(2))], nodes[i], tasks.Task{})
			}
		}
		handovers, frontier := HandoversLive(g), FrontierLive(g)
		for range 12 {
			for _, n := range nodes {
				g.SetRoot(n, false)
			}
			n := nodes[random.IntN(len(nodes))]
			g.SetNodeLabel(n, tasks.Task{Start: random.IntN(50), Days: 1})
			g.SetNodeMark(n, gp.Mark(random.IntN(2))*gp.Grey)
			run := random.IntN(4)
			g.SetRoot(n, run == 0)
			handovers.Changes()
			frontier.Changes()
			_ = []func(*gp.Graph[tasks.Task]) error{tasks.Chain, tasks.Schedule, blind.IsDAG[tasks.Task], blind.Tidy[tasks.Task]}[run](g) // it may fail
			come, gone := handovers.Changes()
			changes += len(come) + len(gone)
			want := setOf(Handovers(g.Clone()))
			if !maps.Equal(setOf(slices.Values(handovers.Matches())), want) || !maps.Equal(setOf(Handovers(g)), want) ||
				!maps.Equal(setOf(slices.Values(frontier.Matches())), setOf(Frontier(g.Clone()))) {
				t.Fatalf("a live query or an index is stale after program %d", run)
			}
			nodes = slices.Collect(g.Nodes())
		}
	}
	if changes < 100 {
		t.Errorf("the programs changed only %d matches", changes)
	}
}
