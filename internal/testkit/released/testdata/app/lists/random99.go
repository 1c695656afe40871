package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("Random99",
	gp.Loop(ruleA17, gp.If(ruleB17).Then(ruleB17, ruleC17).Else(gp.OneOf(ruleC17, ruleB17))),
	gp.Loop(ruleA17, gp.Loop(ruleB17)),
	gp.Loop(
		ruleD17,
		gp.Loop(
			gp.Try(
				gp.OneOf(ruleA17, ruleB17),
			).Then(
				gp.Try(ruleC17).Then(
					gp.Try(ruleA17).Then(
						gp.Try(ruleB17).Else(gp.OneOf(ruleC17, ruleA17), gp.Break),
					).Else(gp.OneOf(ruleB17, ruleC17)),
				).Else(gp.Fail),
			).Else(gp.OneOf(ruleB17, ruleB17), gp.Break),
		),
		gp.Try(ruleC17).Else(gp.Break),
	),
)

var ruleA17 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().AnyMark().Root()
	e1 := r.Edge(n1, n1).Green()
	r.Where(gp.Less(gp.Sub(5, n1.OutDegree()), gp.Div(2, 3)))

	n1.Becomes().Grey()
	e1.Becomes().Dashed()
})

var ruleB17 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	nilList := r.List()
	runeNode := r.Node().AnyMark().Root()
	makeNode := r.Node(nilList).Blue()
	e1 := r.Edge(runeNode, runeNode).Dashed()
	r.Edge(runeNode, makeNode).Green()

	e1.Becomes(nilList).Unmarked()
})

var ruleC17 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	scan := r.Node().Blue().Root()
	n1 := r.Node().AnyMark()
	n1Node := r.Node().Blue()
	e1 := r.Edge(scan, n1).Green()

	scan.Becomes().Unrooted()
	n1Node.Becomes().Root()
	e1.Delete()
})

var ruleD17 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue()

	n1.Becomes().Grey().Root()
})
