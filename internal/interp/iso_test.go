package interp_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
)

// canonical is the least description of g under any order of its nodes.
func canonical(g *interp.Graph) string {
	var all []string
	for _, order := range tuples(g.NumNodes(), g.NumNodes()) {
		if len(slices.Compact(slices.Sorted(slices.Values(order)))) != len(order) {
			continue
		}
		var items []string
		for n, node := range g.Nodes() {
			items = append(items, fmt.Sprint("node", order[n], node.Label, node.Mark, node.Root))
		}
		for _, edge := range g.Edges() {
			items = append(items, fmt.Sprint("edge", order[edge.Source], order[edge.Target], edge.Label, edge.Mark))
		}
		slices.Sort(items)
		all = append(all, fmt.Sprint(items))
	}
	return slices.Min(all)
}

func TestIsomorphicAgreesWithTryingEveryOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	label := func() interp.List {
		return []interp.List{{interp.IntAtom(0)}, {interp.StringAtom("")}, nil}[min(2, random.IntN(30))]
	}
	var graphs []*interp.Graph
	var forms []string
	for range 300 {
		g := &interp.Graph{}
		for range 4 {
			g.AddNode(interp.Node{Label: label(), Root: random.IntN(30) == 0, Mark: ir.Mark(random.IntN(31) / 30)})
		}
		for range 3 {
			g.AddEdge(interp.Edge{Source: random.IntN(4), Target: random.IntN(4), Label: label(), Mark: ir.Mark(random.IntN(31) / 30)})
		}
		graphs, forms = append(graphs, g), append(forms, canonical(g))
	}
	alike := 0
	for i, a := range graphs {
		for j, b := range graphs[:i] {
			want := forms[i] == forms[j]
			if interp.Isomorphic(a, b) != want {
				t.Fatalf("want %v for %v and %v", want, a, b)
			}
			if want {
				alike++
			}
		}
	}
	if alike < 50 {
		t.Errorf("only %d pairs are isomorphic", alike)
	}
}

// circulants has a component for each list: a size, then the distances from
// each node to those that it points at. All nodes look alike from nearby.
func circulants(seed uint64, components ...[]int) *interp.Graph {
	g, random := &interp.Graph{}, rand.New(rand.NewPCG(seed, 4))
	for _, c := range components {
		first, order := g.NumNodes(), random.Perm(c[0])
		for range order {
			g.AddNode(interp.Node{})
		}
		for _, i := range random.Perm(c[0]) {
			for _, distance := range c[1:] {
				g.AddEdge(interp.Edge{Source: first + order[i], Target: first + order[(i+distance)%c[0]]})
			}
		}
	}
	return g
}

func TestIsomorphicOnRegularGraphs(t *testing.T) {
	triangles := slices.Repeat([][]int{{3, 1}}, 40)
	for i, c := range []struct {
		a, b [][]int
		want bool
	}{
		{[][]int{{6, 1}}, [][]int{{3, 1}, {3, 1}}, false},
		{[][]int{{3, 1}, {3, 1}}, [][]int{{6, 1}}, false},
		{[][]int{{4, 1}, {3, 1}}, [][]int{{3, 1}, {4, 1}}, true},
		{triangles, append(triangles[:38:38], []int{6, 1}), false},
		{[][]int{{13, 1, 3}}, [][]int{{13, 2, 6}}, true},
		{[][]int{{13, 1, 3}}, [][]int{{13, 1, 2}}, false},
		{[][]int{{5, 1, 1}}, [][]int{{5, 1, 2}}, false},
		{[][]int{{30_000, 1}}, [][]int{{30_000, 7}}, true},
		{[][]int{{30_000, 1}}, [][]int{{30_000, 3}}, false},
	} {
		if interp.Isomorphic(circulants(1, c.a...), circulants(2, c.b...)) != c.want {
			t.Errorf("case %d: want %v", i, c.want)
		}
	}
}
