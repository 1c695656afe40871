package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("SubtypeTestsOnTypedVariables", r20)

var r20 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	i, s, t, c, a := r.Int(), r.String(), r.String(), r.Char(), r.Atom()
	n := r.Node(i, s, t, c, a)
	r.Where(
		gp.IsInt(i),
		gp.IsAtom(i),
		gp.Not(gp.IsString(i)),
		gp.Not(gp.IsChar(i)),
		gp.IsChar(s),
		gp.Not(gp.IsChar(t)),
		gp.Not(gp.IsInt(s)),
		gp.IsString(c),
		gp.IsAtom(c),
		gp.IsChar(a),
		gp.IsString(a),
		gp.Not(gp.IsInt(a)),
	)

	n.Becomes(gp.String("yes"))
})
