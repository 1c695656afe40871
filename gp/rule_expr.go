package gp

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
)

// Term is a label that a rule writes or, for a [List], a part of one: an
// [Item], an [IntExpr] or an [Expr].
type Term[L any] interface {
	expression
	partOfLabel(L)
}

// Item is a part of a [List] that a rule looks for: a variable, an [Int], a
// [String], a [Concat] or [Empty]. Labels of other types have no items; test
// them with [NodePattern.Where] or [Test].
type Item[L any] interface {
	Term[L]
	allowedInPattern()
}

// StringPart is what [Concat] joins: a [String], [StringVar], [CharVar] or
// [StringExpr].
type StringPart interface {
	Item[List]
	Value[string]
}

// Integer is what arithmetic and ordering take.
type Integer interface {
	int | int64 | Int | IntVar | IntExpr | Param[int64]
}

// Variables of a rule, which the methods of [Pattern] declare.
type (
	// ListVar stands for any number of items.
	ListVar struct{ patternItem }
	// AtomVar stands for an integer or a string.
	AtomVar struct{ patternItem }
	// IntVar stands for an integer.
	IntVar struct{ patternItem }
	// StringVar stands for a string.
	StringVar struct{ patternItem }
	// CharVar stands for a string of one code point.
	CharVar struct{ patternItem }
)

// Int is an integer constant in a label: gp.Int(0). Arithmetic and
// comparisons take plain Go integers too.
type Int int64

// String is a string constant in a label: gp.String("f").
type String string

// Empty is the list of no items. r.Node(gp.Empty) matches only that label,
// where r.Node() matches any.
const Empty emptyList = false

type emptyList bool

// IntExpr is an integer that a rule computes. Overflow and division by zero
// end the program with a [RuleError].
type IntExpr struct{ operand }

// StringExpr is a string that a rule matches or computes.
type StringExpr struct{ patternItem }

// Expr is a value of the Go type T that is known once a rule has matched: a
// label, a [Join], or the result of a [Call].
type Expr[T any] struct{ operand }

// Add is a + b.
func Add[A, B Integer](a A, b B) IntExpr { return arithmetic(ir.AddExpr, a, b) }

// Sub is a - b.
func Sub[A, B Integer](a A, b B) IntExpr { return arithmetic(ir.SubExpr, a, b) }

// Mul is a * b.
func Mul[A, B Integer](a A, b B) IntExpr { return arithmetic(ir.MulExpr, a, b) }

// Div is a / b, rounded towards zero.
func Div[A, B Integer](a A, b B) IntExpr { return arithmetic(ir.DivExpr, a, b) }

// Neg is -a.
func Neg[A Integer](a A) IntExpr { return intExpr(draft.Operate(ir.NegExpr, operandOf(a))) }

// Length is the number of items of a list, or of code points of a string. An
// atom that is an integer has length 1.
func Length[V ListVar | AtomVar | StringVar](v V) IntExpr {
	return intExpr(draft.Operate(ir.LengthExpr, operandOf(v)))
}

// Concat is the string made of the parts. In a pattern it takes a string
// apart, and may have one [StringVar].
func Concat(parts ...StringPart) StringExpr {
	return StringExpr{listItem(draft.Operate(ir.ConcatExpr, exprs(parts)...))}
}

// Join is the list made of the terms, for [Equal] and [NotEqual].
func Join(terms ...Term[List]) Expr[List] { return Expr[List]{operand{draft.Join(exprs(terms))}} }

func arithmetic[A, B Integer](kind ir.ExprKind, a A, b B) IntExpr {
	return intExpr(draft.Operate(kind, operandOf(a), operandOf(b)))
}

type expression interface{ expr() *draft.Expr }

type operand struct{ e *draft.Expr }

type patternItem struct{ operand }

func listItem(e *draft.Expr) patternItem { return patternItem{operand{e}} }
func intExpr(e *draft.Expr) IntExpr      { return IntExpr{operand{e}} }

func exprOf(e expression) *draft.Expr {
	if e == nil {
		return nil
	}
	return e.expr()
}

func exprs[E expression](items []E) []*draft.Expr {
	return mapped(items, func(item E) *draft.Expr { return exprOf(item) })
}

func mapped[A, B any](items []A, f func(A) B) []B {
	out := make([]B, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}

func operandOf[T Operand](value T) *draft.Expr {
	switch v := any(value).(type) {
	case int:
		return draft.Int(int64(v))
	case int64:
		return draft.Int(v)
	case string:
		return draft.String(v)
	case Param[int64]:
		return AsInt(v.Expr).expr()
	default:
		return v.(expression).expr()
	}
}

func (o operand) expr() *draft.Expr { return o.e }
func (n Int) expr() *draft.Expr     { return draft.Int(int64(n)) }
func (s String) expr() *draft.Expr  { return draft.String(string(s)) }
func (emptyList) expr() *draft.Expr { return draft.Join(nil) }

// These methods say where each type may stand. Go names the missing one when
// it rejects a rule.

func (patternItem) allowedInPattern() {}
func (Int) allowedInPattern()         {}
func (String) allowedInPattern()      {}
func (emptyList) allowedInPattern()   {}

func (patternItem) partOfLabel(List) {}
func (Int) partOfLabel(List)         {}
func (String) partOfLabel(List)      {}
func (emptyList) partOfLabel(List)   {}
func (IntExpr) partOfLabel(List)     {}
func (Expr[T]) partOfLabel(T)        {}

func (Int) passedAs(int64)         {}
func (IntVar) passedAs(int64)      {}
func (IntExpr) passedAs(int64)     {}
func (String) passedAs(string)     {}
func (StringVar) passedAs(string)  {}
func (CharVar) passedAs(string)    {}
func (StringExpr) passedAs(string) {}
func (ListVar) passedAs(List)      {}
func (AtomVar) passedAs(List)      {}
func (Expr[T]) passedAs(T)         {}
