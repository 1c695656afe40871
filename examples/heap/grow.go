package heap

import "github.com/gp2go/gp2go/gp"

// batch is how many leaves a large tree gains at once. What is made together
// lies together in memory.
const batch = 32

// grow adds leaves after the last. As in counting in binary, each pairs off with
// the perfect tree that ends there, which has a level for each time that two
// divides the number of leaves.
var grow = gp.Proc(gp.Loop(
	addLeaf,
	gp.Loop(widenPartner),
	gp.Try(gp.OneOf(pairBelowTop, pairWithTop)),
	gp.If(endOfBatch).Then(gp.Break),
))

// endOfBatch matches once there are enough new leaves.
var endOfBatch = gp.Rule(func(r *gp.Pattern[gp.List]) {
	leaves := r.Int()
	r.Edge(r.Node().Green().Root(), r.Node(), leaves).Blue()
	r.Where(gp.Or(gp.Less(leaves, batch), divides(batch, leaves)))
})

func divides(divisor int, n gp.IntVar) gp.Cond {
	return gp.Equal(gp.Mul(gp.Div(n, divisor), divisor), n)
}

// addLeaf makes the last leaf the new one's partner. The edge to the partner
// holds the number of leaves, divided by those below the partner.
var addLeaf = gp.Rule(func(r *gp.Pattern[gp.List]) {
	leaves := r.Int()
	handle, last := r.Node().Green().Root(), r.Node()
	ending := r.Edge(handle, last, leaves).Blue()

	ending.Delete()
	leaf := r.NewNode()
	r.NewEdge(handle, leaf, gp.Add(leaves, 1)).Blue()
	r.NewEdge(handle, leaf).Red()
	r.NewEdge(leaf, last, leaves).Red()
})

// widenPartner moves the new leaf's edge a level up, while its number is even.
var widenPartner = gp.Rule(func(r *gp.Pattern[gp.List]) {
	trees := r.Int()
	handle, leaf, partner, parent := r.Node().Green().Root(), r.Node(), r.Node(), r.Node()
	r.Edge(handle, leaf).Blue()
	proposal := r.Edge(leaf, partner, trees).Red()
	r.Edge(partner, parent).Red()
	r.Where(divides(2, trees))

	proposal.Delete()
	r.NewEdge(leaf, parent, gp.Div(trees, 2)).Red()
})

// pairBelowTop gives the new leaf and its partner a parent.
var pairBelowTop = gp.Rule(func(r *gp.Pattern[gp.List]) {
	pair(r, r.Node().Green().Root(), r.Node())
})

// pairWithTop is pairBelowTop for a partner that is the whole tree.
var pairWithTop = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle := r.Node().Green().Root()
	pair(r, handle, handle)
})

// pair describes putting a node between the partner and what is above it.
func pair(r *gp.Pattern[gp.List], handle, above *gp.NodePattern[gp.List]) {
	leaf, partner := r.Node(), r.Node()
	r.Edge(handle, leaf).Blue()
	proposal, up := r.Edge(leaf, partner).Red(), r.Edge(partner, above).Red()

	proposal.Delete()
	up.Delete()
	between := r.NewNode(partner.Label())
	r.NewEdge(between, above).Red()
	r.NewEdge(leaf, between).Red()
	r.NewEdge(partner, between).Red()
}
