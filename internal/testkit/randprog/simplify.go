package randprog

import (
	"math/rand/v2"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Simplify makes the i-th of the small cuts that the program allows, and drops
// what is then never called. It says whether there is such a cut. The result
// may be illegal.
func Simplify(program *ir.Program, i int) bool {
	cuts := []func(){func() {}}
	for _, c := range program.Commands() {
		cuts = append(cuts, commandCuts(program, c)...)
	}
	g := newGenerator(dice{rand.New(rand.NewPCG(0, 0))}, Control)
	for _, rule := range program.Rules {
		cuts = append(cuts, g.draftOf(rule).cuts()...)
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
		cuts = append(cuts, func() { c.Rules = slices.Delete(c.Rules, i, i+1) })
	}
	return cuts
}

func (r *draft) cuts() []func() {
	cuts := []func(){func() { r.Where = nil }}
	guards := map[*ir.Cond]bool{}
	r.Where.Walk(func(c *ir.Cond) {
		for _, part := range c.Parts {
			if guards[part] = guards[c] || isGuard(c); !guards[part] {
				cuts = append(cuts, func() { *c = *part })
			}
		}
	})
	for n := range r.Right.Nodes {
		cuts = append(cuts, func() { removeNode(&r.Right, n); r.repair() })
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
