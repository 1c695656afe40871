package explain

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/diag"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// This file finds what is slow in a program that has kinds, keys and parameters to be fast with.

const keyAdvice = "join it to the rest by an edge, or give it a key with gp.Same"

// slowTyped gives at most one warning of a rule that runs many searches.
func (w *warner) slowTyped(m *plan.Matcher) {
	words, slow := w.wordingOf(m), "is slow in a loop"
	var search plan.Search
	var first string // the item that the search has so many candidates for
	switch {
	case m.Seeded():
		search, first = m.Worklist.Places[0].Search, m.Worklist.Anchor().Name
	case m.InLoop():
		search = m.Search
	case m.Listing != nil:
		search, slow = m.Listing.All, "is slow"
		i := slices.IndexFunc(search, isSweep)
		if i < 0 {
			return
		}
		search, first = search[i+1:], words.name(search[i].Node)
	default:
		return
	}
	when := "for each " + first + " that it tries"
	if first == "" {
		when = "at each call"
	}
	if scan := w.wastefulScan(words, search); scan != "" {
		w.warnOfRule(m.Rule.Rule, diag.Slow, "%s: %s, %s; %s", slow, when, scan, keyAdvice)
	} else if m.Seeded() {
		w.restarts(words)
	}
}

// isSweep reports whether the step goes through a part of the graph that nothing bound narrows down.
func isSweep(step plan.Step) bool {
	return step.Kind == plan.ScanNodes || step.Kind == plan.ScanSlots || step.Kind == plan.ScanKey && step.Lookup.Parts != nil && !step.Lookup.Selective()
}

// wastefulScan describes a sweep, at any depth, that may turn down most of its nodes, or gives "".
func (w *warner) wastefulScan(words wording, search plan.Search) string {
	for _, step := range search {
		if isSweep(step) && !w.Scarce(words.Left.Nodes[step.Node]) && isChoosy(words, step.Node) {
			who := "it"
			if words.Outer != nil {
				who = "a nested pattern"
			}
			return who + " scans the " + words.scanned(step) + "s for " + words.name(step.Node)
		}
		for _, inner := range words.nestedIn(step) {
			if scan := w.wastefulScan(inner, inner.Search); scan != "" {
				return scan
			}
			if i := slices.IndexFunc(inner.Search, isSweep); i >= 0 && extentOf(step.Cond) == everyMatch && step.Cond.Kind != ir.OrCond {
				return "it counts the " + inner.scanned(inner.Search[i]) + "s for " + inner.name(inner.Search[i].Node)
			}
		}
	}
	return ""
}

// isChoosy reports whether the pattern asks more of the node n than its kind. One that
// the rule keeps, and tests by itself, is taken for the only one of its kind, such as a counter.
func isChoosy(w wording, n int) bool {
	item := analyse.NodeItem(n)
	return w.Degree(n) > 0 || sharesVariable(w.Matcher, n) || slices.ContainsFunc(w.Conjuncts, func(c analyse.Conjunct) bool {
		items := itemsOf(w.Matcher, c)
		if !slices.Contains(items, item) || w.isKindTest(c.Cond) {
			return false
		}
		alone := !slices.ContainsFunc(items, func(other analyse.Item) bool { return other != item }) && !slices.ContainsFunc(c.Vars, w.IsOuterVar)
		return !alone || w.Outer != nil || w.Kinds(item) == nil
	})
}

// restarts warns of a worklist that another rule of its loop keeps starting again.
func (w *warner) restarts(words wording) {
	list := words.Worklist
	again := "it goes through all the " + words.node(list.Places[0].Item.Index) + "s again for " + list.Anchor().Name
	for _, other := range w.loopMates(words.Matcher) {
		for _, set := range other.Sets {
			if slices.Contains(words.Reads.Params, set.Param) {
				w.warnOfRule(words.Rule.Rule, diag.Slow, "is slow in a loop: each time %s sets %s, %s; find a node from the parameter, with At or gp.Same",
					other.Name, set.Name, again)
				return
			}
		}
		if list.Following == nil || other == words.Matcher { // its own changes wait for the end of a pass
			continue
		}
		for _, r := range list.Reactions {
			if r.Place == ir.None && causes(other, r) {
				w.warnOfRule(words.Rule.Rule, diag.Slow,
					"is slow in a loop: each time %s is applied, %s, as no edge leads there from the change; join the parts of the pattern by edges, or give the two rules loops of their own",
					other.Name, again)
				return
			}
		}
	}
}

