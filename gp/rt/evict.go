package rt

// A run evicts the buckets and rings that its program changes but never reads,
// so as not to keep them up. Whoever wants one back must make a pass over the
// graph. To amortise that pass, an eviction costs a step for every few slots,
// and the next one waits until runs have taken that many steps.
const slotsPerStep = 8

// eviction is the state of that amortisation.
type eviction struct {
	keepsUnread bool  // the graph keeps some of the running program's unread buckets
	passCost    int64 // of a pass over the graph, in steps
	// The steps that the run must have taken before it may next evict, count a
	// mark's edges again, and drop a ring.
	evictAt, recountAt, dropRingAt int64
}

// keptUnread gives those of the running program's unread buckets that are kept.
func (t *Topology) keptUnread() Buckets {
	kept := Buckets(t.kept.Load())
	for m := range Grey + 1 {
		if t.frontier[m] != 0 {
			kept |= UnmarkedNodes << m
		}
	}
	return kept & t.settings.Program.Unread
}

func (t *Topology) startEviction() {
	t.passCost = (int64(t.nodes.top) + int64(t.edgeSlots.top)) / slotsPerStep
	if t.keepsUnread = t.keptUnread() != 0; t.keepsUnread {
		t.evict()
	}
}

// finishEviction evicts what a fused loop would have by now, so that the graph
// does not depend on whether one ran.
func (t *Topology) finishEviction() {
	if t.keepsUnread {
		t.evict()
	}
	steps := t.Steps()
	t.evictAt, t.recountAt, t.dropRingAt = max(0, t.evictAt-steps), max(0, t.recountAt-steps), max(0, t.dropRingAt-steps)
}

// evict drops the unread buckets and rings, unless it is too soon.
func (t *Topology) evict() bool {
	if t.Steps() < t.evictAt {
		return false
	}
	unread := t.keptUnread()
	for m := range Grey + 1 {
		if unread&(UnmarkedNodes<<m) != 0 {
			t.dropRing(m)
		}
	}
	t.dropColumns(unread)
	t.kept.And(^uint32(unread))
	t.keepsUnread, t.evictAt = false, t.evictAt+t.passCost
	return true
}

// recount counts the proper edges with the mark m again, unless it is too soon.
// Its pass is amortised as an eviction's is.
//
//go:noinline
func (t *Topology) recount(m Mark) int64 {
	if t.uncounted&BucketsOf(m) != 0 && t.Steps() >= t.recountAt {
		t.proper[m] = int64(countMark(t.marks[:t.edgeSlots.top], m)) - t.loops[m]
		t.recountAt += t.passCost
		t.uncounted &^= BucketsOf(m)
	}
	return t.proper[m]
}
