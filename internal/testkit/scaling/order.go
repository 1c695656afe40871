package scaling

import "github.com/gp2go/gp2go/gp"

// Part is the label of a node or an edge in a model of access control.
type Part uint8

// The parts.
const (
	User Part = iota + 1
	Other
	Member
	Holds
	Grants
	Conflict
)

func user(p Part) bool     { looks++; return p == User }
func member(p Part) bool   { looks++; return p == Member }
func holds(p Part) bool    { looks++; return p == Holds }
func conflict(p Part) bool { looks++; return p == Conflict }

// flag gives a rule that finds a user with two roles in conflict, with its edges
// written in that order.
func flag(order ...int) gp.RuleDecl[Part] {
	return gp.Rule(func(r *gp.Pattern[Part]) {
		u, g1, a, b, g2 := r.Node().Where(user), r.Node(), r.Node(), r.Node(), r.Node()
		edges := []func(){
			func() { r.Edge(u, g1).Where(member) },
			func() { r.Edge(g1, a).Where(holds) },
			func() { r.Edge(a, b).Where(conflict) },
			func() { r.Edge(u, g2).Where(member) },
			func() { r.Edge(g2, b).Where(holds) },
		}
		for _, i := range order {
			edges[i]()
		}
		r.Where(gp.Not(gp.HasEdge(u, a)), gp.Not(gp.HasEdge(b, u)))

		u.Becomes().Red()
	})
}

var (
	_ = gp.Program("FlagInDepth", gp.Loop(flag(0, 1, 2, 3, 4)))
	_ = gp.Program("FlagInBreadth", gp.Loop(flag(0, 3, 1, 4, 2)))
)
