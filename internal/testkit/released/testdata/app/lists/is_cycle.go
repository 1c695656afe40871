package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("IsCycle", init9, reduce9, check9)

var reduce9 = gp.Proc(gp.Loop(gp.OneOf(red39, red29)), red19)

var check9 = gp.Proc(gp.If(match9).Then(gp.Fail))

var init9 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Grey()

	n1.Becomes().Root()
})

var red39 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	a := r.List()
	n1 := r.Node().Grey()
	n3 := r.Node().Grey().Root()
	n2 := r.Node().Grey()
	r.Edge(n1, n3, a)
	r.Edge(n3, n2)

	n1.Becomes().Root()
	n3.Delete()
	r.NewEdge(n1, n2, a)
})

var red29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	a, x := r.List(), r.List()
	n1 := r.Node(x).Grey().Root()
	n2 := r.Node().Grey()
	r.Edge(n1, n2, a)
	r.Edge(n2, n1)

	n3 := r.NewNode(x).Grey().Root()
	n1.Delete()
	n2.Delete()
	r.NewEdge(n3, n3, a)
})

var red19 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Grey().Root()
	r.Edge(n1, n1)

	n1.Delete()
})

var match9 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.Node().Grey()
})
