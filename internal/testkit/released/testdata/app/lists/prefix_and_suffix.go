package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("PrefixAndSuffix", gp.Loop(r16))

var r16 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	s := r.String()
	n := r.Node(gp.Concat(gp.String("ab"), s, gp.String("ba")))

	n.Becomes(s).Red()
})
