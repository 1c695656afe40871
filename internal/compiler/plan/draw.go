package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Drawing is the plan for a rule whose matches are drawn from.
type Drawing struct {
	// Live says that the matches may be kept up from the journal between draws.
	Live bool
	// Anchored says that listing them reads only what is near a root or a parameter.
	Anchored bool

	inLoop bool
}

// noteDraw records a call that draws from m's matches.
func (m *Matcher) noteDraw(looped bool) {
	if m.Listing == nil {
		m.Listing = &Listing{}
	}
	if m.Drawing == nil {
		m.Drawing = &Drawing{}
	}
	m.Drawing.inLoop = m.Drawing.inLoop || looped
}

// planDraws reports whether m's matches are to be kept live. A new value of a
// parameter could replace them all.
func (p *Program) planDraws(m *Matcher) bool {
	d := m.Drawing
	if d == nil {
		return false
	}
	d.Live = d.inLoop && p.On(Worklists) && !m.Unknown && !slices.ContainsFunc(m.Reads.Params, p.isSet)
	d.Anchored = !slices.ContainsFunc(m.Components(), func(nodes []int) bool { return !p.isAnchored(m, nodes) })
	return d.Live
}

// drawShows reports whether even a test's outcome depends on which match the call draws.
func (p *Program) drawShows(call *ir.Command) bool {
	return call.Draw != ir.NoDraw && slices.ContainsFunc(call.Rules, func(id ir.RuleID) bool {
		return p.Rules[id].LabelsRaise || p.Rules[id].ConditionRaises
	})
}
