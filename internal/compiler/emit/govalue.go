package emit

import (
	"go/token"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// typed gives Go code that has the IR's type t.
func typed(e expr, t ir.Type) value {
	switch t {
	case ir.IntType:
		return value{e, intValue}
	case ir.StringType, ir.CharType:
		return value{e, textValue}
	case ir.ListType, ir.AtomType, ir.GoType, ir.NodeType:
	}
	return value{e, labelValue}
}

// constantOf brackets a composite literal, so that it can stand after "if".
func constantOf(e *ir.Expr) expr {
	if strings.HasSuffix(e.Func.String(), "}") {
		return over(jen.Parens(goCode(e.Func).code))
	}
	return goCode(e.Func)
}

// kindOf gives the part of a label that is the subject of a kind test.
func kindOf(label expr, subject *ir.Expr) expr {
	if subject.Kind != ir.KindExpr {
		return label
	}
	return label.dot(subject.Func.String())
}

// storedLabel reads an item's label for kindOf, without a copy if it can.
func (m *machine) storedLabel(item expr, isEdge bool, subject *ir.Expr) expr {
	if subject.Kind == ir.KindExpr && !subject.Nilable {
		return m.call(kindName(isEdge)+"LabelAt", item)
	}
	return m.call(kindName(isEdge)+"Label", item)
}

// storedIn gives the item whose label e is, if that has yet to be read from the graph.
func (s *ruleScope) storedIn(e *ir.Expr) (item analyse.Item, stored bool) {
	if e.Kind != ir.VarExpr || s.vars[e.Var] != nil {
		return item, false
	}
	item = s.rule.Occurrences[e.Var][0]
	return item, s.operand(item).label == nil
}

func (s *ruleScope) kind(e *ir.Expr) expr {
	if item, stored := s.storedIn(e.Args[0]); stored {
		return kindOf(s.storedLabel(s.operand(item).item, item.IsEdge, e), e)
	}
	return kindOf(s.value(e.Args[0]).expr, e)
}

func (s *ruleScope) sameValue(c *ir.Cond) expr {
	subject := c.Left[0]
	var tests []expr
	for _, e := range c.Right {
		tests = append(tests, equal(s.value(subject).expr, s.value(e).expr))
	}
	if subject.Nilable {
		return binary(not(equal(s.value(subject.Args[0]).expr, s.predeclared("nil"))), token.LAND, chain(token.LOR, tests...))
	}
	return chain(token.LOR, tests...)
}

func (s *ruleScope) sameEdges(c *ir.Cond) expr {
	compare, set := "SameEdges", plan.MoveBuckets(ir.Move{In: c.Kind == ir.SameInCond, Out: c.Kind == ir.SameOutCond})
	if s.IR.Labels == ir.ListLabels {
		compare = "SameListEdges"
	}
	return rt(compare).call(s.graph.expr(), s.nodes[c.Source].item, s.nodes[c.Target].item, buckets(set))
}

// evaluateRest is evaluate for the values of moves and assignments.
func (s *ruleScope) evaluateRest() (definitions []stmt) {
	early := func(name string, e *ir.Expr) {
		if v := s.value(e); !e.IsLiteral() {
			l := s.locals.local(name, "")
			definition := define(l, v.expr)
			definition.matters = analyse.CanRaise([]*ir.Expr{e})
			definitions, s.known[e] = append(definitions, definition), value{l.expr(), v.kind}
		}
	}
	s.known = map[*ir.Expr]value{}
	for _, move := range s.rule.Moves {
		for _, e := range move.Invariants() {
			early("fixed", e)
		}
	}
	for _, set := range s.rule.Sets {
		if set.Value != nil {
			early("new"+capitalised(set.Name), set.Value)
		}
	}
	return definitions
}

func (r *rewriting) setParam(set ir.Set) {
	var v expr
	switch {
	case set.Value == nil:
		v = gp("Node").call(r.call("NodeHandle", r.rightNodes[set.Node]))
	case r.IR.Labels == ir.ListLabels && r.IR.Params[set.Param].Type == ir.ListType:
		v = r.value(set.Value).asLabel()
	default:
		v = r.value(set.Value).expr
	}
	r.stmts = append(r.stmts, store(r.paramField(set.Param), token.ASSIGN, v))
}

func (r *rewriting) move(move ir.Move) {
	from, to, set := r.rightNodes[move.From], r.rightNodes[move.To], buckets(plan.MoveBuckets(move))
	edges := r.call("EdgesAt", from, set)
	if kind := r.MoveKind(move); kind != nil {
		edges = r.edgeIndex(kind).method("EdgesAt", append([]expr{from, set}, kindKeys(kind)...)...)
	}
	edge, label := r.locals.local("moved", ""), r.locals.local("label", "")
	r.moved = value{label.expr(), labelValue}
	body := block(define(label, r.call("EdgeLabel", edge.expr())))
	if move.Where != nil {
		body = append(body, when(not(r.condition(move.Where)), continues))
	}
	if move.Label != nil {
		body = append(body, do(r.call("SetEdgeLabel", edge.expr(), r.list(move.Label).asLabel())))
	}
	switch {
	case move.In && move.Out:
		body = append(body, do(r.call("MoveEnds", edge.expr(), from, to)))
	case move.In:
		body = append(body, do(r.call("MoveTarget", edge.expr(), to)))
	default:
		body = append(body, do(r.call("MoveSource", edge.expr(), to)))
	}
	r.stmts = append(r.stmts, forRange("_", edge, edges, append(body, r.report("Moving")...)))
}
