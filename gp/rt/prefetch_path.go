package rt

import (
	"math/bits"
	"slices"
)

// Where each match makes only the next one, a worklist has no seeds to read
// ahead. If they keep turning up along the nodes' first edges, it works out for
// every node where a batch of those edges leads. Then the nodes of one batch
// give all those of the next at once.
type path struct {
	walked [prefetchBatch + 1]Node // from the seed of the last look
	hits   int                     // looks whose seed was among those of the one before
	wait   int                     // looks to leave out, after a miss
	jumps  []Node                  // by node; only hints, so changes need not update them
}

const (
	// missWait makes walks that lead nowhere cost little.
	missWait = 64
	// nodesPerSeed is how many nodes' jumps each seed on a path pays for.
	nodesPerSeed = 32
	// maxJumpTables keeps a run's memory from going with rules times nodes.
	maxJumpTables = 4
)

// followPath reads ahead of a lone seed.
func (w *Worklist) followPath(seed Node) {
	t, p := w.topology, &w.path
	if p.wait > 0 {
		p.wait--
		return
	}
	if p.walked[0] != 0 && !slices.Contains(p.walked[:], seed) || !w.walk(seed) {
		p.wait, p.walked[0] = missWait, 0
		return
	}
	if p.hits++; p.jumps == nil && p.hits*prefetchBatch >= int(t.nodes.top)/nodesPerSeed && t.prefetch.jumpTables < maxJumpTables {
		t.prefetch.jumpTables++
		p.jumps = w.findJumps()
	}
	near := &t.prefetch
	for _, n := range p.walked[1:] {
		if int(n) < len(p.jumps) {
			near.nodes = append(near.nodes, p.jumps[n])
		}
	}
	t.prefetchBuckets(w.Watch, 1)
	t.prefetchNodes(w.Watch)
}

// step gives n's first edge in the bucket that the search reads first, and its far end.
func (w *Worklist) step(n Node) (Edge, Node) {
	m, d := w.Along.lowest()
	e := first(w.topology.heads[m][d], n)
	return e, w.topology.halves[d&in][e].Far
}

// walk notes the path from n, and reports whether its edges lie far apart.
func (w *Worklist) walk(n Node) (scattered bool) {
	var last, e Edge
	for i := range w.path.walked {
		w.path.walked[i] = n
		e, n = w.step(n)
		scattered, last = scattered || apart(e, last), e
	}
	return scattered
}

// findJumps doubles the length of a step until it is that of a batch.
func (w *Worklist) findJumps() []Node {
	size := int(w.topology.nodes.top)
	jumps, longer := newColumn[Node](size), newColumn[Node](size)
	for n := range jumps {
		w.topology.Poll()
		_, jumps[n] = w.step(Node(n))
	}
	for range bits.Len(prefetchBatch - 1) {
		for n, to := range jumps {
			w.topology.Poll()
			longer[n] = jumps[to]
		}
		jumps, longer = longer, jumps
	}
	return jumps
}
