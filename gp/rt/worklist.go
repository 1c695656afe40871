package rt

// A Worklist lets an unrooted rule search what has changed and not the whole
// graph. It holds seeds: host items, each with the place in the rule's pattern
// to try it at. A seed is dropped only when no match has it at that place.
//
// While the list is active, every match has a seed in it: rewrites and
// rollbacks add the items whose change could make a match. It becomes active
// by taking in every node that could be at place 0. Until then it takes them
// in ever larger batches, so that a rule which soon matches never pays for
// the whole bucket.
type Worklist struct {
	*Watch
	topology *Topology
	active   bool
	batch    int
	seeds    []Seed
	front    int
	lastRead int64 // the run's steps when it last could have read ahead
	dropped  uint
	path     path
	sweep    sweep
	seedSet
	following
}

// Watch describes the pattern that a worklist serves.
type Watch struct {
	Sweep    Mark // the mark at place 0
	SweepAny bool // place 0 takes any mark
	SweepAll bool // or any node at all
	// Follows says that the list takes its seeds from the journal. Its places after
	// the first are then events. ReadsParams says that a new run must restart it.
	Follows, ReadsParams bool
	// IgnoresGone says that an event at an item that has since gone makes no match.
	IgnoresGone bool
	// Places says what a rollback adds at each place.
	Places []Place
	// RestartOnUndo says that a rollback can make a match outside the places.
	RestartOnUndo bool
	// EdgePlace, unless zero, is one that every match has an edge at, which lies in the
	// bucket Along. A drain that starts from those edges needs none of the buckets Sheds.
	EdgePlace int
	Sheds     Buckets

	// What is worth reading ahead: the bucket that a search looks in
	// first, nodes' labels, and what moving an edge touches.
	Along                     Buckets
	ReadsLabels, Rewires      bool
	ScansAll, ReadsEdgeLabels bool  // of the edges in that bucket
	Sifts                     bool  // reading ahead waits for Sift
	Degree                    int64 // that a node must have at place 0; zero for any
}

// Place is a kind of place in a pattern.
type Place uint8

// The kinds of place.
const (
	NodePlace   Place = iota
	DegreePlace       // a node whose match depends on edges outside the pattern
	EdgePlace
)

// Seed is a host item to try at a place.
type Seed struct{ item, place uint32 }

const (
	firstBatch  = 4
	batchGrowth = 16
)

// Place gives the place to try.
func (s Seed) Place() int { return int(s.place) }

// Node gives the item, at a node's place. It may have been deleted.
func (s Seed) Node() Node { return Node(s.item) }

// Edge gives the item, at an edge's place. It may have been deleted.
func (s Seed) Edge() Edge { return Edge(s.item) }

// worklistSet has the running program's worklists.
type worklistSet struct {
	worklists    []Worklist
	watching     bool   // some worklist has been active in this run
	bitmapWords  int    // in all of their bitmaps
	slotsPassed  uint64 // by the first passes of all runs
	taken        [drainBatch]Seed
	livePrograms []*liveProgram
	resumed      *liveProgram // that the lists are of
}

// Worklist gives the running program's i-th worklist.
func (s *worklistSet) Worklist(i int) *Worklist { return &s.worklists[i] }

// Watching is false if no worklist needs to hear of changes.
func (s *worklistSet) Watching() bool { return s.watching }

// openWorklists reuses the few small arrays that earlier runs have left.
func (t *Topology) openWorklists(p *Program) {
	if t.resumed = t.liveOf(p); t.resumed != nil && t.resumed.worklists != nil {
		t.resume()
		return
	}
	watches := p.Watches
	all := t.worklists[:cap(t.worklists)]
	if len(all) < len(watches) {
		all = resized(all, len(watches))
	}
	t.worklists, t.watching = all[:len(watches)], false
	for i := range watches {
		w := &t.worklists[i]
		w.Watch, w.topology, w.active, w.batch = &watches[i], t, false, firstBatch
		if len(w.bitmaps) < len(w.Places) {
			w.bitmaps = resized(w.bitmaps, len(w.Places))
		}
	}
}

// closeWorklists empties the lists.
func (t *Topology) closeWorklists() {
	if t.resumed != nil {
		t.suspend()
	}
	for i := range t.worklists {
		t.worklists[i].close()
	}
	t.worklists = t.worklists[:0]
}

func (w *Worklist) close() {
	w.releaseSet()
	w.stopFollowing()
	w.seeds, w.front, w.path, w.following = keptIfSmall(w.seeds), 0, path{}, following{}
	w.sweep = sweep{}
}

// Restart says that a change may have made a match anywhere.
func (w *Worklist) Restart() {
	if w.active {
		w.reset()
	}
}

//go:noinline
func (w *Worklist) reset() {
	for _, s := range w.seeds[w.front:] {
		w.unmark(s)
	}
	w.seeds, w.front = w.seeds[:0], 0
	w.active, w.batch, w.sweep = false, firstBatch, sweep{}
	if w.Follows {
		w.stopFollowing()
	}
}

// Ready reports whether there is a seed. If not, the rule has no match.
func (w *Worklist) Ready() bool {
	return w.front < len(w.seeds) || w.refill()
}

// Front gives the oldest seed.
func (w *Worklist) Front() Seed { return w.seeds[w.front] }

