package emit

import (
	"go/token"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

func (m *machine) pool(r *plan.Matcher) expr { return m.field(m.fields.pools[r.ID]) }

// draw gives whether a call that draws has applied one of its rules.
func (m *machine) draw(call *ir.Command) expr {
	if m.draws[call] == "" {
		m.draws[call] = m.methods.fresh("draw" + capitalised(m.called.Rules[call.Rules[0]]))
		m.pendingControl = append(m.pendingControl, func() { m.writeDraw(m.draws[call], call) })
	}
	return m.callOwn(m.draws[call])
}

func (m *machine) writeDraw(name string, call *ir.Command) {
	scope, site := m.newScope(), number(m.sites[call])
	var body, cases []stmt
	var pools []expr
	missed := []expr{site}
	for i, id := range call.Rules {
		r, rule, pool := m.Matchers[id], number(int(id)), scope.local(m.called.Rules[id], "")
		body = then(body, m.report("Trying", site, rule), block(create(pool, m.callOwn(m.listed(r, "Update")))))
		applied := m.callOwn(m.listed(r, "At"), pool.expr().dot("Match"))
		if m.observed {
			applied = m.call("Called", binary(m.call("Calling", site, rule), token.LAND, applied))
		}
		cases = append(cases, stmt{kind: caseStmt, expr: number(i), body: block(returns(applied))})
		pools, missed = append(pools, pool.expr()), append(missed, rule)
	}
	method, end := "DrawRule", m.answer(false)
	if call.Draw == ir.ByMatch {
		method = "DrawMatch"
	}
	if m.observed {
		end = returns(m.call("Missed", missed...))
	}
	m.document(name+" applies a match drawn at random, if there is any.", m.excerpt(call))
	m.writeTest(name, nil, then(body, m.report("SetAside"), block(stmt{kind: switchStmt, expr: m.call(method, pools...), body: cases}, end)))
}

// writePool writes the methods that keep the rule's matches ready for a draw.
func (m *machine) writePool(r *plan.Matcher) {
	name, pool := m.called.Rules[r.ID], m.pool(r)
	update, all, found := m.listed(r, "Update"), m.listed(r, "All"), m.listed(r, "Found")
	if r.Called || r.Listing.Turns {
		m.document(update+" readies the matches of "+name+" for a draw.", "")
	}
	drawing := []expr{keyed("Weight", expr{code: jen.Lit(r.DrawWeight())})}
	if r.Drawing.Anchored {
		drawing = append(drawing, keyed("Anchored", m.boolean(true)))
	}
	follow := lines(rt("Follow").code, keyed("All", m.field(all)))
	if r.Drawing.Live {
		follow = m.followOf(r, ident(m.receiver), all)
	}
	m.writeMethod(update, nil, jen.Op("*").Qual(rtPath, "Pool"), block(
		when(equal(pool, m.predeclared("nil")),
			store(pool, token.ASSIGN, m.call("NewPool", lines(rt("Drawing").code, append(drawing, keyed("Follow", follow))...)))),
		returns(pool.method("Update"))))

	m.document(all+" finds every match.", "")
	s := m.newMatcher(r)
	s.exhaustive = true
	m.writeMethod(all, nil, jen.Null(), s.steps(r.Listing.All, returns(), func() []stmt {
		return block(do(s.callOwn(found, s.boundItems()...)))
	}))

	m.document(found+" puts a match in the pool.", "")
	s = m.newMatcher(r)
	s.apply = nil
	params := s.params(analyse.Items(&r.Left)...)
	m.writeMethod(found, params, jen.Null(), block(do(pool.method("Add", s.matchLists()...))))
	if r.Drawing.Live {
		m.writeFollower(r, found, pool)
	}
}

// random gives a call of rand_int or bound.
func (s *ruleScope) random(e *ir.Expr) value {
	var args []expr
	for _, arg := range e.Args {
		args = append(args, s.value(arg).expr)
	}
	if e.Kind == ir.BoundExpr {
		return value{rt("Bound").call(args...), intValue}
	}
	return value{s.call("RandomInt", number(e.Int), args[0], args[1]), intValue}
}
