package interp

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gp2go/gp2go/gp/ir"
)

// Atom is an integer or a string.
type Atom struct {
	IsString bool
	Int      int64
	Text     string
}

// IntAtom gives the atom for an integer.
func IntAtom(n int64) Atom { return Atom{Int: n} }

// StringAtom gives the atom for a string.
func StringAtom(s string) Atom { return Atom{IsString: true, Text: s} }

// String gives the atom as in a host graph.
func (a Atom) String() string {
	if a.IsString {
		return `"` + a.Text + `"`
	}
	return strconv.FormatInt(a.Int, 10)
}

// List is a label. Lists share memory, so none is ever changed.
type List []Atom

// String gives the list as in a host graph.
func (l List) String() string {
	if len(l) == 0 {
		return "empty"
	}
	items := make([]string, len(l))
	for i, atom := range l {
		items[i] = atom.String()
	}
	return strings.Join(items, ":")
}

func (l List) is(t ir.Type) bool {
	switch {
	case t == ir.ListType:
		return true
	case len(l) != 1:
		return false
	case t == ir.IntType:
		return !l[0].IsString
	case t == ir.StringType:
		return l[0].IsString
	case t == ir.CharType:
		return l[0].IsString && utf8.RuneCountInString(l[0].Text) == 1
	default:
		return t == ir.AtomType
	}
}

func (l List) size() int {
	size := len(l)
	for _, atom := range l {
		size += len(atom.Text) / 16
	}
	return size
}

// accepts says whether a rule's mark matches a host's.
func accepts(pattern, host ir.Mark) bool {
	return pattern == host || pattern == ir.AnyOrNone || pattern == ir.Any && host != ir.Unmarked
}
