package rt

import (
	"hash/maphash"
	"math/bits"
)

// Key is a hash of the values that pick out some items. Items with other values
// may share it, so a search still tests what it finds.
type Key uint64

var (
	hashSeed = maphash.MakeSeed()
	keySeed  = Key(maphash.String(hashSeed, ""))
)

// Hash gives the key of a Go value.
func Hash[T comparable](value T) Key {
	if zero := *new(T); any(zero) == nil {
		return hashInterface(value)
	}
	return Key(maphash.Comparable(hashSeed, value))
}

// hashInterface gives zero if Go cannot hash what the interface holds. Go can still
// compare that with a value of another type, such as a kind.
func hashInterface[T comparable](value T) Key {
	defer func() { _ = recover() }()
	return Key(maphash.Comparable(hashSeed, value))
}

// HashList gives the key of a list.
func HashList(list Span) Key {
	var key Key
	for i := range list.Len() {
		key = key.And(HashAtom(list.at(i)))
	}
	return key
}

// HashAtom gives the key of an integer or a string.
func HashAtom(a Atom) Key {
	if a.IsInt() {
		return Key(a.Int())
	}
	return Hash(a.Text())
}

// And gives the key of two values, in order.
func (k Key) And(next Key) Key {
	high, low := bits.Mul64(uint64(k^keySeed), 0x9e3779b97f4a7c15)
	return Key(high^low) + next
}

// tag is what a table keeps of a key.
type tag uint32

func (k Key) tag() tag { return tag(k.And(0).And(0) >> 32) }

// classes sorts small numbers, from 1 up, into lists by their tags. Each
// operation takes constant time, and a list is in the order of insertion.
type classes struct {
	slots []classSlot // open addressing, at most half full
	shift uint32      // from a tag to its slot
	used  int
	links []classLink // by member
}

type classSlot struct {
	tag   tag
	first uint32 // zero if the slot is empty
}

// classLink is a member's place. The first's prev is the last; a non-member's is zero.
type classLink struct {
	tag        tag
	next, prev uint32
}

// find gives the slot that has the tag, or would.
func (c *classes) find(t tag) uint32 {
	i := uint32(t) >> c.shift
	for c.slots[i].first != 0 && c.slots[i].tag != t {
		i = (i + 1) & uint32(len(c.slots)-1)
	}
	return i
}

func (c *classes) first(t tag) uint32 {
	if c.used == 0 {
		return 0
	}
	return c.slots[c.find(t)].first
}

func (c *classes) has(id uint32) bool { return int(id) < len(c.links) && c.links[id].prev != 0 }

// reserve makes room for the members below end.
func (c *classes) reserve(end int) {
	if end > len(c.links) {
		c.links = resized(c.links, max(end, 2*len(c.links)))
	}
}

// insert puts a non-member last in its class.
func (c *classes) insert(id uint32, t tag) {
	if 2*c.used >= len(c.slots) {
		c.rehash(max(8, 4*len(c.slots)))
	}
	slot := &c.slots[c.find(t)]
	if slot.first == 0 {
		*slot, c.links[id] = classSlot{t, id}, classLink{t, 0, id}
		c.used++
		return
	}
	first := &c.links[slot.first]
	c.links[id] = classLink{t, 0, first.prev}
	c.links[first.prev].next, first.prev = id, id
}

// rehash moves to a table of that size, a power of two.
func (c *classes) rehash(size int) {
	old := c.slots
	c.slots = newColumn[classSlot](size)
	clear(c.slots) // a fresh page that is read before it is written faults twice
	c.shift = uint32(32 - bits.TrailingZeros(uint(len(c.slots))))
	for _, slot := range old {
		if slot.first != 0 {
			c.slots[c.find(slot.tag)] = slot
		}
	}
}

// remove takes out a member.
func (c *classes) remove(id uint32) {
	link := c.links[id]
	c.links[id].prev = 0
	isFirst := c.links[link.prev].next != id
	if !isFirst && link.next != 0 {
		c.links[link.prev].next, c.links[link.next].prev = link.next, link.prev
		return
	}
	switch i := c.find(link.tag); {
	case !isFirst:
		c.links[link.prev].next, c.links[c.slots[i].first].prev = 0, link.prev
	case link.next != 0:
		c.slots[i].first, c.links[link.next].prev = link.next, link.prev
	default:
		c.vacate(i)
	}
}

// vacate empties a slot, and moves back those that had to pass it.
func (c *classes) vacate(gap uint32) {
	mask := uint32(len(c.slots) - 1)
	for i := (gap + 1) & mask; c.slots[i].first != 0; i = (i + 1) & mask {
		if home := uint32(c.slots[i].tag) >> c.shift; (i-home)&mask >= (i-gap)&mask {
			c.slots[gap], gap = c.slots[i], i
		}
	}
	c.slots[gap] = classSlot{}
	c.used--
}
