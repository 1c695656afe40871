package byhand

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/internal/bench/shape"
)

// eachSmallGraph tries many tiny graphs, with loops, parallel edges and negative weights.
func eachSmallGraph(try func(g *shape.Graph)) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 4000 {
		g := &shape.Graph{Nodes: 1 + random.IntN(5), Weights: []int32{}}
		for range random.IntN(7) {
			g.Edges = append(g.Edges, shape.Edge{From: random.Int32N(int32(g.Nodes)), To: random.Int32N(int32(g.Nodes))})
			g.Weights = append(g.Weights, random.Int32N(9)-2)
		}
		try(g)
	}
}

// walks is Floyd and Warshall's table of the shortest walks of one edge or more.
func walks(g *shape.Graph, undirected bool) [][]int64 {
	d := make([][]int64, g.Nodes)
	for n := range d {
		d[n] = slices.Repeat([]int64{Unreached}, g.Nodes)
	}
	for i, e := range g.Edges {
		d[e.From][e.To] = min(d[e.From][e.To], int64(g.Weights[i]))
		if undirected {
			d[e.From][e.To], d[e.To][e.From] = 1, 1
		}
	}
	for via := range d {
		for from := range d {
			for to := range d {
				if d[from][via] != Unreached && d[via][to] != Unreached {
					d[from][to] = min(d[from][to], d[from][via]+d[via][to])
				}
			}
		}
	}
	return d
}

func all(n int, holds func(int) bool) bool {
	for i := range n {
		if !holds(i) {
			return false
		}
	}
	return true
}

func TestAnswersAgreeWithTheDefinitions(t *testing.T) {
	answers := map[string]map[bool]bool{}
	eachSmallGraph(func(g *shape.Graph) {
		expect := func(name string, got Answer, want bool) {
			if got.OK != want {
				t.Fatalf("%s says %t of %+v", name, got.OK, g)
			}
			if answers[name] == nil {
				answers[name] = map[bool]bool{}
			}
			answers[name][want] = true
		}
		n, m := g.Nodes, len(g.Edges)
		forward, eitherWay := walks(g, false), walks(g, true)
		in, out := make([]int, n), make([]int, n)
		for _, e := range g.Edges {
			out[e.From]++
			in[e.To]++
		}
		connected := all(n, func(v int) bool { return v == 0 || eitherWay[0][v] != Unreached })
		expect("IsConnected", IsConnected(Undirected(g)), connected)
		expect("IsDAG", IsDAG(Directed(g)), all(n, func(v int) bool { return forward[v][v] == Unreached }))
		expect("IsDiscrete", IsDiscrete(Directed(g)), m == 0)
		expect("IsTree", IsTree(Directed(g)), connected && m == n-1 && slices.Max(in) <= 1)
		expect("IsCycle", IsCycle(Directed(g)), connected && all(n, func(v int) bool { return in[v] == 1 && out[v] == 1 }))
		expect("Euler", Euler(Directed(g)), slices.Equal(in, out) &&
			all(m, func(e int) bool { return forward[g.Edges[0].From][g.Edges[e].From] != Unreached }))
		if connected {
			expect("TwoColour", TwoColour(Undirected(g)), !all(1<<n, func(colours int) bool {
				return slices.ContainsFunc(g.Edges, func(e shape.Edge) bool { return e.From != e.To && colours>>e.From&1 == colours>>e.To&1 })
			}))
		}
		bounded := all(n, func(v int) bool { return forward[0][v] == Unreached || forward[v][v] >= 0 })
		for _, solve := range []func(*Adjacency) Answer{BellmanFord, BellmanFordEarlyExit} {
			got := solve(Directed(g))
			if expect("BellmanFord", got, bounded); bounded && (got.Distance[0] != 0 || !slices.Equal(got.Distance[1:], forward[0][1:])) {
				t.Fatalf("distances in %+v are %v", g, got.Distance)
			}
		}
		weak, strong := Components(Undirected(g)).Component, StrongComponents(g)
		for u := range n {
			for v := range u {
				if (weak[u] == weak[v]) != (eitherWay[u][v] != Unreached) ||
					(strong[u] == strong[v]) != (forward[u][v] != Unreached && forward[v][u] != Unreached) {
					t.Fatalf("components of %+v are %v, and strongly %v", g, weak, strong)
				}
			}
		}
		if order := BFS(Undirected(g)).Order; !slices.Equal(slices.Sorted(slices.Values(order)), upTo(n)) {
			t.Fatalf("BFS visits %v in %+v", order, g)
		}
	})
	for name, seen := range answers {
		if len(seen) != 2 {
			t.Errorf("%s was only ever asked for one answer", name)
		}
	}
}

func TestEulerCircuitUsesEveryEdge(t *testing.T) {
	g := shape.RandomWalk.Make(400)
	unused := map[shape.Edge]int{}
	for _, e := range g.Edges {
		unused[e]++
	}
	circuit := Euler(Directed(g)).Order
	for i := range g.Edges {
		step := shape.Edge{From: circuit[i], To: circuit[i+1]}
		if unused[step]--; unused[step] < 0 {
			t.Fatalf("step %d, %v, has no edge", i, step)
		}
	}
}

func TestRunReadsAndWritesHostGraphs(t *testing.T) {
	g := &shape.Graph{Nodes: 3, Edges: []shape.Edge{{From: 1, To: 2}}, Weights: []int32{42}, Start: 1, Rooted: true, Grey: true}
	var in, out bytes.Buffer
	if err := g.WriteHost(&in); err != nil {
		t.Fatal(err)
	}
	text := in.String()
	if err := Programs["bellman-ford"].Run(&in, &out); err != nil {
		t.Fatal(err)
	}
	const want = "[\n(0, \"f\" # grey)\n(1(R), 0 # grey)\n(2, 42 # grey)\n|\n(0, 1, 2, 42)\n]\n"
	if out.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &out, want)
	}
	for _, bad := range []string{text[:len(text)-2], strings.Replace(text, "1, 2, 42", "1, 7, 42", 1)} {
		if err := Programs["bfs"].Run(strings.NewReader(bad), &out); err == nil {
			t.Errorf("no error for %q", bad)
		}
	}
}
