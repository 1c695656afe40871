package plan

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// Indexes is the pass that finds which buckets and rings a run must keep up.
func Indexes(p *Program) {
	for m := range p.EachMatcher {
		for _, pattern := range m.Patterns() {
			p.noteNeeds(pattern)
		}
	}
	if p.Joins { // the index is of all a hub's edges out
		p.Buckets |= BucketsOf(analyse.AllEdgeMarks, Out)
	}
	if p.Follows {
		p.Buckets, p.UsesLabels = allBuckets, true
	}
	if p.IR.Query {
		p.Queues = p.SearchedNodes // as it may only read them
	}
	p.noteUnread()
	p.noteQueues()
}

// noteNeeds records what the rule needs of the graph.
func (p *Program) noteNeeds(m *Matcher) {
	for _, search := range m.Searches() {
		for _, step := range search {
			p.Buckets, p.Joins = p.Buckets|step.Buckets, p.Joins || step.Kind == ScanJoining
			if step.Kind == ScanKey {
				p.Lookups = append(p.Lookups, step.Lookup)
			}
			if step.Kind == ScanKind {
				p.EdgeKinds = append(p.EdgeKinds, step.Cond)
			}
			if step.Kind == ScanBetween || step.Kind == ScanJoining {
				p.Buckets |= step.Buckets.Reversed()
			}
		}
	}
	for _, test := range m.Reads.EdgeTests {
		p.Buckets |= EdgeTestBuckets(test.Cond) | EdgeTestBuckets(test.Cond).Reversed()
		p.Joins = p.Joins || m.JoinsHubs() && !test.Labelled
	}
	if m.Unknown {
		p.Buckets = allBuckets
	}
	if w := m.Worklist; w != nil && w.Following != nil && w.Sweep != nil {
		p.Lookups = append(p.Lookups, w.Sweep)
	}
	for _, move := range m.Moves {
		if kind := p.MoveKind(move); kind != nil && m.Applied {
			p.EdgeKinds = append(p.EdgeKinds, kind)
		}
	}
	m.noteScans()
	p.SearchedNodes |= m.searched
	p.UsesLabels = p.UsesLabels || m.Reads.Labels || m.Rewrite.Has(SetLabel, ClearLabel)
}

// noteScans finds the marks among whose nodes the rule looks.
func (m *Matcher) noteScans() {
	for _, search := range m.Searches() {
		for _, step := range search {
			if step.Kind == ScanNodes || step.Kind == NeedNodes {
				m.searched |= analyse.States(m.Left.Nodes[step.Node])
			}
		}
	}
	for i, step := range m.Search {
		if step.Kind != ScanNodes {
			continue
		}
		n := m.Left.Nodes[step.Node]
		if n.Mark != ir.Any {
			m.taken |= analyse.States(n)
		}
		if i < len(m.Search)-1 {
			m.passed |= analyse.States(n)
		}
	}
	if m.Seeded() {
		m.searched |= analyse.States(m.Worklist.Anchor()) & analyse.NonRoots
	}
	if m.Unknown {
		m.searched = analyse.NonRoots
	}
	if m.Seeded() || m.Undone || m.Unknown {
		m.passed = m.searched
	}
}

var allBuckets = bothWays(analyse.AllEdgeMarks) | BucketsOf(analyse.AllEdgeMarks, Loop)

func bothWays(marks analyse.Marks) Buckets { return BucketsOf(marks, Out) | BucketsOf(marks, In) }

// noteUnread finds the buckets and rings that the rules change, and that no
// search reads. A run need not keep those up.
func (p *Program) noteUnread() {
	for m := range p.EachMatcher {
		if m.Applied {
			p.Unread |= bothWays(m.Writes.Edges) &^ p.Buckets
			p.UnreadNodes |= m.Writes.Nodes & analyse.NonRoots &^ p.SearchedNodes
		}
	}
}

// noteQueues finds the marks that one loop both gives to nodes and searches for,
// without a worklist. Their rings are complete from the start of a run.
func (p *Program) noteQueues() {
	for _, loop := range p.loops {
		var taken, given analyse.Marks
		for _, m := range p.RulesUnder(loop) {
			taken, given = taken|m.taken, given|m.Writes.Named
		}
		p.Queues |= taken & given
	}
}

// IsQueue reports whether m is one of the [Program.Queues].
func (p *Program) IsQueue(m ir.Mark) bool { return m != ir.Any && p.Queues.Meets(analyse.NodeMarks(m)) }
