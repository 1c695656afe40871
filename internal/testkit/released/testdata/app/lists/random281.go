package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("Random281", gp.Loop(gp.OneOf(ruleA11, ruleC11)), gp.Try(ruleA11))

var ruleA11 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	v1, v2, v3, v4, v5 := r.List(), r.String(), r.List(), r.Atom(), r.List()
	v6 := r.Atom()
	n1 := r.Node(v1, v2).Blue()
	n2 := r.Node(v3, v2).Blue()
	e1 := r.Edge(n2, n1, v4, v5, v6).Green()
	r.Where(gp.HasLabelledEdge(n1, n1, v6, v3, v6).Green())

	n2.Becomes(v1, gp.Concat(gp.String("é"), gp.String("a")))
	e1.Delete()
	r.NewEdge(n1, n2, v4, v5, v6).Blue()
})

var ruleB11 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	v1, v2, v3, v4, v5 := r.List(), r.String(), r.Char(), r.Char(), r.List()
	v6, v7, v8 := r.Atom(), r.List(), r.Atom()
	n1 := r.Node(v1, gp.Concat(v2, gp.String("é"), v3)).Blue()
	n2 := r.Node(v4, v5).Blue()
	e1 := r.Edge(n1, n2, v6, v7, v8).Green()

	n2.Becomes(v5, gp.Concat(v4, v4, gp.String("𝛑")))
	e1.Delete()
})

var ruleC11 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	v1 := r.List()
	n1 := r.Node(v1, gp.String("")).Blue()

	n1.Delete()
})
