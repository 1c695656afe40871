package emit

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// writeTrials writes the observed machine's first method, which offers each
// rule's tests to a trace, and the methods that make those tests.
func (m *machine) writeTrials() {
	offered := slices.Repeat([]expr{m.predeclared("nil")}, len(m.Rules))
	for r := range m.EachMatcher {
		offered[r.ID] = m.writeTrial(r)
	}
	offers := append(block(do(m.call("Offer", offered...))), m.offerParams()...)
	if m.IR.Query {
		m.document(m.start+" lets a trace ask why there is no match, and finds every one.", "")
		m.writeMethod(m.start, nil, jen.Null(), append(offers, do(m.callOwn(m.called.Rules[0]))))
		return
	}
	m.document(m.start+" lets a trace ask why a rule has no match, and runs "+m.main+".", "")
	m.writeTest(m.start, nil, append(offers, returns(m.callOwn(m.main))))
}

func (m *machine) offerParams() []stmt {
	if len(m.IR.Params) == 0 {
		return nil
	}
	note := m.newScope().local("note", "")
	var notes []stmt
	for i, param := range m.IR.Params {
		notes = append(notes, do(note.expr().call(quoted(param.Name), m.paramField(ir.ParamID(i)))))
	}
	signature := jen.Id(note.name).Func().Params(m.predeclared("string").code, jen.Interface())
	return block(do(m.call("OfferParams", closure([]jen.Code{signature}, nil, notes...))))
}

// trial follows a rule's search on items that are given. The trace itself sees
// to marks, roots and the shape of the graph.
type trial struct {
	*ruleScope
	parts syntax.Parts
	param expr
	stmts []stmt
}

func (m *machine) writeTrial(r *plan.Matcher) expr {
	t := &trial{ruleScope: m.newRuleScope(r, m.newScope()), parts: m.called.Notation.Parts(r.Rule.Rule)}
	t.aside = true
	param := t.locals.local("trial", "")
	t.param = param.expr()
	t.kinds()
	tested, search := len(t.stmts), r.Search // the statements up to the last test
	if r.Seeded() {
		t.take(r.Worklist.Places[0].Item)
		search = r.Worklist.Places[0].Search
	}
	for _, step := range search {
		if t.step(step) {
			tested = len(t.stmts)
		}
	}
	if tested == 0 {
		return rt("NoTests")
	}
	name := m.methods.fresh(m.called.Rules[r.ID] + "Tests")
	m.document(name+" makes the tests of "+m.called.Rules[r.ID]+" on items that a trace chooses.", "")
	m.writeTest(name, []jen.Code{jen.Id(param.name).Op("*").Qual(rtPath, "Trial")}, append(t.stmts[:tested], m.answer(true)))
	return ident(m.receiver).dot(name)
}

// step reports whether the step is a test that the trial makes.
func (t *trial) step(step plan.Step) bool {
	switch step.Kind {
	case plan.ScanRoots, plan.ScanNodes, plan.ScanSlots, plan.ScanKey:
		t.take(analyse.NodeItem(step.Node))
	case plan.TakeParam:
		t.take(analyse.NodeItem(step.Node))
		return t.step(plan.Step{Kind: plan.TestCondition, Cond: step.Cond})
	case plan.ScanEdges, plan.ScanBetween, plan.ScanKind, plan.ScanJoining, plan.TakeEnds:
		edge := t.rule.Left.Edges[step.Edge]
		t.take(analyse.EdgeItem(step.Edge), analyse.NodeItem(edge.Source), analyse.NodeItem(edge.Target))
	case plan.NeedNodes, plan.TestState, plan.TestEdge, plan.TestEnds, plan.TestNodes, plan.TestEdges, plan.TestDangling:
	case plan.TestLabel:
		t.label(step)
		return true
	case plan.TestCondition:
		if step.Tentative {
			return false
		}
		if t.isKind(step.Cond) {
			return false
		}
		t.stmts = append(t.stmts,
			t.begin(step.Cond),
			when(not(t.condition(step.Cond)), append(t.sides(step.Cond), t.answer(false))...))
		return true
	}
	return false
}

