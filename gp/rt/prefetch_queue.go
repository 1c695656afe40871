package rt

// A fused loop that roots the nodes of a queue in turn waits for each of their
// edges in turn. On a large graph whose edges are out of order, it pauses now
// and then to have those of the next nodes read ahead. As with a worklist,
// nothing here changes what is matched.

const (
	queueBatch = 64
	queueDepth = 8 // edges of each node
	// A loop makes about this many steps for each node and edge.
	stepsPerItem = 2
	// idleSteps makes looks that find nothing worth reading cost little.
	idleSteps = 1 << 13
)

// WarmQueue reads the bucket b of the next nodes with the mark m, if that is
// due, and cuts the fuel to last until the next time.
func (t *Topology) WarmQueue(m Mark, b Buckets) {
	if t.edgeSlots.live > cachedEdges {
		t.prefetchQueue(m, b)
	}
}

func (t *Topology) prefetchQueue(m Mark, b Buckets) {
	due := &t.prefetch.due[m]
	if t.Steps() >= *due {
		*due = t.Steps() + t.readQueue(m, b)
	}
	t.cutFuel(int(*due - t.Steps()))
}

// readQueue gives the number of steps for which it has read.
func (t *Topology) readQueue(m Mark, b Buckets) int64 {
	mark, d := b.lowest()
	heads, halves := t.heads[mark][d], t.halves[d]
	edges, scattered := t.prefetch.edges[:0], 0
	for n := t.ring[m].next; n.Exists() && len(edges) < queueBatch; n = t.ring[n].next {
		edges = append(edges, first(heads, n))
	}
	t.prefetch.edges = edges
	items := len(edges)
	for i := 2; i < len(edges); i++ { // the processor foresees an even stride
		if apart(edges[i], 2*edges[i-1]-edges[i-2]) {
			scattered++
		}
	}
	if scattered < queueBatch/4 {
		return idleSteps
	}
	for range queueDepth {
		edges = withoutZeros(edges)
		items += len(edges)
		for i, e := range edges {
			edges[i] = halves[e].Next
		}
	}
	return int64(items * stepsPerItem)
}
