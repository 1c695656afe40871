package main

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

type pattern = gp.Pattern[Label]

// Optimise folds constants, shares equal subexpressions and drops what no
// output needs. Before and after, nodes are grey and edges are unmarked.
//
// Each node has a turn after its operands. It is grey while it waits for two,
// red for one, green when it is ready and blue when it is done. An output has
// only one operand, so it stays red.
var _ = gp.Program("Optimise",
	addTable,
	gp.Loop(readyLeaf),
	gp.Loop(
		beginTurn,
		gp.Try(gp.OneOf(fold, foldSquare)),
		share,
		gp.Loop(gp.OneOf(tellFirst, tellSecond)),
		endTurn,
	),
	forgetTrees,
	gp.Loop(gp.OneOf(dropUse, dropNode)),
	gp.Loop(unmarkEdge),
	gp.Loop(gp.OneOf(resetDone, resetOutput)),
).Observable()

// readyLeaf finds a constant or a variable, which waits for nothing.
var readyLeaf = gp.Rule(func(r *pattern) {
	leaf := r.Node().Grey()
	r.Where(gp.Equal(leaf.OutDegree(), 0))

	leaf.Becomes().Green()
})

var beginTurn = gp.Rule(func(r *pattern) { r.Node().Green().Becomes().Root() })

var endTurn = gp.Rule(func(r *pattern) { r.Node().Blue().Root().Becomes().Unrooted() })

// fold makes an operator on two constants a constant.
var fold = gp.Rule(func(r *pattern) {
	operator := r.Node().Green().Root()
	left, right := r.Node().Blue().Where(Label.isConst), r.Node().Blue().Where(Label.isConst)
	r.Edge(operator, left).Dashed().Where(Label.isLeft).Delete()
	r.Edge(operator, right).Dashed().Delete()

	operator.Becomes(gp.Call3(folded, operator.Label(), left.Label(), right.Label()))
})

// foldSquare is fold for one constant used twice: the nodes of a rule never
// match the same node.
var foldSquare = gp.Rule(func(r *pattern) {
	operator, both := r.Node().Green().Root(), r.Node().Blue().Where(Label.isConst)
	r.Edge(operator, both).Dashed().Delete()
	r.Edge(operator, both).Dashed().Delete()

	operator.Becomes(gp.Call3(folded, operator.Label(), both.Label(), both.Label()))
})

var tellFirst, tellSecond = tell(gp.Grey, gp.Red), tell(gp.Red, gp.Green)

// tell lets a user know that an operand is done, and dashes the edge.
func tell(before, after gp.Mark) gp.RuleDecl[Label] {
	return gp.Rule(func(r *pattern) {
		user, done := r.Node().Marked(before), r.Node().Blue().Root()
		r.Edge(user, done).Becomes().Dashed()
		user.Becomes().Marked(after)
	})
}

// dropUse takes an operand from a node that nothing uses.
var dropUse = gp.Rule(func(r *pattern) {
	dead, operand := r.Node().Blue(), r.Node().Blue()
	r.Where(gp.Equal(dead.InDegree(), 0))
	r.Edge(dead, operand).Dashed().Delete()
})

// dropNode can match only a node without edges.
var dropNode = gp.Rule(func(r *pattern) { r.Node().Blue().Delete() })

var unmarkEdge = gp.Rule(func(r *pattern) {
	user, operand := r.Node().AnyMark(), r.Node().Blue()
	r.Edge(user, operand).Dashed().Becomes().Unmarked()
})

var resetDone, resetOutput = reset(gp.Blue), reset(gp.Red)

func reset(mark gp.Mark) gp.RuleDecl[Label] {
	return gp.Rule(func(r *pattern) { r.Node().Marked(mark).Becomes().Grey() })
}
