// Package scc finds the strongly connected components of a graph, in O(n + m)
// steps at any degree.
//
// The input has grey nodes, unmarked edges, any labels and no root. Main
// appends to each node the number of its component, and leaves the marks as
// they were. The numbers run from 1, and no edge leads to a lower one.
//
// This is Kosaraju's algorithm. A first depth-first search stacks the nodes as
// it leaves them, and turns the graph blue. A second takes nodes off the stack
// and searches against the edges. Whatever blue nodes it reaches from one are a
// component, and get their marks back. In both searches, the edge being looked
// at is red and the path is dashed.
//
// The stack is a chain of green edges. It runs from a green node, which also
// counts the components, through the stacked nodes to a red one.
package scc

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

var _ = gp.Program("Main",
	addStack,
	gp.Loop(start, searchForwards, gp.Try(finish)),
	gp.Loop(gp.Try(popNumbered).Else(popNew, searchBackwards, gp.Try(finish))),
	removeStack,
).Observable()

// addStack adds an empty stack.
var addStack = gp.Rule(func(r *gp.Pattern[gp.List]) {
	stack, bottom := r.NewNode(gp.Int(1)).Green(), r.NewNode().Red()
	r.NewEdge(stack, bottom).Green()
})

// start begins a search at a node that none has reached.
var start = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey()

	here.Becomes().Blue().Root()
})

// finish ends a search.
var finish = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().AnyMark().Root()

	here.Becomes().Unrooted()
})

// popNumbered drops a node whose component is known.
var popNumbered = gp.Rule(func(r *gp.Pattern[gp.List]) {
	stack, top := r.Node().Green(), r.Node().Grey()
	pop(r, stack, top)
})

// popNew begins a component at the node on top of the stack.
var popNew = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, i := r.List(), r.Int()
	stack, top := r.Node(i).Green(), r.Node(x).Blue()
	pop(r, stack, top)

	stack.Becomes(gp.Add(i, 1))
	top.Becomes(x, i).Grey().Root()
})

// pop describes taking top off the stack.
func pop(r *gp.Pattern[gp.List], stack, top *gp.NodePattern[gp.List]) {
	below := r.Node().AnyMark()
	first, second := r.Edge(stack, top).Green(), r.Edge(top, below).Green()

	first.Delete()
	second.Delete()
	r.NewEdge(stack, below).Green()
}

var removeStack = gp.Rule(func(r *gp.Pattern[gp.List]) {
	stack, bottom := r.Node().Green(), r.Node().Red()
	r.Edge(stack, bottom).Green()

	stack.Delete()
	bottom.Delete()
})
