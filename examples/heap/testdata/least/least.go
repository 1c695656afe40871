// Package least roots a node with the least key, and destroys the heap while
// it holds the others.
package least

import (
	"github.com/gp2go/gp2go/examples/heap"
	"github.com/gp2go/gp2go/gp"
)

var _ = gp.Program("Main", heap.Create, gp.Loop(offer, heap.Push), heap.Pop, heap.Destroy)

var offer = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.Node().Grey().Becomes().Red().Root()
})
