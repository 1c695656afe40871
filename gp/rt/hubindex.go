package rt

import (
	"math/bits"
	"slices"
	"sync/atomic"
)

// hubIndex sorts the edges of each hub, in one direction, into chains by key.
//
// It is built only once searches have read as many edges at hubs as building it
// would, so a single pass over a graph never pays for it. A new chain is in the
// order of its bucket, so building it changes the order of no matches.
//
// A run takes in each hub as it comes to it, while its edges are in the cache.
// Readers share the index, and so need all the hubs in it.
type hubIndex struct {
	follower
	topology *Topology
	side     direction
	key      func(Edge) Key
	scanned  atomic.Int64
	complete atomic.Bool // it has every hub
	distinct bool        // nearly every edge is likely to have a chain to itself
	listed   []Edge      // scratch for admit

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

// has reports whether the chains of the hub n are up to date.
func (h *hubIndex) has(n Node) bool {
	t := h.topology
	return t.journal.isCurrent(&h.follower) && (h.complete.Load() || t.Running() && h.isHub(n))
}

// ready brings the chains of the hub n up to date, unless a scan of that degree is
// still cheaper.
func (h *hubIndex) ready(n Node, degree uint32, poller *Poller) bool {
	t := h.topology
	if h.has(n) {
		return true
	}
	if t.inTrial || !h.following() && degree <= hubOfReader && !t.Running() {
		return false
	}
	if !h.following() && h.scanned.Add(int64(degree))*scanWeight < int64(t.nodes.live+t.edgeSlots.live) {
		return false
	}
	if !t.Running() { // a run has the graph to itself
		t.journal.catchingUp.Lock()
		defer t.journal.catchingUp.Unlock()
	}
	if !h.has(n) {
		if poller == nil {
			poller = new(Poller)
		}
		h.catchUp(n, poller)
	}
	return true
}

func (h *hubIndex) clear() {
	h.complete.Store(false)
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
	h.byKey.rehash(2 << bits.Len(uint(room)))
}

// catchUp stops following while it works, so that after a panic it starts again.
func (h *hubIndex) catchUp(hub Node, poller *Poller) {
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
	}
	if t.Running() {
		h.admit(hub, poller)
	} else if !h.complete.Load() {
		for n, end := t.NodeRange(); n < end; n++ {
			if poller.Poll(); t.HasNode(n) {
				h.admit(n, poller)
			}
		}
		defer h.complete.Store(true) // last, as other readers look at it without the lock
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
	} else if h.complete.Load() {
		h.admit(n, poller)
	}
}

// admit puts n's edges in chains, if it has many and they are not yet.
func (h *hubIndex) admit(n Node, poller *Poller) {
	t := h.topology
	if t.degrees[n].on(h.side) <= FewEdges || h.isHub(n) {
		return
	}
	h.hubs[n/64] |= 1 << (n % 64)
	h.listed = t.appendEdges(h.listed[:0], n, h.buckets())
	for _, e := range slices.Backward(h.listed) {
		poller.Poll()
		if h.complete.Load() {
			h.unlink(e) // from where it was before changes that are yet to be read
		}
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
