package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/budget"
)

// Scopes is the pass that follows the control program from its start.
func Scopes(p *Program) {
	if p.IR.Query {
		p.Matchers[0] = &Matcher{Rule: p.Rules[0], Listing: &Listing{}}
		return
	}
	p.reach(p.IR.Main, setting{looped: p.IR.Live}, map[visit]bool{}) // a live program is run again and again
	work := budget.Listing
	for _, loop := range p.loops {
		p.listRules(loop, &work)
	}
}

// setting is what surrounds a command.
type setting struct {
	looped, logged, probed bool
}

type visit struct {
	command *ir.Command
	setting setting
}

// reach plans the scopes under c, and notes how each rule is called.
func (p *Program) reach(c *ir.Command, s setting, visits map[visit]bool) {
	if visits[visit{c, s}] {
		return
	}
	visits[visit{c, s}] = true
	for _, id := range c.Rules {
		if p.Matchers[id] == nil {
			p.Matchers[id] = &Matcher{Rule: p.Rules[id]}
		}
		m := p.Matchers[id]
		m.Applied, m.Probed = m.Applied || !s.probed, m.Probed || s.probed
		m.Undone = m.Undone || s.logged && !s.probed
		if c.Kind == ir.ForEach {
			m.Listing, m.Undone = &Listing{Turns: true}, m.Undone || p.scopeOf(c).Undo
			continue
		}
		if c.Draw != ir.NoDraw && !s.probed { // for a probe, any match will do
			m.noteDraw(s.looped)
			continue
		}
		m.Called, m.inLoop = true, m.inLoop || s.looped
		if len(m.calls) < 2 && !slices.Contains(m.calls, c) { // only whether there is one matters
			m.calls = append(m.calls, c)
		}
	}
	for i, part := range p.Live(c) {
		inner := s
		if i == 0 && (c.Repeats() || c.Kind == ir.If || c.Kind == ir.Try) {
			scope := p.scopeOf(c)
			scope.Unlogged, scope.repeated = scope.Unlogged || !s.logged, scope.repeated || s.looped
			inner = setting{s.looped || c.Repeats(), s.logged || scope.Undo, scope.Probe != nil}
			if scope.Probe != nil {
				part = scope.Probe
			}
		}
		p.reach(part, inner, visits)
	}
}

func (p *Program) scopeOf(c *ir.Command) *Scope {
	if scope := p.Scopes[c]; scope != nil {
		return scope
	}
	scope, inner := &Scope{}, p.Round(c)
	p.Scopes[c] = scope
	if c.Kind == ir.Loop {
		p.loops = append(p.loops, c)
	}
	call := p.Resolve(c.Parts[0])
	switch {
	case c.Kind == ir.If && call.Kind == ir.Apply && p.Known(c) && p.Known(call) && p.On(Probe) && !p.drawShows(call):
		scope.Probe = call
	case !p.On(SkipUndo) || !p.Known(c):
		scope.Undo = true
	default:
		scope.Undo = inner.Hazard != nil || c.Kind == ir.If && inner.Changer != nil
	}
	return scope
}

// listRules finds what a loop can call. Loops that nest, or share procedures,
// make that quadratic.
func (p *Program) listRules(loop *ir.Command, work *budget.Budget) {
	var rules, direct []*Matcher
	// Whether each has been reached, and whether outside every inner loop.
	commands, matchers := map[*ir.Command]bool{}, map[*Matcher]bool{}
	var walk func(c *ir.Command, outer bool)
	walk = func(c *ir.Command, outer bool) {
		if was, seen := commands[c]; seen && (was || !outer) || !work.Spend(1+len(c.Rules)+len(c.Parts)) {
			return
		}
		commands[c] = outer
		for _, id := range c.Rules {
			m := p.Matchers[id]
			was, seen := matchers[m]
			if !seen {
				rules = append(rules, m)
			}
			if matchers[m] = was || outer; outer && !was {
				direct = append(direct, m)
			}
		}
		for _, part := range p.Live(c) {
			walk(part, outer && c.Kind != ir.Loop)
		}
	}
	if walk(loop.Parts[0], true); work.Exhausted() {
		return
	}
	scope := p.Scopes[loop]
	scope.Rules, scope.Commands, scope.first = rules, len(commands), p.firstCommand(loop.Parts[0])
	for _, m := range direct {
		m.Loops = append(m.Loops, loop)
	}
}

// firstCommand looks into the sequences at the start of c.
func (p *Program) firstCommand(c *ir.Command) *ir.Command {
	c = p.Resolve(c)
	for c.Kind == ir.Seq && len(c.Parts) > 0 {
		c = p.Resolve(c.Parts[0])
	}
	return c
}

// RulesUnder gives the loop's [Scope.Rules].
func (p *Program) RulesUnder(loop *ir.Command) []*Matcher { return p.Scopes[loop].Rules }
