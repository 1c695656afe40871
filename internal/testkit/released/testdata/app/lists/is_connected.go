package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("IsConnected", gp.Try(init2).Then(gp.Loop(dfs2), check2))

var dfs2 = gp.Proc(gp.Loop(forward2), gp.Try(back2).Else(gp.Break))

var forward2 = gp.Proc(nextEdge2, gp.OneOf(move2, ignore2))

var check2 = gp.Proc(gp.If(match2).Then(gp.Fail))

var init2 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Grey()

	n1.Becomes().Blue().Root()
})

var nextEdge2 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue().Root()
	n2 := r.Node().AnyMark()
	e1 := r.Edge(n1, n2).Bidirectional()

	e1.Becomes().Red()
})

var move2 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue().Root()
	n2 := r.Node().Grey()
	e1 := r.Edge(n1, n2).Bidirectional().Red()

	n1.Becomes().Unrooted()
	n2.Becomes().Blue().Root()
	e1.Becomes().Dashed()
})

var ignore2 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue().Root()
	n2 := r.Node().Blue()
	e1 := r.Edge(n1, n2).Bidirectional().Red()

	e1.Becomes().Blue()
})

var back2 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue()
	n2 := r.Node().Blue().Root()
	e1 := r.Edge(n1, n2).Bidirectional().Dashed()

	n1.Becomes().Root()
	n2.Becomes().Unrooted()
	e1.Becomes().Blue()
})

var match2 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.Node().Grey()
})
