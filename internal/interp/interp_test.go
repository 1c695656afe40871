package interp_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
)

const counting = `
up(i: int) [ (n, i) | ] => [ (n, i + 1) | ] interface = {n}
flip(i: int) [ (n, i) | ] => [ (n, 1 - i) | ] interface = {n}
invert(i: int) [ (n, i) | ] => [ (n, 1 / i) | ] interface = {n}
double(x: list) [ (n, x) | ] => [ (n, x:x) | ] interface = {n}
paint(x: list) [ (n, x) | ] => [ (n, x # red) | ] interface = {n}
four(a, b, c, d: int) [ (k, a) (l, b) (m, c) (n, d) | ] => [ | ] interface = {} where a + b + c + d < 0
`

func parse(t testing.TB, main string) *ir.Program {
	t.Helper()
	program, err := syntax.Parse("test.gp2", []byte("Main = "+main+counting))
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// numbered has a node for each label.
func numbered(labels ...int64) *interp.Graph {
	g := &interp.Graph{}
	for i, label := range labels {
		g.AddNode(interp.Node{ID: int64(i), Label: interp.List{interp.IntAtom(label)}})
	}
	return g
}

func TestMaxSteps(t *testing.T) {
	for main, steps := range map[string]int64{
		"up; up":                         2,
		"paint!":                         3,
		"if paint! then up":              4,
		"(up; fail)!; up":                2,
		"(skip; break)!; up; try {}; up": 2,
	} {
		for limit, want := range map[int64]error{steps: nil, steps - 1: interp.ErrMaxSteps} {
			if err := interp.Run(t.Context(), parse(t, main), numbered(1, 2, 3), interp.Options{MaxSteps: limit}); !errors.Is(err, want) {
				t.Errorf("%s in %d steps: got %v, want %v", main, limit, err, want)
			}
		}
	}
	if err := interp.Run(t.Context(), parse(t, "flip; invert"), numbered(1), interp.Options{MaxSteps: 1}); !errors.Is(err, interp.ErrDivideByZero) {
		t.Errorf("an error at the limit: got %v", err)
	}
	if err := interp.Run(t.Context(), parse(t, "(skip)!"), numbered(), interp.Options{MaxSteps: 9}); !errors.Is(err, interp.ErrMaxSteps) {
		t.Errorf("an idle loop: got %v", err)
	}
}

func TestContextStopsLoopsAndSearches(t *testing.T) {
	for _, main := range []string{"(skip)!", "up!", "four"} {
		ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
		err := interp.Run(ctx, parse(t, main), numbered(make([]int64, 2000)...), interp.Options{})
		if cancel(); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("Run of %s: got %v", main, err)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if _, err := interp.All(ctx, parse(t, "four"), numbered(make([]int64, 2000)...), interp.Limits{}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("All: got %v", err)
	}
}

func TestAll(t *testing.T) {
	type summary struct {
		graphs, errors  int
		fails, diverges bool
		limit           string
	}
	for main, want := range map[string]summary{
		"paint":                         {graphs: 2},
		"paint!":                        {graphs: 1},
		"paint or fail":                 {graphs: 2, fails: true},
		"invert":                        {graphs: 1, errors: 1},
		"flip!":                         {diverges: true},
		"(flip or break)!":              {graphs: 4, diverges: true},
		"if (skip)! then fail":          {diverges: true},
		"if fail then (skip)!":          {graphs: 1},
		"up!":                           {limit: "500 graphs"},
		"paint; paint; double!":         {limit: "10000 nodes, edges and list items"},
		"(up; up; up; fail)! or paint!": {graphs: 2},
	} {
		g := numbered(0, 1, 1)
		got, err := interp.All(t.Context(), parse(t, main), g, interp.Limits{MaxGraphs: 500, MaxItems: 10000})
		if err != nil {
			t.Fatal(err)
		}
		if s := (summary{len(got.Graphs), len(got.Errors), got.CanFail, got.MayDiverge, got.Limit}); s != want {
			t.Errorf("%s: got %+v, want %+v", main, s, want)
		}
		if !interp.Isomorphic(g, numbered(0, 1, 1)) {
			t.Errorf("%s changed its input to %v", main, g)
		}
	}
}

func TestGoCodeIsRefused(t *testing.T) {
	program := parse(t, "up")
	program.Rules[0].Right.Nodes[0].Label[0].Args[1] = &ir.Expr{Kind: ir.CallExpr, Type: ir.IntType}
	_, err := interp.All(t.Context(), program, numbered(1), interp.Limits{})
	if !errors.Is(err, interp.ErrGoCode) || !errors.Is(interp.Run(t.Context(), program, numbered(1), interp.Options{}), interp.ErrGoCode) {
		t.Error("a call of a Go function was interpreted")
	}
}

// Run undoes changes, where All keeps copies, so each checks the other.
func TestRunIsAmongAll(t *testing.T) {
	compared := 0
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 1))
		program := randprog.Program(random, randprog.Style(seed%4))
		g := randprog.Graph(random, program, 4)
		all, err := interp.All(t.Context(), program, g, interp.Limits{MaxGraphs: 200, MaxItems: 5000})
		if err != nil || all.Limit != "" || all.MayDiverge {
			continue
		}
		compared++
		input := g.String()
		err = interp.Run(t.Context(), program, g, interp.Options{})
		raised := slices.ContainsFunc(all.Errors, func(e *interp.RuleError) bool { return err != nil && e.Error() == err.Error() })
		if possible := err == nil && all.Has(g) || errors.Is(err, interp.ErrFail) && all.CanFail || raised; !possible {
			t.Fatalf("got %v, %v, not among %+v\n%s\n%s", g, err, all, syntax.Print(program), input)
		}
	}
	if compared < 200 {
		t.Errorf("only %d programs were compared", compared)
	}
}

// Find is checked against trying every assignment of host items.
func TestFindMissesNothing(t *testing.T) {
	found := 0
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 2))
		program := randprog.Program(random, randprog.Style(seed%4))
		g := randprog.Graph(random, program, 3).Clone()
		for _, rule := range program.Rules {
			if len(rule.Left.Edges) > 2 {
				continue
			}
			want := false
			for _, nodes := range tuples(len(rule.Left.Nodes), g.NumNodes()) {
				for _, edges := range tuples(len(rule.Left.Edges), g.NumEdges()) {
					match, err := g.MatchAt(rule, nodes, edges)
					want = want || match != nil || err != nil
				}
			}
			if match, err := g.Find(t.Context(), rule); (match != nil || err != nil) != want {
				t.Fatalf("got %v, %v on %v\n%s", match, err, g, syntax.PrintRule(rule))
			}
			if want {
				found++
			}
		}
	}
	if found < 130 {
		t.Errorf("only %d rules matched", found)
	}
}

func tuples(length, below int) (all [][]int) {
	if length == 0 {
		return [][]int{nil}
	}
	for _, start := range tuples(length-1, below) {
		for last := range below {
			all = append(all, append(slices.Clone(start), last))
		}
	}
	return all
}

func BenchmarkRun(b *testing.B) {
	program, labels := parse(b, "paint!"), make([]int64, 100_000)
	for b.Loop() {
		if err := interp.Run(b.Context(), program, numbered(labels...), interp.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
