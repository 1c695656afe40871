package explain

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/diag"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// slow warns of a rule in a loop whose every call may go through a whole mark.
func (w *warner) slow(m *plan.Matcher) {
	if w.names.Notation == syntax.InGo {
		w.slowTyped(m)
		return
	}
	if !m.Seeded() {
		return
	}
	words := w.wordingOf(m)
	const advice = "join it by an edge to the rest of the pattern, or put a root on it"
	anchor, loneAnchor := m.Worklist.Anchor(), w.isHelper(m, m.Worklist.Places[0].Item.Index)
	for _, step := range m.Worklist.Places[0].Search {
		if step.Kind != plan.ScanNodes || !turnsManyDown(m, step.Node) || w.isHelper(m, step.Node) {
			continue
		}
		n, when := m.Left.Nodes[step.Node], "for each "+anchor.Name+" that it tries"
		if loneAnchor {
			when = "at each call"
		}
		w.warnOfRule(m.Rule.Rule, diag.Slow, "is slow in a loop: %s, it scans the %ss for %s; %s", when, words.node(step.Node), n.Name, advice)
		return
	}
	if loneAnchor || !tiedToContext(m) {
		return
	}
	restarts := map[*plan.Matcher]bool{}
	for _, other := range w.restarters[m.Worklist.Index] {
		restarts[other] = true
	}
	for _, loop := range m.Loops {
		if !w.work.Spend(len(w.RulesUnder(loop))) {
			return
		}
		for _, other := range w.RulesUnder(loop) {
			if restarts[other] {
				w.warnOfRule(m.Rule.Rule, diag.Slow, "is slow in a loop: each time %s is applied, it scans the %ss again for %s; %s",
					other.Name, words.node(m.Worklist.Places[0].Item.Index), anchor.Name, advice)
				return
			}
		}
	}
}

// turnsManyDown reports whether n asks more of a node than the types in its
// label, which the nodes of one mark mostly share.
func turnsManyDown(m *plan.Matcher, n int) bool {
	return m.Degree(n) > 0 || m.Deletes(n) || sharesVariable(m, n) ||
		slices.ContainsFunc(m.Left.Nodes[n].Label, func(e *ir.Expr) bool { return e.Kind != ir.VarExpr }) ||
		slices.ContainsFunc(m.Conjuncts, func(c analyse.Conjunct) bool { return slices.Contains(itemsOf(m, c), analyse.NodeItem(n)) })
}

// isHelper reports whether n looks like a counter, a flag or a cursor: the one
// node in its state, which a scan finds at once. Either rules give it its colour
// outside loops, or the rule leaves such a node and does not pick it by a key.
func (w *warner) isHelper(m *plan.Matcher, n int) bool {
	node := m.Left.Nodes[n]
	states := analyse.States(node)
	if w.Scarce(node) {
		return true
	}
	return !node.Mark.Open() && !w.multiplied.Meets(states) &&
		count(m.Left, states) == 1 && count(m.Right, states) == 1 && !isLookedUp(m, n)
}

func count(side ir.Graph, states analyse.Marks) (nodes int) {
	for _, n := range side.Nodes {
		if analyse.States(n).Meets(states) {
			nodes++
		}
	}
	return nodes
}

// multipliedBy gives the states of which r leaves more nodes than it finds.
func multipliedBy(r *analyse.Rule) (states analyse.Marks) {
	counted := map[analyse.Marks]bool{}
	for _, n := range r.Effects.Nodes {
		if n.Remarked && !counted[n.New] && count(r.Right, n.New) > count(r.Left, n.New) {
			states |= n.New
		}
		counted[n.New] = counted[n.New] || n.Remarked
	}
	return states
}

func sharesVariable(m *plan.Matcher, n int) bool {
	item := analyse.NodeItem(n)
	return slices.ContainsFunc(m.Occurrences, func(occurrences []analyse.Item) bool {
		return len(occurrences) > 1 && slices.Contains(occurrences, item)
	})
}

// isLookedUp reports whether n must equal, or be joined to, something else in
// the pattern, as one of many would. A node that the rule relabels each time, and
// so moves on to the next key, is a cursor.
func isLookedUp(m *plan.Matcher, n int) bool {
	item := analyse.NodeItem(n)
	keyed := sharesVariable(m, n)
	for _, c := range m.Conjuncts {
		if items := itemsOf(m, c); slices.Contains(items, item) && slices.ContainsFunc(items, func(other analyse.Item) bool { return other != item }) {
			c.Walk(func(c *ir.Cond) {
				keyed = keyed || c.Kind == ir.EqualCond || c.Kind == ir.EdgeCond || c.Kind == ir.CallCond
			})
		}
	}
	return keyed && !movesKey(m, n)
}

// movesKey reports whether the rule replaces the part of n's label that it
// compares.
func movesKey(m *plan.Matcher, n int) bool {
	effect := m.Effects.Nodes[n]
	return effect.Relabelled && (len(effect.OldLabel) == 1 || sharesVariable(m, n) && !slices.ContainsFunc(effect.NewLabel, func(e *ir.Expr) bool {
		return e.Kind == ir.VarExpr && len(m.Occurrences[e.Var]) > 1
	}))
}

// itemsOf gives the left-hand items that a part of the condition reads.
func itemsOf(m *plan.Matcher, c analyse.Conjunct) (items []analyse.Item) {
	for _, n := range c.Nodes {
		items = append(items, analyse.NodeItem(n))
	}
	for _, v := range c.Vars {
		items = append(items, m.Occurrences[v]...)
	}
	return items
}

// tiedToContext reports whether a variable or a condition ties the watched
// part of the pattern to the rest.
func tiedToContext(m *plan.Matcher) bool {
	spans := func(items []analyse.Item) bool {
		return slices.ContainsFunc(items, m.Worklist.Watches) &&
			slices.ContainsFunc(items, func(it analyse.Item) bool { return !m.Worklist.Watches(it) })
	}
	return slices.ContainsFunc(m.Occurrences, spans) || slices.ContainsFunc(m.Conjuncts, func(c analyse.Conjunct) bool { return spans(itemsOf(m, c)) })
}
