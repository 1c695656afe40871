package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("Random107", gp.Loop(gp.Try(ruleA27).Then(gp.Try(ruleB27)).Else(gp.Break)))

var ruleA27 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	appendNode := r.Node().Root()
	switchEdge := r.Edge(appendNode, appendNode).Red()

	switchEdge.Delete()
})

var ruleB27 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	s := r.Node().Root()
	g := r.Node()
	program := r.Edge(g, s).Red()

	program.Delete()
})
