package heap

import "github.com/gp2go/gp2go/gp"

// Pop takes an item with the least key out of the heap, and makes it a root.
// It fails if the heap is empty.
//
// It follows the least key down to its seat, empties that, and plays each
// match on the way back up again.
var Pop = gp.Proc(
	findLeast,
	gp.Loop(followLeast),
	gp.Try(emptySeat),
	gp.Loop(gp.OneOf(win, lose, winUnopposed, concede)),
	gp.Try(handOver),
)

// findLeast puts the cursor on the top of a tree that holds an item.
var findLeast = gp.Rule(func(r *gp.Pattern[gp.List]) {
	least := r.Int()
	handle, top := r.Node().Green(), r.Node(least)
	r.Edge(top, handle).Red()

	top.Becomes().Root()
})

// followLeast moves the cursor to a child that has the same key.
var followLeast = gp.Rule(func(r *gp.Pattern[gp.List]) {
	least := r.Int()
	cursor, child := r.Node(least).Root(), r.Node(least)
	r.Edge(child, cursor).Red()

	cursor.Becomes().Unrooted()
	child.Becomes().Root()
})

// emptySeat takes the key from the seat. A red edge tells handOver which it was.
var emptySeat = gp.Rule(func(r *gp.Pattern[gp.List]) {
	seat, handle := r.Node().Root(), r.Node().Green()
	taken := r.Edge(handle, seat).Blue()

	seat.Becomes(gp.Empty)
	taken.Becomes().Red()
})

// replay describes a match between the cursor and its sibling: their parent
// gets the winner's label, and the cursor.
func replay(r *gp.Pattern[gp.List], ours, theirs, winner gp.Item[gp.List]) {
	cursor, parent, sibling := r.Node(ours).Root(), r.Node(), r.Node(theirs)
	r.Edge(cursor, parent).Red()
	r.Edge(sibling, parent).Red()

	cursor.Becomes().Unrooted()
	parent.Becomes(winner).Root()
}

// win carries the cursor's key up, as the sibling's is no less.
var win = gp.Rule(func(r *gp.Pattern[gp.List]) {
	ours, theirs := r.Int(), r.Int()
	replay(r, ours, theirs, ours)
	r.Where(gp.LessEqual(ours, theirs))
})

// lose carries the sibling's key up, as it is less.
var lose = gp.Rule(func(r *gp.Pattern[gp.List]) {
	ours, theirs := r.Int(), r.Int()
	replay(r, ours, theirs, theirs)
	r.Where(gp.Greater(ours, theirs))
})

// winUnopposed carries the cursor's key up, as the sibling has none.
var winUnopposed = gp.Rule(func(r *gp.Pattern[gp.List]) {
	ours := r.Int()
	replay(r, ours, gp.Empty, ours)
})

// concede carries up whatever the sibling has, as the cursor has no key.
var concede = gp.Rule(func(r *gp.Pattern[gp.List]) {
	theirs := r.List()
	replay(r, gp.Empty, theirs, theirs)
})

// handOver frees the emptied seat, and moves the root to its item.
var handOver = gp.Rule(func(r *gp.Pattern[gp.List]) {
	top, handle, seat, item := r.Node().Root(), r.Node().Green(), r.Node(), r.Node().Red()
	r.Edge(top, handle).Red()
	emptied, ticket := r.Edge(handle, seat).Red(), r.Edge(seat, item).Green()

	top.Becomes().Unrooted()
	emptied.Becomes().Dashed()
	ticket.Delete()
	item.Becomes().Root()
})
