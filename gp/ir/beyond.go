package ir

import "slices"

// Construct names something that GP 2 cannot say, and where it stands.
type Construct struct {
	What string // fit to follow "GP 2 has no"
	Pos  Pos
}

// BeyondGP2 lists what the rule says that GP 2 cannot, Go functions apart.
func (r *Rule) BeyondGP2() []Construct {
	var found []Construct
	note := func(is bool, what string, pos Pos) {
		if is {
			found = append(found, Construct{what, pos})
		}
	}
	drawn := map[int64]bool{}
	// A kind or an At is one construct to its author, whatever it is made of.
	kinds, held := map[*Expr]bool{}, map[int]bool{}
	r.Walk(Visitor{
		Expr: func(e *Expr) {
			if e.Kind == RandomExpr {
				note(drawn[e.Int], "way to use one random integer twice", e.Pos)
				drawn[e.Int] = true
			}
			note(e.Kind == CountExpr, "nested patterns", e.Pos)
			note(e.Kind == ParamExpr, "parameters", e.Pos)
			note(e.Kind == ConstExpr && !kinds[e], "constants of Go types", e.Pos)
		},
		Cond: func(c *Cond) {
			switch {
			case c.Kind != SameCond:
			case c.Left[0].Kind == NodeExpr && c.Right[0].Kind == ParamExpr:
				held[c.Left[0].Node] = true
			case c.Left[0].Kind != CallExpr && c.Left[0].Kind != ParamExpr && c.Right[0].Kind == ConstExpr:
				note(true, "kinds", c.Pos)
				for _, e := range c.Right {
					kinds[e] = true
				}
			default:
				note(true, "comparison of Go values", c.Pos)
			}
			note(c.Kind == SameOutCond || c.Kind == SameInCond, "comparison of two nodes' edges", c.Pos)
			note(c.Kind == NodeOrderCond || c.Kind == EdgeOrderCond, "order of items", c.Pos)
		},
	})
	for i, n := range r.Left.Nodes {
		note(len(n.MayBe) > 0, "nodes that may coincide", n.Pos)
		note(n.Mark == AnyOrNone, "node that may be marked or not", n.Pos)
		note(n.MaybeRoot && !held[i], "node that may be a root or not", n.Pos)
	}
	for _, e := range r.Left.Edges {
		note(len(e.MayBe) > 0, "edges that may coincide", e.Pos)
		note(e.Mark == AnyOrNone, "edge that may be marked or not", e.Pos)
	}
	for _, move := range r.Moves {
		note(true, "moving of edges", move.Pos)
	}
	for _, n := range r.Right.Nodes {
		note(n.Purged, "deletion of a node with its edges", n.Pos)
	}
	for _, set := range r.Sets {
		note(true, "parameters", set.Pos)
	}
	return found
}

// BeyondGP2 lists what the program says that GP 2 cannot, Go functions and
// label types apart.
func (p *Program) BeyondGP2() []Construct {
	var found []Construct
	if p.Query {
		found = append(found, Construct{"queries", p.Pos})
	}
	for _, id := range slices.Concat(p.Takes, p.Returns) {
		found = append(found, Construct{"parameters", p.Params[id].Pos})
	}
	for _, c := range p.Commands() {
		if c.Kind == ForEach {
			found = append(found, Construct{"ForEach", c.Pos})
		}
		if c.Kind == Repeat {
			found = append(found, Construct{"Repeat", c.Pos})
		}
	}
	for _, r := range p.Rules {
		found = append(found, r.BeyondGP2()...)
	}
	return found
}
