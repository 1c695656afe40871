package rt

import (
	"maps"
	"slices"
)

// cursorTable has the last edge that each scan site turned down at each hub
// where it has been. A cursor is only a hint, so programs share the table, and
// changes to the graph need not update it.
type cursorTable struct {
	positions map[cursorKey]uint32 // in edges
	edges     []Edge
	// recent spares the map while a site stays at one hub.
	recent [16]struct {
		cursorKey
		position uint32
	}
}

type cursorKey struct {
	site int32
	hub  Node
}

// find gives the position of a cursor, which is zero at first.
func (c *cursorTable) find(site int32, hub Node) uint32 {
	key, recent := cursorKey{site, hub}, &c.recent[uint(site)%uint(len(c.recent))]
	if recent.cursorKey != key {
		recent.cursorKey, recent.position = key, c.lookUp(key)
	}
	return recent.position
}

func (c *cursorTable) lookUp(key cursorKey) uint32 {
	position, known := c.positions[key]
	if !known {
		if c.positions == nil {
			c.positions = map[cursorKey]uint32{}
		}
		position, c.edges = uint32(len(c.edges)), append(c.edges, 0)
		c.positions[key] = position
	}
	return position
}

// clone lets a graph's clone make the same choices as the graph.
func (c *cursorTable) clone() cursorTable {
	return cursorTable{positions: maps.Clone(c.positions), edges: slices.Clone(c.edges)}
}
