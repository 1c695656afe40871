package gp

import (
	"iter"
	"slices"

	"github.com/gp2go/gp2go/gp/rt"
)

// Nodes yields the nodes in a fixed order: that in which they were added,
// except that a new node may take the place of a removed one.
//
// The loop may change the graph. A node removed before its turn is skipped,
// and one added may or may not be yielded.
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

// Roots yields the roots in the order of [GraphOf.Nodes]. It lists them first,
// so the loop may change the graph.
func (g *GraphOf[N, E]) Roots() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		t := g.topology()
		var few [4]rt.Node
		roots := append(few[:0], t.Roots()...)
		slices.Sort(roots)
		for _, n := range roots {
			if t.State(n)&rt.Root != 0 && !yield(nodeIn(t, n)) {
				return
			}
		}
	}
}

// Out yields the edges that start at n, loops included, in the order of
// [GraphOf.Edges]. It lists them first, so the loop may change the graph.
func (g *GraphOf[N, E]) Out(n Node) iter.Seq[Edge] {
	return func(yield func(Edge) bool) { yieldSorted(g.topology(), n, rt.AllOut|rt.AllLoop, yield) }
}

// In yields the edges that end at n, as [GraphOf.Out] does those that start there.
func (g *GraphOf[N, E]) In(n Node) iter.Seq[Edge] {
	return func(yield func(Edge) bool) { yieldSorted(g.topology(), n, rt.AllIn|rt.AllLoop, yield) }
}

// readable makes sure of those of the buckets that hold any edge.
func readable(t *rt.Topology, buckets rt.Buckets) rt.Buckets {
	buckets = t.Occupied(buckets)
	t.Keep(buckets)
	return buckets
}

func yieldSorted(t *rt.Topology, n Node, buckets rt.Buckets, yield func(Edge) bool) {
	buckets = readable(t, buckets)
	var few [16]rt.Edge
	edges := few[:0]
	for e := t.First(n.in(t), buckets); e != 0; e = t.Next(e, n.slot, buckets) {
		edges = append(edges, e)
	}
	slices.Reverse(edges) // now nearly always sorted
	slices.Sort(edges)
	wanted := rt.AllLoop | rt.AllIn
	if buckets&rt.AllOut != 0 {
		wanted = rt.AllLoop | rt.AllOut
	}
	for _, e := range edges {
		if t.BucketOf(e, n.slot)&wanted != 0 && !yield(edgeIn(t, e)) {
			return
		}
	}
}

// NodesMarked yields the nodes that have the mark, the roots among them last.
// The order depends only on the graph's history. Apart from the roots, each
// node takes constant time however large the graph, once a first call has made
// the mark's list.
//
// The loop may change or remove the node that it is given. After any other
// change to the nodes, or a run, it may skip some or repeat some.
func (g *GraphOf[N, E]) NodesMarked(mark Mark) iter.Seq[Node] {
	m := mark.ofNode()
	return func(yield func(Node) bool) {
		t := g.topology()
		if t.NumNodes() == 0 {
			return
		}
		t.KeepNodes(m)
		roots := slices.Clone(t.Roots())
		for n := t.FirstNode(m); n != 0 && t.State(n) == m; {
			next := t.NextLinkedNode(n)
			if !yield(nodeIn(t, n)) {
				return
			}
			n = next
		}
		for _, n := range roots {
			if t.State(n) == m|rt.Root && !yield(nodeIn(t, n)) {
				return
			}
		}
	}
}

// OutMarked yields the edges that start at n and have the mark, loops last. The
// order depends only on the graph's history. Each takes constant time at any
// degree, once a first call has made the mark's lists.
//
// The loop may change or remove the edge that it is given. After any other
// change to n's edges, or a run, it may skip some or repeat some.
func (g *GraphOf[N, E]) OutMarked(n Node, mark Mark) iter.Seq[Edge] {
	buckets := rt.BucketsOf(mark.ofEdge()) &^ rt.AllIn
	return func(yield func(Edge) bool) { yieldLinked(g.topology(), n, buckets, yield) }
}

// InMarked yields the edges that end at n and have the mark, as
// [GraphOf.OutMarked] does those that start there.
func (g *GraphOf[N, E]) InMarked(n Node, mark Mark) iter.Seq[Edge] {
	buckets := rt.BucketsOf(mark.ofEdge()) &^ rt.AllOut
	return func(yield func(Edge) bool) { yieldLinked(g.topology(), n, buckets, yield) }
}

func yieldLinked(t *rt.Topology, n Node, buckets rt.Buckets, yield func(Edge) bool) {
	buckets = readable(t, buckets)
	for e := t.First(n.in(t), buckets); t.BucketOf(e, n.slot)&buckets != 0; {
		next := t.Next(e, n.slot, buckets)
		if !yield(edgeIn(t, e)) {
			return
		}
		e = next
	}
}
