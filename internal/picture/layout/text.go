package layout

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

// placeBadges gives each node the first of its corners that no edge ends near.
func (r *router) placeBadges() {
	const clear = 13
	type end struct {
		at     Point
		weight float64
	}
	ends := make([][]end, len(r.Nodes))
	for i, e := range r.Edges {
		if !e.Loose {
			ends[e.From] = append(ends[e.From], end{r.Routes[i].Curve[0], 1})
			ends[e.To] = append(ends[e.To], end{r.Routes[i].Curve[3], 5})
		}
	}
	for n, place := range r.Places {
		r.Places[n].Badge = cheapest(place.Box.Corners(), func(p Point) float64 {
			cost := 0.0
			for _, e := range ends[n] {
				cost += e.weight * max(0, clear-p.Sub(e.at).Length())
			}
			return cost
		})
		r.lines.add(obstacle{Size{9, 9}.At(r.Places[n].Badge), r.Nodes[n].Layers, -1})
	}
}
