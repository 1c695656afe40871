package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("Random333",
	gp.Loop(gp.OneOf(ruleC19, ruleC19)),
	gp.Loop(ruleA19),
	gp.Seq(
		gp.OneOf(ruleC19, ruleC19),
		gp.OneOf[gp.List](),
		gp.If(gp.OneOf(ruleB19, ruleB19)).Then(gp.OneOf(ruleB19, ruleC19, ruleB19)).Else(ruleC19),
	),
)

var ruleA19 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	v1, match, rangeInt, main, v2 := r.List(), r.Int(), r.Int(), r.Int(), r.List()
	continueNode := r.Node(v1, match).Green()
	n1 := r.Node(v1, rangeInt)
	r.Edge(continueNode, n1, main, v2).Dashed()
	r.Where(gp.Greater(match, 0))

	continueNode.Becomes(v1, gp.Sub(match, 1))
})

var ruleB19 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	label, v1 := r.List(), r.Int()
	e0 := r.Node(label, v1)
	r.Where(gp.Greater(v1, 0))

	e0.Becomes(label, gp.Sub(v1, 1))
})

var ruleC19 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	v1, v2, node, c, v3 := r.List(), r.Int(), r.List(), r.Int(), r.List()
	n1 := r.Node(v1, v2).Green()
	n2 := r.Node(node, v2)
	r.Edge(n1, n2, c, v3).Bidirectional().Blue()

	n1.Delete()
})
