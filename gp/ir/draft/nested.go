package draft

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// nesting is what a [Rule] has as a pattern within another, or around others.
type nesting struct {
	outer  *Rule
	inner  []*Rule
	open   *Rule // in the outermost: the pattern whose body is running
	nested ir.Nested
	// What stands here for the items and variables of the pattern around.
	standIns map[*Item]*Item
	varFor   map[int]int
}

// scope gives the pattern that a call made now belongs to.
func (r *Rule) scope() *Rule {
	for r.outer != nil {
		r = r.outer
	}
	if r.open != nil {
		return r.open
	}
	return r
}

func (r *Rule) outermost() *Rule {
	if r.outer != nil {
		return r.outer.outermost()
	}
	return r
}

// sees reports whether r is the pattern other, or lies within it.
func (r *Rule) sees(other *Rule) bool { return r != nil && (r == other || r.outer.sees(other)) }

// Count runs the body of a nested pattern, and gives the number of its matches.
func (r *Rule) Count(body func()) *Expr {
	outer, top := r.scope(), r.outermost()
	inner := &Rule{body: r.body, params: r.params, out: &ir.Rule{Pos: Here()}}
	inner.nesting = nesting{outer: outer, nested: ir.Nested{Rule: inner.out}, standIns: map[*Item]*Item{}, varFor: map[int]int{}}
	outer.inner, top.open = append(outer.inner, inner), inner
	body()
	top.open = outer
	if len(inner.out.Left.Nodes) == 0 && inner.out.Where == nil {
		r.report(inner.out.Pos, "this nested pattern is empty; describe it with r.Node and r.Edge, inside its function")
	}
	return &Expr{value: ir.Expr{Kind: ir.CountExpr, Pos: inner.out.Pos, Nested: &inner.nested}, rule: outer}
}

// Exists gives the condition that the count is, or is not, above zero.
func Exists(count *Expr, exists bool) *Cond {
	c := &Cond{Kind: ir.EqualCond, Pos: count.value.Pos, Left: count, Right: Int(0)}
	if exists {
		c.Kind = ir.NotEqualCond
	}
	return Made(c)
}

// mention gives what stands in r for an item that r sees. The pattern's own
// items then differ from it.
func (r *Rule) mention(it *Item) *Item {
	if it.rule == r {
		return it
	}
	standIn := r.standInFor(r.outer.mention(it))
	standIn.mentioned = true
	return standIn
}

// standInFor takes in an item of the pattern just around r, and an edge's ends.
func (r *Rule) standInFor(it *Item) *Item {
	if standIn := r.standIns[it]; standIn != nil {
		return standIn
	}
	standIn := r.newItem(it.pos)
	if it.source != nil {
		standIn.source, standIn.target = r.standInFor(it.source), r.standInFor(it.target)
	}
	r.match(standIn, nil, 0)
	standIn.outer, r.standIns[it] = it, standIn
	return standIn
}

// variableOf gives r's index for the variable v of a pattern that r sees.
func (r *Rule) variableOf(owner *Rule, v int) int {
	if owner == r {
		return v
	}
	v = r.outer.variableOf(owner, v)
	if _, known := r.varFor[v]; !known {
		r.varFor[v] = len(r.out.Vars)
		r.out.Vars = append(r.out.Vars, r.outer.out.Vars[v])
	}
	return r.varFor[v]
}

// adopt gives a nested pattern what is now known of the one around it.
func (r *Rule) adopt() {
	r.nested.Nodes, r.nested.Edges = r.adoptItems(r.nodes), r.adoptItems(r.edges)
	r.nested.Vars = slices.Repeat([]int{ir.None}, len(r.out.Vars))
	for outer, own := range r.varFor {
		if r.outer.binds(outer) {
			r.nested.Vars[own] = outer
		}
	}
}

func (r *Rule) adoptItems(items []*Item) (outer []int) {
	items = slices.DeleteFunc(slices.Clone(items), func(it *Item) bool { return it.left == ir.None })
	for _, it := range items {
		if it.outer == nil {
			outer = append(outer, ir.None)
			continue
		}
		outer = append(outer, it.outer.left)
		it.Before.mark, it.Before.root, it.Before.hasRoot = it.outer.Before.mark, it.outer.Before.root, it.outer.Before.hasRoot
		it.maybeRoot, it.bidirectional = it.outer.maybeRoot, it.outer.bidirectional
		for _, other := range items {
			if other.outer == nil && !it.mentioned || slices.Contains(it.outer.mayBe, other.outer) {
				it.coincideWith(other)
			}
		}
	}
	return outer
}

// binds reports whether the variable has a value when r has matched.
func (r *Rule) binds(v int) bool {
	bound := r.outer != nil && r.nested.Vars[v] != ir.None
	for _, it := range slices.Concat(r.nodes, r.edges) {
		ir.WalkList(it.Before.label, func(e *ir.Expr) { bound = bound || e.Kind == ir.VarExpr && e.Var == v })
	}
	return bound
}

// MayBe lets the item have the same host as each of the others.
func (it *Item) MayBe(others []*Item) {
	r, at := it.rule.scope(), Here()
	for i, other := range others {
		if !r.owns(it, at) || !r.owns(other, argument(at, i)) {
			continue
		}
		if it.rule != r && other.rule != r {
			it.report(at, "and the other are both of the pattern around this one; call MayBe there")
			continue
		}
		r.mention(it).coincideWith(r.mention(other))
	}
}

func (it *Item) coincideWith(other *Item) {
	if it != other && !slices.Contains(it.mayBe, other) {
		it.mayBe, other.mayBe = append(it.mayBe, other), append(other.mayBe, it)
	}
}

func (it *Item) coinciding() (indices []int) {
	for _, other := range it.mayBe {
		indices = append(indices, other.left)
	}
	slices.Sort(indices)
	return indices
}

// mayChange reports a change that is asked for in a nested pattern or a query.
func (r *Rule) mayChange(at ir.Pos) bool {
	switch {
	case r.scope().outer != nil:
		r.report(at, "a nested pattern only looks; make this change outside its function")
	case r.body.Query:
		r.report(at, "a query changes nothing; make this change in a rule")
	default:
		return true
	}
	return false
}

// DefaultMark gives the item a mark that a later call may still replace.
func (it *Item) DefaultMark(mark ir.Mark) { it.Before.mark = mark }

// Refine runs more of the body of the nested pattern that the item is of.
func (it *Item) Refine(body func()) {
	top := it.rule.outermost()
	defer func(open *Rule) { top.open = open }(top.open)
	top.open = it.rule
	body()
}
