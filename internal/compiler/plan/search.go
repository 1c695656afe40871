package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// Search is the steps that find a match. A step that fails sends the search
// back to the last scan, for its next candidate.
type Search []Step

// StepKind says which fields of a [Step] count.
type StepKind uint8

// The kinds of step. Nodes and edges are those of the rule's left-hand side.
const (
	ScanRoots     StepKind = iota // binds Node to each root
	ScanNodes                     // binds Node to each non-root of its mark
	ScanEdges                     // binds Edge to each of From's Buckets and, unless a loop, Node to its far end
	ScanBetween                   // binds Edge to each of From's Buckets that leads to Node
	ScanSlots                     // binds Node to each node
	ScanKey                       // binds Node to each that Lookup finds, which is in the right state
	ScanKind                      // is ScanEdges, but at a hub leaves out edges that fail the kind test Cond
	ScanJoining                   // is ScanBetween, but gives each edge once, and at hubs by an index
	TakeParam                     // binds Node to the parameter's in Cond, or to none
	TakeEnds                      // binds the ends of Edge, both ways round if it is bidirectional
	NeedNodes                     // some non-root has the mark of Node
	TestState                     // Node has its mark, and is a root or not
	TestEdge                      // Edge has its mark, and is a loop or not
	TestEnds                      // Edge joins its two nodes
	TestNodes                     // Node and Other are different
	TestEdges                     // Edge and Other are different
	TestDangling                  // Node has no edges but the pattern's
	TestLabel                     // Item's label matches, which binds its variables
	TestCondition                 // Cond holds
)

// Step is a step of a search.
type Step struct {
	Kind                    StepKind
	Node, Edge, From, Other int
	Buckets                 Buckets
	Item                    analyse.Item
	Cond                    *ir.Cond
	// Tentative says that Cond's guards have yet to hold. It passes if it panics, and is
	// tested again after them.
	Tentative bool
	Lookup    *Lookup
	// Resumes says that a long scan starts where the last ended. Site tells
	// the program's edge scans apart.
	Resumes bool
	Site    int
	// Prefetch, if any, are the buckets of Node to read ahead before the step,
	// with all that moving Edge will touch.
	Prefetch Buckets
	// Instead, if set, is another way to end the search, whose first scan comes to Node
	// from another side. It is taken if From has many edges, and that side few.
	Instead Search
	// Near says that a ScanJoining starts in the bucket of From, which is likely to be
	// in the cache, unless From has many edges.
	Near bool
}

// Scans reports whether the step can have several candidates.
func (s Step) Scans() bool { return s.Kind <= ScanJoining }

// Binds reports whether the step binds an item, and is not just a test.
func (s Step) Binds() bool { return s.Kind <= TakeEnds }

// Aside gives the search without rings or indices of nodes. Their state decides which
// match a run takes next, so a trace must not touch them.
func (s Search) Aside() (aside Search) {
	for _, step := range s {
		if step.Kind == ScanNodes || step.Kind == ScanKey {
			aside, step = append(aside, Step{Kind: ScanSlots, Node: step.Node}), Step{Kind: TestState, Node: step.Node}
		}
		aside = append(aside, step)
	}
	return aside
}

// ScansNodes reports whether the search of a nested pattern, or of one within it, differs
// from its Aside.
func (m *Matcher) ScansNodes() bool {
	return len(m.Search.Aside()) > len(m.Search) || slices.ContainsFunc(m.Inner, (*Matcher).ScansNodes)
}

// searcher orders a search greedily: the cheapest way to bind one more item,
// then every test that this allows.
type searcher struct {
	program *Program
	rule    *Matcher
	skipped []bool // nodes that the search leaves out
	nodes   []bool // bound so far
	edges   []bool
	vars    []bool
	tested  []bool        // conjuncts
	states  analyse.Marks // of the bound nodes
	steps   Search
	needs   Search // to go before the steps, last first
	// Whether the steps have a scan of the roots, and one of anything else.
	scansRoots, scansOthers bool
	lists                   bool  // the search must give every match once, and change nothing
	beside                  bool  // it runs for every seed, or every call
	joins, forks            bool  // it may use the index of hubs, and may yet have an Instead
	order                   []int // of the nodes bound so far
}

func (p *Program) newSearcher(m *Matcher, skip []int) *searcher {
	s := &searcher{
		program: p, rule: m,
		skipped: make([]bool, len(m.Left.Nodes)), nodes: make([]bool, len(m.Left.Nodes)),
		edges: make([]bool, len(m.Left.Edges)), vars: make([]bool, len(m.Vars)), tested: make([]bool, len(m.Conjuncts)),
	}
	for _, n := range skip {
		s.skipped[n] = true
	}
	return s
}

