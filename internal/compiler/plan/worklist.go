package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// Worklist is the plan for a rule whose searches start from changed items.
// The list watches one unrooted component of the pattern. The rest of the
// pattern, if any, is its context.
//
// A list that watches nothing only remembers that its rule has failed.
type Worklist struct {
	Index int
	Rule  *Matcher
	Nodes []int // of the watched component, in order
	// Places are where seeds are tried. The first is a node, which takes the
	// nodes of its mark when nothing is known.
	Places []Place
	// Context finds the context alone. No seed is given up while that fails.
	Context Search
	// Correlated says that a seed's fate depends on which context there is, so
	// that the list must restart when there may be a new one.
	Correlated    bool
	RestartOnUndo bool

	*Following           // nil if the rewrites tell it of their changes
	Draining   *Draining // nil if a call applies the rule once

	enablers []enabler
}

// Place is an item of the pattern, and the search that starts from it.
type Place struct {
	Item   analyse.Item
	Search Search
	// In a list that is drained: what follows a rewrite, the index of the Scan that
	// goes on, and whether that repeats the tests before it for each edge.
	Sequel  Sequel
	Scan    int
	Retests bool
}

// Lone reports whether the list watches a single node. Such a node is often
// the only one of its mark, like a counter, so the first is tried directly.
func (w *Worklist) Lone() bool {
	return w.Following == nil && len(w.Nodes) == 1 && w.Rule.Degree(w.Nodes[0]) == 0
}

// Star reports whether the anchor has a colour, and is at every watched edge. If it is
// the only node of that colour, like a cursor, it is as good as a root.
func (w *Worklist) Star() bool {
	anchor, mark := w.Places[0].Item.Index, w.Anchor().Mark
	return w.Following == nil && !w.Lone() && mark != ir.Unmarked && !mark.Open() && w.Rule.Degree(anchor) >= len(w.Nodes)-1 &&
		!slices.ContainsFunc(w.Rule.Left.Edges, func(e ir.Edge) bool {
			return w.Watches(analyse.NodeItem(e.Source)) && e.Source != anchor && e.Target != anchor
		})
}

// Touch is what a rewrite tells a worklist.
type Touch struct {
	Worklist int
	Restart  bool
	// Otherwise, the right-hand Item is a seed at the Place.
	Item  analyse.Item
	Place int
}

// worklistOf gives m a worklist if it is called in a loop and has an unrooted
// component that a node of the right mark can fail to match.
func (p *Program) worklistOf(m *Matcher) *Worklist {
	if !m.InLoop() || !p.On(Worklists) || m.Unknown {
		return nil
	}
	var watched []int
	weight := func(nodes []int) int {
		sum := 0
		for _, n := range nodes {
			sum += 4 * m.Degree(n)
			if m.Constrained(n) || scansSlots(m.Left.Nodes[n]) {
				sum++
			}
			if sum > 0 && !p.Scarce(m.Left.Nodes[n]) {
				sum++
			}
		}
		return sum
	}
	for _, nodes := range p.parts(m) {
		if !p.isAnchored(m, nodes) && weight(nodes) > weight(watched) {
			watched = nodes
		}
	}
	if watched == nil {
		return nil
	}
	w := p.admit(&Worklist{Rule: m, Nodes: watched})
	if w == nil {
		return nil
	}
	anchor := slices.MaxFunc(watched, func(a, b int) int { return p.anchorScore(m, a) - p.anchorScore(m, b) })
	p.placeOf(w, analyse.NodeItem(anchor))
	if len(watched) < len(m.Left.Nodes) {
		context := p.newSearcher(m, watched)
		context.beside = true
		w.Context = context.bindAll()
		w.Correlated = w.correlated(context.tested)
	}
	if p.Follows {
		p.follow(w)
	}
	return w
}

// anchorScore is higher for a node that a search had better start from.
func (p *Program) anchorScore(m *Matcher, n int) int {
	if !m.Extended {
		return selectivity(m.Rule, n)
	}
	_, cost := p.newSearcher(m, nil).nodeStep(n)
	return -cost
}

// Scarce guesses that few nodes are in n's state, as with a counter or a flag:
// it is a colour that rules give, but never in a loop.
func (p *Program) Scarce(n ir.Node) bool {
	states := analyse.States(n)
	return p.given.Meets(states) && !p.givenInLoops.Meets(states) && n.Mark != ir.Unmarked && n.Mark != ir.Grey && !n.Mark.Open()
}

