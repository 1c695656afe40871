// Package transitiveclosure adds an edge for every path.
//
//   - Input: unmarked nodes and edges, no root, any labels.
//   - Output: wherever a path joins two distinct nodes, so does an edge. New
//     edges have the zero label.
//   - Cost: one rule application for each edge added, of which there are fewer
//     than n² for n nodes.
//   - Paper: "Fast Rule-Based Graph Programs", section 2.3.
package transitiveclosure

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main makes the graph transitive.
var _ = gp.Program("Main", gp.Loop(link))

// link adds a short cut past one node.
var link = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	from := r.Node()
	via := r.Node()
	to := r.Node()
	r.Edge(from, via)
	r.Edge(via, to)
	r.Where(gp.Not(gp.HasEdge(from, to)))

	r.NewEdge(from, to)
})
