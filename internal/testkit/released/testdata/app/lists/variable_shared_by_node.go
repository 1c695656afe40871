package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("VariableSharedByNode", gp.Loop(r14))

var r14 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	a := r.Node(x)
	b := r.Node(gp.Int(0))
	e := r.Edge(a, b, x)

	e.Delete()
})
