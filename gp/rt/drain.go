package rt

// A loop of one rule drains its worklist: it takes the seeds in batches, and leaves
// no match at any. Where the first place could take a good part of the graph, the list
// starts by sweeping the slots in order, which is far cheaper than queueing them.

const (
	drainBatch = 128
	// Items are common if so many of a sample of the slots hold one.
	sampleSize, commonInSample = 32, 4
)

// sweep is the slots that a list has yet to hand out, as seeds at a place.
type sweep struct{ next, end, place uint32 }

// Take removes some seeds from the list, and gives nil if the rule has no match. They
// are valid until the next Take from any list.
func (w *Worklist) Take() []Seed {
	t := w.topology
	t.Poll()
	if !w.active {
		w.startDrain()
	}
	for w.sweep.next < w.sweep.end {
		if seeds := w.takeSwept(); len(seeds) != 0 {
			return seeds
		}
		t.Poll()
	}
	if len(w.seeds)-w.front > 1 && w.Sweep != Unmarked {
		w.narrow()
	}
	seeds := t.taken[:copy(t.taken[:], w.seeds[w.front:])]
	if len(seeds) == 0 {
		return nil
	}
	for _, s := range seeds {
		w.unmark(s)
	}
	if w.front += len(seeds); w.front == len(w.seeds) {
		w.seeds, w.front = w.seeds[:0], 0
	}
	w.prepare(seeds)
	return seeds
}

// prepare readies the graph, and the cache, for searches from the seeds.
func (w *Worklist) prepare(seeds []Seed) {
	if w.Sheds != 0 {
		w.topology.Keep(w.Sheds)
	}
	if !w.Sifts {
		w.readAhead(seeds)
	}
}

// Sift drops those of the seeds just taken that are at the first place, and not admitted.
func (w *Worklist) Sift(seeds []Seed, admits func(Node) bool) []Seed {
	kept := 0
	for _, s := range seeds {
		if seeds[kept] = s; s.place != 0 || admits(s.Node()) {
			kept++
		}
	}
	w.readAhead(seeds[:kept])
	return seeds[:kept]
}

func (w *Worklist) readAhead(seeds []Seed) {
	t := w.topology
	if w.dropped += uint(len(seeds)); (len(seeds) >= samples || w.dropped >= prefetchBatch) && w.Along != 0 && t.edgeSlots.live > cachedEdges {
		w.dropped = 0
		w.prefetchSeeds(seeds)
	}
}

func (w *Worklist) anchors(state Mark) bool {
	return state == w.Sweep && !w.SweepAny || w.SweepAny && state.Marked()
}

// startDrain makes the list active.
func (w *Worklist) startDrain() {
	t := w.topology
	m, d := w.Along.lowest()
	nodes, edges := sweep{uint32(firstNode), t.nodes.top, 0}, sweep{uint32(firstEdge), t.edgeSlots.top, uint32(w.EdgePlace)}
	switch {
	case w.EdgePlace != 0 && edges.common(func(e uint32) bool { return t.marks[e] == m && w.anchors(t.states[t.halves[1-d][e].Far]) }):
		w.sweep = edges
		t.dropColumns(w.Sheds) // the sweep pays for building them again
		t.kept.And(^uint32(w.Sheds))
	case nodes.common(func(n uint32) bool { return w.anchors(t.states[n]) }):
		w.sweep = nodes
	default:
		w.batch = MaxItems
		w.takeMarked()
	}
	w.activate()
}

// common samples the slots, by steps of the golden ratio so as to follow no period.
func (s sweep) common(holds func(slot uint32) bool) bool {
	hits := 0
	for i := uint32(0); i < sampleSize && hits < commonInSample && s.next < s.end; i++ {
		if holds(s.next + uint32(uint64(i*0x9e3779b9)*uint64(s.end-s.next)>>32)) {
			hits++
		}
	}
	return hits == commonInSample
}

// takeSwept gives those of the next slots that have the right mark.
func (w *Worklist) takeSwept() []Seed {
	t, s := w.topology, w.sweep
	marks, least, span := t.states, w.Sweep, Mark(0)
	if s.place != 0 {
		marks = t.marks
		least, _ = w.Along.lowest()
	} else if w.SweepAny {
		least, span = Red, Grey-Red
	}
	w.sweep.next = min(s.next+drainBatch, s.end)
	count := uint(0)
	for i, m := range marks[s.next:w.sweep.next] {
		t.taken[count%drainBatch] = Seed{s.next + uint32(i), s.place}
		if m-least <= span {
			count++
		}
	}
	if s.place == 0 {
		w.prepare(t.taken[:count])
	} else if w.ReadsLabels && t.nodes.live > cachedEdges/2 {
		t.prefetchEnds(t.taken[:count])
	}
	return t.taken[:count]
}

// onlyAnchor reports whether at most one node has the mark of the first place, and gives it.
func (w *Worklist) onlyAnchor() (Node, bool) {
	t := w.topology
	n := t.FirstNode(w.Sweep)
	return n, n == 0 || t.OnlyNode(w.Sweep) || t.NextNode(n) == 0
}

// narrow drops all other seeds if one of them is the only node that the first place
// can have. A search from another could go through a hub in vain.
func (w *Worklist) narrow() {
	if n, only := w.onlyAnchor(); only && w.active && (n == 0 || w.holds(Seed{uint32(n), 0})) {
		w.reset()
		if w.activate(); n != 0 {
			w.add(0, uint32(n))
		}
	}
}

// Only reports whether one search, from the node that it gives, settles whether there
// is a match, at a small cost. The node may be none. The list is then put to rest.
func (w *Worklist) Only() (Node, bool) {
	n, only := w.onlyAnchor()
	switch {
	case !only:
	case n == 0 || w.topology.Degree(n) <= fewEdges:
		w.Restart()
		return n, true
	default:
		w.narrow()
	}
	return 0, false
}
