package gp

import (
	"reflect"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
)

// Value is what a rule can pass to a Go function that takes a T:
//
//   - a label, a [Const], or the result of another function: [Expr];
//   - a [Param];
//   - for int64, an [Int], [IntVar] or [IntExpr];
//   - for string, a [String], [StringVar], [CharVar] or [StringExpr];
//   - for [List], a [ListVar] or [AtomVar].
type Value[T any] interface {
	expression
	passedAs(T)
}

// Const is a constant, as a label or as an argument: gp.Const(Requires). It must
// be made of numbers, strings and booleans, alone or in structs and arrays.
func Const[T any](value T) Expr[T] {
	return Expr[T]{operand{draft.Const(reflect.ValueOf(&value).Elem(), typeOf[T]())}}
}

// Call is the result of f(a), which the generated code calls directly.
//
// f is a declared function or a method expression such as Task.Done, from any
// package, or a function literal, which is copied into the generated file. Its
// result must depend on its arguments alone, and it must not change them: gp2go
// decides when and how often to call it. Nor may it use the graph, which is not
// whole during a run.
func Call[A, R any](f func(A) R, a Value[A]) Expr[R] {
	return call[R](draft.Symbol(f), pass(a))
}

// Call0 is [Call] for a function of no arguments.
func Call0[R any](f func() R) Expr[R] {
	return call[R](draft.Symbol(f))
}

// Call2 is [Call] for a function of two arguments.
func Call2[A, B, R any](f func(A, B) R, a Value[A], b Value[B]) Expr[R] {
	return call[R](draft.Symbol(f), pass(a), pass(b))
}

// Call3 is [Call] for a function of three arguments.
func Call3[A, B, C, R any](f func(A, B, C) R, a Value[A], b Value[B], c Value[C]) Expr[R] {
	return call[R](draft.Symbol(f), pass(a), pass(b), pass(c))
}

// Call4 is [Call] for a function of four arguments.
func Call4[A, B, C, D, R any](f func(A, B, C, D) R, a Value[A], b Value[B], c Value[C], d Value[D]) Expr[R] {
	return call[R](draft.Symbol(f), pass(a), pass(b), pass(c), pass(d))
}

// Test holds if f(a) does. What [Call] says of f applies.
func Test[A any](f func(A) bool, a Value[A]) Cond {
	return test(draft.Symbol(f), pass(a))
}

// Test2 is [Test] for a function of two arguments.
func Test2[A, B any](f func(A, B) bool, a Value[A], b Value[B]) Cond {
	return test(draft.Symbol(f), pass(a), pass(b))
}

// Test3 is [Test] for a function of three arguments.
func Test3[A, B, C any](f func(A, B, C) bool, a Value[A], b Value[B], c Value[C]) Cond {
	return test(draft.Symbol(f), pass(a), pass(b), pass(c))
}

// Test4 is [Test] for a function of four arguments.
func Test4[A, B, C, D any](f func(A, B, C, D) bool, a Value[A], b Value[B], c Value[C], d Value[D]) Cond {
	return test(draft.Symbol(f), pass(a), pass(b), pass(c), pass(d))
}

// AsInt lets arithmetic, a comparison or a [List] use the result of a Go function,
// or a [Param], as gp.AsInt(limit.Expr).
func AsInt(result Expr[int64]) IntExpr { return intExpr(draft.AsItem(result.expr(), draft.Int(0))) }

// AsString lets [Concat] or a [List] use the result of a Go function.
func AsString(result Expr[string]) StringExpr {
	return StringExpr{listItem(draft.AsItem(result.expr(), draft.String("")))}
}

func call[R any](symbol string, args ...draft.Argument) Expr[R] {
	return Expr[R]{operand{draft.Call(symbol, typeOf[R](), args...)}}
}

func test(symbol string, args ...draft.Argument) Cond {
	return condition{draft.Made(&draft.Cond{Kind: ir.CallCond, Pos: draft.Here(), Left: draft.Call(symbol, ir.GoType, args...)})}
}

func pass[T any](v Value[T]) draft.Argument {
	return draft.Argument{Value: exprOf(v), Type: typeOf[T]()}
}

func typeOf[T any]() ir.Type {
	switch any((*T)(nil)).(type) {
	case *List:
		return ir.ListType
	case *int64:
		return ir.IntType
	case *string:
		return ir.StringType
	case *Node:
		return ir.NodeType
	}
	return ir.GoType
}
