package emit

import (
	"fmt"
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// matchField is an item of a query's pattern that the user has named.
type matchField struct {
	name     string
	item     analyse.Item
	position int // among the nodes and then the edges
}

func (p *program) matchFields() (fields []matchField) {
	left, taken := &p.Matchers[0].Left, &names{members: true}
	for i, item := range analyse.Items(left) {
		if item.IsEdge && !left.Edges[item.Index].Unnamed || !item.IsEdge && !left.Nodes[item.Index].Unnamed {
			name := capitalised(item.Name(left))
			if !token.IsExported(name) {
				name = "X" + name
			}
			fields = append(fields, matchField{taken.fresh(name), item, i})
		}
	}
	return fields
}

func (p *program) matchType() jen.Code { return jen.Id(p.IR.Name + "Match") }

// matchOf gives the user's struct, from a handle to each of its items.
func (p *program) matchOf(handle func(matchField) expr) expr {
	var values []expr
	for _, f := range p.matchFields() {
		values = append(values, keyed(f.name, gp(kindName(f.item.IsEdge)).call(handle(f))))
	}
	return over(jen.Add(p.matchType()).Custom(linesIfMany(len(values)), codes(values)...), values...)
}

func linesIfMany(elements int) jen.Options {
	return jen.Options{Open: "{", Close: "}", Separator: ",", Multi: elements > 1}
}

func (e entry) writeQuery(machines []*machine) {
	m := machines[0]
	name, ctx, prepare := e.IR.Name, e.scope.local("ctx", ""), e.topLevel(e.prefix+"Query")
	e.scope.reserve(prepare)
	var fields []jen.Code
	for _, f := range e.matchFields() {
		fields = append(fields, jen.Id(f.name).Qual(gpPath, kindName(f.item.IsEdge)))
	}
	e.document(fmt.Sprintf("%sMatch is a match of [%s].", name, name), "")
	e.out.Type().Add(e.matchType()).Struct(fields...)

	e.document(e.doc("yields each match in g once.", "The loop must not change g."), "")
	e.function(name, e.params(nil, nil), jen.Qual("iter", "Seq").Types(e.matchType()), returns(ident(prepare).call(e.args()...).method("All")))

	doc := fmt.Sprintf("%sContext is [%s], but ends with ctx's error if ctx ends first.", name, name)
	within := ident(prepare).call(e.args()...).method("Within", ctx.expr())
	var optionsParam jen.Code
	if e.IR.Observable {
		options := e.scope.local("options", "")
		doc += "\nA call with options must be the only user of g."
		optionsParam, within = jen.Id(options.name).Op("...").Qual(gpPath, "Option"), rt("Observe").call(ctx.expr(), ident(prepare).call(e.args()...), options.expr())
	}
	e.document(doc, "")
	e.function(name+"Context", e.params(contextParam(ctx), optionsParam), jen.Qual("iter", "Seq2").Types(e.matchType(), e.result), returns(within))

	params, search, yield := e.scope.local("params", ""), e.scope.local("search", ""), e.scope.local("yield", "")
	instance := func(last expr) expr {
		return m.instance(e.graph.expr(), params.expr(), search.expr().dot("Poller").address(), keyed(m.fields.search, search.expr()), last)
	}
	topology, searchParam := e.graph.expr().dot("Topology").address(), jen.Id(search.name).Op("*").Qual(rtPath, "Search")
	if e.IR.Live {
		e.writeLive(m, topology, searchParam, instance, e.startParams(params))
	}

	query := jen.Qual(rtPath, "Query").Types(e.matchType())
	each := closure([]jen.Code{searchParam, jen.Id(yield.name).Add(m.yieldType())}, nil,
		do(instance(keyed(m.fields.yield, yield.expr())).method(m.called.Rules[0])))
	parts := []expr{keyed("Graph", topology), keyed("Program", ident(e.needs).address()), keyed("Each", each)}
	if e.IR.Observable {
		m = machines[1]
		parts = append(parts, keyed("Observed", closure([]jen.Code{searchParam, jen.Id(yield.name).Add(m.yieldType())}, nil,
			do(instance(keyed(m.fields.yield, yield.expr())).method(m.start)))))
	}
	e.out.Line()
	e.function(prepare, e.params(nil, nil), query, e.open(), e.startParams(params),
		returns(lines(query, parts...)))
}

func (e entry) writeLive(m *machine, topology expr, searchParam jen.Code, instance func(expr) expr, startParams stmt) {
	name, rule := e.IR.Name, e.Matchers[0]
	set, found, machine := e.scope.local("set", ""), e.scope.local("found", ""), e.scope.local("m", "")
	matchParam := []jen.Code{jen.Id(found.name).Qual(rtPath, "Match")}
	convert := closure(matchParam, e.matchType(), returns(e.matchOf(func(f matchField) expr {
		return found.expr().method(kindName(f.item.IsEdge)+"Handle", number(f.position))
	})))
	follow := closure([]jen.Code{searchParam, jen.Id(set.name).Op("*").Qual(rtPath, "MatchSet")}, rt("Follow").code,
		define(machine, instance(keyed(m.fields.set, set.expr()))),
		returns(m.followOf(rule, machine.expr(), m.called.Rules[0])))
	live := jen.Op("*").Qual(gpPath, "Live").Types(e.matchType())
	e.document(fmt.Sprintf("%sLive finds the matches of [%s] in g, and keeps them up as g changes.", name, name), "")
	e.function(name+"Live", e.params(nil, nil), live, e.open(), startParams,
		returns(over(jen.Parens(live)).call(rt("NewLive").call(topology, ident(e.needs).address(), convert, follow))))
}

// followOf gives the rt.Follow with the methods of an instance of the machine.
func (m *machine) followOf(rule *plan.Matcher, instance expr, all string) expr {
	var events []expr
	for _, event := range plan.EventsOf(rule.Listing.Reactions) {
		name := rt(event.Plain().String())
		if event != event.Plain() {
			name = binary(name, token.OR, rt("AtLesserEnd"))
		}
		events = append(events, name)
	}
	return lines(rt("Follow").code,
		keyed("Nodes", number(len(rule.Left.Nodes))), keyed("Edges", number(len(rule.Left.Edges))),
		keyed("Events", literal(jen.Index().Qual(rtPath, "Place"), events...)),
		keyed("All", instance.dot(all)),
		keyed("From", instance.dot(m.listed(rule, "React"))),
		keyed("Holds", instance.dot(m.listed(rule, "Holds"))))
}

func (m *machine) yieldType() jen.Code {
	return jen.Func().Params(m.matchType()).Add(m.predeclared("bool").code)
}

// closure gives a function literal.
func closure(params []jen.Code, result jen.Code, body ...stmt) expr {
	used := map[*local]bool{}
	e := expr{code: jen.Func().Params(params...).Add(result).Block(render(body, used)...)}
	for l := range used { // the order does not reach the output
		e.parts = append(e.parts, l.expr())
	}
	return e
}

// lines is literal with an element to a line.
func lines(typ jen.Code, elements ...expr) expr {
	return over(jen.Add(typ).Custom(linesIfMany(len(elements)), codes(elements)...), elements...)
}

// writeQuery writes the methods that find a query's matches.
func (m *machine) writeQuery(r *plan.Matcher) {
	name, found := m.called.Rules[r.ID], m.listed(r, "Found")
	s := m.newMatcher(r)
	s.exhaustive = true
	m.writeMethod(name, nil, jen.Null(), s.steps(r.Listing.All, returns(), func() []stmt {
		return block(when(not(s.callOwn(found, s.boundItems()...)), returns()))
	}))

	m.document(found+" hands over a match, and reports whether to go on.", "")
	s = m.newMatcher(r)
	params := s.params(analyse.Items(&r.Left)...)
	body := m.report("Matched", s.matchLists()...)
	if set := m.field(m.fields.set); m.IR.Live && !m.observed {
		body = block(when(not(equal(set, m.predeclared("nil"))), do(set.method("Add", s.matchLists()...)), m.answer(true)))
	}
	m.writeTest(found, params, append(body, returns(m.field(m.fields.yield).call(m.matchOf(func(f matchField) expr {
		return m.call(kindName(f.item.IsEdge)+"Handle", s.operand(f.item).item)
	})))))
	if m.IR.Live && !m.observed {
		m.writeFollower(r, found, m.field(m.fields.set))
	}
}

// writeFollower writes the methods that keep up a set of the rule's matches.
func (m *machine) writeFollower(r *plan.Matcher, found string, set expr) {
	holds, react := m.listed(r, "Holds"), m.listed(r, "React")
	m.document(holds+" reports whether what was a match still is.", "")
	s := m.newMatcher(r)
	param, body := s.unpack()
	m.writeTest(holds, param, append(body, s.search(r.Listing.Holds, func() []stmt { return block(m.answer(true)) })...))

	places := m.namePlaces(r, r.Listing.Places)
	reactor := reactor{machine: m, rule: r, routes: map[routeUse]string{}, lists: true}
	reactor.restart = do(set.method("Restart"))
	reactor.try = func(place int, item expr, ends bool) []stmt {
		if ends {
			return block(do(set.method("Recheck", item)))
		}
		return block(do(m.callOwn(places[place], item)))
	}
	scope := m.newScope()
	seed := scope.local("seed", "")
	var cases []stmt
	for i, event := range plan.EventsOf(r.Listing.Reactions) {
		body := block(comment(event.String()))
		for _, reaction := range r.Listing.Reactions {
			if reaction.On == event {
				body = append(body, reactor.react(reaction, seed.expr())...)
			}
		}
		cases = append(cases, stmt{kind: caseStmt, expr: number(i), body: body})
	}
	m.document(react+" brings the set of matches up to date with one change.", "")
	m.writeMethod(react, []jen.Code{jen.Id(seed.name).Qual(rtPath, "Seed")}, jen.Null(),
		block(stmt{kind: switchStmt, expr: seed.expr().method("Place"), body: cases}))

	for i, place := range r.Listing.Places {
		m.document(fmt.Sprintf("%s finds the matches that have the given %s.", places[i], place.Item.Name(&r.Left)), "")
		s := m.newMatcher(r)
		s.exhaustive = true
		s.apply = nil
		params := s.params(place.Item)
		m.writeMethod(places[i], params, jen.Null(), s.steps(place.Search, returns(), func() []stmt {
			return block(do(s.callOwn(found, s.boundItems()...)))
		}))
	}
}

// unpack gives a parameter that is an rt.Match, and binds the items to its own.
func (s matcher) unpack() (param []jen.Code, body []stmt) {
	match := s.locals.local("match", "")
	for i, item := range analyse.Items(&s.rule.Left) {
		body = append(body, define(s.bind(item), match.expr().method(kindName(item.IsEdge), number(i))))
	}
	return []jen.Code{jen.Id(match.name).Qual(rtPath, "Match")}, slices.Clip(body)
}

func (s matcher) matchLists() []expr { return itemLists(itemsOf(s.nodes), itemsOf(s.edges)) }
