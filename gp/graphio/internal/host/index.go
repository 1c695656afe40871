package host

import "github.com/gp2go/gp2go/gp/rt"

// A nodeIndex finds nodes by their ids. Ids that count up from the first take
// no memory; of the rest, those near the node count are in a table.
type nodeIndex struct {
	expected int

	firstID   int64
	firstNode rt.Node
	run       uint64 // how many ids count up from firstID

	table []rt.Node
	far   map[int64]rt.Node
}

// find returns the node with an id, or 0.
func (x *nodeIndex) find(id int64) rt.Node {
	if offset := uint64(id - x.firstID); offset < x.run {
		return x.firstNode + rt.Node(offset)
	}
	return x.findScattered(id)
}

func (x *nodeIndex) findScattered(id int64) rt.Node {
	if id < int64(len(x.table)) {
		return x.table[id]
	}
	return x.far[id]
}

// add records a new id for the next node.
func (x *nodeIndex) add(id int64, n rt.Node) {
	if x.run == 0 {
		x.firstID, x.firstNode = id, n
	}
	if x.table == nil {
		if uint64(id-x.firstID) == x.run {
			x.run++
			return
		}
		// Only the pages of the table that get written are paid for.
		x.table, x.far = make([]rt.Node, 4*max(x.expected, int(x.run), 1<<10)), map[int64]rt.Node{}
	}
	if id < int64(len(x.table)) {
		x.table[id] = n
	} else {
		x.far[id] = n
	}
}
