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
	Nodes []int // of the watched component
	// Places are where seeds are tried. The first is a node, which takes the
	// nodes of its mark when nothing is known.
	Places []Place
	// Context finds the context alone. No seed is given up while that fails.
	Context Search
	// Correlated says that a seed's fate depends on which context there is, so
	// that the list must restart when there may be a new one.
	Correlated    bool
	RestartOnUndo bool
}

// Place is an item of the pattern, and the search that starts from it.
type Place struct {
	Item   analyse.Item
	Search Search
}

// Lone reports whether the list watches a single node. Such a node is often
// the only one of its mark, like a counter, so the first is tried directly.
func (w *Worklist) Lone() bool { return len(w.Nodes) == 1 && w.Rule.Degree(w.Nodes[0]) == 0 }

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
	if !m.InLoop() || !p.On(Worklists) {
		return nil
	}
	var watched []int
	weight := func(nodes []int) int {
		sum := 0
		for _, n := range nodes {
			sum += 4 * m.Degree(n)
			if m.Constrained(n) {
				sum++
			}
			if sum > 0 && !p.Scarce(m.Left.Nodes[n]) {
				sum++
			}
		}
		return sum
	}
	for _, nodes := range m.Components() {
		if !m.Rooted(nodes) && weight(nodes) > weight(watched) {
			watched = nodes
		}
	}
	if watched == nil {
		return nil
	}
	w := &Worklist{Index: len(p.Worklists), Rule: m, Nodes: watched}
	p.Worklists = append(p.Worklists, w)
	anchor := slices.MaxFunc(watched, func(a, b int) int { return selectivity(m.Rule, a) - selectivity(m.Rule, b) })
	p.placeOf(w, analyse.NodeItem(anchor))
	if len(watched) < len(m.Left.Nodes) {
		context := p.newSearcher(m, watched)
		w.Context = context.bindAll()
		w.Correlated = w.correlated(context.tested)
	}
	return w
}

// Scarce guesses that few nodes are in n's state, as with a counter or a flag:
// it is a colour that rules give, but never in a loop.
func (p *Program) Scarce(n ir.Node) bool {
	given := false
	for m := range p.EachMatcher {
		for _, e := range m.Effects.Nodes {
			if e.Remarked && e.New.Meets(analyse.States(n)) && e.Old>>analyse.RootShift != e.New {
				if given = true; m.InLoop() {
					return false
				}
			}
		}
	}
	return given && n.Mark != ir.Unmarked && n.Mark != ir.Grey && n.Mark != ir.Any
}

// memoOf lets a rule that scans edges remember its failure, if it shares a
// loop with other rules of which none can enable it.
func (p *Program) memoOf(m *Matcher) *Worklist {
	scans := slices.ContainsFunc(m.Search, func(s Step) bool { return s.Kind == ScanEdges && s.Resumes && s.Node != s.From })
	failsAgain := func(loop *ir.Command) bool {
		others := slices.DeleteFunc(slices.Clone(p.RulesUnder(loop)), func(other *Matcher) bool { return other == m || !other.Effects.Changes() })
		return len(others) > 0 && p.callsPastFailure(loop, m) && !slices.ContainsFunc(others, func(other *Matcher) bool {
			return len(m.Triggers(other.Effects, func(int) bool { return true })) > 0
		})
	}
	if !scans || !p.On(Worklists) || !slices.ContainsFunc(m.Loops, failsAgain) {
		return nil
	}
	w := &Worklist{Index: len(p.Worklists), Rule: m, Correlated: true}
	p.Worklists = append(p.Worklists, w)
	return w
}

// callsPastFailure reports whether the loop may go on after m has failed. It
// does not if m alone starts each round.
func (p *Program) callsPastFailure(loop *ir.Command, m *Matcher) bool {
	c := p.firstCommand(loop.Parts[0])
	return len(c.Rules) != 1 || c.Rules[0] != m.ID
}

// firstCommand looks into the sequences at the start of c.
func (p *Program) firstCommand(c *ir.Command) *ir.Command {
	c = p.Resolve(c)
	for c.Kind == ir.Seq && len(c.Parts) > 0 {
		c = p.Resolve(c.Parts[0])
	}
	return c
}

// Watches reports whether the left-hand item is in the watched component.
func (w *Worklist) Watches(item analyse.Item) bool {
	if item.IsEdge {
		item.Index = w.Rule.Left.Edges[item.Index].Source
	}
	return slices.Contains(w.Nodes, item.Index)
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
			slices.ContainsFunc(c.Vars, func(v int) bool { return slices.ContainsFunc(r.Occurrences[v], inContext) })
		if readsContext && !settled[i] {
			return true
		}
	}
	return watched.Meets(context)
}

func (p *Program) placeOf(w *Worklist, item analyse.Item) int {
	if i := slices.IndexFunc(w.Places, func(p Place) bool { return p.Item == item }); i >= 0 {
		return i
	}
	w.Places = append(w.Places, Place{item, p.newSearcher(w.Rule, nil).seed(item).finish()})
	return len(w.Places) - 1
}

// watch makes every rewrite that can enable w's rule say so, and gives w a
// place for whatever a rollback can enable.
func (p *Program) watch(w *Worklist) {
	watchesNode := func(n int) bool { return w.Watches(analyse.NodeItem(n)) }
	for m := range p.EachMatcher {
		if !m.Applied {
			continue
		}
		triggers := w.Rule.Triggers(m.Effects, watchesNode)
		if w.restartedBy(triggers) {
			m.Rewrite = append(m.Rewrite, Edit{Kind: TouchWorklist, Touch: Touch{Worklist: w.Index, Restart: true}})
			triggers = nil
		}
		for _, t := range triggers {
			if w.Watches(t.Place) {
				m.Rewrite = append(m.Rewrite, Edit{Kind: TouchWorklist, Touch: Touch{Worklist: w.Index, Item: rightItem(m.Effects, t.Item), Place: p.placeOf(w, t.Place)}})
			}
		}
		if !m.Undone {
			continue
		}
		triggers = w.Rule.Triggers(m.Effects.Inverse(), watchesNode)
		w.RestartOnUndo = w.RestartOnUndo || w.restartedBy(triggers)
		for _, t := range triggers {
			if w.Watches(t.Place) && !w.RestartOnUndo {
				p.placeOf(w, t.Place)
			}
		}
	}
}

func (w *Worklist) restartedBy(triggers []analyse.Trigger) bool {
	return w.Correlated && slices.ContainsFunc(triggers, func(t analyse.Trigger) bool { return !w.Watches(t.Place) })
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
// looks in first.
func (w *Worklist) Along() Buckets {
	for _, step := range w.Places[0].Search {
		if list := step.Buckets.List(); list != nil && list[0].Direction != Loop {
			return list[0].Set()
		}
	}
	return 0
}

// ReadsNodeLabels reports whether a match depends on a watched node's label.
func (w *Worklist) ReadsNodeLabels() bool {
	return slices.ContainsFunc(w.Nodes, func(n int) bool { return w.Rule.ReadsLabel(analyse.NodeItem(n)) })
}

// Rewires reports whether the rule moves an edge into or out of a bucket.
func (w *Worklist) Rewires() bool {
	return slices.ContainsFunc(w.Rule.Effects.Edges, func(e analyse.EdgeEffect) bool { return e.Remarked })
}
