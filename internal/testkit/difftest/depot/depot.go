// Package depot has queries and programs for the tests of what random programs
// cannot show: cost, memory, goroutines, and code that a release generated.
package depot

import (
	"sync/atomic"

	"github.com/gp2go/gp2go/gp"
)

//go:generate go tool gp2go generate

// Thing labels a node.
type Thing struct {
	Sort   Sort
	Serial int
}

// Sort is the kind of a Thing.
type Sort uint8

// The sorts.
const (
	Crate Sort = iota
	Shelf
	Order
)

// Link labels an edge.
type Link uint8

// The links.
const (
	On Link = iota
	Wants
)

// Looks counts the labels that the patterns have looked at.
var Looks atomic.Int64

func seen(Thing) bool { return Looks.Add(1) > 0 }

func serial(t Thing) int {
	Looks.Add(1)
	return t.Serial
}

type pattern = gp.PatternOf[Thing, Link]

// Loose finds the crates that are on no shelf.
var _ = gp.Query("Loose", func(r *pattern) {
	crate := r.Node(Crate).Where(seen)
	r.Without(func() { r.Edge(crate, r.Node(Shelf).Where(seen), On) })
}).Live()

// Ready finds the orders for a crate that is on a shelf.
var _ = gp.Query("Ready", func(r *pattern) {
	order, crate, shelf := r.Node(Order).Where(seen), r.Node(Crate).Where(seen), r.Node(Shelf).Where(seen)
	r.Edge(order, crate, Wants)
	r.Edge(crate, shelf, On)
}).Live()

// Unwanted finds the crates on a shelf that does not want them.
var _ = gp.Query("Unwanted", func(r *pattern) {
	crate, shelf := r.Node(Crate).Where(seen), r.Node(Shelf)
	r.Edge(crate, shelf, On)
	r.Without(func() { r.Edge(shelf, crate, Wants) })
}).Live()

// Twins finds the pairs of crates with one serial number.
var _ = gp.Query("Twins", func(r *pattern) {
	first, second := r.Node(Crate), r.Node(Crate)
	r.Where(gp.Same(gp.Call(serial, first.Label()), gp.Call(serial, second.Label())), first.Before(second))
}).Live()

var shelfAsked = gp.NewParam[gp.Node]()

// Stock finds the crates on one shelf.
var _ = gp.Query("Stock", func(r *pattern) {
	crate := r.Node(Crate)
	r.Edge(crate, r.Node().At(shelfAsked), On)
}).Takes(shelfAsked)

// Pairs finds every edge, and so needs no index.
var _ = gp.Query("Pairs", func(r *pattern) {
	from, to := r.Node(), r.Node()
	r.Edge(from, to)
}).Live()

// Shelve gives each loose crate a shelf of its own.
var _ = gp.Program("Shelve", gp.Loop(shelve)).Live()

var shelve = gp.RuleOf(func(r *pattern) {
	crate := r.Node(Crate).Where(seen)
	r.Without(func() { r.Edge(crate, r.Node(Shelf).Where(seen), On) })

	r.NewEdge(crate, r.NewNode(gp.Const(Thing{Sort: Shelf})))
})

// Unify keeps one crate of each serial number. Its two nodes are twins.
var _ = gp.Program("Unify", gp.Loop(gp.RuleOf(func(r *pattern) {
	first, second := r.Node(Crate), r.Node(Crate)
	r.Where(gp.Same(gp.Call(serial, first.Label()), gp.Call(serial, second.Label())))

	second.MergeInto(first)
})))

// KeepFirst does too, but its nodes cannot change places.
var _ = gp.Program("KeepFirst", gp.Loop(gp.RuleOf(func(r *pattern) {
	first, second := r.Node(Crate), r.Node(Crate)
	r.Where(gp.Same(gp.Call(serial, first.Label()), gp.Call(serial, second.Label())), first.Before(second))

	second.MergeInto(first)
})))

// Unload takes a crate off a shelf.
var _ = gp.Program("Unload", gp.RuleOf(func(r *pattern) {
	r.Edge(r.Node(Crate), r.Node().At(shelfAsked), On).Delete()
})).Takes(shelfAsked)
