package rt

// A search waits for each cache miss in turn. So on a large graph whose edges
// are out of order, a worklist first reads the surroundings of its next seeds
// in short loops, whose misses overlap. Nothing here changes what is matched.

const (
	// cachedEdges is about as many as fit in a processor's own cache.
	cachedEdges   = 1 << 16
	prefetchBatch = 32
	prefetchDepth = 2  // edges in each bucket
	scanDepth     = 12 // or if all will be read
	// Edges this close are fetched ahead by the processor itself.
	closeEdges = 1 << 8
	samples    = 5 // of a batch, to see whether its edges are close
)

// labelPrefetcher is a [Graph], of whatever label type.
type labelPrefetcher interface {
	prefetchNodeLabels(nodes []Node) uint32
	prefetchEdgeLabels(edges []Edge) uint32
}

// prefetcher is the memory of a read-ahead.
type prefetcher struct {
	labels     labelPrefetcher
	nodes      []Node
	edges      []Edge
	due        [8]int64 // by mark, the run's steps when its queue is next read
	jumpTables int      // that the run has made
	sum        uint32   // of what was read, or the reads would be optimised away
}

// prefetchSeeds prefetches the next seeds. Those that must have certain degrees mostly
// fail before their edges are read, so then the last batch must have matched.
func (w *Worklist) prefetchSeeds(seeds []Seed) {
	t := w.topology
	idle := t.Steps() == w.lastRead && w.Places[0] == DegreePlace && !w.Sifts
	if w.lastRead = t.Steps(); idle || len(seeds) == 0 {
		return
	}
	near := &t.prefetch
	near.nodes = near.nodes[:0]
	if last := seeds[len(seeds)-1]; len(seeds) < samples && w.Places[last.place] != EdgePlace {
		w.followPath(last.Node())
		return
	}
	if !w.scattered(seeds) {
		return
	}
	for _, s := range seeds {
		if w.Places[s.place] == EdgePlace {
			near.nodes = append(near.nodes, t.Source(s.Edge()), t.Target(s.Edge()))
		} else if s.place != 0 || w.Degree == 0 || t.Degree(s.Node()) == w.Degree {
			near.nodes = append(near.nodes, s.Node())
		}
	}
	if w.ScansAll {
		t.prefetchScans(w.Watch)
		return
	}
	depth := prefetchDepth
	if w.Places[seeds[0].place] == EdgePlace {
		depth = 1 // there are twice as many nodes
	}
	t.prefetchBuckets(w.Watch, depth)
	t.prefetchNodes(w.Watch)
}

func apart(a, b Edge) bool { return a != 0 && b != 0 && a-b+closeEdges > 2*closeEdges }

// scattered reports whether the edges of the first few seeds lie far apart.
func (w *Worklist) scattered(seeds []Seed) bool {
	var last Edge
	along, _ := w.Along.lowest()
	for _, s := range seeds[:min(samples, len(seeds))] {
		e := s.Edge()
		if w.Places[s.place] != EdgePlace {
			e = w.topology.FirstEither(s.Node(), along)
		}
		if apart(e, last) {
			return true
		}
		last = e
	}
	return false
}

// prefetchBuckets reads the first edges, each way, of the nodes in hand, and adds
// their far ends to those.
func (t *Topology) prefetchBuckets(w *Watch, depth int) {
	near := &t.prefetch
	nodes, sum := near.nodes, near.sum
	along, _ := w.Along.lowest()
	for d := range t.halves {
		edges, ours, theirs := near.edges[:0], t.halves[d], t.halves[1-d]
		for _, n := range near.nodes {
			edges = append(edges, first(t.heads[along][d], n))
		}
		for range depth {
			edges = withoutZeros(edges)
			for i, e := range edges {
				edges[i], nodes = ours[e].Next, append(nodes, ours[e].Far)
				if sum += uint32(theirs[e].Far); w.Degree != 0 { // these edges will go
					sum += uint32(t.back[e][out])
				}
			}
		}
		near.edges = edges
	}
	near.nodes, near.sum = nodes, sum
}

