package gp

import "github.com/gp2go/gp2go/gp/rt"

// Changes is the difference between a graph before a run and after it. What was
// undone is not in it, nor an item that came and went, nor one that was changed
// and changed back. No item is in two lists.
type Changes struct {
	AddedNodes []Node
	AddedEdges []Edge

	// These handles are no longer in the graph, but are equal to the ones you kept.
	RemovedNodes []Node
	RemovedEdges []Edge

	// ChangedNodes have another label or mark, or have become or ceased to be roots.
	ChangedNodes []Node
	// ChangedEdges have another label, mark, source or target.
	ChangedEdges []Edge
}

// WithChanges sets c to what the run has changed, however it ends. It compares
// labels by a struct's method Equal, or else by ==, or else deeply.
//
// It has the costs of [AllOrNothing], and like it may sway the choice of matches.
func WithChanges(c *Changes) Option {
	return func(s *rt.Settings) {
		*c = Changes{}
		node, edge := func(h rt.NodeHandle) Node { return Node(h) }, func(h rt.EdgeHandle) Edge { return Edge(h) }
		s.Changes = append(s.Changes, func(net rt.Changes) {
			*c = Changes{
				AddedNodes: handles(net.Nodes.Added, node), RemovedNodes: handles(net.Nodes.Removed, node), ChangedNodes: handles(net.Nodes.Changed, node),
				AddedEdges: handles(net.Edges.Added, edge), RemovedEdges: handles(net.Edges.Removed, edge), ChangedEdges: handles(net.Edges.Changed, edge),
			}
		})
	}
}

func handles[Inner, Handle any](inner []Inner, convert func(Inner) Handle) (all []Handle) {
	for _, h := range inner {
		all = append(all, convert(h))
	}
	return all
}
