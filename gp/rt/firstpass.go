package rt

// A loop mostly runs once, over a graph that has just been filled. One pass through
// the slots, with the kind tested in place, is then much cheaper than building an
// index or a ring and queueing its nodes. So a list that follows the journal starts
// with such a pass, while the graph has credit for one. Past that, passes would cost
// more than the index, and the list takes its first seeds in batches.

const (
	freePasses    = fewEdges / 3 // as long as it takes to build an index
	slotsPerEntry = 4            // as long as it takes an index to follow a change
)

// firstPass is a [Worklist]'s place among the unmarked non-roots.
type firstPass struct {
	began       bool
	cursor, end Node // the cursor is zero outside the pass
}

// FirstPass gives the node that the pass has come to, which may have changed since,
// or zero. The queue's turn comes after that.
func (w *Worklist) FirstPass() Node {
	if w.began {
		return w.cursor
	}
	return w.beginPass()
}

func (w *Worklist) beginPass() Node {
	t := w.topology
	w.began = true
	if w.keys != nil && w.index.following() || t.slotsPassed >= freePasses*uint64(t.nodes.top)+slotsPerEntry*t.journal.written {
		return 0
	}
	t.slotsPassed += uint64(t.nodes.top)
	w.end = Node(t.nodes.top) // the journal tells of later nodes
	w.activate()
	w.startFollowing()
	return w.Pass(0)
}

// Pass says that no match has n at the first place, and gives the next node. It
// gives n again if some attempts are still [Worklist.Due].
func (w *Worklist) Pass(n Node) Node {
	t := w.topology
	if t.Poll(); !w.endRound() {
		return n
	}
	for states := t.states[:w.end]; int(n)+1 < len(states); {
		if n++; states[n] == Unmarked {
			w.cursor = n
			return n
		}
	}
	w.cursor = 0
	return 0
}

// End frees a list whose loop is over, and spares later changes the cost of
// being followed.
func (w *Worklist) End() {
	w.reset()
	w.releaseSet()
	w.seeds = keptIfSmall(w.seeds)
}
