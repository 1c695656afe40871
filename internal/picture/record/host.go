package record

import "github.com/gp2go/gp2go/gp"

// host is the graph as the recording has it at the moment, indexed for a search.
type host struct {
	handles []handle // by item
	states  []State  // by item
	// The items that are present, in no order.
	nodes, roots []ItemID
	incident     [][]ItemID            // by node; a loop is there once
	places       [][2]int32            // by item: in nodes and roots, or at its source and target
	nodeCensus   [2][gp.Dashed + 1]int // of other nodes and of roots, by mark
	edgeCensus   [gp.Dashed + 1]int
}

func (h *host) grow(at handle) {
	h.handles, h.states = append(h.handles, at), append(h.states, State{})
	h.incident, h.places = append(h.incident, nil), append(h.places, [2]int32{})
}

// put gives an item a new state. Items lists the ends of edges.
func (h *host) put(items []Item, id ItemID, now State) {
	old, item := h.states[id], items[id]
	h.states[id] = now
	// list adds the item to a list or takes it out. Side says which of an item's places is in that list.
	list := func(list *[]ItemID, was, is bool, side func(ItemID) int) {
		switch last := len(*list) - 1; {
		case is && !was:
			h.places[id][side(id)], *list = int32(last+1), append(*list, id)
		case was && !is:
			place, moved := h.places[id][side(id)], (*list)[last]
			(*list)[place], h.places[moved][side(moved)] = moved, place
			*list = (*list)[:last]
		}
	}
	if item.IsNode() {
		list(&h.nodes, old.Present, now.Present, func(ItemID) int { return 0 })
		list(&h.roots, old.Root, now.Root, func(ItemID) int { return 1 })
		h.nodeCensus[count(old.Root)][old.Mark] -= count(old.Present)
		h.nodeCensus[count(now.Root)][now.Mark] += count(now.Present)
		return
	}
	for _, end := range []ItemID{item.Source, item.Target}[count(item.Source == item.Target):] {
		list(&h.incident[end], old.Present, now.Present, func(edge ItemID) int { return count(items[edge].Source != end) })
	}
	h.edgeCensus[old.Mark] -= count(old.Present)
	h.edgeCensus[now.Mark] += count(now.Present)
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}
