package emit

import (
	"fmt"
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
	apply *local // the parameter that says whether to rewrite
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
	if r.Doc != "" {
		doc = r.Doc
	}
	if r.Pos.File != "" { // no folder and no line, so that the file is the same on any machine and after most edits
		doc = strings.TrimSpace(doc) + "\n\nFrom " + filepath.Base(r.Pos.File) + ":"
	}
	m.document(doc, syntax.PrintRuleAs(r.Rule.Rule, name))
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
	case plan.ScanNodes, plan.ScanEdges, plan.ScanBetween:
		return s.scan(step, rest, fail, matched)
	case plan.TakeEnds:
		return s.takeEnds(step.Edge, rest, fail, matched)
	case plan.NeedNodes, plan.TestState, plan.TestEdge, plan.TestNodes, plan.TestEdges, plan.TestDangling, plan.TestLabel, plan.TestCondition:
		return s.tests(steps, fail, matched)
	}
	panic(noCodeFor(step.Kind))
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
	found := matched
	if step.Resumes {
		index = s.locals.fresh("i")
		found = func() []stmt { return append(block(do(s.call("FoundRoot", ident(index)))), matched()...) }
	}
	return block(forRange(index, root, s.call("Roots"), then(s.pollIf(s.rule.SlowTests()), s.report("Candidate"), s.steps(rest, continues, found))))
}

func (s matcher) scan(step plan.Step, rest plan.Search, fail stmt, matched func() []stmt) []stmt {
	var (
		item        *local
		first, next expr
		setup       []stmt
		body        = s.report("Candidate")
	)
	// steps sends only these here.
	//exhaustive:ignore
	switch step.Kind {
	case plan.ScanNodes:
		want := s.rule.Left.Nodes[step.Node].Mark
		item = s.bind(analyse.NodeItem(step.Node))
		first, next = s.firstNode(want), s.nextNode(item.expr(), want)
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
	if len(rest) == 0 { // the first will do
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

// writeWorklistMatcher writes a method that hands each seed to the method for
// its place.
func (m *machine) writeWorklistMatcher(name string, r *plan.Matcher) {
	w := r.Worklist
	var places []string
	for _, place := range w.Places {
		places = append(places, m.methods.fresh(name+"From"+capitalised(place.Item.Name(&r.Left))))
	}
	var context, rewrite string
	if len(w.Context) > 0 {
		context = m.methods.fresh(name + "Context")
	}
	if len(places) > 1 {
		rewrite = m.methods.fresh(name + "Matched")
	}

	s := m.newMatcher(r)
	m.writeTest(name, s.params(), s.trySeeds(places, context))
	if context != "" {
		m.document(context+" reports whether the part of the pattern without seeds has a match.", "")
		s := m.newMatcher(r)
		m.writeTest(context, nil, s.search(w.Context, func() []stmt { return block(m.answer(true)) }))
	}
	for i, place := range w.Places {
		m.document(fmt.Sprintf("%s is %s with a seed at %s.", places[i], name, place.Item.Name(&r.Left)), "")
		s := m.newMatcher(r)
		params, matched := s.params(place.Item), s.rewrite
		if rewrite != "" {
			matched = func() []stmt { return block(returns(s.pass(rewrite, s.boundItems()...))) }
		}
		m.writeTest(places[i], params, append(m.report("Candidate"), s.search(place.Search, matched)...))
	}
	if rewrite != "" {
		m.document(rewrite+" is the rest of "+name+", once it has a match.", "")
		s := m.newMatcher(r)
		params := s.params(analyse.Items(&r.Left)...)
		m.writeTest(rewrite, params, append(s.bindVariables(), s.rewrite()...))
	}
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

func (s matcher) trySeeds(places []string, context string) []stmt {
	w := s.rule.Worklist
	var body []stmt
	if w.Lone() {
		body = s.tryFirst(places[0], w.Places[0].Item, w.Anchor().Mark)
	}
	if context != "" {
		body = append(body, when(not(s.callOwn(context)), s.answer(false)))
	}
	work, seed := s.locals.local("work", ""), s.locals.local("seed", "")
	var cases []stmt
	for i, place := range w.Places {
		try := when(s.pass(places[i], seed.expr().method(kindName(place.Item.IsEdge))), s.answer(true))
		cases = append(cases, stmt{kind: caseStmt, expr: number(i), body: block(try)})
	}
	dispatch := stmt{kind: switchStmt, expr: seed.expr().method("Place"), body: cases}
	if len(cases) == 1 {
		dispatch = cases[0].body[0]
	}
	clauses := jen.Id(work.name).Op(":=").Add(s.call("Worklist", number(w.Index)).code).
		Op(";").Add(work.expr().method("Ready").code).Op(";").Add(work.expr().method("Drop").code)
	return append(body, while(over(clauses, s.graph.expr()), block(define(seed, work.expr().method("Front")), dispatch)), s.answer(false))
}

// tryFirst spares the worklist when the first node will do, or is the only one.
func (s matcher) tryFirst(method string, item analyse.Item, want ir.Mark) []stmt {
	first := s.bind(item)
	return block(
		define(first, s.firstNode(want)),
		when(binary(exists(first.expr()), token.LAND, s.pass(method, first.expr())), s.answer(true)),
		when(binary(not(exists(first.expr())), token.LOR, not(s.hasNextNode(first.expr(), want))), s.answer(false)),
	)
}
