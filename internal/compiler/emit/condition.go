package emit

import (
	"fmt"
	"go/token"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

var orderings = map[ir.CondKind]token.Token{
	ir.LessCond: token.LSS, ir.LessEqualCond: token.LEQ, ir.GreaterCond: token.GTR, ir.GreaterEqualCond: token.GEQ,
}

var equalities = map[ir.CondKind]token.Token{ir.EqualCond: token.EQL, ir.NotEqualCond: token.NEQ}

func (s *ruleScope) condition(c *ir.Cond) expr {
	if test, ok := s.threshold(c); ok {
		return test
	}
	switch c.Kind {
	case ir.AndCond:
		return connect(token.LAND, s.condition(c.Parts[0]), s.condition(c.Parts[1]))
	case ir.OrCond:
		return connect(token.LOR, s.condition(c.Parts[0]), s.condition(c.Parts[1]))
	case ir.NotCond:
		return not(s.condition(c.Parts[0]))
	case ir.TypeCond:
		return s.hasType(s.variable(c.Var), c.Type)
	case ir.EdgeCond:
		return s.edgeTest(c)
	case ir.EqualCond:
		return s.sameLists(c.Left, c.Right)
	case ir.NotEqualCond:
		return not(s.sameLists(c.Left, c.Right))
	case ir.CallCond:
		return s.value(c.Left[0]).expr
	case ir.LessCond, ir.LessEqualCond, ir.GreaterCond, ir.GreaterEqualCond:
		return binary(s.value(c.Left[0]).expr, orderings[c.Kind], s.value(c.Right[0]).expr)
	case ir.SameCond:
		return s.sameValue(c)
	case ir.SameOutCond, ir.SameInCond:
		return s.sameEdges(c)
	case ir.NodeOrderCond:
		return binary(s.nodes[c.Source].item, token.LSS, s.nodes[c.Target].item)
	case ir.EdgeOrderCond:
		return binary(s.edges[c.Source].item, token.LSS, s.edges[c.Target].item)
	}
	panic(noCodeFor(c.Kind))
}

func (s *ruleScope) edgeTest(c *ir.Cond) expr {
	source, target, set := s.nodes[c.Source].item, s.nodes[c.Target].item, buckets(plan.EdgeTestBuckets(c))
	test := s.call("Joined", source, target)
	if c.Labelled {
		test = rt("JoinedBy").call(s.graph.expr(), source, target, set, s.build("NewList", c.Left))
	} else if s.rule.JoinsHubs() {
		return s.field(s.fields.joins).method("Joined", source, target)
	}
	if s.observed {
		return binary(s.call("Testing", source, target, set), token.LAND, test)
	}
	return test
}

func (s *ruleScope) sameLists(left, right []*ir.Expr) expr {
	switch {
	case len(left) == 1 && len(right) == 1:
		return same(s.value(left[0]), s.value(right[0]))
	case len(left)+len(right) == 1:
		if only := s.value(slices.Concat(left, right)[0]); !only.isAtom() {
			return equal(only.asSpan().method("Len"), number(0))
		}
	}
	return s.build("NewList", left).method("Equal", s.build("OtherList", right))
}

var typeTests = map[ir.Type]string{ir.IntType: "IsInt", ir.StringType: "IsText", ir.CharType: "IsChar", ir.AtomType: "IsAtom"}

func (s *ruleScope) hasType(v value, t ir.Type) expr {
	switch {
	case t == ir.ListType:
		return s.boolean(true)
	case !v.isAtom():
		return v.asSpan().method(typeTests[t])
	case t == ir.AtomType:
		return s.boolean(true)
	case v.kind == atomValue:
		return v.method(typeTests[t])
	case v.kind == textValue && t == ir.CharType:
		return rt("IsChar").call(v.expr)
	}
	return s.boolean((v.kind == intValue) == (t == ir.IntType))
}

// connect joins two conditions. Go's vet complains of an operand that is
// repeated, and of x == 1 && x == 2, but a user may write either.
func connect(op token.Token, a, b expr) expr {
	const largestCompared = 100
	if a.size+b.size > largestCompared {
		return binary(a, op, rt("Holds").call(b))
	}
	suspect := token.EQL
	if op == token.LOR {
		suspect = token.NEQ
	}
	for _, x := range operands(op, a) {
		for _, y := range operands(op, b) {
			if !x.calls && !y.calls && (x.op == suspect && y.op == suspect && sharesOperand(x, y) || sameText(x, y)) {
				return binary(a, op, rt("Holds").call(b))
			}
		}
	}
	return binary(a, op, b)
}

func operands(op token.Token, e expr) []expr {
	if e.op != op {
		return []expr{e}
	}
	return append(operands(op, e.operands[0]), operands(op, e.operands[1])...)
}

func sharesOperand(x, y expr) bool {
	return slices.ContainsFunc(x.operands, func(a expr) bool { return sameText(a, y.operands[0]) || sameText(a, y.operands[1]) })
}

func sameText(x, y expr) bool { return fmt.Sprintf("%#v", x.code) == fmt.Sprintf("%#v", y.code) }
