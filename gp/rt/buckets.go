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

	// The rings of nodes, which only a [Program] names.
	UnmarkedNodes Buckets = 1 << bucketBits
	RedNodes              = UnmarkedNodes << Red
	GreenNodes            = UnmarkedNodes << Green
	BlueNodes             = UnmarkedNodes << Blue
	GreyNodes             = UnmarkedNodes << Grey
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

// first gives the newest edge in a bucket of n, which may have no column yet.
func first(heads []Edge, n Node) Edge {
	if int(n) < len(heads) {
		return heads[n]
	}
	return 0
}

// FirstOut gives the newest proper edge with the mark m that starts at n.
func (t *Topology) FirstOut(n Node, m Mark) Edge { return first(t.heads[m][out], n) }

// FirstIn gives the newest proper edge with the mark m that ends at n.
func (t *Topology) FirstIn(n Node, m Mark) Edge { return first(t.heads[m][in], n) }

// FirstLoop gives the newest loop with the mark m at n.
func (t *Topology) FirstLoop(n Node, m Mark) Edge { return first(t.heads[m][loop], n) }

// NextOut gives the edge after e in its out or loop bucket.
func (t *Topology) NextOut(e Edge) Edge {
	t.pollSearch()
	return at(t.halves[out], e).Next
}

// NextIn gives the edge after e in its in bucket.
func (t *Topology) NextIn(e Edge) Edge {
	t.pollSearch()
	return at(t.halves[in], e).Next
}

// FirstEither is FirstOut or, failing that, FirstIn.
func (t *Topology) FirstEither(n Node, m Mark) Edge {
	if e := first(t.heads[m][out], n); e != 0 {
		return e
	}
	return first(t.heads[m][in], n)
}

// NextEither continues FirstEither.
func (t *Topology) NextEither(e Edge, n Node, m Mark) Edge {
	t.pollSearch()
	leaving := t.halves[out][e]
	if leaving.Far == n {
		return t.halves[in][e].Next
	}
	if leaving.Next != 0 {
		return leaving.Next
	}
	return t.heads[m][in][n]
}

// First gives the first edge in any of n's buckets b.
func (t *Topology) First(n Node, b Buckets) Edge {
	for ; b != 0; b &= b - 1 {
		m, d := b.lowest()
		if e := first(t.heads[m][d], n); e != 0 {
			return e
		}
	}
	return 0
}

// Next gives the edge after e in n's buckets b.
func (t *Topology) Next(e Edge, n Node, b Buckets) Edge {
	t.pollSearch()
	side := in // another reader may be linking the other side
	if t.Source(e) == n {
		side = out
	}
	if next := t.halves[side][e].Next; next != 0 || b&(b-1) == 0 {
		return next
	}
	return t.First(n, b&^(t.BucketOf(e, n)<<1-1))
}

// BucketOf gives the bucket that holds the slot e at n: none, if e is not an
// edge at n.
func (t *Topology) BucketOf(e Edge, n Node) Buckets {
	switch m, source, target := t.marks[e], t.halves[in][e].Far, t.halves[out][e].Far; {
	case m == free:
		return 0
	case source == n && target == n:
		return UnmarkedLoop << (directions * m)
	case source == n:
		return UnmarkedOut << (directions * m)
	case target == n:
		return UnmarkedIn << (directions * m)
	}
	return 0
}
