// Package colouring colours a graph so that neighbours differ.
//
//   - Input: unmarked nodes and edges, no root, any labels.
//   - Output: each node has a colour appended, counting from 1, and every edge
//     but a loop joins two colours. There may be more colours than needed.
//   - Cost: up to quadratically many rule applications, depending on the order
//     of matches.
//   - Paper: "Speeding up Graph Programs", section 2.5.3.
package colouring

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Main appends a colour to each node.
var _ = gp.Program("Main", gp.Loop(mark), gp.Loop(first), gp.Loop(inc))

// mark notes a node that needs a colour.
var mark = gp.Rule(func(r *gp.Pattern[gp.List]) {
	node := r.Node()
	node.Becomes().Red()
})

// first gives it the colour 1.
var first = gp.Rule(func(r *gp.Pattern[gp.List]) {
	label := r.List()
	node := r.Node(label).Red()

	node.Becomes(label, gp.Int(1)).Unmarked()
})

// inc settles a clash by raising one of the two colours.
var inc = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, y, colour := r.List(), r.List(), r.Int()
	one := r.Node(x, colour)
	other := r.Node(y, colour)
	r.Edge(one, other).Bidirectional()

	other.Becomes(y, gp.Add(colour, 1))
})
