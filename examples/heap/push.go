package heap

import "github.com/gp2go/gp2go/gp"

// Push puts the one red root into the heap, and unroots it. To lower the key
// of an item that is in the heap, relabel it, root it and push it again. A key
// may not be raised.
var Push = gp.Proc(
	gp.Try(keepSeat).Else(gp.Try(takeSeat).Else(double, gp.Try(takeSeat))),
	gp.Loop(gp.OneOf(fillParent, beatParent)),
	gp.Try(dropCursor),
)

// double adds a level to a tree whose seats are all taken.
var double = gp.Proc(gp.Loop(splitSeat), gp.Loop(confirmSeat))

// keepSeat copies an item's new key to the seat that it has.
var keepSeat = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, key := r.List(), r.Int()
	item, seat := r.Node(x, key).Red().Root(), r.Node()
	r.Edge(seat, item).Green()

	item.Becomes().Unrooted()
	seat.Becomes(key).Root()
})

// takeSeat gives an item a free seat.
var takeSeat = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, key := r.List(), r.Int()
	item, handle, seat := r.Node(x, key).Red().Root(), r.Node().Green(), r.Node()
	free := r.Edge(handle, seat).Dashed()

	item.Becomes().Unrooted()
	seat.Becomes(key).Root()
	free.Becomes().Blue()
	r.NewEdge(seat, item).Green()
})

// splitSeat puts two seats below a taken one, and moves its item to the first.
// The handle's edge to that one is red for now, so that it is not split in turn.
var splitSeat = gp.Rule(func(r *gp.Pattern[gp.List]) {
	key := r.Int()
	handle, seat, item := r.Node().Green(), r.Node(key), r.Node().Red()
	taken, ticket := r.Edge(handle, seat).Blue(), r.Edge(seat, item).Green()

	taken.Delete()
	ticket.Delete()
	first, second := r.NewNode(key), r.NewNode()
	r.NewEdge(first, seat).Red()
	r.NewEdge(second, seat).Red()
	r.NewEdge(first, item).Green()
	r.NewEdge(handle, first).Red()
	r.NewEdge(handle, second).Dashed()
})

// confirmSeat lists a seat that splitSeat has filled as taken.
var confirmSeat = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle, seat := r.Node().Green(), r.Node()
	taken := r.Edge(handle, seat).Red()

	taken.Becomes().Blue()
})

// fillParent carries the key up to a node that had no item below it.
var fillParent = gp.Rule(func(r *gp.Pattern[gp.List]) {
	key := r.Int()
	cursor, parent := r.Node(key).Root(), r.Node(gp.Empty)
	r.Edge(cursor, parent).Red()

	cursor.Becomes().Unrooted()
	parent.Becomes(key).Root()
})

// beatParent carries the key up to a node that has a greater one.
var beatParent = gp.Rule(func(r *gp.Pattern[gp.List]) {
	key, least := r.Int(), r.Int()
	cursor, parent := r.Node(key).Root(), r.Node(least)
	r.Edge(cursor, parent).Red()
	r.Where(gp.Less(key, least))

	cursor.Becomes().Unrooted()
	parent.Becomes(key).Root()
})

// dropCursor ends an operation.
var dropCursor = gp.Rule(func(r *gp.Pattern[gp.List]) {
	cursor := r.Node().Root()

	cursor.Becomes().Unrooted()
})
