package emit

import (
	"go/token"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"
)

// expr is a Go expression that knows which locals it uses, so that unused
// ones can be left out, and how to negate itself.
type expr struct {
	code     jen.Code
	local    *local // if it is one
	parts    []expr
	size     int // how many parts it has, at any depth
	calls    bool
	op       token.Token // if binary or unary
	operands []expr
}

// local is a variable of a generated function.
type local struct{ name string }

func (l *local) expr() expr { return expr{code: jen.Id(l.name), local: l} }

func ident(name string) expr { return expr{code: jen.Id(name)} }

func number[N int | int64](n N) expr { return ident(strconv.FormatInt(int64(n), 10)) }

func quoted(s string) expr { return expr{code: jen.Lit(s)} }

// over gives an expression made of the parts.
func over(code jen.Code, parts ...expr) expr {
	e := expr{code: code, parts: parts}
	for _, part := range parts {
		e.size += 1 + part.size
		e.calls = e.calls || part.calls
	}
	return e
}

// noteUses adds the locals in e to used.
func (e expr) noteUses(used map[*local]bool) {
	if e.local != nil {
		used[e.local] = true
	}
	for _, part := range e.parts {
		part.noteUses(used)
	}
}

func codes(list []expr) []jen.Code {
	all := make([]jen.Code, len(list))
	for i, e := range list {
		all[i] = e.code
	}
	return all
}

func (e expr) call(args ...expr) expr {
	result := over(jen.Add(e.code).Call(inLines(codes(args))...), append(slices.Clone(args), e)...)
	result.calls = true
	return result
}

func (e expr) dot(name string) expr { return over(jen.Add(e.code).Dot(name), e) }

func (e expr) method(name string, args ...expr) expr { return e.dot(name).call(args...) }

func (e expr) address() expr { return over(jen.Op("&").Add(e.code), e) }

// literal gives a composite literal of the type.
func literal(typ jen.Code, elements ...expr) expr {
	return over(jen.Add(typ).Values(inLines(codes(elements))...), elements...)
}

// inLines breaks a long list into lines.
func inLines(list []jen.Code) []jen.Code {
	const perLine = 8
	for i := perLine; i < len(list); i += perLine {
		list[i] = jen.Line().Add(list[i])
	}
	return list
}

// within gives e's code as an operand of something that binds so tightly.
func (e expr) within(precedence int) jen.Code {
	if len(e.operands) == 2 && e.op.Precedence() < precedence {
		return jen.Parens(e.code)
	}
	return e.code
}

func binary(a expr, op token.Token, b expr) expr {
	e := over(jen.Add(a.within(op.Precedence())).Op(op.String()).Add(b.within(op.Precedence())), a, b)
	e.op, e.operands = op, e.parts
	return e
}

// chain joins the parts with an associative operator, a few to a line.
func chain(op token.Token, parts ...expr) expr {
	const perLine, perBracket = 8, 256
	if half := len(parts) / 2; len(parts) > perLine {
		a, b := chain(op, parts[:half]...), chain(op, parts[half:]...)
		right := b.within(op.Precedence())
		if len(parts) > perBracket { // Go's tools take quadratic time over a flat chain
			right = jen.Parens(b.code)
		}
		e := binary(a, op, b)
		e.code = jen.Add(a.within(op.Precedence())).Op(op.String()).Line().Add(right)
		return e
	}
	e := parts[0]
	for _, part := range parts[1:] {
		e = binary(e, op, part)
	}
	return e
}

var opposites = map[token.Token]token.Token{
	token.EQL: token.NEQ, token.NEQ: token.EQL,
	token.LSS: token.GEQ, token.GEQ: token.LSS,
	token.GTR: token.LEQ, token.LEQ: token.GTR,
}

func not(e expr) expr {
	if opposite, ok := opposites[e.op]; ok {
		return binary(e.operands[0], opposite, e.operands[1])
	}
	if e.op == token.NOT {
		return e.operands[0]
	}
	negated := over(jen.Op("!").Add(e.within(token.UnaryPrec)), e)
	negated.op, negated.operands = token.NOT, []expr{e}
	return negated
}

func equal(a, b expr) expr { return binary(a, token.EQL, b) }

// exists tests that a node or an edge was found.
func exists(item expr) expr { return binary(item, token.NEQ, number(0)) }

// plus adds a constant, which may be zero or negative.
func plus(e expr, n int) expr {
	switch {
	case n > 0:
		return binary(e, token.ADD, number(n))
	case n < 0:
		return binary(e, token.SUB, number(-n))
	}
	return e
}
