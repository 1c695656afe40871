package randprog

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// nesting is what a draft has as a pattern within another, or around others.
type nesting struct {
	outer    *draft
	nested   *ir.Nested
	depth    int
	inner    int         // the patterns within it, at any depth
	hidden   []int       // the variables of stand-ins, which the builder never reads
	borrowed map[int]int // its own index for each outer variable that it uses
	apart    [][2]int    // nodes that a key should tie together
}

func (r *draft) outermost() *draft {
	if r.outer != nil {
		return r.outer.outermost()
	}
	return r
}

func (r *draft) mayNest() bool { return r.nests > 0 && r.depth < 3 && r.outermost().inner < 4 }

// borrow gives what stands in r for a variable of the pattern around.
func (r *draft) borrow(v *ir.Expr) *ir.Expr {
	if _, known := r.borrowed[v.Var]; !known {
		r.borrowed[v.Var] = r.newVariable(r.outer.Vars[v.Var].Type).Var
	}
	return &ir.Expr{Kind: ir.VarExpr, Var: r.borrowed[v.Var]}
}

// nodePattern gives the label of a left-hand node, or of the one that it stands for.
func (r *draft) nodePattern(n int) []*ir.Expr {
	if r.standsIn(n) {
		return r.borrowAll(r.outer.nodePattern(r.nested.Nodes[n]))
	}
	return r.Left.Nodes[n].Label
}

func (r *draft) borrowAll(pattern []*ir.Expr) (borrowed []*ir.Expr) {
	for _, e := range pattern {
		own := *e
		if own.Args = r.borrowAll(e.Args); e.Kind == ir.VarExpr {
			own = *r.borrow(e)
		}
		borrowed = append(borrowed, &own)
	}
	return borrowed
}

// nodeLabelOf is nodePattern where labels have no parts.
func (r *draft) nodeLabelOf(n int) *ir.Expr { return r.nodePattern(n)[0] }

// Stand-ins come before a pattern's own items.

func (r *draft) standsIn(n int) bool {
	return r.outer != nil && n < len(r.nested.Nodes)
}

func (r *draft) edgeStandsIn(e int) bool {
	return r.outer != nil && e < len(r.nested.Edges)
}

func (r *draft) hiddenLabel() []*ir.Expr {
	v := r.newVariable(ir.ListType)
	r.hidden = append(r.hidden, v.Var)
	return []*ir.Expr{v}
}

// mention gives the stand-in for a node of the pattern around.
func (r *draft) mention(n int) int {
	if i := slices.Index(r.nested.Nodes, n); i >= 0 {
		return i
	}
	node := r.outer.Left.Nodes[n]
	node.Name, node.Label, node.MayBe = r.nodeName(), r.hiddenLabel(), nil
	r.Left.Nodes, r.nested.Nodes = append(r.Left.Nodes, node), append(r.nested.Nodes, n)
	return len(r.Left.Nodes) - 1
}

func (r *draft) mentionEdge(e int) {
	outer := r.outer.Left.Edges[e]
	edge := r.newEdge(r.mention(outer.Source), r.mention(outer.Target), r.hiddenLabel(), outer.Mark)
	edge.Bidirectional = outer.Bidirectional
	r.Left.Edges, r.nested.Edges = append(r.Left.Edges, edge), append(r.nested.Edges, e)
}

func (r *draft) within() *draft {
	r.outermost().inner++
	inner := r.newRule()
	inner.nesting = nesting{outer: r, nested: &ir.Nested{Rule: inner.Rule}, depth: r.depth + 1, borrowed: map[int]int{}}
	return inner
}

