package analyse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Trend is a set of ways in which a label can change.
type Trend uint8

// Rises and Falls are of a label that is one integer, and stays one.
const (
	Rises Trend = 1 << iota
	Falls
	Reshapes // any other change

	anyTrend = Rises | Falls | Reshapes
)

func (t Trend) reversed() Trend { return t&Reshapes | t&Rises<<1 | t&Falls>>1 }

// noteTrends finds how the rule changes labels, and which changes could give it a match.
func (r *Rule) noteTrends() {
	for i := range r.Effects.Nodes {
		r.Effects.Nodes[i].Trend = r.trendOf(r.Effects.Nodes[i].Effect)
	}
	for i := range r.Effects.Edges {
		r.Effects.Edges[i].Trend = r.trendOf(r.Effects.Edges[i].Effect)
	}
	r.helps = make([]Trend, len(r.Vars))
	for _, c := range r.Conjuncts {
		low, high, ordered := ordering(c.Cond)
		if !ordered {
			for _, v := range c.Vars {
				r.helps[v] = Rises | Falls
			}
			continue
		}
		r.noteSide(low, Falls)
		r.noteSide(high, Rises)
	}
}

// ordering takes apart a condition that one integer is less than another, or no greater.
func ordering(c *ir.Cond) (low, high *ir.Expr, ok bool) {
	if c.Kind == ir.LessCond || c.Kind == ir.LessEqualCond {
		return c.Left[0], c.Right[0], true
	}
	if c.Kind == ir.GreaterCond || c.Kind == ir.GreaterEqualCond {
		return c.Right[0], c.Left[0], true
	}
	return nil, nil, false
}

// noteSide is for one side of an ordering. Within arithmetic, either way may lead to an error.
func (r *Rule) noteSide(side *ir.Expr, helps Trend) {
	if side.Kind != ir.VarExpr {
		helps = Rises | Falls
	}
	for _, v := range r.inputsOf(side).Vars {
		r.helps[v] |= helps
	}
}

func (r *Rule) isInteger(list []*ir.Expr) bool {
	return len(list) == 1 && r.TypeOf(list[0]) == ir.IntType
}

func (r *Rule) trendOf(e Effect) Trend {
	switch {
	case !e.Relabelled:
		return 0
	case !r.isInteger(e.OldLabel) || !r.isInteger(e.NewLabel):
		return anyTrend
	}
	ordered := func(a, b []*ir.Expr) bool {
		return slices.ContainsFunc(r.Conjuncts, func(c Conjunct) bool {
			low, high, ok := ordering(c.Cond)
			return ok && !c.Calls && ir.SameList([]*ir.Expr{low}, a) && ir.SameList([]*ir.Expr{high}, b)
		})
	}
	now := e.NewLabel[0]
	steps := len(now.Args) == 2 && ir.SameList(now.Args[:1], e.OldLabel) && now.Args[1].Kind == ir.IntExpr && now.Args[1].Int >= 0
	switch {
	case steps && now.Kind == ir.AddExpr, ordered(e.OldLabel, e.NewLabel):
		return Rises
	case steps && now.Kind == ir.SubExpr, ordered(e.NewLabel, e.OldLabel):
		return Falls
	}
	return Rises | Falls
}

// helpedBy gives the changes to the left-hand item's label that can make a match.
func (r *Rule) helpedBy(it Item) Trend {
	label := it.Label(&r.Left)
	switch {
	case !r.ReadsLabel(it):
		return 0
	case r.Extended || !r.isInteger(label) || label[0].Kind != ir.VarExpr || len(r.Occurrences[label[0].Var]) > 1:
		return anyTrend
	}
	return Reshapes | r.helps[label[0].Var]
}
