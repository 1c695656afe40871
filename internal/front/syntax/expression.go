package syntax

import (
	"maps"
	"strconv"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// The functions here also give the height of the tree, which a chain of
// operators raises without any recursion in the parser.

var arithmetic = map[tokenKind]ir.ExprKind{
	tokPlus: ir.AddExpr, tokMinus: ir.SubExpr, tokStar: ir.MulExpr, tokSlash: ir.DivExpr,
}

func (r *ruleParser) list() []*ir.Expr {
	var list []*ir.Expr
	for more := true; more; more = r.accept(tokColon) {
		if !r.accept(tokEmpty) {
			e, _ := r.expression()
			e.Walk(flattenConcatenation)
			list = append(list, e)
		}
	}
	return list
}

func (r *ruleParser) expression() (*ir.Expr, int) { return r.chain(r.term, tokPlus, tokMinus) }

func (r *ruleParser) term() (*ir.Expr, int) { return r.chain(r.factor, tokStar, tokSlash) }

func (r *ruleParser) chain(operand func() (*ir.Expr, int), operators ...tokenKind) (*ir.Expr, int) {
	e, height := operand()
	for r.sees(operators...) {
		operator := r.take()
		right, rightHeight := operand()
		e = &ir.Expr{Kind: arithmetic[operator.kind], Pos: r.pos(operator), Args: []*ir.Expr{e, right}}
		height = max(height, rightHeight) + 1
		r.limit(operator, height)
	}
	return e, height
}

func (r *ruleParser) factor() (*ir.Expr, int) {
	if !r.sees(tokMinus) {
		return r.concatenation()
	}
	minus := r.take()
	if r.sees(tokNum) {
		return r.integer(minus, "-"+r.text(r.take())), 0
	}
	r.descend()
	operand, height := r.factor()
	r.ascend()
	r.limit(minus, height+1)
	return &ir.Expr{Kind: ir.NegExpr, Pos: r.pos(minus), Args: []*ir.Expr{operand}}, height + 1
}

func (r *ruleParser) concatenation() (*ir.Expr, int) {
	e, height := r.primary()
	if !r.sees(tokDot) {
		return e, height
	}
	dot := r.peek()
	parts := []*ir.Expr{e}
	for r.accept(tokDot) {
		next, nextHeight := r.primary()
		parts, height = append(parts, next), max(height, nextHeight)
	}
	r.limit(dot, height+1)
	return &ir.Expr{Kind: ir.ConcatExpr, Pos: e.Pos, Args: parts}, height + 1
}

// flattenConcatenation works from the top, so that each part is moved once.
func flattenConcatenation(e *ir.Expr) {
	if e.Kind == ir.ConcatExpr {
		e.Args = appendParts(nil, e)
	}
}

func appendParts(parts []*ir.Expr, e *ir.Expr) []*ir.Expr {
	if e.Kind != ir.ConcatExpr {
		return append(parts, e)
	}
	for _, arg := range e.Args {
		parts = appendParts(parts, arg)
	}
	return parts
}

func (r *ruleParser) primary() (*ir.Expr, int) {
	t := r.peek()
	e := &ir.Expr{Pos: r.pos(t)}
	switch t.kind {
	case tokName:
		if r.seesFunction() {
			return r.function()
		}
		if r.ahead(1).kind == tokOpenParen && r.afterBrackets(1) != tokOpenSquare && r.ahead(1).start == t.end {
			r.expected("a variable or a built-in function", tokIndeg, tokOutdeg, tokLength, tokEdge, tokInt, tokChar, tokStringType, tokAtom)
		}
		e.Kind, e.Var = ir.VarExpr, r.variable()
	case tokNum:
		e = r.integer(t, r.text(r.take()))
	case tokString:
		quoted := r.text(r.take())
		e.Kind, e.Text = ir.StringExpr, quoted[1:len(quoted)-1]
	case tokOpenParen:
		r.take()
		inner, height := r.expression()
		r.expect(tokCloseParen)
		return inner, height
	case tokLength:
		e.Kind, e.Var = ir.LengthExpr, r.argument(r.variable)
	case tokIndeg:
		e.Kind, e.Node = ir.IndegExpr, r.argument(r.degreeNode)
	case tokOutdeg:
		e.Kind, e.Node = ir.OutdegExpr, r.argument(r.degreeNode)
	case tokReal:
		r.failf(t, "%s is not an integer, and GP 2 has no other numbers", shorten(r.text(t)))
	default:
		r.expected("a value")
	}
	return e, 0
}

// argument passes over a keyword, and parses what is in the brackets after it.
func (r *ruleParser) argument(parse func() int) int {
	r.take()
	r.expect(tokOpenParen)
	index := parse()
	r.expect(tokCloseParen)
	return index
}

func (r *ruleParser) degreeNode() int {
	if r.onLeft { // refused by the checks, whichever node it names
		r.id("a node's id")
		return ir.None
	}
	return r.nodeOf(r.left)
}

func (r *ruleParser) integer(at token, digits string) *ir.Expr {
	value, err := strconv.ParseInt(digits, 10, 64)
	if err != nil {
		r.errorf(at, "rule %s: %s does not fit in a 64-bit integer", r.rule.Name, shorten(digits))
	}
	return &ir.Expr{Kind: ir.IntExpr, Pos: r.pos(at), Int: value}
}

func (r *ruleParser) variable() int {
	t := r.name("a variable")
	name := r.text(t)
	index, ok := r.vars[name]
	if !ok && !r.undeclared[name] {
		r.undeclared[name] = true
		known := maps.Clone(r.vars)
		known[spellings[tokEmpty]] = ir.None
		r.errorf(t, "rule %s: variable %s is not declared%s", r.rule.Name, shorten(name), diag.Suggest(name, maps.Keys(known)))
	}
	return index
}
