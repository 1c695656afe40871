package interp

import (
	"context"
	"fmt"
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
	ctx   context.Context
	graph *Graph
	match *Match
	moved List              // the label of the edge that a move has come to
	known map[*ir.Expr]List // values from before the graph changed
	err   error
}

// noKind is the kind of a nil label, which no constant equals.
var noKind = List{{IsString: true, Int: -1}}

func (v *evaluation) raise(cause error) int64 {
	if v.err == nil {
		v.err = &RuleError{Rule: v.match.Rule, Err: cause}
	}
	return 0
}

func (v *evaluation) list(items []*ir.Expr) List {
	if len(items) == 1 {
		return v.value(items[0])
	}
	var list List
	for _, item := range items {
		list = append(list, v.value(item)...)
	}
	return list
}

func (v *evaluation) value(e *ir.Expr) List {
	if value, ok := v.known[e]; ok {
		return value
	}
	var n int64
	switch e.Kind {
	case ir.VarExpr:
		return v.match.values[e.Var]
	case ir.StringExpr:
		return List{StringAtom(e.Text)}
	case ir.ConcatExpr:
		var text strings.Builder
		for _, part := range e.Args {
			text.WriteString(v.value(part)[0].Text)
		}
		return List{StringAtom(text.String())}
	case ir.CallExpr, ir.ConstExpr, ir.KindExpr:
		args := make([]List, len(e.Args))
		for i, arg := range e.Args {
			args[i] = v.value(arg)
		}
		if e.Nilable && len(args[0]) == 0 {
			return noKind
		}
		return v.graph.Funcs[e.Func.String()](args)
	case ir.ParamExpr:
		return v.graph.Params[e.Param]
	case ir.NodeExpr:
		return v.graph.Handle(v.match.Nodes[e.Node])
	case ir.MovedExpr:
		return v.moved
	case ir.IntExpr:
		n = e.Int
	case ir.IndegExpr:
		n = int64(len(v.graph.nodes[v.match.Nodes[e.Node]].in.items))
	case ir.OutdegExpr:
		n = int64(len(v.graph.nodes[v.match.Nodes[e.Node]].out.items))
	case ir.LengthExpr:
		value := v.match.values[e.Var]
		if n = int64(len(value)); v.match.Rule.Vars[e.Var].Type != ir.ListType && value[0].IsString {
			n = int64(utf8.RuneCountInString(value[0].Text))
		}
	case ir.CountExpr:
		var err error
		if n, err = v.graph.count(v.ctx, e.Nested, v.match); v.err == nil {
			v.err = err
		}
	case ir.RandomExpr:
		n = v.random(e)
	case ir.BoundExpr:
		n = v.bound(e)
	case ir.NegExpr:
		n = v.arithmetic(ir.SubExpr, 0, v.integer(e.Args[0]))
	case ir.AddExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr:
		n = v.arithmetic(e.Kind, v.integer(e.Args[0]), v.integer(e.Args[1]))
	}
	return List{IntAtom(n)}
}

func (v *evaluation) integer(e *ir.Expr) int64 {
	if value := v.value(e); len(value) > 0 {
		return value[0].Int
	}
	return 0 // the zero value of a Go type
}

func (v *evaluation) arithmetic(op ir.ExprKind, a, b int64) int64 {
	switch op { //nolint:exhaustive // only the four operators come here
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
	case ir.GreaterEqualCond:
		return v.integer(c.Left[0]) >= v.integer(c.Right[0])
	case ir.CallCond:
		return v.integer(c.Left[0]) != 0
	case ir.SameCond:
		have := v.value(c.Left[0])
		return slices.ContainsFunc(c.Right, func(e *ir.Expr) bool { return slices.Equal(have, v.value(e)) })
	case ir.SameOutCond, ir.SameInCond:
		out := c.Kind == ir.SameOutCond
		return slices.Equal(v.graph.listEdges(v.match.Nodes[c.Source], out), v.graph.listEdges(v.match.Nodes[c.Target], out))
	case ir.NodeOrderCond:
		a, b := v.match.Nodes[c.Source], v.match.Nodes[c.Target]
		return v.graph.rank(a, v.graph.nodes[a].ID) < v.graph.rank(b, v.graph.nodes[b].ID)
	case ir.EdgeOrderCond:
		a, b := v.match.Edges[c.Source], v.match.Edges[c.Target]
		return v.graph.rank(a, v.graph.edges[a].ID) < v.graph.rank(b, v.graph.edges[b].ID)
	}
	panic("interp: unknown kind of condition")
}

func (g *Graph) rank(index int, id int64) int64 {
	if g.Rank != nil {
		return g.Rank(id)
	}
	return int64(index)
}

// listEdges describes the edges out of n, or into it, without n and in a fixed order.
func (g *Graph) listEdges(n int, out bool) []string {
	edges := g.nodes[n].in.items
	if out {
		edges = g.nodes[n].out.items
	}
	var list []string
	for _, e := range edges {
		edge := g.edges[e]
		list = append(list, fmt.Sprintf("%d %d %#v", edge.Source+edge.Target-n, edge.Mark, []Atom(slices.Concat(edge.Label))))
	}
	slices.Sort(list)
	return list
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
