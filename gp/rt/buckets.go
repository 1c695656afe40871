package rt

import "math/bits"

type direction uint8

const (
	out direction = iota
	in
	loop
	directions = 4 // a power of two, to index by bits
)

// Buckets is a set of edge buckets. A node has a bucket for each mark and
// each direction: out, in, and loop.
type Buckets uint32

// The buckets.
const (
	UnmarkedOut  Buckets = 1 << (directions * Unmarked)
	UnmarkedIn           = UnmarkedOut << in
	UnmarkedLoop         = UnmarkedOut << loop
	RedOut       Buckets = 1 << (directions * Red)
	RedIn                = RedOut << in
	RedLoop              = RedOut << loop
	GreenOut     Buckets = 1 << (directions * Green)
	GreenIn              = GreenOut << in
	GreenLoop            = GreenOut << loop
	BlueOut      Buckets = 1 << (directions * Blue)
	BlueIn               = BlueOut << in
	BlueLoop             = BlueOut << loop
	DashedOut    Buckets = 1 << (directions * Dashed)
	DashedIn             = DashedOut << in
	DashedLoop           = DashedOut << loop

	AnyOut  = RedOut | GreenOut | BlueOut | DashedOut
	AnyIn   = AnyOut << in
	AnyLoop = AnyOut << loop
	AllOut  = UnmarkedOut | AnyOut
	AllIn   = AllOut << in
	AllLoop = AllOut << loop

	bucketBits = directions * (Dashed + 1)
)

// BucketsOf gives the three buckets of the mark m.
func BucketsOf(m Mark) Buckets {
	return (UnmarkedOut | UnmarkedIn | UnmarkedLoop) << (directions * m)
}

// lowest gives the first bucket of a set that is not empty.
func (b Buckets) lowest() (Mark, direction) {
	i := bits.TrailingZeros32(uint32(b))
	return Mark(i/directions) & 7, direction(i % directions)
}

// Occupied gives those of b that hold an edge at some node.
func (t *Topology) Occupied(b Buckets) Buckets {
	for m := range Dashed + 1 {
		if t.proper[m] == 0 {
			b &^= BucketsOf(m) &^ AllLoop
		}
		if t.loops[m] == 0 {
			b &^= BucketsOf(m) & AllLoop
		}
	}
	return b
}

// Keep builds those of the buckets that the graph lacks, which it then keeps
// up for good. It is safe among concurrent readers.
func (t *Topology) Keep(b Buckets) {
	if b&^Buckets(t.kept.Load()) == 0 {
		return
	}
	t.building.Lock()
	defer t.building.Unlock()
	b &^= Buckets(t.kept.Load())
	for rest := b; rest != 0; rest &= rest - 1 {
		m, d := rest.lowest()
		t.heads[m][d] = newHeads(m, d, t.nodes.room)
	}
	if t.Occupied(b) != 0 {
		t.fill(b)
	}
	t.kept.Or(uint32(b))
}

func (t *Topology) fill(b Buckets) {
	for e := firstEdge; e < Edge(t.edgeSlots.top); e++ {
		m := t.marks[e]
		wanted := b >> (directions * m)
		if wanted&BucketsOf(Unmarked) == 0 {
			continue
		}
		source, target := t.edges[e].source, t.edges[e].target
		if source == target {
			if wanted&UnmarkedLoop != 0 {
				t.linkLoop(e, source, m)
			}
			continue
		}
		if wanted&UnmarkedOut != 0 {
			t.LinkOut(e, source, m)
		}
		if wanted&UnmarkedIn != 0 {
			t.LinkIn(e, target, m)
		}
	}
}

// FirstOut gives the newest proper edge with the mark m that starts at n.
func (t *Topology) FirstOut(n Node, m Mark) Edge { return t.heads[m][out][n] }

// FirstIn gives the newest proper edge with the mark m that ends at n.
func (t *Topology) FirstIn(n Node, m Mark) Edge { return t.heads[m][in][n] }

// FirstLoop gives the newest loop with the mark m at n.
func (t *Topology) FirstLoop(n Node, m Mark) Edge {
	if t.loops[m] == 0 {
		return 0 // most graphs have none, and need not touch the column
	}
	return t.heads[m][loop][n]
}

// NextOut gives the edge after e in its out or loop bucket.
func (t *Topology) NextOut(e Edge) Edge { return t.edges[e].out.next }

// NextIn gives the edge after e in its in bucket.
func (t *Topology) NextIn(e Edge) Edge { return t.edges[e].in.next }

// FirstEither is FirstOut or, failing that, FirstIn.
func (t *Topology) FirstEither(n Node, m Mark) Edge {
	if e := t.heads[m][out][n]; e != 0 {
		return e
	}
	return t.heads[m][in][n]
}

// NextEither continues FirstEither.
func (t *Topology) NextEither(e Edge, n Node, m Mark) Edge {
	r := &t.edges[e]
	if r.source != n {
		return r.in.next
	}
	if r.out.next != 0 {
		return r.out.next
	}
	return t.heads[m][in][n]
}

// First gives the first edge in any of n's buckets b.
func (t *Topology) First(n Node, b Buckets) Edge {
	for ; b != 0; b &= b - 1 {
		m, d := b.lowest()
		if e := t.heads[m][d][n]; e != 0 {
			return e
		}
	}
	return 0
}

// Next gives the edge after e in n's buckets b.
func (t *Topology) Next(e Edge, n Node, b Buckets) Edge {
	r := &t.edges[e]
	var next Edge
	if r.source == n {
		next = r.out.next
	} else {
		next = r.in.next
	}
	if next != 0 || b&(b-1) == 0 {
		return next
	}
	return t.First(n, b&^(t.BucketOf(e, n)<<1-1))
}

// BucketOf gives the bucket that holds the slot e at n: none, if e is not an
// edge at n.
func (t *Topology) BucketOf(e Edge, n Node) Buckets {
	m, r := t.marks[e], &t.edges[e]
	switch {
	case m == free:
		return 0
	case r.source == n && r.target == n:
		return UnmarkedLoop << (directions * m)
	case r.source == n:
		return UnmarkedOut << (directions * m)
	case r.target == n:
		return UnmarkedIn << (directions * m)
	}
	return 0
}
