package emit

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// This file hands each seed of a following worklist to the rules that could use it.

// aspect is an item whose kind can pick the rules for a seed.
type aspect int

const (
	ownNode aspect = iota
	ownEdge
	edgeSource
	edgeTarget
	aspects
)

func (a aspect) of(m *machine, seed expr) expr {
	if a == edgeSource || a == edgeTarget {
		return m.call(map[aspect]string{edgeSource: "Source", edgeTarget: "Target"}[a], seed)
	}
	return seed
}

// attempt is what a worklist does with a seed for one rule, if the seed passes the kind tests.
type attempt struct {
	kinds [aspects]*ir.Cond
	body  []stmt
	// joined says that the seed is a node at a place with edges, so that any match
	// there is also found from one of the node's edges.
	joined bool
	scans  bool // the search goes through the edges of the seed, which is a node
}

// crowd is how many attempts at a node cost more than taking each of its edges as a seed.
const crowd = 6

func attemptAt(rule *analyse.Rule, item analyse.Item, body []stmt) attempt {
	a := attempt{body: body}
	first := func(item analyse.Item) *ir.Cond {
		if kinds := rule.Kinds(item); kinds != nil {
			return kinds[0]
		}
		return nil
	}
	if !item.IsEdge {
		a.kinds[ownNode], a.scans = first(item), rule.Degree(item.Index) > 0 || len(rule.Nested) > 0
		return a
	}
	if a.kinds[ownEdge] = first(item); !rule.Left.Edges[item.Index].Bidirectional {
		e := rule.Left.Edges[item.Index]
		a.kinds[edgeSource], a.kinds[edgeTarget] = first(analyse.NodeItem(e.Source)), first(analyse.NodeItem(e.Target))
	}
	return a
}

// seedLoops gives the loops of a list that follows the journal.
func (s matcher) seedLoops(w *plan.Worklist) (loops []stmt) {
	work, seed, node := s.locals.local("work", ""), s.locals.local("seed", ""), s.locals.local("node", "")
	events := w.Events()
	var passing []attempt
	attempts := make([][]attempt, 1+len(events))
	for _, member := range w.Members {
		r, rule := s.reactorOf(member), member.Rule.Rule
		var trying []stmt
		if w.Call != nil {
			trying = s.report("Trying", number(s.sites[w.Call]), number(int(rule.ID)))
		}
		atAnchor := func(node expr) attempt {
			return attemptAt(rule, member.Places[0].Item, slices.Concat(trying, r.try(0, node, false)))
		}
		attempts[0], passing = append(attempts[0], atAnchor(seed.expr().method("Node"))), append(passing, atAnchor(node.expr()))
		for _, reaction := range member.Reactions {
			a := attempt{body: slices.Concat(trying, r.react(reaction, seed.expr()))}
			if reaction.Route != nil {
				a = attemptAt(reaction.Route.Rule, reaction.Route.Start, a.body)
			} else if reaction.Place != ir.None {
				item := member.Places[reaction.Place].Item
				a = attemptAt(rule, item, a.body)
				a.joined = !item.IsEdge && rule.Degree(item.Index) > 0
			}
			i := 1 + slices.Index(events, reaction.On)
			attempts[i] = append(attempts[i], a)
		}
	}

	d := dispatcher{machine: s.machine, list: work.expr(), seed: seed.expr().method("Node"), least: 2}
	cases := block(stmt{kind: caseStmt, expr: number(0), body: d.byKind(attempts[0])})
	for i, event := range events {
		d.seed, d.spreads = seed.expr().method(kindName(event == analyse.EdgeGained)), nil
		if place := slices.Index(events, analyse.EdgeGained); place >= 0 {
			d.spreads = new(work.expr().method("Spreads", d.seed, number(1+place)))
		}
		cases = append(cases, stmt{kind: caseStmt, expr: number(i + 1), body: append(block(comment(event.String())), d.byKind(attempts[i+1])...)})
	}
	if list := s.call("Worklist", number(w.Index)); s.HasFirstPass(w) {
		pass := dispatcher{machine: s.machine, list: list, seed: node.expr(), least: 1}
		loops = block(forEach(node, list.method("FirstPass"), list.method("Pass", node.expr()), pass.byKind(passing)))
	}
	return append(loops, s.overSeeds(w, work, seed, stmt{kind: switchStmt, expr: seed.expr().method("Place"), body: cases}))
}

