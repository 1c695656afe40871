package ir

import "slices"

// Draw says how a call picks among the matches of its rules.
type Draw uint8

// The ways to pick.
const (
	NoDraw Draw = iota // any match will do
	// ByRule draws one of the rules that match, by weight, and then one of its
	// matches evenly.
	ByRule
	// ByMatch draws from the matches of all the rules, each with its rule's weight.
	ByMatch
)

// The bounds of a rule's weight, within which no sum overflows.
const (
	MinWeight = 1e-100
	MaxWeight = 1e100
)

// DrawWeight gives the rule's weight, which is 1 unless it says otherwise.
func (r *Rule) DrawWeight() float64 {
	if r.Weight == 0 {
		return 1
	}
	return r.Weight
}

// Draws reports whether a run depends on its seed.
func (p *Program) Draws() bool {
	draws := slices.ContainsFunc(p.Commands(), func(c *Command) bool { return c.Draw != NoDraw })
	p.Walk(Visitor{Expr: func(e *Expr) { draws = draws || e.Kind == RandomExpr }})
	return draws
}
