package emit

import (
	"go/token"
	"path/filepath"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// asksWhetherToApply reports whether the matcher serves both calls and probes.
func asksWhetherToApply(r *plan.Matcher) bool { return r.Applied && r.Probed && r.Effects.Changes() }

// matcher is one method of a rule.
type matcher struct {
	*ruleScope
	apply      *local // the parameter that says whether to rewrite
	exhaustive bool   // the search may go on after a match
}

func (m *machine) newMatcher(r *plan.Matcher) matcher {
	s := matcher{ruleScope: m.newRuleScope(r, m.newScope())}
	if asksWhetherToApply(r) {
		s.apply = s.locals.local("apply", "")
	}
	return s
}

// params gives the parameters for the items, and for apply.
func (s matcher) params(items ...analyse.Item) []jen.Code {
	var params []jen.Code
	for _, item := range items {
		params = append(params, jen.Id(s.bind(item).name).Qual(rtPath, kindName(item.IsEdge)))
	}
	if s.apply != nil {
		params = append(params, jen.Id(s.apply.name).Add(s.predeclared("bool").code))
	}
	return params
}

// pass calls another method of the rule.
func (s matcher) pass(method string, args ...expr) expr {
	if s.apply != nil {
		args = append(args, s.apply.expr())
	}
	return s.callOwn(method, args...)
}

func (m *machine) writeMatcher(r *plan.Matcher) {
	name := m.called.Rules[r.ID]
	doc := name + " applies the rule if it has a match."
	if !r.Applied || !r.Effects.Changes() {
		doc = name + " reports whether the rule has a match."
	}
	if r.Seeded() && r.Worklist.Draining != nil {
		doc = name + " applies the rule for as long as it has a match."
	}
	if m.IR.Query {
		doc = name + " finds every match."
	} else if !r.Called && !r.Listing.Turns {
		doc = m.listed(r, "Update") + " readies the matches of " + name + " for a draw."
	} else if !r.Called {
		doc = m.listed(r, "Matches") + " lists the matches of " + name + "."
	}
	if r.Doc != "" {
		doc = r.Doc
	}
	if r.Pos.File != "" { // no folder and no line, so that the file is the same on any machine and after most edits
		doc = strings.TrimSpace(doc) + "\n\nFrom " + filepath.Base(r.Pos.File) + ":"
	}
	if m.IR.Query {
		m.document(doc, syntax.PrintPattern(&ir.Nested{Rule: r.Rule.Rule}))
		m.writeQuery(r)
		return
	}
	m.document(doc, m.called.Notation.Rule(r.Rule.Rule, name))
	if r.Called {
		m.writeCall(name, r)
	}
	if r.Listing != nil && r.Listing.Turns {
		m.writeListing(r)
	}
	if r.Drawing != nil {
		m.writePool(r)
	}
	if r.Listing != nil {
		m.writeAt(r)
	}
}

// writeCall writes the methods that find one match.
func (m *machine) writeCall(name string, r *plan.Matcher) {
	if r.Seeded() {
		m.writeWorklistMatcher(name, r)
		return
	}
	s := m.newMatcher(r)
	if r.Worklist == nil {
		m.writeTest(name, s.params(), s.search(r.Search, s.rewrite))
		return
	}
	memo := m.call("Worklist", number(r.Worklist.Index))
	m.writeTest(name, s.params(), then(
		block(when(memo.method("Exhausted"), m.answer(false))),
		s.steps(r.Search, m.answer(false), s.rewrite),
		block(do(memo.method("Exhaust")), m.answer(false))))
}

// search gives a method's body, which runs matched on the first match.
func (s matcher) search(steps plan.Search, matched func() []stmt) []stmt {
	return then(s.steps(steps, s.answer(false), matched), block(s.answer(false)))
}

func (s matcher) steps(steps plan.Search, fail stmt, matched func() []stmt) []stmt {
	if len(steps) == 0 {
		return matched()
	}
	step, rest := steps[0], steps[1:]
	switch step.Kind {
	case plan.ScanRoots:
		return s.scanRoots(step, rest, matched)
	case plan.ScanNodes, plan.ScanSlots, plan.ScanKey, plan.ScanEdges, plan.ScanBetween:
		return append(s.fork(step, fail, matched), s.scan(step, rest, fail, matched)...)
	case plan.ScanKind:
		return s.scanKind(step, rest, matched)
	case plan.ScanJoining:
		return s.scanJoining(step, rest, matched)
	case plan.TakeParam:
		node := s.call("NodeOf", rt("NodeHandle").call(s.value(step.Cond.Right[0]).expr))
		return append(block(define(s.bind(analyse.NodeItem(step.Node)), node)), s.steps(rest, fail, matched)...)
	case plan.TakeEnds:
		return s.takeEnds(step.Edge, rest, fail, matched)
	case plan.NeedNodes, plan.TestState, plan.TestEdge, plan.TestEnds, plan.TestNodes, plan.TestEdges, plan.TestDangling, plan.TestLabel, plan.TestCondition:
		return s.tests(steps, fail, matched)
	}
	panic(noCodeFor(step.Kind))
}

// fork gives the other way, if any, that a search may go in place of a scan.
func (s matcher) fork(scan plan.Step, fail stmt, matched func() []stmt) []stmt {
	if scan.Instead == nil {
		return nil
	}
	outer, other := *s.ruleScope, scan.Instead[0]
	*s.ruleScope = *outer.inner() // in place, as matched reads it
	defer func() { *s.ruleScope = outer }()
	many := binary(s.totalDegree(s.nodes[scan.From].item), token.GTR, rt("FewEdges"))
	few := s.call("HasFew", s.nodes[other.From].item, buckets(other.Buckets))
	return block(when(binary(many, token.LAND, few), then(s.steps(scan.Instead, fail, matched), block(fail))...))
}

// tests writes the steps up to the next that binds an item as flat guards.
func (s matcher) tests(steps plan.Search, fail stmt, matched func() []stmt) (all []stmt) {
	for len(steps) > 0 && !steps[0].Binds() {
		step := steps[0]
		if step.Prefetch != 0 {
			all = append(all, do(s.call("WarmEdge", s.edges[step.Edge].item, s.nodes[step.Node].item, buckets(step.Prefetch))))
		}
		all, steps = append(all, flat(s.test(step), fail)...), steps[1:]
	}
	return append(all, s.steps(steps, fail, matched)...)
}

func (s matcher) scanRoots(step plan.Step, rest plan.Search, matched func() []stmt) []stmt {
	root, index := s.bind(analyse.NodeItem(step.Node)), "_"
	suffix, which := "", []expr{}
	if want := s.rule.Left.Nodes[step.Node].Mark; !want.Open() {
		suffix, which = "Of", append(which, mark(want))
	}
	roots, found := s.call("Roots"+suffix, which...), matched
	if step.Resumes {
		index = s.locals.fresh("i")
		found = func() []stmt {
			return append(block(do(s.call("FoundRoot"+suffix, append(which, ident(index))...))), matched()...)
		}
	}
	return block(forRange(index, root, roots, then(s.pollIf(s.rule.SlowTests() || s.IR.Query), s.report("Candidate"), s.steps(rest, continues, found))))
}

func (s matcher) scan(step plan.Step, rest plan.Search, fail stmt, matched func() []stmt) []stmt {
	var (
		item        *local
		first, next expr
		setup       []stmt
		// A query has its own context, of which the graph's methods know nothing.
		body = append(s.pollIf(step.Kind == plan.ScanSlots || s.IR.Query && step.Kind != plan.ScanKey), s.report("Candidate")...)
	)
	// steps sends only these here.
	//exhaustive:ignore
	switch step.Kind {
	case plan.ScanNodes:
		want := s.rule.Left.Nodes[step.Node].Mark
		item = s.bind(analyse.NodeItem(step.Node))
		first, next = s.firstNode(want), s.nextNode(item.expr(), want)
		if s.IR.Query {
			next = s.call("NextLinkedNode", item.expr())
		}
	case plan.ScanSlots:
		item = s.bind(analyse.NodeItem(step.Node))
		first, next = s.call("NextSlot", number(0)), s.call("NextSlot", item.expr())
	case plan.ScanKey:
		item, first, next = s.scanKey(step)
	case plan.ScanBetween:
		item, setup = s.bind(analyse.EdgeItem(step.Edge)), make([]stmt, 1)
		setup[0], first, next = s.walkBetween(s.locals, s.nodes[step.From].item, s.nodes[step.Node].item, step.Buckets)
	case plan.ScanEdges:
		from := s.nodes[step.From].item
		item = s.bind(analyse.EdgeItem(step.Edge))
		first, next = s.walk(item.expr(), from, step.Buckets)
		if step.Resumes && len(rest) > 0 {
			scan := s.locals.local("scan", "")
			setup = block(define(scan, s.call("Scan", number(step.Site), from, buckets(step.Buckets))))
			next = scan.expr().method("Pass", item.expr(), next)
		}
		if step.Node != step.From {
			body = append(body, define(s.bind(analyse.NodeItem(step.Node)), s.farEnd(item.expr(), from, step.Buckets)))
		}
	}
	if len(rest) == 0 && !s.exhaustive { // the first will do
		return then(setup, block(define(item, first), when(not(exists(item.expr())), fail)), body, matched())
	}
	return append(setup, forEach(item, first, next, append(body, s.steps(rest, continues, matched)...)))
}

func (s matcher) takeEnds(e int, rest plan.Search, fail stmt, matched func() []stmt) []stmt {
	want, edge := s.rule.Left.Edges[e], s.edges[e].item
	source := s.bind(analyse.NodeItem(want.Source))
	if want.Bidirectional {
		target := define(s.bind(analyse.NodeItem(want.Target)), s.call("Other", edge, source.expr()))
		return block(forRange("_", source, s.call("Ends", edge), append(block(target), s.steps(rest, continues, matched)...)))
	}
	ends := block(define(source, s.call("Source", edge)))
	if want.Target != want.Source {
		ends = append(ends, define(s.bind(analyse.NodeItem(want.Target)), s.call("Target", edge)))
	}
	return append(ends, s.steps(rest, fail, matched)...)
}

func (s matcher) boundItems() []expr { return append(itemsOf(s.nodes), itemsOf(s.edges)...) }

func itemsOf(operands []operand) []expr {
	var items []expr
	for _, o := range operands {
		items = append(items, o.item)
	}
	return items
}

// bindVariables reads the labels of a known match.
func (s matcher) bindVariables() []stmt {
	var definitions []stmt
	for _, item := range analyse.Items(&s.rule.Left) {
		if s.rule.Accepts(item) {
			continue
		}
		for _, c := range s.matchLabel(item) {
			if c.definition != nil {
				definitions = append(definitions, *c.definition)
			}
		}
	}
	return definitions
}
