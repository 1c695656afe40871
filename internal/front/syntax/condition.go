package syntax

import "github.com/gp2go/gp2go/gp/ir"

var comparisons = map[tokenKind]ir.CondKind{
	tokEqual: ir.EqualCond, tokNotEqual: ir.NotEqualCond,
	tokLess: ir.LessCond, tokLessEqual: ir.LessEqualCond,
	tokGreater: ir.GreaterCond, tokGreaterEqual: ir.GreaterEqualCond,
}

// condition gives a condition and the height of its tree.
func (r *ruleParser) condition() (*ir.Cond, int) {
	return r.connected(tokOr, ir.OrCond, func() (*ir.Cond, int) {
		return r.connected(tokAnd, ir.AndCond, r.test)
	})
}

func (r *ruleParser) connected(word tokenKind, kind ir.CondKind, part func() (*ir.Cond, int)) (*ir.Cond, int) {
	c, height := part()
	for r.sees(word) {
		connective := r.take()
		right, rightHeight := part()
		c = &ir.Cond{Kind: kind, Pos: c.Pos, Parts: []*ir.Cond{c, right}}
		height = max(height, rightHeight) + 1
		r.limit(connective, height)
	}
	return c, height
}

func (r *ruleParser) test() (*ir.Cond, int) {
	t := r.peek()
	c := &ir.Cond{Pos: r.pos(t)}
	switch {
	case r.accept(tokNot):
		r.descend()
		inner, height := r.test()
		r.ascend()
		r.limit(t, height+1)
		c.Kind, c.Parts = ir.NotCond, []*ir.Cond{inner}
		return c, height + 1
	case t.kind == tokOpenParen && !continuesComparison(r.afterBrackets(0)):
		r.take()
		inner, height := r.condition()
		r.expect(tokCloseParen)
		return inner, height
	case r.sees(tokInt, tokChar, tokStringType, tokAtom):
		c.Kind, c.Type, c.Var = ir.TypeCond, types[t.kind], r.argument(r.variable)
	case r.accept(tokEdge):
		r.edgeTest(c)
	default:
		r.comparison(c)
	}
	return c, 0
}

// continuesComparison reports whether brackets followed by next hold an
// expression, and not a condition.
func continuesComparison(next tokenKind) bool {
	_, compares := comparisons[next]
	_, computes := arithmetic[next]
	return compares || computes || next.in(tokDot, tokColon)
}

func (r *ruleParser) edgeTest(c *ir.Cond) {
	c.Kind = ir.EdgeCond
	r.expect(tokOpenParen)
	c.Source = r.nodeOf(r.left)
	r.expect(tokComma)
	c.Target = r.nodeOf(r.left)
	if c.Labelled = r.accept(tokComma); c.Labelled {
		c.Left, c.Mark = r.label()
	}
	r.expect(tokCloseParen)
}

func (r *ruleParser) comparison(c *ir.Cond) {
	left, leftSingle := r.comparand()
	kind, ok := comparisons[r.peek().kind]
	if !ok {
		r.expected("a comparison (=, !=, <, <=, > or >=)")
	}
	operator := r.take()
	right, rightSingle := r.comparand()
	if !operator.kind.in(tokEqual, tokNotEqual) && (!leftSingle || !rightSingle) {
		r.errorf(operator, "rule %s: %s compares two integers, not lists", r.rule.Name, r.text(operator))
	}
	c.Kind, c.Left, c.Right = kind, left, right
}

// comparand parses a list, and reports whether it is written as one expression.
func (r *ruleParser) comparand() (list []*ir.Expr, single bool) {
	first := r.peek()
	list = r.list()
	return list, len(list) == 1 && first.kind != tokEmpty && r.tokens[r.next-1].kind != tokEmpty
}
