package goprint

import "github.com/gp2go/gp2go/gp/ir"

// nodeChanges also fills in the nodes that the rule adds.
func (r *ruleWriter) nodeChanges() []local {
	var calls []*code
	for i, n := range r.Right.Nodes {
		if n.Keeps == ir.None {
			r.added[i].value = rooted(marked(atom("r").method("NewNode", each(n.Label, r.term)...), n.Mark), n.Root)
			continue
		}
		before := r.Left.Nodes[n.Keeps]
		if sameList(before.Label, n.Label) && before.Mark == n.Mark && before.Root == n.Root {
			continue
		}
		call := r.becomes(&r.nodes[n.Keeps], before.Label, n.Label)
		if n.Mark != before.Mark {
			call = call.method(markMethods[n.Mark])
		}
		if before.Root && !n.Root {
			call = call.method("Unrooted")
		}
		calls = append(calls, rooted(call, n.Root && !before.Root))
	}
	for i, kept := range r.keptNodes() {
		if !kept {
			calls = append(calls, r.refer(&r.nodes[i]).method("Delete"))
		}
	}
	return statements(calls...)
}

func (r *ruleWriter) keptNodes() []bool {
	kept := make([]bool, len(r.Left.Nodes))
	for _, n := range r.Right.Nodes {
		if n.Keeps != ir.None {
			kept[n.Keeps] = true
		}
	}
	return kept
}

func (r *ruleWriter) becomes(item *local, before, after []*ir.Expr) *code {
	if sameList(before, after) {
		return r.refer(item).method("Becomes")
	}
	return r.refer(item).method("Becomes", r.spelt(after)...)
}

func (r *ruleWriter) edgeChanges() []local {
	var changed, added []*code
	kept := make([]bool, len(r.Left.Edges))
	for _, e := range r.Right.Edges {
		if e.Keeps == ir.None {
			added = append(added, r.newEdge(e))
			continue
		}
		kept[e.Keeps] = true
		before := r.Left.Edges[e.Keeps]
		if e.Mark != before.Mark || e.Mark == ir.Any && e.MarkFrom != e.Keeps {
			changed = append(changed, r.edgeMark(r.becomes(&r.edges[e.Keeps], before.Label, e.Label), e))
		} else if !sameList(before.Label, e.Label) {
			changed = append(changed, r.becomes(&r.edges[e.Keeps], before.Label, e.Label))
		}
	}
	keptNodes := r.keptNodes()
	for i, e := range r.Left.Edges {
		// A deleted node takes its edges with it.
		if !kept[i] && keptNodes[e.Source] && keptNodes[e.Target] {
			changed = append(changed, r.refer(&r.edges[i]).method("Delete"))
		}
	}
	return statements(append(changed, added...)...)
}

func (r *ruleWriter) newEdge(e ir.Edge) *code {
	ends := []*code{r.endpoint(e.Source), r.endpoint(e.Target)}
	call := atom("r").method("NewEdge", append(ends, each(e.Label, r.term)...)...)
	if e.Bidirectional {
		call = call.method("DirectionOf", r.refer(&r.edges[e.DirectionFrom]))
	}
	if e.Mark == ir.Unmarked {
		return call
	}
	return r.edgeMark(call, e)
}

func (r *ruleWriter) endpoint(right int) *code {
	if left := r.Right.Nodes[right].Keeps; left != ir.None {
		return r.refer(&r.nodes[left])
	}
	return r.refer(&r.added[right])
}

func (r *ruleWriter) edgeMark(call *code, e ir.Edge) *code {
	if e.Mark == ir.Any {
		return call.method("MarkOf", r.refer(&r.edges[e.MarkFrom]))
	}
	return call.method(markMethods[e.Mark])
}
