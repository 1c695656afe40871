package randprog

import (
	"math/rand/v2"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// Simplify makes the i-th of the small cuts that the program allows, and drops
// what is then never called. It says whether there is such a cut. The result
// may be illegal.
func Simplify(program *ir.Program, i int) bool {
	cuts := []func(){func() {}}
	for _, c := range program.Commands() {
		if !program.Query {
			cuts = append(cuts, commandCuts(program, c)...)
		}
	}
	g := newGenerator(dice{rand.New(rand.NewPCG(0, 0))}, Control)
	for _, rule := range program.Rules {
		cuts = append(cuts, conditionCuts(rule)...)
		if !program.Query {
			cuts = append(cuts, g.draftOf(rule).cuts()...)
		}
	}
	if i >= len(cuts) {
		return false
	}
	cuts[i]()
	dropUncalled(program)
	return true
}

func commandCuts(program *ir.Program, c *ir.Command) []func() {
	cuts := []func(){func() { *c = *command(ir.Skip) }}
	if c.Kind == ir.CallProc {
		cuts = append(cuts, func() {
			*c, program.Procs[c.Proc].Body = *program.Procs[c.Proc].Body, command(ir.Skip)
		})
	}
	for i, part := range c.Parts {
		cuts = append(cuts, func() { *c = *part })
		if c.Kind == ir.Seq {
			cuts = append(cuts, func() { *c = *sequence(slices.Delete(c.Parts, i, i+1)) })
		}
	}
	for i := range c.Rules {
		if c.Kind == ir.Apply {
			cuts = append(cuts, func() { c.Rules = slices.Delete(c.Rules, i, i+1) })
		}
	}
	return cuts
}

// conditionCuts takes only guarded calls out of a condition that has any, as
// any other part may be a guard.
func conditionCuts(rule *ir.Rule) (cuts []func()) {
	needsGuard := func(c *ir.Cond) (needs bool) {
		c.WalkExprs(func(e *ir.Expr) { needs = needs || usercode.NeedsGuard(e.Func) })
		return needs
	}
	for pattern := range rule.Patterns() {
		cuts = append(cuts, func() { pattern.Where = nil })
		pattern.Where.Walk(func(c *ir.Cond) {
			for _, part := range c.Parts {
				if !needsGuard(pattern.Where) || needsGuard(c) && part == c.Parts[0] && !needsGuard(part) && len(c.Parts[len(c.Parts)-1].Parts) == 0 {
					cuts = append(cuts, func() { *c = *part })
				}
			}
		})
	}
	return cuts
}

func (r *draft) cuts() (cuts []func()) {
	for i := range r.Moves {
		cuts = append(cuts, func() { r.Moves = slices.Delete(r.Moves, i, i+1) })
	}
	for i := range r.Sets {
		cuts = append(cuts, func() { r.Sets = slices.Delete(r.Sets, i, i+1) })
	}
	for n := range r.Right.Nodes {
		if len(r.Moves)+len(r.Sets) == 0 {
			cuts = append(cuts, func() { removeNode(&r.Right, n); r.repair() })
		}
	}
	for e := range r.Right.Edges {
		cuts = append(cuts, func() { r.Right.Edges = slices.Delete(r.Right.Edges, e, e+1) })
	}
	return cuts
}

func dropUncalled(program *ir.Program) {
	var procs []*ir.Proc
	var visit func(*ir.Command)
	rules := calledRules(program)
	visit = func(c *ir.Command) {
		for i, id := range c.Rules {
			c.Rules[i] = ir.RuleID(slices.Index(rules, program.Rules[id]))
		}
		if c.Kind == ir.CallProc {
			proc := program.Procs[c.Proc]
			if !slices.Contains(procs, proc) {
				procs = append(procs, proc)
				proc.Body.Walk(visit)
			}
			c.Proc = ir.ProcID(slices.Index(procs, proc))
		}
	}
	program.Main.Walk(visit)
	program.Rules, program.Procs = rules, procs
}
