package layout

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
)

func graphOf(nodes int, label Size, arcs ...[2]int) Graph {
	var g Graph
	for range nodes {
		g.Nodes = append(g.Nodes, Node{Size: Size{34, 34}, Caption: Size{12, 11}, Layers: AllLayers})
	}
	for _, arc := range arcs {
		g.Edges = append(g.Edges, Edge{From: arc[0], To: arc[1], Label: label, Layers: AllLayers})
	}
	return g
}

func randomGraph(random *rand.Rand, nodes, edges int) Graph {
	g := graphOf(nodes, Size{})
	for n := range g.Nodes {
		if random.IntN(4) == 0 {
			g.Nodes[n].Size = Size{34 + 180*random.Float64(), 34 + 50*random.Float64()}
		}
	}
	for range edges {
		g.Edges = append(g.Edges, Edge{From: random.IntN(nodes), To: random.IntN(nodes), Label: Size{float64(8 * random.IntN(4)), 15}, Layers: AllLayers})
	}
	return g
}

func gridArcs(width, height int) (arcs [][2]int) {
	for n := range width * height {
		if n%width < width-1 {
			arcs = append(arcs, [2]int{n, n + 1})
		}
		if n+width < width*height {
			arcs = append(arcs, [2]int{n, n + width})
		}
	}
	return arcs
}

func TestDrawingsAreSound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 120 {
		nodes, lay := 1+random.IntN(40), Free
		if round%3 == 0 {
			nodes, lay = 1+random.IntN(5), Grid
		}
		g := randomGraph(random, nodes, random.IntN(2*nodes+1))
		d := lay(g)
		if round%10 == 0 && !reflect.DeepEqual(d, lay(g)) {
			t.Fatalf("round %d: two layouts of one graph differ", round)
		}
		for n, place := range d.Places {
			if d.Bounds.Grown(0.01).union(place.Box) != d.Bounds.Grown(0.01) {
				t.Fatalf("round %d: node %d at %v is outside %v", round, n, place.Box, d.Bounds)
			}
			for m, other := range d.Places[:n] {
				if place.Box.Grown(clearance - 2).Overlaps(other.Box) {
					t.Fatalf("round %d: nodes %d and %d are too close: %v, %v", round, m, n, other.Box, place.Box)
				}
			}
		}
		for i, e := range g.Edges {
			curve := d.Routes[i].Curve
			from, to := d.Places[e.From].Box.distance(curve[0]), d.Places[e.To].Box.distance(curve[3])
			if !(math.Abs(from) < 0.5 && math.Abs(to) < 0.5) {
				t.Fatalf("round %d: edge %d ends %v and %v from its nodes", round, i, from, to)
			}
		}
	}
}

func TestPlanarGraphsHaveNoCrossings(t *testing.T) {
	var tree, cycle, path [][2]int
	for n := 1; n < 31; n++ {
		tree, path = append(tree, [2]int{(n - 1) / 2, n}), append(path, [2]int{n - 1, n})
		cycle = append(cycle, [2]int{n, n%30 + 1})
	}
	for name, g := range map[string]Graph{
		"tree": graphOf(31, Size{}, tree...), "cycle": graphOf(31, Size{}, cycle...), "path": graphOf(31, Size{}, path...),
		"small grid": graphOf(20, Size{}, gridArcs(5, 4)...), "large grid": graphOf(500, Size{}, gridArcs(25, 20)...),
	} {
		d := Free(g)
		for i, a := range d.Routes {
			for _, b := range d.Routes[:i] {
				if crosses(a.Curve[0], a.Curve[3], b.Curve[0], b.Curve[3]) {
					t.Fatalf("%s: edges cross near %v", name, a.Curve[0])
				}
			}
		}
		if size := d.Bounds.Size(); size.W > 4*size.H || size.H > 2*size.W {
			t.Errorf("%s: a drawing of %v is too thin to read", name, size)
		}
	}
}

func TestLoopsAndParallelEdgesStayApart(t *testing.T) {
	arcs := [][2]int{{0, 1}, {0, 1}, {1, 0}, {0, 1}, {1, 0}, {1, 2}, {2, 2}, {2, 2}, {2, 2}, {0, 0}}
	for _, label := range []Size{{8, 15}, {60, 15}, {190, 30}} {
		for name, lay := range map[string]func(Graph) Drawing{"Free": Free, "Grid": Grid} {
			d := lay(graphOf(3, label, arcs...))
			for i, a := range d.Routes {
				for j, b := range d.Routes[:i] {
					if a.Curve.At(0.5).Sub(b.Curve.At(0.5)).Length() < 15 || label.At(a.Label).Overlaps(label.At(b.Label)) {
						t.Errorf("%s with labels of %v: edges %d and %d collide", name, label, j, i)
					}
				}
				for n, place := range d.Places {
					if label.At(a.Label).Overlaps(place.Box) {
						t.Errorf("%s with labels of %v: node %d covers the label of edge %d", name, label, n, i)
					}
				}
			}
		}
	}
}

func TestLooseEdgeGoesRoundNodesAndMovesNone(t *testing.T) {
	g := graphOf(3, Size{}, [2]int{0, 1}, [2]int{1, 2})
	before := Free(g)
	g.Edges = append(g.Edges, Edge{From: 0, To: 2, Layers: AllLayers, Loose: true})
	after := Free(g)
	if !reflect.DeepEqual(before.Places, after.Places) {
		t.Errorf("the nodes moved from %v to %v", before.Places, after.Places)
	}
	for p := range after.Routes[2].Curve.samples(2) {
		if after.Places[1].Box.distance(p) < 3 {
			t.Fatalf("the edge runs over the middle node at %v", p)
		}
	}
}

func BenchmarkFree(b *testing.B) {
	g := randomGraph(rand.New(rand.NewPCG(1, 1)), 500, 1000)
	for b.Loop() {
		Free(g)
	}
}
