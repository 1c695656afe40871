package gp

import "github.com/gp2go/gp2go/gp/ir/draft"

// Param is a variable of a run, which holds a Go value or, as a Param[Node], a
// node. It starts with the caller's argument if [ProgramDecl.Takes] lists it, and
// otherwise at zero.
//
// A rule reads it as it would any [Expr], finds its node with [NodePattern.At], and
// writes it with [Param.Set]. Every run has its own copy.
type Param[T any] struct{ Expr[T] }

// NewParam declares a parameter, which is named after the Go variable that holds it:
//
//	var days = gp.NewParam[int]()
//	var _ = gp.Program("Expire", gp.Loop(expire)).Takes(days)
func NewParam[T any]() Param[T] { return Param[T]{Expr[T]{operand{draft.NewParam(typeOf[T]())}}} }

// Set has the rule that is being described give the parameter a new value, for
// the rules after it. For a Param[Node], that is one of the rule's nodes. A
// failure undoes it, as it does any other change.
func (p Param[T]) Set(value Value[T]) { draft.Set(p.expr(), exprOf(value)) }

// Parameter is a [Param] of any type.
type Parameter interface {
	expression
	isParam()
}

func (Param[T]) isParam() {}
