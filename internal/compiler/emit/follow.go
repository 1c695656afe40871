package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// reactor writes a rule's reactions to the journal, for a worklist or a set of matches.
type reactor struct {
	*machine
	rule   *plan.Matcher
	routes map[routeUse]string // their methods
	lists  bool                // it finds every match, and so its methods give nothing
	// try searches from an item at a place. With ends, it drops the matches there that have ended.
	try     func(place int, item expr, ends bool) []stmt
	restart stmt
	apply   *local
}

type routeUse struct {
	route *plan.Route
	place int
	ends  bool
}

// react gives the statements for the event at the seed.
func (r reactor) react(reaction plan.Reaction, seed expr) []stmt {
	item := seed.method(kindName(reaction.On == analyse.EdgeGained))
	switch {
	case reaction.Route == nil && reaction.Place == ir.None:
		return block(r.restart)
	case reaction.Route == nil:
		return r.try(reaction.Place, item, reaction.Ends)
	}
	args := []expr{item}
	if r.apply != nil {
		args = append(args, r.apply.expr())
	}
	call := r.callOwn(r.route(routeUse{reaction.Route, reaction.Place, reaction.Ends}), args...)
	if r.lists {
		return block(do(call))
	}
	return block(when(call, r.answer(true)))
}

// route gives the name of the method that follows a route.
func (r reactor) route(use routeUse) string {
	if r.routes[use] != "" {
		return r.routes[use]
	}
	route, start := use.route, use.route.Start
	name := r.methods.fresh(r.called.Rules[r.rule.ID] + "Near" + capitalised(start.Name(&route.Left)))
	r.routes[use] = name
	r.pendingPatterns = append(r.pendingPatterns, func() {
		scope := r.newScope()
		if r.apply != nil {
			scope.reserve(r.apply.name)
		}
		s := matcher{ruleScope: r.newRuleScope(route.Matcher, scope), apply: r.apply, exhaustive: use.place != ir.None}
		params, fail, result := s.params(start), r.answer(false), r.predeclared("bool").code
		if r.lists {
			fail, result = returns(), jen.Null()
		}
		body := s.steps(route.Search, fail, func() []stmt {
			if use.place == ir.None {
				return block(r.restart, fail)
			}
			return r.try(use.place, s.nodes[len(s.nodes)-1].item, use.ends)
		})
		if !r.lists {
			body = then(body, block(fail))
		}
		effect := "made"
		if use.ends {
			effect = "ended"
		}
		r.document(name+" leads from a change to the matches that it may have "+effect+".", syntax.PrintPattern(&ir.Nested{Rule: route.Rule.Rule}))
		r.writeMethod(name, params, result, body)
	})
	return name
}

func (s matcher) reactorOf(w *plan.Worklist) reactor {
	r := reactor{machine: s.machine, rule: w.Rule, routes: map[routeUse]string{}}
	if asksWhetherToApply(w.Rule) {
		r.apply = s.apply
	}
	places := s.placesOf(w)
	r.restart = do(s.call("Worklist", number(w.Index)).method("RestartLater"))
	r.try = func(place int, item expr, _ bool) []stmt {
		return block(when(matcher{ruleScope: s.ruleScope, apply: r.apply}.pass(places[place], item), s.answer(true)))
	}
	return r
}

// sharedSet gives the name of the method for the rules of a call that share a
// worklist, with that list, or "".
func (m *machine) sharedSet(call *ir.Command) (string, *plan.Worklist) {
	i := slices.IndexFunc(m.Worklists, func(w *plan.Worklist) bool { return w.Following != nil && w.Call == call })
	if i < 0 {
		return "", nil
	}
	w := m.Worklists[i]
	if m.sets[w] == "" {
		m.sets[w] = m.methods.fresh(m.called.Rules[w.Rule.ID] + "Set")
		m.pendingControl = append(m.pendingControl, func() { m.writeSharedSet(m.sets[w], w) })
	}
	return m.sets[w], w
}

