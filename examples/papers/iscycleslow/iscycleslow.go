// Package iscycleslow tests whether a graph is one directed cycle, without a
// root.
//
//   - Input: grey nodes, no root, unmarked edges, any labels.
//   - Output: Main fails unless the graph is one directed cycle, which it
//     deletes.
//   - Cost: linearly many rule applications; quadratic if each search starts
//     afresh.
//   - Paper: "Fast Rule-Based Graph Programs", section 3.1.
package iscycleslow

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main fails unless the graph is a cycle.
var _ = gp.Program("Main", reduce, check)

// reduce shrinks a cycle to nothing, and fails if it cannot.
var reduce = gp.Proc(gp.Loop(gp.OneOf(red3, red2)), red1)

// check fails if anything is left.
var check = gp.Proc(gp.If(leftover).Then(gp.Fail))

// red3 cuts a node out of a path. It matches only if the node has no other
// edges.
var red3 = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	before := r.Node().Grey()
	middle := r.Node().Grey()
	after := r.Node().Grey()
	in := r.Edge(before, middle)
	r.Edge(middle, after)

	middle.Delete()
	r.NewEdge(before, after, in.Label())
})

// red2 turns a cycle of two into a loop.
var red2 = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	one := r.Node().Grey()
	other := r.Node().Grey()
	there := r.Edge(one, other)
	r.Edge(other, one)

	merged := r.NewNode(one.Label()).Grey()
	one.Delete()
	other.Delete()
	r.NewEdge(merged, merged, there.Label())
})

// red1 deletes a node that has only a loop.
var red1 = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	node := r.Node().Grey()
	r.Edge(node, node)

	node.Delete()
})

var leftover = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	r.Node().Grey()
})
