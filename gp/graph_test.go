package gp_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
)

var (
	nodeMarks = []gp.Mark{gp.Unmarked, gp.Red, gp.Green, gp.Blue, gp.Grey}
	edgeMarks = []gp.Mark{gp.Unmarked, gp.Red, gp.Green, gp.Blue, gp.Dashed}
)

type modelItem struct {
	label          int
	mark           gp.Mark
	root           bool
	source, target gp.Node
}

// model is a graph beside the obvious account of it.
type model struct {
	*gp.Graph[int]
	nodes    map[gp.Node]modelItem
	edges    map[gp.Edge]modelItem
	oldNodes []gp.Node // removed or not
	oldEdges []gp.Edge
}

func pick[T any](rng *rand.Rand, from []T) T { return from[rng.IntN(len(from))] }

func (m *model) change(rng *rand.Rand) {
	if len(m.nodes) == 0 || rng.IntN(6) == 0 {
		item := modelItem{label: rng.IntN(2) * rng.Int(), mark: pick(rng, nodeMarks)}
		n := m.AddNode(item.label, item.mark)
		m.nodes[n], m.oldNodes = item, append(m.oldNodes, n)
		return
	}
	live := slices.Collect(m.Nodes())
	n := pick(rng, live)
	node := m.nodes[n]
	switch rng.IntN(9) {
	case 0:
		n = pick(rng, m.oldNodes)
		m.RemoveNode(n)
		delete(m.nodes, n)
		maps.DeleteFunc(m.edges, func(_ gp.Edge, e modelItem) bool { return e.source == n || e.target == n })
	case 1, 2:
		node.mark, node.root, node.label = pick(rng, nodeMarks), rng.IntN(2) == 0, rng.Int()
		m.SetNodeMark(n, node.mark)
		m.SetRoot(n, node.root)
		m.SetNodeLabel(n, node.label)
		m.nodes[n] = node
	case 3, 4, 5:
		item := modelItem{label: rng.IntN(2) * rng.Int(), source: n, target: pick(rng, live[:min(len(live), 4)])}
		e := m.AddEdge(item.source, item.target, item.label)
		m.edges[e], m.oldEdges = item, append(m.oldEdges, e)
	default:
		m.changeEdge(rng)
	}
}

func (m *model) changeEdge(rng *rand.Rand) {
	if len(m.oldEdges) == 0 {
		return
	}
	e := pick(rng, m.oldEdges)
	edge, ok := m.edges[e]
	if !ok || rng.IntN(4) == 0 {
		m.RemoveEdge(e)
		delete(m.edges, e)
		return
	}
	edge.mark, edge.label = pick(rng, edgeMarks), rng.Int()
	m.SetEdgeMark(e, edge.mark)
	m.SetEdgeLabel(e, edge.label)
	m.edges[e] = edge
}

func where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

func sameSet[T comparable](a, b []T) bool {
	return len(a) == len(b) && !slices.ContainsFunc(b, func(item T) bool { return !slices.Contains(a, item) })
}

func (m *model) check(t *testing.T, g *gp.Graph[int], mark int) {
	t.Helper()
	if err := (*rt.Sealed[int])(g).Open().Verify(); err != nil {
		t.Fatal(err)
	}
	nodes, edges := slices.Collect(g.Nodes()), slices.Collect(g.Edges())
	roots := where(nodes, func(n gp.Node) bool { return m.nodes[n].root })
	if !sameSet(nodes, where(m.oldNodes, g.ContainsNode)) || !sameSet(edges, where(m.oldEdges, g.ContainsEdge)) ||
		len(nodes) != len(m.nodes) || len(edges) != len(m.edges) || g.NumNodes() != len(nodes) || g.NumEdges() != len(edges) ||
		!slices.Equal(slices.Collect(g.Roots()), roots) || g.NumRoots() != len(roots) ||
		!sameSet(slices.Collect(g.NodesMarked(nodeMarks[mark])), where(nodes, func(n gp.Node) bool { return m.nodes[n].mark == nodeMarks[mark] })) {
		t.Fatal("the lists of items differ from the model's")
	}
	for _, e := range edges {
		if got := (modelItem{g.EdgeLabel(e), g.EdgeMark(e), false, g.Source(e), g.Target(e)}); got != m.edges[e] {
			t.Fatalf("edge %v: got %v, want %v", e, got, m.edges[e])
		}
	}
	marked := func(e gp.Edge) bool { return m.edges[e].mark == edgeMarks[mark] }
	for _, n := range nodes {
		if got := (modelItem{label: g.NodeLabel(n), mark: g.NodeMark(n), root: g.IsRoot(n)}); got != m.nodes[n] {
			t.Fatalf("node %v: got %v, want %v", n, got, m.nodes[n])
		}
		out := where(edges, func(e gp.Edge) bool { return m.edges[e].source == n })
		in := where(edges, func(e gp.Edge) bool { return m.edges[e].target == n })
		if !sameSet(slices.Collect(g.OutMarked(n, edgeMarks[mark])), where(out, marked)) ||
			!sameSet(slices.Collect(g.InMarked(n, edgeMarks[mark])), where(in, marked)) ||
			!slices.Equal(slices.Collect(g.Out(n)), out) || !slices.Equal(slices.Collect(g.In(n)), in) ||
			g.OutDegree(n) != len(out) || g.InDegree(n) != len(in) {
			t.Fatalf("node %v: its edges differ from the model's", n)
		}
	}
}

func randomModel(seed uint64, changes int, each func(*model, int)) *model {
	rng := rand.New(rand.NewPCG(seed, 0))
	m := &model{Graph: new(gp.Graph[int]), nodes: map[gp.Node]modelItem{}, edges: map[gp.Edge]modelItem{}}
	for i := range changes {
		each(m, i)
		m.change(rng)
	}
	return m
}

