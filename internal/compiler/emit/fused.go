package emit

import (
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
)

// fusion gives the name of the loop's fast path or, unless that is simple, of
// the method that drives it.
func (m *machine) fusion(loop *ir.Command) string {
	if name, ok := m.fusions[loop]; ok {
		return name
	}
	stem := capitalised(m.firstName(loop))
	name := m.methods.fresh("fused" + stem)
	m.fusions[loop] = name
	if !m.Nests[loop].Simple(loop) {
		driver := m.methods.fresh("loop" + stem)
		m.fusions[loop] = driver
		m.pendingControl = append(m.pendingControl, func() { m.writeDriver(driver, name, loop) })
	}
	m.pendingFused = append(m.pendingFused, func() { m.writeFused(name, loop) })
	return m.fusions[loop]
}

// firstName gives the first name that c mentions.
func (m *machine) firstName(c *ir.Command) string {
	name := ""
	c.Walk(func(c *ir.Command) {
		switch {
		case name != "":
		case c.Kind == ir.CallProc:
			name = m.IR.Procs[c.Proc].Name
		case len(c.Rules) > 0:
			name = m.IR.Rules[c.Rules[0]].Name
		}
	})
	return name
}

// fusing is one point in a fast path.
type fusing struct {
	*ruleScope // of the rule being attempted
	fused      *fuse.Nest
	simple     bool
	header     *fuse.Header
	labels     []*local // by header
	held       map[*fuse.Var]expr

	root, second, fuel, trail, depth *local
}

func (m *machine) writeFused(name string, loop *ir.Command) {
	fused, locals := m.Nests[loop], m.newScope()
	f := fusing{ruleScope: &ruleScope{machine: m, locals: locals}, fused: fused, simple: fused.Simple(loop), held: map[*fuse.Var]expr{}}
	f.root, f.fuel = f.hold(fused.Root, false), locals.local("fuel", "")
	m.columns = m.holdColumns(locals, fused.Footprint)
	defer func() { m.columns = nil }()
	setup := m.columns.definitions
	for _, q := range fused.PrefetchQueues {
		setup = append(setup, do(m.call("WarmQueue", mark(q.Mark), buckets(q.Bucket))))
	}
	if fused.HasTrail {
		f.trail, f.depth = locals.local("trail", ""), locals.local("depth", "")
		setup = append(setup, define(f.trail, m.call("Trail", mark(fused.TrailMark))), define(f.depth, m.call("TrailDepth")))
	}
	if pair := fused.Pair; pair != nil {
		f.second = f.hold(pair.Second, false)
		setup = append(setup, define(f.root, m.call("RootIn", state(pair.Marks[0], true))), define(f.second, m.call("RootIn", state(pair.Marks[1], true))))
	} else {
		setup = append(setup, define(f.root, m.call("AnyRoot")))
	}
	if fused.BareRoot {
		setup = append(setup, do(m.call("UnflagRoot")), stmt{expr: over(jen.Defer().Add(m.call("FlagRoot").code), m.call("FlagRoot"))})
	}
	listing := m.excerpt(loop)

	if f.simple {
		f.header, f.labels = fused.Headers[0], []*local{{name: "round"}}
		m.document(name+" runs whole rounds of this loop, writing only their net change. It\n"+
			"reports whether the loop is over; if not, the matchers run the next round.", listing)
		m.writeTest(name, nil, slices.Concat(block(when(f.unfit(f.fits(f.header)), m.answer(false))), setup, block(define(f.fuel, m.call("Fuel"))), f.rounds()))
		return
	}
	at, labels := locals.local("at", ""), &names{members: true}
	for _, h := range fused.Headers {
		f.labels = append(f.labels, labels.local(unexported(m.firstName(h.Loop)), ""))
	}
	body := slices.Concat(f.checkRoots(at), block(when(f.unfit(nil), returns(at.expr()))), setup, block(define(f.fuel, m.call("FuelAt", at.expr()))))
	for _, f.header = range fused.Headers {
		body = slices.Concat(body, block(blank, comment(m.headerComment(f.header))), f.rounds())
	}
	m.document(name+" runs this loop from the inner one numbered at, writing only the net\n"+
		"change of each round. It gives rt.Done, or the number of one that needs the matchers.", listing)
	integer := m.predeclared("int").code
	m.writeMethod(name, []jen.Code{jen.Id(at.name).Add(integer)}, integer, body)
}

