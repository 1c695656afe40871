package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// Draining is the part of a [Worklist] whose rule is called only as a whole loop,
// and so is applied at each seed for as long as it matches there.
type Draining struct {
	Body *ir.Command // the call
	// EdgePlace, unless zero, is that of the only edge of the watched component. Where
	// such edges are common, the list starts from them, in the order of memory.
	EdgePlace int
	// Sheds are the buckets that it need not keep up if it does.
	Sheds Buckets
	// Sieve, if set, is the tests that may turn down most seeds at the first place, before
	// their edges are worth reading ahead.
	Sieve Search
}

// Sequel is how the search from a seed goes on after a rewrite. Whatever it has
// passed over and comes to match is a new seed.
type Sequel uint8

// The sequels.
const (
	SameSeed Sequel = iota // it starts again
	NextSeed               // no match has the seed any more
	SameEdge               // a scan tries its edge again
	NextEdge               // a scan goes on, as its edge is spent
)

// Drains is the pass that finds the loops that drain a worklist.
func Drains(p *Program) {
	for _, loop := range p.loops {
		scope, call := p.Scopes[loop], loop.Parts[0]
		if !p.On(Drain) || p.Follows || scope.Undo || call.Kind != ir.Apply || len(call.Rules) != 1 || !p.Flow(call).Fails {
			continue
		}
		m := p.Matchers[call.Rules[0]]
		w := m.Worklist
		// Seeds are lost if the context runs out, which is cheap only once. A loop over a
		// lone node is better fused, if it has a context or lies in another.
		if !m.Seeded() || len(m.calls) > 1 || w.Correlated ||
			len(w.Context) > 0 && (scope.repeated || w.Lone()) || w.Lone() && scope.repeated {
			continue
		}
		scope.Drains, w.Draining = m, &Draining{Body: call}
		if edge := w.onlyEdge(); edge != ir.None {
			w.Draining.EdgePlace = p.placeOf(w, analyse.EdgeItem(edge))
			if !scope.repeated {
				w.Draining.Sheds = p.sheds(w)
			}
		}
		if w.Along() != 0 && p.On(ReadAhead) {
			w.Draining.Sieve = w.sieve()
		}
		for i := range w.Places {
			w.Places[i].planSequel(m)
		}
	}
}

// sieve gives the tests of the anchor alone, if they ask for more than a mark and a type.
func (w *Worklist) sieve() Search {
	search := w.Places[0].Search
	tests := search[:slices.IndexFunc(search, Step.Binds)]
	if slices.ContainsFunc(w.Anchor().Label, (*ir.Expr).IsLiteral) ||
		slices.ContainsFunc(tests, func(s Step) bool { return s.Kind == TestCondition || s.Kind == TestDangling }) {
		return tests
	}
	return nil
}

// onlyEdge gives the watched component's edge if it has one, and a search from the
// anchor is likely to look at that. Otherwise it gives None.
func (w *Worklist) onlyEdge() int {
	search := w.Places[0].Search
	at := slices.IndexFunc(search, Step.Binds)
	if len(w.Nodes) != 2 || w.Rule.Degree(w.Nodes[0]) != 1 || w.Rule.Degree(w.Nodes[1]) != 1 || search[at].Kind != ScanEdges ||
		!w.Watches(analyse.EdgeItem(search[at].Edge)) || w.Rule.Left.Edges[search[at].Edge].Mark.Open() || w.sieve() != nil {
		return ir.None
	}
	return search[at].Edge
}

// sheds gives the buckets that w's rule changes, if one pass over the edges is all
// that it needs, and no other rule has a use for them.
func (p *Program) sheds(w *Worklist) Buckets {
	m := w.Rule
	seeds := func(e Edit) bool { return e.Touch.Worklist == w.Index }
	if m.CallsUser || len(m.Reads.EdgeTests) > 0 || len(m.Left.Edges) > 1 || slices.ContainsFunc(m.Rewrite.Of(TouchWorklist), seeds) ||
		!p.work.Spend(len(p.Rules), costOfRule) {
		return 0
	}
	marks := m.Writes.Edges & analyse.EdgeMarks(m.Left.Edges[0].Mark)
	for other := range p.EachMatcher {
		if other != m && (other.EdgeMarks.Meets(marks) || len(other.Reads.EdgeTests) > 0 || other.CallsUser) {
			return 0
		}
	}
	var read Buckets
	for _, search := range m.Searches() {
		for _, step := range search {
			read |= step.Buckets
		}
	}
	return read & bothWays(marks)
}

// planSequel has the search go on from the innermost scan of edges up to which it
// stays valid. If the rewrite changes the seed, that is the first scan, which then
// repeats the seed's tests for each edge.
func (place *Place) planSequel(m *Matcher) {
	if m.spends(place.Item) {
		place.Sequel = NextSeed
		return
	}
	valid, first := true, true
	for i, step := range place.Search {
		if step.Binds() {
			if step.Kind != ScanEdges || step.Instead != nil || !valid && !first {
				break
			}
			if sequel := m.sequelAt(step.Edge); sequel != SameSeed {
				place.Sequel, place.Scan, place.Retests = sequel, i, !valid
			}
			first = false
		}
		valid = valid && m.leavesValid(step)
	}
	if place.Sequel != SameSeed {
		for i := range place.Search[:place.Scan+1] {
			place.Search[i].Resumes = false
		}
	}
}

func (m *Matcher) effectOn(item analyse.Item) analyse.Effect {
	if item.IsEdge {
		return m.Effects.Edges[item.Index].Effect
	}
	return m.Effects.Nodes[item.Index].Effect
}

// spends reports whether the rule leaves no match with the same host item at item.
func (m *Matcher) spends(item analyse.Item) bool {
	if m.effectOn(item).Spends() || !item.IsEdge {
		return m.effectOn(item).Spends()
	}
	e := m.Left.Edges[item.Index]
	source, target := m.Effects.Nodes[e.Source], m.Effects.Nodes[e.Target]
	if e.Bidirectional {
		either := source.Old | target.Old
		return !source.New.Meets(either) || !target.New.Meets(either)
	}
	return source.Spends() || target.Spends()
}

// sequelAt says whether a scan can go on from the edge. The one that was next must
// still be in its bucket, if the edge itself is not.
func (m *Matcher) sequelAt(edge int) Sequel {
	effect := m.Effects.Edges[edge]
	movesOther := func(e analyse.EdgeEffect) bool { return e.Left != edge && e.Remarked && e.Old.Meets(effect.Old) }
	switch {
	case !effect.Remarked:
		return SameEdge
	case effect.Spends() && !slices.ContainsFunc(m.Effects.Edges, movesOther):
		return NextEdge
	}
	return SameSeed
}

// leavesValid reports whether what the step has found is still so after a rewrite.
func (m *Matcher) leavesValid(step Step) bool {
	// Any other may not be.
	//exhaustive:ignore
	switch step.Kind {
	case NeedNodes, TestNodes, TestEdges:
		return true
	case ScanEdges:
		return !m.Effects.Edges[step.Edge].Remarked
	case TestState:
		return !m.Effects.Nodes[step.Node].Remarked
	case TestLabel:
		return !m.effectOn(step.Item).Relabelled
	case TestCondition:
		c := m.Conjuncts[slices.IndexFunc(m.Conjuncts, func(c analyse.Conjunct) bool { return c.Cond == step.Cond })]
		return len(c.Nodes) == 0 && !slices.ContainsFunc(c.Vars, func(v int) bool { return m.effectOn(m.Occurrences[v][0]).Relabelled })
	}
	return false
}
