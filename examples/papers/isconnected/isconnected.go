// Package isconnected tests whether a graph is connected, directions ignored.
//
//   - Input: grey nodes, no root, unmarked edges, any labels.
//   - Output: Main fails unless the graph is connected, as the empty graph is.
//     Only marks and the root change.
//   - Cost: linear on every graph.
//   - Paper: "Speeding up Graph Programs", section 4.1.
//
// The root is the head of a depth-first search, which turns nodes from grey to
// blue and dashes the edges of its path. It marks an edge red before it asks
// where the edge leads, and blue afterwards, so it never passes over an edge
// twice. Package isconnectednaive is the same search without that care.
package isconnected

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main fails unless the graph is connected.
var _ = gp.Program("Main", gp.Try(start).Then(gp.Loop(dfs), check))

// dfs goes as deep as it can, and then one step back.
var dfs = gp.Proc(gp.Loop(forward), gp.Try(back).Else(gp.Break))

// forward deals with one more edge at the root, and fails if there is none.
var forward = gp.Proc(nextEdge, gp.OneOf(move, ignore))

// check fails if the search missed a node.
var check = gp.Proc(gp.If(unreached).Then(gp.Fail))

// start begins the search at any node.
var start = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	node := r.Node().Grey()
	node.Becomes().Blue().Root()
})

// nextEdge picks an edge at the root that has not been tried.
var nextEdge = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Blue().Root()
	next := r.Node().AnyMark()
	edge := r.Edge(here, next).Bidirectional()

	edge.Becomes().Red()
})

// move follows the red edge to a new node.
var move = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Blue().Root()
	next := r.Node().Grey()
	edge := r.Edge(here, next).Bidirectional().Red()

	here.Becomes().Unrooted()
	next.Becomes().Blue().Root()
	edge.Becomes().Dashed()
})

// ignore drops the red edge if it leads to a node already reached.
var ignore = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Blue().Root()
	reached := r.Node().Blue()
	edge := r.Edge(here, reached).Bidirectional().Red()

	edge.Becomes().Blue()
})

// back returns along the path.
var back = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	parent := r.Node().Blue()
	here := r.Node().Blue().Root()
	edge := r.Edge(parent, here).Bidirectional().Dashed()

	parent.Becomes().Root()
	here.Becomes().Unrooted()
	edge.Becomes().Blue()
})

// unreached matches a node that the search has not reached.
var unreached = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	r.Node().Grey()
})
