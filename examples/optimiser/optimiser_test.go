package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp"
)

func TestListing(t *testing.T) {
	got, err := optimise([]string{"(x + 2*3) * (6 + x)", "(x - y) * (y - x)", "-4 * 4"})
	const want = `// 12 nodes, down from 24
%1 = 6 + x
%2 = %1 * %1
%3 = x - y
%4 = y - x
%5 = %3 * %4
return %2, %5, -16
`
	// Either of the equal sums may be the one that stays.
	if got = strings.Replace(got, "x + 6", "6 + x", 1); err != nil || got != want {
		t.Errorf("got %v\n%s", err, got)
	}
	for _, bad := range [][]string{nil, {"x / 2"}, {"1 +"}, {"1.5"}, {"x * 9223372036854775808"}} {
		if got, err := optimise(bad); err == nil {
			t.Errorf("%q gives %s", bad, got)
		}
	}
}

func randomCircuit(size int, random *rand.Rand) *Circuit {
	c := NewCircuit()
	nodes := []gp.Node{c.Leaf(Const, random.Int64())}
	pick := func() gp.Node { return nodes[random.IntN(len(nodes))] }
	for range size {
		switch kind := Const + Kind(random.IntN(5)); kind {
		case Const:
			nodes = append(nodes, c.Leaf(Const, random.Int64N(5)-2))
		case Var:
			nodes = append(nodes, c.Leaf(Var, random.Int64N(3)))
		default:
			nodes = append(nodes, c.Operator(kind, pick(), pick()))
		}
	}
	for range 1 + size/4 {
		c.Output(pick())
	}
	return c
}

func values(c *Circuit, variables [3]int64) []int64 {
	leaf := func(l Term) int64 {
		if l.Kind == Var {
			return variables[l.Value]
		}
		return l.Value
	}
	return interpret(c, leaf, Kind.apply)
}

// leastSize is what value numbering with a hash table leaves of c.
func leastSize(c *Circuit) int {
	type value struct {
		kind        Kind
		n           int64
		left, right *value
	}
	table, rank := map[value]*value{}, map[*value]int{}
	intern := func(v value) *value {
		if table[v] == nil {
			table[v], rank[&v] = &v, len(table)
		}
		return table[v]
	}
	leaf := func(l Term) *value { return intern(value{kind: l.Kind, n: l.Value}) }
	todo := interpret(c, leaf, func(kind Kind, left, right *value) *value {
		if left.kind == Const && right.kind == Const {
			return intern(value{kind: Const, n: kind.apply(left.n, right.n)})
		}
		if kind != Sub && rank[left] > rank[right] {
			left, right = right, left
		}
		return intern(value{kind: kind, left: left, right: right})
	})
	live := map[*value]bool{}
	for i := 0; i < len(todo); i++ {
		if v := todo[i]; v != nil && !live[v] {
			live[v], todo = true, append(todo, v.left, v.right)
		}
	}
	return len(live) + len(c.outputs)
}

func TestValuesAreKeptAndNothingElse(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for size := range 400 {
		c := randomCircuit(size, random)
		variables := [3]int64{random.Int64(), random.Int64(), random.Int64()}
		want, wantSize := values(c, variables), leastSize(c)
		for range 2 { // the result is valid input
			if err := Optimise(c.graph); err != nil {
				t.Fatal(err)
			}
			if got := values(c, variables); !slices.Equal(got, want) {
				t.Fatalf("size %d: got %v, want %v", size, got, want)
			}
			if got := c.graph.NumNodes(); got != wantSize {
				t.Fatalf("size %d: %d nodes are left, want %d", size, got, wantSize)
			}
		}
	}
}

// sum adds up terms until the circuit has that many nodes.
func sum(size int, term func(c *Circuit, hub gp.Node, i int64) gp.Node) *Circuit {
	c := NewCircuit()
	hub, total := c.Leaf(Const, 7), c.Leaf(Var, 0)
	for i := int64(0); c.graph.NumNodes() < size; i++ {
		total = c.Operator(Add, total, term(c, hub, i))
	}
	c.Output(total)
	return c
}

var shapes = map[string]func(size int) *Circuit{
	"random": func(size int) *Circuit { return randomCircuit(size*4/5, rand.New(rand.NewPCG(3, 4))) },
	// One constant is used by operators that fold, that are shared, that stay and that die.
	"hub": func(size int) *Circuit {
		var previous gp.Node
		return sum(size, func(c *Circuit, hub gp.Node, i int64) gp.Node {
			if i == 0 {
				previous = c.Leaf(Var, 1)
			}
			c.Operator(Add, previous, hub)
			c.Operator(Sub, hub, previous)
			previous = c.Operator(Mul, c.Operator(Sub, hub, previous), c.Operator(Mul, hub, hub))
			return previous
		})
	},
	"duplicates": func(size int) *Circuit {
		return sum(size, func(c *Circuit, hub gp.Node, _ int64) gp.Node { return c.Operator(Mul, hub, c.Leaf(Var, 1)) })
	},
	"distinct": func(size int) *Circuit {
		return sum(size, func(c *Circuit, hub gp.Node, i int64) gp.Node { return c.Operator(Mul, hub, c.Leaf(Var, i)) })
	},
}

func TestWorkPerNodeIsFlat(t *testing.T) {
	for name, build := range shapes {
		perNode := func(size int) float64 {
			c := build(size)
			nodes, work := c.graph.NumNodes(), int64(0)
			var profile gp.Profile
			if err := OptimiseContext(t.Context(), c.graph, gp.WithProfile(&profile)); err != nil {
				t.Fatal(err)
			}
			for _, rule := range profile.Rules {
				work += rule.Calls + rule.Candidates
			}
			return float64(work) / float64(nodes)
		}
		small, large := perNode(2_000), perNode(32_000)
		t.Logf("%s: %.1f and %.1f calls and candidates a node", name, small, large)
		if large > 1.25*small {
			t.Errorf("%s: 16 times the nodes take %.1f times the work", name, 16*large/small)
		}
	}
}

func BenchmarkOptimise(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(shapes)) {
		for _, size := range []int{10_000, 100_000, 1_000_000} {
			b.Run(fmt.Sprintf("%s/%d", name, size), func(b *testing.B) {
				input := shapes[name](size).graph
				for b.Loop() {
					b.StopTimer()
					g := input.Clone()
					b.StartTimer()
					if err := Optimise(g); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*input.NumNodes()), "ns/node")
			})
		}
	}
}
