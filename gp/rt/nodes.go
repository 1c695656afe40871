package rt

import "math"

// The non-roots of each mark are in a ring, oldest first, if they lie below
// that mark's frontier. The rest are found by scanning the states from the
// frontier on, which a graph pays for once. So a mark that no one searches
// has no ring to keep up, and a program that uses up the nodes of a mark in
// order never links one. The frontier of a root state stays at zero.

// RingLink is a node's place in its ring.
type RingLink struct{ next, prev Node }

// allLinked is the frontier of a mark whose ring is complete.
const allLinked Node = math.MaxUint32

// State gives n's mark, plus Root if it is a root.
func (t *Topology) State(n Node) Mark { return *at(t.states, n) }

// InDegree counts the edges that end at n.
func (t *Topology) InDegree(n Node) int64 { return int64(t.degrees[n].In) }

// OutDegree counts the edges that start at n.
func (t *Topology) OutDegree(n Node) int64 { return int64(t.degrees[n].Out) }

// Degree gives the total of n's degrees.
func (t *Topology) Degree(n Node) int64 { return t.degrees[n].Total() }

// FirstNode gives a non-root with the mark m.
func (t *Topology) FirstNode(m Mark) Node {
	if n := t.ring[m].next; n >= firstNode {
		return n
	}
	return t.advance(m)
}

// NextNode gives the non-root after n that has its mark.
func (t *Topology) NextNode(n Node) Node {
	t.Poll()
	m := t.states[n]
	if n == t.frontier[m] {
		t.frontier[m]++
		Enqueue(columnOf(t.ring), n, m)
		if n+1 < Node(t.nodes.top) && t.states[n+1] == m {
			return n + 1
		}
	}
	if next := t.ring[n].next; next >= firstNode {
		return next
	}
	return t.advance(m)
}

// OnlyNode is true only if there is at most one non-root with the mark m. It
// is a cheap way to know that NextNode has nothing to give.
func (t *Topology) OnlyNode(m Mark) bool {
	ends := t.ring[m]
	return ends.next == ends.prev && t.frontier[m&15] == allLinked
}

// FirstMarkedNode gives a non-root with some mark.
func (t *Topology) FirstMarkedNode() Node { return t.firstFrom(Red) }

// NextMarkedNode gives the non-root after n that has some mark.
func (t *Topology) NextMarkedNode(n Node) Node {
	if next := t.NextNode(n); next != 0 {
		return next
	}
	return t.firstFrom(t.states[n] + 1)
}

func (t *Topology) firstFrom(m Mark) Node {
	for ; m <= Grey; m++ {
		if n := t.FirstNode(m); n != 0 {
			return n
		}
	}
	return 0
}

// advance moves m's frontier up to the next node with that mark.
func (t *Topology) advance(m Mark) Node {
	n := t.frontier[m&7]
	if n == allLinked {
		return 0
	}
	// The next is often the node after the last.
	rest := t.states[n:t.nodes.top]
	if len(rest) != 0 && rest[0] == m {
		return n
	}
	i := 1
	if len(rest) < 2 || rest[1] != m {
		i = indexOfMark(rest, m)
	}
	if i >= 0 {
		t.frontier[m&7] = n + Node(i)
		return n + Node(i)
	}
	t.frontier[m&7] = allLinked
	return 0
}

// linkAll completes m's ring.
func (t *Topology) linkAll(m Mark) {
	for n := t.advance(m); n != 0; n = t.advance(m) {
		t.Poll()
		t.frontier[m]++
		t.Enter(n, m)
	}
}

// KeepNodes completes m's ring, after which FirstNode and NextLinkedNode only
// read. It is safe among concurrent readers.
func (t *Topology) KeepNodes(m Mark) {
	if t.KeepsNodes(m) {
		return
	}
	t.building.Lock()
	defer t.building.Unlock()
	t.refuseInRun(UnmarkedNodes << m)
	t.linkAll(m)
	t.kept.Or(uint32(UnmarkedNodes << m))
}

// KeepsNodes reports whether KeepNodes has nothing to do.
func (t *Topology) KeepsNodes(m Mark) bool { return t.kept.Load()&uint32(UnmarkedNodes<<m) != 0 }

// LastLinkedNode gives the last of m's ring, after KeepNodes. It may be no node.
func (t *Topology) LastLinkedNode(m Mark) Node { return t.ring[m].prev }

// NextLinkedNode is NextNode after KeepNodes.
func (t *Topology) NextLinkedNode(n Node) Node {
	if next := t.ring[n].next; next >= firstNode {
		return next
	}
	return 0
}

