package interp

import "github.com/gp2go/gp2go/gp/ir"

// Apply rewrites the graph at a match found since its last change, and gives
// the host items of the right-hand nodes and edges. After a [RuleError] the
// graph is unchanged.
func (g *Graph) Apply(m *Match) (nodes, edges []int, err error) {
	newNodes, newEdges, err := g.rightSide(m)
	if err != nil {
		return nil, nil, err
	}
	for i, e := range m.Edges {
		if m.Rule.EdgeKeptAs(i) == ir.None {
			g.changeEdge(e, Edge{}, false)
		}
	}
	for i, n := range m.Nodes {
		if m.Rule.KeptAs(i) == ir.None {
			g.changeNode(n, Node{}, false)
		}
	}
	nodes, edges = make([]int, len(newNodes)), make([]int, len(newEdges))
	for i, node := range newNodes {
		if kept := m.Rule.Right.Nodes[i].Keeps; kept != ir.None {
			nodes[i] = m.Nodes[kept]
			g.SetNode(nodes[i], node)
		} else {
			nodes[i] = g.AddNode(node)
		}
	}
	for i, edge := range newEdges {
		written := &m.Rule.Right.Edges[i]
		if !written.Bidirectional {
			edge.Source, edge.Target = nodes[written.Source], nodes[written.Target]
		}
		if written.Keeps != ir.None {
			edges[i] = m.Edges[written.Keeps]
			g.SetEdge(edges[i], edge)
		} else {
			edges[i] = g.AddEdge(edge)
		}
	}
	return nodes, edges, nil
}

// rightSide computes, in the unchanged graph, all of the right-hand items but
// the ends of directed edges.
func (g *Graph) rightSide(m *Match) ([]Node, []Edge, error) {
	right, v := &m.Rule.Right, evaluation{graph: g, match: m}
	nodes, edges := make([]Node, len(right.Nodes)), make([]Edge, len(right.Edges))
	for i := range right.Nodes {
		written := &right.Nodes[i]
		nodes[i] = Node{ID: NoID, Label: v.list(written.Label), Mark: written.Mark, Root: written.Root}
		if written.Keeps != ir.None {
			nodes[i].ID = g.nodes[m.Nodes[written.Keeps]].ID
		}
		if written.Mark == ir.Any {
			nodes[i].Mark = g.nodes[m.Nodes[written.Keeps]].Mark
		}
	}
	for i := range right.Edges {
		written := &right.Edges[i]
		edges[i] = Edge{ID: NoID, Label: v.list(written.Label), Mark: written.Mark}
		if written.Keeps != ir.None {
			edges[i].ID = g.edges[m.Edges[written.Keeps]].ID
		}
		if written.Mark == ir.Any {
			edges[i].Mark = g.edges[m.Edges[written.MarkFrom]].Mark
		}
		if written.Bidirectional {
			partner := g.edges[m.Edges[written.DirectionFrom]]
			edges[i].Source, edges[i].Target = partner.Source, partner.Target
		}
	}
	return nodes, edges, v.err
}
