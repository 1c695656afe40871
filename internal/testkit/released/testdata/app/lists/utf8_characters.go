package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("Utf8Characters", gp.Loop(split7))

var split7 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	c, d, s := r.Char(), r.Char(), r.String()
	n1 := r.Node(gp.Concat(c, s, d))

	n1.Becomes(d, gp.Length(s), gp.Concat(c, gp.String("→")))
})
