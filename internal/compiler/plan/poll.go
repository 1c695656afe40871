package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// A run must stop soon after its context ends. Scans poll as they move on, and
// steps when the fuel runs out, which is enough where a candidate or a step takes
// constant time. Elsewhere the generated code polls.

// SlowTests reports whether testing one candidate may take any length of time,
// in a function of the user's or over a long label.
func (m *Matcher) SlowTests() bool {
	if m.CallsUser {
		return true
	}
	slow, bound := false, make([]bool, len(m.Vars))
	for _, item := range analyse.Items(&m.Left) {
		ir.WalkList(item.Label(&m.Left), func(e *ir.Expr) {
			if m.isLong(e) {
				slow, bound[e.Var] = slow || bound[e.Var], true
			}
		})
	}
	m.Where.Walk(func(c *ir.Cond) {
		left, right := slices.ContainsFunc(c.Left, m.isLong), slices.ContainsFunc(c.Right, m.isLong)
		built := c.Kind == ir.EdgeCond || len(c.Left) > 1 || len(c.Right) > 1
		slow = slow || left && right || (left || right) && built || m.readsText(c.Left) || m.readsText(c.Right)
	})
	return slow
}

// SlowLabels is SlowTests for making the new labels.
func (m *Matcher) SlowLabels() bool {
	return m.CallsUser || slices.ContainsFunc(m.Rewrite.Of(SetLabel), func(e Edit) bool {
		w := e.Label
		// Appending one integer takes constant time, amortised.
		appends := len(w.List) == 2 && m.TypeOf(w.List[1]) == ir.IntType
		copies := w.Kind == BuildLabel && len(w.List) > 1 && !appends && slices.ContainsFunc(w.List, m.isList)
		return copies || m.readsText(w.List)
	})
}

func (m *Matcher) isList(e *ir.Expr) bool {
	return e.Kind == ir.VarExpr && m.Vars[e.Var].Type == ir.ListType
}

// isLong reports whether e is a variable whose value may have any length.
func (m *Matcher) isLong(e *ir.Expr) bool {
	return e.Kind == ir.VarExpr && m.Vars[e.Var].Type != ir.IntType && m.Vars[e.Var].Type != ir.CharType
}

// readsText reports whether the list joins strings or counts their chars.
func (m *Matcher) readsText(list []*ir.Expr) (reads bool) {
	ir.WalkList(list, func(e *ir.Expr) {
		reads = reads || e.Kind == ir.ConcatExpr || e.Kind == ir.LengthExpr && m.Vars[e.Var].Type != ir.ListType
	})
	return reads
}
