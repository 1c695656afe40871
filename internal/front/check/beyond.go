package check

import (
	"cmp"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// This file has the rules for what the builder can say and GP 2 cannot.

// coincidences refuses a rule whose result would depend on whether two items are one.
func (r *ruleChecker) coincidences() {
	for i, n := range r.Left.Nodes {
		for _, j := range n.MayBe {
			other := r.Left.Nodes[j].Name
			if kept := r.KeptAs(i); kept == ir.None || r.Right.Nodes[kept].Purged {
				r.errorf(n.Pos, "node %s is deleted, but may be the same as %s; write a second rule for when they are one", n.Name, other)
			} else if j < i && r.ChangesNode(i) && r.ChangesNode(j) {
				r.errorf(n.Pos, "nodes %s and %s are both changed, but may be the same; write a second rule for when they are one", other, n.Name)
			}
		}
	}
	for i, e := range r.Left.Edges {
		for _, j := range e.MayBe {
			other := r.Left.Edges[j].Name
			if r.EdgeKeptAs(i) == ir.None {
				r.errorf(e.Pos, "edge %s is deleted, but may be the same as %s; write a second rule for when they are one", e.Name, other)
			} else if j < i && r.ChangesEdge(i) && r.ChangesEdge(j) {
				r.errorf(e.Pos, "edges %s and %s are both changed, but may be the same; write a second rule for when they are one", other, e.Name)
			} else if j < i && !r.nested && !r.Left.MayOverlap(i, j) {
				r.errorf(e.Pos, "edges %s and %s cannot be the same while their ends differ; call MayBe on those nodes too", other, e.Name)
			}
		}
	}
}

// edits checks the moves and the assignments.
func (r *ruleChecker) edits() {
	for _, move := range r.Moves {
		r.item, r.move = move.Pos, &move
		move.Where.Walk(r.test)
		if move.Label != nil {
			r.result(move.Label)
		}
		invariant := map[*ir.Expr]bool{}
		ir.WalkList(move.Invariants(), func(e *ir.Expr) { invariant[e] = true })
		ir.WalkList(move.Label, func(e *ir.Expr) {
			if !invariant[e] && e.Kind >= ir.NegExpr && e.Kind <= ir.DivExpr {
				r.errorf(e.Pos, "arithmetic on a moved edge's label could fail halfway through the move; do it in the Go function")
			}
		})
	}
	r.move = nil
	for _, set := range r.Sets {
		if r.item = set.Pos; set.Value != nil {
			r.values([]*ir.Expr{set.Value})
		}
	}
}

// beyond checks one expression of the kinds that GP 2 lacks.
func (r *ruleChecker) beyond(e *ir.Expr) {
	if e.Kind == ir.MovedExpr && (r.move == nil || r.move.Pos != e.Pos) {
		r.errorf(ir.Pos{}, "the Label of a move stands for each of its edges in turn, so only that move's Becomes can use it")
	}
	if e.Kind == ir.CountExpr {
		inner := &ruleChecker{Rule: e.Nested.Rule, errs: r.errs, labels: r.labels, nested: true}
		for _, outer := range e.Nested.Vars {
			inner.bound = append(inner.bound, outer != ir.None)
		}
		inner.check()
	}
}

// checkLabelSides refuses a rule over gp.Any that copies a label between a node
// and an edge, in a program where the two have different types.
func checkLabelSides(errs *diag.List, rule *ir.Rule) {
	ofNode := make([]bool, len(rule.Vars))
	for _, n := range rule.Left.Nodes {
		ir.WalkList(n.Label, func(e *ir.Expr) { ofNode[e.Var] = ofNode[e.Var] || e.Kind == ir.VarExpr })
	}
	check := func(label []*ir.Expr, isNode bool, pos ir.Pos) {
		if len(label) == 1 && label[0].Kind == ir.VarExpr && ofNode[label[0].Var] != isNode {
			addf(errs, cmp.Or(pos, rule.Pos), "rule %s: a label is copied between a node and an edge, but in this program their types differ", rule.Name)
		}
	}
	for _, n := range rule.Right.Nodes {
		check(n.Label, true, n.Pos)
	}
	for _, e := range rule.Right.Edges {
		check(e.Label, false, e.Pos)
	}
}

// checkParams reports the parameters that nothing gives a value.
func checkParams(errs *diag.List, p *ir.Program) {
	given := make([]bool, len(p.Params))
	for _, id := range p.Takes {
		given[id] = true
	}
	for _, rule := range p.Rules {
		for _, set := range rule.Sets {
			given[set.Param] = true
		}
	}
	if i := slices.Index(given, false); i >= 0 {
		name := p.Params[i].Name
		addf(errs, p.Pos, "%s uses the parameter %s, but nothing gives it a value; add .Takes(%s), or Set it in a rule", p.Name, name, name)
	}
	if p.Query && len(p.Returns) > 0 {
		addf(errs, p.Pos, "the query %s yields its matches, and cannot return anything else", p.Name)
	}
}
