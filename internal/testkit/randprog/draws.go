package randprog

import (
	"math/rand/v2"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// AddDraws makes most of a program's calls draw, and gives its rules weights and
// random integers. The result may break a static rule. No part of p may be shared.
func AddDraws(random *rand.Rand, p *ir.Program) {
	d := dice{random}
	for _, c := range p.Commands() {
		if c.Kind == ir.Apply && len(c.Rules) > 0 && d.chance(0.75) {
			c.Draw = pick(d, ir.ByRule, ir.ByMatch)
		}
	}
	for _, r := range p.Rules {
		r.Weight = pick(d, 0, 0, 0.25, 3, 1e-9)
		var number int64
		changes := ir.Rule{Right: r.Right, Sets: r.Sets}
		for _, e := range slices.Backward(integersOf(&changes)) {
			if was := *e; d.chance(0.3) {
				other := &ir.Expr{Kind: ir.IntExpr, Int: int64(d.between(0, 3))}
				*e = ir.Expr{Kind: ir.RandomExpr, Int: number, Args: pick(d, []*ir.Expr{&was, other}, []*ir.Expr{other, &was})}
				number++
			}
		}
		changes.Where = r.Where
		for _, e := range slices.Backward(integersOf(&changes)) {
			if was := *e; d.chance(0.1) {
				*e = ir.Expr{Kind: ir.BoundExpr, Args: []*ir.Expr{&was, {Kind: ir.IntExpr, Int: int64(d.between(-1, 2))}, {Kind: ir.IntExpr, Int: 1}}}
			}
		}
	}
}

// integersOf lists the rule's literal integers and its sums.
func integersOf(r *ir.Rule) (found []*ir.Expr) {
	r.Walk(ir.Visitor{Expr: func(e *ir.Expr) {
		if e.Kind == ir.IntExpr || e.Kind == ir.AddExpr {
			found = append(found, e)
		}
	}})
	return found
}
