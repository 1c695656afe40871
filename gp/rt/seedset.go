package rt

// seedSet says which seeds a worklist holds, so that it holds none twice.
//
// A bitmap is fastest, but its size goes with the graph's, for each place of
// each rule. So seeds go in a map until the list has done the work to amortise
// a bitmap, and the lists of a run share a budget. Which of the two has a seed
// changes nothing that is matched.
type seedSet struct {
	bitmaps [][]uint64        // by place, a bit for each item up to some index
	sparse  map[Seed]struct{} // the seeds past those
	hashed  int               // seeds that have been looked up in sparse
}

const (
	// wordsPerHash is how much of a bitmap costs what a use of the map does.
	wordsPerHash = 16
	// The budget for bitmaps is a word for every few nodes and edges, and at
	// least minBitmapWords.
	slotsPerWord   = 2
	minBitmapWords = 1 << 13
	smallMap       = 64 // seeds
)

func (s *seedSet) holds(seed Seed) bool {
	if bitmap, word := s.bitmaps[seed.place], uint(seed.item/64); word < uint(len(bitmap)) {
		return bitmap[word]>>(seed.item%64)&1 != 0
	}
	_, held := s.sparse[seed]
	return held
}

func (s *seedSet) unmark(seed Seed) {
	if bitmap, word := s.bitmaps[seed.place], uint(seed.item/64); word < uint(len(bitmap)) {
		bitmap[word] &^= 1 << (seed.item % 64)
	} else {
		delete(s.sparse, seed)
	}
}

// markPastBitmap reports whether the seed is new.
func (w *Worklist) markPastBitmap(seed Seed) bool {
	w.hashed++
	if _, held := w.sparse[seed]; held {
		return false
	}
	t := w.topology
	room := t.nodes.room
	if w.Places[seed.place] == EdgePlace {
		room = t.edgeSlots.room
	}
	words := room/64 + 1
	if !w.earnsBitmap(words) {
		if w.sparse == nil {
			w.sparse = map[Seed]struct{}{}
		}
		w.sparse[seed] = struct{}{}
		return true
	}
	t.bitmapWords += words - len(w.bitmaps[seed.place])
	bitmap := resized(w.bitmaps[seed.place], words)
	w.bitmaps[seed.place] = bitmap
	bitmap[seed.item/64] |= 1 << (seed.item % 64)
	for other := range w.sparse {
		if other.place == seed.place {
			bitmap[other.item/64] |= 1 << (other.item % 64)
			delete(w.sparse, other)
		}
	}
	if len(w.sparse) == 0 && w.hashed > smallMap {
		w.sparse = nil // a map never shrinks
	}
	return true
}

// earnsBitmap says whether the list is to have a bitmap of that size. Past the
// budget it must be so long that the map is no smaller, and then the empty
// lists give up theirs.
func (w *Worklist) earnsBitmap(words int) bool {
	t := w.topology
	if !t.overBitmapBudget() {
		return w.hashed*wordsPerHash >= words
	}
	if len(w.sparse)*2 < words {
		return false
	}
	for i := range t.worklists {
		if other := &t.worklists[i]; other != w && other.front == len(other.seeds) {
			other.releaseSet()
		}
	}
	return true
}

func (t *Topology) overBitmapBudget() bool {
	return t.bitmapWords > max(minBitmapWords, (t.nodes.room+t.edgeSlots.room)/slotsPerWord)
}

// releaseSet empties the set, and keeps only a small map.
func (w *Worklist) releaseSet() {
	for place, bitmap := range w.bitmaps {
		w.topology.bitmapWords -= len(bitmap)
		w.bitmaps[place] = nil
	}
	if clear(w.sparse); w.hashed > smallMap {
		w.sparse = nil
	}
	w.hashed = 0
}
