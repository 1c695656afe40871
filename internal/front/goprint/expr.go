package goprint

import (
	"math"
	"strconv"

	"github.com/gp2go/gp2go/gp/ir"
)

var (
	operators = map[ir.ExprKind]string{
		ir.NegExpr: "Neg", ir.AddExpr: "Add", ir.SubExpr: "Sub", ir.MulExpr: "Mul", ir.DivExpr: "Div",
		ir.RandomExpr: "RandomInt", ir.BoundExpr: "Bound",
	}
	comparisons = map[ir.CondKind]string{
		ir.EqualCond: "Equal", ir.NotEqualCond: "NotEqual", ir.LessCond: "Less", ir.LessEqualCond: "LessEqual",
		ir.GreaterCond: "Greater", ir.GreaterEqualCond: "GreaterEqual",
	}
)

// spelt gives a label where giving none would mean "any" or "unchanged".
func (r *ruleWriter) spelt(label []*ir.Expr) []*code {
	if len(label) == 0 {
		return []*code{atom("gp.Empty")}
	}
	return each(label, r.term)
}

// term gives an item of a label.
func (r *ruleWriter) term(e *ir.Expr) *code {
	switch e.Kind {
	case ir.VarExpr:
		if holder := r.holders[e.Var]; holder != nil {
			return r.refer(holder).method("Label")
		}
		return r.refer(&r.vars[e.Var])
	case ir.IntExpr:
		return builder("Int", atom(strconv.FormatInt(e.Int, 10)))
	case ir.StringExpr:
		return atom("gp.String(" + strconv.Quote(e.Text) + ")")
	case ir.ConcatExpr:
		return builder("Concat", each(e.Args, r.term)...)
	case ir.LengthExpr:
		return builder("Length", r.refer(&r.vars[e.Var]))
	case ir.IndegExpr:
		return r.refer(&r.nodes[e.Node]).method("InDegree")
	case ir.OutdegExpr:
		return r.refer(&r.nodes[e.Node]).method("OutDegree")
	case ir.NegExpr, ir.AddExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr, ir.RandomExpr, ir.BoundExpr:
		return builder(operators[e.Kind], each(e.Args, r.operand)...)
	case ir.CallExpr, ir.ConstExpr, ir.KindExpr, ir.ParamExpr, ir.NodeExpr, ir.CountExpr, ir.MovedExpr:
	}
	panic("goprint: GP 2 text has no such expression")
}

// operand is term where plain Go constants will do.
func (r *ruleWriter) operand(e *ir.Expr) *code {
	switch {
	case e.Kind == ir.IntExpr && math.MinInt32 <= e.Int && e.Int <= math.MaxInt32: // an int on every machine
		return atom(strconv.FormatInt(e.Int, 10))
	case e.Kind == ir.StringExpr:
		return atom(strconv.Quote(e.Text))
	default:
		return r.term(e)
	}
}

func (r *ruleWriter) comparand(list []*ir.Expr) *code {
	switch len(list) {
	case 0:
		return atom("gp.Empty")
	case 1:
		return r.operand(list[0])
	default:
		return builder("Join", each(list, r.term)...)
	}
}

// connected gives the parts of a chain such as a and b and c.
func (r *ruleWriter) connected(c *ir.Cond, connective ir.CondKind) []*code {
	if c.Kind != connective {
		return []*code{r.cond(c)}
	}
	return append(r.connected(c.Parts[0], connective), r.cond(c.Parts[1]))
}

func (r *ruleWriter) cond(c *ir.Cond) *code {
	switch c.Kind {
	case ir.AndCond:
		return builder("And", r.connected(c, c.Kind)...)
	case ir.OrCond:
		return builder("Or", r.connected(c, c.Kind)...)
	case ir.NotCond:
		return builder("Not", r.cond(c.Parts[0]))
	case ir.TypeCond:
		return builder("Is"+typeWords[c.Type], r.refer(&r.vars[c.Var]))
	case ir.EdgeCond:
		ends := []*code{r.refer(&r.nodes[c.Source]), r.refer(&r.nodes[c.Target])}
		if !c.Labelled {
			return builder("HasEdge", ends...)
		}
		return marked(builder("HasLabelledEdge", append(ends, r.spelt(c.Left)...)...), c.Mark)
	case ir.EqualCond, ir.NotEqualCond, ir.LessCond, ir.LessEqualCond, ir.GreaterCond, ir.GreaterEqualCond:
		return builder(comparisons[c.Kind], r.comparand(c.Left), r.comparand(c.Right))
	case ir.CallCond, ir.SameCond, ir.SameOutCond, ir.SameInCond, ir.NodeOrderCond, ir.EdgeOrderCond:
	}
	panic("goprint: GP 2 text has no such condition")
}
