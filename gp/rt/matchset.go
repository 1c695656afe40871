package rt

import (
	"math/bits"
	"slices"
)

// Follow is how a [MatchSet] searches. Generated code supplies it.
type Follow struct {
	Nodes, Edges int     // of the pattern
	Events       []Place // that From must hear of
	// All adds every match to the set.
	All func()
	// From adds the matches that the event at the seed may have made, and has the
	// set look again at those that it may have ended.
	From func(Seed)
	// Holds reports whether items that are all still there are a match.
	Holds func(Match) bool
}

// MatchSet is the current matches of a pattern, which it keeps up by following
// the journal. It stores no partial match.
type MatchSet struct {
	Follow
	follower
	topology *Topology
	sound    bool // no update has been cut short, and none must start again

	items   []item // of each record, from 1
	records []record
	vacant  []uint32
	current []uint32 // the records that are matches
	byItems classes  // records, by all their items
	byItem  classes  // positions in items, by the one there; only of current matches
	members sieve    // of byItem
	news    []uint32 // records that may have come or gone
}

type record struct {
	position int32 // in current, plus one; zero if it is no match
	reported bool  // as a match
	inNews   bool
}

// Start makes s the empty set of a pattern on the graph.
func (s *MatchSet) Start(t *Topology, f Follow) {
	s.Follow, s.topology, s.dropped = f, t, s.Restart
	s.records, s.items = make([]record, 1), make([]item, s.width())
}

// Close stops following the graph.
func (s *MatchSet) Close() {
	s.topology.journal.catchingUp.Lock()
	defer s.topology.journal.catchingUp.Unlock()
	s.topology.unfollow(&s.follower)
}

// Restart says that a change may have made or ended a match anywhere.
func (s *MatchSet) Restart() { s.sound = false }

// Len counts the matches.
func (s *MatchSet) Len() int { return len(s.current) }

// At gives the i-th match, until the next update.
func (s *MatchSet) At(i int) Match { return s.match(s.current[i]) }

func (s *MatchSet) width() int { return s.Nodes + s.Edges }

func (s *MatchSet) match(id uint32) Match { return s.items[int(id)*s.width():][:s.width()] }

// Update catches up with the graph.
func (s *MatchSet) Update() {
	t, done := s.topology, false
	if s.sound && t.journal.isCurrent(&s.follower) {
		return
	}
	defer func() { s.sound = done }()
	if s.sound {
		s.read(t.journal.unread(&s.follower))
	}
	if !s.sound {
		for i := len(s.current) - 1; i >= 0; i-- {
			s.verify(s.current[i])
		}
		s.All()
	}
	t.journal.catchingUp.Lock()
	defer t.journal.catchingUp.Unlock()
	t.follow(&s.follower)
	done = true
}

func (s *MatchSet) read(entries []entry) {
	const lostItem = 1 << 30 // as a place; one more for an edge
	var seen seenSeeds
	t := s.topology
	isNew := func(seed Seed, isEdge bool) bool {
		return seen.add(seed, !isEdge && t.edgesLeft(seed.Node()) > FewEdges)
	}
	for i := 0; i < len(entries) && s.sound; i++ {
		e := &entries[i]
		key := keyOf(e.item, e.isEdge())
		if e.events&(1<<OutLost|nodeLost) != 0 && s.members.mayHave(key) && isNew(Seed{e.item, lostItem + uint32(key&1)}, e.isEdge()) {
			s.recheck(key)
		}
		for place, wanted := range s.Events {
			event := wanted &^ AtLesserEnd
			if e.events>>event&1 == 0 || wanted != event && !t.atLesserEnd(e, event) {
				continue
			}
			if seed := (Seed{e.at(event), uint32(place)}); isNew(seed, event == EdgeGained) {
				s.From(seed)
			}
		}
	}
}

// seenSeeds spares an update from searching again and again from one seed. It is
// sure only of hubs, where that would cost the most.
type seenSeeds struct {
	recent [32]Seed
	hubs   map[Seed]struct{}
}

// add reports whether the seed may be new.
func (s *seenSeeds) add(seed Seed, isHub bool) bool {
	slot := &s.recent[(seed.item+7*seed.place)%uint32(len(s.recent))]
	if *slot == seed {
		return false
	}
	if *slot = seed; !isHub {
		return true
	}
	if s.hubs == nil {
		s.hubs = map[Seed]struct{}{}
	}
	before := len(s.hubs)
	s.hubs[seed] = struct{}{}
	return len(s.hubs) > before
}

func keyOf(slot uint32, isEdge bool) Key {
	if isEdge {
		return Key(slot)<<1 | 1
	}
	return Key(slot) << 1
}

