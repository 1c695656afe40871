package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("AnyNodeKeepsMark", gp.Loop(tag10))

var tag10 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	i := r.Int()
	n1 := r.Node(i).AnyMark()

	n1.Becomes(i, gp.String("seen"))
})
