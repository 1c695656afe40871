package interp

import (
	"context"
	"slices"
)

// Isomorphic says whether two graphs differ only in ids and indices. Colours
// only narrow the search: the answer never rests on a hash.
func Isomorphic(a, b *Graph) bool { return isomorphic(context.Background(), a, b) }

// isomorphic gives an answer that means nothing if ctx ends.
func isomorphic(ctx context.Context, a, b *Graph) bool {
	if a.NumNodes() != b.NumNodes() || a.NumEdges() != b.NumEdges() {
		return false
	}
	m := isomorphism{ctx: ctx, a: a, b: b, colourA: a.colours(ctx, a.NumNodes()), colourB: b.colours(ctx, b.NumNodes())}
	a.mixComponentSizes(m.colourA)
	b.mixComponentSizes(m.colourB)
	if sum(m.colourA) != sum(m.colourB) {
		return false
	}
	m.image = slices.Repeat([]int{unmapped}, len(a.nodes))
	m.taken, m.listed = make([]bool, len(b.nodes)), make([]bool, len(a.nodes))
	byColour := map[uint64][]int{}
	for n := range b.Nodes() {
		byColour[m.colourB[n]] = append(byColour[m.colourB[n]], n)
	}
	// Isomorphic components can stand in for each other, so once a component
	// has an image, that choice is never reopened.
	for n := range a.Nodes() {
		if m.listed[n] {
			continue
		}
		images := byColour[m.colourA[n]]
		for len(images) > 0 && m.taken[images[0]] {
			images = images[1:]
		}
		byColour[m.colourA[n]] = images
		if !m.mapComponent(a.component(n, m.listed), images) {
			return false
		}
	}
	return true
}

const unmapped = -1

type isomorphism struct {
	ctx              context.Context
	a, b             *Graph
	colourA, colourB []uint64
	image            []int  // of a's nodes
	listed           []bool // a's nodes that lie in a component already seen
	taken            []bool // b's nodes that are images
}

// reached is a node, with a neighbour that is listed before it.
type reached struct {
	node, from int
	forwards   bool // an edge leads from that neighbour to the node
}

// mixComponentSizes tells apart what looks alike from nearby, such as cycles.
func (g *Graph) mixComponentSizes(colours []uint64) {
	listed := make([]bool, len(g.nodes))
	for n := range g.Nodes() {
		if listed[n] {
			continue
		}
		component := g.component(n, listed)
		for _, at := range component {
			colours[at.node] = mix(colours[at.node], uint64(len(component)))
		}
	}
}

func (g *Graph) component(start int, listed []bool) []reached {
	order := []reached{{node: start}}
	listed[start] = true
	for i := 0; i < len(order); i++ {
		for _, forwards := range [...]bool{true, false} {
			for _, e := range g.incident(order[i].node, forwards) {
				if n := g.farEnd(e, forwards); !listed[n] {
					listed[n] = true
					order = append(order, reached{n, order[i].node, forwards})
				}
			}
		}
	}
	return order
}

// mapComponent backtracks without recursion, as components may be huge.
func (m *isomorphism) mapComponent(order []reached, firstImages []int) bool {
	tried := make([]int, len(order)+1)
	for i := 0; i < len(order); {
		at, candidates := order[i], firstImages
		if i > 0 {
			candidates = m.b.incident(m.image[at.from], at.forwards)
		}
		if old := m.image[at.node]; old != unmapped {
			m.taken[old], m.image[at.node] = false, unmapped
		}
		if tried[i] == len(candidates) {
			if i--; i < 0 || m.ctx.Err() != nil {
				return false
			}
			continue
		}
		image := candidates[tried[i]]
		if i > 0 {
			image = m.b.farEnd(image, at.forwards)
		}
		tried[i]++
		if !m.taken[image] && m.colourA[at.node] == m.colourB[image] {
			m.image[at.node], m.taken[image] = image, true
			if m.agrees(at.node) {
				i++
				tried[i] = 0
			}
		}
	}
	return true
}

// agrees says whether a node and its image have the same content and degrees,
// and whether each edge to a mapped node has an image of its own.
func (m *isomorphism) agrees(n int) bool {
	x, y := m.a.Node(n), m.b.Node(m.image[n])
	if x.Mark != y.Mark || x.Root != y.Root || !slices.Equal(x.Label, y.Label) {
		return false
	}
	for _, forwards := range [...]bool{true, false} {
		edges, images := m.a.incident(n, forwards), slices.Clone(m.b.incident(m.image[n], forwards))
		if len(edges) != len(images) {
			return false
		}
		for _, e := range edges {
			far, edge := m.image[m.a.farEnd(e, forwards)], m.a.Edge(e)
			if far == unmapped {
				continue
			}
			i := slices.IndexFunc(images, func(f int) bool {
				return m.b.farEnd(f, forwards) == far && m.b.edges[f].Mark == edge.Mark && slices.Equal(m.b.edges[f].Label, edge.Label)
			})
			if i < 0 {
				return false
			}
			images[i] = images[0]
			images = images[1:]
		}
	}
	return true
}

func (g *Graph) incident(n int, outgoing bool) []int {
	if outgoing {
		return g.nodes[n].out.items
	}
	return g.nodes[n].in.items
}

func (g *Graph) farEnd(e int, outgoing bool) int {
	if outgoing {
		return g.edges[e].Target
	}
	return g.edges[e].Source
}
