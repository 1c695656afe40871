package draft

import (
	"fmt"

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
func (r *Rule) Where(conds []*Cond) {
	at := Here()
	markUsed(conds...)
	for i, c := range conds {
		r.out.Where = connect(ir.AndCond, at, r.out.Where, r.cond(c, argument(at, i)))
	}
}

// Where adds a condition on the item's label.
func (it *Item) Where(c *Cond) { it.rule.Where([]*Cond{c}) }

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
		out.Source, out.Target, out.Left = c.Source.left, c.Target.left, r.list(c.Label, c.Pos, 2)
	case ir.CallCond:
		out.Left = r.flatten(c.Left, c.Pos)
	default:
		out.Left, out.Right = r.flatten(c.Left, argument(c.Pos, 0)), r.flatten(c.Right, argument(c.Pos, 1))
	}
	return out
}

// constant gives 0 = 0 or 0 != 0, as GP 2 has no true or false.
func constant(holds bool, at ir.Pos) *ir.Cond {
	kind := ir.NotEqualCond
	if holds {
		kind = ir.EqualCond
	}
	return &ir.Cond{Kind: kind, Pos: at, Left: []*ir.Expr{{Kind: ir.IntExpr, Pos: at}}, Right: []*ir.Expr{{Kind: ir.IntExpr, Pos: at}}}
}
