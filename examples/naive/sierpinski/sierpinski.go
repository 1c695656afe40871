// Package sierpinski grows a Sierpinski triangle.
//
//   - Input: one unmarked root, labelled with the number of generations.
//   - Output: the triangle of that generation, beside the root.
//   - Cost: one rule application for each triangle that is split.
//
// The top of each smallest triangle holds the generation that will split it,
// and other nodes hold 0.
package sierpinski

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main builds the triangle of the generation that the root asks for.
var _ = gp.Program("Main", start, gp.Loop(advance, gp.Loop(split)))

// The labels of a triangle's edges.
const (
	downLeft gp.Int = iota
	downRight
	across
)

func addTriangle(r *gp.Pattern[gp.List], top, left, right gp.Endpoint[gp.List]) {
	r.NewEdge(top, left, downLeft)
	r.NewEdge(top, right, downRight)
	r.NewEdge(left, right, across)
}

// start draws the first triangle. From now on the root holds the last
// generation and the current one.
var start = gp.Rule(func(r *gp.Pattern[gp.List]) {
	last := r.Int()
	clock := r.Node(last).Root()

	clock.Becomes(last, gp.Int(0))
	top, left, right := r.NewNode(gp.Int(1)), r.NewNode(gp.Int(0)), r.NewNode(gp.Int(0))
	addTriangle(r, top, left, right)
})

// advance begins the next generation, and fails after the last.
var advance = gp.Rule(func(r *gp.Pattern[gp.List]) {
	last, now := r.Int(), r.Int()
	clock := r.Node(last, now).Root()
	r.Where(gp.Less(now, last))

	clock.Becomes(last, gp.Add(now, 1))
})

// split turns a triangle that is due into three.
var split = gp.Rule(func(r *gp.Pattern[gp.List]) {
	last, now, a, b := r.Int(), r.Int(), r.Int(), r.Int()
	r.Node(last, now).Root()
	top, left, right := r.Node(now), r.Node(a), r.Node(b)
	r.Edge(top, left, downLeft).Delete()
	r.Edge(top, right, downRight).Delete()
	r.Edge(left, right, across).Delete()

	next := gp.Add(now, 1)
	top.Becomes(next)
	west, east, south := r.NewNode(next), r.NewNode(next), r.NewNode(gp.Int(0))
	addTriangle(r, top, west, east)
	addTriangle(r, west, left, south)
	addTriangle(r, east, south, right)
})
