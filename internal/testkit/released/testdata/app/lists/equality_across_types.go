package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("EqualityAcrossTypes", r3)

var r3 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	i, s, c, a, x := r.Int(), r.String(), r.Char(), r.Atom(), r.List()
	n := r.Node(i, s, c, a, x)
	r.Where(
		gp.NotEqual(i, s),
		gp.Equal(s, c),
		gp.Equal(a, i),
		gp.Equal(x, c),
		gp.NotEqual(x, a),
		gp.NotEqual(gp.Join(i, s), gp.Join(s, i)),
		gp.NotEqual(i, gp.Empty),
		gp.NotEqual(s, gp.Join(s, gp.String(""))),
	)

	n.Becomes(gp.String("yes"))
})
