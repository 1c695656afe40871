// Package seriesparallel tests whether a graph is series-parallel: made from
// one edge by splitting edges in two and by doubling them.
//
//   - Input: unmarked nodes and edges, no root, any labels.
//   - Output: Main fails unless the graph is series-parallel, and deletes all
//     of one that is.
//   - Cost: one rule application for each edge.
package seriesparallel

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main fails unless the graph is series-parallel.
var _ = gp.Program("Main", gp.Loop(gp.OneOf(series, parallel)), base, gp.If(node).Then(gp.Fail))

// series turns two edges in a row into one. A node can be deleted only if the
// rule matches all its edges, so via has no others.
var series = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	from, via, to := r.Node(), r.Node(), r.Node()
	r.Edge(from, via)
	r.Edge(via, to)

	via.Delete()
	r.NewEdge(from, to)
})

// parallel turns two edges side by side into one.
var parallel = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	from, to := r.Node(), r.Node()
	r.Edge(from, to)
	twin := r.Edge(from, to)

	twin.Delete()
})

// base deletes the single edge that is left of a series-parallel graph.
var base = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	from, to := r.Node(), r.Node()
	r.Edge(from, to)

	from.Delete()
	to.Delete()
})

// node matches whatever else is left.
var node = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	r.Node()
})
