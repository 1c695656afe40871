package lists

import "github.com/gp2go/gp2go/gp"

var _ = gp.Program("Random310",
	gp.Loop(gp.Try(ruleB25, ruleD25).Else(gp.OneOf(ruleA25, ruleB25, ruleC25, ruleD25))),
)

var ruleA25 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	aB := r.Node().Red()
	r.Edge(aB, aB).Green()

	aB.Delete()
})

var ruleB25 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	n1 := r.Node().Red()
	capNode := r.Node()
	e1 := r.Edge(n1, capNode).Bidirectional()

	n1.Becomes().Grey()
	e1.Becomes().Green()
})

var ruleC25 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	capNode := r.Node()
	ir := r.Edge(capNode, capNode).Blue()

	ir.Delete()
})

var ruleD25 = gp.Rule(func(r *gp.Pattern[gp.List]) {
	v1, e0 := r.List(), r.List()
	rNode := r.Node(v1).Root()
	n1 := r.Node(e0).Red()
	r.Edge(rNode, n1)

	loop1 := r.NewNode(v1).Grey()
	rNode.Delete()
	n1.Delete()
	r.NewEdge(loop1, loop1, e0).Green()
})
