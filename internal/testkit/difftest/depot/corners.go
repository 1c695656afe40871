package depot

import "github.com/gp2go/gp2go/gp"

// Each of these has a shape that generated code must take care over.

// Touching finds the edges of either kind into a node.
var _ = gp.Query("Touching", func(r *pattern) {
	edge := r.Edge(r.Node(Crate, Order), r.Node().At(shelfAsked), Wants, On)
	_ = edge
}).Takes(shelfAsked)

// Highest finds the crates with no higher one next to them. Its nested pattern
// reads the labels of an outer node and an outer edge.
var _ = gp.Query("Highest", func(r *pattern) {
	crate, shelf := r.Node(Crate), r.Node(Shelf)
	on := r.Edge(crate, shelf)
	r.Without(func() {
		other := r.Node(Crate)
		r.Where(gp.Same(r.Edge(other, shelf).Label(), on.Label()))
		r.Where(gp.Test2(func(a, b Thing) bool { return a.Serial > b.Serial }, other.Label(), crate.Label()))
	})
})

// Boxed is a label whose kind is not to be had from the zero value.
type Boxed struct{ thing *Thing }

// Kind panics on the zero value.
func (b Boxed) Kind() Sort { return b.thing.Sort }

// Clear has a worklist that switches on the kinds of seeds, some of which are gone.
var _ = gp.Program("Clear", gp.Loop(gp.OneOf(clearCrate, clearOrder)))

var (
	clearCrate = gp.RuleOf(func(r *gp.PatternOf[Boxed, Link]) { r.Node(Crate).Delete() })
	clearOrder = gp.RuleOf(func(r *gp.PatternOf[Boxed, Link]) {
		order, crate := r.Node(Order), r.Node(Crate)
		r.Edge(order, crate)
		order.DeleteWithEdges()
		crate.DeleteWithEdges()
	})
)

// Shelves finds a kind among labels of which Go cannot hash all.
var _ = gp.Query("Shelves", func(r *gp.PatternOf[any, Link]) {
	shelf := r.Node(Shelf)
	_ = shelf
})

// Tally counts, in the middle of one list, a pattern that compares two others.
var _ = gp.Program("Tally", gp.Rule(func(r *gp.Pattern[gp.List]) {
	x := r.List()
	node := r.Node(x).Root()
	count := r.Count(func() {
		y := r.List()
		r.Node(y)
		r.Where(gp.NotEqual(gp.Join(y, gp.Int(1)), gp.Join(gp.Int(2), y)))
	})
	node.Becomes(gp.Int(7), x, count)
}))
