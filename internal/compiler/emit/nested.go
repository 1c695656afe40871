package emit

import (
	"cmp"
	"go/token"
	"math"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// nestedUse is a nested pattern, with the number of matches at which to stop
// counting. With none, the question is only whether it has a match.
type nestedUse struct {
	pattern *plan.Matcher
	limit   int64
	aside   bool
}

const noLimit = math.MaxInt64

// threshold gives a comparison of a count with a constant, which need not count
// past it, if c is one.
func (s *ruleScope) threshold(c *ir.Cond) (_ expr, ok bool) {
	count, bound, ok := analyse.Threshold(c)
	if !ok || c.Kind == ir.SameCond {
		return expr{}, false
	}
	op := cmp.Or(orderings[c.Kind], equalities[c.Kind])
	switch {
	case bound == 0 && (op == token.NEQ || op == token.GTR):
		return s.nested(count.Nested, 0), true
	case bound == 0 && op == token.EQL:
		return not(s.nested(count.Nested, 0)), true
	}
	return binary(s.nested(count.Nested, min(max(bound, 0), noLimit-1)+1), op, number(bound)), true
}

// nested calls the method for a nested pattern.
func (s *ruleScope) nested(nested *ir.Nested, limit int64) expr {
	inner := s.rule.InnerOf(nested)
	use := nestedUse{inner, limit, s.aside && inner.ScansNodes()}
	if s.nestedNames[use] == "" {
		job := "Count"
		if limit == 0 {
			job = "Has"
		}
		if job += capitalised(subjectOf(use.pattern)); use.aside {
			job += "Aside"
		}
		name := s.methods.fresh(s.called.Rules[s.rule.ID] + job)
		s.nestedNames[use] = name
		s.pendingPatterns = append(s.pendingPatterns, func() { s.writeNested(name, use) })
	}
	var args []expr
	for _, n := range nested.Nodes {
		if n != ir.None {
			args = append(args, s.nodes[n].item)
		}
	}
	for _, e := range nested.Edges {
		if e != ir.None {
			args = append(args, s.edges[e].item)
		}
	}
	for _, v := range nested.Vars {
		switch {
		case v == ir.None:
		case s.rule.Vars[v].Type == ir.ListType && s.IR.Labels == ir.ListLabels:
			args = append(args, s.variable(v).asSpan())
		default:
			args = append(args, s.variable(v).expr)
		}
	}
	return s.callOwn(s.nestedNames[use], args...)
}

// subjectOf gives the name of a nested pattern's first item of its own.
func subjectOf(pattern *plan.Matcher) string {
	for _, item := range analyse.Items(&pattern.Left) {
		if !pattern.IsOuter(item) {
			return item.Name(&pattern.Left)
		}
	}
	return "Match"
}

func (m *machine) writeNested(name string, use nestedUse) {
	r := use.pattern
	s := matcher{ruleScope: m.newRuleScope(r, m.newScope()), exhaustive: use.limit > 1}
	search := r.Search
	if s.aside = use.aside; s.aside {
		search = search.Aside()
	}
	var params []jen.Code
	for _, item := range analyse.Items(&r.Left) {
		if r.IsOuter(item) {
			params = append(params, s.params(item)...)
		}
	}
	for v, variable := range r.Vars {
		if r.IsOuterVar(v) {
			l, kind, typ := s.locals.local(variable.Name, "v"), textValue, m.predeclared("string")
			switch variable.Type { //nolint:exhaustive // the other variables are strings
			case ir.ListType:
				if kind, typ = spanValue, rt("Span"); m.IR.Labels != ir.ListLabels {
					kind, typ = labelValue, m.label
					if r.IsEdgeLabel(v) {
						typ = m.edgeLabel
					}
				}
			case ir.AtomType:
				kind, typ = atomValue, rt("Atom")
			case ir.IntType:
				kind, typ = intValue, m.predeclared("int64")
			}
			s.vars[v], params = &value{l.expr(), kind}, append(params, jen.Id(l.name).Add(typ.code))
		}
	}
	listing := syntax.PrintPattern(r.Outer)
	if use.limit == 0 {
		m.document(name+" reports whether a nested pattern has a match.", listing)
		m.writeTest(name, params, s.search(search, func() []stmt { return block(m.answer(true)) }))
		return
	}
	count := s.locals.local("count", "")
	done := returns(count.expr())
	body := s.steps(search, done, func() []stmt {
		switch use.limit {
		case noLimit:
			return block(increase(count.expr(), 1))
		case 1:
			return block(returns(number(1)))
		}
		return block(increase(count.expr(), 1), when(equal(count.expr(), number(use.limit)), done))
	})
	m.document(name+" counts the matches of a nested pattern, as far as they matter.", listing)
	m.writeMethod(name, params, jen.Params(jen.Id(count.name).Add(m.predeclared("int64").code)), then(body, block(done)))
}
