package heap

import "github.com/gp2go/gp2go/gp"

// grow gives the tree more leaves. It moves the bud, the handle's blue edge,
// until that finds a node with room for some. A node on its way gets all its
// children at once, as what is made together lies together in memory. The bud
// holds the height of its node, and counts towards that node's indegree.
var grow = gp.Proc(gp.Loop(
	gp.Try(addLeaf).Then(gp.Loop(addLeaf), gp.Break),
	gp.Loop(addBranch),
	gp.Try(lowerBud).Else(gp.Try(gp.OneOf(raiseBud, addTop))),
))

// addLeaf gives the bud's node a leaf, if it is just above the leaves and has room.
var addLeaf = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle, parent := r.Node().Green().Root(), r.Node()
	r.Edge(handle, parent, gp.Int(1)).Blue()
	r.Where(gp.LessEqual(parent.InDegree(), ways))

	leaf := r.NewNode()
	r.NewEdge(leaf, parent).Red()
	r.NewEdge(handle, leaf).Green()
})

// addBranch is addLeaf higher up.
var addBranch = gp.Rule(func(r *gp.Pattern[gp.List]) {
	height := r.Int()
	handle, parent := r.Node().Green().Root(), r.Node()
	r.Edge(handle, parent, height).Blue()
	r.Where(gp.And(gp.LessEqual(parent.InDegree(), ways), gp.Greater(height, 1)))

	r.NewEdge(r.NewNode(), parent).Red()
})

// lowerBud moves the bud down to a branch that has nothing below it.
var lowerBud = gp.Rule(func(r *gp.Pattern[gp.List]) {
	height := r.Int()
	handle, node, child := r.Node().Green().Root(), r.Node(), r.Node()
	bud := r.Edge(handle, node, height).Blue()
	r.Edge(child, node).Red()
	r.Where(gp.And(gp.Greater(height, 1), gp.Equal(child.InDegree(), 0)))

	bud.Delete()
	r.NewEdge(handle, child, gp.Sub(height, 1)).Blue()
})

// raiseBud moves the bud up.
var raiseBud = gp.Rule(func(r *gp.Pattern[gp.List]) {
	height := r.Int()
	handle, node, parent := r.Node().Green().Root(), r.Node(), r.Node()
	bud := r.Edge(handle, node, height).Blue()
	r.Edge(node, parent).Red()

	bud.Delete()
	r.NewEdge(handle, parent, gp.Add(height, 1)).Blue()
})

// addTop is raiseBud for the top of the tree, which gets a parent.
var addTop = gp.Rule(func(r *gp.Pattern[gp.List]) {
	height := r.Int()
	handle, old := r.Node().Green().Root(), r.Node()
	bud, crown := r.Edge(handle, old, height).Blue(), r.Edge(old, handle).Red()

	bud.Delete()
	crown.Delete()
	top := r.NewNode(old.Label())
	r.NewEdge(top, handle).Red()
	r.NewEdge(old, top, old.Label()).Red()
	r.NewEdge(handle, top, gp.Add(height, 1)).Blue()
})
