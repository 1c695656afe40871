package depot

import "github.com/gp2go/gp2go/gp"

var from = gp.NewParam[gp.Node]()

// Idle finds a shelf that nothing is on, if it is the one asked for.
var _ = gp.Query("Idle", func(r *pattern) {
	shelf := r.Node(Shelf).At(from)
	r.Without(func() { r.Edge(r.Node(Crate), shelf, On) })
}).Takes(from).Observable()

// Restack empties each shelf onto the one given, and then in vain tries to scrap that.
var _ = gp.Program("Restack", gp.ForEach(restack), gp.Try(scrap, gp.Fail)).Takes(from).Observable()

var restack = gp.RuleOf(func(r *pattern) {
	kept, other := r.Node(Shelf).At(from), r.Node(Shelf)

	other.ReplaceBy(kept)
})

var scrap = gp.RuleOf(func(r *pattern) { r.Node().At(from).DeleteWithEdges() })