// memoOf lets a rule that scans edges remember its failure, if it shares a
// loop with other rules of which none can enable it.
func (p *Program) memoOf(m *Matcher) *Worklist {
	scans := slices.ContainsFunc(m.Search, func(s Step) bool { return s.Kind == ScanEdges && s.Resumes && s.Node != s.From })
	if !scans || !p.On(Worklists) || p.Follows || m.Unknown || !slices.ContainsFunc(m.Loops, func(loop *ir.Command) bool { return p.failsAgain(m, loop) }) {
		return nil
	}
	return p.admit(&Worklist{Rule: m, Correlated: true})
}

// failsAgain reports whether the loop may call m after it has failed, with only
// rules between that cannot enable it. It does not if m alone starts each round.
func (p *Program) failsAgain(m *Matcher, loop *ir.Command) bool {
	if first := p.Scopes[loop].first; len(first.Rules) == 1 && first.Rules[0] == m.ID {
		return false
	}
	shared := false
	for _, other := range p.RulesUnder(loop) {
		if !p.work.Spend(m.Size, other.Size+costOfRule) {
			return false
		}
		if other == m || !other.Effects.Changes() {
			continue
		}
		// A memo keeps its loop from being fused, which a counter beside m is not worth.
		if shared = true; other.Unknown || len(m.Triggers(other.Effects.WithoutTrends(), func(int) bool { return true })) > 0 {
			return false
		}
	}
	return shared
}

// Watches reports whether the left-hand item is in the watched component.
func (w *Worklist) Watches(item analyse.Item) bool {
	if item.IsEdge {
		item.Index = w.Rule.Left.Edges[item.Index].Source
	}
	_, found := slices.BinarySearch(w.Nodes, item.Index)
	return found
}

// correlated reports whether the watched component and the context share a
// variable, could compete for a host node, or meet in a condition that the
// context's own search has not settled.
func (w *Worklist) correlated(settled []bool) bool {
	r := w.Rule
	inContext := func(item analyse.Item) bool { return !w.Watches(item) }
	for _, occurrences := range r.Occurrences {
		if slices.ContainsFunc(occurrences, w.Watches) && slices.ContainsFunc(occurrences, inContext) {
			return true
		}
	}
	var watched, context analyse.Marks
	for i, n := range r.Left.Nodes {
		if w.Watches(analyse.NodeItem(i)) {
			watched |= analyse.States(n)
		} else {
			context |= analyse.States(n)
		}
	}
	for i, c := range r.Conjuncts {
		readsContext := slices.ContainsFunc(c.Nodes, func(n int) bool { return inContext(analyse.NodeItem(n)) }) ||
			slices.ContainsFunc(c.Edges, func(e int) bool { return inContext(analyse.EdgeItem(e)) }) ||
			slices.ContainsFunc(c.Vars, func(v int) bool { return slices.ContainsFunc(r.Occurrences[v], inContext) })
		if readsContext && !settled[i] {
			return true
		}
	}
	if !r.Extended {
		return watched.Meets(context)
	}
	for i, n := range r.Left.Nodes {
		competes := func(j int) bool {
			return analyse.States(n).Meets(analyse.States(r.Left.Nodes[j])) && !r.Apart(analyse.NodeItem(i), analyse.NodeItem(j))
		}
		if inContext(analyse.NodeItem(i)) && slices.ContainsFunc(w.Nodes, competes) {
			return true
		}
	}
	return false
}

func (p *Program) placeOf(w *Worklist, item analyse.Item) int {
	return placeIn(&w.Places, item, func() Search {
		s := p.newSearcher(w.Rule, nil)
		s.joins = !w.Rule.Extended && !w.Lone()
		s.forks = s.joins
		return s.seed(item).finish()
	})
}

// placeIn finds the item's place, or adds it.
func placeIn(places *[]Place, item analyse.Item, search func() Search) int {
	if i := slices.IndexFunc(*places, func(p Place) bool { return p.Item == item }); i >= 0 {
		return i
	}
	*places = append(*places, Place{Item: item, Search: search()})
	return len(*places) - 1
}

// enabler is a rule whose rewrite, or the undoing of it, can give a worklist's
// rule a match.
type enabler struct {
	rule            *Matcher
	applied, undone []analyse.Trigger
}

// The costs of a worklist, beside that of comparing two items.
const (
	costOfRule    = 4   // a look at one, per item of the worklist's rule
	costOfTrigger = 250 // it becomes a statement
	costOfStep    = 100 // likewise, in the search from each place
)

