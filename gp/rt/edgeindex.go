package rt

import (
	"math/bits"
	"slices"
	"sync/atomic"
)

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

// hubIndex sorts the edges of each hub, in one direction, into chains by key.
//
// It is built only once searches have read as many edges at hubs as building it
// would, so a single pass over a graph never pays for it. A new chain is in the
// order of its bucket, so building it changes the order of no matches.
type hubIndex struct {
	follower
	topology *Topology
	side     direction
	key      func(Edge) Key
	scanned  atomic.Int64
	distinct bool   // nearly every edge is likely to have a chain to itself
	listed   []Edge // scratch for admit

	hubs   []uint64 // a bit for each node whose edges are in chains
	byKey  classes  // the chains
	chains []chain  // from 1
	vacant []uint32 // chains
	links  []Half   // by edge
	places []chainPlace
}

type chainKey struct {
	node   Node
	bucket Buckets
	key    Key
}

type chain struct {
	chainKey
	first, last Edge
}

type chainPlace struct {
	chain uint32
	prev  Edge
}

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
	if degree := t.degrees[n].on(h.side); degree <= FewEdges || !h.ready(degree, x.poller) {
		return first(t.heads[m][d], n), t.halves[h.side], false, degree > FewEdges
	}
	return h.chains[h.chainOf(chainKey{n, bucket, key})].first, h.links, true, true
}

