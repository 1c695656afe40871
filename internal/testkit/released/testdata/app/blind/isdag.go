// cycle, and the root turns green to say so.
// Package blind has programs over gp.Any, in a package that hides Go's own names.
package blind

import "github.com/gp2go/gp2go/gp"

// IsDAG fails if the graph has a directed cycle.
var _ = gp.Program("IsDAG",
	gp.Loop(start, gp.Loop(dfs), gp.Try(unroot).Else(gp.Break)),
	check,
).Observable()

// dfs takes one step of the search, and leaves the loop when there is none.
var dfs = gp.Proc(
	gp.Try(nextEdge).
		Then(gp.Try(gp.OneOf(move, ignore)).Else(setFlag, gp.Break)).
		Else(gp.Try(loop), gp.Try(back).Else(gp.Break)),
)

// check fails if the search stopped at a cycle.
var check = gp.Proc(gp.If(flag).Then(gp.Fail))

// start begins a search at a node that none has reached.
var start = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	node := r.Node().Grey()
	node.Becomes().Red().Root()
})

// nextEdge picks an edge out of the root that has not been tried.
var nextEdge = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	next := r.Node().AnyMark()
	edge := r.Edge(here, next)

	edge.Becomes().Red()
})

// move follows the red edge to a new node.
var move = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	next := r.Node().Grey()
	edge := r.Edge(here, next).Red()

	here.Becomes().Unrooted()
	next.Becomes().Red().Root()
	edge.Becomes().Dashed()
})

// ignore drops the red edge if it leads to a finished node.
var ignore = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	finished := r.Node().Blue()
	edge := r.Edge(here, finished).Red()

	edge.Becomes().Blue()
})

// loop finds the shortest cycle of all.
var loop = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	r.Edge(here, here)

	here.Becomes().Green()
})

// back finishes the root, and returns along the path.
var back = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	parent := r.Node().Red()
	here := r.Node().Red().Root()
	edge := r.Edge(parent, here).Dashed()

	parent.Becomes().Root()
	here.Becomes().Blue().Unrooted()
	edge.Becomes().Blue()
})

// unroot finishes the node that the search began at.
var unroot = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	here.Becomes().Blue().Unrooted()
})

// setFlag records that the red edge closes a cycle.
var setFlag = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	here.Becomes().Green()
})

// flag matches once a cycle is found.
var flag = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	r.Node().Green().Root()
})