func sharedAsksWhetherToApply(w *plan.Worklist) bool {
	return slices.ContainsFunc(w.Members, func(member *plan.Worklist) bool { return asksWhetherToApply(member.Rule) })
}

func (m *machine) writeSharedSet(name string, w *plan.Worklist) {
	s := matcher{ruleScope: m.newRuleScope(w.Rule, m.newScope())}
	if sharedAsksWhetherToApply(w) {
		s.apply = s.locals.local("apply", "")
	}
	var listed []string
	missed := []expr{number(m.sites[w.Call])}
	for _, member := range w.Members {
		listed, missed = append(listed, m.called.Rules[member.Rule.ID]), append(missed, number(int(member.Rule.ID)))
	}
	end := m.answer(false)
	if m.observed {
		end = returns(m.call("Missed", missed...))
	}
	m.document(fmt.Sprintf("%s applies one of these rules, which share a worklist, if any has a match.", name), "{"+strings.Join(listed, ", ")+"}")
	m.writeTest(name, s.params(), append(s.seedLoops(w), end))
}

// sweepOf says where a following list starts: from the keys of an index, from a
// mark, or with neither from every node.
func (m *machine) sweepOf(w *plan.Worklist) (lookups []*plan.Lookup, anchor *ir.Node) {
	first := w.Anchor()
	byKey, byMark := true, true
	for _, member := range w.Members {
		n := member.Anchor()
		lookups = append(lookups, member.Sweep)
		byKey = byKey && member.Sweep != nil && m.nodeKeys[member.Sweep] == m.nodeKeys[w.Sweep]
		byMark = byMark && n.Mark == first.Mark && n.Mark != ir.AnyOrNone && !n.MaybeRoot
	}
	switch {
	case byKey:
		return lookups, nil
	case byMark:
		return nil, &first
	}
	return nil, nil
}

// startSweeps tells each list that starts from an index which keys to take.
func (m *machine) startSweeps() (all []stmt) {
	for _, w := range m.Worklists {
		if w.Following == nil {
			continue
		}
		lookups, _ := m.sweepOf(w)
		var keys []expr
		for _, l := range lookups {
			for _, key := range m.newRuleScope(l.Rule, m.newScope()).keys(l) {
				if !slices.ContainsFunc(keys, func(known expr) bool { return m.text(known.code) == m.text(key.code) }) {
					keys = append(keys, key)
				}
			}
		}
		if keys != nil {
			all = append(all, do(m.call("Worklist", number(w.Index)).method("SweepKeys", slices.Insert(keys, 0, m.nodeIndex(w.Sweep))...)))
		}
	}
	return all
}

func (m *machine) followingWatch(w *plan.Worklist) jen.Code {
	yes := m.boolean(true).code
	fields := []jen.Code{field("Follows", yes)}
	switch lookups, anchor := m.sweepOf(w); {
	case lookups != nil:
	case anchor == nil:
		fields = append(fields, field("SweepAll", yes))
	case anchor.Mark == ir.Any:
		fields = append(fields, field("SweepAny", yes))
	default:
		fields = append(fields, field("Sweep", mark(anchor.Mark).code))
	}
	if slices.ContainsFunc(w.Members, func(member *plan.Worklist) bool { return len(member.Rule.Reads.Params) > 0 }) {
		fields = append(fields, field("ReadsParams", yes))
	}
	if !slices.ContainsFunc(w.Members, (*plan.Worklist).Restarts) {
		fields = append(fields, field("IgnoresGone", yes))
	}
	places := []expr{rt("NodePlace")}
	for _, event := range w.Events() {
		places = append(places, rt(event.String()))
	}
	return jen.Values(append(fields, field("Places", literal(jen.Index().Qual(rtPath, "Place"), places...).code))...)
}

// postpone puts off a match that would move many edges.
func (s matcher) postpone() []stmt {
	w := s.rule.Worklist
	if w.Following == nil || !w.Postpones {
		return nil
	}
	edges := s.movedEdges(s.rule, func(n int) expr { return s.nodes[n].item })
	return block(when(s.call("Worklist", number(w.Index)).method("Postpones", edges), s.answer(false)))
}
