package randprog

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// This file has what a rule can change beyond GP 2.

// extend finishes a legal rule with such changes, and gives it its condition. It
// reports whether the rule uses something up, other than marks.
func (r *draft) extend() (progresses bool) {
	var filters []*ir.Cond
	right := &r.Right
	for n := range right.Nodes {
		right.Nodes[n].MaybeRoot = right.Nodes[n].MaybeRoot && r.chance(0.9)
	}
	for moves := r.moves; len(right.Nodes) > 1 && r.chance(moves); moves /= 3 {
		r.move()
	}
	for _, move := range r.Moves {
		progresses = r.chance(0.6) && r.purge(move.From) || progresses
	}
	if len(right.Nodes) > 0 && r.chance(r.purges) {
		progresses = r.purge(r.IntN(len(right.Nodes))) || progresses
	}
	if r.custom() && r.chance(0.6) {
		if filter := r.advanceKind(); filter != nil {
			filters, progresses = append(filters, filter), true
		}
	}
	for _, edge := range right.Edges {
		from, to := right.Nodes[edge.Source].Keeps, right.Nodes[edge.Target].Keeps
		if edge.Keeps == ir.None && from != ir.None && to != ir.None && r.mayNest() && r.chance(0.6) {
			r.Where, progresses = both(r.Where, r.lacksEdge(from, to, pick(r.dice, edge.Mark, ir.AnyOrNone))), true
		}
	}
	r.setParams()
	r.letCoincide()
	r.constrain(filters...)
	return progresses
}

func (r *draft) move() {
	ends, sides := r.Perm(len(r.Right.Nodes)), r.IntN(3)
	if r.Right.Nodes[ends[0]].Keeps == ir.None {
		return
	}
	move, moved := ir.Move{From: ends[0], To: ends[1], In: sides != 0, Out: sides != 1}, &ir.Expr{Kind: ir.MovedExpr}
	if r.custom() && r.chance(0.4) {
		move.Where = r.anyKindTest(moved, r.family.Edge)
	}
	if r.family != nil && r.chance(0.3) {
		for _, f := range shuffled(r.dice, r.family.Funcs...) {
			if f.NumIn() == 1 && f.In(0) == r.family.Edge && f.Out(0) == boolType && !usercode.NeedsGuard(f.Code) {
				move.Where = both(move.Where, test(f.Call(moved)))
				break
			}
		}
	}
	if r.family != nil && r.chance(0.4) {
		move.Label = r.movedLabel(moved)
	}
	r.Moves = append(r.Moves, move)
}

// movedLabel makes a new label for the edges that move, mostly out of the old one.
func (r *draft) movedLabel(moved *ir.Expr) []*ir.Expr {
	t := r.family.Edge
	if !r.custom() && r.chance(0.4) {
		return shuffled(r.dice, moved, r.intExpr(r.IntN(2)))
	}
	for _, f := range shuffled(r.dice, r.family.Funcs...) {
		if f.Out(0) != t || f.In(0) != t || r.chance(0.2) {
			continue
		}
		args := []*ir.Expr{moved}
		for i := 1; i < f.NumIn(); i++ {
			args = append(args, r.goValue(f.In(i), 1))
		}
		if !slices.Contains(args, nil) {
			return asLabel(f.Call(args...))
		}
	}
	return r.edgeLabel()
}

// purge deletes the right-hand node n with its edges, if it can.
func (r *draft) purge(n int) bool {
	right := &r.Right
	kept := right.Nodes[n].Keeps
	if kept == ir.None || slices.ContainsFunc(r.Moves, func(m ir.Move) bool { return m.To == n }) {
		return false
	}
	right.Nodes[n] = r.Left.Nodes[kept]
	right.Nodes[n].Keeps, right.Nodes[n].Purged = kept, true
	right.Edges = slices.DeleteFunc(right.Edges, func(e ir.Edge) bool { return e.Keeps == ir.None && (e.Source == n || e.Target == n) })
	return true
}

// advanceKind raises the kind of an item, and gives the test that it is not the last.
func (r *draft) advanceKind() *ir.Cond {
	var before *ir.Expr
	var after *[]*ir.Expr
	t := r.family.Node
	for n, node := range r.Right.Nodes {
		if node.Keeps != ir.None && !node.Purged && (after == nil || r.chance(0.4)) {
			before, after = r.Left.Nodes[node.Keeps].Label[0], &r.Right.Nodes[n].Label
		}
	}
	for e, edge := range r.Right.Edges {
		if edge.Keeps != ir.None && r.chance(0.4) {
			before, after, t = r.Left.Edges[edge.Keeps].Label[0], &r.Right.Edges[e].Label, r.family.Edge
		}
	}
	if after == nil {
		return nil
	}
	next, _ := r.family.Method(t, "Next")
	if *after = asLabel(next.Call(before)); usercode.Constants[t] != nil && r.chance(0.4) {
		constants := usercode.Constants[t]
		*after = asLabel(constants[len(constants)-1].Expr(ir.ListType))
	}
	return r.kindTest(before, t, 0, pick(r.dice, []int{0}, []int{1}, []int{1, 0})...)
}

func (r *draft) setParams() {
	for i, p := range r.program.Params {
		if r.chance(0.6) {
			continue
		}
		set := ir.Set{Param: ir.ParamID(i), Name: p.Name}
		switch t := usercode.ParamType(p); {
		case t == nodeType && r.chance(0.1):
			set.Value = r.param(t)
		case t == nodeType && len(r.Right.Nodes) > 0:
			if set.Node = r.IntN(len(r.Right.Nodes)); !r.Right.Nodes[set.Node].Purged {
				r.Sets = append(r.Sets, set)
			}
		case t == intType:
			set.Value = r.intExpr(r.IntN(2))
		case t == stringType:
			set.Value = r.textExpr()
		case t != nodeType && r.family != nil:
			set.Value = r.goValue(t, 1)
		}
		if set.Value != nil {
			r.Sets = append(r.Sets, set)
		}
	}
}
