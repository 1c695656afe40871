// Package bellmanford finds shortest paths from one node, with weights that may
// be negative.
//
//   - Input: grey nodes, one of them the root; unmarked edges, each labelled
//     with one integer; no loops.
//   - Output: each node has its distance from the root appended, or "f" if
//     there is no path. Main fails if a negative cycle can be reached.
//   - Cost: O(nm) for n nodes and m edges.
//   - Paper: "Speeding up Graph Programs", section 4.4. Here noDeg tests
//     degrees, where the thesis deletes the node and adds it again, so that
//     every node keeps its identity.
//
// A green node counts the n-1 rounds. Each round makes every node the root in
// turn and relaxes the edges out of it. Nodes go from blue to grey as they are
// done, and edges from unmarked through red to blue; then both are put back. An
// edge that can still be relaxed after the last round shows a negative cycle.
package bellmanford

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main appends to each node its distance from the root.
var _ = gp.Program("Main",
	gp.Try(setCounter).Then(
		gp.Loop(count),
		gp.Loop(decrement, gp.Loop(relax), gp.Loop(clean)),
		final,
	),
)

// relax relaxes the edges out of one more node.
var relax = gp.Proc(
	root1,
	gp.Try(noDeg).Else(gp.Loop(unmarkedEdge, gp.Try(gp.OneOf(unvisited, reduce)), finish), unroot1),
)

// clean makes one more node, and the edges out of it, ready for the next round.
var clean = gp.Proc(root2, gp.Loop(unmarkEdge), unroot2)

// final looks for a negative cycle, and tidies up.
var final = gp.Proc(
	gp.Loop(root1, gp.Loop(unmarkedEdge, gp.If(reduce).Then(setFlag), finish), unroot1),
	gp.If(flag).Then(gp.Fail),
	gp.Loop(noDegInv),
	deleteCounter,
)

// setCounter puts the source at distance 0, and ties the counter to it.
var setCounter = gp.Rule(func(r *gp.Pattern[gp.List]) {
	label := r.List()
	source := r.Node(label).Grey().Root()

	counter := r.NewNode(gp.Int(0)).Green()
	source.Becomes(label, gp.Int(0)).Blue().Unrooted()
	r.NewEdge(counter, source).Dashed()
})

// count puts a node out of reach, and allows a round for it.
var count = gp.Rule(func(r *gp.Pattern[gp.List]) {
	label, rounds := r.List(), r.Int()
	node := r.Node(label).Grey()
	counter := r.Node(rounds).Green()

	node.Becomes(label, gp.String("f")).Blue()
	counter.Becomes(gp.Add(rounds, 1))
})

// decrement uses up a round.
var decrement = gp.Rule(func(r *gp.Pattern[gp.List]) {
	rounds := r.Int()
	counter := r.Node(rounds).Green()
	r.Where(gp.Greater(rounds, 0))

	counter.Becomes(gp.Sub(rounds, 1))
})

// root1 picks a node that this round has not done.
var root1 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	node := r.Node().Blue()
	node.Becomes().Root()
})

// noDeg sets an isolated node aside, so that later rounds do not pay for it.
var noDeg = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()
	r.Where(gp.Equal(here.InDegree(), 0), gp.Equal(here.OutDegree(), 0))

	here.Becomes().Unmarked().Unrooted()
})

// unmarkedEdge picks an edge out of the root.
var unmarkedEdge = gp.Rule(func(r *gp.Pattern[gp.List]) {
	from := r.Node().Blue().Root()
	to := r.Node().AnyMark()
	edge := r.Edge(from, to)

	edge.Becomes().Red()
})

// unvisited gives a node its first distance.
var unvisited = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, y, here, weight := r.List(), r.List(), r.Int(), r.Int()
	from := r.Node(x, here).Blue().Root()
	to := r.Node(y, gp.String("f")).AnyMark()
	r.Edge(from, to, weight).Red()

	to.Becomes(y, gp.Add(here, weight))
})

// reduce shortens a node's distance.
var reduce = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, y, here, there, weight := r.List(), r.List(), r.Int(), r.Int(), r.Int()
	from := r.Node(x, here).Blue().Root()
	to := r.Node(y, there).AnyMark()
	r.Edge(from, to, weight).Red()
	r.Where(gp.Less(gp.Add(here, weight), there))

	to.Becomes(y, gp.Add(here, weight))
})

// finish puts the red edge down.
var finish = gp.Rule(func(r *gp.Pattern[gp.List]) {
	from := r.Node().Blue().Root()
	to := r.Node().AnyMark()
	edge := r.Edge(from, to).Red()

	edge.Becomes().Blue()
})

// unroot1 is done with the root for this round.
var unroot1 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Blue().Root()
	here.Becomes().Grey().Unrooted()
})

// root2 picks a node to clean.
var root2 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	node := r.Node().Grey()
	node.Becomes().Root()
})

// unmarkEdge cleans an edge out of the root.
var unmarkEdge = gp.Rule(func(r *gp.Pattern[gp.List]) {
	from := r.Node().Grey().Root()
	to := r.Node().AnyMark()
	edge := r.Edge(from, to).Blue()

	edge.Becomes().Unmarked()
})

// unroot2 hands the root on to the next round.
var unroot2 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Grey().Root()
	here.Becomes().Blue().Unrooted()
})

// setFlag records a negative cycle.
var setFlag = gp.Rule(func(r *gp.Pattern[gp.List]) {
	rounds := r.Int()
	counter := r.Node(rounds).Green()

	counter.Becomes(gp.Int(-1))
})

// flag matches once one is recorded.
var flag = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.Node(gp.Int(-1)).Green()
})

// noDegInv brings back an isolated node.
var noDegInv = gp.Rule(func(r *gp.Pattern[gp.List]) {
	node := r.Node()
	node.Becomes().Grey()
})

// deleteCounter makes the source the root again.
var deleteCounter = gp.Rule(func(r *gp.Pattern[gp.List]) {
	rounds := r.Int()
	source := r.Node().Grey()
	counter := r.Node(rounds).Green()
	r.Edge(counter, source, gp.Empty).Dashed()

	source.Becomes().Root()
	counter.Delete()
})
