package ir

import "iter"

// Visitor hears of the parts of a rule. A nil field is skipped.
type Visitor struct {
	Expr func(*Expr)
	Cond func(*Cond)
}

// Walk visits every condition and expression of the rule, each before its parts.
// It does not enter nested patterns, whose indices are their own; see
// [Rule.Patterns].
func (r *Rule) Walk(v Visitor) {
	for _, side := range []*Graph{&r.Left, &r.Right} {
		for _, n := range side.Nodes {
			v.list(n.Label)
		}
		for _, e := range side.Edges {
			v.list(e.Label)
		}
	}
	v.cond(r.Where)
	for _, move := range r.Moves {
		v.cond(move.Where)
		v.list(move.Label)
	}
	for _, set := range r.Sets {
		if set.Value != nil {
			v.list([]*Expr{set.Value})
		}
	}
}

func (v Visitor) list(list []*Expr) {
	if v.Expr != nil {
		WalkList(list, v.Expr)
	}
}

func (v Visitor) cond(c *Cond) {
	c.Walk(func(c *Cond) {
		if v.Cond != nil {
			v.Cond(c)
		}
		v.list(c.Left)
		v.list(c.Right)
	})
}

// Patterns yields the rule, and then its nested patterns at any depth.
func (r *Rule) Patterns() iter.Seq[*Rule] {
	return func(yield func(*Rule) bool) {
		for queue := []*Rule{r}; len(queue) > 0 && yield(queue[0]); queue = queue[1:] {
			queue[0].Walk(Visitor{Expr: func(e *Expr) {
				if e.Nested != nil {
					queue = append(queue, e.Nested.Rule)
				}
			}})
		}
	}
}

// Walk visits every condition and expression of every pattern.
func (p *Program) Walk(v Visitor) {
	for _, r := range p.Rules {
		for pattern := range r.Patterns() {
			pattern.Walk(v)
		}
	}
}

// Walk visits e and then its arguments.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}

// Walk visits c and then its parts. A nil condition has nothing to visit.
func (c *Cond) Walk(visit func(*Cond)) {
	if c == nil {
		return
	}
	visit(c)
	for _, part := range c.Parts {
		part.Walk(visit)
	}
}

// WalkExprs visits every expression in c.
func (c *Cond) WalkExprs(visit func(*Expr)) { Visitor{Expr: visit}.cond(c) }

// WalkList visits every expression in a list.
func WalkList(list []*Expr, visit func(*Expr)) {
	for _, e := range list {
		e.Walk(visit)
	}
}
