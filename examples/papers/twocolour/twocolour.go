// Package twocolour colours a connected graph with two colours, or leaves it
// alone.
//
//   - Input: a connected graph with grey nodes, no root, unmarked edges, any
//     labels.
//   - Output: the nodes are red and blue, and every edge but a loop joins two
//     colours. If that cannot be done, the graph is as it was.
//   - Cost: linear if degrees are bounded.
//   - Paper: "Fast Rule-Based Graph Programs", section 4.2.
package twocolour

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main marks the nodes red and blue so that neighbours differ, if it can.
var _ = gp.Program("Main", gp.Try(start, gp.Loop(colour), unroot))

// colour goes as deep as it can, checking each new node, and then one step
// back.
var colour = gp.Proc(gp.Loop(colourNode, gp.Try(invalid).Then(gp.Break)), backtrack)

var colourNode = gp.Proc(gp.OneOf(colourBlue, colourRed))

// invalid takes the mark off a root that has a neighbour of its own colour.
var invalid = gp.Proc(gp.OneOf(adjacentBlues, adjacentReds))

var backtrack = gp.Proc(gp.Try(gp.OneOf(backBlue, backRed)).Else(gp.Break))

// start colours any node, and begins the search there.
var start = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	node := r.Node().Grey()
	node.Becomes().Red().Root()
})

var colourBlue = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	next := r.Node().Grey()
	edge := r.Edge(here, next).Bidirectional()

	here.Becomes().Unrooted()
	next.Becomes().Blue().Root()
	edge.Becomes().Dashed()
})

var adjacentBlues = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Blue().Root()
	other := r.Node().Blue()
	r.Edge(here, other).Bidirectional()

	here.Becomes().Unmarked()
})

var backBlue = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	parent := r.Node().Red()
	here := r.Node().Blue().Root()
	edge := r.Edge(parent, here).Bidirectional().Dashed()

	parent.Becomes().Root()
	here.Becomes().Unrooted()
	edge.Becomes().Unmarked()
})

var colourRed = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Blue().Root()
	next := r.Node().Grey()
	edge := r.Edge(here, next).Bidirectional()

	here.Becomes().Unrooted()
	next.Becomes().Red().Root()
	edge.Becomes().Dashed()
})

var adjacentReds = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	other := r.Node().Red()
	r.Edge(here, other).Bidirectional()

	here.Becomes().Unmarked()
})

var backRed = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	parent := r.Node().Blue()
	here := r.Node().Red().Root()
	edge := r.Edge(parent, here).Bidirectional().Dashed()

	parent.Becomes().Root()
	here.Becomes().Unrooted()
	edge.Becomes().Unmarked()
})

// unroot fails on an unmarked root, and so has the whole colouring undone.
var unroot = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().AnyMark().Root()
	here.Becomes().Unrooted()
})
