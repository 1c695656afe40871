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
	TakeEnds                      // binds the ends of Edge, both ways round if it is bidirectional
	NeedNodes                     // some non-root has the mark of Node
	TestState                     // Node has its mark, and is a root or not
	TestEdge                      // Edge has its mark, and is a loop or not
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
	// Resumes says that a long scan starts where the last ended. Site tells
	// the program's edge scans apart.
	Resumes bool
	Site    int
	// Prefetch, if any, are the buckets of Node to read ahead before the step,
	// with all that moving Edge will touch.
	Prefetch Buckets
}

// Scans reports whether the step can have several candidates.
func (s Step) Scans() bool { return s.Kind <= ScanBetween }

// Binds reports whether the step binds an item, and is not just a test.
func (s Step) Binds() bool { return s.Scans() || s.Kind == TakeEnds }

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

func (s *searcher) add(step Step) { s.steps = append(s.steps, step) }

// seed starts from a host item that may be anything, even deleted.
func (s *searcher) seed(place analyse.Item) *searcher {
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

// The costs of the ways to bind an item, in rising order.
const (
	costClosing     = 100 * iota // both ends are bound
	costLoneRoot                 // programs keep few roots of each kind
	costBoundedEdge              // at a node whose degree the dangling test has fixed
	costMarkedEdge               // marks single out few of a node's edges
	costUnmarkedEdge
	costAnyEdge
	costLikeRoot // a rule with two roots alike expects many
	costNode
)

func (s *searcher) cheapest() (best Step, found bool) {
	bestCost := 0
	offer := func(step Step, cost int) {
		if !found || cost < bestCost {
			best, bestCost, found = step, cost, true
		}
	}
	for i, e := range s.rule.Left.Edges {
		if !s.edges[i] && (s.nodes[e.Source] || s.nodes[e.Target]) {
			offer(s.edgeStep(i, e))
		}
	}
	for i, n := range s.rule.Left.Nodes {
		switch {
		case s.nodes[i] || s.skipped[i]:
		case !n.Root:
			offer(Step{Kind: ScanNodes, Node: i}, costNode-selectivity(s.rule.Rule, i))
		case s.states.Meets(analyse.States(n)):
			offer(Step{Kind: ScanRoots, Node: i}, costLikeRoot)
		default:
			offer(Step{Kind: ScanRoots, Node: i}, costLoneRoot)
		}
	}
	return best, found
}

func (s *searcher) edgeStep(i int, e ir.Edge) (Step, int) {
	from, to := e.Source, e.Target
	if !s.nodes[from] {
		from, to = to, from
	}
	step := Step{Kind: ScanEdges, Edge: i, From: from, Node: to, Buckets: bucketsAt(e, from)}
	cost := costMarkedEdge
	switch {
	case from == to:
		return step, costClosing
	case s.nodes[to]:
		step.Kind = ScanBetween
		return step, costClosing + 1
	case s.rule.Deletes(from):
		cost = costBoundedEdge
	case e.Mark == ir.Unmarked:
		cost = costUnmarkedEdge
	case e.Mark == ir.Any:
		cost = costAnyEdge
	}
	if from == e.Target {
		cost++ // hubs more often have many edges in than out
	}
	return step, cost - 2*selectivity(s.rule.Rule, to)
}

// selectivity guesses how few host nodes match n, from 0 to 15.
func selectivity(r *analyse.Rule, n int) int {
	score := min(r.Degree(n), 3)
	if r.Deletes(n) {
		score += 4
	}
	if r.Constrained(n) {
		score += 4
	}
	if mark := r.Left.Nodes[n].Mark; mark != ir.Unmarked && mark != ir.Any {
		score += 4
	}
	return score
}

func (s *searcher) scan(step Step) {
	resumes := s.rule.InLoop() && s.program.On(Resume)
	// Only these scans need more than their step.
	//exhaustive:ignore
	switch step.Kind {
	case ScanRoots:
		step.Resumes = resumes && !s.scansRoots
	case ScanNodes:
		// Without this, every match of the rest would be tried in vain.
		if s.scansOthers {
			s.needs = append(s.needs, Step{Kind: NeedNodes, Node: step.Node})
		}
	case ScanEdges:
		if resumes && !s.rule.Deletes(step.From) {
			step.Resumes, step.Site = true, s.program.sites
			s.program.sites++
		}
	}
	s.scansRoots, s.scansOthers = s.scansRoots || step.Kind == ScanRoots, s.scansOthers || step.Kind != ScanRoots
	s.add(step)
	switch {
	case step.Kind == ScanRoots || step.Kind == ScanNodes:
		s.boundNode(step.Node, ir.None, step.Kind == ScanRoots)
		return
	case !s.nodes[step.Node] && s.program.On(EarlyTests) && s.comparesLabel(step.Edge):
		prefetched := s.prefetched(step)
		s.boundEdge(step.Edge)
		test := len(s.steps)
		s.boundNode(step.Node, step.From, true)
		s.steps[test].Edge, s.steps[test].Prefetch = step.Edge, prefetched
		return
	case !s.nodes[step.Node]:
		s.boundNode(step.Node, step.From, true)
	}
	s.boundEdge(step.Edge)
}

// boundLike lists the bound nodes, but for one, that n's host node could be.
func (s *searcher) boundLike(n, except int) []int {
	var like []int
	for other, node := range s.rule.Left.Nodes {
		if s.nodes[other] && other != except && analyse.States(node).Meets(analyse.States(s.rule.Left.Nodes[n])) {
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
	s.nodes[n], s.states = true, s.states|analyse.States(s.rule.Left.Nodes[n])
	if s.rule.Deletes(n) {
		s.add(Step{Kind: TestDangling, Node: n})
	}
	s.testLabel(analyse.NodeItem(n))
}

func (s *searcher) boundEdge(i int) {
	e := s.rule.Left.Edges[i]
	for j, other := range s.rule.Left.Edges {
		along := other.Source == e.Source && other.Target == e.Target
		against := other.Source == e.Target && other.Target == e.Source && (e.Bidirectional || other.Bidirectional)
		if s.edges[j] && (along || against) && analyse.EdgeMarks(e.Mark).Meets(analyse.EdgeMarks(other.Mark)) {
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

func (s *searcher) testConditions() {
	if !s.program.On(EarlyTests) {
		return
	}
	all := func(bound []bool, items []int) bool {
		return !slices.ContainsFunc(items, func(i int) bool { return !bound[i] })
	}
	allBefore := true
	for i, c := range s.rule.Conjuncts {
		guarded := !c.Calls || allBefore
		if !s.tested[i] && !c.Late && guarded && all(s.vars, c.Vars) && all(s.nodes, c.Nodes) {
			s.tested[i] = true
			s.add(Step{Kind: TestCondition, Cond: c.Cond})
		}
		allBefore = allBefore && s.tested[i]
	}
}
