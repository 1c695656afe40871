package rt

import (
	"math"
	"slices"
)

// idTable has the ids that a file gave to the first count slots. Ids that run
// on from base take no memory.
type idTable struct {
	count   int
	base    int64
	sparse  []int64 // all of the ids, once they do not run on
	largest int64
	gap     int64 // where new ids start if there is no room above largest
}

func (t *idTable) add(id int64, capacity int) {
	switch {
	case t.count == 0:
		t.base = id
	case t.sparse == nil && id != t.base+int64(t.count):
		t.sparse = make([]int64, t.count, capacity)
		for i := range t.sparse {
			t.sparse[i] = t.base + int64(i)
		}
	}
	if t.sparse != nil {
		t.sparse = append(t.sparse, id)
	}
	t.count++
	t.largest = max(t.largest, id)
}

// id gives the id in the i-th slot, which may have been reused since.
func (t *idTable) id(i int, reused bool) int64 {
	switch {
	case t.count == 0:
		return int64(i)
	case i >= t.count || reused:
		return t.unused(i)
	case t.sparse != nil:
		return t.sparse[i]
	}
	return t.base + int64(i)
}

// unused gives the i-th of a range of ids that the file left free.
func (t *idTable) unused(i int) int64 {
	if t.largest < math.MaxInt64-2*MaxItems {
		return t.largest + 1 + int64(i)
	}
	if t.sparse == nil {
		return int64(i) // the ids all lie near the top
	}
	return t.gap + int64(i)
}

// findGap looks for room among ids that reach the top of the range. There are
// fewer than 2^31 of them, so some gap is wider than 2^31.
func (t *idTable) findGap() {
	if t.largest < math.MaxInt64-2*MaxItems {
		return
	}
	t.gap = 0
	for _, id := range slices.Sorted(slices.Values(t.sparse)) {
		if id-t.gap > MaxItems {
			return
		}
		t.gap = id + 1
	}
}

// AddNodeID gives an id, which is not negative, to the first node that has
// none. A reader calls it for each node that it adds to a new graph, and then
// calls EndIDs.
func (t *Topology) AddNodeID(id int64) { t.nodes.ids.add(id, t.nodes.room) }

// AddEdgeID is AddNodeID for edges. Their ids may repeat.
func (t *Topology) AddEdgeID(id int64) { t.edgeSlots.ids.add(id, t.edgeSlots.room) }

// EndIDs settles which ids are left for new items.
func (t *Topology) EndIDs() {
	t.nodes.ids.findGap()
	t.edgeSlots.ids.findGap()
}

// NodeID gives the id that n was read with, or else one that no other node has.
func (t *Topology) NodeID(n Node) int64 {
	return t.nodes.ids.id(int(n-firstNode), t.NodeGeneration(n) != 0)
}

// EdgeID gives the id that e was read with, or else one that no other edge has.
func (t *Topology) EdgeID(e Edge) int64 {
	return t.edgeSlots.ids.id(int(e-firstEdge), t.EdgeGeneration(e) != 0)
}
