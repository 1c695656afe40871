// Package heapsort ranks nodes by key. It is the smallest user of package heap.
//
// The input's nodes are grey, none is a root, and each label ends in an
// integer. Main appends to each node its rank, from 1 for the least, and makes
// it blue. It takes O(n log n) steps, and leaves unmarked edges alone.
package heapsort

import (
	"github.com/gp2go/gp2go/examples/heap"
	"github.com/gp2go/gp2go/gp"
)

//go:generate go tool gp2go generate

var _ = gp.Program("Main",
	heap.Create,
	gp.Loop(offer, heap.Push),
	addCounter,
	gp.Loop(heap.Pop, gp.Try(rank)),
	removeCounter,
	heap.Destroy,
).Observable()

// offer makes a node the item to push.
var offer = gp.Rule(func(r *gp.Pattern[gp.List]) {
	item := r.Node().Grey()

	item.Becomes().Red().Root()
})

// addCounter adds the next rank. It is grey, as no other node is any more.
var addCounter = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.NewNode(gp.Int(1)).Grey()
})

// rank numbers the item that was popped.
var rank = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, i := r.List(), r.Int()
	item, counter := r.Node(x).Red().Root(), r.Node(i).Grey()

	item.Becomes(x, i).Blue().Unrooted()
	counter.Becomes(gp.Add(i, 1))
})

var removeCounter = gp.Rule(func(r *gp.Pattern[gp.List]) {
	counter := r.Node().Grey()

	counter.Delete()
})
