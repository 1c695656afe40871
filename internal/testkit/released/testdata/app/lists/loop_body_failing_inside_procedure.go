package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("LoopBodyFailingInsideProcedure", gp.Loop(step15))

var step15 = gp.Proc(gp.Try(inc15).Then(check15))

var check15 = gp.Proc(gp.If(tooBig15).Then(gp.Fail))

var inc15 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	i := r.Int()
	n1 := r.Node(i).Root()

	n1.Becomes(gp.Add(i, 1))
})

var tooBig15 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	i := r.Int()
	r.Node(i).Root()
	r.Where(gp.Greater(i, 3))
})
