package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("ConstantErrorsInARule", gp.Try(r8))

var r8 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n := r.Node(gp.Int(1))

	n.Becomes(gp.Div(1, 0), gp.Mul(gp.Int(9223372036854775807), 2), gp.Div(1, gp.Sub(1, 1)))
})
