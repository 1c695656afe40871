// Package isbindag tests whether a graph is a binary DAG.
//
//   - Input: grey nodes, no root, unmarked edges, any labels.
//   - Output: Main fails unless the graph is acyclic and no node has more than
//     two edges out. It deletes all of such a graph.
//   - Cost: linear on every graph.
//   - Paper: "Fast Rule-Based Graph Programs", section 3.3.
//
// The root climbs against the edges, dashing them, to a node that no edge
// enters, and deletes it. There is a rule for each way in which that node's
// edges can lie; those that end in D have the dashed edge among them.
package isbindag

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main fails unless the graph is a binary DAG.
var _ = gp.Program("Main", gp.Loop(start, gp.Loop(reduce), guard), check)

// reduce deletes one node, or raises the flag.
var reduce = gp.Proc(gp.Loop(up), gp.Try(remove).Else(setFlag))

// remove deletes the root, which matches only if no edge enters it.
var remove = gp.Proc(gp.OneOf(del1, del1D, del21, del21D, del22, del22D, del0))

var guard = gp.Proc(gp.If(flag).Then(gp.Break))

var check = gp.Proc(gp.If(flag).Then(gp.Fail))

var start = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	node := r.Node().Grey()
	node.Becomes().Root()
})

// up moves the root against an edge.
var up = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	parent := r.Node().Grey()
	here := r.Node().Grey().Root()
	edge := r.Edge(parent, here)
	r.Where(gp.Less(parent.OutDegree(), 3))

	parent.Becomes().Root()
	here.Becomes().Unrooted()
	edge.Becomes().Dashed()
})

var del1 = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	child := r.Node().Grey()
	here := r.Node().Grey().Root()
	r.Edge(here, child)

	child.Becomes().Root()
	here.Delete()
})

var del21 = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	child := r.Node().Grey()
	here := r.Node().Grey().Root()
	r.Edge(here, child)
	r.Edge(here, child)

	child.Becomes().Root()
	here.Delete()
})

var del22 = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	child := r.Node().Grey()
	other := r.Node().Grey()
	here := r.Node().Grey().Root()
	r.Edge(here, child)
	r.Edge(here, other)

	child.Becomes().Root()
	here.Delete()
})

var del1D = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	child := r.Node().Grey()
	here := r.Node().Grey().Root()
	r.Edge(here, child).Dashed()

	child.Becomes().Root()
	here.Delete()
})

var del21D = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	child := r.Node().Grey()
	here := r.Node().Grey().Root()
	r.Edge(here, child).Dashed()
	r.Edge(here, child)

	child.Becomes().Root()
	here.Delete()
})

var del22D = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	child := r.Node().Grey()
	other := r.Node().Grey()
	here := r.Node().Grey().Root()
	r.Edge(here, child).Dashed()
	r.Edge(here, other)

	child.Becomes().Root()
	here.Delete()
})

var del0 = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Grey().Root()
	here.Delete()
})

// setFlag unmarks a root that can neither move nor be deleted.
var setFlag = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	here := r.Node().Grey().Root()
	here.Becomes().Unmarked()
})

var flag = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	r.Node().Root()
})
