package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("Random327",
	gp.Loop(procA6),
	gp.Loop(gp.OneOf(ruleA6, ruleB6), gp.OneOf(ruleB6, ruleA6)),
)

var procA6 = gp.Proc(
	gp.OneOf(ruleA6, ruleB6),
	gp.Seq(ruleA6, gp.Try(ruleB6).Then(gp.Try(ruleA6).Else(gp.Break)).Else(ruleA6)),
)

var ruleA6 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	v3 := r.List()
	n1 := r.Node().Blue().Root()
	n2 := r.Node().Grey()
	r.Edge(n2, n1, v3).Red()
	r.Where(
		gp.NotEqual(n2.OutDegree(), 1),
		gp.Or(gp.NotEqual(gp.Int(4611686018427387903), gp.Add(1, 2)), gp.Equal(n2.OutDegree(), 1)),
	)

	n1.Becomes().Unrooted()
	n2.Becomes().Red()
	r.NewEdge(n2, n1, v3).Red()
})

var ruleB6 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	v1 := r.List()
	n1 := r.Node(v1).Blue()

	n1.Becomes(gp.Length(v1)).Red()
})
