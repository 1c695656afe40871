package shop

import "github.com/gp2go/gp2go/gp"

func sameName(a, b Thing) bool { return a.Name == b.Name }

func namesakes(r *pattern) (a, b *gp.NodePattern[Thing]) {
	a, b = r.Node(Customer), r.Node(Customer)
	r.Where(gp.Test2(sameName, a.Label(), b.Label()))
	return a, b
}

var _ = gp.Query("BadPairs", func(r *pattern) { namesakes(r) })

//gp2go:ignore slow there are ten customers
var _ = gp.Query("Silenced", func(r *pattern) { namesakes(r) })

var _ = gp.Query("BadCheapest", func(r *pattern) {
	product := r.Node(Product)
	r.Without(func() {
		other := r.Node(Product)
		r.Where(gp.Test2(func(a, b Thing) bool { return a.Price < b.Price }, other.Label(), product.Label()))
	})
})

var _ = gp.Program("BadLoops",
	gp.Loop(mergeByTest),
	gp.Loop(gp.FirstOf(release, dropHold)),
	gp.Loop(dropAbove, lower),
	gp.Loop(likeAgain),
	gp.ForEach(pick, cancel, like),
)

var _ = gp.Program("BadForever", gp.Loop(gp.ForEach(resolve)))

var _ = gp.Program("BadOrder", gp.Loop(clear), resolve)

var mergeByTest = gp.RuleOf(func(r *pattern) {
	a, b := namesakes(r)
	b.MergeInto(a)
})

var release = gp.RuleOf(func(r *pattern) {
	order := r.Node(Order)
	r.Without(func() { r.Where(gp.Same(gp.Call(name, r.Node(Hold).Label()), gp.Call(name, order.Label()))) })
	order.DeleteWithEdges()
})

var dropHold = gp.RuleOf(func(r *pattern) { r.Node(Hold).DeleteWithEdges() })

var dropAbove = gp.RuleOf(func(r *pattern) {
	product := r.Node(Product)
	r.Where(gp.Test2(func(t Thing, limit int) bool { return t.Price > limit }, product.Label(), limit))
	product.DeleteWithEdges()
})

var lower = gp.RuleOf(func(r *pattern) { limit.Set(gp.Call(func(n int) int { return n - 1 }, limit)) })

var likeAgain = gp.RuleOf(func(r *pattern) {
	order, product := r.Node(Order), r.Node(Product)
	r.Edge(order, product, Contains)
	r.NewEdge(order, product, gp.Const(Likes))
})

var clear = gp.RuleOf(func(r *pattern) { r.Node().MaybeRoot().DeleteWithEdges() })

var _ = gp.Program("BadDetour", gp.Loop(detour))

var detour = gp.RuleOf(func(r *pattern) {
	product, alias := r.Node(Product), r.NewNode()
	r.MoveIn(product, alias)
	r.NewEdge(alias, product)
})
