// Package algotest runs the tests that the algorithm examples share: on random
// graphs, under every choice, and of cost.
package algotest

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/bench/shape"
	"github.com/gp2go/gp2go/internal/front/load"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/interp/gpinterp"
)

// Algorithm is the program of the package under test.
type Algorithm struct {
	Run func(context.Context, *gp.Graph[gp.List], ...gp.Option) error
	// Prepare, if set, adds the weights, keys or root that an input needs.
	Prepare func(*rand.Rand, *Input)
	// Check compares a result with a conventional algorithm's.
	Check func(*Input, *Result) error
}

func (a Algorithm) prepared(rng *rand.Rand, in *Input) *Input {
	if a.Prepare != nil {
		a.Prepare(rng, in)
	}
	return in
}

func (a Algorithm) verify(t *testing.T, in *Input, g *gp.Graph[gp.List], failed bool) {
	t.Helper()
	out, err := &Result{Failed: true}, error(nil)
	if !failed {
		out, err = resultOf(in, g)
	}
	if err == nil {
		err = a.Check(in, out)
	}
	if err != nil {
		t.Fatalf("on %v: %v", in, err)
	}
}

// Test runs the generated code on the input as it is, checks the result, and
// reports whether the program succeeded.
func (a Algorithm) Test(t *testing.T, in *Input, options ...gp.Option) bool {
	t.Helper()
	g := in.Graph()
	err := a.Run(t.Context(), g, options...)
	if err != nil && !errors.Is(err, gp.ErrFail) {
		t.Fatalf("on %v: %v", in, err)
	}
	a.verify(t, in, g, err != nil)
	return err == nil
}

// Generator makes a random input with that many nodes and about that many edges.
type Generator func(rng *rand.Rand, nodes, edges int) *Input

// TestRandom tests the generated code on graphs of up to 200 nodes, from no
// edges to dense, and returns the share on which it succeeded.
func (a Algorithm) TestRandom(t *testing.T, generate Generator) float64 {
	t.Helper()
	const rounds = 600
	rng, succeeded := rand.New(rand.NewPCG(1, 2)), 0
	for round := range rounds {
		nodes := 1 + rng.IntN([]int{4, 20, 200}[round%3])
		if a.Test(t, a.prepared(rng, generate(rng, nodes, rng.IntN(nodes<<rng.IntN(4)+1)))) {
			succeeded++
		}
	}
	return float64(succeeded) / rounds
}

// Tiny lists every graph of up to three nodes and three edges, and some random
// ones of up to maxNodes nodes.
func Tiny(generate Generator, maxNodes int) []*Input {
	var inputs []*Input
	for nodes := 1; nodes <= 3; nodes++ {
		inputs = append(inputs, everyGraph(nodes, 3)...)
	}
	rng := rand.New(rand.NewPCG(3, 4))
	for round := range 24 {
		nodes := 3 + round%(maxNodes-2)
		inputs = append(inputs, generate(rng, nodes, nodes+rng.IntN(3)))
	}
	return inputs
}

// TestEveryChoice exports the program as GP 2 text, reads that back, and checks
// all that GP 2 allows it to do on the inputs. It does so again for each of
// heapSeats, with [ShrinkHeap].
func (a Algorithm) TestEveryChoice(t *testing.T, inputs []*Input, heapSeats ...int64) {
	t.Helper()
	program, rng := Exported(t, "."), rand.New(rand.NewPCG(7, 8))
	for _, in := range inputs {
		all, compiled := a.explore(t, program, a.prepared(rng, in)), in.Graph()
		err := a.Run(t.Context(), compiled)
		allowed := err == nil && all.Has(gpinterp.FromGraph(compiled)) || errors.Is(err, gp.ErrFail) && all.CanFail
		if !allowed {
			t.Fatalf("on %v: the generated code's outcome is none of the interpreter's (error: %v)", in, err)
		}
	}
	for _, seats := range heapSeats {
		ShrinkHeap(t, program, seats)
		for _, in := range inputs {
			a.explore(t, program, in)
		}
	}
}

func (a Algorithm) explore(t *testing.T, program *ir.Program, in *Input) *interp.Outcomes {
	t.Helper()
	all, err := gpinterp.All(t.Context(), program, in.Graph(), interp.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	if all.Limit != "" || all.MayDiverge || len(all.Errors) > 0 {
		t.Fatalf("on %v: limit %q, may diverge %t, errors %v", in, all.Limit, all.MayDiverge, all.Errors)
	}
	if all.CanFail {
		a.verify(t, in, nil, true)
	}
	for _, g := range all.Graphs {
		a.verify(t, in, gpinterp.ToGraph(g), false)
	}
	return all
}

// ShrinkHeap gives the program's heap that many seats in a leaf, and two children
// for any other node, so that a tiny graph makes it grow.
func ShrinkHeap(t *testing.T, program *ir.Program, seats int64) {
	t.Helper()
	limits := map[string]int64{"closeLeaf": seats, "addLeaf": 2, "addBranch": 2}
	for _, rule := range program.Rules {
		rule.Where.Walk(func(c *ir.Cond) { // a rule's first comparison is of a degree
			if limit, ok := limits[rule.Name]; ok && len(c.Right) == 1 && c.Right[0].Kind == ir.IntExpr {
				c.Right[0].Int = limit
				delete(limits, rule.Name)
			}
		})
	}
	if len(limits) > 0 {
		t.Fatalf("these rules no longer say when a node is full: %v", limits)
	}
}

// Exported returns the program of a package, by way of its GP 2 text.
func Exported(t *testing.T, pattern string) *ir.Program {
	t.Helper()
	program, err := load.Program(t.Context(), load.Config{}, pattern, "")
	if err != nil {
		t.Fatal(err)
	}
	if err := syntax.Unprintable(program).Err(); err != nil {
		t.Fatal(err)
	}
	program, err = syntax.Parse("exported.gp2", []byte(syntax.Print(program)))
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// Bound is a cost, without its constant, for n nodes and m edges.
type Bound func(n, m float64) float64

// Linear is O(n + m).
func Linear(n, m float64) float64 { return n + m }

// Logarithmic is O((n + m) log n).
func Logarithmic(n, m float64) float64 { return (n + m) * math.Log2(n) }

// TestCost checks that the program succeeds within factor times the bound, on
// stars, grids and random graphs of 50 to 50,000 nodes plus edges. It counts
// a match attempt for each call of a rule, and for each node or edge that a
// call tries. The shapes are acyclic until adapt, if set, changes them.
func (a Algorithm) TestCost(t *testing.T, factor float64, bound Bound, adapt func(*Input)) {
	t.Helper()
	for _, family := range []shape.Shape{shape.Star, shape.Grid, shape.Random} {
		for size := 50; size <= 50_000; size *= 10 {
			t.Run(fmt.Sprint(family.Name, "/", size), func(t *testing.T) {
				in := fromShape(family.Make(size))
				if adapt != nil {
					adapt(in)
				}
				var profile gp.Profile
				if !a.Test(t, a.prepared(rand.New(rand.NewPCG(5, 6)), in), gp.WithProfile(&profile)) {
					t.Fatal("the program failed")
				}
				var attempts float64
				for _, rule := range profile.Rules {
					attempts += float64(rule.Calls + rule.Candidates)
				}
				ratio := attempts / bound(float64(in.Nodes()), float64(len(in.Edges)))
				t.Logf("%.0f attempts, %.2f times the bound", attempts, ratio)
				if attempts < float64(in.Nodes()) || ratio > factor {
					t.Errorf("want at least one attempt for each node, and at most %g times the bound\n%v", factor, profile)
				}
			})
		}
	}
}
