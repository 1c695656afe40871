package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("BellmanFord",
	gp.Try(setCounter29).Then(
		gp.Loop(count29),
		gp.Loop(decrement29, gp.Loop(relax29), gp.Loop(clean29)),
		final29,
	),
)

var relax29 = gp.Proc(
	root129,
	gp.Try(noDeg29).Else(
		gp.Loop(unmarkedEdge29, gp.Try(gp.OneOf(unvisited29, reduce29)), finish29),
		unroot129,
	),
)

var clean29 = gp.Proc(root229, gp.Loop(unmarkEdge29), unroot229)

var final29 = gp.Proc(
	gp.Loop(root129, gp.Loop(unmarkedEdge29, gp.If(reduce29).Then(setFlag29), finish29), unroot129),
	gp.If(flag29).Then(gp.Fail),
	gp.Loop(noDegInv29),
	deleteCounter29,
)

var setCounter29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	n1 := r.Node(x).Grey().Root()

	n2 := r.NewNode(gp.Int(0)).Green()
	n1.Becomes(x, gp.Int(0)).Blue().Unrooted()
	r.NewEdge(n2, n1).Dashed()
})

var count29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, i := r.List(), r.Int()
	n1 := r.Node(x).Grey()
	n2 := r.Node(i).Green()

	n1.Becomes(x, gp.String("f")).Blue()
	n2.Becomes(gp.Add(i, 1))
})

var decrement29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	i := r.Int()
	n1 := r.Node(i).Green()
	r.Where(gp.Greater(i, 0))

	n1.Becomes(gp.Sub(i, 1))
})

var root129 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue()

	n1.Becomes().Root()
})

var noDeg29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue().Root()
	r.Where(gp.Equal(n1.InDegree(), 0), gp.Equal(n1.OutDegree(), 0))

	n1.Becomes().Unmarked().Unrooted()
})

var unmarkedEdge29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue().Root()
	n2 := r.Node().AnyMark()
	e1 := r.Edge(n1, n2)

	e1.Becomes().Red()
})

var unvisited29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, y, s, w := r.List(), r.List(), r.Int(), r.Int()
	n1 := r.Node(x, s).Blue().Root()
	n2 := r.Node(y, gp.String("f")).AnyMark()
	r.Edge(n1, n2, w).Red()

	n2.Becomes(y, gp.Add(s, w))
})

var reduce29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, y, s, t, w := r.List(), r.List(), r.Int(), r.Int(), r.Int()
	n1 := r.Node(x, s).Blue().Root()
	n2 := r.Node(y, t).AnyMark()
	r.Edge(n1, n2, w).Red()
	r.Where(gp.Less(gp.Add(s, w), t))

	n2.Becomes(y, gp.Add(s, w))
})

var finish29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue().Root()
	n2 := r.Node().AnyMark()
	e1 := r.Edge(n1, n2).Red()

	e1.Becomes().Blue()
})

var unroot129 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Blue().Root()

	n1.Becomes().Grey().Unrooted()
})

var root229 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Grey()

	n1.Becomes().Root()
})

var unmarkEdge29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Grey().Root()
	n2 := r.Node().AnyMark()
	e1 := r.Edge(n1, n2).Blue()

	e1.Becomes().Unmarked()
})

var unroot229 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Grey().Root()

	n1.Becomes().Blue().Unrooted()
})

var setFlag29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	i := r.Int()
	n1 := r.Node(i).Green()

	n1.Becomes(gp.Int(-1))
})

var flag29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	r.Node(gp.Int(-1)).Green()
})

var noDegInv29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node()

	n1.Becomes().Grey()
})

var deleteCounter29 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	i := r.Int()
	n1 := r.Node().Grey()
	n2 := r.Node(i).Green()
	r.Edge(n2, n1, gp.Empty).Dashed()

	n1.Becomes().Root()
	n2.Delete()
})
