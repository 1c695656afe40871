package heap

import "github.com/gp2go/gp2go/gp"

// Pop takes an item with the least key out of the heap, and makes it a root.
// It fails if the heap is empty.
//
// It follows the least key down to its leaf, and leaves at each node the key of
// the branch that it does not take. On the way back up, each node gets the
// lesser of that and what is left in the branch that it took.
var Pop = gp.Proc(
	countDown,
	gp.Try(enterTop),
	gp.Loop(followLeast),
	gp.Try(callWinner),
	gp.Try(reopenLeaf),
	gp.Try(anyTicket).Then(gp.Loop(betterTicket)),
	gp.Loop(gp.Try(carryUp).Else(enterParent)),
	gp.Try(handOver),
)

// countDown roots the handle of a heap that has an item to give.
var countDown = gp.Rule(func(r *gp.Pattern[gp.List]) {
	size := r.Int()
	handle := r.Node(size).Green()
	r.Where(gp.Greater(size, 0))

	handle.Becomes(gp.Sub(size, 1)).Root()
})

// followLeast moves the cursor to a child that has the same key.
var followLeast = gp.Rule(func(r *gp.Pattern[gp.List]) {
	least := r.Int()
	cursor, winner, loser := r.Node(least).Root(), r.Node(least), r.Node()
	r.Edge(winner, cursor).Red()
	r.Edge(loser, cursor).Red()

	cursor.Becomes(loser.Label()).Unrooted()
	winner.Becomes().Root()
})

// callWinner gives the handle a ticket with the least key, and takes that key
// from the leaf.
var callWinner = gp.Rule(func(r *gp.Pattern[gp.List]) {
	least := r.Int()
	leaf, handle, item := r.Node(least).Root(), r.Node().Green(), r.Node().Red()
	ticket := r.Edge(leaf, item, least).Green()

	leaf.Becomes(gp.Empty)
	ticket.Delete()
	r.NewEdge(handle, item).Green()
})

// reopenLeaf lists a leaf that was full as having room.
var reopenLeaf = gp.Rule(func(r *gp.Pattern[gp.List]) {
	leaf, handle := r.Node().Root(), r.Node().Green()
	listing := r.Edge(handle, leaf).Blue()

	listing.Becomes().Dashed()
})

// anyTicket gives the leaf the key of one of its other items.
var anyTicket = gp.Rule(func(r *gp.Pattern[gp.List]) {
	key := r.Int()
	leaf, item := r.Node().Root(), r.Node().Red()
	r.Edge(leaf, item, key).Green()

	leaf.Becomes(key)
})

// betterTicket gives the leaf a lesser key.
var betterTicket = gp.Rule(func(r *gp.Pattern[gp.List]) {
	key, least := r.Int(), r.Int()
	leaf, item := r.Node(least).Root(), r.Node().Red()
	r.Edge(leaf, item, key).Green()
	r.Where(gp.Less(key, least))

	leaf.Becomes(key)
})

// enterParent moves the cursor up.
var enterParent = gp.Rule(func(r *gp.Pattern[gp.List]) {
	cursor, parent := r.Node().Root(), r.Node()
	r.Edge(cursor, parent).Red()

	cursor.Becomes().Unrooted()
	parent.Becomes().Root()
})

// handOver moves the root to the item whose ticket the handle has.
var handOver = gp.Rule(func(r *gp.Pattern[gp.List]) {
	top, handle, item := r.Node().Root(), r.Node().Green(), r.Node().Red()
	r.Edge(top, handle).Red()
	ticket := r.Edge(handle, item).Green()

	top.Becomes().Unrooted()
	ticket.Delete()
	item.Becomes().Root()
})
