package interp

import (
	"math"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gp2go/gp2go/gp/ir"
)

// evaluation computes values under a match. It keeps the first run-time
// error; values computed after that mean nothing.
type evaluation struct {
	graph *Graph
	match *Match
	err   error
}

func (v *evaluation) raise(cause error) int64 {
	if v.err == nil {
		v.err = &RuleError{Rule: v.match.Rule, Err: cause}
	}
	return 0
}

func (v *evaluation) list(items []*ir.Expr) List {
	if len(items) == 1 && items[0].Kind == ir.VarExpr {
		return v.match.values[items[0].Var]
	}
	var list List
	for _, item := range items {
		switch item.Kind {
		case ir.VarExpr:
			list = append(list, v.match.values[item.Var]...)
		case ir.StringExpr, ir.ConcatExpr:
			list = append(list, StringAtom(v.text(item)))
		default:
			list = append(list, IntAtom(v.integer(item)))
		}
	}
	return list
}

func (v *evaluation) text(e *ir.Expr) string {
	switch e.Kind {
	case ir.VarExpr:
		return v.match.values[e.Var][0].Text
	case ir.StringExpr:
		return e.Text
	}
	var text strings.Builder
	for _, part := range e.Args {
		text.WriteString(v.text(part))
	}
	return text.String()
}

func (v *evaluation) integer(e *ir.Expr) int64 {
	switch e.Kind {
	case ir.VarExpr:
		return v.match.values[e.Var][0].Int
	case ir.IntExpr:
		return e.Int
	case ir.IndegExpr:
		return int64(len(v.graph.nodes[v.match.Nodes[e.Node]].in.items))
	case ir.OutdegExpr:
		return int64(len(v.graph.nodes[v.match.Nodes[e.Node]].out.items))
	case ir.LengthExpr:
		value := v.match.values[e.Var]
		if v.match.Rule.Vars[e.Var].Type != ir.ListType && value[0].IsString {
			return int64(utf8.RuneCountInString(value[0].Text))
		}
		return int64(len(value))
	case ir.NegExpr:
		return v.arithmetic(ir.SubExpr, 0, v.integer(e.Args[0]))
	default:
		return v.arithmetic(e.Kind, v.integer(e.Args[0]), v.integer(e.Args[1]))
	}
}

func (v *evaluation) arithmetic(op ir.ExprKind, a, b int64) int64 {
	switch op {
	case ir.AddExpr:
		if b > 0 && a > math.MaxInt64-b || b < 0 && a < math.MinInt64-b {
			return v.raise(ErrOverflow)
		}
		return a + b
	case ir.SubExpr:
		if b < 0 && a > math.MaxInt64+b || b > 0 && a < math.MinInt64+b {
			return v.raise(ErrOverflow)
		}
		return a - b
	case ir.MulExpr:
		most := uint64(math.MaxInt64)
		if (a < 0) != (b < 0) {
			most++
		}
		if high, low := bits.Mul64(magnitude(a), magnitude(b)); high != 0 || low > most {
			return v.raise(ErrOverflow)
		}
		return a * b
	}
	switch {
	case b == 0:
		return v.raise(ErrDivideByZero)
	case a == math.MinInt64 && b == -1:
		return v.raise(ErrOverflow)
	}
	return a / b
}

func magnitude(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

func (v *evaluation) holds(c *ir.Cond) bool {
	switch c.Kind {
	case ir.AndCond:
		return v.holds(c.Parts[0]) && v.holds(c.Parts[1])
	case ir.OrCond:
		return v.holds(c.Parts[0]) || v.holds(c.Parts[1])
	case ir.NotCond:
		return !v.holds(c.Parts[0])
	case ir.TypeCond:
		return v.match.values[c.Var].is(c.Type)
	case ir.EdgeCond:
		return v.hasEdge(c)
	case ir.EqualCond:
		return slices.Equal(v.list(c.Left), v.list(c.Right))
	case ir.NotEqualCond:
		return !slices.Equal(v.list(c.Left), v.list(c.Right))
	case ir.LessCond:
		return v.integer(c.Left[0]) < v.integer(c.Right[0])
	case ir.LessEqualCond:
		return v.integer(c.Left[0]) <= v.integer(c.Right[0])
	case ir.GreaterCond:
		return v.integer(c.Left[0]) > v.integer(c.Right[0])
	default:
		return v.integer(c.Left[0]) >= v.integer(c.Right[0])
	}
}

func (v *evaluation) hasEdge(c *ir.Cond) bool {
	label := v.list(c.Left)
	source, target := v.match.Nodes[c.Source], v.match.Nodes[c.Target]
	return slices.ContainsFunc(v.graph.between(source, target).items, func(e int) bool {
		edge := v.graph.edges[e].Edge
		return edge.Source == source && edge.Target == target &&
			(!c.Labelled || accepts(c.Mark, edge.Mark) && slices.Equal(label, edge.Label))
	})
}

// between gives a bag that holds, among others, all edges from source to target.
func (g *Graph) between(source, target int) *bag {
	out, in := &g.nodes[source].out, &g.nodes[target].in
	if len(in.items) < len(out.items) {
		return in
	}
	return out
}
