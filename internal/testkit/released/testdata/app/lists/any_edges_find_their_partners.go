package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("AnyEdgesFindTheirPartners", r5)

var r5 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	a := r.Node(gp.Int(1))
	b := r.Node(gp.Int(2))
	e := r.Edge(a, b, gp.Int(1)).AnyMark()
	f := r.Edge(a, b, gp.Int(2)).AnyMark()

	f.Becomes(gp.String("f"))
	e.Becomes(gp.String("e"))
})
