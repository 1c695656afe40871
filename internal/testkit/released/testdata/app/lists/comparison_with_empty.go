package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("ComparisonWithEmpty", gp.Loop(isEmpty24), gp.Loop(notEmpty24))

var isEmpty24 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	n1 := r.Node(x)
	r.Where(gp.Equal(x, gp.Empty))

	n1.Becomes().Red()
})

var notEmpty24 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	n1 := r.Node(x)
	r.Where(gp.NotEqual(gp.Empty, x), gp.NotEqual(x, 0))

	n1.Becomes().Blue()
})
