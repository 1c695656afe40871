package layout

import "math"

const (
	loopHeight = 28
	// The most edges that get individual attention, in all and between two
	// nodes. More are a thicket however they are drawn.
	carefulEdges, carefulBundle = 2500, 64
	// tie keeps rounding, which differs between processors, from deciding
	// between equally good choices.
	tie = 1e-6
)

// router draws edges, then labels, then captions, each around all before it.
type router struct {
	Graph
	Drawing
	nodes, lines, texts space
	careful             bool
	covered             int // texts that found no clear spot
}

func route(g Graph, centres []Point) *router {
	r := &router{Graph: g, nodes: space{}, lines: space{}, texts: space{}, careful: len(g.Edges) <= carefulEdges}
	r.Places, r.Routes = make([]Place, len(g.Nodes)), make([]Route, len(g.Edges))
	for n, node := range g.Nodes {
		box := node.Size.At(Point{math.Round(centres[n].X), math.Round(centres[n].Y)})
		if n == 0 {
			r.Bounds = box
		}
		r.Places[n].Box, r.Bounds = box, r.Bounds.union(box.Grown(4))
		r.nodes.add(obstacle{box, node.Layers, n})
	}
	bundles := map[[2]int][]int{}
	for i, e := range g.Edges {
		bundles[e.pair()] = append(bundles[e.pair()], i)
		r.careful = r.careful && len(bundles[e.pair()]) <= carefulBundle
	}
	for i, e := range g.Edges {
		if bundle := bundles[e.pair()]; e.From != e.To && bundle[0] == i {
			r.drawBundle(bundle)
		}
	}
	for i, e := range g.Edges {
		if bundle := bundles[e.pair()]; e.From == e.To && bundle[0] == i {
			r.drawLoops(bundle)
		}
	}
	for i, e := range g.Edges {
		if e.From != e.To {
			r.placeLabel(i)
		}
	}
	for n := range g.Nodes {
		r.placeCaption(n)
	}
	return r
}

// cheapest gives the first of the choices that cost least.
func cheapest[T any](choices []T, cost func(T) float64) T {
	best, least := choices[0], cost(choices[0])
	for _, choice := range choices[1:] {
		if least == 0 {
			break
		}
		if c := cost(choice); c < least-tie {
			best, least = choice, c
		}
	}
	return best
}

// drawBundle fans out the edges between one pair of nodes, and bends the
// whole fan around any node in its way.
func (r *router) drawBundle(bundle []int) {
	ends := r.Edges[bundle[0]].pair()
	a, b := r.Places[ends[0]].Box, r.Places[ends[1]].Box
	along := b.Centre().Sub(a.Centre())
	var lanes []Layers
	laneOf := make([]int, len(bundle))
	spacing := 22.0
	for i, e := range bundle {
		edge := r.Edges[e]
		for laneOf[i] < len(lanes) && lanes[laneOf[i]]&edge.Layers != 0 {
			laneOf[i]++
		}
		if laneOf[i] == len(lanes) {
			lanes = append(lanes, 0)
		}
		lanes[laneOf[i]] |= edge.Layers
		if edge.Label.W > 0 && len(bundle) > 2 {
			spacing = max(spacing, 2*edge.Label.reach(along.Unit().Normal())+28)
		}
	}
	curve := func(i int, detour float64) Curve {
		c := bent(a.Centre(), b.Centre(), detour+spacing*(float64(len(lanes)-1)/2-float64(laneOf[i])))
		return c.Between(c.leaves(a, 0, 1), c.leaves(b, 1, 0))
	}
	detour := 0.0
	if r.careful {
		detour = cheapest([]float64{0, 14, -14, 28, -28, 42, -42, 60, -60, 85, -85}, func(detour float64) float64 {
			cost := math.Abs(detour) / 30
			for i, e := range bundle {
				cost += r.runsOver(curve(i, detour), r.Edges[e])
			}
			return cost
		})
	}
	for i, e := range bundle {
		c := curve(i, detour)
		if r.Edges[e].From != ends[0] {
			c = c.Between(1, 0)
		}
		r.setCurve(e, c)
	}
}

// runsOver measures how much of a curve lies on or by nodes other than its own.
func (r *router) runsOver(c Curve, e Edge) float64 {
	const berth = 7
	cost := 0.0
	for p := range c.samples(9) {
		for o := range r.nodes.within(Rect{p, p}.Grown(berth), e.Layers) {
			if o.owner != e.From && o.owner != e.To && o.box.distance(p) < berth-tie {
				cost += 2
				break
			}
		}
	}
	return cost
}

func (r *router) setCurve(e int, c Curve) {
	edge := r.Edges[e]
	r.Routes[e].Curve = c
	step := 4.0
	if !r.careful {
		step = 100
	}
	for p := range c.samples(step) {
		r.Bounds = r.Bounds.union(Rect{p, p}.Grown(6))
		if edge.From == edge.To || r.careful && !edge.Loose {
			r.lines.add(obstacle{Rect{p, p}.Grown(1.5), edge.Layers, e})
		}
	}
	if r.careful && !edge.Loose {
		// The arrowhead and the mark's symbol are wider than the line.
		for _, p := range []Point{c.At(c.Before(5)), c.At(0.5)} {
			r.lines.add(obstacle{Rect{p, p}.Grown(4.5), edge.Layers, e})
		}
	}
}

