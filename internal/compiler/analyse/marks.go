// Package analyse works out what a program's rules can change, enable and
// guarantee, and how each of its commands can end.
package analyse

import (
	"math/bits"

	"github.com/gp2go/gp2go/gp/ir"
)

// Marks is a set of edge marks or of node states. A state is a mark together
// with whether the node is a root.
type Marks uint16

const (
	// RootShift takes the states of non-roots to those of roots.
	RootShift          = 8
	someNodeMark Marks = 1<<ir.Red | 1<<ir.Green | 1<<ir.Blue | 1<<ir.Grey
	someEdgeMark Marks = 1<<ir.Red | 1<<ir.Green | 1<<ir.Blue | 1<<ir.Dashed

	// NonRoots and Roots are all the states of nodes.
	NonRoots = someNodeMark | 1<<ir.Unmarked
	Roots    = NonRoots << RootShift
	// AllEdgeMarks includes that of unmarked edges.
	AllEdgeMarks = someEdgeMark | 1<<ir.Unmarked
)

// NodeMarks gives the marks that m stands for on a node.
func NodeMarks(m ir.Mark) Marks {
	if m == ir.Any {
		return someNodeMark
	}
	if m == ir.AnyOrNone {
		return NonRoots
	}
	return 1 << m
}

// EdgeMarks gives the marks that m stands for on an edge.
func EdgeMarks(m ir.Mark) Marks {
	if m == ir.Any {
		return someEdgeMark
	}
	if m == ir.AnyOrNone {
		return AllEdgeMarks
	}
	return 1 << m
}

// States gives the states that the host node of n can have.
func States(n ir.Node) Marks {
	if n.MaybeRoot {
		return NodeMarks(n.Mark) | NodeMarks(n.Mark)<<RootShift
	}
	if n.Root {
		return NodeMarks(n.Mark) << RootShift
	}
	return NodeMarks(n.Mark)
}

// Meets reports whether the sets share a member.
func (s Marks) Meets(other Marks) bool { return s&other != 0 }

// Within reports whether s is a subset of other.
func (s Marks) Within(other Marks) bool { return s&^other == 0 }

// List gives the members of a set of marks, in order.
func (s Marks) List() []ir.Mark {
	var list []ir.Mark
	for ; s != 0; s &= s - 1 {
		list = append(list, ir.Mark(bits.TrailingZeros16(uint16(s))))
	}
	return list
}
