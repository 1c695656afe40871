package emit

import (
	"fmt"
	"go/token"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"
)

type stmtKind uint8

const (
	simpleStmt  stmtKind = iota
	commentStmt          // or a blank line
	defineStmt           // left out if nothing uses it
	labelStmt            // likewise
	jumpStmt             // return or continue
	breakStmt
	ifStmt
	forStmt
	switchStmt
	caseStmt
)

// stmt is a Go statement.
type stmt struct {
	kind stmtKind
	// expr is the statement, the value defined, or what follows the keyword.
	expr         expr
	body, orElse []stmt
	defines      *local
	matters      bool // a definition must be evaluated even if unused
	statement    bool // and its value can stand alone
	endless      bool // a loop has no condition
}

func do(e expr) stmt {
	if e.op != token.ILLEGAL || !e.calls {
		e = over(jen.Id("_").Op("=").Add(e.code), e)
	}
	return stmt{expr: e}
}

func assign(l *local, value expr) stmt { return store(l.expr(), token.ASSIGN, value) }

// store gives "place op value", for an operator that assigns.
func store(place expr, op token.Token, value expr) stmt {
	return stmt{expr: over(jen.Add(place.code).Op(op.String()).Add(value.code), place, value)}
}

// increase adds a constant, which is not zero, to the place.
func increase(place expr, n int) stmt {
	switch {
	case n == 1:
		return stmt{expr: over(jen.Add(place.code).Op("++"), place)}
	case n == -1:
		return stmt{expr: over(jen.Add(place.code).Op("--"), place)}
	case n < 0:
		return store(place, token.SUB_ASSIGN, number(-n))
	}
	return store(place, token.ADD_ASSIGN, number(n))
}

func define(l *local, value expr) stmt { return stmt{kind: defineStmt, expr: value, defines: l} }

func declare(l *local, typ jen.Code) stmt {
	return stmt{expr: expr{code: jen.Var().Id(l.name).Add(typ)}}
}

func returns(values ...expr) stmt {
	return stmt{kind: jumpStmt, expr: over(jen.Return(codes(values)...), values...)}
}

var (
	continues = stmt{kind: jumpStmt, expr: expr{code: jen.Continue()}}
	blank     = stmt{kind: commentStmt, expr: expr{code: jen.Empty()}}
	breaks    = stmt{kind: breakStmt, expr: expr{code: jen.Break()}}
)

func when(condition expr, body ...stmt) stmt { return stmt{kind: ifStmt, expr: condition, body: body} }

// whenFound gives "if item := value; item != 0".
func whenFound(item *local, value expr, body []stmt) stmt {
	return whenDefined(item, value, exists(item.expr()), body)
}

// whenDefined gives "if item := value; test", where the test uses only the item.
func whenDefined(item *local, value, test expr, body []stmt) stmt {
	clauses := jen.Id(item.name).Op(":=").Add(value.code).Op(";").Add(test.code)
	return when(expr{code: clauses, parts: []expr{value}}, body...)
}

// forEach gives "for item := first; item != 0; item = next".
func forEach(item *local, first, next expr, body []stmt) stmt {
	clauses := jen.Id(item.name).Op(":=").Add(first.code).Op(";").Add(exists(item.expr()).code).Op(";").Id(item.name).Op("=").Add(next.code)
	return stmt{kind: forStmt, expr: over(clauses, first, next), body: body}
}

func forRange(index string, item *local, list expr, body []stmt) stmt {
	return stmt{kind: forStmt, expr: over(jen.List(jen.Id(index), jen.Id(item.name)).Op(":=").Range().Add(list.code), list), body: body}
}

func while(condition expr, body []stmt) stmt { return stmt{kind: forStmt, expr: condition, body: body} }

func comment(text string) stmt {
	return stmt{kind: commentStmt, expr: expr{code: commentLine(text)}}
}

