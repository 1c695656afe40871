// Package twocolouring colours a connected graph with two colours.
//
//   - Input: a connected graph with grey nodes, no root, unmarked edges, any
//     labels.
//   - Output: the nodes are red and blue, and every edge but a loop joins two
//     colours. Main fails if that cannot be done.
//   - Cost: linear on every graph.
//   - Paper: "Speeding up Graph Programs", section 4.2.
//
// The root is the head of a depth-first search that ignores directions, and
// gives each new node the colour that its parent lacks. The path's edges are
// dashed, the edge in hand is red, and finished edges are blue. A search that
// ends without its root has met an odd cycle.
package twocolouring

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main marks the nodes red and blue so that neighbours differ, or fails.
var _ = gp.Program("Main", gp.Try(start).Then(gp.Loop(dfs), check))

// dfs goes as deep as it can, and then one step back.
var dfs = gp.Proc(gp.Loop(forward), gp.Try(back).Else(gp.Break))

// forward deals with one more edge at the root. If its ends have the same
// colour, the root is given up, which ends the search.
var forward = gp.Proc(
	nextEdge,
	gp.Try(gp.OneOf(colourRed, colourBlue, blueRed, redBlue)).Else(unroot, gp.Break),
)

// check fails if the search gave up its root.
var check = gp.Proc(gp.Try(unroot).Else(gp.Fail))

// start colours any node, and begins the search there.
var start = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	node := r.Node().Grey()
	node.Becomes().Blue().Root()
})

// nextEdge picks an edge at the root that has not been tried.
var nextEdge = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().AnyMark().Root()
	next := r.Node().AnyMark()
	edge := r.Edge(here, next).Bidirectional()

	edge.Becomes().Red()
})

// colourRed follows the red edge from a blue node to a new one.
var colourRed = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Blue().Root()
	next := r.Node().Grey()
	edge := r.Edge(here, next).Bidirectional().Red()

	here.Becomes().Unrooted()
	next.Becomes().Red().Root()
	edge.Becomes().Dashed()
})

// colourBlue follows the red edge from a red node to a new one.
var colourBlue = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	next := r.Node().Grey()
	edge := r.Edge(here, next).Bidirectional().Red()

	here.Becomes().Unrooted()
	next.Becomes().Blue().Root()
	edge.Becomes().Dashed()
})

// blueRed accepts an edge from a blue root to a red node.
var blueRed = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Blue().Root()
	other := r.Node().Red()
	edge := r.Edge(here, other).Bidirectional().Red()

	edge.Becomes().Blue()
})

// redBlue accepts an edge from a red root to a blue node.
var redBlue = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	other := r.Node().Blue()
	edge := r.Edge(here, other).Bidirectional().Red()

	edge.Becomes().Blue()
})

// back returns along the path.
var back = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	parent := r.Node().AnyMark()
	here := r.Node().AnyMark().Root()
	edge := r.Edge(parent, here).Bidirectional().Dashed()

	parent.Becomes().Root()
	here.Becomes().Unrooted()
	edge.Becomes().Blue()
})

// unroot removes the root, and fails if it is gone already.
var unroot = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().AnyMark().Root()
	here.Becomes().Unrooted()
})