// prefetchScans reads the buckets that the nodes in hand will be scanned through.
func (t *Topology) prefetchScans(w *Watch) {
	near := &t.prefetch
	anchors := len(near.nodes)
	for b := w.Along; b != 0; b &= b - 1 {
		m, d := b.lowest()
		edges, nodes, halves := near.edges[:0], near.nodes, t.halves[d]
		for _, n := range nodes[:anchors] {
			edges = append(edges, first(t.heads[m][d], n))
		}
		for range scanDepth {
			if edges = withoutZeros(edges); len(edges) == 0 {
				break
			}
			if w.ReadsEdgeLabels {
				near.sum += near.labels.prefetchEdgeLabels(edges)
			}
			if w.Along&(w.Along-1) != 0 { // a scan both ways looks at both ends
				for _, e := range edges {
					near.sum += uint32(t.halves[1-d][e].Far)
				}
			}
			if w.Rewires {
				for _, e := range edges {
					near.sum += uint32(t.back[e][out])
				}
			}
			for i, e := range edges {
				edges[i], nodes = halves[e].Next, append(nodes, halves[e].Far)
			}
		}
		near.edges, near.nodes = edges, nodes
	}
	t.prefetchNodes(w)
}

// prefetchEnds reads the labels at both ends of some edges.
func (t *Topology) prefetchEnds(edges []Seed) {
	near := &t.prefetch
	nodes := near.nodes[:0]
	for _, s := range edges {
		nodes = append(nodes, t.Source(s.Edge()), t.Target(s.Edge()))
	}
	near.nodes = nodes
	near.sum += near.labels.prefetchNodeLabels(nodes)
}

// withoutZeros has no branch to mispredict.
func withoutZeros(edges []Edge) []Edge {
	kept := 0
	for _, e := range edges {
		edges[kept] = e
		kept += int(min(e, 1))
	}
	return edges[:kept]
}

// prefetchNodes reads what a match will want of the nodes in hand.
func (t *Topology) prefetchNodes(w *Watch) {
	near := &t.prefetch
	if w.Rewires {
		along, _ := w.Along.lowest()
		sum, outs, ins := near.sum, t.heads[along][out], t.heads[along][in]
		for _, n := range near.nodes {
			sum += t.degrees[n].In + uint32(first(outs, n)+first(ins, n))
		}
		near.sum = sum
	}
	if w.ReadsLabels {
		near.sum += near.labels.prefetchNodeLabels(near.nodes)
	}
}

func (g *GraphOf[N, E]) prefetchNodeLabels(nodes []Node) uint32 {
	return prefetchLabels(g.nodeLabels, nodes)
}

func (g *GraphOf[N, E]) prefetchEdgeLabels(edges []Edge) uint32 {
	return prefetchLabels(g.edgeLabels, edges)
}

func prefetchLabels[L any, Item ~uint32](labels []L, items []Item) (sum uint32) {
	for _, i := range items {
		if int(i) < len(labels) {
			sum += uint32(firstByte(&labels[i]))
		}
	}
	return sum
}

// ReadAhead does nothing but make its caller read from memory.
func (t *Topology) ReadAhead(e Edge) { t.prefetch.sum = uint32(e) }

// WarmEdge reads what moving e will touch, and the buckets b of its far end.
func (t *Topology) WarmEdge(e Edge, far Node, b Buckets) {
	if t.edgeSlots.live > cachedEdges {
		t.prefetchEdge(e, far, b)
	}
}

func (t *Topology) prefetchEdge(e Edge, far Node, b Buckets) {
	sum := uint32(t.states[far]+t.marks[e]) + uint32(t.Source(e)+t.Target(e)) + uint32(t.back[e][out]) +
		t.degrees[far].In + t.EdgeGeneration(e)
	for ; b != 0; b &= b - 1 {
		m, d := b.lowest()
		sum += uint32(first(t.heads[m][d], far))
	}
	t.prefetch.sum = sum
}
