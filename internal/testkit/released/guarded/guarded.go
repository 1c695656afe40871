// Package guarded has rules as the first release let users write them, in which the
// test of one item guards that of another.
package guarded

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Item is a label. Whatever an owner points to has a Weight.
type Item struct {
	Owner  bool
	Weight *int
}

var ownerTests int

func isOwner(it Item) bool {
	ownerTests++
	return it.Owner
}

func isHeavy(it Item) bool { return *it.Weight > 10 }

// The search starts at the blue node, whose test is the guarded one.
var claim = gp.Rule(func(r *gp.Pattern[Item]) {
	owner := r.Node().Where(isOwner)
	owned := r.Node().Blue().Where(isHeavy)
	r.Edge(owner, owned)

	owned.Becomes().Red()
})

var _ = gp.Program("Claim", gp.Loop(claim))
