// Package topsort sorts the nodes of a connected graph topologically.
//
//   - Input: a connected graph with grey nodes, no root, unmarked edges, any
//     labels.
//   - Output: Main fails on a directed cycle. Otherwise it adds a green root,
//     from which a path of new blue edges runs through all the nodes in order.
//   - Cost: linear if degrees are bounded.
//   - Paper: "Fast Rule-Based Graph Programs", section 4.3.
//
// There are two searches, and two stacks made of edges, which hang from the
// green root. The first search ignores directions, and stacks every node on red
// edges. The second follows directions from each stacked node in turn. It makes
// nodes grey while they are on its path, and pushes each on the blue stack as
// it is finished, which puts it before all that it leads to. The green root's
// label is empty as long as the blue stack is.
package topsort

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main lists the nodes in topological order, or fails on a cycle.
var _ = gp.Program("Main",
	gp.Try(start).Then(
		gp.Loop(stackNodes),
		unroot,
		gp.Loop(loopNodes),
		gp.If(flag).Then(gp.Fail),
	),
)

// stackNodes takes the first search as deep as it can go, and then one step
// back.
var stackNodes = gp.Proc(gp.Loop(gp.OneOf(forward1, forward2)), gp.Try(back).Else(gp.Break))

// loopNodes pops the red stack, and sorts from that node unless it is finished.
var loopNodes = gp.Proc(
	gp.If(flag).Then(gp.Break),
	gp.Try(skip1).Else(
		gp.Try(skip2).Else(
			gp.Try(init1).Then(gp.Loop(sortNodes)).Else(
				gp.Try(init2).Then(gp.Loop(sortNodes)).Else(gp.Break),
			),
		),
	),
)

// sortNodes takes the second search as deep as it can go, and finishes the node
// there.
var sortNodes = gp.Proc(
	gp.Loop(forward),
	gp.If(gp.OneOf(loop, twoCycle, backEdge)).Then(setFlag, gp.Break),
	gp.Try(backPush).Else(
		gp.Try(backFirstPush).Else(gp.Try(greyPush).Else(greyFirstPush), gp.Break),
	),
)

// start begins the first search, with its first node on the red stack.
var start = gp.Rule(func(r *gp.Pattern[gp.List]) {
	first := r.Node().Grey()

	stacks := r.NewNode().Green().Root()
	first.Becomes().Red().Root()
	r.NewEdge(stacks, first).Red()
})

// forward1 moves on and pushes the new node, when the root is the top of the
// stack.
var forward1 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Red().Root()
	next := r.Node().Grey()
	stacks := r.Node(gp.Empty).Green().Root()
	edge := r.Edge(here, next).Bidirectional()
	top := r.Edge(stacks, here, gp.Empty).Red()

	here.Becomes().Unrooted()
	next.Becomes().Red().Root()
	edge.Becomes().Dashed()
	top.Delete()
	r.NewEdge(stacks, next).Red()
	r.NewEdge(next, here).Red()
})

// forward2 does the same when another node is.
var forward2 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Red().Root()
	next := r.Node().Grey()
	stacks := r.Node(gp.Empty).Green().Root()
	latest := r.Node().Red()
	edge := r.Edge(here, next).Bidirectional()
	top := r.Edge(stacks, latest, gp.Empty).Red()

	here.Becomes().Unrooted()
	next.Becomes().Red().Root()
	edge.Becomes().Dashed()
	top.Delete()
	r.NewEdge(stacks, next).Red()
	r.NewEdge(next, latest).Red()
})

// back returns along the path of the first search.
var back = gp.Rule(func(r *gp.Pattern[gp.List]) {
	parent := r.Node().Red()
	here := r.Node().Red().Root()
	edge := r.Edge(parent, here).Bidirectional().Dashed()

	parent.Becomes().Root()
	here.Becomes().Unrooted()
	edge.Becomes().Unmarked()
})

// unroot ends the first search.
var unroot = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Red().Root()
	here.Becomes().Unrooted()
})

// skip1 pops a finished node.
var skip1 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	finished := r.Node().Blue()
	below := r.Node().AnyMark()
	stacks := r.Node().Green().Root()
	top := r.Edge(stacks, finished, gp.Empty).Red()
	link := r.Edge(finished, below, gp.Empty).Red()

	top.Delete()
	link.Delete()
	r.NewEdge(stacks, below).Red()
})

