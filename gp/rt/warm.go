package rt

const (
	// cachedEdges is about as many as fit in a processor's own cache.
	cachedEdges = 1 << 16
	warmBatch   = 32
	warmDepth   = 2 // edges in each bucket
)

// readAhead warms the next seeds, unless the last batch gave no match. Seeds
// that fail mostly do so before their edges are read.
func (w *Worklist) readAhead() {
	t := w.topology
	if steps := t.Steps(); steps != w.lastRead {
		w.lastRead = steps
		t.warm(w.seeds[w.front:min(w.front+warmBatch, len(w.seeds))], w.Places)
	}
}

// warm reads the surroundings of seeds that are soon to be tried. A search
// waits for each cache miss in turn, while the misses of these loops overlap.
func (t *Topology) warm(seeds []Seed, places []Place) {
	var leaving, arriving [warmBatch]Edge
	for i, s := range seeds {
		if places[s.place] == EdgePlace {
			leaving[i], arriving[i] = s.Edge(), s.Edge()
		} else {
			leaving[i], arriving[i] = t.FirstOut(s.Node(), Unmarked), t.FirstIn(s.Node(), Unmarked)
		}
	}
	outs, ins, degrees := t.halves[out], t.halves[in], t.degrees
	var sum uint32
	for range warmDepth {
		for i := range seeds {
			a, b := outs[leaving[i]], ins[arriving[i]]
			sum += degrees[a.Far].In + degrees[b.Far].Out
			leaving[i], arriving[i] = a.Next, b.Next
		}
	}
	t.warmed = sum // or the reads would be optimised away
}
