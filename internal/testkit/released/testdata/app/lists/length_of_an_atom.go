package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("LengthOfAnAtom", gp.Loop(r21))

var r21 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	a := r.Atom()
	n := r.Node(a)

	n.Becomes(gp.Length(a)).Red()
})