// newLister is newSearcher for every match.
func (p *Program) newLister(m *Matcher) *searcher {
	s := p.newSearcher(m, nil)
	s.lists = true
	return s
}

// within starts a nested pattern's search from what is bound around it.
func (s *searcher) within() *searcher {
	for v := range s.vars {
		s.vars[v] = s.rule.IsOuterVar(v)
	}
	for _, item := range analyse.Items(&s.rule.Left) {
		if !s.rule.IsOuter(item) {
			continue
		}
		for _, v := range s.rule.VarsAt(item) {
			s.vars[v] = true
		}
		if item.IsEdge {
			s.edges[item.Index] = true
		} else {
			s.nodes[item.Index] = true
		}
	}
	return s
}

// given only tests items that were once a match, and are all still there.
func (s *searcher) given() *searcher {
	for n := range s.nodes {
		s.boundNode(n, ir.None, true)
	}
	for e := range s.edges {
		s.add(Step{Kind: TestEdge, Edge: e})
		s.add(Step{Kind: TestEnds, Edge: e})
		s.boundEdge(e)
	}
	return s
}

func (s *searcher) add(step Step) { s.steps = append(s.steps, step) }

// seed starts from a host item that may be anything, even deleted.
func (s *searcher) seed(place analyse.Item) *searcher {
	s.beside = true
	if !place.IsEdge {
		s.boundNode(place.Index, ir.None, true)
		return s
	}
	e := s.rule.Left.Edges[place.Index]
	s.add(Step{Kind: TestEdge, Edge: place.Index})
	s.add(Step{Kind: TakeEnds, Edge: place.Index})
	s.boundNode(e.Source, ir.None, true)
	if e.Target != e.Source {
		s.boundNode(e.Target, e.Source, true)
	}
	s.boundEdge(place.Index)
	return s
}

// bindAll binds what the search does not skip.
func (s *searcher) bindAll() Search {
	s.testConditions()
	for {
		step, ok := s.cheapest()
		if !ok {
			slices.Reverse(s.needs)
			s.steps, s.needs = append(s.needs, s.steps...), nil
			return s.steps
		}
		s.scan(step)
	}
}

func (s *searcher) finish() Search {
	s.bindAll()
	for i, c := range s.rule.Conjuncts {
		if !s.tested[i] {
			s.add(Step{Kind: TestCondition, Cond: c.Cond})
		}
	}
	return s.steps
}

func (s *searcher) scan(step Step) {
	resumes := s.rule.InLoop() && s.program.On(Resume) && !s.lists
	// Only these scans need more than their step.
	//exhaustive:ignore
	switch step.Kind {
	case ScanRoots:
		step.Resumes = resumes && !s.scansRoots
	case ScanNodes:
		// Without this, every match of the rest would be tried in vain.
		if s.scansOthers && s.rule.Outer == nil {
			s.needs = append(s.needs, Step{Kind: NeedNodes, Node: step.Node})
		}
	case ScanEdges:
		if step.Instead = s.fork(step); resumes && !s.rule.Deletes(step.From) {
			step.Resumes, step.Site = true, s.program.sites
			s.program.sites++
		}
	case ScanKind:
		step.Resumes = resumes
	case TakeParam:
		s.tested[s.rule.ParamAt(step.Node)] = true
	}
	s.scansRoots, s.scansOthers = s.scansRoots || step.Kind == ScanRoots, s.scansOthers || step.Kind != ScanRoots
	s.add(step)
	switch {
	case step.Buckets == 0:
		s.boundNode(step.Node, ir.None, step.Kind != ScanNodes && step.Kind != ScanKey)
	case s.nodes[step.Node]:
		s.boundEdge(step.Edge)
	case s.program.On(EarlyTests) && (s.comparesLabel(step.Edge) || s.testsLabel(step.Edge)):
		prefetched := s.prefetched(step)
		s.boundEdge(step.Edge)
		test := len(s.steps)
		s.boundNode(step.Node, step.From, true)
		s.steps[test].Edge, s.steps[test].Prefetch = step.Edge, prefetched
	default:
		s.boundNode(step.Node, step.From, true)
		s.boundEdge(step.Edge)
	}
}

