package rt

import "slices"

// smallScratch is the size in bytes up to which a graph keeps an array for the
// next run, so that small runs allocate little. Larger ones grow by steps that
// the run's work amortises, so a small run on a huge graph never needs one.
const smallScratch = 1 << 10

// slotsPerCursor keeps the cursors that outlast a run to a small part of the
// graph's memory. They spare many small runs from scanning one hub again.
const slotsPerCursor = 32

// releaseScratch gives back what a run has needed, once it is over.
func (t *Topology) releaseScratch() {
	t.closeWorklists()
	t.moving, t.tried = keptIfSmall(t.moving), nil
	if len(t.cursors.edges) > max(minCursors, int(t.nodes.top+t.edgeSlots.top)/slotsPerCursor) {
		t.cursors = cursorTable{}
	}
	if len(t.trail.steps) > firstTrail {
		t.trail.steps = nil
	}
	if cap(t.roots) > 4*len(t.roots)+smallScratch {
		t.roots = slices.Clone(t.roots)
	}
	for m, list := range t.marked.lists {
		if len(t.roots) <= fewRoots {
			t.marked.lists[m] = keptIfSmall(list)
		} else if cap(list) > 4*len(list)+smallScratch {
			t.marked.lists[m] = slices.Clone(list)
		}
	}
	for i := range t.builders {
		rest := keptIfSmall(t.builders[i].rest)
		clear(rest[:cap(rest)]) // or it would keep strings alive
		t.builders[i] = Builder{rest: rest}
	}
	t.inner, t.prefetch.jumpTables = nil, 0
}

// minCursors is how many cursors even a small graph may keep.
const minCursors = 256
