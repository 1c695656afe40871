// Package isconnectednaive tests whether a graph is connected, by the simplest
// depth-first search.
//
//   - Input: grey nodes, no root, unmarked edges, any labels.
//   - Output: Main fails unless the graph is connected, directions ignored.
//     Only marks and the root change.
//   - Cost: linear if degrees are bounded; quadratic on a star if each search
//     for an edge starts afresh.
//   - Paper: "Fast Rule-Based Graph Programs", section 4.1.
package isconnectednaive

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main fails unless the graph is connected.
var _ = gp.Program("Main", gp.Try(start).Then(gp.Loop(dfs), check))

// dfs goes as deep as it can, and then one step back.
var dfs = gp.Proc(gp.Loop(forward), gp.Try(back).Else(gp.Break))

// check fails if the search missed a node.
var check = gp.Proc(gp.If(unreached).Then(gp.Fail))

// start begins the search at any node.
var start = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	node := r.Node().Grey()
	node.Becomes().Blue().Root()
})

// forward moves the root to a new neighbour, and dashes the way there.
var forward = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Blue().Root()
	next := r.Node().Grey()
	edge := r.Edge(here, next).Bidirectional()

	here.Becomes().Unrooted()
	next.Becomes().Blue().Root()
	edge.Becomes().Dashed()
})

// back finishes the root, and returns along the dashed path.
var back = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	parent := r.Node().Blue()
	here := r.Node().Blue().Root()
	edge := r.Edge(parent, here).Bidirectional().Dashed()

	parent.Becomes().Root()
	here.Becomes().Unmarked().Unrooted()
	edge.Becomes().Unmarked()
})

// unreached matches a node that the search has not reached.
var unreached = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	r.Node().Grey()
})
