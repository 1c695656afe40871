package drawtest

import (
	"context"
	"fmt"
	"hash/fnv"
	"slices"
	"sync"
	"testing"

	"github.com/gp2go/gp2go/gp"
)

type graph = gp.GraphOf[int64, int64]

type program func(context.Context, *graph, int, ...gp.Option) error

// fits is Pearson's test, for up to six outcomes. Fair draws fail it once in 10,000.
func fits(counts, shares []float64) bool {
	var draws, whole, sum float64
	for i := range counts {
		draws, whole = draws+counts[i], whole+shares[i]
	}
	for i, count := range counts {
		want := draws * shares[i] / whole
		sum += (count - want) * (count - want) / want
	}
	return draws > 0 && sum < 25.7
}

// lopsided has four edges out of a common node, and two out of a rare one.
func lopsided() *graph {
	g := gp.NewGraphOf[int64, int64]()
	a, b := g.AddNode(common, gp.Unmarked), g.AddNode(rare, gp.Unmarked)
	for _, from := range []gp.Node{a, a, a, a, b, b} {
		g.AddEdge(from, g.AddNode(fresh, gp.Unmarked), 0)
	}
	return g
}

// tally adds up the edges' labels over runs with consecutive seeds.
func tally(t *testing.T, run program, build func() *graph, runs, rounds int) []float64 {
	t.Helper()
	counts := make([]float64, build().NumEdges())
	for seed := range uint64(runs) {
		g := build()
		if err := run(t.Context(), g, rounds, gp.Seed(seed)); err != nil {
			t.Fatal(err)
		}
		for i, e := range slices.Collect(g.Edges()) {
			counts[i] += float64(g.EdgeLabel(e))
		}
	}
	return counts
}

// Each program fits its own chances, and fails the bound for those of the others.
func TestChances(t *testing.T) {
	cases := []struct {
		name   string
		run    program
		shares []float64
	}{
		{"even", EdgesContext, []float64{1, 1, 1, 1, 1, 1}},
		{"a node and then an edge", EdgesByNodeContext, []float64{1, 1, 1, 1, 2, 2}},
		{"by rule", ByRuleContext, []float64{1, 1, 1, 1, 3, 3}},
		{"by match", ByMatchContext, []float64{1, 1, 1, 1, 1.5, 1.5}},
	}
	for _, c := range cases {
		// The first draw is from a listing, and the later ones from live matches.
		for _, rounds := range []int{1, 5000} {
			counts := tally(t, c.run, lopsided, 10_000/rounds, rounds)
			for _, other := range cases {
				if got := fits(counts, other.shares); got != (other.name == c.name) {
					t.Errorf("%s, %d rounds: %v fits %q: %v", c.name, rounds, counts, other.name, got)
				}
			}
		}
	}
}

// A walk goes back and forth between listing its matches and keeping them.
func TestWalk(t *testing.T) {
	build := func() *graph {
		g := gp.NewGraphOf[int64, int64]()
		a, b := g.AddNode(0, gp.Unmarked), g.AddNode(0, gp.Unmarked)
		g.SetRoot(a, true)
		for _, ends := range [][2]gp.Node{{a, b}, {a, b}, {a, b}, {a, b}, {b, a}, {b, a}} {
			g.AddEdge(ends[0], ends[1], 0)
		}
		return g
	}
	if counts := tally(t, WalkContext, build, 100, 100); !fits(counts, []float64{1, 1, 1, 1, 2, 2}) {
		t.Error(counts)
	}
}

func TestIntegers(t *testing.T) {
	g := gp.NewGraph[gp.List]()
	if err := DiceContext(t.Context(), g, 6000, gp.Seed(1)); err != nil {
		t.Fatal(err)
	}
	faces, gaps := make([]float64, 6), make([]float64, 6)
	for n := range g.Nodes() {
		var drawn []int64
		for _, atom := range g.NodeLabel(n).All() {
			i, _ := atom.Int()
			drawn = append(drawn, i)
		}
		if drawn[1] != drawn[0] || drawn[3] != min(max(drawn[0], 0), 3) {
			t.Fatalf("one draw gives %v", drawn)
		}
		faces[drawn[0]+1]++
		gaps[(6+drawn[0]-drawn[2])%6]++
	}
	even, rounded := []float64{1, 1, 1, 1, 1, 1}, []float64{1, 2, 2, 2, 2, 1}
	if !fits(faces, even) || !fits(gaps, even) || fits(faces, rounded) {
		t.Errorf("faces %v, differences %v", faces, gaps)
	}
}

// network has a query look at it, if asked, before its last edits.
func network(nodes int, queried bool) *graph {
	g := gp.NewGraphOf[int64, int64]()
	var all []gp.Node
	for i := range nodes {
		all = append(all, g.AddNode(common, gp.Unmarked))
		for _, step := range []int{2, 3, 7} {
			g.AddEdge(all[i], all[i-i/step], 0)
		}
	}
	if queried {
		_ = slices.Collect(Rare(g))
		_ = Churn(g, 1)
	}
	for i, n := range slices.Backward(all) {
		if g.SetNodeLabel(n, int64(i%3)); queried && i%50 == 0 {
			_ = slices.Collect(Rare(g))
		}
	}
	return g
}

func churned(t *testing.T, g *graph, options ...gp.Option) uint64 {
	if err := ChurnContext(t.Context(), g, 300, options...); err != nil {
		t.Error(err)
	}
	hash := fnv.New64()
	for n := range g.Nodes() {
		_, _ = fmt.Fprint(hash, g.NodeLabel(n))
	}
	return hash.Sum64()
}

// Each process hashes with its own seed, so the constant shows that those do not matter.
func TestSeedRepeatsARun(t *testing.T) {
	const want uint64 = 0x95c7a82426408988
	var runs sync.WaitGroup
	for i := range 8 {
		runs.Go(func() {
			options := []gp.Option{gp.Seed(7)}
			if i&1 != 0 {
				options = append(options, gp.WithProfile(new(gp.Profile)))
			}
			if i&2 != 0 {
				options = append(options, gp.AllOrNothing())
			}
			if got := churned(t, network(2000, i&4 != 0), options...); got != want {
				t.Errorf("variant %03b gives %#x", i, got)
			}
		})
	}
	runs.Wait()
	unseeded := churned(t, network(2000, false))
	if churned(t, network(2000, false), gp.Seed(8)) == want || churned(t, network(2000, false)) == unseeded {
		t.Error("another seed gives the same run")
	}
}

func TestALoopDoesNotListAgain(t *testing.T) {
	const nodes, rounds = 5000, 5000
	var profile gp.Profile
	if err := ChurnContext(t.Context(), network(nodes, false), rounds, gp.Seed(1), gp.WithProfile(&profile)); err != nil {
		t.Fatal(err)
	}
	var candidates, applied int64
	for _, r := range profile.Rules {
		candidates, applied = candidates+r.Candidates, applied+r.Successes
	}
	if applied < rounds || candidates < applied || candidates > 20*(nodes+rounds) {
		t.Error(profile)
	}
}
