package gp

import (
	"strconv"

	"github.com/gp2go/gp2go/gp/rt"
)

// Mark is the colour of a node or an edge. Rules find items by their marks in
// constant time.
type Mark uint8

// The marks. Only nodes are Grey, and only edges are Dashed.
const (
	Unmarked Mark = iota
	Red
	Green
	Blue
	Grey
	Dashed
)

// String gives the mark's name in lower case.
func (m Mark) String() string {
	if m > Dashed {
		return "Mark(" + strconv.Itoa(int(m)) + ")"
	}
	return [...]string{"unmarked", "red", "green", "blue", "grey", "dashed"}[m]
}

func (m Mark) ofNode() rt.Mark {
	if m > Grey {
		panic("gp: a node cannot be " + m.String())
	}
	return rt.Mark(m)
}

func (m Mark) ofEdge() rt.Mark {
	if m == Grey || m > Dashed {
		panic("gp: an edge cannot be " + m.String())
	}
	return rt.Mark(m)
}