// compass lists unit directions, upwards first.
var compass = []Point{{0, -1}, {0, 1}, {1, 0}, {-1, 0}, {0.8, -0.6}, {-0.8, -0.6}, {0.8, 0.6}, {-0.8, 0.6}}

// drawLoops turns each loop of a node to its emptiest side. Once the sides are
// used up, further loops go round the earlier ones.
func (r *router) drawLoops(bundle []int) {
	type petal struct {
		direction Point
		rings     *int
	}
	petals := make([]petal, len(compass))
	for i, direction := range compass {
		petals[i] = petal{direction, new(int)}
	}
	for _, e := range bundle {
		edge := r.Edges[e]
		box := r.Places[edge.From].Box
		shape := func(p petal) Route {
			const sunk, opening = 10, 0.66
			base := box.border(p.direction).Sub(p.direction.Times(sunk))
			height := sunk + loopHeight + float64(*p.rings)*(2*edge.Label.reach(p.direction)+14)
			arm := p.direction.Times(height / (0.75 * math.Cos(opening)))
			c := Curve{base, base.Add(arm.turned(-opening)), base.Add(arm.turned(opening)), base}
			c = c.Between(c.leaves(box, 0, 0.5), c.leaves(box, 1, 0.5))
			return Route{c, base.Add(p.direction.Times(height + 6 + edge.Label.reach(p.direction)))}
		}
		best := petals[e%len(petals)]
		if len(bundle) <= carefulBundle {
			best = cheapest(petals, func(p petal) float64 {
				loop := shape(p)
				cost := 3*float64(*p.rings) + 3*r.runsOver(loop.Curve, edge) + r.crowding(edge.Label.At(loop.Label), edge.Layers)
				for point := range loop.Curve.samples(6) {
					if spot := (Rect{point, point}).Grown(4); r.lines.occupied(spot, edge.Layers) || r.texts.occupied(spot, edge.Layers) {
						cost += 2
					}
				}
				return cost
			})
		}
		loop := shape(best)
		r.setCurve(e, loop.Curve)
		r.Routes[e].Label = r.write(edge.Label, loop.Label, edge.Layers)
		*best.rings++
	}
}

// crowding measures how badly text in a box would be covered.
func (r *router) crowding(box Rect, layers Layers) float64 {
	cost := 0.0
	if box.Size().W == 0 {
		return 0
	}
	if r.nodes.occupied(box.Grown(0.3), layers) {
		cost += 20
	}
	if r.texts.occupied(box.Grown(1.3), layers) {
		cost += 30
	}
	if r.lines.occupied(box.Grown(0.7), layers) {
		cost += 6
	}
	return cost
}

func (r *router) write(size Size, centre Point, layers Layers) Point {
	if size.W > 0 {
		if r.careful && r.crowding(size.At(centre), layers) > 0 {
			r.covered++
		}
		r.texts.add(obstacle{box: size.At(centre), layers: layers})
		r.Bounds = r.Bounds.union(size.At(centre))
	}
	return centre
}

// placeLabel puts a label beside its edge: near the middle, and on the outside
// of a bend or else above, if there is room.
func (r *router) placeLabel(e int) {
	edge, c := r.Edges[e], r.Routes[e].Curve
	outwards := 1.0
	if bend := side(c[0], c[3], c.At(0.5)); bend > 1 || bend > -1 && c[3].X-c[0].X < -0.5 {
		outwards = -1
	}
	var spots []Point
	for _, t := range []float64{0.5, 0.38, 0.62, 0.26, 0.74} {
		normal := c.At(t + 0.01).Sub(c.At(t - 0.01)).Unit().Normal()
		aside := normal.Times(outwards * (edge.Label.reach(normal) + 6.5))
		spots = append(spots, c.At(t).Add(aside), c.At(t).Sub(aside))
	}
	spot := spots[0]
	if r.careful && edge.Label.W > 0 {
		spot = cheapest(append(spots, c.At(0.35), c.At(0.65)), func(p Point) float64 {
			cost := r.crowding(edge.Label.At(p), edge.Layers)
			for line := range r.lines.within(edge.Label.At(p).Grown(9), edge.Layers) {
				if line.owner != e { // the label could be taken for that edge's
					return cost + 1
				}
			}
			return cost
		})
	}
	if edge.Loose {
		r.Routes[e].Label, r.Bounds = spot, r.Bounds.union(edge.Label.At(spot))
		return
	}
	r.Routes[e].Label = r.write(edge.Label, spot, edge.Layers)
}

// placeCaption puts a caption below its node, or wherever else is free.
func (r *router) placeCaption(n int) {
	node, box := r.Nodes[n], r.Places[n].Box
	if node.Caption.W == 0 {
		return
	}
	across, down := (node.Size.W+node.Caption.W)/2, (node.Size.H+node.Caption.H)/2
	var spots []Point
	for _, offset := range []Point{
		{0, down + 1}, {0, -down - 3}, {-across - 4, 0}, {across + 4, 0},
		{across - 7, down + 1}, {7 - across, down + 1}, {across - 7, -down - 1},
		{across + 1, down - 8}, {-across - 1, down - 8}, {across + 1, 8 - down},
	} {
		spots = append(spots, box.Centre().Add(offset))
	}
	spot := cheapest(spots, func(p Point) float64 { return r.crowding(node.Caption.At(p), node.Layers) })
	r.Places[n].Caption = r.write(node.Caption, spot, node.Layers)
}
