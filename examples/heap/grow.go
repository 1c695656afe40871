package heap

import "github.com/gp2go/gp2go/gp"

// grow gives the tree more leaves, all of one parent: what is made together
// lies together in memory. It moves the bud, the handle's blue edge, up to a
// node with room for a child, and then down a new branch. The bud holds the
// height of its node, and counts towards that node's indegree.
var grow = gp.Proc(
	gp.Loop(raiseBud),
	gp.Try(addTop),
	gp.Loop(addBranch),
	gp.Loop(addLeaf),
)

// raiseBud moves the bud up from a node that can take no child.
var raiseBud = gp.Rule(func(r *gp.Pattern[gp.List]) {
	height := r.Int()
	handle, node, parent := r.Node().Green().Root(), r.Node(), r.Node()
	bud := r.Edge(handle, node, height).Blue()
	r.Edge(node, parent).Red()
	r.Where(gp.Greater(node.InDegree(), ways))

	bud.Delete()
	r.NewEdge(handle, parent, gp.Add(height, 1)).Blue()
})

// addTop is raiseBud for the top of the tree, which gets a parent.
var addTop = gp.Rule(func(r *gp.Pattern[gp.List]) {
	height := r.Int()
	handle, old := r.Node().Green().Root(), r.Node()
	bud, crown := r.Edge(handle, old, height).Blue(), r.Edge(old, handle).Red()
	r.Where(gp.Or(gp.Greater(old.InDegree(), ways), gp.Equal(height, 0)))

	bud.Delete()
	crown.Delete()
	top := r.NewNode(old.Label())
	r.NewEdge(top, handle).Red()
	r.NewEdge(old, top, old.Label()).Red()
	r.NewEdge(handle, top, gp.Add(height, 1)).Blue()
})

// addBranch moves the bud down to a new node that is not a leaf.
var addBranch = gp.Rule(func(r *gp.Pattern[gp.List]) {
	height := r.Int()
	handle, parent := r.Node().Green().Root(), r.Node()
	bud := r.Edge(handle, parent, height).Blue()
	r.Where(gp.Greater(height, 1))

	bud.Delete()
	child := r.NewNode()
	r.NewEdge(child, parent).Red()
	r.NewEdge(handle, child, gp.Sub(height, 1)).Blue()
})

// addLeaf gives the bud's node another leaf, if it has room.
var addLeaf = gp.Rule(func(r *gp.Pattern[gp.List]) {
	handle, parent := r.Node().Green().Root(), r.Node()
	r.Edge(handle, parent).Blue()
	r.Where(gp.LessEqual(parent.InDegree(), ways))

	leaf := r.NewNode()
	r.NewEdge(leaf, parent).Red()
	r.NewEdge(handle, leaf).Green()
})
