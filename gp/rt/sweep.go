package rt

import "math/bits"

// A loop that has no use for a mark's ring drops it first, so that it need not
// ask of each node that it changes whether that is linked.

// freeDrops is how many rings may be dropped before any steps are taken.
const freeDrops = 8

func (b Buckets) lowestRing() Mark { return Mark(bits.TrailingZeros32(uint32(b>>bucketBits))) & 7 }

// DropRings empties the rings and moves their frontiers back to the start, as
// far as the run's steps amortise it. The cost is that of an eviction, by how far
// the frontier had come.
func (t *Topology) DropRings(rings Buckets) {
	for ; rings != 0; rings &= rings - 1 {
		m := rings.lowestRing()
		if t.frontier[m] != 0 && t.dropRingAt-t.Steps() <= freeDrops*t.passCost {
			t.dropRingAt += int64(min(t.frontier[m], Node(t.nodes.top))) / slotsPerStep
			t.dropRing(m)
		}
	}
}

func (t *Topology) dropRing(m Mark) {
	t.frontier[m], t.ring[m] = 0, RingLink{Node(m), Node(m)}
	t.kept.And(^uint32(UnmarkedNodes << m))
}

// Unsearched reports whether the frontiers of the rings are all at the start.
func (t *Topology) Unsearched(rings Buckets) bool {
	for ; rings != 0; rings &= rings - 1 {
		if t.frontier[rings.lowestRing()] != 0 {
			return false
		}
	}
	return true
}

// Swept reports whether the rings are all empty.
func (t *Topology) Swept(rings Buckets) bool {
	for ; rings != 0; rings &= rings - 1 {
		if t.ring[rings.lowestRing()].next.Exists() {
			return false
		}
	}
	return true
}

// Sweep is FirstAmong for a mark whose ring is empty.
func (t *Topology) Sweep(states Column[Mark], m Mark) Node {
	frontier, top := &t.frontier[m], Node(t.nodes.top)
	n := *frontier
	if n < top-1 && states[n] != m && states[n+1] == m { // the usual case
		*frontier++
		return n + 1
	}
	for top = min(n+nearby, top); n < top; n++ {
		if states[n] == m {
			*frontier = n
			return n
		}
	}
	return 0
}
