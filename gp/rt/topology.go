// Package rt is the run-time support of generated code. It is not for direct
// use: it checks nothing, and a wrong call corrupts the graph. Use package gp.
//
// Generated files get committed, so whatever they call here keeps working in
// later releases.
package rt

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

// Node is a node's index in the columns of a [Topology]. Zero is no node.
type Node uint32

// Edge is an edge's index in the columns of a [Topology]. Zero is no edge.
type Edge uint32

// Mark is the mark of an edge, or the state of a node: its mark, plus Root if
// it is a root.
type Mark uint8

// The marks, and the root flag.
const (
	Unmarked Mark = iota
	Red
	Green
	Blue
	Grey
	Dashed

	free Mark = 7 // the slot holds no item
	Root Mark = 8
)

// Marked reports whether m is some mark of a non-root or an edge.
func (m Mark) Marked() bool { return m-Red <= Dashed-Red }

// MarkedRoot reports whether m is the state of a root with some mark.
func (m Mark) MarkedRoot() bool { return m > Root }

const (
	// The slots below firstNode head the ring of each node mark.
	firstNode Node = Node(Grey) + 1
	firstEdge Edge = 1

	// MaxItems bounds the number of nodes, and that of edges.
	MaxItems = math.MaxInt32 - 8
)

// Topology is a graph without its labels, and the state of the run that is
// rewriting it. The zero value is empty.
//
// Each column is pointer-free, and as long as the capacity for its kind of
// item.
type Topology struct {
	states []Mark       // by node
	edges  []edgeRecord // by edge
	marks  []Mark       // by edge
	roots  []Node

	fuel  int // steps left until the limits are looked at
	depth int // open undo scopes

	// heads has, for each kept bucket, every node's first edge there.
	heads [8][directions][]Edge
	// The numbers of proper edges, and of loops, with each mark.
	proper, loops [8]int

	degrees  []degree
	ring     []ringLink
	frontier [16]Node // by state; see nodes.go

	nodes, edgeSlots slots

	rootAt    []uint32 // see roots.go
	rootShift uint32

	// Readers may share a graph, and the first to need a bucket builds it.
	kept     atomic.Uint32
	building sync.Mutex

	changes   []change
	worklists []Worklist
	resume    [][]Edge // by scan site, then by node
	builders  [2]Builder
	run
}

type degree struct{ in, out uint32 }

// slots tracks the use of one kind of item's indices.
type slots struct {
	top         uint32   // the first index never used
	live        int      // items that exist
	free        uint32   // heads the chain of vacated slots
	generations []uint32 // times reused; as short as it can be
	ids         idTable
}

func (s *slots) generation(i uint32) uint32 {
	if int(i) < len(s.generations) {
		return s.generations[i]
	}
	return 0
}

func (s *slots) reuse(i uint32) {
	if int(i) >= len(s.generations) {
		s.generations = resized(s.generations, max(int(s.top), 2*len(s.generations)))
	}
	s.generations[i]++
}

func (s *slots) clone() slots {
	c := *s
	c.generations = slices.Clone(s.generations)
	c.ids.sparse = slices.Clone(s.ids.sparse)
	return c
}

func resized[T any](column []T, size int) []T {
	larger := make([]T, size)
	copy(larger, column)
	return larger
}

// roomFor gives the capacity to grow to from have, when need is wanted.
func roomFor(have, need int) int {
	const limit = MaxItems + int(firstNode)
	if need > limit || need < 0 {
		panic("gp: a graph holds at most 2^31 nodes and 2^31 edges")
	}
	step := have
	if have > 1<<20 {
		step = have / 2
	}
	return max(need, have+min(step, limit-have), 16)
}

// prepare gives the zero value its reserved slots.
func (t *Topology) prepare() {
	if t.nodes.top != 0 {
		return
	}
	t.nodes.top, t.edgeSlots.top = uint32(firstNode), uint32(firstEdge)
	t.states = slices.Repeat([]Mark{free}, int(firstNode))
	t.degrees = make([]degree, firstNode)
	t.ring = make([]ringLink, firstNode)
	for n := range firstNode {
		t.ring[n] = ringLink{n, n}
	}
	t.edges, t.marks = make([]edgeRecord, firstEdge), []Mark{free}
	// Nearly every use of a graph starts from these two.
	t.heads[Unmarked][out] = make([]Edge, firstNode)
	t.heads[Unmarked][in] = make([]Edge, firstNode)
	t.kept.Store(uint32(UnmarkedOut | UnmarkedIn))
}

// Grow makes room for that many more nodes and edges.
func (t *Topology) Grow(nodes, edges int) {
	t.prepare()
	if need := int(t.nodes.top) + nodes; need > len(t.states) {
		size := roomFor(len(t.states), need)
		used := t.nodes.top // copying more would touch pages for nothing
		t.states = resized(t.states[:used], size)
		t.degrees = resized(t.degrees[:used], size)
		t.ring = resized(t.ring[:t.ringInUse()], size)
		for m := range t.heads {
			for d, heads := range t.heads[m] {
				if heads != nil {
					t.heads[m][d] = resized(heads[:used], size)
				}
			}
		}
	}
	if need := int(t.edgeSlots.top) + edges; need > len(t.edges) {
		size := roomFor(len(t.edges), need)
		t.edges = resized(t.edges[:t.edgeSlots.top], size)
		t.marks = resized(t.marks[:t.edgeSlots.top], size)
	}
}

func (t *Topology) cloneInto(c *Topology) {
	t.building.Lock()
	defer t.building.Unlock()
	c.states, c.degrees, c.ring = slices.Clone(t.states), slices.Clone(t.degrees), slices.Clone(t.ring)
	c.edges, c.marks = slices.Clone(t.edges), slices.Clone(t.marks)
	c.roots, c.rootAt, c.rootShift = slices.Clone(t.roots), slices.Clone(t.rootAt), t.rootShift
	for m := range t.heads {
		for d, heads := range t.heads[m] {
			c.heads[m][d] = slices.Clone(heads)
		}
	}
	for _, resume := range t.resume {
		c.resume = append(c.resume, slices.Clone(resume))
	}
	c.proper, c.loops, c.frontier = t.proper, t.loops, t.frontier
	c.nodes, c.edgeSlots = t.nodes.clone(), t.edgeSlots.clone()
	c.kept.Store(t.kept.Load())
}

// NumNodes counts the nodes.
func (t *Topology) NumNodes() int { return t.nodes.live }

// NumEdges counts the edges.
func (t *Topology) NumEdges() int { return t.edgeSlots.live }

// NodeRange gives bounds on the nodes' indices: first <= n < end.
func (t *Topology) NodeRange() (first, end Node) { return firstNode, Node(t.nodes.top) }

// EdgeRange gives bounds on the edges' indices: first <= e < end.
func (t *Topology) EdgeRange() (first, end Edge) { return firstEdge, Edge(t.edgeSlots.top) }

// HasNode reports whether the slot n holds a node.
func (t *Topology) HasNode(n Node) bool { return uint32(n) < t.nodes.top && t.states[n] != free }

// HasEdge reports whether the slot e holds an edge.
func (t *Topology) HasEdge(e Edge) bool { return uint32(e) < t.edgeSlots.top && t.marks[e] != free }

// NodeGeneration tells apart the nodes that have had the slot n.
func (t *Topology) NodeGeneration(n Node) uint32 { return t.nodes.generation(uint32(n)) }

// EdgeGeneration tells apart the edges that have had the slot e.
func (t *Topology) EdgeGeneration(e Edge) uint32 { return t.edgeSlots.generation(uint32(e)) }
