package rt

// This file has the edits whose size the rule does not fix. They need the graph
// to keep every bucket.

// appendEdges adds the edges in n's buckets b to the list. Unlike a search, it
// cannot be stopped.
func (t *Topology) appendEdges(list []Edge, n Node, b Buckets) []Edge {
	// The degrees say when the rest of the buckets are empty, which is nearly always.
	var left uint32
	if b&(AllOut|AllLoop) != 0 && b&AllIn == 0 {
		left = t.degrees[n].Out
	} else if left = t.degrees[n].In; b&AllOut != 0 {
		left += t.degrees[n].Out
	}
	for ; b != 0 && left != 0; b &= b - 1 {
		m, d := b.lowest()
		for e, halves := first(t.heads[m][d], n), t.halves[d&in]; e != 0; e = halves[e].Next {
			list = append(list, e)
			left--
		}
	}
	return list
}

// EdgesAt lists the edges in n's buckets b, until the next such list is made.
func (t *Topology) EdgesAt(n Node, b Buckets) []Edge {
	t.moving = t.appendEdges(t.moving[:0], n, b)
	return t.moving
}

// EdgesAt is [Topology.EdgesAt], but may leave out edges that have none of the keys.
func (x EdgeIndex) EdgesAt(n Node, b Buckets, keys ...Key) []Edge {
	t := x.edgeIndex[out].topology
	if t.Degree(n) <= FewEdges {
		return t.EdgesAt(n, b)
	}
	t.moving = t.moving[:0]
	scan := EdgeIndex{edgeIndex: x.edgeIndex}.Scan(n, b, keys...)
	for e := scan.Next(); e != 0; e = scan.Next() {
		t.moving = append(t.moving, e)
	}
	return t.moving
}

// MoveTarget makes e point to another node.
func (t *Topology) MoveTarget(e Edge, to Node) { t.redirect(e, t.Source(e), to) }

// MoveSource makes e start at another node.
func (t *Topology) MoveSource(e Edge, to Node) { t.redirect(e, to, t.Target(e)) }

// MoveEnds moves those of e's ends that are at from.
func (t *Topology) MoveEnds(e Edge, from, to Node) {
	ends := t.Ends(e)
	for i, n := range ends {
		if n == from {
			ends[i] = to
		}
	}
	t.redirect(e, ends[0], ends[1])
}

func (t *Topology) redirect(e Edge, source, target Node) {
	oldSource, oldTarget, m := t.Source(e), t.Target(e), t.marks[e]
	if t.depth != 0 {
		t.logEnds(change{kind: edgeMoved, item: uint32(e)})
	}
	if heads := &t.heads[m&7]; source == oldSource && source != target && source != oldTarget {
		t.unlink(e, oldTarget, heads[in], in) // the commonest case leaves the source alone
		t.link(e, target, heads[in], in)
	} else {
		t.leave(e, oldSource, oldTarget, m)
		t.enter(e, source, target, m)
		t.degrees[oldSource].Out--
		t.degrees[source].Out++
	}
	t.degrees[oldTarget].In--
	t.degrees[target].In++
	t.halves[in][e].Far, t.halves[out][e].Far = source, target
	t.noteEdge(e, edgeGained)
}

// PurgeNode deletes n with its edges.
func (g *GraphOf[N, E]) PurgeNode(n Node) {
	for _, e := range g.EdgesAt(n, AllOut|AllIn|AllLoop) {
		g.dropEdge(e)
	}
	g.dropNode(n)
}
