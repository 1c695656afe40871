package rt

import (
	"slices"
	"sync"
	"sync/atomic"
)

// The journal lets indices, worklists and live queries catch up with a graph's
// changes when they are next needed, whoever has made them.
//
// It costs nothing while no one follows it. With a follower, the graph's depth is
// not zero, so every change takes the path that an undo log needs, and no fused
// loop runs: even code generated before there was a journal writes to it. A
// follower that falls so far behind that starting again is cheaper is dropped.

// journalled is the bit of the depth that says the journal has followers.
const journalled = 1 << 30

// The events that a change can be, as places of a worklist that follows the
// journal. A changed item is both lost and gained. An edge's change is also an
// event at each of its ends.
const (
	EdgeGained       = EdgePlace
	NodeGained Place = iota + EdgePlace
	NodeLost
	OutGained
	OutLost
	OutChanged // either
	InGained
	InLost
	InChanged
)

// AtLesserEnd narrows an event of Out or In, for a [MatchSet], to the end of the edge
// that has fewer edges. Of the two ends, just one has such an event.
const AtLesserEnd Place = 1 << 7

// events is a set of those.
type events uint16

const (
	nodeGained  events = 1 << NodeGained
	nodeLost    events = 1 << NodeLost
	edgeGained  events = 1<<EdgeGained | 1<<OutGained | 1<<InGained | edgeChanged
	edgeLost    events = 1<<OutLost | 1<<InLost | edgeChanged
	edgeChanged events = 1<<OutChanged | 1<<InChanged
)

// entry is a change to one item.
type entry struct {
	item           uint32
	source, target Node // of an edge, at the time
	events         events
}

func (e *entry) isEdge() bool { return e.events&edgeChanged != 0 }

// at gives the item that the event happens to.
func (e *entry) at(event Place) uint32 {
	switch {
	case event >= InGained:
		return uint32(e.target)
	case event >= OutGained:
		return uint32(e.source)
	}
	return e.item
}

// atLesserEnd reports whether the end that has the event is the one with fewer edges.
func (t *Topology) atLesserEnd(e *entry, event Place) bool {
	return t.edgesLeft(e.target) < t.edgesLeft(e.source) == (event >= InGained)
}

// edgesLeft is Degree for a node that may have been deleted.
func (t *Topology) edgesLeft(n Node) int64 {
	if !t.HasNode(n) {
		return 0
	}
	return t.Degree(n)
}

type journal struct {
	entries   []entry
	written   uint64 // entries, with those that have been trimmed
	followers []*follower
	// Readers may share a graph. They hold this to catch up, or to start following.
	catchingUp sync.Mutex
}

// follower is a place in the journal.
type follower struct {
	next atomic.Uint64 // one more than the entries read; zero if it does not follow
	// nudge, if set, is a chance to catch up when the journal is full.
	nudge func()
	// dropped is told that entries have been lost.
	dropped func()
}

func (f *follower) following() bool { return f.next.Load() != 0 }

func (j *journal) end() uint64 { return j.written + 1 }

func (j *journal) isCurrent(f *follower) bool { return f.next.Load() == j.end() }

// unread gives the entries that f has yet to read, and markRead says that it has.
func (j *journal) unread(f *follower) []entry {
	return j.entries[len(j.entries)-int(j.end()-f.next.Load()):]
}

func (j *journal) markRead(f *follower) { f.next.Store(j.end()) }

func (t *Topology) follow(f *follower) {
	if !f.following() {
		t.journal.followers = append(t.journal.followers, f)
		t.depth |= journalled
	}
	t.journal.markRead(f)
}

func (t *Topology) unfollow(f *follower) {
	j := &t.journal
	f.next.Store(0)
	if j.followers = slices.DeleteFunc(j.followers, func(other *follower) bool { return other == f }); len(j.followers) == 0 {
		t.depth &^= journalled
		j.entries = nil
	}
}

// noteNode and noteEdge write an entry, if anyone follows.
func (t *Topology) noteNode(n Node, what events) {
	if t.depth&journalled != 0 {
		t.note(entry{item: uint32(n), events: what})
	}
}

func (t *Topology) noteEdge(e Edge, what events) {
	if t.depth&journalled != 0 {
		t.note(entry{uint32(e), t.Source(e), t.Target(e), what})
	}
}

func (t *Topology) note(e entry) {
	j := &t.journal
	if len(j.entries) == cap(j.entries) {
		if t.trimJournal(); t.depth&journalled == 0 {
			return
		}
	}
	j.entries = append(j.entries, e)
	j.written++
}

const (
	shortJournal = 4 * fewEdges
	// A follower is dropped when it is an entry behind for every few items.
	itemsPerEntry = 4
)

// trimJournal leaves the array at most half full.
func (t *Topology) trimJournal() {
	j := &t.journal
	longest, most := 0, shortJournal+(t.nodes.live+t.edgeSlots.live)/itemsPerEntry
	for i := len(j.followers) - 1; i >= 0; i-- {
		f := j.followers[i]
		if f.nudge != nil {
			f.nudge()
		}
		if behind := len(j.unread(f)); behind <= most {
			longest = max(longest, behind)
		} else {
			t.unfollow(f)
			f.dropped()
		}
	}
	if len(j.followers) == 0 {
		return
	}
	kept := j.entries[len(j.entries)-longest:]
	if room := max(shortJournal, 2*longest); room > cap(j.entries) || 4*room < cap(j.entries) {
		j.entries = make([]entry, 0, room)
	}
	j.entries = append(j.entries[:0], kept...)
}
