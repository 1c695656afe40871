// Package mst finds a minimum spanning forest, in O((n + m) log n) steps, with
// the priority queue of package heap.
//
// The input has grey nodes with any labels, and no root. Each edge is
// unmarked, and labelled with one integer; its direction is ignored. Main makes
// the edges of the forest blue, and changes nothing else.
//
// This is Prim's algorithm. A node in the heap has, at the end of its label,
// the weight of its lightest edge to the tree. Which edge that was is worked
// out once, when the node joins.
//
//	         node              edge
//	grey     not yet reached
//	red      in the heap       looked at
//	blue     in the forest     in the forest
//	dashed                     being looked at
package mst

import (
	"github.com/gp2go/gp2go/examples/heap"
	"github.com/gp2go/gp2go/gp"
)

//go:generate go tool gp2go generate

var _ = gp.Program("Main",
	heap.Create,
	gp.Loop(plant, scan, gp.Loop(heap.Pop, gp.Try(join), scan)),
	heap.Destroy,
	gp.Loop(revisit, gp.Loop(tidyEdge), gp.Try(tidyNode)),
).Observable()

// scan offers each edge at the blue root to its other end, and unroots it.
var scan = gp.Proc(
	gp.Loop(pickEdge, gp.Try(gp.OneOf(discover, improve)).Then(heap.Push).Else(gp.Try(ignore))),
	gp.Try(leave),
)

// plant begins a tree at a node that none has reached.
var plant = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey()

	here.Becomes().Blue().Root()
})

// join adds the nearest node in the heap to the tree, by an edge that has the
// weight of its key.
var join = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, weight := r.List(), r.Int()
	here, tree := r.Node(x, weight).Red().Root(), r.Node().Blue()
	edge := r.Edge(here, tree, weight).Red().Bidirectional()

	here.Becomes(x).Blue()
	edge.Becomes().Blue()
})

// pickEdge chooses an edge at the root. Any will do, so no edge is looked at
// twice; the next rule asks where it leads.
var pickEdge = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, next := r.Node().Blue().Root(), r.Node().AnyMark()
	edge := r.Edge(here, next).Bidirectional()

	edge.Becomes().Dashed()
})

// discover gives a node its first key, and roots it for the heap.
var discover = gp.Rule(func(r *gp.Pattern[gp.List]) {
	y, weight := r.List(), r.Int()
	here, next := r.Node().Blue().Root(), r.Node(y).Grey()
	edge := r.Edge(here, next, weight).Dashed().Bidirectional()

	next.Becomes(y, weight).Red().Root()
	edge.Becomes().Red()
})

// improve lowers a node's key, and roots it for the heap.
var improve = gp.Rule(func(r *gp.Pattern[gp.List]) {
	y, weight, best := r.List(), r.Int(), r.Int()
	here, next := r.Node().Blue().Root(), r.Node(y, best).Red()
	edge := r.Edge(here, next, weight).Dashed().Bidirectional()
	r.Where(gp.Less(weight, best))

	next.Becomes(y, weight).Root()
	edge.Becomes().Red()
})

// ignore passes over an edge that is no lighter than one seen before.
var ignore = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, next := r.Node().Blue().Root(), r.Node().AnyMark()
	edge := r.Edge(here, next).Dashed().Bidirectional()

	edge.Becomes().Red()
})

// leave unroots a node whose edges have all been looked at.
var leave = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()

	here.Becomes().Unrooted()
})

// revisit roots a node that has not been tidied.
var revisit = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue()

	here.Becomes().Root()
})

// tidyEdge unmarks an edge that is not in the forest.
var tidyEdge = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here, next := r.Node().Blue().Root(), r.Node().AnyMark()
	edge := r.Edge(here, next).Red()

	edge.Becomes().Unmarked()
})

// tidyNode gives the root its mark back.
var tidyNode = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()

	here.Becomes().Grey().Unrooted()
})
