package main

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

type pattern = gp.PatternOf[Term, Role]

var _ = gp.Program("Optimise", gp.Loop(fold), gp.Loop(share), gp.Loop(prune)).Observable()

// fold makes an operator on two constants a constant.
var fold = gp.RuleOf(func(r *pattern) {
	operator, left := r.Node(Add, Sub, Mul), r.Node(Const)
	right := r.Node(Const).MayBe(left)
	r.Edge(operator, left, Operand).Delete()
	r.Edge(operator, right).Delete()

	operator.Becomes(gp.Call3(folded, operator.Label(), left.Label(), right.Label()))
})

func folded(operator, left, right Term) Term {
	return Term{Const, operator.Kind.apply(left.Value, right.Value)}
}

// share makes one of two equal terms.
var share = gp.RuleOf(func(r *pattern) {
	twin, original := r.Node(), r.Node()
	r.Where(gp.Same(twin.Label(), original.Label()), gp.SameOut(twin, original))

	twin.ReplaceBy(original)
})

// prune deletes a term that nothing uses.
var prune = gp.RuleOf(func(r *pattern) {
	unused := r.Node(Const, Var, Add, Sub, Mul)
	r.Where(gp.Equal(unused.InDegree(), 0))

	unused.DeleteWithEdges()
})
