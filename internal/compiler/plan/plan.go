// Package plan decides how a program will run: the order of each search, what
// each rewrite writes, and where an undo log is kept.
package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// Program is the plan for a program.
type Program struct {
	*analyse.Program
	// Matchers has one for each rule, nil if compiled code never calls it.
	Matchers  []*Matcher
	Worklists []*Worklist
	// Buckets are those that some search reads.
	Buckets Buckets
	// Unread are the buckets, and UnreadNodes the marks of nodes, that the
	// rules change and no search reads.
	Unread      Buckets
	UnreadNodes analyse.Marks
	// SearchedNodes are the marks of nodes that some search reads.
	SearchedNodes analyse.Marks
	// Queues are the marks of nodes whose rings a run completes when it starts.
	Queues analyse.Marks
	// UsesLabels says that the code reads or writes a label.
	UsesLabels bool
	// Scopes has an entry for each loop, if and try that can be reached.
	Scopes map[*ir.Command]*Scope

	off   Passes
	under map[*ir.Command][]*Matcher
	sites int // scans that resume
}

// Scope is the plan for a loop's body or a branch's condition.
type Scope struct {
	Undo  bool        // its changes are logged
	Probe *ir.Command // the rule call that an "if" only looks for a match of
	// Unlogged says that it can be reached outside every scope that logs.
	Unlogged bool
	// Ringless are the marks whose rings a loop does without.
	Ringless Ringless

	repeated bool // it can be reached inside a loop
}

// Matcher is the plan for a rule.
type Matcher struct {
	*analyse.Rule
	Applied, Probed bool // how it is called
	Undone          bool // a rollback can undo it
	// Loops are the innermost loops around its calls.
	Loops []*ir.Command
	// The rule has a Search, unless it has a Worklist with places.
	Search   Search
	Worklist *Worklist
	Rewrite  Rewrite
}

// New gives the plan that the passes fill in, without the optimisations off.
func New(program *ir.Program, off Passes) *Program {
	return &Program{
		Program:  analyse.New(program),
		Matchers: make([]*Matcher, len(program.Rules)),
		Scopes:   map[*ir.Command]*Scope{},
		off:      off,
		under:    map[*ir.Command][]*Matcher{},
	}
}

// On reports whether an optimisation may be used.
func (p *Program) On(pass Passes) bool { return p.off&pass == 0 }

// Certainty is the pass that finds the calls that cannot fail.
func Certainty(p *Program) {
	if p.On(SkipUndo) {
		p.Prove()
	}
}

// Scopes is the pass that follows the control program from its start.
func Scopes(p *Program) { p.reach(p.IR.Main, setting{}, map[visit]bool{}) }

// Searches is the pass that gives each rule a search or a worklist.
func Searches(p *Program) {
	for m := range p.EachMatcher {
		if m.Worklist = p.worklistOf(m); m.Worklist == nil {
			m.Search = p.newSearcher(m, nil).finish()
			m.Worklist = p.memoOf(m)
		}
	}
}

// Touches is the pass that has each rewrite tell the worklists of its changes.
func Touches(p *Program) {
	for _, w := range p.Worklists {
		p.watch(w)
	}
}

// Indexes is the pass that finds which buckets and rings a run must keep up.
func Indexes(p *Program) {
	for m := range p.EachMatcher {
		p.noteNeeds(m)
	}
	p.noteUnread()
	p.noteQueues()
}

// EachMatcher yields the matchers that exist.
func (p *Program) EachMatcher(yield func(*Matcher) bool) {
	for _, m := range p.Matchers {
		if m != nil && !yield(m) {
			return
		}
	}
}

// setting is what surrounds a command.
type setting struct {
	loop           *ir.Command
	logged, probed bool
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
		if s.loop != nil && !slices.Contains(m.Loops, s.loop) {
			m.Loops = append(m.Loops, s.loop)
		}
	}
	for i, part := range p.Live(c) {
		inner := s
		if i == 0 && (c.Kind == ir.Loop || c.Kind == ir.If || c.Kind == ir.Try) {
			scope := p.scopeOf(c)
			scope.Unlogged, scope.repeated = scope.Unlogged || !s.logged, scope.repeated || s.loop != nil
			inner = setting{s.loop, s.logged || scope.Undo, scope.Probe != nil}
			if c.Kind == ir.Loop {
				inner.loop = c
			}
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
	scope, inner := &Scope{}, p.Flow(c.Parts[0])
	p.Scopes[c] = scope
	call := p.Resolve(c.Parts[0])
	switch {
	case c.Kind == ir.If && call.Kind == ir.Apply && p.On(Probe):
		scope.Probe = call
	case !p.On(SkipUndo):
		scope.Undo = true
	default:
		scope.Undo = inner.Hazard != nil || c.Kind == ir.If && inner.Changer != nil
	}
	return scope
}

// InLoop reports whether the rule is called in a loop.
func (m *Matcher) InLoop() bool { return len(m.Loops) > 0 }

// Seeded reports whether the rule's searches start from a worklist's seeds.
func (m *Matcher) Seeded() bool { return m.Worklist != nil && len(m.Worklist.Places) > 0 }

// RulesUnder lists the rules that c can call, in the order of first mention.
func (p *Program) RulesUnder(c *ir.Command) []*Matcher {
	rules, known := p.under[c]
	if known {
		return rules
	}
	for _, id := range c.Rules {
		rules = append(rules, p.Matchers[id])
	}
	for _, part := range p.Live(c) {
		rules = append(rules, p.RulesUnder(part)...)
	}
	seen := map[*Matcher]bool{}
	p.under[c] = slices.DeleteFunc(rules, func(m *Matcher) bool {
		repeated := seen[m]
		seen[m] = true
		return repeated
	})
	return p.under[c]
}

// Searches lists every search of the rule.
func (m *Matcher) Searches() []Search {
	if !m.Seeded() {
		return []Search{m.Search}
	}
	all := []Search{m.Worklist.Context}
	for _, place := range m.Worklist.Places {
		all = append(all, place.Search)
	}
	return all
}

// noteNeeds records what the rule needs of the graph.
func (p *Program) noteNeeds(m *Matcher) {
	for _, search := range m.Searches() {
		for _, step := range search {
			p.Buckets |= step.Buckets
			if step.Kind == ScanBetween {
				p.Buckets |= step.Buckets.Reversed()
			}
		}
	}
	m.Where.Walk(func(c *ir.Cond) {
		if c.Kind == ir.EdgeCond {
			p.Buckets |= EdgeTestBuckets(c) | EdgeTestBuckets(c).Reversed()
			p.UsesLabels = p.UsesLabels || c.Labelled
		}
	})
	for _, item := range analyse.Items(&m.Left) {
		p.UsesLabels = p.UsesLabels || m.ReadsLabel(item)
	}
	p.UsesLabels = p.UsesLabels || m.Rewrite.Has(SetLabel, ClearLabel)
}
