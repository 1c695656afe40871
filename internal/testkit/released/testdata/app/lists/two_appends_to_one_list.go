package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("TwoAppendsToOneList", shorten13, fork13, fork13)

var shorten13 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, a := r.List(), r.Atom()
	n := r.Node(x, a)

	n.Becomes(x).Red()
})

var fork13 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	n := r.Node(x).Red()

	r.NewNode(x, gp.Int(8))
	n.Becomes(x, gp.Int(7))
})
