package layout

import (
	"math"
	"slices"
)

// component is a connected part of a graph, without loops or repeated edges.
// All but members number its nodes from zero.
type component struct {
	members    []int
	neighbours [][]int
	arcs       [][2]int
	labels     []Size // by arc, the largest of its edges'
}

func components(g Graph) []component {
	adjacent := make([][]int, len(g.Nodes))
	labels := map[[2]int]Size{}
	var arcs [][2]int
	for _, e := range g.Edges {
		if e.Loose || e.From == e.To {
			continue
		}
		label, joined := labels[e.pair()]
		if labels[e.pair()] = label.Max(e.Label); joined {
			continue
		}
		arcs = append(arcs, [2]int{e.From, e.To})
		adjacent[e.From] = append(adjacent[e.From], e.To)
		adjacent[e.To] = append(adjacent[e.To], e.From)
	}
	var parts []component
	partOf := slices.Repeat([]int{-1}, len(g.Nodes))
	local := make([]int, len(g.Nodes))
	for start := range g.Nodes {
		if partOf[start] >= 0 {
			continue
		}
		members := []int{start}
		partOf[start] = len(parts)
		for i := 0; i < len(members); i++ {
			for _, n := range adjacent[members[i]] {
				if partOf[n] < 0 {
					partOf[n], local[n] = len(parts), len(members)
					members = append(members, n)
				}
			}
		}
		parts = append(parts, component{members: members, neighbours: make([][]int, len(members))})
	}
	for _, arc := range arcs {
		part, a, b := &parts[partOf[arc[0]]], local[arc[0]], local[arc[1]]
		part.arcs = append(part.arcs, [2]int{a, b})
		part.labels = append(part.labels, labels[Edge{From: arc[0], To: arc[1]}.pair()])
		part.neighbours[a] = append(part.neighbours[a], b)
		part.neighbours[b] = append(part.neighbours[b], a)
	}
	return parts
}

func (e Edge) pair() [2]int { return [2]int{min(e.From, e.To), max(e.From, e.To)} }

// arrange gives the nodes positions at which neighbours are about one apart.
func (c component) arrange() []Point {
	if len(c.arcs) == len(c.members)-1 {
		if !slices.ContainsFunc(c.neighbours, func(ns []int) bool { return len(ns) > 2 }) {
			return c.snake()
		}
		if points, ok := c.tree(); ok {
			return points
		}
	}
	return c.stress()
}

// hops gives each node's distance from start.
func (c component) hops(start int) []int {
	distance := slices.Repeat([]int{-1}, len(c.members))
	distance[start] = 0
	queue := append(make([]int, 0, len(c.members)), start)
	for i := 0; i < len(queue); i++ {
		for _, n := range c.neighbours[queue[i]] {
			if distance[n] < 0 {
				distance[n] = distance[queue[i]] + 1
				queue = append(queue, n)
			}
		}
	}
	return distance
}

// snake folds a path into rows, as a long straight one is too thin to read.
func (c component) snake() []Point {
	order := c.hops(slices.IndexFunc(c.neighbours, func(ns []int) bool { return len(ns) < 2 }))
	forwards := 0
	for _, arc := range c.arcs {
		forwards += order[arc[1]] - order[arc[0]]
	}
	width := max(7, int(math.Sqrt(1.6*float64(len(order)))))
	points := make([]Point, len(order))
	for n, i := range order {
		if forwards < 0 {
			i = len(order) - 1 - i
		}
		row, column := i/width, i%width
		if row%2 == 1 {
			column = width - 1 - column
		}
		points[n] = Point{float64(column), float64(row)}
	}
	return points
}

// tree hangs a tree from its only source or sink. It declines one that has
// neither, or that would come out flat or thin.
func (c component) tree() ([]Point, bool) {
	root, ok := c.onlyNodeNotAt(1)
	if !ok {
		if root, ok = c.onlyNodeNotAt(0); !ok {
			return nil, false
		}
	}
	depth := c.hops(root)
	points := make([]Point, len(depth))
	leaves := 0
	var hang func(n int) float64
	hang = func(n int) float64 {
		var below []float64
		for _, child := range c.neighbours[n] {
			if depth[child] > depth[n] {
				below = append(below, hang(child))
			}
		}
		if len(below) == 0 {
			below = append(below, 0.8*float64(leaves))
			leaves++
		}
		points[n] = Point{(below[0] + below[len(below)-1]) / 2, float64(depth[n])}
		return points[n].X
	}
	hang(root)
	height := slices.Max(depth)
	bushy := slices.ContainsFunc(c.neighbours, func(ns []int) bool { return len(ns) > 6 })
	return points, !bushy && leaves <= 4*height && height <= 6+leaves
}

// onlyNodeNotAt finds the one node that is not the given end of any arc.
func (c component) onlyNodeNotAt(end int) (int, bool) {
	seen := make([]bool, len(c.members))
	for _, arc := range c.arcs {
		seen[arc[end]] = true
	}
	first := slices.Index(seen, false)
	return first, first >= 0 && !slices.Contains(seen[first+1:], false)
}