func TestGraphAgreesWithAModel(t *testing.T) {
	for seed := range uint64(20) {
		randomModel(seed, 600, func(m *model, i int) {
			// Checking builds columns, so some graphs are left long without.
			if i%(1+int(seed)*7) == 0 {
				m.check(t, m.Clone(), i%5)
			}
			if i%(20+int(seed)*25) == 0 {
				m.check(t, m.Graph, i%5)
			}
		})
	}
}

func TestConcurrentReaders(t *testing.T) {
	m := randomModel(1, 500, func(*model, int) {})
	var wg sync.WaitGroup
	for mark := range 5 {
		wg.Go(func() {
			ends := 0
			for n := range m.NodesMarked(nodeMarks[mark]) {
				ends += len(slices.Collect(m.InMarked(n, edgeMarks[mark])))
			}
			for n := range m.Clone().Nodes() {
				ends += len(slices.Collect(m.Out(n)))
			}
			if ends < len(m.edges) {
				t.Errorf("saw %d edges of %d", ends, len(m.edges))
			}
		})
	}
	wg.Wait()
	m.check(t, m.Graph, 0)
}

func TestStaleHandlesChangeNothing(t *testing.T) {
	m := randomModel(2, 50, func(*model, int) {})
	live := m.AddNode(1, gp.Red)
	n := m.AddNode(2, gp.Red)
	e := m.AddEdge(n, live, 3)
	m.RemoveNode(n)
	heir := m.AddNode(4, gp.Blue) // takes the slot
	heirEdge := m.AddEdge(heir, live, 5)
	m.nodes[live], m.nodes[heir] = modelItem{label: 1, mark: gp.Red}, modelItem{label: 4, mark: gp.Blue}
	m.edges[heirEdge] = modelItem{label: 5, source: heir, target: live}
	m.oldNodes, m.oldEdges = append(m.oldNodes, live, n, heir), append(m.oldEdges, e, heirEdge)

	for i, misuse := range []func(){
		func() { m.AddEdge(live, n, 0) }, func() { m.AddEdge(gp.Node{}, live, 0) },
		func() { m.SetNodeMark(n, gp.Green) }, func() { m.SetNodeLabel(n, 0) }, func() { m.SetRoot(n, true) },
		func() { m.SetEdgeMark(e, gp.Red) }, func() { m.SetEdgeLabel(e, 0) }, func() { m.Source(e) },
		func() { _ = slices.Collect(m.Out(n)) }, func() { m.InDegree(n) },
		func() { m.SetNodeMark(live, gp.Dashed) }, func() { m.SetEdgeMark(heirEdge, gp.Grey) }, func() { m.AddNode(0, 9) },
	} {
		func() {
			defer func() {
				if _, ok := recover().(string); !ok {
					t.Errorf("misuse %d gave no message", i)
				}
			}()
			misuse()
		}()
	}
	m.RemoveNode(n)
	m.RemoveEdge(e)
	m.check(t, m.Graph, 0)
}

func TestLoopsMayChangeTheirItem(t *testing.T) {
	g := gp.NewGraph[int]()
	hub := g.AddNode(0, gp.Unmarked)
	for range 40 {
		g.AddEdge(hub, g.AddNode(0, gp.Grey), 0)
	}
	for e := range g.OutMarked(hub, gp.Unmarked) {
		g.SetEdgeMark(e, gp.Red)
		g.SetEdgeLabel(e, g.EdgeLabel(e)+1)
	}
	for e := range g.Out(hub) {
		g.SetEdgeMark(e, gp.Blue)
		g.SetEdgeLabel(e, g.EdgeLabel(e)+1)
	}
	for e := range g.Edges() {
		if g.EdgeLabel(e) != 2 {
			t.Fatalf("an edge was visited %d times in two loops", g.EdgeLabel(e))
		}
	}
	for n := range g.NodesMarked(gp.Grey) {
		g.RemoveNode(n)
	}
	if g.NumNodes() != 1 || g.NumEdges() != 0 {
		t.Errorf("%d nodes and %d edges are left", g.NumNodes(), g.NumEdges())
	}
}

func TestNodesAndEdgesHaveTheirOwnLabelTypes(t *testing.T) {
	g := gp.NewGraphOf[string, float64]()
	a := g.AddNode("a", gp.Unmarked)
	e := g.AddEdge(a, a, 1.5)
	inside := (*rt.SealedOf[string, float64])(g).Open()
	n, _ := inside.NodeRange()
	loop, _ := inside.EdgeRange()
	err := rt.Run(t.Context(), inside, &rt.Program{}, []gp.Option{gp.AllOrNothing()}, func() bool {
		inside.SetNodeLabel(n, "b")
		scope := inside.Begin()
		inside.SetEdgeLabel(loop, 2)
		inside.SetNodeLabel(n, "c")
		inside.SetEdgeLabel(loop, 3)
		inside.SetNodeLabel(n, "d")
		inside.Rollback(scope)
		if g.NodeLabel(a) != "b" || g.EdgeLabel(e) != 1.5 {
			t.Errorf("a rollback left %q and %v", g.NodeLabel(a), g.EdgeLabel(e))
		}
		inside.SetEdgeLabel(loop, 4)
		return false
	})
	if c := g.Clone(); err == nil || c.NodeLabel(a) != "a" || c.EdgeLabel(e) != 1.5 {
		t.Errorf("the run gave %v, and left %q and %v", err, c.NodeLabel(a), c.EdgeLabel(e))
	}
}
