package heap

import "github.com/gp2go/gp2go/gp"

// Pop takes an item with the least key out of the heap, and makes it a root.
// It fails if the heap is empty.
//
// It first repairs the branch that the last Pop took from, and then follows
// the least key down to its ticket. If that is the same key as last time, the
// repair ends at the nearest node that still has it, and the way down starts there.
var Pop = gp.Proc(
	countDown,
	gp.Try(resume).Then(repair).Else(gp.Try(revisitLeaf), repair, gp.Loop(enterParent)),
	gp.Loop(followLeast),
	gp.Try(reopenLeaf),
	gp.Try(callWinner),
)

// repair works out the keys from the cursor's leaf up, and leaves the cursor at
// the first node whose key was right, or else at the top.
var repair = gp.Proc(
	gp.Try(anyTicket).Then(gp.Loop(betterTicket)),
	gp.Loop(gp.Try(gp.OneOf(betterChild, anyChild)).Else(raise)),
)

// countDown roots the handle of a heap that has an item to give.
var countDown = gp.Rule(func(r *gp.Pattern[gp.List]) {
	size := r.Int()
	handle := r.Node(size).Green()
	r.Where(gp.Greater(size, 0))

	handle.Becomes(gp.Sub(size, 1)).Root()
})

// resume is revisitLeaf, if no lesser key has come since the last Pop.
var resume = gp.Rule(func(r *gp.Pattern[gp.List]) {
	least := r.Int()
	handle, top, leaf := r.Node().Green().Root(), r.Node(least), r.Node(least)
	r.Edge(top, handle).Red()

	revisit(r, handle, leaf)
})

// revisitLeaf puts the cursor on the leaf of the last Pop, and takes its key.
var revisitLeaf = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle, leaf := r.Node().Green().Root(), r.Node()

	revisit(r, handle, leaf)
})

func revisit(r *gp.Pattern[gp.List], handle, leaf *gp.NodePattern[gp.List]) {
	bookmark := r.Edge(handle, leaf).Dashed()

	bookmark.Delete()
	handle.Becomes().Unrooted()
	leaf.Becomes(gp.Empty).Root()
}

// anyTicket gives the leaf the key of one of its items.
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

// anyChild gives a node the key of one of its children.
var anyChild = gp.Rule(func(r *gp.Pattern[gp.List]) {
	key := r.Int()
	cursor, child := r.Node(gp.Empty).Root(), r.Node()
	r.Edge(child, cursor, key).Red()

	cursor.Becomes(key)
})

// betterChild gives a node a lesser key.
var betterChild = gp.Rule(func(r *gp.Pattern[gp.List]) {
	key, least := r.Int(), r.Int()
	cursor, child := r.Node(least).Root(), r.Node()
	r.Edge(child, cursor, key).Red()
	r.Where(gp.Less(key, least))

	cursor.Becomes(key)
})

// raise takes a key that has changed up to the parent, where another child may beat it.
var raise = gp.Rule(func(r *gp.Pattern[gp.List]) {
	key, stale := r.List(), r.List()
	cursor, parent := r.Node(key).Root(), r.Node()
	edge := r.Edge(cursor, parent, stale).Red()
	r.Where(gp.NotEqual(key, stale))

	climb(cursor, edge, parent)
})

// enterParent moves the cursor up.
var enterParent = gp.Rule(func(r *gp.Pattern[gp.List]) {
	cursor, parent := r.Node().Root(), r.Node()
	r.Edge(cursor, parent).Red()

	cursor.Becomes().Unrooted()
	parent.Becomes().Root()
})

// followLeast moves the cursor to a child that has the same key.
var followLeast = gp.Rule(func(r *gp.Pattern[gp.List]) {
	least := r.Int()
	cursor, winner := r.Node(least).Root(), r.Node()
	r.Edge(winner, cursor, least).Red()

	cursor.Becomes().Unrooted()
	winner.Becomes().Root()
})

// reopenLeaf lists a leaf that was full as having room.
var reopenLeaf = gp.Rule(func(r *gp.Pattern[gp.List]) {
	leaf, handle := r.Node().Root(), r.Node().Green()
	listing := r.Edge(handle, leaf).Red()

	listing.Becomes().Green()
})

// callWinner moves the root to an item with the leaf's key, takes its ticket,
// and notes the leaf for the next Pop to repair.
var callWinner = gp.Rule(func(r *gp.Pattern[gp.List]) {
	least := r.Int()
	leaf, handle, item := r.Node(least).Root(), r.Node().Green(), r.Node().Red()
	ticket := r.Edge(leaf, item, least).Green()

	ticket.Delete()
	r.NewEdge(handle, leaf).Dashed()
	leaf.Becomes().Unrooted()
	item.Becomes().Root()
})
