package rt

import "sync/atomic"

// NodeKey describes an index of nodes. A generated file has one variable for
// each, and a graph that has been searched by it keeps the index.
type NodeKey[N, E any] struct {
	NodeFilter
	// Label gives the key of a label, or false to leave its node out.
	Label func(N) (Key, bool)
	// EdgeLabel is for a key that takes in a node's edges.
	EdgeLabel func(E) Key
}

// NodeFilter is the part of a [NodeKey] that is the same for every label type.
type NodeFilter struct {
	States  uint16 // a bit for each state whose nodes are indexed
	Out, In bool   // those edges are part of the key
}

// NodeIndex finds the nodes that have a key, for one run or query.
type NodeIndex struct {
	*nodeIndex
	poller *Poller
}

type nodeIndex struct {
	follower
	NodeFilter
	topology *Topology
	labelKey func(Node) (Key, bool)
	edgeKey  func(Edge) Key
	classes
	sums [2]edgeSums // by direction
	// labelKeys, by node, spare a key with edges in it the hashing of its label
	// whenever one of those changes.
	labelKeys []Key
	// frontier, unless zero, is the first node that has yet to be taken in.
	frontier atomic.Uint32
	warmed   uint32 // keeps reads ahead from being optimised away
}

// edgeSums has a hash of each node's edges in one direction. As a sum, it does
// not depend on their order, and follows a change to one in constant time.
type edgeSums struct {
	ofNode []uint32
	ofEdge []edgeShare
}

type edgeShare struct {
	node  Node
	share uint32
}

// indexes are those that a graph has been searched by.
type indexes struct {
	nodeIndexes map[*NodeFilter]*nodeIndex
	edgeIndexes map[*edgeKeyID]*edgeIndex
}

// NodesBy gives g's index by the key, which is built when it is first used.
func NodesBy[N, E any](g *GraphOf[N, E], key *NodeKey[N, E], poller *Poller) NodeIndex {
	g.journal.catchingUp.Lock()
	defer g.journal.catchingUp.Unlock()
	x := g.nodeIndexes[&key.NodeFilter]
	if x == nil {
		x = &nodeIndex{NodeFilter: key.NodeFilter, topology: &g.Topology}
		x.labelKey = func(n Node) (Key, bool) { return key.Label(*g.NodeLabelAt(n)) }
		x.edgeKey = func(e Edge) Key { return key.EdgeLabel(*g.EdgeLabelAt(e)) }
		x.dropped = x.clear
		if g.nodeIndexes == nil {
			g.nodeIndexes = map[*NodeFilter]*nodeIndex{}
		}
		g.nodeIndexes[&key.NodeFilter] = x
	}
	return NodeIndex{x, poller}
}

// First gives a node that may have the key.
func (x NodeIndex) First(key Key) Node {
	x.ready()
	return Node(x.first(key.tag()))
}

// FirstLike is First for the key that n has in the index. It gives none if n is not there.
func (x NodeIndex) FirstLike(n Node) Node {
	x.ready()
	return x.firstLike(n)
}

// FirstTwin is FirstLike for a pattern of two nodes that may change places. A first
// pass of w comes to both, so then it may leave out the nodes after n. Each is then
// taken in once, when the rewrites before it have given it its key.
func (x NodeIndex) FirstTwin(n Node, w *Worklist) Node {
	if w.cursor == 0 {
		return x.FirstLike(n)
	}
	if !x.topology.journal.isCurrent(&x.follower) {
		x.readJournal()
	}
	x.takeIn(n + 1)
	return x.firstLike(n)
}

func (x NodeIndex) firstLike(n Node) Node {
	switch link := x.links[n]; Node(link.prev) {
	case 0, n:
		return Node(link.prev)
	default:
		return Node(x.first(link.tag))
	}
}

// Next gives the node after n that may have its key.
func (x NodeIndex) Next(n Node) Node {
	x.poller.Poll()
	return Node(x.links[n].next)
}

// FirstOf is First for any of the keys.
func (x NodeIndex) FirstOf(keys ...Key) Node {
	x.ready()
	return x.firstFrom(0, keys)
}

// NextOf continues FirstOf.
func (x NodeIndex) NextOf(n Node, keys ...Key) Node {
	if next := x.Next(n); next != 0 {
		return next
	}
	return x.firstFrom(position(keys, x.links[n].tag)+1, keys)
}

func (x NodeIndex) firstFrom(i int, keys []Key) Node {
	for ; i < len(keys); i++ {
		if t := keys[i].tag(); x.first(t) != 0 && position(keys, t) == i {
			return Node(x.first(t))
		}
	}
	return 0
}

// position gives the first of the keys that has the tag.
func position(keys []Key, t tag) (i int) {
	for keys[i].tag() != t {
		i++
	}
	return i
}

// Out gives the part of a key that stands for the edges out of n.
func (x NodeIndex) Out(n Node) Key {
	x.ready()
	return Key(x.sums[out].ofNode[n])
}

// In is Out for the edges into n.
func (x NodeIndex) In(n Node) Key {
	x.ready()
	return Key(x.sums[in].ofNode[n])
}

func (x NodeIndex) ready() {
	if !x.topology.journal.isCurrent(&x.follower) || x.frontier.Load() != 0 {
		x.catchUp()
	}
}

// catchUp may be cut short by a panic, and each of its steps done again.
func (x NodeIndex) catchUp() {
	t := x.topology
	if !t.Running() { // a run has the graph to itself
		t.journal.catchingUp.Lock()
		defer t.journal.catchingUp.Unlock()
	}
	if !t.journal.isCurrent(&x.follower) {
		x.readJournal()
	}
	x.takeIn(Node(t.nodes.top))
}