// dispatcher writes the attempts at one seed.
type dispatcher struct {
	*machine
	list, seed expr
	least      int   // attempts that make a switch worth having
	spreads    *expr // takes the node's edges as seeds in its place, if they are few
	numbered   *int  // attempts so far, if the list is to say which are due
}

// kindSwitch sorts attempts by the kinds that they ask for, of one aspect.
type kindSwitch struct {
	aspect
	subject        *ir.Expr
	kinds          []*ir.Expr
	byKind         map[string][]int // indices of attempts
	rest           []attempt        // that ask for none
	switched, most int              // attempts in all the cases, and in the fullest
}

func switchOn(a aspect, attempts []attempt) kindSwitch {
	s := kindSwitch{aspect: a, byKind: map[string][]int{}}
	for i, attempt := range attempts {
		test := attempt.kinds[a]
		if test == nil || s.subject != nil && !slices.Equal(s.subject.Func, test.Left[0].Func) {
			s.rest = append(s.rest, attempt)
			continue
		}
		s.subject, s.switched = test.Left[0], s.switched+1
		for _, kind := range test.Right {
			if s.byKind[kind.Text] == nil {
				s.kinds = append(s.kinds, kind)
			}
			s.byKind[kind.Text] = append(s.byKind[kind.Text], i)
			s.most = max(s.most, len(s.byKind[kind.Text]))
		}
	}
	return s
}

// byKind switches on the kind that leaves the fewest attempts for any one seed.
func (d dispatcher) byKind(attempts []attempt) []stmt {
	var best *kindSwitch
	for a := range aspects {
		if s := switchOn(a, attempts); s.switched >= d.least && (best == nil || s.most+len(s.rest) < best.most+len(best.rest)) {
			best = &s
		}
	}
	if (best == nil && len(attempts) > 1 || best != nil && best.most+len(best.rest) > 1) &&
		slices.ContainsFunc(attempts, func(a attempt) bool { return a.scans }) {
		d.numbered = new(0)
	}
	if best == nil {
		return d.inTurn(attempts)
	}
	var groups []string // kinds with the same attempts share a case
	kinds, bodies := map[string][]expr{}, map[string][]attempt{}
	for _, kind := range best.kinds {
		group := fmt.Sprint(best.byKind[kind.Text])
		if kinds[group] == nil {
			groups = append(groups, group)
			for _, i := range best.byKind[kind.Text] {
				bodies[group] = append(bodies[group], attempts[i])
			}
		}
		kinds[group] = append(kinds[group], constantOf(kind))
	}
	var cases []stmt
	for _, group := range groups {
		cases = append(cases, stmt{kind: caseStmt, expr: over(jen.List(codes(kinds[group])...), kinds[group]...), body: d.inTurn(bodies[group])})
	}
	item, isEdge := best.of(d.machine, d.seed), best.aspect == ownEdge
	label := d.storedLabel(item, isEdge, best.subject)
	dispatch := stmt{kind: switchStmt, expr: kindOf(label, best.subject), body: cases}
	if best.subject.Nilable {
		dispatch = when(not(equal(label, d.predeclared("nil"))), dispatch)
	} else if strings.HasSuffix(best.subject.Func.String(), "()") { // the user's method must not see the label of a deleted item
		dispatch = when(d.call("Has"+kindName(isEdge), item), dispatch)
	}
	return append(block(dispatch), d.inTurn(best.rest)...)
}

// inTurn makes each attempt, unless a crowd of them can be left to the node's edges.
func (d dispatcher) inTurn(attempts []attempt) (all []stmt) {
	joined := slices.DeleteFunc(slices.Clone(attempts), func(a attempt) bool { return !a.joined })
	crowded := d.spreads != nil && len(joined) >= crowd
	for _, a := range attempts {
		if !crowded || !a.joined {
			all = append(all, d.ifDue(a)...)
		}
	}
	if crowded {
		var atHub []stmt
		for _, a := range joined {
			atHub = append(atHub, d.ifDue(a)...)
		}
		all = append(all, when(not(*d.spreads), atHub...))
	}
	return all
}

func (d dispatcher) ifDue(a attempt) []stmt {
	if d.numbered == nil {
		return a.body
	}
	*d.numbered++
	due := d.list.method("Due", number(*d.numbered), d.seed)
	if only := a.body[0]; len(a.body) == 1 && only.kind == ifStmt && only.orElse == nil && only.expr.calls {
		return block(when(binary(due, token.LAND, only.expr), only.body...))
	}
	return block(when(due, a.body...))
}
