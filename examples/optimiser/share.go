package main

import "github.com/gp2go/gp2go/gp"

// share looks the green root up among the nodes that are done. It leaves a blue
// root: that node, or an equal one that has taken over its users.
//
// Comparing the users of an operand in pairs would be quadratic. Instead each
// node owns a search tree of the users whose newer operand it is, and a table
// owns the tree of leaves. A green edge leads to the top of a tree. Red and
// blue edges branch on the next bit of the key, so a search takes no more
// steps than a key has bits; most trees have one node.
var share = gp.Proc(
	gp.OneOf(openTable, openOperand, openSquare),
	gp.Try(enterTree).Then(
		gp.Loop(gp.OneOf(stepLeft, stepRight)),
		gp.Try(gp.OneOf(hangLeft, hangRight)).Else(gp.Loop(handOver), retire),
	).Else(plantTree),
)

// addTable adds the table, and a root from which to find it.
var addTable = gp.Rule(func(r *pattern) {
	anchor, table := r.NewNode().Root(), r.NewNode().Blue()
	r.NewEdge(anchor, table).Green()
})

// openTable starts the search for a leaf.
var openTable = gp.Rule(func(r *pattern) {
	leaf, anchor, table := r.Node().Green().Root(), r.Node().Root(), r.Node().Blue()
	r.Edge(anchor, table).Green()
	r.Where(gp.Equal(leaf.OutDegree(), 0))

	table.Becomes().Root()
})

// openOperand starts the search for an operator at its newer operand.
var openOperand = gp.Rule(func(r *pattern) {
	operator, newer, older := r.Node().Green().Root(), r.Node().Blue(), r.Node().Blue()
	r.Edge(operator, newer).Dashed()
	side := r.Edge(operator, older).Dashed()
	r.Where(gp.Test2(isNewer, newer.Label(), older.Label()))

	operator.Becomes(gp.Call3(keyedBy, operator.Label(), older.Label(), side.Label()))
	newer.Becomes().Root()
})

// openSquare is openOperand for one operand used twice.
var openSquare = gp.Rule(func(r *pattern) {
	operator, both := r.Node().Green().Root(), r.Node().Blue()
	side := r.Edge(operator, both).Dashed().Where(Label.isLeft)
	r.Edge(operator, both).Dashed()

	operator.Becomes(gp.Call3(keyedBy, operator.Label(), both.Label(), side.Label()))
	both.Becomes().Root()
})

var enterTree = gp.Rule(func(r *pattern) {
	owner, top := r.Node().Blue().Root(), r.Node().Blue()
	r.Edge(owner, top).Green()

	owner.Becomes().Unrooted()
	top.Becomes().Root()
})

var plantTree = gp.Rule(func(r *pattern) {
	node, owner := r.Node().Green().Root(), r.Node().Blue().Root()

	owner.Becomes().Unrooted()
	node.Becomes(gp.Call(onTop, node.Label())).Blue()
	r.NewEdge(owner, node).Green()
})

var (
	stepLeft, hangLeft   = branch(gp.Red, goesLeft)
	stepRight, hangRight = branch(gp.Blue, goesRight)
)

// branch gives a rule that follows a branch of a tree, and one that adds it.
func branch(mark gp.Mark, goes func(node, at Label) bool) (step, hang gp.RuleDecl[Label]) {
	step = gp.Rule(func(r *pattern) {
		node, at, child := r.Node().Green().Root(), r.Node().Blue().Root(), r.Node().Blue()
		r.Edge(at, child).Marked(mark)
		r.Where(gp.Test2(goes, node.Label(), at.Label()))

		at.Becomes().Unrooted()
		child.Becomes().Root()
	})
	hang = gp.Rule(func(r *pattern) {
		node, at := r.Node().Green().Root(), r.Node().Blue().Root()
		r.Where(gp.Test2(goes, node.Label(), at.Label()))

		at.Becomes().Unrooted()
		node.Becomes(gp.Call2(below, node.Label(), at.Label())).Blue()
		r.NewEdge(at, node).Marked(mark)
	})
	return step, hang
}

// handOver moves a user from a duplicate to the node that it equals.
var handOver = gp.Rule(func(r *pattern) {
	user, duplicate, original := r.Node().AnyMark(), r.Node().Green().Root(), r.Node().Blue().Root()
	use := r.Edge(user, duplicate)

	use.Delete()
	r.NewEdge(user, original, use.Label())
})

var retire = gp.Rule(func(r *pattern) { r.Node().Green().Root().Becomes().Blue().Unrooted() })

// forgetTrees deletes the search trees, which leaves the table a dead node.
var forgetTrees = gp.Proc(dropAnchor, gp.Loop(gp.OneOf(cutTop, cutLeft, cutRight)))

var dropAnchor = gp.Rule(func(r *pattern) {
	anchor, table := r.Node().Root(), r.Node().Blue()
	r.Edge(anchor, table).Green()

	anchor.Delete()
})

var cutTop, cutLeft, cutRight = cut(gp.Green), cut(gp.Red), cut(gp.Blue)

func cut(mark gp.Mark) gp.RuleDecl[Label] {
	return gp.Rule(func(r *pattern) {
		parent, child := r.Node().Blue(), r.Node().Blue()
		r.Edge(parent, child).Marked(mark).Delete()
	})
}
