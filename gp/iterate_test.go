package gp_test

import (
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
)

// runOn runs body as a generated program would, evicting every index it can.
func runOn(t *testing.T, g *gp.Graph[int], body func()) error {
	unread := rt.AllOut | rt.AllIn | rt.UnmarkedNodes | rt.RedNodes | rt.GreenNodes | rt.BlueNodes | rt.GreyNodes
	return rt.Run(t.Context(), (*rt.Sealed[int])(g).Open(), &rt.Program{Unread: unread}, []gp.Option{}, func() bool { body(); return true })
}

// checkLoop edits the graph in a loop over items, and holds the loop to what
// the documentation of a graph promises. The model's items are in all.
func checkLoop[T comparable](t *testing.T, name string, items iter.Seq[T], all map[T]modelItem, fits func(modelItem) bool, edit func(T, func())) {
	t.Helper()
	fitsNow := func(item T) bool {
		state, ok := all[item]
		return ok && fits(state)
	}
	due, yielded := maps.Clone(all), map[T]bool{}
	prune := func() { maps.DeleteFunc(due, func(item T, _ modelItem) bool { return !fitsNow(item) }) }
	prune()
	for item := range items {
		if !fitsNow(item) || yielded[item] || len(yielded) > 1000 {
			t.Fatalf("%s: turn %d gave %v; it fits: %v; it came before: %v", name, len(yielded), item, fitsNow(item), yielded[item])
		}
		yielded[item] = true
		delete(due, item)
		edit(item, prune)
	}
	if len(due) != 0 {
		t.Fatalf("%s: skipped %v", name, due)
	}
}

// disturb makes a few random changes, or now and then runs a program.
func (m *model) disturb(t *testing.T, rng *rand.Rand, changed func()) {
	if rng.IntN(8) == 0 {
		inside := (*rt.Sealed[int])(m.Graph).Open()
		if err := runOn(t, m.Graph, func() {
			for range 200 {
				inside.Step()
			}
		}); err != nil {
			t.Fatal(err)
		}
	}
	for range rng.IntN(12) {
		m.change(rng)
		changed()
	}
}

func TestLoopsMayDoAnything(t *testing.T) {
	for seed := range uint64(150) {
		rng := rand.New(rand.NewPCG(seed, 1))
		m := randomModel(seed, 20+int(seed)*2, func(*model, int) {})
		nodeMark, edgeMark := pick(rng, nodeMarks), edgeMarks[seed%2]
		calm := 1 + rng.IntN(8) // one turn in so many changes other items
		var hub gp.Node
		addEdge := func() {
			ends := [2]gp.Node{hub, hub}
			ends[rng.IntN(2)] = pick(rng, append(slices.Collect(m.Nodes()), hub, hub, hub))
			e := m.AddEdge(ends[0], ends[1], 0)
			m.SetEdgeMark(e, edgeMark)
			m.edges[e], m.oldEdges = modelItem{mark: edgeMark, source: ends[0], target: ends[1]}, append(m.oldEdges, e)
		}
		addNode := func() gp.Node {
			n := m.AddNode(0, nodeMark)
			m.nodes[n], m.oldNodes = modelItem{mark: nodeMark}, append(m.oldNodes, n)
			return n
		}
		editNode := func(n gp.Node, changed func()) {
			m.SetRoot(n, !m.IsRoot(n))
			m.SetRoot(n, !m.IsRoot(n))
			if rng.IntN(2) == 0 {
				addNode()
			}
			if rng.IntN(calm) == 0 {
				m.disturb(t, rng, changed)
			}
		}
		editEdge := func(e gp.Edge, changed func()) {
			m.SetEdgeMark(e, gp.Dashed)
			m.SetEdgeMark(e, m.edges[e].mark)
			if rng.IntN(calm) != 0 {
				return
			}
			if rng.IntN(20) == 0 { // another node takes the hub's slot, and its edges theirs
				m.RemoveNode(hub)
				delete(m.nodes, hub)
				maps.DeleteFunc(m.edges, func(_ gp.Edge, e modelItem) bool { return e.source == hub || e.target == hub })
				changed()
				hub = addNode()
			}
			m.disturb(t, rng, changed)
			for m.ContainsNode(hub) && rng.IntN(3) != 0 {
				addEdge()
			}
		}
		always := func(modelItem) bool { return true }
		checkLoop(t, "NodesMarked", m.NodesMarked(nodeMark), m.nodes, func(n modelItem) bool { return n.mark == nodeMark }, editNode)
		checkLoop(t, "Roots", m.Roots(), m.nodes, func(n modelItem) bool { return n.root }, editNode)
		for _, name := range []string{"Out", "In", "OutMarked", "InMarked"} {
			hub = addNode()
			for range rng.IntN(50) {
				addEdge()
			}
			n := hub
			edges := map[string]iter.Seq[gp.Edge]{"Out": m.Out(n), "In": m.In(n), "OutMarked": m.OutMarked(n, edgeMark), "InMarked": m.InMarked(n, edgeMark)}
			checkLoop(t, name, edges[name], m.edges, func(e modelItem) bool {
				end := map[bool]gp.Node{true: e.source, false: e.target}[strings.HasPrefix(name, "Out")]
				return end == n && (e.mark == edgeMark || !strings.HasSuffix(name, "Marked"))
			}, editEdge)
		}
		if seed%10 == 0 {
			checkLoop(t, "Nodes", m.Nodes(), m.nodes, always, editNode)
			checkLoop(t, "Edges", m.Edges(), m.edges, always, editEdge)
			m.check(t, m.Graph, 0)
		}
	}
}