// kinds tests those of whatever items are given, whether or not the search would have come to them.
func (t *trial) kinds() {
	for part, item := range analyse.Items(&t.rule.Left) {
		for _, c := range t.rule.Kinds(item) {
			own := t.newRuleScope(t.rule, t.locals)
			l := own.bind(item)
			t.stmts = append(t.stmts,
				define(l, t.param.dot(kindName(item.IsEdge)+"s").index(number(item.Index))),
				when(exists(l.expr()),
					t.note("Special", rt("KindTest"), number(part), quoted(syntax.PrintKinds(c))),
					when(not(own.condition(c)), t.answer(false))))
		}
	}
}

func (t *trial) isKind(c *ir.Cond) bool {
	v, ok := analyse.KindVar(c)
	return ok && len(t.rule.Occurrences[v]) == 1 && slices.Contains(t.rule.Kinds(t.rule.Occurrences[v][0]), c)
}

// begin notes what a part of the condition asks for.
func (t *trial) begin(c *ir.Cond) stmt {
	if nested, wanted := syntax.Existence(c); nested != nil {
		pattern := strings.ReplaceAll(syntax.PrintPattern(nested), "\n", "; ")
		return t.note("Special", rt(capitalised(syntax.ExistenceWord(wanted))+"Test"), number(ir.None), quoted(pattern))
	}
	if c.Kind == ir.SameCond && c.Left[0].Kind == ir.NodeExpr && c.Right[0].Kind == ir.ParamExpr {
		return t.note("Special", rt("AtTest"), number(c.Left[0].Node), quoted(c.Right[0].Text))
	}
	return t.note("Condition", quoted(t.parts.Cond(c)))
}

func (t *trial) note(method string, args ...expr) stmt { return do(t.param.method(method, args...)) }

// take binds those of the items that are not bound yet, or ends the trial.
func (t *trial) take(items ...analyse.Item) {
	for _, item := range items {
		if t.operand(item).item.code == nil {
			l := t.bind(item)
			t.stmts = append(t.stmts,
				define(l, t.param.dot(kindName(item.IsEdge)+"s").index(number(item.Index))),
				when(not(exists(l.expr())), t.answer(true)))
		}
	}
}

func (t *trial) label(step plan.Step) {
	position, before := step.Item.Index, slices.Clone(t.vars)
	if step.Item.IsEdge {
		position += len(t.nodes)
	}
	text := t.parts.List(step.Item.Label(&t.rule.Left))
	t.stmts = append(append(t.stmts, t.note("Label", number(position), quoted(text))), flat(t.test(step), t.answer(false))...)
	for v, now := range t.vars {
		if now != before[v] {
			t.stmts = append(t.stmts, t.note("Bind", number(v), now.asList()))
		}
	}
}

// sides notes what a comparison of lists or integers has compared.
func (t *trial) sides(c *ir.Cond) []stmt {
	for c.Kind == ir.NotCond {
		c = c.Parts[0]
	}
	if nested, _ := syntax.Existence(c); nested != nil {
		return nil
	}
	if c.Kind == ir.SameCond && len(c.Right) == 1 && c.Left[0].Kind != ir.NodeExpr && c.Right[0].Kind != ir.NodeExpr && !c.Left[0].Nilable {
		return block(t.note("Differ", t.value(c.Left[0]).expr, t.value(c.Right[0]).expr))
	}
	if _, ordered := orderings[c.Kind]; !ordered && c.Kind != ir.EqualCond && c.Kind != ir.NotEqualCond {
		return nil
	}
	side := func(list []*ir.Expr) expr {
		if len(list) == 0 {
			return literal(rt("List").code)
		}
		return t.list(list).asList()
	}
	return block(t.note("Compare", side(c.Left), side(c.Right)))
}
