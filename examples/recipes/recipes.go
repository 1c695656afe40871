// Package recipes has the short rules of the manual's page of recipes. They work
// on a build: targets, each with an edge to what it needs.
package recipes

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Target is something to build.
type Target struct {
	Kind  Kind
	Name  string
	Size  int
	Stale bool
}

// Kind says what a target is.
type Kind uint8

// The kinds of target.
const (
	Source Kind = iota
	Library
	Binary
	Cache
)

// Need says why one target needs another.
type Need uint8

// The kinds of need.
const (
	Compiles Need = iota
	Links
)

type pattern = gp.PatternOf[Target, Need]

func nameOf(t Target) string { return t.Name }

var name = gp.NewParam[string]()

var _ = gp.Query("Named", func(r *pattern) {
	target := r.Node()
	r.Where(gp.Same(gp.Call(nameOf, target.Label()), name))
}).Takes(name)

var _ = gp.Query("Popular", func(r *pattern) {
	library := r.Node(Library)
	users := r.Count(func() { r.Edge(r.Node(Binary), library, Links) })
	r.Where(gp.GreaterEqual(users, 2))
})

var _ = gp.Query("SoleUser", func(r *pattern) {
	user, library := r.Node(Binary), r.Node(Library)
	r.Edge(user, library)
	r.Where(gp.Equal(r.Count(func() { r.Edge(r.Node(Binary), library) }), 1))
})

var limit = gp.NewParam[int64]()

var _ = gp.Query("Heavy", func(r *pattern) {
	target := r.Node()
	r.Where(gp.Greater(target.OutDegree(), limit))
}).Takes(limit)

var _ = gp.Query("Mutual", func(r *pattern) {
	a, b := r.Node(), r.Node()
	r.Edge(a, b)
	r.Edge(b, a)
	r.Where(a.Before(b))
})

var _ = gp.Query("Fresh", func(r *pattern) {
	binary := r.Node(Binary)
	r.Without(func() {
		r.Edge(binary, r.Node().Where(func(t Target) bool { return t.Stale }))
	})
})

var spread = gp.RuleOf(func(r *pattern) {
	user := r.Node().Where(func(t Target) bool { return !t.Stale })
	r.Edge(user, r.Node().Where(func(t Target) bool { return t.Stale }))

	user.Becomes(gp.Call(func(t Target) Target { t.Stale = true; return t }, user.Label()))
})

var _ = gp.Program("Invalidate", gp.Loop(spread)).Live()

var of, total = gp.NewParam[gp.Node](), gp.NewParam[int]()

var addSize = gp.RuleOf(func(r *pattern) {
	needed := r.Node()
	r.Edge(r.Node().At(of), needed)

	total.Set(gp.Call2(func(sum int, t Target) int { return sum + t.Size }, total, needed.Label()))
})

var _ = gp.Program("SizeOfNeeds", gp.ForEach(addSize)).Takes(of).Returns(total)

var cache = gp.RuleOf(func(r *pattern) {
	library := r.Node(Library)

	front := r.NewNode(gp.Const(Target{Kind: Cache}))
	r.MoveIn(library, front, Links)
	r.NewEdge(front, library, gp.Const(Links))
})

var _ = gp.Program("AddCaches", gp.ForEach(cache))

var unify = gp.RuleOf(func(r *pattern) {
	first, twin := r.Node(), r.Node()
	r.Where(gp.Same(gp.Call(nameOf, first.Label()), gp.Call(nameOf, twin.Label())))

	twin.MergeInto(first)
})

var prune = gp.RuleOf(func(r *pattern) {
	unused := r.Node(Source, Library)
	r.Where(gp.Equal(unused.InDegree(), 0))

	unused.DeleteWithEdges()
})

var _ = gp.Program("Clean", gp.Loop(gp.FirstOf(unify, prune)))

var dropLoop = gp.RuleOf(func(r *pattern) {
	target := r.Node()
	r.Edge(target, target).Delete()
})

var dropRepeat = gp.RuleOf(func(r *pattern) {
	user, needed := r.Node(), r.Node()
	first, repeat := r.Edge(user, needed), r.Edge(user, needed)
	r.Where(gp.Same(first.Label(), repeat.Label()))

	repeat.Delete()
})

var _ = gp.Program("Simplify", gp.Loop(dropLoop), gp.Loop(dropRepeat))

var _ = gp.Program("PruneTwice", gp.Repeat(2, prune))
