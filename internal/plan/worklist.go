package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/analyse"
)

// Worklist is the plan for a rule whose searches start from changed items.
// The list watches one unrooted component of the pattern. The rest of the
// pattern, if any, is its context.
type Worklist struct {
	Index int
	Rule  *Matcher
	Nodes []int // of the watched component
	// Places are where seeds are tried. The first is a node, which takes the
	// nodes of its mark when nothing is known.
	Places []Place
	// Context finds the context alone. No seed is given up while that fails.
	Context Search
	// Entangled says that a seed's fate depends on which context there is, so
	// that the list must restart when there may be a new one.
	Entangled     bool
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
	if !m.InLoop || !p.on(Worklists) {
		return nil
	}
	var watched []int
	weight := func(nodes []int) int {
		sum := 0
		for _, n := range nodes {
			sum += 2 * m.Degree(n)
			if m.Picky(n) {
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
		w.Entangled = w.entangled(context.tested)
	}
	return w
}

func (w *Worklist) watches(item analyse.Item) bool {
	if item.IsEdge {
		item.Index = w.Rule.Left.Edges[item.Index].Source
	}
	return slices.Contains(w.Nodes, item.Index)
}

// entangled reports whether the watched component and the context share a
// variable, could compete for a host node, or meet in a condition that the
// context's own search has not settled.
func (w *Worklist) entangled(settled []bool) bool {
	r := w.Rule
	inContext := func(item analyse.Item) bool { return !w.watches(item) }
	for _, homes := range r.Homes {
		if slices.ContainsFunc(homes, w.watches) && slices.ContainsFunc(homes, inContext) {
			return true
		}
	}
	var watched, context analyse.Marks
	for i, n := range r.Left.Nodes {
		if w.watches(analyse.NodeItem(i)) {
			watched |= analyse.States(n)
		} else {
			context |= analyse.States(n)
		}
	}
	for i, c := range r.Conjuncts {
		readsContext := slices.ContainsFunc(c.Nodes, func(n int) bool { return inContext(analyse.NodeItem(n)) }) ||
			slices.ContainsFunc(c.Vars, func(v int) bool { return slices.ContainsFunc(r.Homes[v], inContext) })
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
	watchesNode := func(n int) bool { return w.watches(analyse.NodeItem(n)) }
	for m := range p.EachMatcher {
		if !m.Applied {
			continue
		}
		triggers := w.Rule.Triggers(m.Effects, watchesNode)
		if w.restartedBy(triggers) {
			m.Rewrite.Touches = append(m.Rewrite.Touches, Touch{Worklist: w.Index, Restart: true})
			triggers = nil
		}
		for _, t := range triggers {
			if w.watches(t.Place) {
				m.Rewrite.Touches = append(m.Rewrite.Touches, Touch{Worklist: w.Index, Item: rightItem(m.Effects, t.Item), Place: p.placeOf(w, t.Place)})
			}
		}
		if !m.Undone {
			continue
		}
		triggers = w.Rule.Triggers(m.Effects.Inverse(), watchesNode)
		w.RestartOnUndo = w.RestartOnUndo || w.restartedBy(triggers)
		for _, t := range triggers {
			if w.watches(t.Place) && !w.RestartOnUndo {
				p.placeOf(w, t.Place)
			}
		}
	}
}

func (w *Worklist) restartedBy(triggers []analyse.Trigger) bool {
	return w.Entangled && slices.ContainsFunc(triggers, func(t analyse.Trigger) bool { return !w.watches(t.Place) })
}

func rightItem(effects analyse.Effects, item analyse.Item) analyse.Item {
	if item.IsEdge {
		return analyse.EdgeItem(effects.Edges[item.Index].Right)
	}
	return analyse.NodeItem(effects.Nodes[item.Index].Right)
}

// Anchor gives the node at the first place.
func (w *Worklist) Anchor() ir.Node { return w.Rule.Left.Nodes[w.Places[0].Item.Index] }
