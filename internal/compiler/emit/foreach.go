package emit

import (
	"go/token"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// listed names a method that serves the rule's listing.
func (m *machine) listed(r *plan.Matcher, job string) string {
	want := m.called.Rules[r.ID] + job
	if m.listings[want] == "" {
		m.listings[want] = m.methods.fresh(want)
	}
	return m.listings[want]
}

// writeListing writes the method that starts a ForEach.
func (m *machine) writeListing(r *plan.Matcher) {
	name, all := m.called.Rules[r.ID], m.listed(r, "Matches")
	if r.Called {
		m.document(all+" lists the matches of "+name+".", "")
	}
	s := m.newMatcher(r)
	s.exhaustive = true
	turns := s.locals.local("turns", "")
	done := returns(turns.expr())
	m.writeMethod(all, nil, rt("Turns").code, then(
		block(define(turns, m.call("Turns"))),
		s.steps(r.Listing.All, done, func() []stmt { return block(do(turns.expr().method("Add", s.matchLists()...))) }),
		block(done)))
}

func (m *machine) writeAt(r *plan.Matcher) {
	at := m.listed(r, "At")
	m.document(at+" applies "+m.called.Rules[r.ID]+" at what was a match, if it still is.", "")
	s := m.newMatcher(r)
	s.apply = nil
	param, body := s.unpack()
	m.writeTest(at, param, append(body, s.search(r.Listing.Holds, s.rewrite)...))
}

func (c control) forEach(cmd *ir.Command) []stmt {
	r, turns := c.Matchers[cmd.Rules[0]], c.locals.local("turns", "")
	list, rule := turns.expr(), number(int(r.ID))
	applied := binary(list.method("Whole"), token.LAND, c.callOwn(c.listed(r, "At"), list.dot("Match")))
	if c.observed {
		applied = c.call("Called", binary(c.call("CallingAt", c.site(cmd), rule, list.dot("Match")), token.LAND, applied))
	}
	var body []stmt
	if len(r.Moves) > 0 {
		body = block(when(list.method("Postpones", c.movedEdges(r, func(n int) expr { return list.method("Node", number(n)) })), continues))
	}
	undo := c.undoScope(cmd)
	c.onFail, c.onBreak = then(undo.rollback, block(continues)), then(undo.commit, block(breaks))
	body = then(body, undo.begin, block(when(not(applied), then(undo.commit, block(continues))...)), c.command(cmd.Parts[0]), undo.commit)

	all := then(c.report("Trying", c.site(cmd), rule), block(define(turns, c.callOwn(c.listed(r, "Matches")))), c.report("SetAside"))
	if c.observed {
		all = append(all, when(list.method("Empty"), do(c.call("Missed", c.site(cmd), rule))))
	}
	return append(all, while(list.method("Next"), body))
}

// movedEdges gives a bound on the edges that the rule moves, from its left-hand nodes.
func (m *machine) movedEdges(r *plan.Matcher, node func(int) expr) expr {
	var degrees []expr
	for _, move := range r.Moves {
		switch from := node(r.Right.Nodes[move.From].Keeps); {
		case move.In && move.Out:
			degrees = append(degrees, m.totalDegree(from))
		case move.In:
			degrees = append(degrees, m.degreeOf(from, plan.In))
		default:
			degrees = append(degrees, m.degreeOf(from, plan.Out))
		}
	}
	return chain(token.ADD, degrees...)
}

func (c control) repeat(cmd *ir.Command) []stmt {
	times := ident("int64").call(number(cmd.Times.Int))
	if cmd.Times.Kind == ir.ParamExpr {
		times = c.paramField(cmd.Times.Param)
	} else if int64(int32(cmd.Times.Int)) == cmd.Times.Int {
		times = number(cmd.Times.Int)
	}
	return block(while(over(jen.Range().Add(times.code), times), c.round(cmd, block(breaks), block(breaks))))
}

func (m *machine) paramField(id ir.ParamID) expr {
	return m.field(m.fields.params).dot(m.paramFields[id])
}

// savesParams gives the statements with which a scope undoes changes to parameters.
func (c control) savesParams() (begin, rollback []stmt) {
	if !c.SetsParams() {
		return nil, nil
	}
	saved, params := c.locals.local("saved", ""), c.field(c.fields.params)
	all := over(jen.Op("*").Add(params.code), params)
	return block(define(saved, all)), block(store(all, token.ASSIGN, saved.expr()))
}

// restartsOnUndo gives the statements that tell worklists of parameters put back.
func (c control) restartsOnUndo() (restarts []stmt) {
	for _, w := range c.Worklists {
		if w.Following != nil && w.RestartOnUndo {
			restarts = append(restarts, do(c.call("Worklist", number(w.Index)).method("Restart")))
		}
	}
	return restarts
}
