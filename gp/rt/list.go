package rt

import "sync/atomic"

// Atom is an integer or a string. Equal atoms are ==, and the zero value is 0.
type Atom struct {
	text string // empty for an integer
	n    int64  // for a string, how much of text is padding
}

// IntAtom makes an integer atom.
func IntAtom(n int64) Atom { return Atom{n: n} }

// TextAtom makes a string atom.
func TextAtom(s string) Atom {
	if s == "" {
		return Atom{text: " ", n: 1}
	}
	return Atom{text: s}
}

// IsInt reports whether a is an integer.
func (a Atom) IsInt() bool { return a.text == "" }

// IsText reports whether a is a string.
func (a Atom) IsText() bool { return a.text != "" }

// IsChar reports whether a is a string of one char.
func (a Atom) IsChar() bool { return a.IsText() && IsChar(a.Text()) }

// Int gives the value of an integer.
func (a Atom) Int() int64 { return a.n }

// Text gives the value of a string.
func (a Atom) Text() string { return a.text[a.n:] }

// Length is GP 2's length of an atom.
func (a Atom) Length() int64 {
	if a.IsInt() {
		return 1
	}
	return Chars(a.Text())
}

// List is an immutable list of atoms, and the underlying type of gp.List.
//
// An integer at the end is always held in the value itself. So the empty list
// and a single integer need no memory, and x:i becomes x:j without any.
type List struct {
	_     [0]func() // == would compare the pointers
	cells *cells    // nil if empty
	last  int64
}

// ListType is gp.List, which this package cannot name.
type ListType interface {
	~struct {
		_     [0]func()
		cells *cells
		last  int64
	}
}

// cells has the atoms of a list, but for an integer at the end.
type cells struct {
	atoms  []Atom
	inline int // 1 if an integer follows them, else 0
	// spare, if set, counts the unclaimed atoms at the end of the array. Lists
	// are shared between goroutines, so claiming them is atomic.
	spare *atomic.Int64
}

var oneInt = cells{inline: 1}

// IntList makes a list of one integer.
func IntList(n int64) List { return List{cells: &oneInt, last: n} }

// Len counts the atoms.
func (l List) Len() int {
	if l.cells == nil {
		return 0
	}
	return len(l.cells.atoms) + l.cells.inline
}

// IsEmpty reports whether l has no atoms.
func (l List) IsEmpty() bool { return l.cells == nil }

// IsInt reports whether l is one integer.
func (l List) IsInt() bool { return l.cells == &oneInt }

// EndsInInt reports whether l's last atom is an integer.
func (l List) EndsInInt() bool { return l.cells != nil && l.cells.inline != 0 }

// EndsInText reports whether l's last atom is a string.
func (l List) EndsInText() bool { return l.cells != nil && l.cells.inline == 0 }

// LastText gives the string that l ends in.
func (l List) LastText() string { return l.cells.atoms[len(l.cells.atoms)-1].Text() }

// LastInt gives the integer that l ends in.
func (l List) LastInt() int64 { return l.last }

// WithLastInt replaces the integer that l ends in.
func (l List) WithLastInt(n int64) List { return List{cells: l.cells, last: n} }

// At gives the i-th atom.
func (l List) At(i int) Atom {
	if atoms := l.cells.atoms; i < len(atoms) {
		return atoms[i]
	}
	return Atom{n: l.last}
}

// FromEnd gives the i-th atom from the end, the last being 0.
func (l List) FromEnd(i int) Atom {
	c := l.cells
	if i < c.inline {
		return Atom{n: l.last}
	}
	return c.atoms[len(c.atoms)+c.inline-1-i]
}

// Equal reports whether l and other have the same atoms.
func (l List) Equal(other List) bool {
	if l.cells == other.cells {
		return l.last == other.last
	}
	return l.All().Equal(other.All())
}

// Span is a stretch of a list: what a list variable is bound to, without
// allocation.
type Span struct {
	list     List
	from, to int
}

// All gives the whole of l.
func (l List) All() Span { return Span{l, 0, l.Len()} }

// Trim gives l without its first front and its last back atoms.
func (l List) Trim(front, back int) Span { return Span{l, front, l.Len() - back} }

// Len counts the atoms.
func (s Span) Len() int { return s.to - s.from }

// Length is GP 2's length of a list.
func (s Span) Length() int64 { return int64(s.Len()) }

func (s Span) at(i int) Atom { return s.list.At(s.from + i) }

// IsAtom reports whether s is one atom.
func (s Span) IsAtom() bool { return s.Len() == 1 }

// IsInt reports whether s is one integer.
func (s Span) IsInt() bool { return s.Len() == 1 && s.at(0).IsInt() }

// IsText reports whether s is one string.
func (s Span) IsText() bool { return s.Len() == 1 && s.at(0).IsText() }

// IsChar reports whether s is one char.
func (s Span) IsChar() bool { return s.Len() == 1 && s.at(0).IsChar() }

// Is reports whether s is the one atom a.
func (s Span) Is(a Atom) bool { return s.Len() == 1 && s.at(0) == a }

// Equal reports whether s and other have the same atoms.
func (s Span) Equal(other Span) bool {
	if s.Len() != other.Len() {
		return false
	}
	for i := range s.Len() {
		if s.at(i) != other.at(i) {
			return false
		}
	}
	return true
}

// List gives the span as a list, which shares its atoms.
func (s Span) List() List {
	switch s.Len() {
	case 0:
		return List{}
	case s.list.Len():
		return s.list
	}
	c, last := s.list.cells, s.at(s.Len()-1)
	switch {
	case last.IsText():
		return List{cells: &cells{atoms: c.atoms[s.from:s.to], spare: c.spare}}
	case s.Len() == 1:
		return IntList(last.n)
	}
	return List{cells: &cells{atoms: c.atoms[s.from : s.to-1], inline: 1, spare: c.spare}, last: last.n}
}
