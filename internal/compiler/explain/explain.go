// Package explain tells a user how a program will run, what it will cost, and
// what in it looks like a mistake.
package explain

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// report is the text being written.
type report struct {
	strings.Builder
	planned
}

func (r *report) line(depth int, format string, args ...any) {
	r.WriteString(strings.Repeat("  ", depth) + fmt.Sprintf(format, args...) + "\n")
}

// Write describes each rule's search and its cost, and then the control
// program's undo logs and fused loops.
func Write(w io.Writer, program *ir.Program) error {
	r := &report{planned: newPlanned(program)}
	for i, m := range r.Matchers {
		if m == nil {
			r.line(0, "rule %s: never called\n", program.Rules[i].Name)
			continue
		}
		r.rule(m)
		r.line(0, "")
	}
	if !program.Query {
		r.control()
	}
	_, err := io.WriteString(w, r.String())
	return err
}

func (r *report) rule(m *plan.Matcher) {
	w := r.wordingOf(m)
	r.line(0, "%s %s (line %d)", r.noun(), m.Name, m.Pos.Line)
	switch {
	case m.Seeded():
		r.worklist(w)
	case m.Called:
		r.line(1, "search:")
		r.search(w, m.Search, 2)
		r.line(1, "one attempt: %s", w.cost(m.Search, firstMatch))
		if m.Worklist != nil {
			r.line(1, "once it has failed, it is not tried again until %s", r.enablers(m))
		}
	}
	if m.Listing != nil {
		r.listing(w)
	}
	if edges := w.editCost(); edges != nil && m.Applied {
		r.line(1, "applying it: %s", strings.Join(edges, ", plus "))
	}
	if r.names.Notation == syntax.InGo {
		return
	}
	if reason := whyNotFast(m.Rule); reason != "" {
		r.line(1, "fast rule: no, %s", reason)
	} else {
		r.line(1, "fast rule: yes")
	}
}

func (r *report) listing(w wording) {
	l := w.Listing
	r.line(1, "search for every match:")
	r.search(w, l.All, 2)
	r.line(1, "all matches: %s", w.cost(l.All, everyMatch))
	if r.draws(w.Drawing) || r.IR.Query && r.IR.Live {
		r.line(1, "live:")
		r.reactions(w, l.Reactions, "it searches again")
		r.placeCosts(w, l.Places, everyMatch)
	}
}

func (r *report) worklist(w wording) {
	work := w.Worklist
	r.line(1, "worklist: each %s once, as %s", w.node(work.Places[0].Item.Index), work.Anchor().Name)
	if by := namesOf(r.seeders[work.Index]); by != nil {
		r.line(2, "then only what is changed by %s", list(by, "or"))
	}
	if by := namesOf(r.restarters[work.Index]); by != nil {
		r.line(2, "all over again after %s", list(by, "or"))
	}
	if work.Following != nil {
		r.following(w)
		return
	}
	var costs []string
	for _, place := range work.Places {
		r.line(1, "search from %s:", place.Item.Name(&w.Left))
		r.search(w, place.Search, 2)
		if c := w.cost(place.Search, firstMatch).String(); !slices.Contains(costs, c) {
			costs = append(costs, c)
		}
	}
	r.line(1, "one attempt, for each item of the worklist: %s", strings.Join(costs, "; or "))
}

// following shows the search from the first place alone, as a pattern has one from each of its items.
func (r *report) following(w wording) {
	work := w.Worklist
	r.reactions(w, work.Reactions, "then")
	if members := r.Worklists[work.Index].Members; members[0] != work {
		r.line(2, "shared with %s", members[0].Rule.Name)
	} else if len(members) > 1 {
		var names []string
		for _, member := range members[1:] {
			names = append(names, member.Rule.Name)
		}
		r.line(2, "shared with %s, so that each change is looked at once", list(names, "and"))
	}
	if work.Postpones {
		r.line(2, "matches that move few edges go first")
	}
	r.line(1, "search from %s:", work.Anchor().Name)
	r.search(w, work.Places[0].Search, 2)
	r.line(1, "one attempt: %s", w.cost(work.Places[0].Search, firstMatch))
	r.placeCosts(w, work.Places[1:], firstMatch)
}

