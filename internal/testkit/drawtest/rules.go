// Package drawtest has programs whose chances are known, to test how runs draw.
package drawtest

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

type pattern = gp.PatternOf[int64, int64]

const (
	common int64 = iota
	rare
	fresh
)

var rounds = gp.NewParam[int]()

var (
	_ = gp.Program("Edges", gp.Repeat(rounds, gp.Random(countEdge))).Takes(rounds)
	_ = gp.Program("EdgesByNode", gp.Repeat(rounds, gp.Random(choose), gp.Random(countEdgeOut))).Takes(rounds)
	_ = gp.Program("ByRule", gp.Repeat(rounds, gp.Random(countCommon, never, countRare))).Takes(rounds)
	_ = gp.Program("ByMatch", gp.Repeat(rounds, gp.RandomMatch(countCommon, never, countRare))).Takes(rounds)
	_ = gp.Program("Walk", gp.Repeat(rounds, gp.Random(step))).Takes(rounds)
	_ = gp.Program("Dice", gp.Repeat(rounds, roll)).Takes(rounds)
	_ = gp.Program("Churn", gp.Repeat(rounds, gp.RandomMatch(spread, fade), gp.Try(renew))).Takes(rounds).Observable()
	_ = gp.Query("Rare", func(r *pattern) { r.Node(rare) })
)

func next(n int64) int64 { return n + 1 }

func count(e *gp.EdgePattern[int64]) { e.Becomes(gp.Call(next, e.Label())) }

var countEdge = gp.RuleOf(func(r *pattern) { count(r.Edge(r.Node(), r.Node())) })

var chosen = gp.NewParam[gp.Node]()

var choose = gp.RuleOf(func(r *pattern) {
	n := r.Node()
	r.Where(gp.Greater(n.OutDegree(), 0))
	chosen.Set(n)
})

var countEdgeOut = gp.RuleOf(func(r *pattern) { count(r.Edge(r.Node().At(chosen), r.Node())) })

var countCommon = gp.RuleOf(func(r *pattern) { count(r.Edge(r.Node(common), r.Node())) })

var countRare = gp.RuleOf(func(r *pattern) {
	count(r.Edge(r.Node(rare), r.Node()))
	r.Weight(1.5)
})

var never = gp.RuleOf(func(r *pattern) {
	r.Node().Red()
	r.Weight(100)
})

// step replaces all its matches each time.
var step = gp.RuleOf(func(r *pattern) {
	from, to := r.Node().Root(), r.Node()
	count(r.Edge(from, to))
	from.Becomes().Unrooted()
	to.Becomes().Root()
})

var roll = gp.Rule(func(r *gp.Pattern[gp.List]) {
	die := gp.RandomInt(4, -1)
	r.NewNode(die, die, gp.RandomInt(-1, 4), gp.Bound(die, 0, 3))
})

var spread = gp.RuleOf(func(r *pattern) {
	from, to := r.Node(rare), r.Node(common)
	r.Edge(from, to).Bidirectional()
	to.Becomes(gp.Const(rare))
})

var fade = gp.RuleOf(func(r *pattern) { r.Node(rare).Becomes(gp.Const(fresh)) })

// renew does not draw, and so takes its match in the order of an index.
var renew = gp.RuleOf(func(r *pattern) { r.Node(fresh).Becomes(gp.Const(common)) })
