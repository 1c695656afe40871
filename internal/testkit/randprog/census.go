package randprog

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// AllConstructs names what [Suite] can make beyond GP 2.
var AllConstructs = []string{
	"query", "live query", "live program", "taken parameter", "returned parameter", "ForEach", "Repeat", "label-blind",
	"nested pattern", "deep nested pattern", "unconnected nested pattern", "outer edge", "outer variable",
	"kind", "set of kinds", "kind of a pointer", "kind as the whole label", "constant label", "anchor", "Same", "SameOut or SameIn", "Before",
	"guarded call", "coinciding nodes", "coinciding edges", "MaybeMarked", "MaybeRoot", "set parameter",
	"move", "move of some edges", "move that relabels", "purge",
}

// Constructs lists those of [AllConstructs] that the program has.
func Constructs(p *ir.Program) (found []string) {
	note := func(name string, has bool) {
		if has && !slices.Contains(found, name) {
			found = append(found, name)
		}
	}
	note("query", p.Query)
	note("live query", p.Query && p.Live)
	note("live program", !p.Query && p.Live)
	note("taken parameter", len(p.Takes) > 0)
	note("returned parameter", len(p.Returns) > 0)
	note("label-blind", p.Labels == ir.BlindLabels && len(p.BeyondGP2()) > 0)
	for _, c := range p.Commands() {
		note("ForEach", c.Kind == ir.ForEach)
		note("Repeat", c.Kind == ir.Repeat)
	}
	isOuter := func(i int) bool { return i != ir.None }
	visitor := ir.Visitor{
		Expr: func(e *ir.Expr) {
			note("kind of a pointer", e.Nilable)
			note("constant label", e.Kind == ir.ConstExpr && e.Type == ir.ListType)
			note("guarded call", usercode.NeedsGuard(e.Func))
			if n := e.Nested; n != nil {
				note("nested pattern", true)
				note("deep nested pattern", len(slices.Collect(n.Rule.Patterns())) > 1)
				note("unconnected nested pattern", !slices.ContainsFunc(n.Nodes, isOuter))
				note("outer edge", slices.ContainsFunc(n.Edges, isOuter))
				note("outer variable", slices.ContainsFunc(n.Vars, isOuter))
			}
		},
		Cond: func(c *ir.Cond) {
			note("SameOut or SameIn", c.Kind == ir.SameOutCond || c.Kind == ir.SameInCond)
			note("Before", c.Kind == ir.NodeOrderCond || c.Kind == ir.EdgeOrderCond)
			if c.Kind == ir.SameCond {
				note("kind", c.Left[0].Kind == ir.KindExpr)
				note("set of kinds", len(c.Right) > 1)
				note("kind as the whole label", c.Left[0].Kind == ir.VarExpr && c.Right[0].Kind == ir.ConstExpr)
				note("anchor", c.Left[0].Kind == ir.NodeExpr)
				note("Same", c.Left[0].Kind == ir.CallExpr)
			}
		},
	}
	for _, rule := range calledRules(p) {
		for pattern := range rule.Patterns() {
			pattern.Walk(visitor)
		}
		for _, n := range rule.Left.Nodes {
			note("coinciding nodes", len(n.MayBe) > 0)
			note("MaybeMarked", n.Mark == ir.AnyOrNone)
			note("MaybeRoot", n.MaybeRoot)
		}
		note("coinciding edges", slices.ContainsFunc(rule.Left.Edges, func(e ir.Edge) bool { return len(e.MayBe) > 0 }))
		note("purge", slices.ContainsFunc(rule.Right.Nodes, func(n ir.Node) bool { return n.Purged }))
		note("set parameter", len(rule.Sets) > 0)
		for _, move := range rule.Moves {
			note("move", true)
			note("move of some edges", move.Where != nil)
			note("move that relabels", move.Label != nil)
		}
	}
	return found
}