// skip2 pops a finished node that is the last.
var skip2 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	finished := r.Node().Blue()
	stacks := r.Node().Green().Root()
	top := r.Edge(stacks, finished, gp.Empty).Red()

	top.Delete()
})

// init1 pops a node, and begins a search there.
var init1 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	node := r.Node().Red()
	below := r.Node().AnyMark()
	stacks := r.Node().Green().Root()
	top := r.Edge(stacks, node, gp.Empty).Red()
	link := r.Edge(node, below, gp.Empty).Red()

	node.Becomes().Grey().Root()
	top.Delete()
	link.Delete()
	r.NewEdge(stacks, below).Red()
})

// init2 does the same with the last node.
var init2 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	node := r.Node().Red()
	stacks := r.Node().Green().Root()
	top := r.Edge(stacks, node, gp.Empty).Red()

	node.Becomes().Grey().Root()
	top.Delete()
})

// forward follows an edge to a node that the second search has not reached.
var forward = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey().Root()
	next := r.Node().Red()
	edge := r.Edge(here, next)

	here.Becomes().Unrooted()
	next.Becomes().Grey().Root()
	edge.Becomes().Dashed()
})

// loop matches a cycle of one edge.
var loop = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey().Root()
	r.Edge(here, here)
})

// twoCycle matches an edge back to the root's parent.
var twoCycle = gp.Rule(func(r *gp.Pattern[gp.List]) {
	parent := r.Node().Grey()
	here := r.Node().Grey().Root()
	r.Edge(parent, here).Dashed()
	r.Edge(here, parent)
})

// backEdge matches an edge back to a node further up the path.
var backEdge = gp.Rule(func(r *gp.Pattern[gp.List]) {
	ancestor := r.Node().Grey()
	here := r.Node().Grey().Root()
	parent := r.Node().Grey()
	r.Edge(here, ancestor)
	r.Edge(parent, here).Dashed()
})

// backFirstPush finishes the root as the first on the blue stack, and steps
// back.
var backFirstPush = gp.Rule(func(r *gp.Pattern[gp.List]) {
	parent := r.Node().Grey()
	here := r.Node().Grey().Root()
	stacks := r.Node(gp.Empty).Green().Root()
	edge := r.Edge(parent, here).Dashed()

	parent.Becomes().Root()
	here.Becomes().Blue().Unrooted()
	stacks.Becomes(gp.Int(0))
	edge.Becomes().Unmarked()
	r.NewEdge(stacks, here).Blue()
})

// backPush finishes the root, pushes it, and steps back.
var backPush = gp.Rule(func(r *gp.Pattern[gp.List]) {
	parent := r.Node().Grey()
	here := r.Node().Grey().Root()
	stacks := r.Node(gp.Int(0)).Green().Root()
	latest := r.Node().Blue()
	edge := r.Edge(parent, here).Dashed()
	top := r.Edge(stacks, latest, gp.Empty).Blue()

	parent.Becomes().Root()
	here.Becomes().Blue().Unrooted()
	edge.Becomes().Unmarked()
	top.Delete()
	r.NewEdge(stacks, here).Blue()
	r.NewEdge(here, latest).Blue()
})

// greyFirstPush finishes the node that a search began at, as the first on the
// blue stack.
var greyFirstPush = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey().Root()
	stacks := r.Node(gp.Empty).Green().Root()

	here.Becomes().Blue().Unrooted()
	stacks.Becomes(gp.Int(0))
	r.NewEdge(stacks, here).Blue()
})

// greyPush finishes the node that a search began at, and pushes it.
var greyPush = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey().Root()
	stacks := r.Node(gp.Int(0)).Green().Root()
	latest := r.Node().Blue()
	top := r.Edge(stacks, latest, gp.Empty).Blue()

	here.Becomes().Blue().Unrooted()
	top.Delete()
	r.NewEdge(stacks, here).Blue()
	r.NewEdge(here, latest).Blue()
})

// setFlag unmarks the root to record a cycle.
var setFlag = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey().Root()
	here.Becomes().Unmarked()
})

// flag matches once a cycle is recorded.
var flag = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.Node().Root()
})
