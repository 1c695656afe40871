package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("IsTree", init26, gp.Loop(reduce26), check26)

var reduce26 = gp.Proc(gp.Try(prune26).Else(push26, verify26))

var check26 = gp.Proc(gp.If(gp.OneOf(match26, loop26)).Then(gp.Fail))

var init26 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Grey()
	r.Where(gp.Equal(n1.InDegree(), 0))

	n1.Becomes().Blue().Root()
})

var prune26 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue()
	n2 := r.Node().Blue().Root()
	r.Edge(n1, n2)

	n1.Becomes().Root()
	n2.Delete()
})

var push26 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue().Root()
	n2 := r.Node().Grey()
	r.Edge(n1, n2)

	n1.Becomes().Unrooted()
	n2.Becomes().Blue().Root()
})

var verify26 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue().Root()
	r.Where(gp.Less(n1.InDegree(), 2))
})

var match26 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.Node().AnyMark()
})

var loop26 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue().Root()
	r.Edge(n1, n1)
})
