package analyse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Event is a kind of change to a graph. A changed item is both lost and gained.
type Event uint8

// The events. Those of Out and In happen to a node, as an edge at it is gained,
// lost, or either.
const (
	EdgeGained Event = iota
	NodeGained
	NodeLost
	OutGained
	OutLost
	OutChanged
	InGained
	InLost
	InChanged
	edgeLost // only within the analysis
)

// AtLesserEnd narrows an event of Out or In to the end of the edge that has fewer edges.
const AtLesserEnd Event = 1 << 7

// Plain gives the event without that.
func (e Event) Plain() Event { return e &^ AtLesserEnd }

// String gives the event's name.
func (e Event) String() string {
	if e != e.Plain() {
		return e.Plain().String() + ", at the end with fewer edges"
	}
	return [...]string{"EdgeGained", "NodeGained", "NodeLost", "OutGained", "OutLost", "OutChanged", "InGained", "InLost", "InChanged", "EdgeLost"}[e]
}

// Dependency is an event that can make or end a match, and how to get from the item
// that it happens to, to an item of that match.
//
// If an event within a nested pattern matters, so does the first one on the way to it
// from the outer pattern. Before that one the way is unchanged, so it can be walked
// back, even if the changed item is gone.
type Dependency struct {
	On   Event
	Path []Hop // through nested patterns, to At
	At   Item
	// Anywhere says that no way leads to the outer pattern.
	Anywhere bool
	// Either, if set, serves as well: the same change, at the edge's other end.
	Either *Dependency
}

// AtEitherEnd gives dependencies that stand for d, and start from whichever end of its
// edge has fewer edges, if they can.
func (d Dependency) AtEitherEnd() []Dependency {
	if d.Either == nil {
		return []Dependency{d}
	}
	return []Dependency{{On: d.On | AtLesserEnd, At: d.At}, {On: d.Either.On | AtLesserEnd, At: d.Either.At}}
}

// Hop is a node of a nested pattern, and an edge that leads on from it.
type Hop struct {
	Pattern    *Rule
	Node, Edge int
}

// polarity says whether it matters that a pattern gains matches, or loses them.
type polarity struct{ gains, loses bool }

// Dependencies lists the events that can give the rule a new match or, with ends,
// those that can end one while its own items stay as they are.
func (r *Rule) Dependencies(ends bool) []Dependency {
	return slices.DeleteFunc(r.dependencies(polarity{!ends, ends}), func(d Dependency) bool {
		return (d.On == edgeLost || d.On == NodeLost) && d.Path == nil && !d.Anywhere
	})
}

func (r *Rule) dependencies(p polarity) (all []Dependency) {
	add := func(matters bool, on Event, at Item) {
		if matters {
			all = append(all, Dependency{On: on, At: at})
		}
	}
	for _, item := range Items(&r.Left) {
		own, gained, lost := !r.IsOuter(item), NodeGained, NodeLost
		if item.IsEdge {
			gained, lost = EdgeGained, edgeLost
		}
		add(own && p.gains, gained, item)
		add(own && p.loses, lost, item)
	}
	for n, reads := range r.Reads.Nodes {
		isSource := func(t EdgeTest) bool { return t.Source == n }
		add(reads.InDegree, InChanged, NodeItem(n))
		add(reads.OutDegree || slices.ContainsFunc(r.Reads.EdgeTests, isSource), OutChanged, NodeItem(n))
	}
	for _, c := range r.Conjuncts {
		wanted := p
		if c.Late { // an error must not be missed either
			wanted = polarity{true, true}
		}
		eachCount(c.Cond, wanted, func(nested *ir.Nested, p polarity) {
			inner := r.Nested[nested]
			for _, d := range inner.dependencies(p) {
				all = append(all, inner.leadOut(d)...)
			}
		})
	}
	return all
}

