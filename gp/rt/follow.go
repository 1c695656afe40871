package rt

import "slices"

// following is what a [Worklist] needs to take its seeds from the journal, where
// the rewrites cannot tell it of their changes one by one.
type following struct {
	place   *follower
	stale   bool // a change may have made a match that has no seed
	nudged  uint // the progress when the journal was last full
	waiting []Seed
	round   round
	lightLimit
	firstPass

	// The list may start from some classes of an index, or from every slot, in place
	// of a mark. A batch goes on from the key or the slot at which the last ended.
	index   NodeIndex
	keys    []Key
	nextKey int
	slot    Node
}

// SweepKeys has the list start from the nodes that have one of the keys.
func (w *Worklist) SweepKeys(index NodeIndex, keys ...Key) { w.index, w.keys = index, keys }

// RestartLater is Restart for use while a seed is being tried.
func (w *Worklist) RestartLater() { w.stale = true }

// Postpones gives the front seed a later turn, if its match would move too many
// edges now.
func (w *Worklist) Postpones(edges int64) bool {
	heavy := w.heavy(edges)
	if heavy && w.cursor != 0 {
		w.waiting = append(w.waiting, Seed{item: uint32(w.cursor)})
	} else if heavy {
		w.waiting = append(w.waiting, w.Front())
	}
	return heavy
}

// round is how far the attempts at the current seed have come.
type round struct {
	latest  int
	skipped bool // so the seed needs another round
}

// Due reports whether to make an attempt at the seed n, by its number. After a rewrite at
// a hub, the earlier ones wait for the next round, or each rewrite would cost their scans.
func (w *Worklist) Due(attempt int, n Node) bool {
	if attempt < w.round.latest && w.topology.edgesLeft(n) > FewEdges {
		w.round.skipped = true
		return false
	}
	w.round.latest = attempt
	return true
}

// endRound reports whether every attempt at the seed has just failed.
func (w *Worklist) endRound() bool {
	skipped := w.round.skipped
	w.round = round{}
	return !skipped
}

// Spreads adds the edges at n as seeds at a place, unless n is a hub.
func (w *Worklist) Spreads(n Node, place int) bool {
	t := w.topology
	if !t.HasNode(n) || t.Degree(n) > FewEdges {
		return !t.HasNode(n)
	}
	for _, e := range t.EdgesAt(n, AllOut|AllIn|AllLoop) {
		w.add(place, uint32(e))
	}
	return true
}

// startFollowing is called as the list becomes active.
func (w *Worklist) startFollowing() {
	if w.place == nil {
		w.place = new(follower)
	}
	w.place.dropped = w.RestartLater
	w.place.nudge = func() {
		if progress := w.dropped + uint(w.cursor); w.nudged != progress { // or its loop may be over
			w.nudged = progress
			w.readJournal()
		}
	}
	w.stale = false
	w.topology.follow(w.place)
}

func (w *Worklist) stopFollowing() {
	if w.place != nil && w.place.following() {
		w.topology.unfollow(w.place)
	}
	w.waiting, w.round, w.lightLimit, w.cursor = nil, round{}, lightLimit{}, 0
}

func (w *Worklist) readJournal() {
	t := w.topology
	entries := t.journal.unread(w.place)
	for place, event := range w.Places {
		if event == NodePlace {
			continue
		}
		for i := range entries {
			if e := &entries[i]; e.events>>event&1 != 0 && (!w.IgnoresGone || !t.isGone(event, e.at(event))) {
				w.add(place, e.at(event))
			}
		}
	}
	t.journal.markRead(w.place)
}

func (t *Topology) isGone(event Place, item uint32) bool {
	if event == EdgeGained {
		return !t.HasEdge(Edge(item))
	}
	return !t.HasNode(Node(item))
}

// catchUp refills an active list, and reports whether it now has a seed.
func (w *Worklist) catchUp() bool {
	if w.stale {
		w.reset()
		return w.refill()
	}
	if w.readJournal(); len(w.seeds) != 0 {
		return true
	}
	if len(w.waiting) == 0 {
		w.lightLimit = lightLimit{}
		return false
	}
	w.raise()
	for _, s := range w.waiting {
		w.add(s.Place(), s.item)
	}
	w.waiting = w.waiting[:0]
	return true
}

// takeKeys takes in a batch from the index, and reports whether that was all.
func (w *Worklist) takeKeys() bool {
	for range w.keys {
		for n := w.index.First(w.keys[w.nextKey]); n != 0; n = w.index.Next(n) {
			if len(w.seeds) >= w.batch {
				return false
			}
			w.add(0, uint32(n))
		}
		w.nextKey = (w.nextKey + 1) % len(w.keys)
	}
	return true
}

// takeSlots is takeKeys for all the nodes.
func (w *Worklist) takeSlots() bool {
	t := w.topology
	for range t.nodes.live {
		if t.Poll(); len(w.seeds) >= w.batch {
			return false
		}
		if w.slot = t.NextSlot(w.slot); w.slot == 0 {
			w.slot = t.NextSlot(0)
		}
		w.add(0, uint32(w.slot))
	}
	return true
}

// liveProgram has the worklists that a program keeps between its runs.
type liveProgram struct {
	program   *Program
	worklists []Worklist
	keepers   int
}

// KeepLive has runs of p keep their worklists, until stop is called.
func (t *Topology) KeepLive(p *Program) (stop func()) {
	t.Edit()
	live := t.liveOf(p)
	if live == nil {
		live = &liveProgram{program: p}
		t.livePrograms = append(t.livePrograms, live)
	}
	live.keepers++
	stopped := false
	return func() {
		if t.Edit(); stopped {
			return
		}
		stopped = true
		if live.keepers--; live.keepers == 0 {
			for i := range live.worklists {
				live.worklists[i].close()
			}
			t.livePrograms = slices.DeleteFunc(t.livePrograms, func(other *liveProgram) bool { return other == live })
			live.worklists = nil
		}
	}
}

func (s *worklistSet) liveOf(p *Program) *liveProgram {
	for _, live := range s.livePrograms {
		if live.program == p {
			return live
		}
	}
	return nil
}

// resume takes up the lists where the last run left them.
func (t *Topology) resume() {
	t.worklists = t.resumed.worklists
	for i := range t.worklists {
		if w := &t.worklists[i]; w.ReadsParams {
			w.reset()
		}
	}
}

// suspend is the reverse of resume.
func (t *Topology) suspend() {
	for i := range t.worklists {
		if w := &t.worklists[i]; w.front == len(w.seeds) {
			w.releaseSet()
			w.seeds, w.front = keptIfSmall(w.seeds), 0
		}
	}
	t.resumed.worklists, t.worklists, t.resumed = t.worklists, nil, nil
}
