package gp

import (
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/rt"
)

// Atom is an item of a [List]: a 64-bit integer or a string. Atoms can be
// compared with ==. The zero value is the integer 0.
type Atom rt.Atom

// IntAtom returns the atom n.
func IntAtom(n int64) Atom { return Atom(rt.IntAtom(n)) }

// TextAtom returns the atom s.
func TextAtom(s string) Atom { return Atom(rt.TextAtom(s)) }

// Int returns the atom's value, if it is an integer.
func (a Atom) Int() (n int64, ok bool) {
	if !rt.Atom(a).IsInt() {
		return 0, false
	}
	return rt.Atom(a).Int(), true
}

// Text returns the atom's value, if it is a string.
func (a Atom) Text() (s string, ok bool) {
	if !rt.Atom(a).IsText() {
		return "", false
	}
	return rt.Atom(a).Text(), true
}

// String returns the atom as GP 2 writes it: a string is in double quotes.
func (a Atom) String() string {
	if s, ok := a.Text(); ok {
		return `"` + s + `"`
	}
	return strconv.FormatInt(rt.Atom(a).Int(), 10)
}

// List is GP 2's label: a flat sequence of integers and strings. It is
// immutable, and so safe to share. The zero value is the empty list, which
// like a list of one integer needs no allocation.
type List rt.List

// ListOf returns the list of the atoms.
func ListOf(atoms ...Atom) List { return List{}.Append(atoms...) }

// IntList returns the list of the integers.
func IntList(ints ...int64) List {
	var few [4]rt.Atom
	atoms := few[:0]
	for _, n := range ints {
		atoms = append(atoms, rt.IntAtom(n))
	}
	return List(rt.ListOf(atoms))
}

// Len returns the number of atoms.
func (l List) Len() int { return rt.List(l).Len() }

// At returns the i-th atom, from 0. It panics if there is none.
func (l List) At(i int) Atom {
	if i < 0 || i >= l.Len() {
		panic(fmt.Sprintf("gp: index %d in a list of %d", i, l.Len()))
	}
	return Atom(rt.List(l).At(i))
}

// All yields the atoms in order, with their indices.
func (l List) All() iter.Seq2[int, Atom] {
	return func(yield func(int, Atom) bool) {
		for i := range l.Len() {
			if !yield(i, Atom(rt.List(l).At(i))) {
				return
			}
		}
	}
}

// Append returns l followed by the atoms. Appending again and again to the
// result takes constant time for each atom.
func (l List) Append(atoms ...Atom) List {
	if l.Len() == 0 {
		var few [4]rt.Atom
		all := few[:0]
		for _, a := range atoms {
			all = append(all, rt.Atom(a))
		}
		return List(rt.ListOf(all))
	}
	b := new(rt.Builder).Span(rt.List(l).All())
	for _, a := range atoms {
		b.Atom(rt.Atom(a))
	}
	return List(b.List())
}

// Slice returns the atoms from i up to, but not including, j. It panics
// unless 0 <= i <= j <= l.Len().
func (l List) Slice(i, j int) List {
	if i < 0 || j < i || j > l.Len() {
		panic(fmt.Sprintf("gp: slice [%d:%d] of a list of %d", i, j, l.Len()))
	}
	return List(rt.List(l).Trim(i, l.Len()-j).List())
}

// Equal reports whether l and other have the same atoms.
func (l List) Equal(other List) bool { return rt.List(l).Equal(rt.List(other)) }

// String returns the list as GP 2 writes it: 1:"a", or empty.
func (l List) String() string {
	if l.Len() == 0 {
		return "empty"
	}
	var b strings.Builder
	for i, a := range l.All() {
		if i > 0 {
			b.WriteByte(':')
		}
		b.WriteString(a.String())
	}
	return b.String()
}
