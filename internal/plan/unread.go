package plan

import "github.com/gp2go/gp2go/internal/analyse"

// noteUnread finds the buckets and rings that the rules change, and that no
// search reads. A run need not keep those up.
func (p *Program) noteUnread() {
	for m := range p.EachMatcher {
		for _, search := range m.Searches() {
			for _, step := range search {
				if step.Kind == ScanNodes || step.Kind == NeedNodes {
					p.searched |= analyse.States(m.Left.Nodes[step.Node])
				}
			}
		}
		if m.Seeded() {
			p.searched |= analyse.States(m.Worklist.Anchor())
		}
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
				p.UnreadNodes |= (n.Old | n.New) & everyNonRoot
			}
		}
	}
	p.Unread &^= p.Buckets
	p.UnreadNodes &^= p.searched
}
