package draft

import (
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Cond is a condition. A nil Cond is a mistake of the user's.
type Cond struct {
	Kind           ir.CondKind
	Pos            ir.Pos
	Parts          []*Cond // any number
	Left, Right    *Expr
	Type           ir.Type
	Source, Target *Item
	Label          []*Expr
	Labelled       bool

	mark        ir.Mark
	markedAt    ir.Pos
	unknownMark bool
}

// Made notes a new condition, which stays unused until it becomes part of
// another or reaches [Rule.Where].
func Made(c *Cond) *Cond {
	markUsed(c.Parts...)
	await(c, c.Pos)
	return c
}

// WithMark gives a copy of an edge condition that asks for the mark.
func (c *Cond) WithMark(mark ir.Mark) *Cond {
	marked := *c
	marked.mark, marked.markedAt = mark, Here()
	markUsed(c)
	await(&marked, marked.markedAt)
	return &marked
}

// WithHostMark is [Cond.WithMark] for a number that may be no mark.
func (c *Cond) WithHostMark(mark ir.Mark) *Cond {
	marked := c.WithMark(mark)
	marked.unknownMark = mark >= ir.Any
	return marked
}

func await(c *Cond, madeAt ir.Pos) {
	recorded.Lock()
	defer recorded.Unlock()
	if recorded.unused != nil {
		recorded.unused[c] = madeAt
	}
}

func markUsed(conds ...*Cond) {
	recorded.Lock()
	defer recorded.Unlock()
	for _, c := range conds {
		delete(recorded.unused, c)
	}
}

// Where adds conditions to those that the rule has.
func (r *Rule) Where(conds []*Cond) { r.scope().where(conds, r.guard(ir.AllEarlier)) }

// guard gives what guards a new condition, if the rule keeps its conditions in order.
func (r *Rule) guard(ordered ir.Guard) ir.Guard {
	if r.body.Unguarded {
		return ir.NoEarlier
	}
	return ordered
}

// Where adds a condition on the item's label.
func (it *Item) Where(c *Cond) { it.rule.scope().where([]*Cond{c}, it.rule.guard(ir.Tentative)) }

// Require adds a condition that no other guards.
func (r *Rule) Require(c *Cond) { r.scope().where([]*Cond{c}, ir.NoEarlier) }

func (r *Rule) where(conds []*Cond, guard ir.Guard) {
	at := Here()
	markUsed(conds...)
	var setGuards func(*ir.Cond)
	setGuards = func(c *ir.Cond) {
		if c.Kind != ir.AndCond {
			c.Guard, guard = guard, ir.SinceNoEarlier
			return
		}
		setGuards(c.Parts[0])
		setGuards(c.Parts[1])
	}
	for i, c := range conds {
		lowered := r.cond(c, argument(at, i))
		if guard != ir.AllEarlier {
			setGuards(lowered)
		}
		r.out.Where = connect(ir.AndCond, at, r.out.Where, lowered)
	}
}

func connect(kind ir.CondKind, at ir.Pos, a, b *ir.Cond) *ir.Cond {
	if a == nil {
		return b
	}
	return &ir.Cond{Kind: kind, Pos: at, Parts: []*ir.Cond{a, b}}
}

func (r *Rule) cond(c *Cond, use ir.Pos) *ir.Cond {
	if c == nil {
		r.report(use, "this condition is nil")
		return constant(true, use)
	}
	out := &ir.Cond{Kind: c.Kind, Pos: c.Pos, Type: c.Type, Labelled: c.Labelled, Mark: c.mark}
	switch c.Kind {
	case ir.AndCond, ir.OrCond:
		if len(c.Parts) == 0 {
			return constant(c.Kind == ir.AndCond, c.Pos)
		}
		out = nil
		for i, part := range c.Parts {
			out = connect(c.Kind, c.Pos, out, r.cond(part, argument(c.Pos, i)))
		}
	case ir.NotCond:
		out.Parts = []*ir.Cond{r.cond(c.Parts[0], argument(c.Pos, 0))}
	case ir.TypeCond:
		subject := r.expr(c.Left, argument(c.Pos, 0))
		if subject.Kind != ir.VarExpr {
			return constant(true, c.Pos)
		}
		out.Var = subject.Var
	case ir.EdgeCond:
		if c.unknownMark {
			r.report(c.markedAt, fmt.Sprintf("this condition asks for the unknown mark %d", c.mark))
			out.Mark = ir.Any
		}
		if !r.owns(c.Source, argument(c.Pos, 0)) || !r.owns(c.Target, argument(c.Pos, 1)) {
			return constant(true, c.Pos)
		}
		out.Source, out.Target, out.Left = r.mention(c.Source).left, r.mention(c.Target).left, r.list(c.Label, c.Pos, 2)
	case ir.SameOutCond, ir.SameInCond, ir.NodeOrderCond, ir.EdgeOrderCond:
		if !r.owns(c.Source, c.Pos) || !r.owns(c.Target, c.Pos) || c.Source.left == ir.None || c.Target.left == ir.None {
			return constant(true, c.Pos)
		}
		if ofEdges := c.Kind == ir.SameOutCond || c.Kind == ir.SameInCond; ofEdges && r.body.Labels == ir.BlindLabels {
			r.report(c.Pos, blindComparison)
		} else if ofEdges && r.body.Labels == ir.CustomLabels && !r.body.EdgeType.Comparable() {
			r.report(c.Pos, fmt.Sprintf("Go cannot compare the edges' labels, of type %s", r.body.EdgeType))
		}
		out.Source, out.Target = r.mention(c.Source).left, r.mention(c.Target).left
	case ir.CallCond:
		out.Left = r.flatten(c.Left, c.Pos)
	case ir.EqualCond, ir.NotEqualCond, ir.LessCond, ir.LessEqualCond, ir.GreaterCond, ir.GreaterEqualCond, ir.SameCond:
		out.Left, out.Right = r.flatten(c.Left, argument(c.Pos, 0)), r.flatten(c.Right, argument(c.Pos, 1))
		if c.Kind == ir.SameCond && r.body.Labels == ir.BlindLabels && slices.ContainsFunc(slices.Concat(out.Left, out.Right), isVariable) {
			r.report(c.Pos, blindComparison)
		}
	}
	return out
}

const blindComparison = "a rule over gp.Any cannot compare labels; name their type in gp.Pattern"

func isVariable(e *ir.Expr) bool { return e.Kind == ir.VarExpr }

// constant gives 0 = 0 or 0 != 0, as GP 2 has no true or false.
func constant(holds bool, at ir.Pos) *ir.Cond {
	kind := ir.NotEqualCond
	if holds {
		kind = ir.EqualCond
	}
	return &ir.Cond{Kind: kind, Pos: at, Left: []*ir.Expr{{Kind: ir.IntExpr, Pos: at}}, Right: []*ir.Expr{{Kind: ir.IntExpr, Pos: at}}}
}
