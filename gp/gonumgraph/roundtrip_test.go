package gonumgraph

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/gp2go/gp2go/gp"
)

// randomGraph has loops, parallel edges and gaps in its ids. A node's label is its id.
func randomGraph(seed uint64) *gp.Graph[float64] {
	random := rand.New(rand.NewPCG(seed, 0))
	g := gp.NewGraph[float64]()
	var nodes []gp.Node
	for id := range 8 {
		nodes = append(nodes, g.AddNode(float64(id), gp.Grey))
	}
	for range 30 {
		g.AddEdge(nodes[random.IntN(8)], nodes[random.IntN(8)], float64(1+random.IntN(9)))
	}
	g.RemoveNode(nodes[random.IntN(8)])
	return g
}

func idLabel(n graph.Node) float64 { return float64(n.ID()) }

func lineWeight(l graph.Line) float64 { return l.(graph.WeightedLine).Weight() }

// census counts the edges with each source, target and weight.
func census(g *gp.Graph[float64], undirected bool) map[[3]float64]int {
	counts := map[[3]float64]int{}
	for e := range g.Edges() {
		from, to := g.NodeLabel(g.Source(e)), g.NodeLabel(g.Target(e))
		if undirected {
			from, to = min(from, to), max(from, to)
		}
		counts[[3]float64{from, to, g.EdgeLabel(e)}]++
	}
	return counts
}

func TestRoundTripKeepsEveryEdge(t *testing.T) {
	for seed := range uint64(50) {
		g := randomGraph(seed)
		for undirected, view := range map[bool]graph.Multigraph{false: NewDirected(g, itself), true: NewUndirected(g, itself)} {
			back, nodes := FromMultigraph(view, gp.Red, idLabel, lineWeight)
			if got, want := census(back, false), census(g, undirected); !maps.Equal(got, want) {
				t.Fatalf("seed %d, undirected %t: edges are %v, want %v", seed, undirected, got, want)
			}
			for n := range g.Nodes() {
				if copied := nodes[g.NodeID(n)]; back.NodeLabel(copied) != g.NodeLabel(n) || back.NodeMark(copied) != gp.Red {
					t.Fatalf("seed %d: node %d was not copied", seed, g.NodeID(n))
				}
			}
		}
	}
}

func TestHandlesLeadBackToTheGraph(t *testing.T) {
	g := randomGraph(1)
	view := NewDirected(g, itself)
	var seen int
	for _, e := range graph.WeightedEdgesOf(view.WeightedEdges()) {
		uid, vid := e.From().ID(), e.To().ID()
		if w := g.EdgeLabel(view.EdgeHandle(uid, vid)); w != e.Weight() {
			t.Errorf("edge %v has a handle of weight %v", e, w)
		}
		for _, l := range graph.WeightedLinesOf(view.WeightedLines(uid, vid)) {
			seen++
			h := view.LineHandle(l.ID())
			if g.Source(h) != view.NodeHandle(uid) || g.Target(h) != view.NodeHandle(vid) || g.EdgeLabel(h) != l.Weight() || l.Weight() < e.Weight() {
				t.Errorf("line %v of edge %v has the wrong handle or weight", l, e)
			}
		}
	}
	if seen != g.NumEdges() {
		t.Errorf("%d lines, want %d", seen, g.NumEdges())
	}
	if g.ContainsNode(view.NodeHandle(-1)) || g.ContainsEdge(view.EdgeHandle(0, 99)) || g.ContainsEdge(view.LineHandle(-1)) || g.ContainsEdge(view.LineHandle(99)) {
		t.Error("an unknown id has a handle")
	}
}

