package gp

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
)

// EdgePattern is an edge that a rule looks for.
type EdgePattern[L any] struct{ item *draft.Item }

// Bidirectional matches an edge that points either way. It keeps pointing
// that way.
func (e *EdgePattern[L]) Bidirectional() *EdgePattern[L] {
	e.item.Bidirectional()
	return e
}

// Red matches a red edge.
func (e *EdgePattern[L]) Red() *EdgePattern[L] { return e.Marked(Red) }

// Green matches a green edge.
func (e *EdgePattern[L]) Green() *EdgePattern[L] { return e.Marked(Green) }

// Blue matches a blue edge.
func (e *EdgePattern[L]) Blue() *EdgePattern[L] { return e.Marked(Blue) }

// Dashed matches a dashed edge.
func (e *EdgePattern[L]) Dashed() *EdgePattern[L] { return e.Marked(Dashed) }

// Marked matches an edge with a mark that a helper or a loop has chosen.
func (e *EdgePattern[L]) Marked(mark Mark) *EdgePattern[L] {
	e.item.Before.SetHostMark(ir.Mark(mark))
	return e
}

// AnyMark matches an edge that has some mark. It does not match an unmarked one.
func (e *EdgePattern[L]) AnyMark() *EdgePattern[L] {
	e.item.Before.SetMark(ir.Any)
	return e
}

// MaybeMarked matches an edge with any mark, or none.
func (e *EdgePattern[L]) MaybeMarked() *EdgePattern[L] {
	e.item.Before.SetMark(ir.AnyOrNone)
	return e
}

// MayBe is [NodePattern.MayBe] for edges. Their ends must be able to coincide too.
func (e *EdgePattern[L]) MayBe(others ...*EdgePattern[L]) *EdgePattern[L] {
	e.item.MayBe(mapped(others, (*EdgePattern[L]).edge))
	return e
}

// Before holds if the edge comes before the other in [GraphOf.Edges].
func (e *EdgePattern[L]) Before(other *EdgePattern[L]) Cond {
	return relate(ir.EdgeOrderCond, e.edge(), other.edge())
}

func (e *EdgePattern[L]) edge() *draft.Item {
	if e == nil {
		return nil
	}
	return e.item
}

// Where matches an edge whose label passes the test, as [NodePattern.Where] does a node.
func (e *EdgePattern[L]) Where(test func(L) bool) *EdgePattern[L] {
	e.item.Where(Test(test, e.Label()).cond())
	return e
}

// Label is the label that the edge has when it is matched.
func (e *EdgePattern[L]) Label() Expr[L] { return Expr[L]{operand{e.item.Label()}} }

// Becomes changes the edge: its label if terms are given, and whatever the
// methods of the result say. All else stays as it is.
func (e *EdgePattern[L]) Becomes(label ...Term[L]) *EdgeResult[L] {
	return &EdgeResult[L]{e.item.Becomes(exprs(label))}
}

// Delete removes the edge.
func (e *EdgePattern[L]) Delete() { e.item.Delete() }

// EdgeResult is a new or changed edge as a rule leaves it.
type EdgeResult[L any] struct{ side *draft.Side }

// Red makes the edge red.
func (e *EdgeResult[L]) Red() *EdgeResult[L] { return e.Marked(Red) }

// Green makes the edge green.
func (e *EdgeResult[L]) Green() *EdgeResult[L] { return e.Marked(Green) }

// Blue makes the edge blue.
func (e *EdgeResult[L]) Blue() *EdgeResult[L] { return e.Marked(Blue) }

// Dashed makes the edge dashed.
func (e *EdgeResult[L]) Dashed() *EdgeResult[L] { return e.Marked(Dashed) }

// Unmarked takes the edge's mark away.
func (e *EdgeResult[L]) Unmarked() *EdgeResult[L] { return e.Marked(Unmarked) }

// Marked gives the edge a mark that a helper or a loop has chosen.
func (e *EdgeResult[L]) Marked(mark Mark) *EdgeResult[L] {
	e.side.SetHostMark(ir.Mark(mark))
	return e
}

// MarkOf gives the edge the mark that a matched edge has. If that one matches
// [EdgePattern.AnyMark], the two must join the same nodes.
func (e *EdgeResult[L]) MarkOf(matched *EdgePattern[L]) *EdgeResult[L] {
	e.side.SetMarkOf(matched.item)
	return e
}

// DirectionOf makes a new edge point the way that a bidirectional edge between
// the same nodes was found to.
func (e *EdgeResult[L]) DirectionOf(matched *EdgePattern[L]) *EdgeResult[L] {
	e.side.SetDirectionOf(matched.item)
	return e
}