// eachCount visits the nested patterns of c, with how their matches matter if it
// matters that c comes to hold, or to fail, as p says.
func eachCount(c *ir.Cond, p polarity, visit func(*ir.Nested, polarity)) {
	flipped := polarity{p.loses, p.gains}
	if c.Kind == ir.NotCond {
		p = flipped
	}
	for _, part := range c.Parts {
		eachCount(part, p, visit)
	}
	if count, bound, ok := Threshold(c); ok {
		switch {
		case c.Kind == ir.GreaterCond, c.Kind == ir.GreaterEqualCond, c.Kind == ir.NotEqualCond && bound == 0:
			visit(count.Nested, p)
			return
		case c.Kind == ir.LessCond, c.Kind == ir.LessEqualCond, c.Kind == ir.EqualCond && bound == 0:
			visit(count.Nested, flipped)
			return
		}
	}
	ir.WalkList(slices.Concat(c.Left, c.Right), func(e *ir.Expr) {
		if e.Kind == ir.CountExpr {
			visit(e.Nested, polarity{true, true})
		}
	})
}

// Threshold takes apart a comparison of a count, on the left, with a constant.
func Threshold(c *ir.Cond) (count *ir.Expr, bound int64, ok bool) {
	if c.Kind == ir.EdgeCond || len(c.Left) != 1 || len(c.Right) != 1 || c.Left[0].Kind != ir.CountExpr || c.Right[0].Kind != ir.IntExpr {
		return nil, 0, false
	}
	return c.Left[0], c.Right[0].Int, true
}

// leadOut turns a dependency of a nested pattern into some of the pattern around.
func (r *Rule) leadOut(d Dependency) (all []Dependency) {
	if d.Anywhere {
		return []Dependency{d}
	}
	if d.Either = nil; d.At.IsEdge {
		for _, d := range r.atNearerEnd(d) {
			all = append(all, r.leadOut(d)...)
		}
		if e := r.Left.Edges[d.At.Index]; len(all) == 1 && e.Source != e.Target && r.IsOuter(NodeItem(e.Source)) && r.IsOuter(NodeItem(e.Target)) {
			all[0].Either = &Dependency{On: all[0].On + InGained - OutGained, At: NodeItem(r.Outer.Nodes[e.Target])}
		}
		return all
	}
	ways, n := r.waysOut(), d.At.Index
	if ways[n].distance == ir.None {
		return []Dependency{{On: d.On, Anywhere: true}}
	}
	for d.Path = slices.Clone(d.Path); ways[n].distance > 0; {
		e := r.Left.Edges[ways[n].edge]
		d.Path, n = append(d.Path, Hop{r, n, ways[n].edge}), e.Source+e.Target-n
	}
	d.At = NodeItem(r.Outer.Nodes[n])
	return []Dependency{d}
}

// atNearerEnd turns an event at an edge into those at its end that is nearer the way out.
func (r *Rule) atNearerEnd(d Dependency) []Dependency {
	e, ways := r.Left.Edges[d.At.Index], r.waysOut()
	near, far, end := OutGained, InGained, e.Source
	if d.On == edgeLost {
		near, far = OutLost, InLost
	}
	if ways[e.Target].distance < ways[e.Source].distance {
		near, far, end = far, near, e.Target
	}
	if e.Bidirectional {
		return []Dependency{{On: near, At: NodeItem(end)}, {On: far, At: NodeItem(end)}}
	}
	return []Dependency{{On: near, At: NodeItem(end)}}
}

// way is the first step of a shortest path to a node of the pattern around.
type way struct{ distance, edge int }

func (r *Rule) waysOut() []way {
	if r.ways != nil {
		return r.ways
	}
	r.ways = slices.Repeat([]way{{ir.None, ir.None}}, len(r.Left.Nodes))
	var queue []int
	for n, outer := range r.Outer.Nodes {
		if outer != ir.None {
			r.ways[n].distance, queue = 0, append(queue, n)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for i, e := range r.Left.Edges {
			n := queue[0]
			if far := e.Source + e.Target - n; (e.Source == n || e.Target == n) && r.ways[far].distance == ir.None {
				r.ways[far], queue = way{r.ways[n].distance + 1, i}, append(queue, far)
			}
		}
	}
	return r.ways
}
