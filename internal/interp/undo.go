package interp

// former is what a slot held before a change.
type former[Content any] struct {
	index   int
	content Content
	live    bool
	serial  int64
}

// checkpoint is the length of the log when a scope opened.
type checkpoint struct {
	nodes, edges int
	params       []List
}

func (g *Graph) changeNode(n int, node Node, live bool) {
	if g.scopes > 0 {
		g.nodeLog = append(g.nodeLog, former[Node]{n, g.nodes[n].Node, g.nodes[n].live, g.nodes[n].serial})
	}
	g.putNode(n, node, live)
}

func (g *Graph) changeEdge(e int, edge Edge, live bool) {
	if g.scopes > 0 {
		g.edgeLog = append(g.edgeLog, former[Edge]{e, g.edges[e].Edge, g.edges[e].live, g.edges[e].serial})
	}
	g.putEdge(e, edge, live)
}

func (g *Graph) begin() checkpoint {
	g.scopes++
	return checkpoint{len(g.nodeLog), len(g.edgeLog), g.Params}
}

// end closes the innermost scope, and undoes its changes unless told to keep
// them. Slots never move, so nodes and edges can be restored separately.
func (g *Graph) end(start checkpoint, keep bool) {
	g.scopes--
	if !keep {
		for i := len(g.nodeLog) - 1; i >= start.nodes; i-- {
			g.putNode(g.nodeLog[i].index, g.nodeLog[i].content, g.nodeLog[i].live)
			g.nodes[g.nodeLog[i].index].serial = g.nodeLog[i].serial
		}
		for i := len(g.edgeLog) - 1; i >= start.edges; i-- {
			g.putEdge(g.edgeLog[i].index, g.edgeLog[i].content, g.edgeLog[i].live)
			g.edges[g.edgeLog[i].index].serial = g.edgeLog[i].serial
		}
		g.Params = start.params
	}
	if !keep || g.scopes == 0 {
		g.nodeLog, g.edgeLog = g.nodeLog[:start.nodes], g.edgeLog[:start.edges]
	}
}
