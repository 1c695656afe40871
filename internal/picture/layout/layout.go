// Package layout gives a graph's nodes their places and its edges their curves.
//
// The same graph always gets the same drawing. No two nodes overlap; edges and
// labels keep clear of other things where there is room.
package layout

import "slices"

// Layers is a set of pictures that share one layout, such as the two sides of
// a rule. Items get out of each other's way only if they share a picture.
type Layers uint8

// AllLayers is every picture.
const AllLayers = ^Layers(0)

// Node is a rounded box, with a caption to stand beside it.
type Node struct {
	Size    Size
	Caption Size
	Layers  Layers
}

// Edge joins two nodes, given by index.
type Edge struct {
	From, To int
	Label    Size
	Layers   Layers
	// Loose edges have no say in where nodes go, and nothing avoids them.
	Loose bool
}

// Graph is what is to be laid out.
type Graph struct {
	Nodes []Node
	Edges []Edge
}

// Place is where a node and its caption go.
type Place struct {
	Box     Rect
	Caption Point // the centre
	Badge   Point // a point of the border that is clear of arrowheads
}

// Route is where an edge and its label go.
type Route struct {
	Curve Curve // from border to border
	Label Point // the centre
}

// Drawing has a place for each node and a route for each edge.
type Drawing struct {
	Places []Place
	Routes []Route
	Bounds Rect
}

// Free lays out a graph of up to a few thousand nodes. Time and memory grow
// with the square of the largest connected component.
func Free(g Graph) Drawing {
	unit := pitch(g)
	parts := components(g)
	sketch := make([]Point, len(g.Nodes))
	for _, part := range parts {
		for i, p := range part.arrange() {
			sketch[part.members[i]] = Point{p.X * unit.W, p.Y * unit.H}
		}
	}
	return roomy(g, func(stretch float64) []Point {
		centres := slices.Clone(sketch)
		for _, part := range parts {
			part.separate(g, centres, stretch)
		}
		pack(g, parts, centres)
		return centres
	})
}

// roomy stretches a small drawing for as long as that frees covered labels.
func roomy(g Graph, centres func(stretch float64) []Point) Drawing {
	best := route(g, centres(1))
	if len(g.Edges) > 150 {
		return best.Drawing
	}
	for _, stretch := range []float64{1.25, 1.5, 2, 2.5} {
		if best.covered == 0 {
			break
		}
		// The more edges there are, the less one label is worth the space.
		if r := route(g, centres(stretch)); r.covered < best.covered-len(g.Edges)/40 {
			best = r
		}
	}
	return best.Drawing
}

// pitch gives the distance between neighbours that suits the average node and
// edge label.
func pitch(g Graph) Size {
	var node, label Size
	for _, n := range g.Nodes {
		node.W += n.Size.W / float64(len(g.Nodes))
		node.H += n.Size.H / float64(len(g.Nodes))
	}
	for _, e := range g.Edges {
		label.W += e.Label.W / float64(len(g.Edges))
		label.H += e.Label.H / float64(len(g.Edges))
	}
	return Size{node.W + max(62, label.W+44), node.H + max(62, label.H+44, label.W*0.7)}
}
