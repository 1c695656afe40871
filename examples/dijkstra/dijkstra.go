// Package dijkstra finds the shortest paths from one node, in O((n + m) log n)
// steps, with the priority queue of package heap.
//
// The input has grey nodes with any labels, and one of them is the root. Each
// edge is unmarked, and labelled with one integer, 0 or more. Main appends to
// each node its distance from the root, or "f" where there is no path, and
// leaves the edges blue, but for loops. That is the result of the papers'
// bellman-ford. If the first path that it finds to some node is too long for
// 64 bits, it stops with gp.ErrOverflow.
//
//	         node                     edge
//	grey     not yet reached
//	red      in the heap, with the
//	         best distance so far
//	blue     settled                  done with
//	dashed                            being looked at; or a loop that
//	                                  remembers the source
package dijkstra

import (
	"github.com/gp2go/gp2go/examples/heap"
	"github.com/gp2go/gp2go/gp"
)

//go:generate go tool gp2go generate

var _ = gp.Program("Main",
	gp.Try(start).Then(
		heap.Create,
		scan,
		gp.Loop(heap.Pop, gp.Try(settle), scan),
		heap.Destroy,
		gp.Loop(giveUp, scan),
		gp.Loop(tidy),
		restoreSource,
	),
).Observable()

// scan offers each neighbour of the blue root the path through it, and unroots it.
var scan = gp.Proc(
	gp.Loop(pickEdge, gp.Try(gp.OneOf(discover, improve)).Then(heap.Push).Else(gp.Try(ignore))),
	gp.Try(leave),
)

// start settles the source.
var start = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	source := r.Node(x).Grey().Root()

	source.Becomes(x, gp.Int(0)).Blue()
	r.NewEdge(source, source).Dashed()
})

// settle accepts the distance of the nearest node in the heap.
var settle = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Red().Root()

	here.Becomes().Blue()
})

// pickEdge chooses an edge out of the root. Any will do, so no edge is looked
// at twice; the next rule asks where it leads.
var pickEdge = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, next := r.Node().Blue().Root(), r.Node().AnyMark()
	edge := r.Edge(here, next)

	edge.Becomes().Dashed()
})

// discover gives a node its first distance, and roots it for the heap.
var discover = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, y, distance, weight := r.List(), r.List(), r.Int(), r.Int()
	here, next := r.Node(x, distance).Blue().Root(), r.Node(y).Grey()
	edge := r.Edge(here, next, weight).Dashed()

	next.Becomes(y, gp.Add(distance, weight)).Red().Root()
	edge.Becomes().Blue()
})

// improve lowers a node's distance, and roots it for the heap.
var improve = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, y, distance, weight, best := r.List(), r.List(), r.Int(), r.Int(), r.Int()
	here, next := r.Node(x, distance).Blue().Root(), r.Node(y, best).Red()
	edge := r.Edge(here, next, weight).Dashed()
	r.Where(gp.Less(weight, gp.Sub(best, distance))) // the sum might overflow

	next.Becomes(y, gp.Add(distance, weight)).Root()
	edge.Becomes().Blue()
})

// ignore passes over an edge that gives no shorter path.
var ignore = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, next := r.Node().Blue().Root(), r.Node().AnyMark()
	edge := r.Edge(here, next).Dashed()

	edge.Becomes().Blue()
})

// leave unroots a node whose edges are done with.
var leave = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()

	here.Becomes().Unrooted()
})

// giveUp settles a node that no path reaches. With no distance to offer, a
// scan from it only marks its edges.
var giveUp = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	here := r.Node(x).Grey()

	here.Becomes(x, gp.String("f")).Blue().Root()
})

// tidy gives a node its mark back.
var tidy = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue()

	here.Becomes().Grey()
})

// restoreSource makes the source the root again.
var restoreSource = gp.Rule(func(r *gp.Pattern[gp.List]) {
	source := r.Node().Grey()
	reminder := r.Edge(source, source).Dashed()

	source.Becomes().Root()
	reminder.Delete()
})