func TestAlgorithmsAgreeWithGonumsOwnGraph(t *testing.T) {
	for seed := range uint64(50) {
		g := randomGraph(seed)
		own := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
		for n := range g.Nodes() {
			own.AddNode(simple.Node(g.NodeID(n)))
		}
		for e := range g.Edges() {
			from, to := simple.Node(g.NodeID(g.Source(e))), simple.Node(g.NodeID(g.Target(e)))
			if w, _ := own.Weight(from.ID(), to.ID()); g.EdgeLabel(e) < w {
				own.SetWeightedEdge(simple.WeightedEdge{F: from, T: to, W: g.EdgeLabel(e)})
			}
		}
		view := NewUndirected(g, itself)
		forest := func(g path.UndirectedWeightLister) float64 {
			return path.Kruskal(simple.NewWeightedUndirectedGraph(0, 0), g)
		}
		if got, want := forest(view), forest(own); got != want {
			t.Errorf("seed %d: the forest weighs %v, want %v", seed, got, want)
		}
		got, want := path.DijkstraAllPaths(view), path.DijkstraAllPaths(own)
		for u := range int64(8) {
			for v := range int64(8) {
				if got.Weight(u, v) != want.Weight(u, v) {
					t.Errorf("seed %d: %d to %d is %v, want %v", seed, u, v, got.Weight(u, v), want.Weight(u, v))
				}
			}
		}
	}
}

func TestSnapshotIsNotChangedLater(t *testing.T) {
	g := gp.NewGraph[string]()
	a, b := g.AddNode("a", gp.Grey), g.AddNode("b", gp.Grey)
	g.AddEdge(a, b, "")
	view := NewDirected(g, nil)
	g.RemoveNode(b)
	slices.Reverse(graph.NodesOf(view.Nodes()))
	if w, ok := view.Weight(0, 1); w != 1 || !ok || view.Node(1).ID() != 1 {
		t.Errorf("weight %v, %t and node %v; want 1, true and 1", w, ok, view.Node(1))
	}
}

func TestFromGonumsOwnGraphs(t *testing.T) {
	directed, undirected, lines := simple.NewDirectedGraph(), simple.NewUndirectedGraph(), multi.NewUndirectedGraph()
	for _, ends := range [][2]simple.Node{{5, -3}, {-3, 5}, {9, 5}} {
		directed.SetEdge(simple.Edge{F: ends[0], T: ends[1]})
		undirected.SetEdge(simple.Edge{F: ends[0], T: ends[1]})
		lines.SetLine(lines.NewLine(ends[0], ends[1]))
	}
	lines.SetLine(lines.NewLine(simple.Node(9), simple.Node(9)))
	expect := func(want ...[2]float64) func(*gp.Graph[float64], map[int64]gp.Node) {
		return func(g *gp.Graph[float64], _ map[int64]gp.Node) {
			var got [][2]float64
			for e := range g.Edges() {
				got = append(got, [2]float64{g.NodeLabel(g.Source(e)), g.NodeLabel(g.Target(e))})
			}
			if !slices.Equal(got, want) {
				t.Errorf("edges are %v, want %v", got, want)
			}
		}
	}
	type pair = [2]float64
	expect(pair{-3, 5}, pair{5, -3}, pair{9, 5})(FromGraph(directed, gp.Grey, idLabel, nil))
	expect(pair{-3, 5}, pair{5, 9})(FromGraph(undirected, gp.Grey, idLabel, nil))
	expect(pair{-3, 5}, pair{-3, 5}, pair{5, 9}, pair{9, 9})(FromMultigraph(lines, gp.Grey, idLabel, nil))
}

func TestTwoTypesOfLabel(t *testing.T) {
	g := gp.NewGraphOf[string, float64]()
	g.AddEdge(g.AddNode("a", gp.Unmarked), g.AddNode("b", gp.Unmarked), 2.5)
	if weight, _ := NewUndirectedOf(g, itself).Weight(1, 0); weight != 2.5 {
		t.Errorf("the weight is %v", weight)
	}
	view := NewDirectedOf(g, itself)
	name := func(n graph.Node) string { return g.NodeLabel(view.NodeHandle(n.ID())) }
	simple, _ := FromGraphOf(view, gp.Unmarked, name, func(e graph.Edge) float64 { return e.(graph.WeightedEdge).Weight() })
	multi, _ := FromMultigraphOf(view, gp.Unmarked, name, lineWeight)
	for _, back := range []*gp.GraphOf[string, float64]{simple, multi} {
		for e := range g.Edges() {
			if back.EdgeLabel(e) != 2.5 || back.NodeLabel(back.Target(e)) != "b" {
				t.Errorf("the edge has %v, and leads to %q", back.EdgeLabel(e), back.NodeLabel(back.Target(e)))
			}
		}
	}
}
