package scc

import "github.com/gp2go/gp2go/gp"

// searchBackwards spreads the root's number to the blue nodes that lead to it.
var searchBackwards = gp.Proc(gp.Loop(
	gp.Try(pickIn).
		Then(gp.Try(gp.OneOf(spread, ignoreIn))).
		Else(gp.Try(withdraw).Else(gp.Break)),
))

// pickIn chooses an edge into the root.
var pickIn = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, next := r.Node().Grey().Root(), r.Node().AnyMark()
	edge := r.Edge(next, here).Blue()

	edge.Becomes().Red()
})

// spread follows the chosen edge back to a node without a number.
var spread = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, y, i := r.List(), r.List(), r.Int()
	here, next := r.Node(x, i).Grey().Root(), r.Node(y).Blue()
	edge := r.Edge(next, here).Red()

	here.Becomes().Unrooted()
	next.Becomes(y, i).Grey().Root()
	edge.Becomes().Dashed()
})

// ignoreIn passes over an edge from a node that has its number.
var ignoreIn = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, next := r.Node().Grey().Root(), r.Node().Grey()
	edge := r.Edge(next, here).Red()

	edge.Becomes().Unmarked()
})

// withdraw goes back to the node that the search came from.
var withdraw = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, previous := r.Node().Grey().Root(), r.Node().Grey()
	edge := r.Edge(here, previous).Dashed()

	here.Becomes().Unrooted()
	previous.Becomes().Root()
	edge.Becomes().Unmarked()
})