// fits gives the test, if any, that the graph has the roots which h needs.
func (f fusing) fits(h *fuse.Header) []expr {
	switch {
	case !f.fused.NeedsRoots:
		return nil
	case f.fused.Pair != nil:
		return []expr{f.call("HasTwoRoots", state(f.fused.Pair.Marks[0], true), state(f.fused.Pair.Marks[1], true))}
	case !h.Rooted:
		return []expr{equal(f.call("NumRoots"), number(0))}
	case h.AnyRoot:
		return []expr{equal(f.call("NumRoots"), number(1))}
	case h.RootMark == ir.Any:
		return []expr{f.call("HasOnlyMarkedRoot")}
	}
	return []expr{f.call("HasOnlyRoot", state(h.RootMark, true))}
}

// checkRoots returns unless the graph has the roots that the header numbered at needs.
func (f fusing) checkRoots(at *local) []stmt {
	if !f.fused.NeedsRoots {
		return nil
	}
	var cases []stmt
	for i, h := range f.fused.Headers {
		var numbers []expr
		for _, other := range f.fused.Headers {
			if h.NeedsSameRoots(other) {
				numbers = append(numbers, number(other.Index))
				i = min(i, other.Index)
			}
		}
		if i == h.Index {
			cases = append(cases, stmt{kind: caseStmt, expr: over(jen.List(codes(numbers)...)), body: block(when(not(f.fits(h)[0]), returns(at.expr())))})
		}
	}
	if len(cases) == 1 {
		return cases[0].body
	}
	return block(stmt{kind: switchStmt, expr: at.expr(), body: cases})
}

// unfit gives whether one of the tests fails, or one that every header needs.
func (f fusing) unfit(tests []expr) expr {
	var failures []expr
	for _, m := range f.fused.Absent.List() {
		failures = append(failures, not(f.call("Lacks", mark(m))))
	}
	if marks := f.fused.Ringless.Unsearched; marks != 0 {
		tests = append(tests, f.call("Unsearched", ringSet(marks)))
	}
	if marks := f.fused.Ringless.Consumed; marks != 0 {
		tests = append(tests, f.call("Swept", ringSet(marks)))
	}
	for _, test := range append(tests, f.call("Fusible", buckets(f.fused.Held), buckets(f.fused.Changed))) {
		failures = append(failures, not(test))
	}
	return chain(token.LOR, failures...)
}

// rounds gives the code from the header's label on.
func (f fusing) rounds() []stmt {
	all := block(while(binary(f.fuel.expr(), token.GEQ, number(f.header.MaxSteps)), f.nest().ops(f.header.Ops)))
	all = slices.Insert(all, 0, stmt{kind: labelStmt, defines: f.labels[f.header.Index]})
	stop := append(f.putBack(f.rootsAt(f.header), false, false), f.stopAt(f.header)...)
	if f.header.Index == len(f.fused.Headers)-1 {
		return append(all, stop...)
	}
	return append(all, when(binary(f.fuel.expr(), token.GEQ, number(0)), stop...), store(f.fuel.expr(), token.ADD_ASSIGN, rt("Skip")))
}

// rootsAt gives the variables that hold the roots at a header.
func (f fusing) rootsAt(h *fuse.Header) []expr {
	switch {
	case f.second != nil:
		return []expr{f.root.expr(), f.second.expr()}
	case h.Rooted:
		return []expr{f.root.expr()}
	}
	return nil
}

// putBack brings the graph's root and trail up to date. At a header that may
// panic they are, unless they have just changed.
func (f fusing) putBack(roots []expr, rootChanged, trailChanged bool) (all []stmt) {
	if f.fused.MovesRoots && (rootChanged || !f.header.Panics) {
		all = f.calls([...]string{"PutNoRoots", "PutOnlyRoot", "PutTwoRoots"}[len(roots)], roots...)
	}
	if f.fused.HasTrail && (trailChanged || !f.header.Panics) {
		all = append(all, f.calls("PutTrailDepth", f.depth.expr())...)
	}
	return all
}

func (f fusing) goTo(h *fuse.Header) stmt {
	if h == f.header {
		return f.jump(jen.Continue(), h)
	}
	return f.jump(jen.Goto(), h)
}

func (f fusing) giveUp() stmt { return f.jump(jen.Break(), f.header) }

func (f fusing) jump(keyword *jen.Statement, h *fuse.Header) stmt {
	label := f.labels[h.Index]
	return stmt{kind: jumpStmt, expr: over(keyword.Id(label.name), label.expr())}
}

// stopAt returns from the fast path at a header or, given none, at the end.
func (f fusing) stopAt(h *fuse.Header) []stmt {
	result := returns(rt("Done"))
	if f.simple {
		result = f.answer(h == nil)
	} else if h != nil {
		result = returns(number(h.Index))
	}
	return append(f.calls("PutFuel", f.fuel.expr()), result)
}
