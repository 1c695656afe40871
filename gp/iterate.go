package gp

import (
	"iter"
	"slices"

	"github.com/gp2go/gp2go/gp/rt"
)

// Each method here only returns a closure, so that it inlines and the body of
// its caller's loop stays off the heap.

// Nodes yields the nodes in a fixed order: that in which they were added,
// except that a new node may take the place of a removed one.
func (g *GraphOf[N, E]) Nodes() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		t := g.topology()
		for n, end := t.NodeRange(); n < end; n++ {
			if t.HasNode(n) && !yield(nodeIn(t, n)) {
				return
			}
		}
	}
}

// Edges yields the edges, as [GraphOf.Nodes] does the nodes.
func (g *GraphOf[N, E]) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		t := g.topology()
		for e, end := t.EdgeRange(); e < end; e++ {
			if t.HasEdge(e) && !yield(edgeIn(t, e)) {
				return
			}
		}
	}
}

// Roots yields the roots in the order of [GraphOf.Nodes]. It lists them first.
func (g *GraphOf[N, E]) Roots() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		t := g.topology()
		var roots slotList
		defer roots.release()
		for _, n := range t.Roots() {
			roots.add(uint32(n))
		}
		for _, slot := range roots.sorted() {
			if n := rt.Node(slot); t.State(n)&rt.Root != 0 && !yield(nodeIn(t, n)) {
				return
			}
		}
	}
}

// Out yields the edges that start at n, loops included, in the order of
// [GraphOf.Edges]. It lists them first.
func (g *GraphOf[N, E]) Out(n Node) iter.Seq[Edge] {
	return func(yield func(Edge) bool) { yieldSorted(g.topology(), n, rt.AllOut|rt.AllLoop, nil, yield) }
}

// In yields the edges that end at n, as [GraphOf.Out] does those that start there.
func (g *GraphOf[N, E]) In(n Node) iter.Seq[Edge] {
	return func(yield func(Edge) bool) { yieldSorted(g.topology(), n, rt.AllIn|rt.AllLoop, nil, yield) }
}

// readable makes sure of those of the buckets that hold any edge.
func readable(t *rt.Topology, buckets rt.Buckets) rt.Buckets {
	buckets = t.Occupied(buckets)
	t.Keep(buckets)
	return buckets
}

// yieldSorted lists the edges in n's buckets, and then yields those that are
// still there, but for the ones in the sorted slots done.
func yieldSorted(t *rt.Topology, n Node, buckets rt.Buckets, done []uint32, yield func(Edge) bool) {
	var edges slotList
	defer edges.release()
	occupied := readable(t, buckets)
	for e := t.First(n.in(t), occupied); e != 0; e = t.Next(e, n.slot(), occupied) {
		edges.add(uint32(e))
	}
	slices.Reverse(edges.all()) // now nearly always sorted
	for _, slot := range edges.sorted() {
		if e := rt.Edge(slot); !contains(done, slot) && t.BucketOf(e, n.slot())&buckets != 0 {
			if !yield(edgeIn(t, e)) || !n.isIn(t) {
				return
			}
		}
	}
}

// NodesMarked yields the nodes that have the mark, the roots among them last.
// The order depends only on the graph's history. Apart from the roots, each
// node takes constant time however large the graph, once a first call has made
// the mark's list. If the loop marks, roots or removes a node other than the one
// that it is given, or runs a program, the rest are listed at once.
func (g *GraphOf[N, E]) NodesMarked(mark Mark) iter.Seq[Node] {
	return func(yield func(Node) bool) { yieldMarked(g.topology(), mark.ofNode(), yield) }
}

func yieldMarked(t *rt.Topology, m rt.Mark, yield func(Node) bool) {
	if t.NumNodes() == 0 {
		return
	}
	var done, rest slotList
	defer done.release()
	defer rest.release()
	if t.Running() && !t.KeepsNodes(m) { // a fused loop may rely on there being no ring
		for n, end := t.NodeRange(); n < end; n++ {
			if t.State(n) == m && !yield(nodeIn(t, n)) {
				return
			}
		}
		rest.addRoots(t, m)
	} else if !yieldRing(t, m, &done, &rest, yield) {
		return
	}
	skip := done.sorted()
	for _, slot := range rest.all() {
		if n := rt.Node(slot); t.State(n)&^rt.Root == m && !contains(skip, slot) && !yield(nodeIn(t, n)) {
			return
		}
	}
}

// yieldRing follows m's ring for as long as it can be sure of its place, and
// leaves in rest the nodes that may still be due, some of which may be done. It
// reports whether the loop wants more.
func yieldRing(t *rt.Topology, m rt.Mark, done, rest *slotList, yield func(Node) bool) bool {
	t.KeepNodes(m)
	rest.addRoots(t, m)
	// A node that leaves the ring and comes back does so after the last.
	for n, last := t.FirstNode(m), t.LastLinkedNode(m); n != 0; {
		next, moves := t.NextLinkedNode(n), t.NodeMoves.Count()
		if !yield(nodeIn(t, n)) {
			return false
		}
		done.add(uint32(n))
		if !t.NodeMoves.OnlyOf(uint32(n), moves) {
			rest.release()
			t.KeepNodes(m)
			for n := t.FirstNode(m); n != 0; n = t.NextLinkedNode(n) {
				rest.add(uint32(n))
			}
			rest.addRoots(t, m)
			return true
		}
		if n == last {
			break
		}
		n = next
	}
	done.release() // none of them was a root
	return true
}

// OutMarked yields the edges that start at n and have the mark, loops last. The
// order depends only on the graph's history. Each takes constant time at any
// degree, once a first call has made the mark's lists. If the loop marks or
// removes an edge other than the one that it is given, or runs a program, the
// rest are listed at once, and come in the order of [GraphOf.Out].
func (g *GraphOf[N, E]) OutMarked(n Node, mark Mark) iter.Seq[Edge] {
	return func(yield func(Edge) bool) { yieldLinked(g.topology(), n, mark, rt.AllOut|rt.AllLoop, yield) }
}

// InMarked yields the edges that end at n and have the mark, as
// [GraphOf.OutMarked] does those that start there.
func (g *GraphOf[N, E]) InMarked(n Node, mark Mark) iter.Seq[Edge] {
	return func(yield func(Edge) bool) { yieldLinked(g.topology(), n, mark, rt.AllIn|rt.AllLoop, yield) }
}

// yieldLinked follows n's buckets for as long as it can be sure of its place. An
// edge that enters a bucket does so at the front, which has been passed.
func yieldLinked(t *rt.Topology, n Node, mark Mark, buckets rt.Buckets, yield func(Edge) bool) {
	buckets &= rt.BucketsOf(mark.ofEdge())
	var done slotList
	defer done.release()
	occupied := readable(t, buckets)
	for e := t.First(n.in(t), occupied); e != 0; {
		next, moves := t.Next(e, n.slot(), occupied), t.EdgeMoves.Count()
		if !yield(edgeIn(t, e)) || !n.isIn(t) {
			return
		}
		done.add(uint32(e))
		if !t.EdgeMoves.OnlyOf(uint32(e), moves) {
			yieldSorted(t, n, buckets, done.sorted(), yield)
			return
		}
		e = next
	}
}
