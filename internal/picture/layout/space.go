package layout

import (
	"cmp"
	"math"
	"slices"
)

// clearance is the least gap between two nodes: room for an arrow.
const clearance = 26

// obstacle is something that takes up room.
type obstacle struct {
	box    Rect
	layers Layers
	owner  int
}

// space finds obstacles by where they are.
type space map[[2]int32][]obstacle

func cells(r Rect) func(yield func([2]int32) bool) {
	cell := func(v float64) int32 { return int32(math.Floor(v / 64)) }
	return func(yield func([2]int32) bool) {
		for x := cell(r.Min.X); x <= cell(r.Max.X); x++ {
			for y := cell(r.Min.Y); y <= cell(r.Max.Y); y++ {
				if !yield([2]int32{x, y}) {
					return
				}
			}
		}
	}
}

func (s space) add(o obstacle) {
	for cell := range cells(o.box) {
		s[cell] = append(s[cell], o)
	}
}

// within yields the obstacles that overlap r, a large one perhaps more than once.
func (s space) within(r Rect, layers Layers) func(yield func(obstacle) bool) {
	return func(yield func(obstacle) bool) {
		for cell := range cells(r) {
			for _, o := range s[cell] {
				if o.layers&layers != 0 && o.box.Overlaps(r) && !yield(o) {
					return
				}
			}
		}
	}
}

func (s space) occupied(r Rect, layers Layers) bool {
	for range s.within(r, layers) {
		return true
	}
	return false
}

// separate spreads a component until most nodes are clear of each other, with
// room for the labels between them, and then moves each node that is still not
// clear to the nearest free spot.
func (c component) separate(g Graph, centres []Point, stretch float64) {
	members := c.members
	needs := make([]float64, len(members))
	need := func(i, j int, gap Size) {
		a, b := members[i], members[j]
		apart, sa, sb := centres[a].Sub(centres[b]), g.Nodes[a].Size, g.Nodes[b].Size
		factor := min(((sa.W+sb.W)/2+gap.W)/math.Abs(apart.X), ((sa.H+sb.H)/2+gap.H)/math.Abs(apart.Y))
		needs[i], needs[j] = max(needs[i], factor), max(needs[j], factor)
	}
	for i := range members {
		for j := range i {
			need(i, j, Size{clearance + 4, clearance + 4})
		}
	}
	for i, arc := range c.arcs {
		need(arc[0], arc[1], Size{max(c.labels[i].W+28, 44), max(c.labels[i].H+28, 44)})
	}
	slices.Sort(needs)
	most := len(needs) * 4 / 5
	if len(needs) > 100 { // a large graph is hard enough to take in without more space
		most = len(needs) * 2 / 5
	}
	scale := stretch * min(max(needs[most], 1), 3+math.Sqrt(float64(len(members)))/2)
	taken := space{}
	for _, n := range members {
		wanted := centres[n].Times(scale)
		size := g.Nodes[n].Size
		spot := wanted
		for try := 1.0; taken.occupied(size.At(spot).Grown(clearance), AllLayers); try++ {
			const goldenAngle = 2.39996
			spot = wanted.Add(Point{5 * math.Sqrt(try), 0}.turned(try * goldenAngle))
		}
		centres[n] = spot
		taken.add(obstacle{box: size.At(spot), layers: AllLayers})
	}
}

// pack sets components in rows, largest first.
func pack(g Graph, parts []component, centres []Point) {
	margins := slices.Repeat([]float64{clearance}, len(g.Nodes))
	for _, e := range g.Edges {
		if e.From == e.To {
			margins[e.From] = max(margins[e.From], loopHeight+20+max(e.Label.H, e.Label.W/2))
		}
	}
	slices.SortStableFunc(parts, func(a, b component) int { return cmp.Compare(len(b.members), len(a.members)) })
	boxes := make([]Rect, len(parts))
	area, width := 0.0, 0.0
	for i, part := range parts {
		boxes[i] = Size{}.At(centres[part.members[0]])
		for _, n := range part.members {
			boxes[i] = boxes[i].union(g.Nodes[n].Size.At(centres[n]).Grown(margins[n]))
		}
		area += boxes[i].Size().W * boxes[i].Size().H
		width = max(width, boxes[i].Size().W)
	}
	width = max(width, math.Sqrt(area*1.8), 500)
	var corner Point
	bottom := 0.0
	for i, part := range parts {
		size := boxes[i].Size()
		if corner.X > 0 && corner.X+size.W > width {
			corner = Point{0, bottom}
		}
		for _, n := range part.members {
			centres[n] = centres[n].Sub(boxes[i].Min).Add(corner)
		}
		corner.X += size.W
		bottom = max(bottom, corner.Y+size.H)
	}
}
