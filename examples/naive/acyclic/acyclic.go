// Package acyclic tests whether a graph is acyclic, in the plainest way.
//
//   - Input: unmarked nodes and edges, no root, any labels.
//   - Output: Main fails if there is a directed cycle. Otherwise it deletes
//     every edge, so give it a clone of a graph that you still need.
//   - Cost: one rule application for each edge.
package acyclic

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main fails if the graph has a directed cycle.
var _ = gp.Program("Main", gp.Loop(peel), gp.If(gp.OneOf(link, loop)).Then(gp.Fail))

// peel deletes an edge from a node that no edge enters, as no cycle runs there.
var peel = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	from, to := r.Node(), r.Node()
	edge := r.Edge(from, to)
	r.Where(gp.Equal(from.InDegree(), 0))

	edge.Delete()
})

// link matches any edge between two nodes.
var link = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	from, to := r.Node(), r.Node()
	r.Edge(from, to)
})

// loop matches any edge from a node to itself.
var loop = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	node := r.Node()
	r.Edge(node, node)
})
