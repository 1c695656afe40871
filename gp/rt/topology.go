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
// Its own fields are the storage, whose columns hold no pointers, so the garbage
// collector does not read them. Each other concern is a type with a file of its
// own, embedded so that generated code reaches all through one pointer.
type Topology struct {
	states []Mark      // by node
	halves [2][]Half   // by direction, then by edge
	back   []backLinks // by edge
	marks  []Mark      // by edge
	roots  []Node

	stepCounter
	undoLog
	trail trail

	// heads has, for each kept bucket, every node's first edge there.
	heads [8][directions][]Edge
	// The numbers of proper edges, and of loops, with each mark.
	proper, loops [8]int64
	uncounted     Buckets // of the marks whose proper edges are uncountable

	degrees  []Degree
	ring     []RingLink
	frontier [16]Node // by state; see nodes.go

	nodes, edgeSlots slots

	rootAt    []uint32 // see roots.go
	rootShift uint32
	marked    markedRoots

	// Readers may share a graph, and the first to need a bucket builds it.
	kept       atomic.Uint32
	building   sync.Mutex
	columnless Buckets // kept, but with no edge yet

	edits
	settings Settings
	eviction
	worklistSet
	prefetch prefetcher
	cursors  cursorTable
	listScratch
	arithmetic
	observation

	journal journal
	indexes
	moving []Edge  // scratch for EdgesAt
	pools  []*Pool // of this run
}

// Degree counts the edges at a node.
type Degree struct{ In, Out uint32 }

// InDegree counts the edges that end at the node.
func (d Degree) InDegree() int64 { return int64(d.In) }

// OutDegree counts the edges that start at the node.
func (d Degree) OutDegree() int64 { return int64(d.Out) }

// Total is the sum of the two degrees, so a loop counts twice.
func (d Degree) Total() int64 { return int64(d.In + d.Out) }

// slots tracks the use of one kind of item's indices.
type slots struct {
	top         uint32   // the first index never used
	room        int      // the length of the columns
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
		s.growGenerations()
	}
	s.generations[i]++
}

//go:noinline
func (s *slots) growGenerations() {
	s.generations = resized(s.generations, max(int(s.top), 2*len(s.generations)))
}

func (s *slots) clone() slots {
	c := *s
	c.generations = slices.Clone(s.generations)
	c.ids.sparse = slices.Clone(s.ids.sparse)
	return c
}

// roomFor gives the capacity to grow to from have, when need is wanted.
func (t *Topology) roomFor(have, need int) int {
	const limit = MaxItems + int(firstNode)
	if need > limit || need < 0 {
		panic("gp: a graph holds at most 2^31 nodes and 2^31 edges")
	}
	step := have
	if have > 1<<24 {
		step = have / 2
	} else if have < 1<<22 && t.Running() { // rules cannot call Grow, and pages cost nothing until they are used
		step = 3 * have
	}
	// Leave room past an exact hint for the few helper items that programs add.
	return max(need+min(need/64+16, limit-need), have+min(step, limit-have))
}

// prepare gives the zero value its reserved slots.
func (t *Topology) prepare() {
	if t.nodes.top != 0 {
		return
	}
	nodes, edges := int(firstNode), int(firstEdge)
	t.nodes.top, t.nodes.room = uint32(nodes), nodes
	t.edgeSlots.top, t.edgeSlots.room = uint32(edges), edges
	t.states, t.degrees, t.ring = make([]Mark, nodes), make([]Degree, nodes), make([]RingLink, nodes)
	for n := range firstNode {
		t.states[n], t.ring[n] = free, RingLink{n, n}
	}
	t.halves = [2][]Half{make([]Half, edges), make([]Half, edges)}
	t.back, t.marks = make([]backLinks, edges), make([]Mark, edges)
	t.marks[0] = free
	// Nearly every use of a graph starts from these two.
	t.heads[Unmarked][out], t.heads[Unmarked][in] = make([]Edge, nodes), make([]Edge, nodes)
	t.kept.Store(uint32(UnmarkedOut | UnmarkedIn))
}

// Grow makes room for that many more nodes and edges.
func (t *Topology) Grow(nodes, edges int) {
	t.prepare()
	if need := int(t.nodes.top) + min(nodes, MaxItems); need > t.nodes.room {
		t.copyNodes(t, t.roomFor(t.nodes.room, need))
	}
	if need := int(t.edgeSlots.top) + min(edges, MaxItems); need > t.edgeSlots.room {
		t.copyEdges(t, t.roomFor(t.edgeSlots.room, need))
	}
}

// copyNodes gives t new node columns, with what those of from hold. Copying
// the unused part would touch pages for nothing.
func (t *Topology) copyNodes(from *Topology, room int) {
	used := from.nodes.top
	t.states = resized(from.states[:used], room)
	t.degrees = resized(from.degrees[:used], room)
	t.ring = resized(from.ring[:from.ringInUse()], room)
	for m := range from.heads {
		for d, heads := range from.heads[m] {
			if heads != nil {
				t.heads[m][d] = newHeads(Mark(m), direction(d), room)
				if from.Occupied(UnmarkedOut<<(directions*m+d)) != 0 {
					copy(t.heads[m][d], heads[:used])
				}
			}
		}
	}
	t.nodes.room = room
}

func (t *Topology) copyEdges(from *Topology, room int) {
	used := from.edgeSlots.top
	t.halves[out] = staggered(from.halves[out][:used], room, 1)
	t.halves[in] = staggered(from.halves[in][:used], room, 2)
	t.back = staggered(from.back[:used], room, 3)
	t.marks = resized(from.marks[:used], room)
	t.edgeSlots.room = room
}

func (t *Topology) cloneInto(c *Topology) {
	if t.nodes.top == 0 {
		return
	}
	t.building.Lock()
	defer t.building.Unlock()
	c.nodes, c.edgeSlots = t.nodes.clone(), t.edgeSlots.clone()
	c.copyNodes(t, t.nodes.room)
	c.copyEdges(t, t.edgeSlots.room)
	c.roots, c.cursors = slices.Clone(t.roots), t.cursors.clone()
	if len(t.roots) > fewRoots {
		c.rootAt, c.rootShift, c.marked = slices.Clone(t.rootAt), t.rootShift, t.marked.clone()
	}
	c.proper, c.loops, c.frontier = t.proper, t.loops, t.frontier
	c.columnless, c.uncounted, c.eviction = t.columnless, t.uncounted, t.eviction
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