func TestReadingLoopsAllocateNothing(t *testing.T) {
	g := gp.NewGraph[int]()
	hub := g.AddNode(0, gp.Grey)
	for i := range 1000 {
		n := g.AddNode(0, gp.Grey)
		g.SetRoot(n, i%10 == 0)
		g.AddEdge(hub, n, 0)
	}
	items := 0
	allocations := testing.AllocsPerRun(100, func() {
		items = 0
		for n := range g.NodesMarked(gp.Grey) {
			for range g.Out(n) {
				items++
			}
			for range g.OutMarked(n, gp.Unmarked) {
				items++
			}
		}
		for range g.Roots() {
			items++
		}
	})
	// The race detector makes a pool forget at random.
	if allocations > 20 || items != 2100 {
		t.Errorf("%v allocations for %d items", allocations, items)
	}
}

func TestARuleFunctionCannotChangeTheGraph(t *testing.T) {
	m := randomModel(3, 100, func(*model, int) {})
	n, e := slices.Collect(m.Nodes())[0], slices.Collect(m.Edges())[0]
	for i, change := range []func(){
		func() { m.AddNode(0, gp.Red) }, func() { m.AddEdge(n, n, 0) }, func() { m.Grow(1000, 1000) },
		func() { m.RemoveNode(n) }, func() { m.RemoveEdge(e) }, func() { m.SetRoot(n, true) },
		func() { m.SetNodeLabel(n, 1) }, func() { m.SetEdgeLabel(e, 1) },
		func() { m.SetNodeMark(n, gp.Blue) }, func() { m.SetEdgeMark(e, gp.Blue) },
	} {
		func() {
			defer func() {
				if message, _ := recover().(string); !strings.Contains(message, "a function that a rule calls must not change the graph") {
					t.Errorf("change %d gave the message %q", i, message)
				}
			}()
			_ = runOn(t, m.Graph, change)
		}()
		m.check(t, m.Graph, i%5)
	}
	m.AddNode(0, gp.Red) // the runs are over
}

func TestARuleFunctionMayListNodesWithoutIndexingThem(t *testing.T) {
	m := randomModel(4, 200, func(*model, int) {})
	want := where(slices.Collect(m.Nodes()), func(n gp.Node) bool { return m.nodes[n].mark == gp.Red })
	_ = runOn(t, m.Graph, func() {
		got := slices.Collect(m.NodesMarked(gp.Red))
		if len(want) == 0 || !sameSet(got, want) || !(*rt.Sealed[int])(m.Graph).Open().Unsearched(rt.RedNodes) {
			t.Errorf("got %v, want %v and no ring", got, want)
		}
	})
}
