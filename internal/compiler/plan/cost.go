package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// The costs of the ways to bind an item, in rising order. Of two that cost the
// same, the search takes the one that the user wrote first.
const (
	costClosing     = 100 * iota // both ends are bound
	costLoneRoot                 // programs keep few roots of each kind
	costBoundedEdge              // at a node whose degree the dangling test has fixed
	costMarkedEdge               // marks and kinds single out few of a node's edges
	costUnmarkedEdge
	costAnyEdge
	costKey
	costLikeRoot // a rule with two roots alike expects many
	costKind
	costNode
	costAnyNode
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
		// Only a root or a parameter can be cheaper than an edge.
		if !s.nodes[i] && !s.skipped[i] && (!found || best.Buckets == 0 || n.Root || s.rule.ParamAt(i) != ir.None) {
			offer(s.nodeStep(i))
		}
	}
	return best, found
}

func (s *searcher) nodeStep(i int) (Step, int) {
	n := s.rule.Left.Nodes[i]
	if param := s.rule.ParamAt(i); param != ir.None {
		return Step{Kind: TakeParam, Node: i, Cond: s.rule.Conjuncts[param].Cond}, costLoneRoot - 1
	}
	if n.Root && s.states.Meets(analyse.States(n)) {
		return Step{Kind: ScanRoots, Node: i}, costLikeRoot
	} else if n.Root {
		return Step{Kind: ScanRoots, Node: i}, costLoneRoot
	}
	score := s.score(i)
	if l := s.lookup(i); l != nil && l.Selective() {
		return Step{Kind: ScanKey, Node: i, Lookup: l}, costKey - score
	} else if l != nil {
		return Step{Kind: ScanKey, Node: i, Lookup: l}, costKind - score
	}
	// A query must not link a ring as it goes, and completes only those of colours.
	if scansSlots(n) || s.program.IR.Query && (n.Mark == ir.Unmarked || n.Mark == ir.Any) {
		return Step{Kind: ScanSlots, Node: i}, costAnyNode - score
	}
	return Step{Kind: ScanNodes, Node: i}, costNode - score
}

// scansSlots reports whether no ring, nor the list of roots, has all the candidates for n.
func scansSlots(n ir.Node) bool { return n.MaybeRoot || n.Mark == ir.AnyOrNone }

func (s *searcher) edgeStep(i int, e ir.Edge) (Step, int) {
	from, to := e.Source, e.Target
	if !s.nodes[from] {
		from, to = to, from
	}
	step := Step{Kind: ScanEdges, Edge: i, From: from, Node: to, Buckets: edgeBuckets(&s.rule.Left, e, from)}
	if from != to && s.nodes[to] {
		if step.Kind = ScanBetween; s.rule.Extended || s.lists || s.joins {
			step.Kind = ScanJoining
		}
		if step.Near = s.joins && len(step.Buckets.List()) == 1; step.Near && slices.Index(s.order, to) < slices.Index(s.order, from) {
			step.From, step.Node, step.Buckets = to, from, step.Buckets.Reversed()
		}
		return step, costClosing + 1
	}
	if step.Cond = s.program.edgeKind(s.rule, i); step.Cond != nil {
		step.Kind = ScanKind
	}
	cost := costMarkedEdge
	switch {
	case from == to:
		return step, costClosing
	case s.rule.Deletes(from):
		cost = costBoundedEdge
	case s.testsLabel(i):
	case e.Mark == ir.Unmarked:
		cost = costUnmarkedEdge
	case e.Mark.Open():
		cost = costAnyEdge
	}
	if !s.rule.Extended {
		if from == e.Target {
			cost++ // hubs more often have many edges in than out
		}
		return step, cost - 2*selectivity(s.rule.Rule, to)
	}
	if from == e.Target {
		cost += 3
	}
	return step, cost - s.score(to) - 4*min(s.closings(to), 6)
}

// closings counts the edges between n and the nodes that are bound.
func (s *searcher) closings(n int) (count int) {
	for _, e := range s.rule.Left.Edges {
		if e.Source == n && s.nodes[e.Target] || e.Target == n && s.nodes[e.Source] {
			count++
		}
	}
	return count
}

// score is selectivity, except that beyond GP 2 it leaves the choice to the user
// where only the pattern's shape would decide.
func (s *searcher) score(n int) int {
	r := s.rule
	if !r.Extended {
		return selectivity(r.Rule, n)
	}
	score := 0
	if mark := r.Left.Nodes[n].Mark; r.Deletes(n) || mark != ir.Unmarked && !mark.Open() {
		score += 4
	}
	if r.Kinds(analyse.NodeItem(n)) != nil {
		score++
	}
	if slices.ContainsFunc(r.Conjuncts, func(c analyse.Conjunct) bool {
		_, isKind := analyse.KindVar(c.Cond)
		return !isKind && !c.Late && (r.OfLabel(c.Inputs, n) || len(c.Vars) == 0 && slices.Equal(c.Nodes, []int{n}))
	}) {
		score++
	}
	return score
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
	if mark := r.Left.Nodes[n].Mark; mark != ir.Unmarked && !mark.Open() {
		score += 4
	}
	return score
}
