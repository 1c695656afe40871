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
	detours             space // the lines that bend round a node
	careful             bool
	covered             int // texts that found no clear spot
}

func route(g Graph, centres []Point) *router {
	r := &router{Graph: g, nodes: space{}, lines: space{}, texts: space{}, detours: space{}, careful: len(g.Edges) <= carefulEdges}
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
	r.placeBadges()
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
			if detour != 0 {
				for p := range curve(0, detour).samples(9) {
					if r.detours.occupied(Rect{p, p}.Grown(4), AllLayers) {
						cost += 0.12
					}
				}
			}
			return cost
		})
	}
	if detour != 0 {
		for p := range curve(0, detour).samples(6) {
			r.detours.add(obstacle{box: Rect{p, p}.Grown(1), layers: AllLayers})
		}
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
		eye := loop.Curve.At(0.5).Sub(best.direction.Times(loopHeight * 0.7)) // no text belongs inside a loop
		r.lines.add(obstacle{Size{6, 6}.At(eye), edge.Layers, e})
		r.Routes[e].Label = r.write(edge.Label, loop.Label, edge.Layers)
		*best.rings++
	}
}
