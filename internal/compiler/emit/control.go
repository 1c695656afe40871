package emit

import (
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// control writes commands within one method.
type control struct {
	*machine
	method string // the procedure's, after which its conditions are named
	locals *names
	// What to do when a command fails, and when it breaks.
	onFail, onBreak []stmt
}

func (m *machine) writeMain() {
	m.document(m.main+" reports whether the program succeeds.", m.definition(m.main, m.IR.Main))
	m.writeCondition(m.main, m.main, m.IR.Main, m.startSweeps()...)
}

// writeCondition writes a method that does what is first, and reports whether cmd
// succeeds.
func (m *machine) writeCondition(name, procedure string, cmd *ir.Command, first ...stmt) {
	c := control{machine: m, method: procedure, locals: m.newScope(), onFail: block(m.answer(false))}
	m.writeTest(name, nil, append(first, returning(c.command(cmd), m.answer(true), c.onFail)...))
}

// returning ends body with succeed, and folds a last test into it.
func returning(body []stmt, succeed stmt, onFail []stmt) []stmt {
	if n := len(body) - 1; n >= 0 && len(onFail) == 1 && isGuard(body[n], onFail[0]) {
		return append(body[:n], returns(not(body[n].expr)))
	}
	return then(body, block(succeed))
}

// isGuard reports whether s is an if that only leaves by exit.
func isGuard(s, exit stmt) bool {
	return s.kind == ifStmt && s.orElse == nil && len(s.body) == 1 && s.body[0].expr.code == exit.expr.code
}

// procedure gives the name of the procedure's method.
func (m *machine) procedure(id ir.ProcID) string {
	name := m.called.Procs[id]
	if !m.procs[id] {
		m.procs[id] = true
		m.pendingControl = append(m.pendingControl, func() { m.writeProcedure(name, m.IR.Procs[id]) })
	}
	return name
}

func (m *machine) writeProcedure(name string, proc *ir.Proc) {
	c := control{machine: m, method: name, locals: m.newScope()}
	listing := m.definition(name, proc.Body)
	switch flow := m.Flow(proc.Body); {
	case flow.Fails && flow.Breaks:
		m.document(name+" reports how it has ended.", listing)
		c.onFail, c.onBreak = block(returns(rt("Failed"))), block(returns(rt("Broke")))
		m.writeMethod(name, nil, rt("Outcome").code, then(c.command(proc.Body), block(returns(rt("Finished")))))
	case flow.Fails:
		m.document(name+" reports whether it succeeds.", listing)
		m.writeCondition(name, name, proc.Body)
	case flow.Breaks:
		m.document(name+" reports whether its loop goes on.", listing)
		c.onBreak = block(m.answer(false))
		m.writeTest(name, nil, returning(c.command(proc.Body), m.answer(true), c.onBreak))
	default:
		m.document(name+" cannot fail.", listing)
		m.writeMethod(name, nil, jen.Null(), c.command(proc.Body))
	}
}

func (c control) site(cmd *ir.Command) expr { return number(c.sites[cmd]) }

func (c control) command(cmd *ir.Command) []stmt {
	switch cmd.Kind {
	case ir.Fail:
		return then(c.report("Reached", c.site(cmd)), c.onFail)
	case ir.Break:
		return then(c.report("Reached", c.site(cmd)), c.onBreak)
	case ir.Apply:
		if len(cmd.Rules) == 0 {
			return then(c.report("Reached", c.site(cmd)), c.onFail)
		} else if !c.Flow(cmd).Fails {
			return block(do(c.callRules(cmd, true)))
		}
		return block(when(not(c.callRules(cmd, true)), c.onFail...))
	case ir.CallProc:
		return c.callProcedure(cmd)
	case ir.Seq, ir.Or:
		var all []stmt
		for _, part := range c.Live(cmd) {
			if all = append(all, c.command(part)...); leaves(all) {
				break
			}
		}
		return all
	case ir.Loop:
		return c.loop(cmd)
	case ir.If, ir.Try:
		return c.branch(cmd, func() []stmt { return c.command(cmd.Parts[1]) }, func() []stmt { return c.command(cmd.Parts[2]) })
	case ir.Skip:
		return nil
	case ir.ForEach:
		return c.forEach(cmd)
	case ir.Repeat:
		return c.repeat(cmd)
	}
	panic(noCodeFor(cmd.Kind))
}

// callRules gives whether one of the call's rules matches.
func (c control) callRules(cmd *ir.Command, apply bool) expr {
	if len(cmd.Rules) == 0 {
		return c.boolean(false)
	}
	if cmd.Draw != ir.NoDraw && apply {
		return c.draw(cmd)
	}
	var calls []expr
	set, shared := c.sharedSet(cmd)
	if shared != nil && sharedAsksWhetherToApply(shared) {
		calls = append(calls, c.callOwn(set, c.boolean(apply)))
	} else if shared != nil {
		calls = append(calls, c.callOwn(set))
	}
	for _, id := range cmd.Rules {
		if shared != nil && slices.Contains(shared.Members, c.Matchers[id].Worklist) {
			continue
		}
		var args []expr
		if asksWhetherToApply(c.Matchers[id]) {
			args = append(args, c.boolean(apply))
		}
		call := c.callOwn(c.called.Rules[id], args...)
		if c.observed {
			call = c.call("Called", binary(c.call("Calling", c.site(cmd), number(int(id))), token.LAND, call))
		}
		calls = append(calls, call)
	}
	return chain(token.LOR, calls...)
}

func (c control) callProcedure(cmd *ir.Command) []stmt {
	call := c.callOwn(c.procedure(cmd.Proc))
	switch flow := c.Flow(cmd); {
	case flow.Fails && flow.Breaks:
		outcome := c.locals.local("outcome", "")
		return block(define(outcome, call),
			when(equal(outcome.expr(), rt("Failed")), c.onFail...),
			when(equal(outcome.expr(), rt("Broke")), c.onBreak...))
	case flow.Fails:
		return block(when(not(call), c.onFail...))
	case flow.Breaks:
		return block(when(not(call), c.onBreak...))
	}
	return block(do(call))
}

// undoScope is the statements of a scope, all empty if it keeps no log.
type undoScope struct{ begin, commit, rollback []stmt }

func (c control) undoScope(cmd *ir.Command) undoScope {
	if !c.Scopes[cmd].Undo {
		return undoScope{}
	}
	scope := c.locals.local("scope", "")
	save, restore := c.savesParams()
	return undoScope{
		begin:    then(block(create(scope, c.call("Begin"))), save, c.report("Began", c.site(cmd))),
		commit:   then(block(do(c.call("Commit"))), c.report("Committed")),
		rollback: then(block(do(c.call("Rollback", scope.expr()))), restore, c.restartsOnUndo(), c.report("RolledBack")),
	}
}

// round gives one round of the loop, and what follows if that fails or breaks.
func (c control) round(loop *ir.Command, failed, broke []stmt) []stmt {
	undo := c.undoScope(loop)
	if c.counts(loop) {
		began := c.locals.local("round", "")
		undo.begin = append(undo.begin, define(began, c.call("Steps")))
		undo.rollback = append(undo.rollback, do(c.call("RoundFails", c.site(loop), began.expr())))
	}
	c.onFail, c.onBreak = then(undo.rollback, failed), then(undo.commit, broke)
	body := then(undo.begin, c.command(loop.Parts[0]), undo.commit)
	if c.Flow(loop.Parts[0]).Idles {
		before := c.locals.local("steps", "")
		body = then(block(define(before, c.call("Steps"))), body, block(do(c.call("Round", before.expr()))))
	}
	return body
}

// counts reports whether the loop tells the run of its undone work. One within
// a fused nest cannot, as the fast path enters and leaves it unseen.
func (c control) counts(loop *ir.Command) bool {
	return c.countsUndone && loop.Kind == ir.Loop && c.Scopes[loop].Undo && (c.observed || !c.nested[loop])
}

func (c control) loop(cmd *ir.Command) []stmt {
	var before, after []stmt
	if marks := c.Scopes[cmd].Ringless.All(); marks != 0 {
		before = block(do(c.call("DropRings", ringSet(marks))))
	}
	if c.counts(cmd) {
		began := c.locals.local("began", "")
		before, after = append(before, define(began, c.call("Steps"))), block(do(c.call("LoopEnds", c.site(cmd), began.expr())))
	}
	for _, w := range c.EndsWith(cmd) {
		after = append(after, do(c.call("Worklist", number(w.Index)).method("End")))
	}
	return then(before, c.rounds(cmd), after)
}

func (c control) rounds(cmd *ir.Command) []stmt {
	if m := c.Scopes[cmd].Drains; m != nil {
		return block(do(c.callOwn(c.called.Rules[m.ID])))
	}
	fused := c.Nests[cmd]
	if c.observed {
		fused = nil
	}
	if fused != nil && !fused.Simple(cmd) {
		return block(do(c.callOwn(c.fusion(cmd))))
	}
	body := c.round(cmd, block(breaks), block(breaks))
	if fused != nil {
		return block(while(not(c.callOwn(c.fusion(cmd))), body))
	}
	if len(body) > 0 && isGuard(body[0], breaks) {
		return block(while(not(body[0].expr), body[1:]))
	}
	return block(stmt{kind: forStmt, expr: expr{code: jen.Null()}, body: body, endless: true})
}

func (c control) branch(cmd *ir.Command, onPass, onFail func() []stmt) []stmt {
	undo, flow := c.undoScope(cmd), c.Flow(cmd.Parts[0])
	var passed, failed []stmt
	if flow.Finishes {
		if passed = undo.commit; cmd.Kind == ir.If {
			passed = undo.rollback
		}
		passed = then(passed, onPass())
	}
	if flow.Fails {
		failed = then(undo.rollback, onFail())
	}
	var test expr
	if probe := c.Scopes[cmd].Probe; probe != nil {
		test = c.callRules(probe, false)
	} else if flow.Fails {
		test = c.condition(cmd.Parts[0])
	} else {
		return then(undo.begin, c.command(cmd.Parts[0]), passed)
	}
	switch {
	case !flow.Finishes || !flow.Fails || len(passed)+len(failed) == 0:
		return then(undo.begin, block(do(test)), passed, failed)
	case len(passed) == 0 || leaves(failed) && len(failed) < len(passed):
		return then(undo.begin, block(when(not(test), failed...)), passed)
	case leaves(passed):
		return then(undo.begin, block(when(test, passed...)), failed)
	}
	return then(undo.begin, block(stmt{kind: ifStmt, expr: test, body: passed, orElse: failed}))
}

// condition gives whether cmd, which can fail, succeeds.
func (c control) condition(cmd *ir.Command) expr {
	switch cmd.Kind {
	case ir.Apply:
		return c.callRules(cmd, true)
	case ir.CallProc:
		return c.callOwn(c.procedure(cmd.Proc))
	case ir.Or:
		return c.condition(analyse.Chosen(cmd))
	case ir.Skip, ir.Fail, ir.Break, ir.Seq, ir.Loop, ir.If, ir.Try, ir.ForEach, ir.Repeat:
	}
	name := c.methods.fresh(c.method + "Condition")
	c.pendingControl = append(c.pendingControl, func() {
		c.document(name+" reports whether a condition succeeds.", c.excerpt(cmd))
		c.writeCondition(name, c.method, cmd)
	})
	return c.callOwn(name)
}
