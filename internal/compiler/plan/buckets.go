package plan

import (
	"math/bits"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// Direction is how the edges of a bucket lie to its node.
type Direction uint8

// The directions.
const (
	Out Direction = iota
	In
	Loop

	bitsPerMark = 4
)

// Bucket is a node's edges of one mark and direction.
type Bucket struct {
	Mark      ir.Mark
	Direction Direction
}

// Buckets is a set of buckets.
type Buckets uint32

// Set gives the set of b alone.
func (b Bucket) Set() Buckets { return 1 << (bitsPerMark*uint(b.Mark) + uint(b.Direction)) }

// BucketsOf gives the buckets of those marks in one direction.
func BucketsOf(marks analyse.Marks, d Direction) Buckets {
	var set Buckets
	for _, m := range marks.List() {
		set |= Bucket{m, d}.Set()
	}
	return set
}

// List gives the buckets in the order that a search goes through them.
func (set Buckets) List() []Bucket {
	var list []Bucket
	for ; set != 0; set &= set - 1 {
		i := bits.TrailingZeros32(uint32(set))
		list = append(list, Bucket{ir.Mark(i / bitsPerMark), Direction(i % bitsPerMark)})
	}
	return list
}

// Reversed gives the buckets that hold the same edges at their other ends.
func (set Buckets) Reversed() Buckets {
	var reversed Buckets
	for _, b := range set.List() {
		if b.Direction != Loop {
			b.Direction = In - b.Direction
		}
		reversed |= b.Set()
	}
	return reversed
}

// bucketsAt gives where to look for the edge e at its end n.
func bucketsAt(e ir.Edge, n int) Buckets {
	marks := analyse.EdgeMarks(e.Mark)
	switch {
	case e.Source == e.Target:
		return BucketsOf(marks, Loop)
	case e.Bidirectional:
		return BucketsOf(marks, Out) | BucketsOf(marks, In)
	case e.Source == n:
		return BucketsOf(marks, Out)
	}
	return BucketsOf(marks, In)
}

// edgeBuckets is bucketsAt for an edge of the pattern, whose ends may coincide.
func edgeBuckets(pattern *ir.Graph, e ir.Edge, n int) Buckets {
	if pattern.MayCoincide(e.Source, e.Target) {
		return bucketsAt(e, n) | BucketsOf(analyse.EdgeMarks(e.Mark), Loop)
	}
	return bucketsAt(e, n)
}

// MoveBuckets gives the buckets that hold the edges of a move.
func MoveBuckets(move ir.Move) Buckets {
	set := BucketsOf(analyse.AllEdgeMarks, Loop)
	if move.In {
		set |= BucketsOf(analyse.AllEdgeMarks, In)
	}
	if move.Out {
		set |= BucketsOf(analyse.AllEdgeMarks, Out)
	}
	return set
}

// EdgeTestBuckets gives the buckets of its source that an edge test reads.
func EdgeTestBuckets(c *ir.Cond) Buckets {
	e := ir.Edge{Source: c.Source, Target: c.Target, Mark: c.Mark}
	if c.Labelled {
		return bucketsAt(e, c.Source)
	}
	unmarked := bucketsAt(ir.Edge{Source: c.Source, Target: c.Target}, c.Source)
	e.Mark = ir.Any
	return unmarked | bucketsAt(e, c.Source)
}

// ProperBuckets gives the two buckets that hold an edge which is not a loop.
func ProperBuckets(m ir.Mark) Buckets { return Bucket{m, Out}.Set() | Bucket{m, In}.Set() }
