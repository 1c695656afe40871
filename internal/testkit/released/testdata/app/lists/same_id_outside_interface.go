package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("SameIdOutsideInterface", gp.Loop(renew1))

var renew1 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	i, j := r.Int(), r.Int()
	n1 := r.Node(i, j)

	n1Node := r.NewNode(j).Green()
	n1.Delete()
	r.NewEdge(n1Node, n1Node, i)
})
