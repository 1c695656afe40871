// Package componentnumbering numbers the connected components of a graph.
//
//   - Input: grey nodes, no root, unmarked edges, any labels.
//   - Output: each node has the number of its component appended, counting from
//     1.
//   - Cost: linear on every graph.
//   - Paper: "Linear-Time Graph Programs without Preconditions", section 7.
//
// It is package isconnected's search, run on one component after another.
package componentnumbering

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main appends to each node the number of its component.
var _ = gp.Program("Main", gp.Try(start).Then(gp.Loop(dfs), gp.Loop(next, gp.Loop(dfs)), unroot))

// dfs goes as deep as it can, and then one step back.
var dfs = gp.Proc(gp.Loop(forward), gp.Try(back).Else(gp.Break))

// forward deals with one more edge at the root, and fails if there is none.
var forward = gp.Proc(nextEdge, gp.OneOf(move, ignore))

// start begins the first component.
var start = gp.Rule(func(r *gp.Pattern[gp.List]) {
	label := r.List()
	node := r.Node(label).Grey()

	node.Becomes(label, gp.Int(1)).Blue().Root()
})

// nextEdge picks an edge at the root that has not been tried.
var nextEdge = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()
	there := r.Node().AnyMark()
	edge := r.Edge(here, there).Bidirectional()

	edge.Becomes().Red()
})

// move follows the red edge to a new node, and takes the number along.
var move = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, y, number := r.List(), r.List(), r.Int()
	here := r.Node(x, number).Blue().Root()
	there := r.Node(y).Grey()
	edge := r.Edge(here, there).Bidirectional().Red()

	here.Becomes().Unrooted()
	there.Becomes(y, number).Blue().Root()
	edge.Becomes().Dashed()
})

// ignore drops the red edge if it leads to a node already numbered.
var ignore = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()
	reached := r.Node().Blue()
	edge := r.Edge(here, reached).Bidirectional().Red()

	edge.Becomes().Blue()
})

// back returns along the dashed path.
var back = gp.Rule(func(r *gp.Pattern[gp.List]) {
	parent := r.Node().Blue()
	here := r.Node().Blue().Root()
	edge := r.Edge(parent, here).Bidirectional().Dashed()

	parent.Becomes().Root()
	here.Becomes().Unrooted()
	edge.Becomes().Blue()
})

// next jumps to a new component.
var next = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, y, number := r.List(), r.List(), r.Int()
	here := r.Node(x, number).Blue().Root()
	there := r.Node(y).Grey()

	here.Becomes().Unrooted()
	there.Becomes(y, gp.Add(number, 1)).Blue().Root()
})

var unroot = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()
	here.Becomes().Unrooted()
})
