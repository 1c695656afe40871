package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// comparesLabel reports whether the edge's label is set against what is bound
// already. That turns down most edges, without a look at their far ends.
func (s *searcher) comparesLabel(edge int) bool {
	vars := s.rule.VarsAt(analyse.EdgeItem(edge))
	atEdge := func(v int) bool {
		_, found := slices.BinarySearch(vars, v)
		return found
	}
	return s.looksUp(edge) || slices.ContainsFunc(s.rule.Conjuncts, func(c analyse.Conjunct) bool {
		return !c.Late && !c.Calls && slices.ContainsFunc(c.Vars, atEdge) &&
			!slices.ContainsFunc(c.Vars, func(v int) bool { return !s.vars[v] && !atEdge(v) })
	})
}

// testsLabel reports whether the edge's label has a test of its own that needs no
// guard, such as that of its kind.
func (s *searcher) testsLabel(edge int) bool {
	item := analyse.EdgeItem(edge)
	return s.rule.Kinds(item) != nil || slices.ContainsFunc(s.rule.Conjuncts, func(c analyse.Conjunct) bool {
		return (c.Guard == ir.NoEarlier || c.Guard == ir.Tentative) && !c.Late && len(c.Nodes)+len(c.Edges) == 0 && slices.Equal(c.Vars, s.rule.VarsAt(item))
	})
}

// looksUp reports whether the edge's label must hold a value that is bound already.
func (s *searcher) looksUp(edge int) bool {
	return slices.ContainsFunc(s.rule.VarsAt(analyse.EdgeItem(edge)), func(v int) bool { return s.vars[v] })
}

// prefetched gives the buckets to read ahead at the far end of a lookup, which most
// likely matches with the edge that it finds, if the rule then moves that edge.
// A node that becomes a root is likely to be asked for its unmarked edges next.
func (s *searcher) prefetched(scan Step) Buckets {
	rule := s.rule
	moves := func(e analyse.EdgeEffect) bool { return e.Left == scan.Edge && e.Remarked }
	if !s.program.On(ReadAhead) || !rule.Applied || !s.looksUp(scan.Edge) || !slices.ContainsFunc(rule.Effects.Edges, moves) {
		return 0
	}
	prefetched := scan.Buckets.Reversed()
	if kept := rule.Effects.Nodes[scan.Node].Right; kept != ir.None && rule.Right.Nodes[kept].Root {
		prefetched |= ProperBuckets(ir.Unmarked)
	}
	return prefetched
}
