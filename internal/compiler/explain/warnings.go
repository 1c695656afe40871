package explain

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/budget"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// Warnings lists what is legal in a checked program but likely to be a mistake
// or to be slow.
func Warnings(program *ir.Program) diag.List {
	w := warner{Program: compiler.Plan(program, 0), work: budget.Warnings}
	called := w.uncalled()
	w.deadRules(called)
	for _, c := range program.Commands() {
		if c.Kind == ir.Loop && w.Scopes[c] != nil {
			w.endless(c)
		}
	}
	for m := range w.EachMatcher {
		w.slow(m)
	}
	return w.list.Sorted()
}

type warner struct {
	*fuse.Program
	list diag.List
	work budget.Budget
}

// uncalled warns of what Main cannot reach, and gives which rules it can.
func (w *warner) uncalled() []bool {
	rules, procs := make([]bool, len(w.IR.Rules)), make([]bool, len(w.IR.Procs))
	var visit func(*ir.Command)
	visit = func(c *ir.Command) {
		for _, id := range c.Rules {
			rules[id] = true
		}
		if c.Kind == ir.CallProc && !procs[c.Proc] {
			procs[c.Proc] = true
			w.IR.Procs[c.Proc].Body.Walk(visit)
		}
	}
	w.IR.Main.Walk(visit)
	for i, r := range w.IR.Rules {
		if !rules[i] {
			w.list.Warnf(r.Pos, "rule %s is never called", r.Name)
		}
	}
	for i, p := range w.IR.Procs {
		if !procs[i] {
			w.list.Warnf(p.Pos, "procedure %s is never called", p.Name)
		}
	}
	return rules
}

func (w *warner) endless(loop *ir.Command) {
	var why string
	switch body := w.Flow(loop.Parts[0]); {
	case !body.Finishes || body.Breaks:
	case !body.Fails:
		why = ": its body never fails, and has no break"
	case body.Changer == nil:
		why = " once a round succeeds: its body changes nothing"
	case w.feedsItself(w.Resolve(loop.Parts[0])):
		why = " once a round succeeds: each result has a match again; change a mark, a root or a label that the pattern needs"
	}
	if why != "" && !w.hasChoice(loop.Parts[0], map[*ir.Command]bool{}) {
		w.list.Warnf(loop.Pos, "the loop %s cannot end%s", quote(w.IR, loop), why)
	}
}

// hasChoice reports whether c has an "or", whose other branch might end a loop.
func (w *warner) hasChoice(c *ir.Command, seen map[*ir.Command]bool) bool {
	if seen[c] {
		return false
	}
	seen[c] = true
	return c.Kind == ir.Or || slices.ContainsFunc(w.Live(c), func(part *ir.Command) bool { return w.hasChoice(part, seen) })
}

// feedsItself reports whether c is a rule set that always matches its own results.
func (w *warner) feedsItself(c *ir.Command) bool {
	return c.Kind == ir.Apply && !slices.ContainsFunc(c.Rules, func(id ir.RuleID) bool {
		r := w.Rules[id]
		return r.Effects.Changes() && !slices.ContainsFunc(c.Rules, func(next ir.RuleID) bool { return r.Guarantees(w.Rules[next], &w.work) })
	})
}

// slow warns of a rule in a loop whose every call may go through a whole mark.
func (w *warner) slow(m *plan.Matcher) {
	if !m.Seeded() {
		return
	}
	const advice = "join it by an edge to the rest of the pattern, or put a root on it"
	for _, step := range m.Worklist.Places[0].Search {
		if step.Kind != plan.ScanNodes || !scansMark(m, step.Node) {
			continue
		}
		if n := m.Left.Nodes[step.Node]; !w.Scarce(n) {
			w.list.Warnf(m.Pos, "rule %s is slow in a loop: for each %s that it tries, it scans the %ss for %s; %s",
				m.Name, m.Worklist.Anchor().Name, describeNode(n), n.Name, advice)
			return
		}
	}
	anchor := m.Worklist.Anchor()
	if w.Scarce(anchor) || !tiedToContext(m) {
		return
	}
	for _, loop := range m.Loops {
		for _, other := range w.RulesUnder(loop) {
			if touches(other, m, func(t plan.Touch) bool { return t.Restart }) {
				w.list.Warnf(m.Pos, "rule %s is slow in a loop: each time %s is applied, it scans the %ss again for %s; %s",
					m.Name, other.Name, describeNode(anchor), anchor.Name, advice)
				return
			}
		}
	}
}

// tiedToContext reports whether a variable or a condition ties the watched
// part of the pattern to the rest.
func tiedToContext(m *plan.Matcher) bool {
	spans := func(items []analyse.Item) bool {
		return slices.ContainsFunc(items, m.Worklist.Watches) &&
			slices.ContainsFunc(items, func(it analyse.Item) bool { return !m.Worklist.Watches(it) })
	}
	return slices.ContainsFunc(m.Occurrences, spans) || slices.ContainsFunc(m.Conjuncts, func(c analyse.Conjunct) bool {
		var items []analyse.Item
		for _, n := range c.Nodes {
			items = append(items, analyse.NodeItem(n))
		}
		for _, v := range c.Vars {
			items = append(items, m.Occurrences[v]...)
		}
		return spans(items)
	})
}
