package gp

import (
	"slices"
	"sync"

	"github.com/gp2go/gp2go/gp/rt"
)

// slotList is a list of nodes or edges that costs no allocation: a short one
// lies on the stack, and a long one in memory that iterators hand on.
type slotList struct {
	count int
	few   [16]uint32
	many  *[]uint32
}

var spareSlots = sync.Pool{New: func() any { return new([]uint32) }}

func (l *slotList) add(slot uint32) {
	if l.count < len(l.few) {
		l.few[l.count] = slot
		l.count++
		return
	}
	l.addToMany(slot)
}

func (l *slotList) addToMany(slot uint32) {
	if l.many == nil {
		l.many = spareSlots.Get().(*[]uint32)
		*l.many = append((*l.many)[:0], l.few[:]...)
	}
	if len(*l.many) == cap(*l.many) {
		*l.many = slices.Grow(*l.many, len(*l.many)) // append would grow by less
	}
	*l.many = append(*l.many, slot)
}

func (l *slotList) addRoots(t *rt.Topology, m rt.Mark) {
	for _, n := range t.Roots() {
		if t.State(n) == m|rt.Root {
			l.add(uint32(n))
		}
	}
}

func (l *slotList) all() []uint32 {
	if l.many != nil {
		return *l.many
	}
	return l.few[:l.count]
}

func (l *slotList) sorted() []uint32 {
	slices.Sort(l.all())
	return l.all()
}

// release empties the list.
func (l *slotList) release() {
	if l.many != nil {
		spareSlots.Put(l.many)
	}
	l.count, l.many = 0, nil
}

func contains(sorted []uint32, slot uint32) bool {
	if len(sorted) == 0 {
		return false
	}
	_, found := slices.BinarySearch(sorted, slot)
	return found
}