// reactions says which changes lead to a search nearby, and which to one of the whole graph.
func (r *report) reactions(w wording, all []plan.Reaction, lead string) {
	var restarts []string
	for _, reaction := range all {
		if event := w.event(reaction); reaction.Place == ir.None && !slices.Contains(restarts, event) {
			restarts = append(restarts, event)
		}
	}
	if r.line(2, "%s only around what changes", lead); restarts != nil {
		r.line(2, "but all over again when %s", list(restarts, "or"))
	}
}

// placeCosts gives the cost of a search from each place, with those that cost the same together.
func (r *report) placeCosts(w wording, places []plan.Place, all extent) {
	var costs []string
	from := map[string][]string{}
	for _, place := range places {
		c := w.cost(place.Search, all).String()
		if from[c] == nil {
			costs = append(costs, c)
		}
		from[c] = append(from[c], place.Item.Name(&w.Left))
	}
	for _, c := range costs {
		r.line(2, "from a change at %s: %s", list(from[c], "or"), c)
	}
}

func namesOf(rules []*plan.Matcher) (names []string) {
	for _, m := range rules {
		names = append(names, m.Name)
	}
	return names
}

// enablers says what makes a rule that remembers its failure try again.
func (r *report) enablers(m *plan.Matcher) string {
	if by := namesOf(r.restarters[m.Worklist.Index]); by != nil {
		return list(by, "or") + " has been applied"
	}
	return "the next run"
}

func (r *report) search(w wording, search plan.Search, depth int) {
	before := r.Len()
	for i, step := range search {
		switch inner := w.nestedIn(step); {
		case w.implied(search, i):
		case step.Binds():
			r.line(depth, "%s", w.step(step))
		case inner == nil:
			r.line(depth+1, "%s", w.step(step))
		default:
			if nested, wanted := syntax.Existence(step.Cond); nested != nil {
				r.line(depth+1, "%s:", syntax.ExistenceWord(wanted))
			} else {
				r.line(depth+1, "%s:", w.step(step))
			}
			for _, pattern := range inner {
				r.search(pattern, pattern.Search, depth+2)
			}
		}
	}
	if r.Len() == before {
		r.line(depth, "nothing to find")
	}
}

// whyNotFast applies the papers' definition of a fast rule.
func whyNotFast(r *analyse.Rule) string {
	for _, nodes := range r.Components() {
		if !r.Rooted(nodes) {
			return r.Left.Nodes[nodes[0]].Name + " is not connected to a root"
		}
	}
	unbounded := func(e *ir.Expr) bool {
		return e.Kind == ir.VarExpr && r.TypeOf(e) != ir.IntType && r.TypeOf(e) != ir.CharType
	}
	reason := ""
	for _, side := range []*ir.Graph{&r.Right, &r.Left} {
		seen := map[int]bool{}
		for _, item := range analyse.Items(side) {
			ir.WalkList(item.Label(side), func(e *ir.Expr) {
				if unbounded(e) && seen[e.Var] {
					reason = "the variable " + r.Vars[e.Var].Name + " is repeated"
				} else if unbounded(e) {
					seen[e.Var] = true
				}
			})
		}
	}
	mentions := func(list []*ir.Expr) (found bool) {
		ir.WalkList(list, func(e *ir.Expr) { found = found || unbounded(e) })
		return found
	}
	r.Where.Walk(func(c *ir.Cond) {
		if c.Kind == ir.EdgeCond {
			reason = "its condition tests for an edge"
		} else if (c.Kind == ir.EqualCond || c.Kind == ir.NotEqualCond) && mentions(c.Left) && mentions(c.Right) {
			reason = "its condition compares lists, atoms or strings"
		}
	})
	return reason
}
