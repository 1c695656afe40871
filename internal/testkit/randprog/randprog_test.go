package randprog_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/check"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

var styles = []randprog.Style{randprog.Control, randprog.Labels, randprog.Worklist, randprog.Walk, randprog.Keys}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

func mustBeLegal(t *testing.T, program *ir.Program) {
	t.Helper()
	text := syntax.Print(program)
	if err := check.Program(program).Err(); err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	parsed, err := syntax.Parse("random.gp2", []byte(text))
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	// The text must mean what the IR does.
	input := randprog.Graph(seeded(len(text)), program, 5)
	a, b, limit := input.Clone(), input.Clone(), interp.Options{MaxSteps: randprog.Steps(program, input)}
	errA := interp.Run(t.Context(), program, a, limit)
	errB := interp.Run(t.Context(), parsed, b, limit)
	if (errA == nil) != (errB == nil) || !interp.Isomorphic(a, b) {
		t.Fatalf("the IR gives %v, %v, and its text %v, %v\n%s", a, errA, b, errB, text)
	}
}

func TestProgramsAndMutantsAreLegal(t *testing.T) {
	for seed := range 400 {
		random := seeded(seed)
		program := randprog.Program(random, styles[seed%len(styles)])
		mustBeLegal(t, program)
		randprog.Mutate(random, program)
		mustBeLegal(t, program)
	}
}

func TestMutantsOfThePapersAreLegal(t *testing.T) {
	paths, _ := filepath.Glob("../../../testdata/programs/*.gp2")
	if len(paths) == 0 {
		t.Fatal("no programs")
	}
	for seed := range 200 {
		path := paths[seed%len(paths)]
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		program, err := syntax.Parse(path, text)
		if err != nil {
			t.Fatal(err)
		}
		randprog.Mutate(seeded(seed), program)
		mustBeLegal(t, program)
	}
}

func TestSeedFixesProgramAndGraph(t *testing.T) {
	text := func(seed int) string {
		random := seeded(seed)
		program := randprog.Program(random, styles[seed%len(styles)])
		return syntax.Print(program) + randprog.Graph(random, program, 30).String()
	}
	for seed := range 50 {
		if first := text(seed); first != text(seed) || first == text(seed+len(styles)) {
			t.Fatalf("seed %d gives two cases, or the same as another", seed)
		}
	}
}

func TestEveryConstructOccurs(t *testing.T) {
	commands, exprs, conds := map[ir.CommandKind]bool{}, map[ir.ExprKind]bool{}, map[ir.CondKind]bool{}
	types, features := map[ir.Type]bool{}, map[string]bool{}
	for seed := range 200 {
		program := randprog.Program(seeded(seed), styles[seed%len(styles)])
		for _, c := range program.Commands() {
			commands[c.Kind] = true
		}
		for _, rule := range program.Rules {
			rule.Where.Walk(func(c *ir.Cond) { conds[c.Kind] = true })
			for _, v := range rule.Vars {
				types[v.Type] = true
			}
			for _, node := range rule.Right.Nodes {
				ir.WalkList(node.Label, func(e *ir.Expr) { exprs[e.Kind] = true })
				features[fmt.Sprint("node ", node.Mark)] = true
				features[fmt.Sprint("node ", node.Root, node.Keeps == ir.None)] = true
			}
			for _, edge := range rule.Right.Edges {
				features[fmt.Sprint("edge ", edge.Mark)] = true
				features[fmt.Sprint("edge ", edge.Source == edge.Target, edge.Keeps == ir.None)] = true
				features[fmt.Sprint("bidirectional ", edge.Bidirectional)] = true
			}
		}
	}
	if len(commands) != int(ir.Try)+1 || len(exprs) != int(ir.CallExpr) || len(conds) != int(ir.CallCond) ||
		len(types) != int(ir.GoType) || len(features) != 6+4+6+4+2 {
		t.Errorf("only these occur:\ncommands %v\nexpressions %v\nconditions %v\ntypes %v\n%v", commands, exprs, conds, types, features)
	}
}

// tally counts matches.
type tally struct {
	program         *ir.Program
	called, matched map[*ir.Rule]bool
	matches         int
}

func (*tally) Branch(*ir.Command) int                    { return 0 }
func (*tally) Applied(*interp.Graph, []int, []int) error { return nil }

func (c *tally) Choose(g *interp.Graph, call *ir.Command) (*interp.Match, error) {
	for _, id := range call.Rules {
		rule := c.program.Rules[id]
		c.called[rule] = true
		if match, err := g.Find(context.Background(), rule); match != nil || err != nil {
			c.matched[rule] = true
			c.matches++
			return match, err
		}
	}
	return nil, nil
}

func TestRulesMatchAndRunsEnd(t *testing.T) {
	for _, style := range styles {
		var called, matched, runs, active, ended int
		for seed := range 50 {
			random := seeded(seed)
			program := randprog.Program(random, style)
			count := &tally{program: program, called: map[*ir.Rule]bool{}, matched: map[*ir.Rule]bool{}}
			for range 8 {
				count.matches = 0
				g := randprog.Graph(random, program, 12)
				err := interp.Run(t.Context(), program, g, interp.Options{MaxSteps: randprog.Steps(program, g), Chooser: count})
				runs++
				if count.matches > 0 {
					active++
				}
				if !errors.Is(err, interp.ErrMaxSteps) {
					ended++
				}
			}
			called, matched = called+len(count.called), matched+len(count.matched)
		}
		report := fmt.Sprintf("style %d: %d%% of called rules match, %d%% of runs apply a rule, %d%% end",
			style, 100*matched/called, 100*active/runs, 100*ended/runs)
		if t.Log(report); 100*matched < 80*called || 100*active < 80*runs || 100*ended < 70*runs {
			t.Error("too few")
		}
	}
}

func TestProgramsOverGoTypesAreLegal(t *testing.T) {
	for _, family := range usercode.Families {
		called := map[string]bool{}
		for seed := range 100 {
			random := seeded(seed)
			program := randprog.ProgramOver(random, styles[seed%len(styles)], family)
			if seed%2 == 0 && !randprog.MutateOver(random, program, family) {
				continue
			}
			if err := check.Program(program).Err(); err != nil {
				t.Fatalf("%v\n%s", err, syntax.Print(program))
			}
			programs := []*ir.Program{program}
			if seed%2 == 1 {
				programs = append(programs, randprog.Suite(random, family)...)
			}
			for _, p := range programs {
				p.Walk(ir.Visitor{Expr: func(e *ir.Expr) { called[e.Func.String()] = true }})
			}
			g := randprog.Graph(random, program, 8)
			if err := interp.Run(t.Context(), program, g, interp.Options{MaxSteps: randprog.Steps(program, g)}); errors.Is(err, interp.ErrGoCode) {
				t.Fatalf("%v\n%s", err, syntax.Print(program))
			}
		}
		for _, f := range family.Funcs {
			if !called[f.Code.String()] && f.Code.String() != "Rounds" { // which only sets one rare type of parameter
				t.Errorf("no program over %v and %v calls %v", family.Node, family.Edge, f.Code)
			}
		}
	}
}
