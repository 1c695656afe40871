package analyse

import (
	"math/bits"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Conjunct is a part of a condition, with what it reads.
type Conjunct struct {
	*ir.Cond
	Inputs
	// Late says that it can raise an error, or follows one that can, and so
	// must wait for an otherwise complete match.
	Late bool
}

// Inputs is what some expressions or conditions read.
type Inputs struct {
	// Nodes and Edges are those that are read apart from their labels.
	Vars, Nodes, Edges []int
	Params             []ir.ParamID
	// Calls says that they call a function of the user's, which earlier conjuncts
	// may be there to guard.
	Calls bool
	// ReadsEdges says that they look at items that are not in the pattern.
	ReadsEdges bool
	raises     bool
	impure     bool // they need the graph, or a run's scratch lists
}

func (r *Rule) split(c *ir.Cond) {
	if c == nil {
		return
	}
	if c.Kind == ir.AndCond {
		r.split(c.Parts[0])
		r.split(c.Parts[1])
		return
	}
	part := Conjunct{Cond: c}
	c.Walk(part.noteCond)
	c.WalkExprs(func(e *ir.Expr) { r.noteExpr(&part.Inputs, e) })
	part.Vars = slices.Compact(slices.Sorted(slices.Values(part.Vars)))
	part.Late = part.raises || len(r.Conjuncts) > 0 && r.Conjuncts[len(r.Conjuncts)-1].Late
	r.Conjuncts = append(r.Conjuncts, part)
}

func (r *Rule) inputsOf(list ...*ir.Expr) (in Inputs) {
	ir.WalkList(list, func(e *ir.Expr) { r.noteExpr(&in, e) })
	return in
}

func (in *Inputs) noteCond(c *ir.Cond) {
	switch c.Kind {
	case ir.TypeCond:
		in.Vars = append(in.Vars, c.Var)
	case ir.EdgeCond, ir.SameOutCond, ir.SameInCond:
		in.Nodes, in.ReadsEdges, in.impure = append(in.Nodes, c.Source, c.Target), true, true
	case ir.NodeOrderCond:
		in.Nodes, in.impure = append(in.Nodes, c.Source, c.Target), true
	case ir.EdgeOrderCond:
		in.Edges, in.impure = append(in.Edges, c.Source, c.Target), true
	case ir.EqualCond, ir.NotEqualCond:
		in.impure = in.impure || len(c.Left) != 1 || len(c.Right) != 1
	case ir.AndCond, ir.OrCond, ir.NotCond, ir.LessCond, ir.LessEqualCond, ir.GreaterCond, ir.GreaterEqualCond, ir.CallCond, ir.SameCond:
	}
}

func (r *Rule) noteExpr(in *Inputs, e *ir.Expr) {
	in.raises = in.raises || raises(e)
	switch e.Kind {
	case ir.VarExpr, ir.LengthExpr:
		in.Vars = append(in.Vars, e.Var)
	case ir.IndegExpr, ir.OutdegExpr, ir.NodeExpr:
		in.Nodes, in.impure = append(in.Nodes, e.Node), true
	case ir.CallExpr:
		in.Calls = true
	case ir.ParamExpr:
		in.Params, in.impure = append(in.Params, e.Param), true
	case ir.CountExpr:
		inner := r.Nested[e.Nested]
		in.Nodes, in.Edges, in.Vars = appendOuter(in.Nodes, e.Nested.Nodes), appendOuter(in.Edges, e.Nested.Edges), appendOuter(in.Vars, e.Nested.Vars)
		in.Params, in.Calls, in.ReadsEdges, in.impure = append(in.Params, inner.Reads.Params...), in.Calls || inner.CallsUser, true, true
	case ir.NegExpr, ir.AddExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr:
		in.impure = true
	case ir.IntExpr, ir.StringExpr, ir.ConcatExpr, ir.ConstExpr, ir.KindExpr, ir.MovedExpr, ir.RandomExpr, ir.BoundExpr:
	}
}

func appendOuter(list, outer []int) []int {
	for _, i := range outer {
		if i != ir.None {
			list = append(list, i)
		}
	}
	return list
}

func raises(e *ir.Expr) bool {
	switch e.Kind {
	case ir.VarExpr, ir.IntExpr, ir.StringExpr, ir.ConcatExpr, ir.LengthExpr, ir.IndegExpr, ir.OutdegExpr, ir.CallExpr,
		ir.ConstExpr, ir.KindExpr, ir.ParamExpr, ir.NodeExpr, ir.MovedExpr, ir.RandomExpr, ir.BoundExpr:
		return false
	case ir.CountExpr:
		can := false
		e.Nested.Rule.Where.WalkExprs(func(e *ir.Expr) { can = can || raises(e) })
		return can
	case ir.DivExpr:
		divisor := e.Args[1]
		return divisor.Kind != ir.IntExpr || divisor.Int <= 0
	case ir.NegExpr, ir.AddExpr, ir.SubExpr, ir.MulExpr:
		return magnitude(e, 0) >= anyMagnitude
	}
	return true
}

const anyMagnitude = 64

// magnitude bounds the bits in the absolute value of an integer expression, which
// lies at some depth within another.
func magnitude(e *ir.Expr, depth int) int {
	const ofDegree, ofLength, deepest = 32, 56, 8
	if depth > deepest {
		return anyMagnitude
	}
	arg := func(i int) int { return magnitude(e.Args[i], depth+1) }
	// Any other may have any value.
	//exhaustive:ignore
	switch e.Kind {
	case ir.IntExpr:
		return bits.Len64(uint64(max(e.Int, -e.Int)))
	case ir.IndegExpr, ir.OutdegExpr:
		return ofDegree
	case ir.LengthExpr:
		return ofLength
	case ir.NegExpr, ir.DivExpr:
		return arg(0)
	case ir.AddExpr, ir.SubExpr:
		return max(arg(0), arg(1)) + 1
	case ir.MulExpr:
		return arg(0) + arg(1)
	}
	return anyMagnitude
}

// CanRaise reports whether evaluating the list can end in a run-time error.
func CanRaise(list []*ir.Expr) bool {
	can := false
	ir.WalkList(list, func(e *ir.Expr) { can = can || raises(e) })
	return can
}