// fork plans the rest of the search by another edge to the scan's new node, if there
// is one. A search forks only once, as that doubles its code.
func (s *searcher) fork(scan Step) Search {
	if !s.forks || s.nodes[scan.Node] || s.rule.Deletes(scan.From) {
		return nil
	}
	for i, e := range s.rule.Left.Edges {
		from := e.Source + e.Target - scan.Node
		if e.Source != scan.Node && e.Target != scan.Node || from == scan.From || !s.nodes[from] {
			continue
		}
		s.forks = false
		other := *s
		other.nodes, other.edges, other.vars = slices.Clone(s.nodes), slices.Clone(s.edges), slices.Clone(s.vars)
		other.tested, other.order, other.steps, other.needs = slices.Clone(s.tested), slices.Clone(s.order), nil, nil
		step, _ := other.edgeStep(i, e)
		other.scan(step)
		return slices.DeleteFunc(other.finish(), func(s Step) bool { return s.Kind == NeedNodes })
	}
	return nil
}

// boundLike lists the bound nodes, but for one, that n's host node could be, and
// must not.
func (s *searcher) boundLike(n, except int) []int {
	var like []int
	for other, node := range s.rule.Left.Nodes {
		if s.nodes[other] && other != except && analyse.States(node).Meets(analyse.States(s.rule.Left.Nodes[n])) &&
			!s.rule.Left.MayCoincide(n, other) && !s.rule.Apart(analyse.NodeItem(n), analyse.NodeItem(other)) {
			like = append(like, other)
		}
	}
	return like
}

// boundNode adds the tests of n, which is known to differ from neighbour.
func (s *searcher) boundNode(n, neighbour int, testState bool) {
	if testState {
		s.add(Step{Kind: TestState, Node: n})
	}
	for _, other := range s.boundLike(n, neighbour) {
		s.add(Step{Kind: TestNodes, Node: n, Other: other})
	}
	s.order = append(s.order, n)
	s.nodes[n], s.states = true, s.states|analyse.States(s.rule.Left.Nodes[n])
	if s.rule.Deletes(n) {
		s.add(Step{Kind: TestDangling, Node: n})
	}
	s.testLabel(analyse.NodeItem(n))
}

func (s *searcher) boundEdge(i int) {
	e := s.rule.Left.Edges[i]
	for j, other := range s.rule.Left.Edges {
		if s.edges[j] && s.rule.Left.MayOverlap(i, j) && analyse.EdgeMarks(e.Mark).Meets(analyse.EdgeMarks(other.Mark)) &&
			!slices.Contains(e.MayBe, j) && !s.rule.Apart(analyse.EdgeItem(i), analyse.EdgeItem(j)) {
			s.add(Step{Kind: TestEdges, Edge: i, Other: j})
		}
	}
	s.edges[i] = true
	s.testLabel(analyse.EdgeItem(i))
}

func (s *searcher) testLabel(item analyse.Item) {
	if !s.rule.Accepts(item) {
		s.add(Step{Kind: TestLabel, Item: item})
	}
	for _, v := range s.rule.VarsAt(item) {
		s.vars[v] = true
	}
	s.testConditions()
}

// has reports whether the inputs are bound.
func (s *searcher) has(in analyse.Inputs) bool {
	all := func(bound []bool, items []int) bool {
		return !slices.ContainsFunc(items, func(i int) bool { return !bound[i] })
	}
	return all(s.vars, in.Vars) && all(s.nodes, in.Nodes) && all(s.edges, in.Edges)
}

// testConditions makes each test that is bound, unless it awaits a guard.
func (s *searcher) testConditions() {
	if !s.program.On(EarlyTests) {
		return
	}
	// Whether every conjunct so far is tested: of all, of the group, and of the bound.
	all, group, bound := true, true, true
	for i, c := range s.rule.Conjuncts {
		guarded := all
		switch c.Guard {
		case ir.AllEarlier, ir.Tentative:
		case ir.NoEarlier:
			guarded, group = bound, true
		case ir.SinceNoEarlier:
			guarded = bound && group
		}
		if !s.tested[i] && !c.Late && s.has(c.Inputs) {
			if s.tested[i] = guarded || !c.Calls; s.tested[i] {
				s.add(Step{Kind: TestCondition, Cond: c.Cond})
			} else if c.Guard == ir.Tentative && !slices.ContainsFunc(s.steps, func(s Step) bool { return s.Cond == c.Cond }) {
				s.add(Step{Kind: TestCondition, Cond: c.Cond, Tentative: true})
			}
			bound = bound && s.tested[i]
		}
		all, group = all && s.tested[i], group && s.tested[i]
	}
}
