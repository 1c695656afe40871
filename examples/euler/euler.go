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
//	blue       found by the search     to be walked
//	dashed                             an exit, to be walked last
//	red                                being looked at
//	unmarked                           not yet found
//	green      the counter             numbered
package euler

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

var _ = gp.Program("Main",
	gp.Try(start).Then(
		chooseExits,
		gp.If(missed).Then(gp.Fail),
		addCounter,
		walk,
		finish,
	),
).Observable()

// chooseExits is a depth-first search against the edges. It ends where it began,
// or stops short of a node that a circuit could not leave as often as it enters.
var chooseExits = gp.Proc(gp.Loop(
	gp.Try(pickEdge).
		Then(gp.Try(gp.OneOf(advance, ignore)).Else(gp.Break)).
		Else(gp.Loop(findLoop), gp.Try(retreat).Else(gp.Break)),
))

// walk numbers edges until it is stuck, which it can only be where it began.
var walk = gp.Proc(gp.Loop(gp.Try(gp.OneOf(takeEdge, takeLoop)).Else(takeExit)))

// start roots a node that has edges. It is balanced if all the others are.
var start = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey()
	r.Where(gp.Greater(here.OutDegree(), 0))

	here.Becomes().Blue().Root()
})

// missed finds a node that has edges, and that the search has not reached.
var missed = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey()
	r.Where(gp.Greater(gp.Add(here.InDegree(), here.OutDegree()), 0))
})

// pickEdge chooses an edge into the root. Any will do, so no edge is looked at
// twice; the next rule asks where it comes from.
var pickEdge = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, before := r.Node().Blue().Root(), r.Node().AnyMark()
	edge := r.Edge(before, here)

	edge.Becomes().Red()
})

// advance follows the chosen edge back to a new, balanced node, whose exit it becomes.
var advance = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, before := r.Node().Blue().Root(), r.Node().Grey()
	edge := r.Edge(before, here).Red()
	r.Where(gp.Equal(before.InDegree(), before.OutDegree()))

	here.Becomes().Unrooted()
	before.Becomes().Blue().Root()
	edge.Becomes().Dashed()
})

// ignore passes over an edge from a node that was found before.
var ignore = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, before := r.Node().Blue().Root(), r.Node().Blue()
	edge := r.Edge(before, here).Red()

	edge.Becomes().Blue()
})

// findLoop marks a loop, which pickEdge cannot see.
var findLoop = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()
	loop := r.Edge(here, here)

	loop.Becomes().Blue()
})

// retreat goes back to the node that the search came from.
var retreat = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, after := r.Node().Blue().Root(), r.Node().Blue()
	r.Edge(here, after).Dashed()

	here.Becomes().Unrooted()
	after.Becomes().Root()
})

// addCounter adds a node that holds the next number.
var addCounter = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.NewNode(gp.Int(1)).Green()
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
