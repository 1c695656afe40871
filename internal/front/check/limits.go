package check

import (
	"cmp"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// The limits on a program's size. They keep the compiler to seconds, where it
// cannot be linear: a search compares each item of a pattern with the others.
const (
	MaxRules = 50_000
	MaxProcs = 200_000
	// MaxCommands counts each rule that a call names as one more.
	MaxCommands = 500_000
	// MaxPatternItems is the most nodes and edges on one left-hand side.
	MaxPatternItems = 500
	// MaxWeight bounds the sum, over the rules, of a rule's size times one more
	// than its left-hand items.
	MaxWeight = 5_000_000
)

// withinLimits reports whether p is, and otherwise where it first goes past one.
func withinLimits(errs *diag.List, p *ir.Program) bool {
	if len(p.Rules) > MaxRules {
		addf(errs, p.Rules[MaxRules].Pos, "a program can have at most %d rules, and this has %d; split it into several", MaxRules, len(p.Rules))
		return false
	}
	if len(p.Procs) > MaxProcs {
		addf(errs, p.Procs[MaxProcs].Pos, "a program can have at most %d procedures, and this has %d; split it into several", MaxProcs, len(p.Procs))
		return false
	}
	commands := 0
	for _, c := range p.Commands() {
		if commands += 1 + len(c.Rules); commands > MaxCommands {
			addf(errs, cmp.Or(c.Pos, p.Pos), "a program can have at most %d commands and calls; put what repeats in a procedure", MaxCommands)
			return false
		}
	}
	var weight int64
	for _, rule := range p.Rules {
		for pattern := range rule.Patterns() {
			items := len(pattern.Left.Nodes) + len(pattern.Left.Edges)
			if items > MaxPatternItems {
				addf(errs, rule.Pos, "rule %s: a rule can match at most %d nodes and edges, and this matches %d; split it into several",
					rule.Name, MaxPatternItems, items)
				return false
			}
			if weight += int64(1+items) * int64(Size(pattern)); weight > MaxWeight {
				addf(errs, rule.Pos, "rule %s: the rules up to this one are too large together: their weight, which is each one's size "+
					"times the items that it matches, is over %d; use smaller rules, or split the program", rule.Name, MaxWeight)
				return false
			}
		}
	}
	return true
}

// Size counts a rule's nodes, edges, variables, expressions and conditions, and
// itself. It leaves out nested patterns.
func Size(r *ir.Rule) int {
	size := 1 + len(r.Vars) + len(r.Left.Nodes) + len(r.Left.Edges) + len(r.Right.Nodes) + len(r.Right.Edges)
	r.Walk(ir.Visitor{Cond: func(*ir.Cond) { size++ }, Expr: func(*ir.Expr) { size++ }})
	return size
}
