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
// at once.
//
// # Structure
//
// The heap is a tournament: a wide tree with all its leaves at one depth, each
// of which seats some items. Each node is labelled with the least key below it,
// or is empty. Items stay in their seats, so keeping the order only changes labels.
//
//	      handle         green, and counts the items; has an edge to each
//	        |            leaf, red if that is full and green if not
//	        3
//	    /   |   \        red edges, from child to parent
//	   3    8  empty     leaves
//	 / | \   \           tickets: green edges from leaf to item
//	5  3  4   8
//
// A ticket or a red edge below the top holds the key at its lower end, so a
// node's keys can be compared without a visit to its children.
//
// A blue edge from the handle shows where the tree last grew.
//
// A Pop leaves the key that it took on its branch, and a dashed edge from the
// handle to that leaf. The next Pop repairs the branch. Until then its keys may
// be too low, but one that a Push lowers further is right again.
//
// An operation moves an unmarked root, the cursor, along one branch. Between
// operations the heap has no root, so that it does not slow its user's rules.
package heap

import "github.com/gp2go/gp2go/gp"

// A leaf has seats for items, and any other node has ways to children. To look
// through a few edges that lie together in memory is faster than to climb more
// levels of a larger tree.
const (
	seats = 24
	ways  = 8
)

// Many rules below are called through gp.Try although they always match. That
// tells the compiler that nothing fails half done, so it keeps no undo log.

// Create adds an empty heap to a graph that has none.
var Create = gp.Proc(addHeap)

// Destroy removes the heap. Items that are still in it stay as they are.
var Destroy = gp.Proc(
	gp.Try(rootHandle),
	gp.Loop(forgetLeaf),
	gp.Try(enterTop),
	gp.Loop(gp.Try(gp.OneOf(enterChild, evict)).Else(prune)),
	gp.Try(removeHandle),
)

// addHeap adds a handle, and a tree that is one leaf.
var addHeap = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle, leaf := r.NewNode(gp.Int(0)).Green(), r.NewNode()
	r.NewEdge(leaf, handle).Red()
	r.NewEdge(handle, leaf).Green()
	r.NewEdge(handle, leaf).Dashed()
	r.NewEdge(handle, leaf, gp.Int(0)).Blue()
})

// rootHandle lets the next rules start from the handle, and not search for it.
var rootHandle = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle := r.Node().Green()

	handle.Becomes().Root()
})

// enterTop moves the root from the handle to the top of the tree.
var enterTop = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle, top := r.Node().Green().Root(), r.Node()
	r.Edge(top, handle).Red()

	handle.Becomes().Unrooted()
	top.Becomes().Root()
})

// enterChild moves the cursor down.
var enterChild = gp.Rule(func(r *gp.Pattern[gp.List]) {
	cursor, child := r.Node().Root(), r.Node()
	r.Edge(child, cursor).Red()

	cursor.Becomes().Unrooted()
	child.Becomes().Root()
})

// evict takes a ticket away.
var evict = gp.Rule(func(r *gp.Pattern[gp.List]) {
	leaf, item := r.Node().Root(), r.Node().Red()
	ticket := r.Edge(leaf, item).Green()

	ticket.Delete()
})

// forgetLeaf deletes one of the handle's edges down to the tree.
var forgetLeaf = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle, leaf := r.Node().Green().Root(), r.Node()
	listing := r.Edge(handle, leaf).AnyMark()

	listing.Delete()
})

// prune deletes a node that has nothing below it, and moves the cursor up.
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
