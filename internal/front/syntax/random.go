package syntax

import (
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// This file has what P-GP 2 adds. Its words are not reserved: each counts only
// before a token that cannot follow a name in GP 2.

const byMatchWord = "g_uniform"

type function struct {
	kind  ir.ExprKind
	arity int
	usage string
}

var functions = map[string]function{
	"rand_int": {ir.RandomExpr, 2, "rand_int(low, high)"},
	"bound":    {ir.BoundExpr, 3, "bound(value, low, high)"},
}

// seesDraw tells [r] and [r, s] from a procedure's local declarations.
func (p *parser) seesDraw() bool {
	return p.sees(tokOpenSquare) && p.ahead(1).kind.in(tokName, tokProc) && p.ahead(2).kind.in(tokComma, tokCloseSquare)
}

func (p *parser) seesDrawByMatch() bool {
	return p.text(p.peek()) == byMatchWord && p.ahead(1).kind == tokColon
}

func (p *parser) draw(c *ir.Command) {
	if c.Draw = ir.ByRule; p.seesDrawByMatch() {
		p.take()
		p.take()
		c.Draw = ir.ByMatch
	}
	p.expect(tokOpenSquare)
	p.rulesUpTo(tokCloseSquare, c)
}

// weight parses the number in brackets that may come before the left-hand graph.
func (r *ruleParser) weight() {
	if !r.sees(tokOpenSquare) || !r.ahead(1).kind.in(tokReal, tokNum, tokPlus, tokMinus) {
		return
	}
	r.take()
	first, sign := r.peek(), ""
	if r.sees(tokPlus, tokMinus) {
		sign = r.text(r.take())
	}
	if !r.sees(tokReal, tokNum) {
		r.expected("a weight, such as 0.5")
	}
	text := sign + r.text(r.take())
	weight, err := strconv.ParseFloat(text, 64)
	if err != nil || weight < ir.MinWeight || weight > ir.MaxWeight {
		r.errorf(first, "rule %s: a weight must be above zero, from %g to %g, but this is %s", r.rule.Name, ir.MinWeight, ir.MaxWeight, shorten(text))
	}
	r.rule.Weight = weight
	r.expect(tokCloseSquare)
}

func (r *ruleParser) seesFunction() bool {
	_, is := functions[r.text(r.peek())]
	return is && r.ahead(1).kind == tokOpenParen
}

func (r *ruleParser) function() (*ir.Expr, int) {
	name := r.take()
	f, height := functions[r.text(name)], 0
	e := &ir.Expr{Kind: f.kind, Pos: r.pos(name)}
	if f.kind == ir.RandomExpr {
		e.Int = r.randoms
		r.randoms++
	}
	r.take()
	r.commaSeparated(func() {
		arg, argHeight := r.expression()
		e.Args, height = append(e.Args, arg), max(height, argHeight+1)
	})
	if r.expect(tokCloseParen); len(e.Args) != f.arity {
		r.failf(name, "%s takes %d integers, as in %s", r.text(name), f.arity, f.usage)
	}
	r.limit(name, height)
	return e, height
}

// Brackets gives what stands before and after the rules of a call.
func Brackets(call *ir.Command) (before, after string) {
	switch {
	case call.Draw == ir.ByMatch:
		return byMatchWord + ": [", "]"
	case call.Draw == ir.ByRule:
		return "[", "]"
	case len(call.Rules) == 1:
		return "", ""
	}
	return "{", "}"
}

// PrintWeight gives the rule's weight in brackets, or "" if it states none.
func PrintWeight(rule *ir.Rule) string {
	if rule.Weight == 0 {
		return ""
	}
	digits, exponent, scaled := strings.Cut(strconv.FormatFloat(rule.Weight, 'g', -1, 64), "e")
	if !strings.Contains(digits, ".") { // P-GP 2 needs the point
		digits += ".0"
	}
	if scaled {
		digits += "e" + exponent
	}
	return "[" + digits + "]"
}
