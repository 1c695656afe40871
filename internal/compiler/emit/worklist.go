package emit

import (
	"fmt"
	"go/token"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

func (m *machine) namePlaces(r *plan.Matcher, places []plan.Place) (methods []string) {
	for _, place := range places {
		methods = append(methods, m.methods.fresh(m.called.Rules[r.ID]+"From"+capitalised(place.Item.Name(&r.Left))))
	}
	return methods
}

// placesOf gives the names of the methods that search from each place.
func (m *machine) placesOf(w *plan.Worklist) []string {
	if m.places[w] == nil {
		m.places[w] = m.namePlaces(w.Rule, w.Places)
	}
	return m.places[w]
}

// writeWorklistMatcher writes a method that hands each seed to the method for
// its place, unless the rule shares its list.
func (m *machine) writeWorklistMatcher(name string, r *plan.Matcher) {
	w := r.Worklist
	places, shared := m.placesOf(w), w.Following != nil && w.Call != nil
	var context, rewrite string
	if len(w.Context) > 0 {
		context = m.methods.fresh(name + "Context")
	}
	if w.SharesRewrite() {
		rewrite = m.methods.fresh(name + "Matched")
	}

	if s := m.newMatcher(r); w.Draining != nil {
		m.writeDrain(name, w, context)
	} else if !shared {
		m.writeTest(name, s.params(), s.trySeeds(places, context))
	}
	if context != "" {
		m.document(context+" reports whether the part of the pattern without seeds has a match.", "")
		s := m.newMatcher(r)
		m.writeTest(context, nil, s.search(w.Context, func() []stmt { return block(m.answer(true)) }))
	}
	for i, place := range w.Places {
		if !shared || i > 0 { // or the rule's own comment stands here
			m.document(fmt.Sprintf("%s is %s with a seed at %s.", places[i], name, place.Item.Name(&r.Left)), "")
		}
		s := m.newMatcher(r)
		if w.Draining != nil {
			m.writeTest(places[i], s.params(place.Item), append(m.report("Candidate"), s.drainPlace(place, s.rewriteBy(rewrite))...))
			continue
		}
		params, matched := s.params(place.Item), func() []stmt { return append(s.postpone(), s.rewrite()...) }
		if rewrite != "" {
			matched = func() []stmt { return block(returns(s.pass(rewrite, s.boundItems()...))) }
		}
		m.writeTest(places[i], params, append(m.report("Candidate"), s.search(place.Search, matched)...))
	}
	if rewrite != "" {
		m.document(rewrite+" is the rest of "+name+", once it has a match.", "")
		s := m.newMatcher(r)
		params := s.params(analyse.Items(&r.Left)...)
		m.writeTest(rewrite, params, then(s.postpone(), s.bindVariables(), s.rewrite()))
	}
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
	if w.Following != nil {
		return then(body, s.seedLoops(w), block(s.answer(false)))
	}
	work, seed := s.locals.local("work", ""), s.locals.local("seed", "")
	if w.Star() {
		only, alone := s.bind(w.Places[0].Item), s.locals.local("alone", "")
		clauses := jen.List(jen.Id(only.name), jen.Id(alone.name)).Op(":=").Add(s.call("Worklist", number(w.Index)).method("Only").code).Op(";").Id(alone.name)
		body = append(body, when(over(clauses, s.graph.expr()), returns(s.pass(places[0], only.expr()))))
	}
	try := dispatch(w, seed, func(i int, item expr) stmt { return when(s.pass(places[i], item), s.answer(true)) })
	return append(body, s.overSeeds(w, work, seed, try), s.answer(false))
}

// dispatch hands the seed's item to the code for its place.
func dispatch(w *plan.Worklist, seed *local, try func(place int, item expr) stmt) stmt {
	var cases []stmt
	for i, place := range w.Places {
		cases = append(cases, stmt{kind: caseStmt, expr: number(i), body: block(try(i, seed.expr().method(kindName(place.Item.IsEdge))))})
	}
	if len(cases) == 1 {
		return cases[0].body[0]
	}
	return stmt{kind: switchStmt, expr: seed.expr().method("Place"), body: cases}
}

// overSeeds gives a loop that drops each seed at which try has not returned.
func (s matcher) overSeeds(w *plan.Worklist, work, seed *local, try stmt) stmt {
	clauses := jen.Id(work.name).Op(":=").Add(s.call("Worklist", number(w.Index)).code).
		Op(";").Add(work.expr().method("Ready").code).Op(";").Add(work.expr().method("Drop").code)
	return while(over(clauses, s.graph.expr()), block(define(seed, work.expr().method("Front")), try))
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
