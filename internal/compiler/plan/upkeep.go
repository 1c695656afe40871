package plan

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// noteUnread finds the buckets and rings that the rules change, and that no
// search reads. A run need not keep those up.
func (p *Program) noteUnread() {
	for m := range p.EachMatcher {
		p.SearchedNodes |= m.searchedMarks()
		if !m.Applied {
			continue
		}
		for _, e := range m.Effects.Edges {
			if e.Remarked && e.Source != e.Target {
				p.Unread |= BucketsOf(e.Old|e.New, Out) | BucketsOf(e.Old|e.New, In)
			}
		}
		for _, n := range m.Effects.Nodes {
			if n.Remarked {
				p.UnreadNodes |= (n.Old | n.New) & analyse.NonRoots
			}
		}
	}
	p.Unread &^= p.Buckets
	p.UnreadNodes &^= p.SearchedNodes
}

// noteQueues finds the marks that one loop both gives to nodes and searches for,
// without a worklist. Their rings are complete from the start of a run.
func (p *Program) noteQueues() {
	for c := range p.Scopes {
		if c.Kind != ir.Loop {
			continue
		}
		var taken, given analyse.Marks
		for _, m := range p.RulesUnder(c) {
			for _, step := range m.Search {
				if step.Kind == ScanNodes && m.Left.Nodes[step.Node].Mark != ir.Any {
					taken |= analyse.States(m.Left.Nodes[step.Node])
				}
			}
			for _, n := range m.Effects.Nodes {
				if n.Remarked && n.Right != ir.None && m.Right.Nodes[n.Right].Mark != ir.Any {
					given |= n.New
				}
			}
		}
		p.Queues |= taken & given
	}
}

// IsQueue reports whether m is one of the [Program.Queues].
func (p *Program) IsQueue(m ir.Mark) bool { return m != ir.Any && p.Queues.Meets(analyse.NodeMarks(m)) }
