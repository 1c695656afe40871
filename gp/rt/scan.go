package rt

// Scan is the state of a search through the buckets of one node that may
// pass over many edges. After a few, it jumps to where the last search from
// the same place in the program gave up on that node, and wraps round. So
// edges that keep being turned down at a hub are not looked at again and
// again.
type Scan struct {
	topology *Topology
	site     int32 // and then, at a hub, the position of its cursor
	node     Node
	buckets  Buckets
	passed   int32
	// Having jumped from the edge left to the one after last, the scan runs
	// to the end, then from the one after left to last.
	left, last Edge
}

// PlainEdges is how many edges a scan looks at before it jumps, if it is at a hub.
const PlainEdges = 4

// IsHub reports whether a fused loop must leave the rest of a scan of n's edges
// to the matchers: because it may jump, or because they must stop the run.
func (t *Topology) IsHub(n Node) bool { return at(t.degrees, n).Total() > fewEdges || t.Cancelled() }

// Scan starts a scan of n's buckets b, from a place in the program.
func (t *Topology) Scan(site int, n Node, b Buckets) Scan {
	return Scan{topology: t, site: int32(site), node: n, buckets: b}
}

// Pass gives the edge to try now that e, which next follows, is turned down.
func (s *Scan) Pass(e, next Edge) Edge {
	if s.passed++; s.passed < PlainEdges {
		return next
	}
	return s.resume(e, next)
}

func (s *Scan) resume(e, next Edge) Edge {
	t, n, b := s.topology, s.node, s.buckets
	if next == 0 && s.last == 0 {
		return 0
	}
	if s.passed == PlainEdges {
		if t.Degree(n) <= fewEdges {
			s.passed = -fewEdges // so the count stays low to the last edge
			return next
		}
		s.site = int32(t.cursors.find(s.site, n))
		last := t.cursors.edges[s.site]
		if t.BucketOf(last, n)&b == 0 || t.isAmongFirst(last, n, b) {
			return next
		}
		s.left, s.last = e, last
		next = t.Next(last, n, b)
	} else {
		t.cursors.edges[s.site] = e
		if e == s.last {
			return 0
		}
	}
	if next == 0 {
		return t.Next(s.left, n, b)
	}
	return next
}

func (t *Topology) isAmongFirst(e Edge, n Node, b Buckets) bool {
	at := t.First(n, b)
	for range PlainEdges - 1 {
		if at == e {
			return true
		}
		at = t.Next(at, n, b)
	}
	return at == e
}

// Between is the state of a search for the edges that join two given nodes.
// It walks a bucket at each of them in step and stops with the shorter, so it
// may give an edge twice.
type Between struct {
	rest     Buckets
	leaving  Edge
	arriving Edge
	outward  bool
}

// FirstBetween gives an edge in the buckets b of one, which are not loop
// buckets, whose far end is other.
func (t *Topology) FirstBetween(s *Between, one, other Node, b Buckets) Edge {
	*s = Between{rest: b}
	return t.NextBetween(s, one, other)
}

// NextBetween continues FirstBetween.
func (t *Topology) NextBetween(s *Between, one, other Node) Edge {
	outs, ins := t.halves[out], t.halves[in]
	for {
		source, target := one, other
		if !s.outward {
			source, target = other, one
		}
		for a, b := s.leaving, s.arriving; a != 0 && b != 0; {
			t.pollSearch()
			leaving, arriving := at(outs, a), at(ins, b)
			if leaving.Far == target {
				s.leaving, s.arriving = leaving.Next, b
				return a
			}
			a = leaving.Next
			if a != 0 && arriving.Far == source {
				s.leaving, s.arriving = a, arriving.Next
				return b
			}
			b = arriving.Next
		}
		if s.rest == 0 {
			return 0
		}
		m, d := s.rest.lowest()
		s.rest &= s.rest - 1
		s.outward = d == out
		if s.outward {
			s.leaving, s.arriving = t.FirstOut(one, m), t.FirstIn(other, m)
		} else {
			s.leaving, s.arriving = t.FirstOut(other, m), t.FirstIn(one, m)
		}
	}
}

// Joined reports whether any edge leads from source to target. It needs all
// the out and in buckets or, for a loop, all the loop buckets.
func (t *Topology) Joined(source, target Node) bool {
	if source == target {
		return t.First(source, AllLoop) != 0
	}
	outs, ins := t.Outs(), t.Ins()
	for m := range Dashed + 1 {
		if t.proper[m] == 0 {
			continue
		}
		a, b := t.FirstOut(source, m), t.FirstIn(target, m)
		for a != 0 && b != 0 {
			t.pollSearch()
			if outs[a].Far == target || ins[b].Far == source {
				return true
			}
			a, b = outs[a].Next, ins[b].Next
		}
	}
	return false
}

// JoinedBy reports whether an edge in the out or loop buckets b leads from
// source to target, and is labelled with the builder's list.
func JoinedBy[N any, E ListType](g *GraphOf[N, E], source, target Node, b Buckets, label *Builder) bool {
	if source == target {
		for e := g.First(source, b); e != 0; e = g.Next(e, source, b) {
			if label.Is(List(g.EdgeLabel(e))) {
				return true
			}
		}
		return false
	}
	var s Between
	for e := g.FirstBetween(&s, source, target, b); e != 0; e = g.NextBetween(&s, source, target) {
		if label.Is(List(g.EdgeLabel(e))) {
			return true
		}
	}
	return false
}

// HasFew reports whether n has at most FewEdges in the buckets b.
func (t *Topology) HasFew(n Node, b Buckets) bool {
	if t.Degree(n) <= FewEdges {
		return true
	}
	e := t.First(n, b)
	for i := 0; i < FewEdges && e != 0; i++ {
		e = t.Next(e, n, b)
	}
	return e == 0
}
