package main

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main puts the packages on a path of blue edges, each after all that it
// imports. The path starts at the blue root. It fails on an import cycle.
var _ = gp.Program("Main",
	gp.Loop(place, gp.Loop(crossOff)),
	gp.If(waiting).Then(gp.Fail),
)

// place extends the path by a package that has no imports left.
var place = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	last, next := r.Node().Blue().Root(), r.Node()
	r.Where(gp.Equal(next.OutDegree(), 0))

	last.Becomes().Unrooted()
	next.Becomes().Blue().Root()
	r.NewEdge(last, next).Blue()
})

// crossOff deletes an import of the package that has just been placed.
var crossOff = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	importer, last := r.Node(), r.Node().Blue().Root()
	r.Edge(importer, last).Delete()
})

// waiting finds a package that has not been placed.
var waiting = gp.Rule(func(r *gp.Pattern[gp.Any]) { r.Node() })
