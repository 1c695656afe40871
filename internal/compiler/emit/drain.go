package emit

import (
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// calling tells observers that a search for the rule of a drained list begins.
func (m *machine) calling(w *plan.Worklist) []stmt {
	return m.report("Calling", number(m.sites[w.Draining.Body]), number(int(w.Rule.ID)))
}

// writeDrain writes the method that runs a rule's loop.
func (m *machine) writeDrain(name string, w *plan.Worklist, context string) {
	anchor, sieve := w.Places[0].Item, ""
	if w.Draining.Sieve != nil {
		sieve = m.methods.fresh(name + "Admits")
	}
	m.writeMethod(name, nil, jen.Null(), m.newMatcher(w.Rule).drainSeeds(m.placesOf(w), context, sieve))
	if s := m.newMatcher(w.Rule); sieve != "" {
		m.document(sieve+" reports whether a node passes the tests of "+anchor.Name(&w.Rule.Left)+" alone.", "")
		m.writeTest(sieve, s.params(anchor), s.search(w.Draining.Sieve, func() []stmt { return block(m.answer(true)) }))
	}
}

// drainSeeds gives a loop that applies the rule at each seed, until it has no match.
func (s matcher) drainSeeds(places []string, context, sieve string) []stmt {
	w := s.rule.Worklist
	work, seeds, seed := s.locals.local("work", ""), s.locals.local("seeds", ""), s.locals.local("seed", "")
	sifted := seeds.expr()
	if sieve != "" {
		sifted = work.expr().method("Sift", sifted, s.field(sieve))
	}
	batch := forRange("_", seed, sifted, block(dispatch(w, seed, func(i int, item expr) stmt {
		if w.Places[i].Sequel == plan.SameSeed {
			return while(s.callOwn(places[i], item), nil)
		}
		return do(s.callOwn(places[i], item))
	})))
	take, end := work.expr().method("Take"), s.report("Called", s.boolean(false))
	start := then(s.calling(w), block(define(work, s.call("Worklist", number(w.Index)))))
	none := equal(seeds.expr(), s.predeclared("nil"))
	if context == "" {
		clauses := jen.Id(seeds.name).Op(":=").Add(take.code).Op(";").Add(not(none).code).Op(";").Id(seeds.name).Op("=").Add(take.code)
		return then(start, block(while(over(clauses, take), block(batch))), end)
	}
	rounds := while(s.callOwn(context), block(define(seeds, take), when(none, then(end, block(returns()))...), batch))
	return then(start, block(rounds, do(work.expr().method("Restart"))), end)
}

// drainPlace gives the search from a seed. It reports whether to start it again.
func (s matcher) drainPlace(place plan.Place, rewrite func() []stmt) []stmt {
	applied := func(sequel ...stmt) func() []stmt {
		return func() []stmt { return slices.Concat(rewrite(), s.calling(s.rule.Worklist), sequel) }
	}
	if place.Sequel < plan.SameEdge {
		return s.search(place.Search, applied(s.answer(place.Sequel == plan.SameSeed)))
	}
	before, scan, rest := place.Search[:place.Scan], place.Search[place.Scan], place.Search[place.Scan+1:]
	outer := s
	outer.exhaustive = true
	return outer.search(before, func() []stmt {
		from, edge, next := s.nodes[scan.From].item, s.bind(analyse.EdgeItem(scan.Edge)), s.locals.local("next", "")
		first, after := s.walk(edge.expr(), from, scan.Buckets)
		body := append(block(assign(next, after)), s.report("Candidate")...)
		if place.Retests {
			clear(s.vars)
			s.nodes[scan.From].label = nil
			for _, step := range before {
				body = append(body, flat(s.test(step), s.answer(false))...)
			}
		}
		if scan.Node != scan.From {
			body = append(body, define(s.bind(analyse.NodeItem(scan.Node)), s.farEnd(edge.expr(), from, scan.Buckets)))
		}
		var sequel []stmt
		if place.Sequel == plan.SameEdge {
			sequel = block(assign(next, edge.expr()))
		}
		label := &local{name: "edges"}
		if slices.ContainsFunc(rest, plan.Step.Binds) {
			sequel = append(sequel, stmt{kind: jumpStmt, expr: over(jen.Continue().Id(label.name), label.expr())})
		}
		clauses := jen.List(jen.Id(edge.name), jen.Id(next.name)).Op(":=").List(first.code, rt("Edge").call(number(0)).code).
			Op(";").Add(exists(edge.expr()).code).Op(";").Id(edge.name).Op(token.ASSIGN.String()).Id(next.name)
		return block(stmt{kind: labelStmt, defines: label}, while(over(clauses, first), append(body, s.steps(rest, continues, applied(sequel...))...)))
	})
}

// rewriteBy gives a rewrite that control runs on from: a call, if it has a method.
func (s matcher) rewriteBy(method string) func() []stmt {
	return func() []stmt {
		if method != "" {
			return block(do(s.callOwn(method, s.boundItems()...)))
		}
		all := s.rewrite()
		return all[:len(all)-1] // less its return
	}
}
