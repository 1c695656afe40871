// Package euler finds a directed Euler circuit, in O(n + m) steps at any degree.
//
// The input has grey nodes with any labels, unmarked edges with empty labels,
// and no root. Main labels the edges 1 to m along a closed walk that takes each
// once, and makes them green. It fails if there is no such walk. Nodes
// without edges do not matter, and a graph with no edges has the empty circuit.
//
// Hierholzer's algorithm needs a stack of edges, which a graph cannot easily
// hold. This is the construction of van Aardenne-Ehrenfest and de Bruijn, which
// needs only marks. A search against the edges gives each node but the first an
// exit, such that the exits lead to the first node. A walk from there that takes
// a node's exit only when nothing else is left then takes every edge.
//
//	           node                    edge
//	grey       not yet found; or
//	           left for good
//	red        found by the search     being looked at
//	blue       searched from           to be walked
//	dashed                             an exit, to be walked last
//	unmarked                           not yet found
//	green      the counter             numbered
package euler

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

var _ = gp.Program("Main",
	gp.If(unbalanced).Then(gp.Fail),
	gp.Try(start).Then(
		chooseExits,
		gp.If(missed).Then(gp.Fail),
		setOut,
		walk,
		finish,
	),
).Observable()

// chooseExits is a breadth-first search against the edges.
var chooseExits = gp.Proc(gp.Loop(
	visit,
	gp.Loop(pickEdge, gp.Try(discover).Else(gp.Try(ignore))),
	gp.Loop(findLoop),
	gp.Try(leave),
))

// walk numbers edges until it is stuck, which it can only be where it began.
var walk = gp.Proc(gp.Loop(gp.Try(gp.OneOf(takeEdge, takeLoop)).Else(takeExit)))

// unbalanced finds a node that a circuit could not leave as often as it enters.
var unbalanced = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey()
	r.Where(gp.NotEqual(here.InDegree(), here.OutDegree()))
})

// start finds a node that has edges, and ties to it a counter with the first number.
var start = gp.Rule(func(r *gp.Pattern[gp.List]) {
	first := r.Node().Grey()
	r.Where(gp.Greater(first.OutDegree(), 0))

	first.Becomes().Red()
	r.NewEdge(r.NewNode(gp.Int(1)).Green(), first).Dashed()
})

// missed finds a node that has edges, and that the search has not reached.
var missed = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey()
	r.Where(gp.Greater(here.OutDegree(), 0))
})

// visit roots a node that the search has found.
var visit = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Red()

	here.Becomes().Blue().Root()
})

// pickEdge chooses an edge into the root. Any will do, so no edge is looked at
// twice; the next rule asks where it comes from.
var pickEdge = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, before := r.Node().Blue().Root(), r.Node().AnyMark()
	edge := r.Edge(before, here)

	edge.Becomes().Red()
})

// discover makes the chosen edge the exit of a new node.
var discover = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, before := r.Node().Blue().Root(), r.Node().Grey()
	edge := r.Edge(before, here).Red()

	before.Becomes().Red()
	edge.Becomes().Dashed()
})

// ignore passes over an edge from a node that was found before.
var ignore = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, before := r.Node().Blue().Root(), r.Node().AnyMark()
	edge := r.Edge(before, here).Red()

	edge.Becomes().Blue()
})

// findLoop marks a loop, which pickEdge cannot see.
var findLoop = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()
	loop := r.Edge(here, here)

	loop.Becomes().Blue()
})

// leave unroots a node whose edges are done with.
var leave = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()

	here.Becomes().Unrooted()
})

// setOut roots the first node again.
var setOut = gp.Rule(func(r *gp.Pattern[gp.List]) {
	counter, first := r.Node().Green(), r.Node().Blue()
	tie := r.Edge(counter, first).Dashed()

	tie.Delete()
	first.Becomes().Root()
})

// takeEdge walks along an edge that is not an exit.
var takeEdge = gp.Rule(func(r *gp.Pattern[gp.List]) { step(r, gp.Blue, gp.Blue) })

// takeExit leaves a node for the last time.
var takeExit = gp.Rule(func(r *gp.Pattern[gp.List]) { step(r, gp.Dashed, gp.Grey) })

// takeLoop walks round a loop.
var takeLoop = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()
	loop := r.Edge(here, here).Blue()

	number(r, loop)
})

// step describes walking along an edge of one mark, and leaving another behind.
func step(r *gp.Pattern[gp.List], along, behind gp.Mark) {
	here, next := r.Node().Blue().Root(), r.Node().Blue()
	edge := r.Edge(here, next).Marked(along)

	here.Becomes().Marked(behind).Unrooted()
	next.Becomes().Root()
	number(r, edge)
}

// number describes giving an edge the next number.
func number(r *gp.Pattern[gp.List], edge *gp.EdgePattern[gp.List]) {
	i := r.Int()
	counter := r.Node(i).Green()

	edge.Becomes(i).Green()
	counter.Becomes(gp.Add(i, 1))
}

// finish removes the root and the counter.
var finish = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, counter := r.Node().Blue().Root(), r.Node().Green()

	here.Becomes().Grey().Unrooted()
	counter.Delete()
})
