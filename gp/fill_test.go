package gp_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
)

func ExampleNewGraphFunc() {
	towns, roads := []string{"York", "Leeds", "Hull"}, [][3]int{{0, 1, 24}, {0, 2, 38}}
	g := gp.NewGraphFunc(len(towns), len(roads),
		func(i int) (string, gp.Mark) { return towns[i], gp.Unmarked },
		func(i int) (source, target, miles int) { return roads[i][0], roads[i][1], roads[i][2] })
	for e := range g.Edges() {
		fmt.Println(g.NodeLabel(g.Source(e)), g.NodeLabel(g.Target(e)), g.EdgeLabel(e))
	}
	// Output:
	// York Leeds 24
	// York Hull 38
}

func TestNewGraphFuncIsAsIfAddedInTurn(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for nodes := range 30 {
		want, marks, ends := gp.NewGraph[int](), make([]gp.Mark, nodes), make([][2]int, random.IntN(1+5*nodes))
		var handles []gp.Node
		for i := range marks {
			marks[i] = gp.Mark(random.IntN(5))
			handles = append(handles, want.AddNode(i/2, marks[i]))
		}
		for i := range ends {
			ends[i] = [2]int{random.IntN(nodes), random.IntN(nodes)}
			want.AddEdge(handles[ends[i][0]], handles[ends[i][1]], i/2)
		}
		got := gp.NewGraphFunc(nodes, len(ends),
			func(i int) (int, gp.Mark) { return i / 2, marks[i] },
			func(i int) (int, int, int) { return ends[i][0], ends[i][1], i / 2 })
		describe := func(g *gp.Graph[int]) (lines []string) {
			for n := range g.Nodes() {
				lines = append(lines, fmt.Sprint(n, g.NodeLabel(n), g.NodeMark(n), slices.Collect(g.Out(n)), slices.Collect(g.In(n))))
			}
			for e := range g.Edges() {
				lines = append(lines, fmt.Sprint(e, g.EdgeLabel(e), g.EdgeMark(e), g.Source(e), g.Target(e)))
			}
			return lines
		}
		for _, n := range handles[:nodes/2] { // removals follow the links back
			if err := (*rt.Sealed[int])(got).Open().Verify(); err != nil || !slices.Equal(describe(got), describe(want)) {
				t.Fatalf("%d nodes: %v\ngot  %q\nwant %q", nodes, err, describe(got), describe(want))
			}
			got.RemoveNode(n)
			want.RemoveNode(n)
		}
	}
}

func TestNewGraphFuncRefusesBadInput(t *testing.T) {
	for want, c := range map[string]struct{ nodes, end int }{"negative": {-1, 0}, "to node 2, but": {2, 2}, "to node -1, but": {2, -1}} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("got %s, want %s", got, want)
				}
			}()
			gp.NewGraphFunc(c.nodes, 1, func(int) (int, gp.Mark) { return 0, gp.Unmarked }, func(int) (int, int, int) { return 0, c.end, 0 })
		}()
	}
}
