package scc

import "github.com/gp2go/gp2go/gp"

// searchForwards stacks the root and the grey nodes that it leads to, each
// after those that were reached from it.
var searchForwards = gp.Proc(gp.Loop(
	gp.Try(pickOut).
		Then(gp.Try(gp.OneOf(advance, ignoreOut))).
		Else(push, gp.Try(retreat).Else(gp.Break)),
))

// pickOut chooses an edge out of the root. Any will do, so no edge is looked
// at twice; the next rule asks where it leads.
var pickOut = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, next := r.Node().Blue().Root(), r.Node().AnyMark()
	edge := r.Edge(here, next)

	edge.Becomes().Red()
})

// advance follows the chosen edge to a new node.
var advance = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, next := r.Node().Blue().Root(), r.Node().Grey()
	edge := r.Edge(here, next).Red()

	here.Becomes().Unrooted()
	next.Becomes().Blue().Root()
	edge.Becomes().Dashed()
})

// ignoreOut passes over an edge to a node that was reached before.
var ignoreOut = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, next := r.Node().Blue().Root(), r.Node().Blue()
	edge := r.Edge(here, next).Red()

	edge.Becomes().Blue()
})

// push puts the root on the stack.
var push = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, stack, top := r.Node().Blue().Root(), r.Node().Green(), r.Node().AnyMark()
	first := r.Edge(stack, top).Green()

	first.Delete()
	r.NewEdge(stack, here).Green()
	r.NewEdge(here, top).Green()
})

// retreat goes back to the node that the search came from.
var retreat = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, previous := r.Node().Blue().Root(), r.Node().Blue()
	edge := r.Edge(previous, here).Dashed()

	here.Becomes().Unrooted()
	previous.Becomes().Root()
	edge.Becomes().Blue()
})