// readJournal brings the nodes before the frontier up to date. An index that did not
// follow starts again, with none.
func (x NodeIndex) readJournal() {
	t := x.topology
	if x.following() {
		x.makeRoom()
		x.read(t.journal.unread(&x.follower))
	} else {
		x.clear()
		x.makeRoom()
		x.frontier.Store(uint32(firstNode))
		for e, end := t.EdgeRange(); e < end && x.sides() != [2]bool{}; e++ {
			x.poller.Poll()
			x.sum(e)
		}
	}
	t.follow(&x.follower)
}

func (x *nodeIndex) clear() { x.classes, x.sums, x.labelKeys = classes{}, [2]edgeSums{}, nil }

func (x *nodeIndex) sides() [2]bool { return [2]bool{out: x.Out, in: x.In} }

func (x *nodeIndex) makeRoom() {
	t := x.topology
	x.reserve(int(t.nodes.top))
	for side, wanted := range x.sides() {
		if sums := &x.sums[side]; wanted {
			if len(sums.ofNode) < int(t.nodes.top) {
				sums.ofNode = resized(sums.ofNode, t.nodes.room)
			}
			if len(x.labelKeys) < int(t.nodes.top) {
				x.labelKeys = resized(x.labelKeys, t.nodes.room)
			}
			if len(sums.ofEdge) < int(t.edgeSlots.top) {
				sums.ofEdge = resized(sums.ofEdge, t.edgeSlots.room)
			}
		}
	}
}

// takeIn moves the frontier on to end, a batch at a time, so that the cache misses in
// the table overlap.
func (x NodeIndex) takeIn(end Node) {
	var nodes [prefetchBatch]Node
	var tags [prefetchBatch]tag
	for n := Node(x.frontier.Load()); n != 0 && n < end; x.frontier.Store(uint32(n)) {
		count := 0
		for ; n < end && count < len(nodes); n++ {
			x.poller.Poll()
			if key, indexed := x.ownKey(n); indexed {
				nodes[count], tags[count] = n, x.tagOf(n, key)
				count++
			}
		}
		if x.used != 0 && count > 1 {
			for _, t := range tags[:count] {
				x.warmed += x.slots[uint32(t)>>x.shift].first
			}
		}
		for i, n := range nodes[:count] {
			x.insert(uint32(n), tags[i])
		}
	}
	if end >= Node(x.topology.nodes.top) {
		x.frontier.Store(0)
	}
}

func (x NodeIndex) read(entries []entry) {
	sides := x.sides()
	for i := range entries {
		x.poller.Poll()
		// A move has two entries, and the second will do.
		if e := &entries[i]; e.isEdge() && sides != [2]bool{} && (i+1 == len(entries) || entries[i+1].item != e.item || !entries[i+1].isEdge()) {
			x.sum(Edge(e.item))
		}
	}
	for i := range entries {
		x.poller.Poll()
		e := &entries[i]
		if !e.isEdge() {
			x.place(Node(e.item))
			continue
		}
		if sides[out] {
			x.placeByEdges(e.source)
		}
		if sides[in] {
			x.placeByEdges(e.target)
		}
	}
}

// sum brings e's shares up to date.
func (x *nodeIndex) sum(e Edge) {
	t := x.topology
	var key Key
	if t.HasEdge(e) {
		key = x.edgeKey(e).And(Key(t.marks[e]))
	}
	for side, wanted := range x.sides() {
		if !wanted {
			continue
		}
		sums := &x.sums[side]
		old := &sums.ofEdge[e]
		sums.ofNode[old.node] -= old.share
		if *old = (edgeShare{}); t.HasEdge(e) {
			*old = edgeShare{t.halves[1-side][e].Far, uint32(key.And(Key(t.halves[side][e].Far)).tag())}
			sums.ofNode[old.node] += old.share
		}
	}
}

// ownKey gives the key of n's label, or false if n is left out.
func (x *nodeIndex) ownKey(n Node) (key Key, indexed bool) {
	if x.States>>x.topology.states[n]&1 == 0 {
		return 0, false
	}
	if key, indexed = x.labelKey(n); x.labelKeys != nil {
		x.labelKeys[n] = key
	}
	return key, indexed
}

// tagOf adds n's edges to the key of its label.
func (x *nodeIndex) tagOf(n Node, key Key) tag {
	if x.Out {
		key = key.And(Key(x.sums[out].ofNode[n]))
	}
	if x.In {
		key = key.And(Key(x.sums[in].ofNode[n]))
	}
	return key.tag()
}

// place puts n in the class of its key, if it has one.
func (x *nodeIndex) place(n Node) {
	if frontier := Node(x.frontier.Load()); frontier != 0 && n >= frontier {
		return
	}
	switch key, indexed := x.ownKey(n); {
	case indexed && x.has(uint32(n)):
		x.retag(n, x.tagOf(n, key))
	case indexed:
		x.insert(uint32(n), x.tagOf(n, key))
	case x.has(uint32(n)):
		x.remove(uint32(n))
	}
}

// placeByEdges is place for a change to n's edges. Any other has an entry of its own.
func (x *nodeIndex) placeByEdges(n Node) {
	if x.has(uint32(n)) && x.topology.states[n] != free {
		x.retag(n, x.tagOf(n, x.labelKeys[n]))
	}
}

func (x *nodeIndex) retag(n Node, t tag) {
	if x.links[n].tag != t {
		x.remove(uint32(n))
		x.insert(uint32(n), t)
	}
}

// sendBack puts n last in its class, if it is in one.
func (x *nodeIndex) sendBack(n Node) {
	if id := uint32(n); x.has(id) {
		x.remove(id)
		x.insert(id, x.links[id].tag)
	}
}
