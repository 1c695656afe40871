package heap

import "github.com/gp2go/gp2go/gp"

// Push puts the one red root into the heap, and unroots it. To lower the key
// of an item that is in the heap, relabel it, root it and push it again. A key
// may not be raised.
var Push = gp.Proc(
	gp.Try(renewTicket).Else(
		gp.Try(rootHandle),
		gp.Try(takeSeat).Else(grow, gp.Try(takeSeat)),
		gp.Try(closeLeaf),
	),
	gp.Try(gp.OneOf(beatLeaf, fillLeaf)).
		Then(gp.Loop(carryUp), gp.Try(tellParent), gp.Try(dropCursor)).
		Else(gp.Try(dropItem)),
)

// carryUp gives the cursor's key to its parent, if it is the least there.
var carryUp = gp.OneOf(beatParent, fillParent)

// renewTicket copies an item's new key to the ticket that it has.
var renewTicket = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, key := r.List(), r.Int()
	item, leaf := r.Node(x, key).Red().Root(), r.Node()
	ticket := r.Edge(leaf, item).Green()

	ticket.Becomes(key)
})

// takeSeat gives an item a ticket for a leaf that has room.
var takeSeat = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, key, size := r.List(), r.Int(), r.Int()
	item, handle, leaf := r.Node(x, key).Red().Root(), r.Node(size).Green().Root(), r.Node()
	r.Edge(handle, leaf).Green()

	handle.Becomes(gp.Add(size, 1)).Unrooted()
	r.NewEdge(leaf, item, key).Green()
})

// closeLeaf lists the item's leaf as full, if it is.
var closeLeaf = gp.Rule(func(r *gp.Pattern[gp.List]) {
	item, leaf, handle := r.Node().Red().Root(), r.Node(), r.Node().Green()
	r.Edge(leaf, item).Green()
	listing := r.Edge(handle, leaf).Green()
	r.Where(gp.Greater(leaf.OutDegree(), seats)) // one edge leads to its parent

	listing.Becomes().Red()
})

// fillLeaf carries an item's key up to a leaf that has none.
var fillLeaf = gp.Rule(func(r *gp.Pattern[gp.List]) {
	key := r.Int()
	item, leaf := r.Node().Red().Root(), r.Node(gp.Empty)
	r.Edge(leaf, item, key).Green()

	item.Becomes().Unrooted()
	leaf.Becomes(key).Root()
})

// beatLeaf carries an item's key up to a leaf that has a greater one.
var beatLeaf = gp.Rule(func(r *gp.Pattern[gp.List]) {
	key, least := r.Int(), r.Int()
	item, leaf := r.Node().Red().Root(), r.Node(least)
	r.Edge(leaf, item, key).Green()
	r.Where(gp.Less(key, least))

	item.Becomes().Unrooted()
	leaf.Becomes(key).Root()
})

// fillParent carries the key up to a node that has none.
var fillParent = gp.Rule(func(r *gp.Pattern[gp.List]) {
	key := r.Int()
	cursor, parent := r.Node(key).Root(), r.Node(gp.Empty)
	edge := r.Edge(cursor, parent).Red()

	climb(cursor, edge, parent)
})

// beatParent carries the key up to a node that has a greater one.
var beatParent = gp.Rule(func(r *gp.Pattern[gp.List]) {
	key, least := r.Int(), r.Int()
	cursor, parent := r.Node(key).Root(), r.Node(least)
	edge := r.Edge(cursor, parent).Red()
	r.Where(gp.Less(key, least))

	climb(cursor, edge, parent)
})

// climb describes moving the cursor up an edge, and its key with it.
func climb(cursor *gp.NodePattern[gp.List], edge *gp.EdgePattern[gp.List], parent *gp.NodePattern[gp.List]) {
	cursor.Becomes().Unrooted()
	edge.Becomes(cursor.Label())
	parent.Becomes(cursor.Label()).Root()
}

// tellParent gives the cursor's key to the edge to a parent that it does not beat.
var tellParent = gp.Rule(func(r *gp.Pattern[gp.List]) {
	cursor, parent := r.Node().Root(), r.Node()
	edge := r.Edge(cursor, parent).Red()

	edge.Becomes(cursor.Label())
})

// dropCursor ends a push that has carried its key as far as it goes.
var dropCursor = gp.Rule(func(r *gp.Pattern[gp.List]) {
	cursor := r.Node().Root()

	cursor.Becomes().Unrooted()
})

// dropItem ends a push whose key is not the least in its leaf.
var dropItem = gp.Rule(func(r *gp.Pattern[gp.List]) {
	item := r.Node().Red().Root()

	item.Becomes().Unrooted()
})
