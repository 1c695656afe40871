// Package plan decides how a program will run: the order of each search, what
// each rewrite writes, and where an undo log is kept.
package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/budget"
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
	// Follows says that the program goes beyond GP 2 or is live. Its worklists then
	// follow the journal, and the graph keeps every bucket for it.
	Follows bool
	// Lookups are all the uses of node indices, and EdgeKinds the tests that pick out
	// edges at hubs. Joins says that some search has a ScanJoining.
	Lookups   []*Lookup
	EdgeKinds []*ir.Cond
	Joins     bool
	// Scopes has an entry for each loop, if and try that can be reached.
	Scopes map[*ir.Command]*Scope

	off   Passes
	loops []*ir.Command // in the order that they are reached
	work  budget.Budget // for worklists
	// The states that rules give afresh, and those that they do in loops.
	given, givenInLoops analyse.Marks
	sites               int                 // scans that resume
	remarks             bool                // some rule changes the state of a node that it keeps
	assigned            map[ir.ParamID]bool // by some rule
}

// Scope is the plan for a loop's body or a branch's condition.
type Scope struct {
	Undo  bool        // its changes are logged
	Probe *ir.Command // the rule call that an "if" only looks for a match of
	// Unlogged says that it can be reached outside every scope that logs.
	Unlogged bool
	// Rules are those that a loop can call, in the order of first mention, and
	// Commands is how many commands it can reach. Both are zero past the budget.
	Rules    []*Matcher
	Commands int
	// Ringless are the marks whose rings a loop does without.
	Ringless Ringless
	// Drains is the loop's one rule, if its method runs the whole loop.
	Drains *Matcher

	first    *ir.Command // what a loop's round starts with
	repeated bool        // it can be reached inside a loop
}

// Matcher is the plan for a rule.
type Matcher struct {
	*analyse.Rule
	Called          bool // for one match, and not only for all
	Applied, Probed bool // how it is called
	Undone          bool // a rollback can undo it
	// Loops are the innermost loops around its calls, as far as the budget goes.
	Loops []*ir.Command
	// The rule has a Search, unless it has a Worklist with places.
	Search   Search
	Worklist *Worklist
	Rewrite  Rewrite
	Listing  *Listing // if all its matches are wanted
	Drawing  *Drawing // if one is drawn from them
	// Inner has the plans of the patterns nested in it, each with a Search.
	Inner []*Matcher

	inLoop bool
	calls  []*ir.Command
	// The marks among whose nodes it looks; those that it scans for by name; and
	// those of which it may leave a node behind the frontier, by turning it down
	// or through a rollback.
	searched, taken, passed analyse.Marks
}

// New gives the plan that the passes fill in, without the optimisations off.
func New(program *ir.Program, off Passes) *Program {
	p := &Program{
		Program:  analyse.New(program),
		Matchers: make([]*Matcher, len(program.Rules)),
		Scopes:   map[*ir.Command]*Scope{},
		off:      off,
		work:     budget.Worklists,
		assigned: map[ir.ParamID]bool{},
		Follows:  program.Live || program.Query || slices.ContainsFunc(program.Commands(), func(c *ir.Command) bool { return c.Kind == ir.ForEach || c.Draw != ir.NoDraw }),
	}
	for _, r := range p.Rules {
		p.Follows = p.Follows || r.Extended && !r.Unknown
		p.remarks = p.remarks || r.Unknown || slices.ContainsFunc(r.Effects.Nodes, func(n analyse.NodeEffect) bool {
			return n.Remarked && n.Left != ir.None && n.Right != ir.None
		})
		for _, set := range r.Sets {
			p.assigned[set.Param] = true
		}
	}
	return p
}

// On reports whether an optimisation may be used.
func (p *Program) On(pass Passes) bool { return p.off&pass == 0 }

// Certainty is the pass that finds the calls that cannot fail.
func Certainty(p *Program) {
	if p.On(SkipUndo) {
		p.Prove()
	}
}

// Searches is the pass that gives each rule a search or a worklist.
func Searches(p *Program) {
	for m := range p.EachMatcher {
		if p.given |= m.Writes.Fresh; m.InLoop() {
			p.givenInLoops |= m.Writes.Fresh
		}
	}
	for m := range p.EachMatcher {
		if p.nest(m); !m.Called {
			continue
		}
		if m.Worklist = p.worklistOf(m); m.Worklist == nil {
			m.Search = p.newSearcher(m, nil).finish()
			m.Worklist = p.memoOf(m)
		}
	}
}

// nest plans the patterns within m.
func (p *Program) nest(m *Matcher) {
	m.Walk(ir.Visitor{Expr: func(e *ir.Expr) {
		if e.Nested != nil && m.InnerOf(e.Nested) == nil {
			inner := &Matcher{Rule: m.Nested[e.Nested]}
			m.Inner = append(m.Inner, inner)
			p.nest(inner)
			inner.Search = p.newLister(inner).within().finish()
		}
	}})
}

// InnerOf gives the plan of a pattern that is nested in m.
func (m *Matcher) InnerOf(nested *ir.Nested) *Matcher {
	for _, inner := range m.Inner {
		if inner.Outer == nested {
			return inner
		}
	}
	return nil
}

// Touches is the pass that has each rewrite tell the worklists of its changes.
func Touches(p *Program) {
	if p.Follows {
		p.restartOnSets()
		return
	}
	for _, w := range p.Worklists {
		p.watch(w)
	}
}

// EachMatcher yields the matchers that exist.
func (p *Program) EachMatcher(yield func(*Matcher) bool) {
	for _, m := range p.Matchers {
		if m != nil && !yield(m) {
			return
		}
	}
}

// InLoop reports whether the rule is called in a loop.
func (m *Matcher) InLoop() bool { return m.inLoop }

// Seeded reports whether the rule's searches start from a worklist's seeds.
func (m *Matcher) Seeded() bool { return m.Worklist != nil && len(m.Worklist.Places) > 0 }

// JoinsHubs reports whether the rule finds the edges between two hubs by an index.
// No fused loop can, as it does not keep one up.
func (m *Matcher) JoinsHubs() bool { return m.Seeded() && !m.Worklist.Lone() }

// Searches lists every search for the rule's own pattern.
func (m *Matcher) Searches() []Search {
	all := []Search{m.Search}
	var places []Place
	if m.Seeded() {
		all, places = []Search{m.Worklist.Context}, m.Worklist.Places
	}
	if m.Listing != nil {
		all, places = append(all, m.Listing.All, m.Listing.Holds), slices.Concat(places, m.Listing.Places)
	}
	for _, place := range places {
		all = append(all, place.Search)
		for _, step := range place.Search {
			if step.Instead != nil {
				all = append(all, step.Instead)
			}
		}
	}
	return all
}

// Patterns lists m, and the plans of all the patterns that serve it: those nested
// in it, and its routes.
func (m *Matcher) Patterns() []*Matcher {
	all := []*Matcher{m}
	for _, inner := range m.Inner {
		all = append(all, inner.Patterns()...)
	}
	var reactions []Reaction
	if m.Worklist != nil && m.Worklist.Following != nil {
		reactions = m.Worklist.Reactions
	}
	if m.Listing != nil {
		reactions = slices.Concat(reactions, m.Listing.Reactions)
	}
	for _, r := range reactions {
		if r.Route != nil && !slices.Contains(all, r.Route.Matcher) {
			all = append(all, r.Route.Matcher)
		}
	}
	return all
}
