package rt

// KeyScan goes through several buckets of a node, for the edges that have one of
// several keys. It gives each of those once, and perhaps others.
type KeyScan struct {
	index   EdgeIndex
	node    Node
	buckets Buckets // those left, with the current one lowest
	keys    []Key
	done    int // keys of the current bucket
	next    Edge
	links   []Half
	sifts   bool // the links lead to edges with other keys too
}

// Scan starts a KeyScan.
func (x EdgeIndex) Scan(n Node, b Buckets, keys ...Key) KeyScan {
	return KeyScan{index: x, node: n, buckets: b, keys: keys}
}

// Next gives an edge, or zero at the end.
func (s *KeyScan) Next() Edge {
	for {
		for s.next != 0 {
			if s.index.poller != nil {
				s.index.poller.Poll()
			}
			e := s.next
			if s.next = s.links[e].Next; !s.sifts || s.index.edgeIndex[out].key(e) == s.keys[s.done-1] {
				return e
			}
		}
		if s.done == len(s.keys) {
			s.buckets, s.done = s.buckets&(s.buckets-1), 0
		}
		if s.buckets == 0 {
			return 0
		}
		var sorted, atHub bool
		s.next, s.links, sorted, atHub = s.index.chain(s.node, s.buckets&-s.buckets, s.keys[s.done])
		// A hub's edges come key by key, so that building its index changes no order.
		s.sifts = atHub && !sorted && len(s.keys) > 1
		if s.done++; !atHub {
			s.done = len(s.keys)
		}
	}
}

// JoinScan goes through the edges in several buckets of one node whose far end is
// another, or the same. It gives each once.
type JoinScan struct {
	index      EdgeIndex
	one, other Node
	buckets    Buckets // those left
	next       Edge
	links      Column[Half]
	far        Node
}

// Between starts a JoinScan, in the index of [Topology.EdgesByTarget].
func (x EdgeIndex) Between(one, other Node, b Buckets) JoinScan {
	if one == other {
		b &= AllLoop
	} else {
		b &^= AllLoop
	}
	return JoinScan{index: x, one: one, other: other, buckets: b}
}

// Next gives an edge, or zero at the end.
func (s *JoinScan) Next() Edge {
	for {
		for s.next != 0 {
			s.index.poller.Poll()
			e := s.next
			if s.next = s.links[e].Next; s.links[e].Far == s.far {
				return e
			}
		}
		if s.buckets == 0 {
			return 0
		}
		switch m, d := s.buckets.lowest(); d {
		case out:
			s.next, s.links, s.far = s.index.Joining(s.one, s.other, m)
		case in:
			s.next, s.links, s.far = s.index.Joining(s.other, s.one, m)
		default:
			t := s.index.edgeIndex[out].topology
			s.next, s.links, s.far = t.FirstLoop(s.one, m), t.Outs(), s.one
		}
		s.buckets &= s.buckets - 1
	}
}

// NextSlot gives the node after n in the graph's order, whatever its state. It
// starts from zero, and only reads.
func (t *Topology) NextSlot(n Node) Node {
	for n = max(n+1, firstNode); uint32(n) < t.nodes.top; n++ {
		if t.states[n] != free {
			return n
		}
	}
	return 0
}

// SameEdges reports whether the edges in the buckets b of two nodes pair up, with
// the same label, mark and far end. The buckets are all those of one direction,
// and the loops.
func SameEdges[N any, E comparable](g *GraphOf[N, E], one, other Node, b Buckets) bool {
	return g.sameEdges(one, other, b,
		func(e, f Edge) bool { return *g.EdgeLabelAt(e) == *g.EdgeLabelAt(f) },
		func(e Edge) Key { return Hash(*g.EdgeLabelAt(e)) })
}

// SameListEdges is SameEdges for lists.
func SameListEdges[N any, E ListType](g *GraphOf[N, E], one, other Node, b Buckets) bool {
	return g.sameEdges(one, other, b,
		func(e, f Edge) bool { return List(g.EdgeLabel(e)).Equal(List(g.EdgeLabel(f))) },
		func(e Edge) Key { return HashList(List(g.EdgeLabel(e)).All()) })
}

func (t *Topology) sameEdges(one, other Node, b Buckets, sameLabel func(e, f Edge) bool, hash func(Edge) Key) bool {
	side := out
	if b&AllIn != 0 {
		side = in
	}
	degree := t.degrees[one].on(side)
	if degree != t.degrees[other].on(side) || degree == 0 {
		return degree == t.degrees[other].on(side)
	}
	halves := t.halves[side]
	// take removes from the list an edge that pairs with e.
	take := func(list []Edge, e Edge) ([]Edge, bool) {
		for i := len(list) - 1; i >= 0; i-- {
			if f := list[i]; halves[e].Far == halves[f].Far && t.marks[e] == t.marks[f] && sameLabel(e, f) {
				list[i] = list[len(list)-1]
				return list[:len(list)-1], true
			}
		}
		return list, false
	}
	var room [2][FewEdges]Edge
	ones, others := t.appendEdges(room[0][:0], one, b), t.appendEdges(room[1][:0], other, b)
	paired := true
	if degree <= FewEdges {
		for i := 0; paired && i < len(ones); i++ {
			others, paired = take(others, ones[i])
		}
		return paired
	}
	keyOf := func(e Edge) Key { return hash(e).And(Key(halves[e].Far)).And(Key(t.marks[e])) }
	byKey := make(map[Key][]Edge, degree)
	for _, e := range others {
		key := keyOf(e)
		byKey[key] = append(byKey[key], e)
	}
	for i := 0; paired && i < len(ones); i++ {
		key := keyOf(ones[i])
		byKey[key], paired = take(byKey[key], ones[i])
	}
	return paired
}
