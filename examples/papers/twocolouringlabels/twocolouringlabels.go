// Package twocolouringlabels colours a connected graph with two colours, which
// it keeps in the labels.
//
//   - Input: a connected, unmarked graph with one root, each node labelled with
//     one atom.
//   - Output: each node has 0 or 1 appended, and neighbours differ. If that
//     cannot be done, the graph is as it was.
//   - Cost: linear if degrees are bounded.
//   - Paper: "Rooted Graph Programs", section 6.
package twocolouringlabels

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main appends 0 or 1 to each node so that neighbours differ, if it can.
var _ = gp.Program("Main", gp.Try(start, gp.Loop(colouring), unmarked))

// colouring goes as deep as it can, checking each new node, and then one step
// back.
var colouring = gp.Proc(
	gp.Loop(colour, gp.If(illegal).Then(stop, gp.Break)),
	gp.Try(back).Else(gp.Break),
)

// start colours the root.
var start = gp.Rule(func(r *gp.Pattern[gp.List]) {
	name := r.Atom()
	here := r.Node(name).Root()

	here.Becomes(name, gp.Int(0))
})

// colour moves the root to a neighbour without a colour, and gives it the other
// one.
var colour = gp.Rule(func(r *gp.Pattern[gp.List]) {
	a, b, bit := r.Atom(), r.Atom(), r.Int()
	here := r.Node(a, bit).Root()
	next := r.Node(b)
	edge := r.Edge(here, next).Bidirectional()

	here.Becomes().Unrooted()
	next.Becomes(b, gp.Sub(1, bit)).Root()
	edge.Becomes().Dashed()
})

// illegal matches a neighbour of the root's own colour.
var illegal = gp.Rule(func(r *gp.Pattern[gp.List]) {
	a, b, bit := r.Atom(), r.Atom(), r.Int()
	here := r.Node(a, bit).Root()
	other := r.Node(b, bit)
	r.Edge(here, other).Bidirectional()
})

// back returns along the dashed path.
var back = gp.Rule(func(r *gp.Pattern[gp.List]) {
	parent := r.Node()
	here := r.Node().Root()
	edge := r.Edge(parent, here).Bidirectional().Dashed()

	parent.Becomes().Root()
	here.Becomes().Unrooted()
	edge.Becomes().Unmarked()
})

// stop records a clash.
var stop = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Root()
	here.Becomes().Grey()
})

// unmarked fails after a clash, and so has the whole colouring undone.
var unmarked = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.Node().Root()
})