// Recheck drops those matches with n in them that no longer hold.
func (s *MatchSet) Recheck(n Node) {
	if key := keyOf(uint32(n), false); s.members.mayHave(key) {
		s.recheck(key)
	}
}

func (s *MatchSet) recheck(key Key) {
	var room [8]uint32
	ids := room[:0]
	for at := s.byItem.first(key.tag()); at != 0; at = s.byItem.links[at].next {
		ids = append(ids, at/uint32(s.width()))
	}
	for _, id := range ids {
		if s.records[id].position != 0 {
			s.verify(id)
		}
	}
}

// sieve rules out most items that are in no match, without the cache miss of a
// table. Items that were made together have their bits together.
type sieve struct {
	words []uint64 // a power of two
	room  int      // for more keys, before too many bits are set
}

const bitsPerKey = 16

func (f *sieve) place(key Key) (word *uint64, bit uint64) {
	return &f.words[int(key/64)&(len(f.words)-1)], 1 << (key % 64)
}

func (f *sieve) mayHave(key Key) bool {
	if f.words == nil {
		return false
	}
	word, bit := f.place(key)
	return *word&bit != 0
}

func (f *sieve) add(key Key) {
	word, bit := f.place(key)
	*word |= bit
	f.room--
}

// admit puts a match in the sieve. When that is full it starts again, without the
// matches that have gone, and with room for as many again.
func (s *MatchSet) admit(id uint32) {
	ids := []uint32{id}
	if s.members.room < s.width() {
		words := 1 << bits.Len(uint(2*len(s.current)*s.width()*bitsPerKey/64))
		s.members, ids = sieve{make([]uint64, words), words * 64 / bitsPerKey}, s.current
	}
	for _, id := range ids {
		for i, it := range s.match(id) {
			s.members.add(keyOf(it.slot, i >= s.Nodes))
		}
	}
}

func (s *MatchSet) verify(id uint32) {
	if m := s.match(id); s.topology.hasAll(m, s.Nodes) && s.Holds(m) {
		return
	}
	r, last := &s.records[id], s.current[len(s.current)-1]
	s.current[r.position-1], s.records[last].position = last, r.position
	s.current, r.position = s.current[:len(s.current)-1], 0
	for i := range s.width() {
		s.byItem.remove(id*uint32(s.width()) + uint32(i))
	}
	if r.reported {
		s.announce(id)
	} else {
		s.forget(id)
	}
}

func (s *MatchSet) announce(id uint32) {
	if r := &s.records[id]; !r.inNews {
		r.inNews, s.news = true, append(s.news, id)
	}
}

func (s *MatchSet) forget(id uint32) {
	s.byItems.remove(id)
	s.vacant = append(s.vacant, id)
}

// Add takes in a match, unless the set has it.
func (s *MatchSet) Add(nodes []Node, edges []Edge) {
	id := s.recordOf(s.topology.appendMatch(s.items[:0], nodes, edges)) // record 0 is scratch
	if s.records[id].position != 0 {
		return
	}
	s.current = append(s.current, id)
	s.records[id].position = int32(len(s.current))
	for i, it := range s.match(id) {
		s.byItem.insert(id*uint32(s.width())+uint32(i), keyOf(it.slot, i >= s.Nodes).tag())
	}
	s.admit(id)
	s.announce(id)
}

// recordOf finds the record of the items, or makes one.
func (s *MatchSet) recordOf(m Match) uint32 {
	var key Key
	for _, it := range m {
		key = key.And(Key(it.slot)<<32 | Key(it.generation))
	}
	for id := s.byItems.first(key.tag()); id != 0; id = s.byItems.links[id].next {
		if slices.Equal(s.match(id), m) {
			return id
		}
	}
	id := uint32(len(s.records))
	if last := len(s.vacant) - 1; last >= 0 {
		id, s.vacant = s.vacant[last], s.vacant[:last]
		copy(s.match(id), m)
	} else {
		s.records, s.items = append(s.records, record{}), append(s.items, m...)
		s.byItems.reserve(len(s.records))
		s.byItem.reserve(len(s.items))
	}
	s.byItems.insert(id, key.tag())
	return id
}

// Report tells of each match that has come or gone since it was last called.
func (s *MatchSet) Report(tell func(m Match, came bool)) {
	s.report(func(id uint32, came bool) { tell(s.match(id), came) })
}

func (s *MatchSet) report(tell func(id uint32, came bool)) {
	for _, id := range s.news {
		r := &s.records[id]
		r.inNews = false
		if holds := r.position != 0; holds != r.reported {
			if tell(id, holds); !holds {
				s.forget(id)
			}
			r.reported = holds
		}
	}
	s.news = keptIfSmall(s.news)
}