func (t *Topology) ringInUse() Node {
	used := firstNode
	for _, frontier := range t.frontier {
		used = max(used, min(frontier, Node(t.nodes.top)))
	}
	return used
}

// Leave takes n out of the ring of its state m.
func (t *Topology) Leave(n Node, m Mark) {
	if n < t.frontier[m&15] {
		ring := t.ring
		link := *at(ring, n)
		at(ring, link.prev).next = link.next
		at(ring, link.next).prev = link.prev
	}
}

// Enter puts n last in the ring of its state m.
func (t *Topology) Enter(n Node, m Mark) {
	if n < t.frontier[m&15] {
		Enqueue(columnOf(t.ring), n, m)
	}
}

// SetState gives n a mark, and makes it a root or not.
func (t *Topology) SetState(n Node, m Mark) {
	old := t.states[n]
	if t.depth != 0 {
		t.logNode(change{kind: stateSet, old: old, item: uint32(n)}, nodeLost|nodeGained)
	}
	t.states[n] = m
	t.Leave(n, old)
	t.Enter(n, m)
	if (old^m)&Root != 0 {
		if m&Root != 0 {
			t.addRoot(n)
		} else {
			t.dropRoot(n, old)
		}
	} else if m&Root != 0 && len(t.roots) > fewRoots {
		t.marked.remove(n, old&^Root)
		t.marked.add(n, m&^Root)
	}
}

// MakeRoot is SetState from a non-root to a root.
func (t *Topology) MakeRoot(n Node, m Mark) {
	count := len(t.roots)
	if t.depth != 0 || count >= fewRoots || count == cap(t.roots) {
		t.SetState(n, m)
		return
	}
	t.roots = t.roots[:count+1]
	t.roots[count] = n
	t.orderPair()
	old := t.states[n]
	t.states[n] = m
	t.Leave(n, old)
}

// Unroot is SetState from a root to a non-root.
func (t *Topology) Unroot(n Node, m Mark) {
	last := len(t.roots) - 1
	if t.depth != 0 || last >= fewRoots || t.roots[last] != n {
		t.SetState(n, m)
		return
	}
	t.roots = t.roots[:last]
	t.orderPair()
	t.states[n] = m
	t.Enter(n, m)
}

// MoveRoot is Unroot and then MakeRoot, but for the order of the roots.
func (t *Topology) MoveRoot(from Node, left Mark, to Node, reached Mark) {
	i := len(t.roots) - 1
	if t.depth != 0 || i >= fewRoots {
		t.SetState(from, left)
		t.SetState(to, reached)
		return
	}
	for t.roots[i] != from {
		i--
	}
	t.roots[i] = to
	t.orderPair()
	states := t.states
	old := states[to]
	states[from], states[to] = left, reached
	t.Enter(from, left)
	t.Leave(to, old)
}

// AddNode adds a node in the state m.
func (t *Topology) AddNode(m Mark) Node {
	kind := nodeAdded
	n := Node(t.nodes.free)
	if n != 0 {
		kind = nodeReused
		t.nodes.reuse(uint32(n))
		t.takeFreeNode(n)
	} else {
		if int(t.nodes.top) == t.nodes.room {
			t.Grow(1, 0)
		}
		n = Node(t.nodes.top)
		t.nodes.top++
	}
	if t.depth != 0 {
		t.logNode(change{kind: kind, item: uint32(n)}, nodeGained)
	}
	t.placeNode(n, m)
	return n
}

// takeFreeNode unchains n, the first vacated slot. The chain runs through the
// degrees.
func (t *Topology) takeFreeNode(n Node) {
	t.nodes.free, t.degrees[n].In = t.degrees[n].In, 0
}

func (t *Topology) placeNode(n Node, m Mark) {
	t.nodes.live++
	t.states[n] = m
	t.Enter(n, m)
	if m&Root != 0 {
		t.addRoot(n)
	}
}

// RemoveNode deletes n, which has no edges.
func (t *Topology) RemoveNode(n Node) {
	old := t.states[n]
	if t.depth != 0 {
		t.logNode(change{kind: nodeRemoved, old: old, item: uint32(n)}, nodeLost)
	}
	t.Leave(n, old)
	if old&Root != 0 {
		t.dropRoot(n, old)
	}
	t.Vacate(n)
}

// Vacate frees the slot of n, which is in no ring and not among the roots.
func (t *Topology) Vacate(n Node) {
	*at(t.states, n) = free
	*at(t.degrees, n), t.nodes.free = Degree{In: t.nodes.free}, uint32(n)
	t.nodes.live--
}
