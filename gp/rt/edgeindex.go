package rt

// FewEdges is the degree in one direction up to which a search goes through all
// of a node's edges. That takes constant time, and needs no index.
const FewEdges = min(fewEdges, 16)

// EdgeKey describes an index of the edges at hubs, as a [NodeKey] does one of nodes.
type EdgeKey[E any] struct {
	id    edgeKeyID
	Label func(E) Key
}

type edgeKeyID struct{ _ byte } // not empty, so that each has its own address

// EdgeIndex finds the edges at a hub that have a key, for one run or query.
type EdgeIndex struct {
	*edgeIndex
	poller *Poller // nil in a rewrite, which must not be stopped
}

type edgeIndex [2]hubIndex // by direction

// EdgesBy gives g's index by the key.
func EdgesBy[N, E any](g *GraphOf[N, E], key *EdgeKey[E], poller *Poller) EdgeIndex {
	return g.edgesBy(&key.id, poller, func(e Edge) Key { return key.Label(*g.EdgeLabelAt(e)) })
}

var byTarget edgeKeyID

// EdgesByTarget gives the index that finds the edges between two hubs.
func (t *Topology) EdgesByTarget(poller *Poller) EdgeIndex {
	return t.edgesBy(&byTarget, poller, func(e Edge) Key { return Key(t.Target(e)) })
}

func (t *Topology) edgesBy(id *edgeKeyID, poller *Poller, key func(Edge) Key) EdgeIndex {
	t.journal.catchingUp.Lock()
	defer t.journal.catchingUp.Unlock()
	x := t.edgeIndexes[id]
	if x == nil {
		x = new(edgeIndex)
		for side := range x {
			h := &x[side]
			h.topology, h.side, h.key, h.distinct = t, direction(side), key, id == &byTarget
			h.dropped = func() { h.clear(); h.scanned.Store(0) }
		}
		if t.edgeIndexes == nil {
			t.edgeIndexes = map[*edgeKeyID]*edgeIndex{}
		}
		t.edgeIndexes[id] = x
	}
	return EdgeIndex{x, poller}
}

func (d Degree) on(side direction) uint32 {
	if side == in {
		return d.In
	}
	return d.Out
}

// Chain gives the first of some edges of one bucket of n, among which are all that
// have the key, and the column that links them.
func (x EdgeIndex) Chain(n Node, bucket Buckets, key Key) (Edge, Column[Half]) {
	first, links, _, _ := x.chain(n, bucket, key)
	return first, columnOf(links)
}

// chain also reports whether the edges have been sorted by key, and whether they can be.
func (x EdgeIndex) chain(n Node, bucket Buckets, key Key) (_ Edge, _ []Half, sorted, atHub bool) {
	m, d := bucket.lowest()
	h := &x.edgeIndex[d&in] // loops are with the edges out
	t := h.topology
	if degree := t.degrees[n].on(h.side); degree <= FewEdges || !h.ready(n, degree, x.poller) {
		return first(t.heads[m][d], n), t.halves[h.side], false, degree > FewEdges
	}
	return h.chains[h.chainOf(chainKey{n, bucket, key})].first, h.links, true, true
}

// Joining gives the first of some edges, among which are all proper ones with the
// mark m from source to target. Those have far as their Far in the column that
// links them. The index is that of [Topology.EdgesByTarget].
func (x EdgeIndex) Joining(source, target Node, m Mark) (_ Edge, _ Column[Half], far Node) {
	h := &x.edgeIndex[out]
	t := h.topology
	leaving, arriving := t.degrees[source].Out, t.degrees[target].In
	// Once a run has the index, that misses the cache less often than even a short list.
	if leaving > FewEdges && arriving > 1 && t.Running() && h.following() && h.ready(source, leaving, x.poller) {
		return h.between(source, target, m), columnOf(h.links), target
	}
	if min(leaving, arriving) > FewEdges {
		// The edges of a hub may nearly all have other marks.
		if t.endsSoon(t.FirstOut(source, m), out) {
			leaving = 0
		} else if !h.following() && t.endsSoon(t.FirstIn(target, m), in) {
			arriving = 0
		} else if h.ready(source, min(leaving, arriving), x.poller) {
			return h.between(source, target, m), columnOf(h.links), target
		}
	}
	if arriving < leaving {
		return t.FirstIn(target, m), t.Ins(), source
	}
	return t.FirstOut(source, m), t.Outs(), target
}

func (t *Topology) endsSoon(e Edge, side direction) bool {
	for i := 0; i < PlainEdges && e != 0; i++ {
		e = t.halves[side][e].Next
	}
	return e == 0
}

func (h *hubIndex) between(source, target Node, m Mark) Edge {
	return h.chains[h.chainOf(chainKey{source, UnmarkedOut << (directions * m), Key(target)})].first
}

// Joined is [Topology.Joined], in constant time between hubs too.
func (x EdgeIndex) Joined(source, target Node) bool {
	t := x.edgeIndex[out].topology
	h := &x.edgeIndex[out]
	indexed := t.degrees[source].Out > FewEdges && h.has(source)
	if source == target || !indexed && min(t.degrees[source].Out, t.degrees[target].In) <= FewEdges {
		return t.Joined(source, target)
	}
	for m := range Dashed + 1 {
		if t.FirstOut(source, m) == 0 || t.FirstIn(target, m) == 0 {
			continue
		}
		if indexed {
			if h.between(source, target, m) != 0 {
				return true
			}
			continue
		}
		for e, links, far := x.Joining(source, target, m); e != 0; e = links[e].Next {
			if x.poller.Poll(); links[e].Far == far {
				return true
			}
		}
	}
	return false
}

// Found has the next search of e's chain start at e, and not at the edges that
// this one has turned down. It is for runs, which have the graph to themselves.
func (x EdgeIndex) Found(e Edge) {
	if x.edgeIndex[out].links != nil || x.edgeIndex[in].links != nil {
		x.found(e)
	}
}

func (x *edgeIndex) found(e Edge) {
	for side := range x {
		h := &x[side]
		if int(e) >= len(h.places) || h.places[e].prev == 0 {
			continue
		}
		c, prev := &h.chains[h.places[e].chain], h.places[e].prev
		h.links[c.last].Next, h.places[c.first].prev = c.first, c.last
		h.links[prev].Next, h.places[e].prev = 0, 0
		c.first, c.last = e, prev
	}
}
