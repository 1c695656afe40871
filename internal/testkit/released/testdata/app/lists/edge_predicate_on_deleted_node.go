package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("EdgePredicateOnDeletedNode", gp.Loop(drop4))

var drop4 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	i := r.Int()
	n1 := r.Node(gp.Empty).Root()
	n2 := r.Node(i)
	r.Edge(n1, n2, gp.Empty).Bidirectional()
	r.Where(gp.HasEdge(n2, n1))

	n2.Delete()
})
