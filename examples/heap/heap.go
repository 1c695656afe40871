// Package heap is a priority queue built from nodes and edges, as a library of
// rules. It has no program of its own: packages dijkstra, mst and heapsort
// import its procedures, and the rules are compiled into theirs.
//
// # Use
//
// A procedure takes no arguments, so an item is passed as a root. An item is a
// red node whose label ends in an integer, its key. This visits the items in
// order of key:
//
//	heap.Create,
//	gp.Loop(rootAnItem, heap.Push),
//	gp.Loop(heap.Pop, visitAndUnroot),
//	heap.Destroy,
//
// From [Create] to [Destroy], green nodes and edges and unmarked roots are the
// heap's. Its other nodes are unmarked, so a rule that asks for a mark never
// meets one, whatever the labels. It never changes an item's label.
//
// Push and Pop take O(log n) steps, for a heap that has held at most n items
// at once. The bound on Push is amortised.
//
// # Structure
//
// The heap is a tournament: a perfect binary tree whose leaves are seats for
// items. Each node is labelled with the least key below it, or is empty. Items
// stay in their seats, so keeping the order only changes labels.
//
//	     handle        green; an edge to each seat, blue if taken,
//	       |           dashed if free
//	       3
//	    /     \        red edges, from child to parent
//	   3       8
//	  / \     / \
//	 5   3   8  empty  seats
//	 |   |   |         green edges, from seat to item
//	x:5 y:3 z:8        items
//
// An operation moves an unmarked root, the cursor, along one branch.
package heap

import "github.com/gp2go/gp2go/gp"

// Many rules below are called through gp.Try although they always match. That
// tells the compiler that nothing fails half done, so it keeps no undo log.

// Create adds an empty heap to a graph that has none.
var Create = gp.Proc(addHeap)

// Destroy removes the heap. Items that are still in it stay as they are.
var Destroy = gp.Proc(
	gp.Loop(evict),
	gp.Loop(forgetSeat),
	gp.Try(enterTop),
	gp.Loop(gp.Try(enterChild).Else(prune)),
	gp.Try(removeHandle),
)

// addHeap adds a handle, and a tree with two free seats. Different nodes of a
// rule match different nodes, so the top must never be a seat.
var addHeap = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle, top := r.NewNode().Green(), r.NewNode()
	r.NewEdge(top, handle).Red()
	for range 2 {
		seat := r.NewNode()
		r.NewEdge(seat, top).Red()
		r.NewEdge(handle, seat).Dashed()
	}
})

// evict frees a seat.
var evict = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle, seat, item := r.Node().Green(), r.Node(), r.Node().Red()
	taken, ticket := r.Edge(handle, seat).Blue(), r.Edge(seat, item).Green()

	taken.Becomes().Dashed()
	ticket.Delete()
})

// forgetSeat leaves a free seat with no edge but the one to its parent.
var forgetSeat = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle, seat := r.Node().Green(), r.Node()
	free := r.Edge(handle, seat).Dashed()

	free.Delete()
})

// enterTop puts the cursor on the top of the tree.
var enterTop = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle, top := r.Node().Green(), r.Node()
	r.Edge(top, handle).Red()

	top.Becomes().Root()
})

// enterChild moves the cursor down.
var enterChild = gp.Rule(func(r *gp.Pattern[gp.List]) {
	cursor, child := r.Node().Root(), r.Node()
	r.Edge(child, cursor).Red()

	cursor.Becomes().Unrooted()
	child.Becomes().Root()
})

// prune deletes a leaf, and moves the cursor up.
var prune = gp.Rule(func(r *gp.Pattern[gp.List]) {
	cursor, parent := r.Node().Root(), r.Node()
	r.Edge(cursor, parent).Red()

	cursor.Delete()
	parent.Becomes().Root()
})

// removeHandle deletes the last node of the tree, and the handle.
var removeHandle = gp.Rule(func(r *gp.Pattern[gp.List]) {
	top, handle := r.Node().Root(), r.Node().Green()
	r.Edge(top, handle).Red()

	top.Delete()
	handle.Delete()
})
