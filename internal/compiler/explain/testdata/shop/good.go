package shop

import "github.com/gp2go/gp2go/gp"

var _ = gp.Query("Unsold", func(r *pattern) {
	product := r.Node(Product).Where(func(t Thing) bool { return t.Price > 0 })
	r.Without(func() { r.Edge(r.Node(Order), product, Contains) })
}).Live()

var _ = gp.Query("Loyal", func(r *pattern) {
	customer, product := r.Node(Customer).At(who), r.Node(Product)
	r.Edge(customer, product, Likes)
	r.Where(gp.Greater(r.Count(func() {
		order := r.Node(Order)
		r.Edge(customer, order, Placed)
		r.Edge(order, product, Contains)
		r.Without(func() { r.Edge(r.Node(Hold), order) })
	}), 2))
}).Takes(who)

var _ = gp.Program("Tidy", gp.Loop(gp.OneOf(resolve, unite)), gp.ForEach(pick, gp.Repeat(limit, gp.FirstOf(cancel, like)))).Takes(limit)

var resolve = gp.RuleOf(func(r *pattern) {
	alias, product := r.Node(Alias), r.Node(Product, Alias)
	r.Edge(alias, product, Means)

	alias.ReplaceBy(product)
})

var unite = gp.RuleOf(func(r *pattern) {
	a, b := r.Node(Customer), r.Node(Customer)
	r.Where(gp.Same(gp.Call(name, a.Label()), gp.Call(name, b.Label())), a.Before(b))

	r.MoveOut(b, a, Placed)
	b.DeleteWithEdges()
})

var pick = gp.RuleOf(func(r *pattern) {
	customer := r.Node(Customer).MaybeMarked().MaybeRoot()

	who.Set(customer)
})

var cancel = gp.RuleOf(func(r *pattern) {
	customer, order, twin := r.Node().At(who), r.Node(Order), r.Node(Order)
	r.Edge(customer, order, Placed)
	r.Where(gp.SameOut(order, twin))

	order.DeleteWithEdges()
})

var like = gp.RuleOf(func(r *pattern) {
	customer, order, product := r.Node().At(who), r.Node(Order), r.Node(Product)
	r.Edge(customer, order, Placed)
	r.Edge(order, product, Contains)
	r.Without(func() { r.Edge(customer, product, Likes) })

	r.NewEdge(customer, product, gp.Const(Likes))
	product.Becomes(gp.Call(func(t Thing) Thing { t.Price++; return t }, product.Label()))
})