// count makes the number of matches of a nested pattern.
func (r *draft) count() *ir.Expr {
	inner, nodes := r.within(), len(r.Left.Nodes)
	if len(r.Left.Edges) > 0 && r.chance(0.2) {
		inner.mentionEdge(r.IntN(len(r.Left.Edges)))
	}
	for range min(nodes, pick(r.dice, 0, 1, 1, 1, 1, 2, 2)) {
		inner.mention(max(r.IntN(nodes), r.IntN(nodes))) // the pattern's own come last
	}
	switch standIns := len(inner.Left.Nodes); {
	case standIns == 0:
		inner.addLeftNode(r.leftMark(r.nodeMarks), r.chance(r.rootedness/2))
		if r.chance(0.3) {
			inner.growLeft()
		}
	case r.chance(0.15):
		inner.addKeyedPart()
	case standIns > 1 && r.chance(0.5): // as HasEdge does
		ends := r.Perm(standIns)
		inner.addLeftEdge(ends[0], ends[1], pick(r.dice, ir.AnyOrNone, r.leftMark(r.edgeMarks)), r.chance(0.15))
	default:
		for range pick(r.dice, 1, 1, 1, 2) {
			inner.growLeft()
		}
	}
	inner.loosen()
	inner.copyLeft()
	inner.letCoincide()
	inner.constrain()
	return inner.asCount()
}

func (r *draft) asCount() *ir.Expr {
	own := func(indices []int, total int) []int {
		return append(indices, slices.Repeat([]int{ir.None}, total-len(indices))...)
	}
	r.copyLeft()
	r.repair()
	r.nested.Nodes, r.nested.Edges = own(r.nested.Nodes, len(r.Left.Nodes)), own(r.nested.Edges, len(r.Left.Edges))
	r.nested.Vars = own(nil, len(r.Vars))
	for outer, v := range r.borrowed {
		r.nested.Vars[v] = outer
	}
	return &ir.Expr{Kind: ir.CountExpr, Nested: r.nested}
}

// countTest compares a count with zero, another constant, or any integer.
func (r *draft) countTest() *ir.Cond {
	c := &ir.Cond{Kind: pick(r.dice, ir.EqualCond, ir.EqualCond, ir.NotEqualCond), Left: []*ir.Expr{r.count()}, Right: []*ir.Expr{literal(0)}}
	if r.chance(0.3) {
		c.Kind = pick(r.dice, ir.EqualCond, ir.NotEqualCond, ir.LessCond, ir.LessEqualCond, ir.GreaterCond, ir.GreaterEqualCond)
		if c.Right[0] = literal(pick[int64](r.dice, 0, 1, 1, 2, 2, 3, r.integer())); r.chance(0.25) {
			c.Right[0] = r.intExpr(0)
		}
		if r.chance(0.3) {
			c.Left, c.Right = c.Right, c.Left
		}
	}
	return c
}

// lacksEdge holds if no edge with the mark goes from one node to the other.
func (r *draft) lacksEdge(from, to int, mark ir.Mark) *ir.Cond {
	inner := r.within()
	inner.addLeftEdge(inner.mention(from), inner.mention(to), mark, false)
	return &ir.Cond{Kind: ir.EqualCond, Left: []*ir.Expr{inner.asCount()}, Right: []*ir.Expr{literal(0)}}
}

// settleNested names the nested patterns after their rule, and lets stand-ins
// coincide where their outer items may.
func settleNested(rule *ir.Rule) {
	inherit := func(own []int, outer, indices []int) []int {
		for i, index := range indices {
			if slices.Contains(outer, index) && !slices.Contains(own, i) {
				own = append(own, i)
			}
		}
		slices.Sort(own)
		return own
	}
	for pattern := range rule.Patterns() {
		pattern.Walk(ir.Visitor{Expr: func(e *ir.Expr) {
			if e.Nested == nil {
				return
			}
			left := &e.Nested.Rule.Left
			e.Nested.Rule.Name = rule.Name
			for i, n := range e.Nested.Nodes {
				if n != ir.None {
					left.Nodes[i].MayBe = inherit(left.Nodes[i].MayBe, pattern.Left.Nodes[n].MayBe, e.Nested.Nodes)
				}
			}
			for i, outer := range e.Nested.Edges {
				if outer != ir.None {
					left.Edges[i].MayBe = inherit(left.Edges[i].MayBe, pattern.Left.Edges[outer].MayBe, e.Nested.Edges)
				}
			}
		}})
	}
}
