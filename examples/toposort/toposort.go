// Package toposort sorts a graph topologically, in O(n + m) steps at any degree.
//
// The input has grey nodes, unmarked edges, any labels and no root. Main
// appends to each node its position, from 1 to n, so that every edge leads to
// a later one, and leaves all nodes and edges blue. It fails on a cycle.
//
// A depth-first search runs against the edges, and numbers a node once all
// that lead to it have their numbers.
//
//	         node                   edge
//	grey     not yet reached
//	red      on the search's path   being looked at
//	dashed                          on the search's path
//	blue     numbered               done with
//	green    the counter
package toposort

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

var _ = gp.Program("Main",
	gp.If(selfLoop).Then(gp.Fail),
	addCounter,
	gp.Loop(start, search, gp.Try(finish).Else(gp.Break)),
	removeCounter,
	gp.If(stuck).Then(gp.Fail),
).Observable()

// search numbers the root and all that lead to it. At an edge from a red node,
// which closes a cycle, it stops and leaves the root red.
var search = gp.Proc(gp.Loop(
	gp.Try(pickEdge).
		Then(gp.Try(gp.OneOf(advance, ignore)).Else(gp.Break)).
		Else(number, gp.Try(retreat).Else(gp.Break)),
))

// selfLoop finds the one kind of cycle that pickEdge cannot see.
var selfLoop = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey()
	r.Edge(here, here)
})

// addCounter adds a node that holds the next position.
var addCounter = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.NewNode(gp.Int(1)).Green()
})

// start begins a search at a node that none has reached.
var start = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey()

	here.Becomes().Red().Root()
})

// pickEdge chooses an edge into the root. Any will do, so no edge is looked at
// twice; the next rule asks where it comes from.
var pickEdge = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, before := r.Node().Red().Root(), r.Node().AnyMark()
	edge := r.Edge(before, here)

	edge.Becomes().Red()
})

// advance follows the chosen edge back to a new node.
var advance = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, before := r.Node().Red().Root(), r.Node().Grey()
	edge := r.Edge(before, here).Red()

	here.Becomes().Unrooted()
	before.Becomes().Red().Root()
	edge.Becomes().Dashed()
})

// ignore passes over an edge from a node that has its number.
var ignore = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, before := r.Node().Red().Root(), r.Node().Blue()
	edge := r.Edge(before, here).Red()

	edge.Becomes().Blue()
})

// number gives the root the next position.
var number = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, i := r.List(), r.Int()
	here, counter := r.Node(x).Red().Root(), r.Node(i).Green()

	here.Becomes(x, i).Blue()
	counter.Becomes(gp.Add(i, 1))
})

// retreat goes back to the node that the search came from.
var retreat = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, after := r.Node().Blue().Root(), r.Node().Red()
	edge := r.Edge(here, after).Dashed()

	here.Becomes().Unrooted()
	after.Becomes().Root()
	edge.Becomes().Blue()
})

// finish ends a search that met no cycle.
var finish = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()

	here.Becomes().Unrooted()
})

var removeCounter = gp.Rule(func(r *gp.Pattern[gp.List]) {
	counter := r.Node().Green()

	counter.Delete()
})

// stuck finds a search that met a cycle.
var stuck = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.Node().Red().Root()
})