// Joining gives the first of some edges, among which are all proper ones with the
// mark m from source to target. Those have far as their Far in the column that
// links them. The index is that of [Topology.EdgesByTarget].
func (x EdgeIndex) Joining(source, target Node, m Mark) (_ Edge, _ Column[Half], far Node) {
	t := x.edgeIndex[out].topology
	leaving, arriving := t.degrees[source].Out, t.degrees[target].In
	if min(leaving, arriving) > FewEdges {
		// The edges of a hub may nearly all have other marks.
		if t.endsSoon(t.FirstOut(source, m), out) {
			leaving = 0
		} else if h := &x.edgeIndex[out]; !h.following() && t.endsSoon(t.FirstIn(target, m), in) {
			arriving = 0
		} else if h.ready(min(leaving, arriving), x.poller) {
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
	indexed := t.degrees[source].Out > FewEdges && t.journal.isCurrent(&h.follower)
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

// ready brings the index up to date, unless it is still cheaper to do without.
func (h *hubIndex) ready(degree uint32, poller *Poller) bool {
	t := h.topology
	if t.journal.isCurrent(&h.follower) {
		return true
	}
	if !h.following() && degree <= hubOfReader && !t.Running() {
		return false
	}
	if !h.following() && h.scanned.Add(int64(degree))*scanWeight < int64(t.nodes.live+t.edgeSlots.live) {
		return false
	}
	t.journal.catchingUp.Lock()
	defer t.journal.catchingUp.Unlock()
	if !t.journal.isCurrent(&h.follower) {
		if poller == nil {
			poller = new(Poller)
		}
		h.catchUp(poller)
	}
	return true
}

func (h *hubIndex) clear() {
	h.listed = nil
	h.hubs, h.byKey, h.chains, h.vacant, h.links, h.places = nil, classes{}, nil, nil, nil, nil
}

// start makes room for the chains that there are likely to be.
func (h *hubIndex) start() {
	t, room := h.topology, 1
	for n, end := t.NodeRange(); n < end && h.distinct; n++ {
		if degree := t.degrees[n].on(h.side); degree > FewEdges && t.HasNode(n) {
			room += int(degree)
		}
	}
	h.chains = newColumn[chain](room)[:1]
	h.byKey.reserve(room)
	h.byKey.rehash(4 << bits.Len(uint(room/2)))
}

// catchUp stops following while it works, so that after a panic it starts again.
func (h *hubIndex) catchUp(poller *Poller) {
	t, done := h.topology, false
	defer func() {
		if !done {
			t.unfollow(&h.follower)
		}
	}()
	if !h.following() {
		h.clear()
		h.start()
	}
	if len(h.links) < int(t.edgeSlots.top) {
		h.links, h.places = resized(h.links, t.edgeSlots.room), resized(h.places, t.edgeSlots.room)
	}
	if len(h.hubs) <= int(t.nodes.top/64) {
		h.hubs = resized(h.hubs, t.nodes.room/64+1)
	}
	if h.following() {
		for _, change := range t.journal.unread(&h.follower) {
			if poller.Poll(); change.isEdge() {
				h.update(Edge(change.item), poller)
			}
		}
	} else {
		for n, end := t.NodeRange(); n < end; n++ {
			if poller.Poll(); t.HasNode(n) {
				h.admit(n, poller)
			}
		}
	}
	t.follow(&h.follower)
	done = true
}

func (k chainKey) tag() tag { return tag(k.key.And(Key(k.node)<<32|Key(k.bucket)).And(0) >> 32) }

// chainOf gives zero, which is empty, if no chain has the key.
func (h *hubIndex) chainOf(key chainKey) uint32 {
	id := h.byKey.first(key.tag())
	for id != 0 && h.chains[id].chainKey != key {
		id = h.byKey.links[id].next
	}
	return id
}

func (h *hubIndex) isHub(n Node) bool { return h.hubs[n/64]>>(n%64)&1 != 0 }

// buckets are those whose edges the index has.
func (h *hubIndex) buckets() Buckets { return [...]Buckets{out: AllOut | AllLoop, in: AllIn}[h.side] }

func (h *hubIndex) update(e Edge, poller *Poller) {
	t := h.topology
	if h.unlink(e); !t.HasEdge(e) {
		return
	}
	if n := t.halves[1-h.side][e].Far; h.isHub(n) {
		h.link(e, n)
	} else {
		h.admit(n, poller)
	}
}

// admit puts n's edges in chains, if it has many.
func (h *hubIndex) admit(n Node, poller *Poller) {
	t := h.topology
	if t.degrees[n].on(h.side) <= FewEdges {
		return
	}
	h.hubs[n/64] |= 1 << (n % 64)
	h.listed = t.appendEdges(h.listed[:0], n, h.buckets())
	for _, e := range slices.Backward(h.listed) {
		poller.Poll()
		h.unlink(e) // from where it was before changes that are yet to be read
		h.link(e, n)
	}
}

// link puts e first in its chain at n.
func (h *hubIndex) link(e Edge, n Node) {
	t := h.topology
	key := chainKey{n, t.BucketOf(e, n) & h.buckets(), h.key(e)}
	if key.bucket == 0 {
		return
	}
	id := h.chainOf(key)
	if id == 0 {
		if last := len(h.vacant) - 1; last >= 0 {
			id, h.vacant = h.vacant[last], h.vacant[:last]
		} else {
			if id = uint32(len(h.chains)); len(h.chains) == cap(h.chains) {
				h.chains = resized(h.chains, 4*len(h.chains))[:id]
			}
			h.chains = append(h.chains, chain{})
			h.byKey.reserve(cap(h.chains))
		}
		h.chains[id] = chain{chainKey: key, last: e}
		h.byKey.insert(id, key.tag())
	}
	c := &h.chains[id]
	if c.first != 0 {
		h.places[c.first].prev = e
	}
	h.links[e], h.places[e], c.first = Half{t.halves[h.side][e].Far, c.first}, chainPlace{chain: id}, e
}

func (h *hubIndex) unlink(e Edge) {
	place, next := h.places[e], h.links[e].Next
	if place.chain == 0 {
		return
	}
	c := &h.chains[place.chain]
	if h.places[e] = (chainPlace{}); place.prev == 0 {
		c.first = next
	} else {
		h.links[place.prev].Next = next
	}
	if next == 0 {
		c.last = place.prev
	} else {
		h.places[next].prev = place.prev
	}
	if c.first == 0 {
		h.byKey.remove(place.chain)
		h.vacant = append(h.vacant, place.chain)
	}
}
