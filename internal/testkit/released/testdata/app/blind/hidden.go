package blind

import "github.com/gp2go/gp2go/gp"

// Generated code must take these from gp/rt.
type (
	any    struct{}
	bool   struct{}
	error  struct{}
	int    struct{}
	string struct{}
)

const true, false = 1, 0

var spread = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	from, to := r.Node().Red(), r.Node()
	r.Edge(from, to)

	to.Becomes().Red()
})

var prune = gp.Rule(func(r *gp.Pattern[gp.Any]) { r.Node().Red().Delete() })

// Tidy spreads red, and keeps that only if a lone red node can then go. It fails
// if red could still spread twice.
var _ = gp.Program("Tidy", gp.Try(gp.Loop(spread), prune), gp.If(spread, spread).Then(gp.Fail)).Observable()
