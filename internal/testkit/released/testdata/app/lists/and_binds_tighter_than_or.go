package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("AndBindsTighterThanOr", gp.Loop(test22))

var test22 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	a, b, c, d := r.Int(), r.Int(), r.Int(), r.Int()
	n1 := r.Node(a, b, c, d)
	r.Where(gp.Or(gp.Equal(a, 1), gp.And(gp.Equal(b, 1), gp.Equal(c, 1)), gp.Equal(d, 1)))

	n1.Becomes().Red()
})
