package emit

import (
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// valueKind is the Go type that holds a value.
type valueKind uint8

const (
	intValue   valueKind = iota // int64
	textValue                   // string
	atomValue                   // rt.Atom
	spanValue                   // rt.Span
	listValue                   // rt.List
	labelValue                  // the label type, or a value of the user's
)

// value is the value of a GP 2 expression.
type value struct {
	expr
	kind valueKind
}

func literalValue(e *ir.Expr) value {
	if e.Kind == ir.IntExpr {
		return value{number(e.Int), intValue}
	}
	return value{quoted(e.Text), textValue}
}

func (v value) isAtom() bool { return v.kind <= atomValue }

func (v value) asAtom() expr {
	switch v.kind {
	case intValue:
		return rt("IntAtom").call(v.expr)
	case textValue:
		return rt("TextAtom").call(v.expr)
	default:
		return v.expr
	}
}

func (v value) asList() expr {
	switch v.kind {
	case intValue:
		return rt("IntList").call(v.expr)
	case textValue, atomValue:
		return rt("Atoms").call(v.asAtom())
	case spanValue:
		return v.method("List")
	case labelValue:
		return rt("List").call(v.expr)
	default:
		return v.expr
	}
}

// asSpan needs a value that is not an atom.
func (v value) asSpan() expr {
	if v.kind == spanValue {
		return v.expr
	}
	return v.asList().method("All")
}

func (v value) asLabel() expr {
	if v.kind == labelValue {
		return v.expr
	}
	return gp("List").call(v.asList())
}

// same compares two values without allocating.
func same(a, b value) expr {
	switch {
	case a.isAtom() && a.kind == b.kind:
		return equal(a.expr, b.expr)
	case a.isAtom() && b.isAtom():
		return equal(a.asAtom(), b.asAtom())
	case a.isAtom():
		return b.asSpan().method("Is", a.asAtom())
	case b.isAtom():
		return a.asSpan().method("Is", b.asAtom())
	case a.kind == spanValue || b.kind == spanValue:
		return a.asSpan().method("Equal", b.asSpan())
	}
	return a.asList().method("Equal", b.asList())
}

var arithmetic = map[ir.ExprKind]string{ir.AddExpr: "Add", ir.SubExpr: "Sub", ir.MulExpr: "Mul", ir.DivExpr: "Div"}

func (s *ruleScope) value(e *ir.Expr) value {
	if v, ok := s.known[e]; ok {
		return v
	}
	switch e.Kind {
	case ir.VarExpr:
		return s.variable(e.Var)
	case ir.IntExpr, ir.StringExpr:
		return literalValue(e)
	case ir.NegExpr:
		return value{s.scratch("Sub", number(0), s.value(e.Args[0]).expr, quoted(s.rule.Name)), intValue}
	case ir.ConcatExpr:
		var parts []expr
		for _, arg := range e.Args {
			parts = append(parts, s.value(arg).expr)
		}
		return value{chain(token.ADD, parts...), textValue}
	case ir.LengthExpr:
		return value{length(s.variable(e.Var)), intValue}
	case ir.IndegExpr:
		return value{plus(s.degreeOf(s.nodes[e.Node].item, plan.In), s.nodes[e.Node].in), intValue}
	case ir.OutdegExpr:
		return value{plus(s.degreeOf(s.nodes[e.Node].item, plan.Out), s.nodes[e.Node].out), intValue}
	case ir.CallExpr:
		return s.callUser(e)
	case ir.AddExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr:
		return value{s.scratch(arithmetic[e.Kind], s.value(e.Args[0]).expr, s.value(e.Args[1]).expr, quoted(s.rule.Name)), intValue}
	case ir.ConstExpr:
		return typed(constantOf(e), e.Type)
	case ir.KindExpr:
		return value{s.kind(e), labelValue}
	case ir.ParamExpr:
		return typed(s.paramField(e.Param), e.Type)
	case ir.NodeExpr:
		return value{gp("Node").call(s.call("NodeHandle", s.nodes[e.Node].item)), labelValue}
	case ir.CountExpr:
		return value{s.nested(e.Nested, noLimit), intValue}
	case ir.RandomExpr, ir.BoundExpr:
		return s.random(e)
	case ir.MovedExpr:
		return s.moved
	}
	panic(noCodeFor(e.Kind))
}

func length(v value) expr {
	switch v.kind {
	case textValue:
		return rt("Chars").call(v.expr)
	case atomValue:
		return v.method("Length")
	default:
		return v.asSpan().method("Length")
	}
}

func (s *ruleScope) callUser(e *ir.Expr) value {
	var args []expr
	for _, arg := range e.Args {
		if item, stored := s.storedIn(arg); stored && s.IR.Query && s.IR.Labels != ir.ListLabels {
			// A copy of a copy of a struct stalls the processor, which a scan of many labels feels.
			at := s.call(kindName(item.IsEdge)+"LabelAt", s.operand(item).item)
			args = append(args, over(jen.Op("*").Add(at.code), at))
		} else if v := s.value(arg); v.kind == intValue || v.kind == textValue {
			args = append(args, v.expr)
		} else {
			args = append(args, v.asLabel())
		}
	}
	return typed(goCode(e.Func).call(args...), e.Type)
}

// build puts the list in the builder.
func (s *ruleScope) build(builder string, list []*ir.Expr) expr {
	b := s.scratch(builder)
	if depth := s.rule.Depth(); depth > 0 {
		b = s.scratch("InnerList", number(2*(depth-1)+slices.Index([]string{"NewList", "OtherList"}, builder)))
	}
	for _, v := range s.pieces(list) {
		switch v.kind {
		case intValue:
			b = b.method("Int", v.expr)
		case textValue:
			b = b.method("Text", v.expr)
		case atomValue:
			b = b.method("Atom", v.expr)
		default:
			b = b.method("Span", v.asSpan())
		}
	}
	return b
}

// pieces gives the values of a list, with each long run of atoms as one. Go's
// tools take quadratic time over a chain of calls.
func (s *ruleScope) pieces(list []*ir.Expr) (pieces []value) {
	const longestRun = 32
	var run []value
	endRun := func() {
		if len(run) > longestRun {
			var atoms []expr
			for _, v := range run {
				atoms = append(atoms, v.asAtom())
			}
			run = []value{{rt("Atoms").call(atoms...), listValue}}
		}
		pieces, run = append(pieces, run...), nil
	}
	for _, e := range list {
		if v := s.value(e); v.isAtom() {
			run = append(run, v)
		} else {
			endRun()
			pieces = append(pieces, v)
		}
	}
	endRun()
	return pieces
}

// list gives a list that is not empty, with the least allocation.
func (s *ruleScope) list(list []*ir.Expr) value {
	if name := s.constant(list); name != "" {
		return value{ident(name), listValue}
	}
	first := s.value(list[0])
	if len(list) == 1 {
		return first
	}
	if first.kind == listValue || first.kind == labelValue {
		if name := s.constant(list[1:]); name != "" {
			return value{s.call("AppendList", first.asList(), ident(name)), listValue}
		}
		if last := s.value(list[1]); len(list) == 2 && last.kind == intValue {
			return value{s.call("AppendInt", first.asList(), last.expr), listValue}
		}
	}
	return value{s.build("NewList", list).method("List"), listValue}
}
