package fuse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/compiler/vocab"
)

// handled is every construct that fusion can compile. A field or a kind that is
// added to the IR or to the plan is declined until it is named here.
var handled = vocab.New(
	vocab.Fields[ir.Command]("Kind", "Rules", "Proc", "Parts"),
	vocab.Kinds(ir.Skip, ir.Fail, ir.Break, ir.Apply, ir.CallProc, ir.Seq, ir.Or, ir.Loop, ir.If, ir.Try),
	vocab.Fields[ir.Proc]("Body"),

	vocab.Fields[ir.Rule]("Vars", "Left", "Right", "Where"),
	vocab.Fields[ir.Var]("Type"),
	vocab.Fields[ir.Graph]("Nodes", "Edges"),
	vocab.Fields[ir.Node]("Label", "Mark", "Root", "Keeps"),
	vocab.Fields[ir.Edge]("Source", "Target", "Label", "Mark", "Bidirectional", "Keeps", "MarkFrom", "DirectionFrom"),
	vocab.Fields[ir.Expr]("Kind", "Var", "Node", "Int", "Text", "Args", "Func", "Type"),
	vocab.Kinds(ir.VarExpr, ir.IntExpr, ir.StringExpr, ir.NegExpr, ir.AddExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr,
		ir.ConcatExpr, ir.LengthExpr, ir.IndegExpr, ir.OutdegExpr, ir.CallExpr),
	vocab.Fields[ir.Cond]("Kind", "Parts", "Left", "Right", "Var", "Type", "Source", "Target", "Labelled", "Mark"),
	vocab.Kinds(ir.AndCond, ir.OrCond, ir.NotCond, ir.TypeCond, ir.EdgeCond, ir.EqualCond, ir.NotEqualCond,
		ir.LessCond, ir.LessEqualCond, ir.GreaterCond, ir.GreaterEqualCond, ir.CallCond),

	vocab.Fields[plan.Step]("Kind", "Node", "Edge", "From", "Other", "Buckets", "Item", "Cond", "Resumes", "Site", "Prefetch"),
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
