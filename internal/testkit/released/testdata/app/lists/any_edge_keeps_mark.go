package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("AnyEdgeKeepsMark", gp.Loop(gp.OneOf(arc18, self18)))

var arc18 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	i := r.Int()
	n1 := r.Node(gp.String("s"))
	n2 := r.Node(gp.String("t"))
	e1 := r.Edge(n1, n2, i).AnyMark()

	e1.Becomes(i, i)
})

var self18 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	i := r.Int()
	n1 := r.Node(gp.String("t"))
	e1 := r.Edge(n1, n1, i).AnyMark()

	e1.Becomes(i, gp.Int(0))
})
