package check

import (
	"cmp"
	"fmt"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

type ruleChecker struct {
	*ir.Rule
	errs   *diag.List
	labels ir.LabelKind
	bound  []bool // by variable: it occurs on the left
	// item is the place of the node, edge or test being checked. It stands
	// in for expressions that have no place of their own.
	item   ir.Pos
	nested bool
	move   *ir.Move // that is being checked
}

func checkRule(errs *diag.List, labels ir.LabelKind, rule *ir.Rule) {
	r := &ruleChecker{Rule: rule, errs: errs, labels: labels, bound: make([]bool, len(rule.Vars))}
	r.check()
}

func (r *ruleChecker) check() {
	vars := declared{}
	for _, v := range r.Vars {
		vars.add(r.errs, "variable", v.Name, cmp.Or(v.Pos, r.Pos))
	}
	r.graph(r.Left, r.pattern)
	if !r.nested { // or its right-hand side only repeats the left
		r.graph(r.Right, r.result)
	}
	r.partners()
	r.coincidences()
	r.Where.Walk(r.test)
	r.edits()
}

func (r *ruleChecker) errorf(pos ir.Pos, format string, args ...any) {
	addf(r.errs, cmp.Or(pos, r.item, r.Pos), "rule %s: %s", r.Name, fmt.Sprintf(format, args...))
}

// graph checks what holds for both sides, and hands each list to label.
func (r *ruleChecker) graph(g ir.Graph, label func([]*ir.Expr)) {
	names := declared{}
	for _, n := range g.Nodes {
		r.item = n.Pos
		names.add(r.errs, "node", n.Name, cmp.Or(n.Pos, r.Pos))
		if n.Mark == ir.Dashed {
			r.errorf(n.Pos, "node %s is dashed, but only edges can be", n.Name)
		}
		label(n.Label)
	}
	joined := map[[2]int]bool{}
	for _, e := range g.Edges {
		r.item = e.Pos
		if e.Mark == ir.Grey {
			r.errorf(e.Pos, "edge %s is grey, but only nodes can be", e.Name)
		}
		if e.Bidirectional {
			ends := [2]int{min(e.Source, e.Target), max(e.Source, e.Target)}
			if joined[ends] && !r.nested {
				r.errorf(e.Pos, "edge %s is a second bidirectional edge between %s and %s; only one is allowed",
					e.Name, g.Nodes[e.Source].Name, g.Nodes[e.Target].Name)
			}
			joined[ends] = true
		}
		label(e.Label)
	}
}

// partners checks that each result that copies a mark or a direction has
// somewhere to take it from.
func (r *ruleChecker) partners() {
	for _, n := range r.Right.Nodes {
		if n.Mark.Open() && (n.Keeps == ir.None || r.Left.Nodes[n.Keeps].Mark != n.Mark) {
			r.errorf(n.Pos, "node %s cannot end up marked any: only a node that the rule keeps, and matches with any, can", n.Name)
		}
	}
	for _, e := range r.Right.Edges {
		if e.Mark.Open() && (!r.sameEnds(e, e.MarkFrom) || r.Left.Edges[e.MarkFrom].Mark != e.Mark) {
			r.errorf(e.Pos, "edge %s cannot end up marked any: it needs an edge matched with any, between the same two kept nodes, to take its mark from", e.Name)
		}
		if e.Bidirectional && (!r.sameEnds(e, e.DirectionFrom) || !r.Left.Edges[e.DirectionFrom].Bidirectional) {
			r.errorf(e.Pos, "edge %s cannot end up bidirectional: it needs a matched bidirectional edge, between the same two kept nodes, to take its direction from", e.Name)
		}
	}
}

// sameEnds reports whether the right-hand edge e lies between the same nodes
// as the left-hand edge partner, either way round.
func (r *ruleChecker) sameEnds(e ir.Edge, partner int) bool {
	if partner == ir.None {
		return false
	}
	source, target := r.Right.Nodes[e.Source].Keeps, r.Right.Nodes[e.Target].Keeps
	left := r.Left.Edges[partner]
	return source == left.Source && target == left.Target || source == left.Target && target == left.Source
}

func (r *ruleChecker) test(c *ir.Cond) {
	r.item = c.Pos
	r.values(c.Left)
	r.values(c.Right)
	for _, list := range [][]*ir.Expr{c.Left, c.Right} {
		ir.WalkList(list, func(e *ir.Expr) {
			if e.Kind == ir.RandomExpr {
				r.errorf(e.Pos, "a condition cannot draw a random integer, as the rule's matches would then be undefined; "+
					"write it in a label first, or draw between two rules with weights")
			}
		})
	}
	switch c.Kind {
	case ir.AndCond, ir.OrCond, ir.NotCond, ir.CallCond, ir.SameCond, ir.SameOutCond, ir.SameInCond, ir.NodeOrderCond, ir.EdgeOrderCond:
	case ir.TypeCond:
		r.use(c.Var, c.Pos)
		r.needLists(c.Pos, "testing the type of a label")
	case ir.EdgeCond:
		if c.Labelled {
			r.needLists(c.Pos, "testing for an edge with a given label or mark")
			r.items(c.Left)
		}
		if c.Mark == ir.Grey {
			r.errorf(c.Pos, "the edge tested for is grey, but only nodes can be")
		}
	case ir.EqualCond, ir.NotEqualCond:
		r.items(c.Left)
		r.items(c.Right)
	case ir.LessCond, ir.LessEqualCond, ir.GreaterCond, ir.GreaterEqualCond:
		r.want(c.Left[0], "only integers are ordered", ir.IntType)
		r.want(c.Right[0], "only integers are ordered", ir.IntType)
	}
}

func (r *ruleChecker) needLists(pos ir.Pos, what string) {
	if r.labels != ir.ListLabels {
		r.errorf(pos, "%s needs labels of type gp.List", what)
	}
}