// commentLine makes any text safe as one line of a comment.
func commentLine(text string) jen.Code {
	text = strings.Map(func(r rune) rune {
		if r != '\t' && !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, strings.TrimRightFunc(text, unicode.IsSpace))
	text = strings.ReplaceAll(text, "+build", "+ build") // or gofmt takes it for a constraint
	if text == "" || text[0] == '\t' {
		return jen.Comment("//" + text)
	}
	return jen.Comment("// " + text)
}

// then joins blocks, up to the first that control cannot leave.
func then(blocks ...[]stmt) []stmt {
	var all []stmt
	for _, block := range blocks {
		if all = append(all, block...); leaves(all) {
			break
		}
	}
	return all
}

func block(stmts ...stmt) []stmt { return stmts }

// leaves reports whether control never reaches the end of the block, as Go
// and its vet judge it.
func leaves(block []stmt) bool {
	if len(block) == 0 {
		return false
	}
	switch last := block[len(block)-1]; last.kind {
	case jumpStmt, breakStmt:
		return true
	case ifStmt:
		return leaves(last.body) && leaves(last.orElse)
	case forStmt:
		return last.endless && !hasBreak(last.body)
	default:
		return false
	}
}

func hasBreak(block []stmt) bool {
	return slices.ContainsFunc(block, func(s stmt) bool {
		return s.kind == breakStmt || s.kind == ifStmt && (hasBreak(s.body) || hasBreak(s.orElse))
	})
}

// render gives the block's code, less the definitions that nothing uses. It
// adds to used.
func render(block []stmt, used map[*local]bool) []jen.Code {
	var reversed []jen.Code
	for _, s := range slices.Backward(block) {
		if (s.kind == defineStmt || s.kind == labelStmt) && !used[s.defines] && !s.matters {
			continue
		}
		reversed = append(reversed, s.render(used))
		s.expr.noteUses(used)
	}
	slices.Reverse(reversed)
	return reversed
}

func (s stmt) render(used map[*local]bool) jen.Code {
	switch s.kind {
	case defineStmt:
		if !used[s.defines] && s.statement {
			return s.expr.code
		} else if !used[s.defines] {
			return jen.Id("_").Op("=").Add(s.expr.code)
		}
		return jen.Id(s.defines.name).Op(":=").Add(s.expr.code)
	case labelStmt:
		return jen.Id(s.defines.name).Op(":")
	case ifStmt:
		code := jen.If(s.expr.code).Block(render(s.body, used)...)
		orElse := render(s.orElse, used)
		switch {
		case len(s.orElse) == 1 && s.orElse[0].kind == ifStmt:
			code.Else().Add(orElse[0])
		case len(orElse) > 0:
			code.Else().Block(orElse...)
		}
		return code
	case forStmt:
		return jen.For(s.expr.code).Block(render(s.body, used)...)
	case switchStmt:
		return jen.Switch(s.expr.code).Block(render(s.body, used)...)
	case caseStmt:
		return jen.Case(s.expr.code).Block(render(s.body, used)...)
	default:
		return s.expr.code
	}
}

// clause is a part of a test: a definition, or else a guard that must hold.
type clause struct {
	guard      expr
	definition *stmt
}

func guard(e expr) clause { return clause{guard: e} }

func defining(l *local, value expr) clause {
	s := define(l, value)
	return clause{definition: &s}
}

// flat writes clauses as guards that leave by fail.
func flat(clauses []clause, fail stmt) []stmt {
	var all []stmt
	for _, c := range clauses {
		if c.definition != nil {
			all = append(all, *c.definition)
		} else {
			all = append(all, when(not(c.guard), fail))
		}
	}
	return all
}

// nested writes clauses around body, so that a failure falls through.
func nested(clauses []clause, body []stmt) []stmt {
	for _, c := range slices.Backward(clauses) {
		switch {
		case c.definition != nil:
			body = append(block(*c.definition), body...)
		case len(body) == 1 && body[0].mergeable() && c.guard.mergeable():
			body = block(when(binary(c.guard, token.LAND, body[0].expr), body[0].body...))
		default:
			body = block(when(c.guard, body...))
		}
	}
	return body
}

func (s stmt) mergeable() bool { return s.kind == ifStmt && s.orElse == nil && s.expr.mergeable() }

// mergeable reports whether e can join others with && and still please vet.
func (e expr) mergeable() bool {
	if e.op == token.LAND {
		return e.operands[0].mergeable() && e.operands[1].mergeable()
	}
	return e.calls
}

// noCodeFor is the panic for a kind that a switch should not have met.
func noCodeFor[K ~uint8](kind K) string {
	return fmt.Sprintf("emit: no code for the %T numbered %d", kind, kind)
}