// admit finds what can enable w's rule, and adds w to the program. Past the
// budget it gives nil, and the rule searches the whole graph each time.
func (p *Program) admit(w *Worklist) *Worklist {
	if p.Follows {
		if !p.affordsPlaces(w.Rule) {
			return nil
		}
		p.Worklists = append(p.Worklists, w)
		return w
	}
	items := len(w.Rule.Left.Nodes) + len(w.Rule.Left.Edges)
	if !p.work.Afford(w.Rule.Size, items*items*costOfStep+p.Size+costOfRule*len(p.Rules)) {
		return nil
	}
	watchesNode := func(n int) bool { return w.Watches(analyse.NodeItem(n)) }
	for m := range p.EachMatcher {
		if !m.Applied {
			continue
		}
		e := enabler{rule: m, applied: w.Rule.Triggers(m.Effects, watchesNode)}
		if m.Undone {
			e.undone = w.Rule.Triggers(m.Effects.Inverse(), watchesNode)
		}
		if triggers := len(e.applied) + len(e.undone); triggers > 0 || m.Unknown {
			if !p.work.Spend(costOfTrigger, max(1, triggers)) {
				return nil
			}
			w.enablers = append(w.enablers, e)
		}
	}
	w.Index, p.Worklists = len(p.Worklists), append(p.Worklists, w)
	return w
}

// watch makes every rewrite that can enable w's rule say so, and gives w a
// place for whatever a rollback can enable.
func (p *Program) watch(w *Worklist) {
	for _, e := range w.enablers {
		m := e.rule
		touch := func(t Touch) { m.Rewrite = append(m.Rewrite, Edit{Kind: TouchWorklist, Touch: t}) }
		if w.restartedBy(m, e.applied) {
			touch(Touch{Worklist: w.Index, Restart: true})
			e.applied = nil
		}
		for _, t := range e.applied {
			if w.Watches(t.Place) {
				touch(Touch{Worklist: w.Index, Item: rightItem(m.Effects, t.Item), Place: p.placeOf(w, t.Place)})
			}
		}
		if !m.Undone {
			continue
		}
		w.RestartOnUndo = w.RestartOnUndo || w.restartedBy(m, e.undone)
		for _, t := range e.undone {
			if w.Watches(t.Place) && !w.RestartOnUndo {
				p.placeOf(w, t.Place)
			}
		}
	}
}

// restartedBy reports whether m's changes can make a match that has no seed.
func (w *Worklist) restartedBy(m *Matcher, triggers []analyse.Trigger) bool {
	return m.Unknown || w.Correlated && slices.ContainsFunc(triggers, func(t analyse.Trigger) bool { return !w.Watches(t.Place) })
}

func rightItem(effects analyse.Effects, item analyse.Item) analyse.Item {
	if item.IsEdge {
		return analyse.EdgeItem(effects.Edges[item.Index].Right)
	}
	return analyse.NodeItem(effects.Nodes[item.Index].Right)
}

// Anchor gives the node at the first place.
func (w *Worklist) Anchor() ir.Node { return w.Rule.Left.Nodes[w.Places[0].Item.Index] }

// Along gives the bucket of proper edges, if any, that a search from the anchor
// looks in first. If it scans that of the other direction too, it gives both.
func (w *Worklist) Along() Buckets {
	for _, step := range w.Places[0].Search {
		if list := step.Buckets.List(); list != nil && list[0].Direction != Loop {
			return step.Buckets & ProperBuckets(list[0].Mark)
		}
	}
	return 0
}

// ReadsNodeLabels reports whether a match depends on a watched node's label.
func (w *Worklist) ReadsNodeLabels() bool {
	return slices.ContainsFunc(w.Nodes, func(n int) bool { return w.Rule.ReadsLabel(analyse.NodeItem(n)) })
}

// SharesRewrite reports whether the rewrite is a method that the searches call. In a
// loop that drains a list, a few copies are worth the time that they save.
func (w *Worklist) SharesRewrite() bool {
	const fewEdits = 16
	return len(w.Places) > 1 && (w.Draining == nil || len(w.Places)*len(w.Rule.Rewrite) > fewEdits)
}

// ScansAll reports whether a search from the anchor goes through all of its first bucket.
func (w *Worklist) ScansAll() bool { return w.Places[0].Sequel >= SameEdge }

// Rewires reports whether the rule moves an edge into or out of a bucket.
func (w *Worklist) Rewires() bool { return w.Rule.Writes.Rewires }
