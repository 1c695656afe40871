package rt

import (
	"slices"
	"sync/atomic"
)

// Builder puts a list together, or compares one without allocating it. The
// zero value is empty.
type Builder struct {
	prefix Span // the start, if long: it may not need copying
	rest   []Atom
	copied int // atoms of long lists, since observers were last told
}

// longList is the length from which appending shares an array.
const longList = 8

// listScratch has the builders that a run reuses.
type listScratch struct {
	builders [2]Builder
	inner    []*Builder
}

// NewList gives the first builder, emptied.
func (s *listScratch) NewList() *Builder { return s.builders[0].Reset() }

// OtherList gives a second builder, to compare with the first.
func (s *listScratch) OtherList() *Builder { return s.builders[1].Reset() }

// InnerList gives the i-th of the builders for nested patterns, which may be
// counted while the pattern around is building a list.
func (s *listScratch) InnerList(i int) *Builder {
	for len(s.inner) <= i {
		s.inner = append(s.inner, new(Builder))
	}
	return s.inner[i].Reset()
}

// Reset empties b.
func (b *Builder) Reset() *Builder {
	b.prefix.from, b.prefix.to = 0, 0
	b.rest = b.rest[:0]
	return b
}

// Atom appends a.
func (b *Builder) Atom(a Atom) *Builder {
	b.rest = append(b.rest, a)
	return b
}

// Int appends n.
func (b *Builder) Int(n int64) *Builder { return b.Atom(Atom{n: n}) }

// Text appends s.
func (b *Builder) Text(s string) *Builder { return b.Atom(TextAtom(s)) }

// Span appends the atoms of s.
func (b *Builder) Span(s Span) *Builder {
	if s.Len() >= longList && b.len() == 0 {
		b.prefix = s
		return b
	}
	if s.Len() >= longList { // all but the last lie in the array
		b.rest = append(slices.Grow(b.rest, s.Len()), s.list.cells.atoms[s.from:s.to-1]...)
		b.copied, s.from = b.copied+s.Len(), s.to-1
	}
	for i := range s.Len() {
		b.rest = append(b.rest, s.at(i))
	}
	return b
}

func (b *Builder) len() int { return b.prefix.Len() + len(b.rest) }

func (b *Builder) at(i int) Atom {
	if i < b.prefix.Len() {
		return b.prefix.at(i)
	}
	return b.rest[i-b.prefix.Len()]
}

// Equal reports whether b and other hold the same list.
func (b *Builder) Equal(other *Builder) bool {
	if b.len() != other.len() {
		return false
	}
	for i := range b.len() {
		if b.at(i) != other.at(i) {
			return false
		}
	}
	return true
}

// Is reports whether b holds l.
func (b *Builder) Is(l List) bool { return b.Equal(&Builder{prefix: l.All()}) }

// List gives the list that b holds. After that, b needs a Reset.
func (b *Builder) List() List {
	if len(b.rest) == 0 {
		return b.prefix.List()
	}
	if b.prefix.Len() == 0 {
		return ListOf(b.rest)
	}
	// The prefix's own last integer must move to the array too.
	c := b.prefix.list.cells
	shared := c.atoms[b.prefix.from:min(b.prefix.to, len(c.atoms))]
	if b.prefix.to > len(c.atoms) {
		b.rest = slices.Insert(b.rest, 0, Atom{n: b.prefix.list.last})
	}
	added, inline, last := splitLast(b.rest)
	atoms, spare := extend(shared, c.spare, added)
	if spare != c.spare {
		b.copied += len(shared)
	}
	return List{cells: &cells{atoms, inline, spare}, last: last}
}

// extend appends in place if no other list has claimed what follows atoms.
func extend(atoms []Atom, spare *atomic.Int64, added []Atom) ([]Atom, *atomic.Int64) {
	if len(added) == 0 {
		return atoms, spare
	}
	if room := int64(cap(atoms) - len(atoms)); spare != nil && room >= int64(len(added)) {
		if spare.CompareAndSwap(room, room-int64(len(added))) {
			return append(atoms, added...), spare
		}
	}
	size := len(atoms) + len(added)
	atoms = append(append(make([]Atom, 0, size+size/2), atoms...), added...)
	spare = new(atomic.Int64)
	spare.Store(int64(cap(atoms) - size))
	return atoms, spare
}

// splitLast takes an integer off the end of atoms, which is not empty.
func splitLast(atoms []Atom) (rest []Atom, inline int, last int64) {
	if a := atoms[len(atoms)-1]; a.IsInt() {
		return atoms[:len(atoms)-1], 1, a.n
	}
	return atoms, 0, 0
}

// ListOf makes a list of a copy of atoms.
func ListOf(atoms []Atom) List {
	if len(atoms) == 0 {
		return List{}
	}
	atoms, inline, last := splitLast(atoms)
	// A short list is one allocation.
	var c *cells
	switch len(atoms) {
	case 0:
		return IntList(last)
	case 1:
		block := &cellsWith[[1]Atom]{array: [1]Atom(atoms)}
		c, block.atoms = &block.cells, block.array[:]
	case 2:
		block := &cellsWith[[2]Atom]{array: [2]Atom(atoms)}
		c, block.atoms = &block.cells, block.array[:]
	case 3:
		block := &cellsWith[[3]Atom]{array: [3]Atom(atoms)}
		c, block.atoms = &block.cells, block.array[:]
	default:
		c = &cells{atoms: slices.Clone(atoms)}
	}
	c.inline = inline
	return List{cells: c, last: last}
}

type cellsWith[A any] struct {
	cells
	array A
}

// Atoms makes a list of the atoms.
func Atoms(atoms ...Atom) List { return ListOf(atoms) }

// AppendInt gives l:n.
func (s *listScratch) AppendInt(l List, n int64) List {
	if l.cells == nil {
		return List{cells: &oneInt, last: n}
	}
	return s.appendInt(l, n)
}

func (s *listScratch) appendInt(l List, n int64) List {
	if c := l.cells; c.inline == 0 {
		return List{cells: &cells{c.atoms, 1, c.spare}, last: n}
	}
	return s.NewList().Span(l.All()).Int(n).List()
}

// AppendList gives l:tail.
func (s *listScratch) AppendList(l, tail List) List {
	if l.cells == nil {
		return tail
	}
	return s.NewList().Span(l.All()).Span(tail.All()).List()
}
