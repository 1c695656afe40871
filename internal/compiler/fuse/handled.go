package fuse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/compiler/vocab"
)

// handled is every construct that fusion can compile: the core of the IR, and
// these steps and edits. A field or a kind that is added to the IR or to the plan
// is declined until it is named here.
var handled = vocab.Core.With(
	vocab.Fields[plan.Step]("Kind", "Node", "Edge", "From", "Other", "Buckets", "Item", "Cond", "Tentative", "Resumes", "Site", "Prefetch"),
	vocab.Kinds(plan.ScanRoots, plan.ScanNodes, plan.ScanEdges, plan.ScanBetween, plan.NeedNodes, plan.TestState,
		plan.TestNodes, plan.TestEdges, plan.TestDangling, plan.TestLabel, plan.TestCondition),
	vocab.Fields[plan.Edit]("Kind", "Item", "Label", "Touch"),
	vocab.Kinds(plan.ClearLabel, plan.RemoveEdge, plan.RemoveNode, plan.SetState, plan.AddNode, plan.SetMark,
		plan.AddEdge, plan.SetLabel, plan.TouchWorklist),
)

// handles reports whether fusion can compile all that the loop can reach.
func (p *Program) handles(loop *ir.Command) bool {
	seen := map[*ir.Command]bool{}
	var declines func(*ir.Command) bool
	declines = func(c *ir.Command) bool {
		if seen[c] {
			return false
		}
		seen[c] = true
		return !handled.CoversCommand(p.IR, c) || slices.ContainsFunc(p.Live(c), declines)
	}
	return !declines(loop) && !slices.ContainsFunc(p.RulesUnder(loop), func(m *plan.Matcher) bool {
		search, _ := searchOf(m)
		return !vocab.Covers(handled, m.Rule.Rule) || !vocab.Covers(handled, search) || !vocab.Covers(handled, m.Rewrite)
	})
}

// searchOf gives the search that a fast path follows for m. Of the rules with
// a worklist, it follows only those that try a lone node first.
func searchOf(m *plan.Matcher) (search plan.Search, ok bool) {
	switch w := m.Worklist; {
	case w == nil:
		return m.Search, true
	case w.Lone():
		return append(plan.Search{{Kind: plan.ScanNodes, Node: w.Nodes[0]}}, w.Places[0].Search...), true
	}
	return nil, false
}
