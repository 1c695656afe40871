// Package istree tests whether a graph is a tree.
//
//   - Input: grey nodes, no root, unmarked edges, any labels.
//   - Output: Main fails unless one node has exactly one directed path to every
//     node. It reduces a tree to that node.
//   - Cost: linear on every graph.
//   - Paper: "Fast Rule-Based Graph Programs", section 3.2.
package istree

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main fails unless the graph is a tree.
var _ = gp.Program("Main", start, gp.Loop(reduce), check)

// reduce deletes the root if it is a leaf, and otherwise moves it down.
var reduce = gp.Proc(gp.Try(prune).Else(push, verify))

// check fails if more is left than the root alone.
var check = gp.Proc(gp.If(gp.OneOf(leftover, loop)).Then(gp.Fail))

// start finds the top of the tree.
var start = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	top := r.Node().Grey()
	r.Where(gp.Equal(top.InDegree(), 0))

	top.Becomes().Blue().Root()
})

// prune deletes a leaf, and moves the root up.
var prune = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	parent := r.Node().Blue()
	leaf := r.Node().Blue().Root()
	r.Edge(parent, leaf)

	parent.Becomes().Root()
	leaf.Delete()
})

// push moves the root down.
var push = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Blue().Root()
	child := r.Node().Grey()
	r.Edge(here, child)

	here.Becomes().Unrooted()
	child.Becomes().Blue().Root()
})

// verify fails at a node with two parents.
var verify = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Blue().Root()
	r.Where(gp.Less(here.InDegree(), 2))
})

var leftover = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	r.Node().AnyMark()
})

var loop = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Blue().Root()
	r.Edge(here, here)
})