// Drop removes the oldest seed, unless some attempts at it are still [Worklist.Due].
func (w *Worklist) Drop() {
	t, s := w.topology, w.seeds[w.front]
	if t.Poll(); !w.endRound() {
		return
	}
	w.unmark(s)
	w.front++
	if w.dropped++; w.dropped%prefetchBatch == 0 && w.Along != 0 && t.edgeSlots.live > cachedEdges {
		w.prefetchSeeds(w.seeds[w.front:min(w.front+prefetchBatch, len(w.seeds))])
	}
	if w.active || w.SweepAll {
		return
	}
	// Send the node to the back of its ring, for the next batch to skip.
	if n, m := s.Node(), t.states[s.item]; w.keys != nil {
		w.index.sendBack(n)
	} else if w.anchors(m) {
		t.linkAll(m)
		t.Leave(n, m)
		t.Enter(n, m)
	}
}

func (w *Worklist) refill() bool {
	w.seeds, w.front = w.seeds[:0], 0
	if w.active {
		return w.Follows && w.catchUp()
	}
	t, all := w.topology, false
	switch {
	case w.keys != nil:
		all = w.takeKeys()
	case w.SweepAll:
		all = w.takeSlots()
	default:
		all = w.takeMarked()
	}
	if all {
		if w.activate(); w.Follows {
			w.startFollowing()
		}
	}
	// A batch of most of the nodes would only have to be gone through again.
	if w.batch = int(min(int64(w.batch)*batchGrowth, MaxItems)); w.batch > t.nodes.live/2 {
		w.batch = MaxItems
	}
	return len(w.seeds) != 0
}

// takeMarked takes in a batch of the nodes of a mark, and reports whether that was all.
func (w *Worklist) takeMarked() bool {
	t := w.topology
	var n Node
	if w.SweepAny {
		n = t.FirstMarkedNode()
	} else {
		n = t.FirstNode(w.Sweep)
	}
	for n != 0 && len(w.seeds) < w.batch {
		w.add(0, uint32(n))
		if w.SweepAny {
			n = t.NextMarkedNode(n)
		} else {
			n = t.NextNode(n)
		}
	}
	return n == 0
}

// Exhausted reports whether nothing has restarted a list without places since
// its rule last failed.
func (w *Worklist) Exhausted() bool { return w.active }

// Exhaust says that the rule of a list without places has failed.
func (w *Worklist) Exhaust() { w.activate() }

func (w *Worklist) activate() { w.active, w.topology.watching = true, true }

// AddNode says that a change to n may have made a match with n at the place.
func (w *Worklist) AddNode(place int, n Node) {
	if w.active {
		w.add(place, uint32(n))
	}
}

// AddEdge says that a change to e may have made a match with e at the place.
func (w *Worklist) AddEdge(place int, e Edge) {
	if w.active {
		w.add(place, uint32(e))
	}
}

func (w *Worklist) add(place int, item uint32) {
	if bitmap, word, bit := w.bitmaps[place], uint(item/64), uint64(1)<<(item%64); word < uint(len(bitmap)) {
		if bitmap[word]&bit != 0 {
			return
		}
		bitmap[word] |= bit
	} else if !w.markPastBitmap(Seed{item, uint32(place)}) {
		return
	}
	if len(w.seeds) == cap(w.seeds) {
		w.makeRoom()
	}
	w.seeds = append(w.seeds, Seed{item, uint32(place)})
}

// makeRoom moves the seeds to the start of an array that is at least half free.
func (w *Worklist) makeRoom() {
	pending := w.seeds[w.front:]
	if 2*len(pending) >= cap(w.seeds) {
		if cap(w.seeds) >= manySeeds {
			w.topology.shrinkWorklists()
		}
		w.seeds = newColumn[Seed](2*cap(w.seeds) + firstBatch)
	}
	w.seeds, w.front = append(w.seeds[:0], pending...), 0
}

// manySeeds is the size from which a list grows at the cost of the others.
const manySeeds = 1 << 9

// shrinkWorklists frees the arrays that are mostly empty, so that rules which
// go through the graph in turn do not each keep room for all of it.
func (s *worklistSet) shrinkWorklists() {
	for i := range s.worklists {
		w := &s.worklists[i]
		if pending := w.seeds[w.front:]; cap(w.seeds) >= manySeeds && 8*len(pending) < cap(w.seeds) {
			w.seeds, w.front = append([]Seed(nil), pending...), 0
		}
	}
}

// restoredNode tells the worklists that a rollback has changed n.
func (t *Topology) restoredNode(n Node) {
	for i := range t.worklists {
		w := &t.worklists[i]
		if !w.watchesUndo() {
			continue
		}
		for place, kind := range w.Places {
			if kind != EdgePlace {
				w.add(place, uint32(n))
			}
		}
	}
}

// restoredEdge tells the worklists that a rollback has changed e, or is about
// to remove it.
func (t *Topology) restoredEdge(e Edge) {
	for i := range t.worklists {
		w := &t.worklists[i]
		if !w.watchesUndo() {
			continue
		}
		for place, kind := range w.Places {
			switch kind {
			case EdgePlace:
				w.add(place, uint32(e))
			case DegreePlace:
				w.add(place, uint32(t.Source(e)))
				w.add(place, uint32(t.Target(e)))
			case NodePlace, NodeGained, NodeLost, OutGained, OutLost, OutChanged, InGained, InLost, InChanged:
			}
		}
	}
}

// watchesUndo reports whether the list wants the items of a rollback, and
// restarts it if they would not be enough.
func (w *Worklist) watchesUndo() bool {
	if w.RestartOnUndo {
		w.Restart()
	}
	return w.active && !w.Follows
}
