package interp

import (
	"context"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Apply rewrites the graph at a match found since its last change, and gives
// the host items of the right-hand nodes and edges, even of those that a purge
// has taken. After a [RuleError] the graph is unchanged.
func (g *Graph) Apply(m *Match) (nodes, edges []int, err error) {
	result, err := g.rightSide(m)
	if err != nil {
		return nil, nil, err
	}
	rule := m.Rule
	for i, e := range m.Edges {
		if rule.EdgeKeptAs(i) == ir.None {
			g.changeEdge(e, Edge{}, false)
		}
	}
	for i, n := range m.Nodes {
		if rule.KeptAs(i) == ir.None {
			g.changeNode(n, Node{}, false)
		}
	}
	nodes = g.writeNodes(m, result.nodes)
	for i, move := range rule.Moves {
		g.move(move, nodes[move.From], nodes[move.To], result.moves[i])
	}
	edges = g.writeEdges(m, result.edges, nodes)
	for _, set := range rule.Sets {
		if set.Value == nil {
			result.params[set.Param] = g.Handle(nodes[set.Node])
		}
	}
	for i, n := range nodes {
		if rule.Right.Nodes[i].Purged {
			g.RemoveNode(n)
		}
	}
	g.Params = result.params
	return nodes, edges, nil
}

// RemoveNode deletes n with its edges.
func (g *Graph) RemoveNode(n int) {
	for _, e := range g.edgesAt(n, true, true) {
		g.RemoveEdge(e)
	}
	g.changeNode(n, Node{}, false)
}

// RemoveEdge deletes e.
func (g *Graph) RemoveEdge(e int) { g.changeEdge(e, Edge{}, false) }

// edgesAt lists the edges into n, out of it, or both, each once.
func (g *Graph) edgesAt(n int, in, out bool) (edges []int) {
	if in {
		edges = append(edges, g.nodes[n].in.items...)
	}
	if out {
		edges = append(edges, g.nodes[n].out.items...)
	}
	slices.Sort(edges)
	return slices.Compact(edges)
}

// writeNodes leaves alone a node that the rule does not change, as that may
// coincide with one that it does.
func (g *Graph) writeNodes(m *Match, results []Node) []int {
	nodes := make([]int, len(results))
	for i, node := range results {
		written := &m.Rule.Right.Nodes[i]
		if written.Keeps == ir.None {
			nodes[i] = g.AddNode(node)
		} else if nodes[i] = m.Nodes[written.Keeps]; m.Rule.ChangesNode(written.Keeps) {
			g.SetNode(nodes[i], node)
		}
	}
	return nodes
}

// writeEdges leaves what the rule does not change as any move has made it.
func (g *Graph) writeEdges(m *Match, results []Edge, nodes []int) []int {
	edges := make([]int, len(results))
	for i, edge := range results {
		written := &m.Rule.Right.Edges[i]
		if written.Keeps == ir.None {
			if !written.Bidirectional {
				edge.Source, edge.Target = nodes[written.Source], nodes[written.Target]
			}
			edges[i] = g.AddEdge(edge)
			continue
		}
		if edges[i] = m.Edges[written.Keeps]; m.Rule.ChangesEdge(written.Keeps) {
			kept := g.Edge(edges[i])
			if kept.Mark = edge.Mark; !ir.SameList(written.Label, m.Rule.Left.Edges[written.Keeps].Label) {
				kept.Label = edge.Label
			}
			g.SetEdge(edges[i], kept)
		}
	}
	return edges
}

// move takes the chosen edges of from to another node.
func (g *Graph) move(move ir.Move, from, to int, v *evaluation) {
	for _, e := range g.edgesAt(from, move.In, move.Out) {
		edge := g.Edge(e)
		if v.moved = edge.Label; move.Where != nil && !v.holds(move.Where) {
			continue
		}
		if move.Label != nil {
			edge.Label = v.list(move.Label)
		}
		if move.In && edge.Target == from {
			edge.Target = to
		}
		if move.Out && edge.Source == from {
			edge.Source = to
		}
		g.SetEdge(e, edge)
	}
}

// result is what a rule computes in the unchanged graph.
type result struct {
	nodes  []Node
	edges  []Edge // less the ends of directed ones
	params []List
	moves  []*evaluation // with all worked out that does not depend on the edge
}

func (g *Graph) rightSide(m *Match) (result, error) {
	right, v := &m.Rule.Right, evaluation{ctx: context.Background(), graph: g, match: m}
	nodes, edges := make([]Node, len(right.Nodes)), make([]Edge, len(right.Edges))
	for i := range right.Nodes {
		written := &right.Nodes[i]
		nodes[i] = Node{ID: NoID, Label: v.list(written.Label), Mark: written.Mark, Root: written.Root}
		if written.Keeps != ir.None {
			nodes[i].ID = g.nodes[m.Nodes[written.Keeps]].ID
		}
		if written.Mark.Open() {
			nodes[i].Mark = g.nodes[m.Nodes[written.Keeps]].Mark
		}
		if written.MaybeRoot {
			nodes[i].Root = g.nodes[m.Nodes[written.Keeps]].Root
		}
	}
	for i := range right.Edges {
		written := &right.Edges[i]
		edges[i] = Edge{ID: NoID, Label: v.list(written.Label), Mark: written.Mark}
		if written.Mark.Open() {
			edges[i].Mark = g.edges[m.Edges[written.MarkFrom]].Mark
		}
		if written.Bidirectional {
			partner := g.edges[m.Edges[written.DirectionFrom]]
			edges[i].Source, edges[i].Target = partner.Source, partner.Target
		}
	}
	r := result{nodes: nodes, edges: edges, params: slices.Clone(g.Params)}
	for _, move := range m.Rule.Moves {
		each := &evaluation{graph: g, match: m, known: map[*ir.Expr]List{}}
		for _, e := range move.Invariants() {
			each.known[e] = v.value(e)
		}
		r.moves = append(r.moves, each)
	}
	for _, set := range m.Rule.Sets {
		if set.Value != nil {
			r.params[set.Param] = v.value(set.Value)
		}
	}
	return r, v.err
}
