package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("EdgePredicateSeesLoops", gp.Loop(addLoop23), cut23)

var addLoop23 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node()
	r.Where(gp.Not(gp.HasEdge(n1, n1)))

	r.NewEdge(n1, n1, gp.String("new"))
})

var cut23 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node(gp.Int(1))
	n2 := r.Node(gp.Int(2))
	e1 := r.Edge(n1, n2, gp.Empty)
	r.Where(gp.HasEdge(n1, n2), gp.Not(gp.HasEdge(n2, n1)))

	e1.Delete()
})
