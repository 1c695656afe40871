// Package isdiscrete tests whether a graph has no edges.
//
//   - Input: unmarked nodes and edges, no root, any labels.
//   - Output: Main fails if there is an edge. Otherwise every node is replaced
//     by a red one with its label.
//   - Cost: linear on every graph.
//   - Paper: "Speeding up Graph Programs", section 3.4.
package isdiscrete

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main fails if the graph has an edge.
var _ = gp.Program("Main",
	gp.Loop(mark, gp.Try(isolated).Else(gp.Break)),
	gp.If(root).Then(gp.Fail),
)

// mark picks a node to test.
var mark = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	node := r.Node()
	node.Becomes().Red().Root()
})

// isolated replaces the root, which matches only if it has no edges.
var isolated = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Red().Root()

	r.NewNode(here.Label()).Red()
	here.Delete()
})

// root matches a root that could not be replaced.
var root = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	r.Node().Red().Root()
})
