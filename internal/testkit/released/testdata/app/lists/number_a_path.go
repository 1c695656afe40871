package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("NumberAPath", gp.Loop(advance30, number30))

var advance30 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	here := r.Node().Root()
	next := r.Node()
	e := r.Edge(here, next, gp.Empty)

	here.Becomes().Unrooted()
	next.Becomes(gp.Empty).Root()
	e.Becomes().Dashed()
})

var number30 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	here := r.Node(x).Root()

	here.Becomes(x, gp.Int(1))
})
