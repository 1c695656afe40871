package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("TwoColouringDisconnected",
	gp.Loop(init28, gp.Loop(dfs28), gp.Try(unroot28).Else(setFlag28, gp.Break)),
	check28,
)

var dfs28 = gp.Proc(gp.Loop(forward28), gp.Try(back28).Else(gp.Break))

var forward28 = gp.Proc(
	nextEdge28,
	gp.Try(gp.OneOf(colourRed28, colourBlue28, blueRed28, redBlue28)).Else(unroot28, gp.Break),
)

var check28 = gp.Proc(gp.If(flag28).Then(gp.Fail))

var init28 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Grey()

	n1.Becomes().Blue().Root()
})

var nextEdge28 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().AnyMark().Root()
	n2 := r.Node().AnyMark()
	e1 := r.Edge(n1, n2).Bidirectional()

	e1.Becomes().Red()
})

var colourRed28 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue().Root()
	n2 := r.Node().Grey()
	e1 := r.Edge(n1, n2).Bidirectional().Red()

	n1.Becomes().Unrooted()
	n2.Becomes().Red().Root()
	e1.Becomes().Dashed()
})

var colourBlue28 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Red().Root()
	n2 := r.Node().Grey()
	e1 := r.Edge(n1, n2).Bidirectional().Red()

	n1.Becomes().Unrooted()
	n2.Becomes().Blue().Root()
	e1.Becomes().Dashed()
})

var blueRed28 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue().Root()
	n2 := r.Node().Red()
	e1 := r.Edge(n1, n2).Bidirectional().Red()

	e1.Becomes().Blue()
})

var redBlue28 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Red().Root()
	n2 := r.Node().Blue()
	e1 := r.Edge(n1, n2).Bidirectional().Red()

	e1.Becomes().Blue()
})

var back28 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().AnyMark()
	n2 := r.Node().AnyMark().Root()
	e1 := r.Edge(n1, n2).Bidirectional().Dashed()

	n1.Becomes().Root()
	n2.Becomes().Unrooted()
	e1.Becomes().Blue()
})

var unroot28 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().AnyMark().Root()

	n1.Becomes().Unrooted()
})

var setFlag28 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.NewNode().Green()
})

var flag28 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.Node(gp.Empty).Green()
})