// loopMates lists the rules that are applied in an outermost loop that calls m.
func (w *warner) loopMates(m *plan.Matcher) (mates []*plan.Matcher) {
	if w.outerLoops == nil {
		w.listOuterLoops(w.IR.Main, map[*ir.Command]bool{})
	}
	for _, rules := range w.outerLoops {
		if w.work.Spend(len(rules)) && slices.Contains(rules, m) {
			mates = append(mates, rules...)
		}
	}
	return slices.DeleteFunc(mates, func(other *plan.Matcher) bool { return !other.Applied })
}

func (w *warner) listOuterLoops(c *ir.Command, seen map[*ir.Command]bool) {
	if seen[c] {
		return
	}
	if seen[c] = true; c.Kind == ir.Loop || c.Kind == ir.ForEach {
		w.outerLoops = append(w.outerLoops, w.calledUnder(c, map[*ir.Command]bool{}))
		return
	}
	for _, part := range w.Live(c) {
		w.listOuterLoops(part, seen)
	}
}

func (w *warner) calledUnder(c *ir.Command, seen map[*ir.Command]bool) (rules []*plan.Matcher) {
	if seen[c] || !w.work.Spend(commandCost) {
		return nil
	}
	seen[c] = true
	for _, id := range c.Rules {
		rules = append(rules, w.Matchers[id])
	}
	for _, part := range w.Live(c) {
		rules = append(rules, w.calledUnder(part, seen)...)
	}
	return rules
}

// causes reports whether applying m looks likely to set off the reaction.
func causes(m *plan.Matcher, r plan.Reaction) bool {
	if r.On != analyse.NodeGained && r.On != analyse.NodeLost {
		gains := r.On == analyse.EdgeGained || r.On == analyse.OutGained || r.On == analyse.InGained
		loses := r.On == analyse.OutLost || r.On == analyse.InLost
		return len(m.Moves) > 0 || slices.ContainsFunc(m.Effects.Edges, func(e analyse.EdgeEffect) bool {
			return (e.Remarked || e.Relabelled) && (e.Right != ir.None || !gains) && (e.Left != ir.None || !loses)
		})
	}
	return slices.ContainsFunc(m.Effects.Nodes, func(n analyse.NodeEffect) bool {
		gone := n.Right == ir.None || m.Right.Nodes[n.Right].Purged
		if n.Left == ir.None || gone {
			return gone == (r.On == analyse.NodeLost)
		}
		return (n.Remarked || n.Relabelled) && (r.Route == nil || !otherKinds(m.Kinds(analyse.NodeItem(n.Left)), r.Route.Kinds(r.Route.Start)))
	})
}

// otherKinds reports whether two items are asked to be of different kinds.
func otherKinds(a, b []*ir.Cond) bool {
	return a != nil && b != nil && !slices.ContainsFunc(a[0].Right, func(e *ir.Expr) bool {
		return slices.ContainsFunc(b[0].Right, func(f *ir.Expr) bool { return e.Text == f.Text })
	})
}

// staysMatched reports whether applying r leaves all that its match depends on as it was.
func staysMatched(r *analyse.Rule) bool {
	if r.Unknown || len(r.Moves) > 0 && len(r.Left.Edges)+len(r.Nested) > 0 || slices.ContainsFunc(r.Sets, func(set ir.Set) bool { return slices.Contains(r.Reads.Params, set.Param) }) {
		return false
	}
	spoils := func(e analyse.Effect, item func(int) analyse.Item) bool {
		return e.Left != ir.None && (e.Remarked || e.Relabelled && (r.ReadsLabel(item(e.Left)) || len(r.Nested) > 0))
	}
	return !slices.ContainsFunc(r.Right.Nodes, func(n ir.Node) bool { return n.Purged }) &&
		!slices.ContainsFunc(r.Effects.Nodes, func(n analyse.NodeEffect) bool { return spoils(n.Effect, analyse.NodeItem) }) &&
		!slices.ContainsFunc(r.Effects.Edges, func(e analyse.EdgeEffect) bool { return spoils(e.Effect, analyse.EdgeItem) }) &&
		!slices.ContainsFunc(r.Reads.Nodes, func(n analyse.NodeReads) bool { return n.InDegree || n.OutDegree }) &&
		!slices.ContainsFunc(r.Conjuncts, func(c analyse.Conjunct) bool {
			nested, wanted := syntax.Existence(c.Cond)
			return c.ReadsEdges && (nested == nil || !wanted || slices.ContainsFunc(r.Nested[nested].Conjuncts, readsAround))
		}) &&
		!slices.ContainsFunc(r.Left.Nodes, func(n ir.Node) bool { return n.MayBe != nil }) &&
		!slices.ContainsFunc(r.Left.Edges, func(e ir.Edge) bool { return e.MayBe != nil })
}

func readsAround(c analyse.Conjunct) bool { return c.ReadsEdges || len(c.Nodes) > 0 }
