// Package bfs searches a graph breadth first, directions ignored.
//
//   - Input: grey nodes, no root, unmarked edges, any labels.
//   - Output: every node and edge is blue.
//   - Cost: linear on every graph.
//   - Paper: "Linear-Time Graph Programs without Preconditions", section 8.
//
// Nodes of the current level are red, and those of the next are green.
package bfs

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main visits each component level by level.
var _ = gp.Program("Main", gp.Loop(start, gp.Loop(bfs)))

// bfs visits one level, and fails if it is empty.
var bfs = gp.Proc(
	mark,
	gp.Loop(mark),
	gp.Loop(root, gp.Loop(nextEdge, gp.Try(move).Else(ignore)), gp.Loop(loop), unroot),
)

// start makes any new node the first level.
var start = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	node := r.Node().Grey()
	node.Becomes().Green()
})

// mark moves a node from the next level to the current one.
var mark = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	node := r.Node().Green()
	node.Becomes().Red()
})

// root picks a node of the current level.
var root = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	node := r.Node().Red()
	node.Becomes().Root()
})

// nextEdge picks an edge at the root that has not been tried.
var nextEdge = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	next := r.Node().AnyMark()
	edge := r.Edge(here, next).Bidirectional()

	edge.Becomes().Red()
})

// move puts a new neighbour in the next level.
var move = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	next := r.Node().Grey()
	edge := r.Edge(here, next).Bidirectional().Red()

	next.Becomes().Green()
	edge.Becomes().Blue()
})

// ignore drops the red edge.
var ignore = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	other := r.Node().AnyMark()
	edge := r.Edge(here, other).Bidirectional().Red()

	edge.Becomes().Blue()
})

// loop finishes a loop.
var loop = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	edge := r.Edge(here, here)

	edge.Becomes().Blue()
})

// unroot finishes the root.
var unroot = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()
	here.Becomes().Blue().Unrooted()
})
