package rt

import "fmt"

// Fill gives an empty graph that many nodes, and unmarked edges between them by their
// places in order. It links the edges afterwards, a column at a time: a pass that
// writes to few places at random keeps them in the cache, and its misses overlap.
func (g *GraphOf[N, E]) Fill(nodes, edges int, node func(int) (N, Mark), edge func(int) (source, target int, label E)) {
	g.Grow(nodes, edges)
	for i := range nodes {
		n := firstNode + Node(i)
		label, m := node(i)
		g.states[n] = m
		g.LabelNewNode(n, label)
	}
	outs, ins := g.halves[out], g.halves[in]
	for i := range edges {
		e := firstEdge + Edge(i)
		source, target, label := edge(i)
		if uint(source) >= uint(nodes) || uint(target) >= uint(nodes) {
			panic(fmt.Sprintf("gp: edge %d leads from node %d to node %d, but there are only %d nodes", i, source, target, nodes))
		}
		ins[e].Far, outs[e].Far = firstNode+Node(source), firstNode+Node(target)
		if source == target {
			g.loops[Unmarked]++
		}
		g.LabelNewEdge(e, label)
	}
	g.nodes.top, g.nodes.live = g.nodes.top+uint32(nodes), nodes
	g.edgeSlots.top, g.edgeSlots.live = g.edgeSlots.top+uint32(edges), edges
	g.proper[Unmarked] = int64(edges) - g.loops[Unmarked]
	g.linkFilled()
}

// linkFilled counts the degrees, and builds the two buckets that a new graph keeps.
func (t *Topology) linkFilled() {
	top := t.edgeSlots.top
	for side := range t.halves {
		heads, ours, theirs := t.heads[Unmarked][side], t.halves[side][:top], t.halves[1-side][:top]
		for e := firstEdge; e < Edge(top); e++ {
			if n := theirs[e].Far; n != ours[e].Far {
				ours[e].Next, heads[n] = heads[n], e
			}
		}
		for e, half := range ours {
			t.back[half.Next][side] = Edge(e)
		}
	}
	for e := firstEdge; e < Edge(top); e++ {
		t.degrees[t.Source(e)].Out++
		t.degrees[t.Target(e)].In++
	}
}
