package layout

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Grid lays out a picture-sized graph in rows, as one would by hand. A larger
// graph is left to [Free].
func Grid(g Graph) Drawing {
	if len(g.Nodes) == 0 || len(g.Nodes) > 10 || len(g.Edges) > 30 {
		return Free(g)
	}
	var node, label Size
	for _, n := range g.Nodes {
		node = node.Max(n.Size).Max(n.Caption)
	}
	parallel := map[[2]int]int{}
	for _, e := range g.Edges {
		label = label.Max(e.Label)
		parallel[e.pair()]++
	}
	unit := Size{node.W + max(58, label.W+32), node.H + max(54, label.H+36)}
	if len(g.Edges) == 0 {
		unit.W = node.W + clearance
	}
	if len(parallel) > 3 {
		unit = Size{unit.W + 20, unit.H + 14}
	}
	centres := make([]Point, len(g.Nodes))
	for n, cell := range bestCells(g) {
		centres[n] = Point{cell.X * unit.W / 2, cell.Y * unit.H}
	}
	return roomy(g, func(stretch float64) []Point {
		stretched := make([]Point, len(centres))
		for n, centre := range centres {
			stretched[n] = centre.Times(stretch)
		}
		return stretched
	})
}

// bestCells climbs from random starts to cheap positions. They are whole
// numbers, in half columns and rows, so every machine finds the same ones.
func bestCells(g Graph) []Point {
	var board []Point
	for y := range min(len(g.Nodes), 4) {
		for x := range 2*min(len(g.Nodes), 5) - 1 {
			board = append(board, Point{float64(x), float64(y)})
		}
	}
	random := rand.New(rand.NewPCG(3, 4))
	var best []Point
	least := math.Inf(1)
	cube := len(g.Nodes) * len(g.Nodes) * len(g.Nodes)
	for try := range min(2*cube, 100_000/cube, 300) {
		// Every other start is the best so far, half shaken up.
		cells := make([]Point, len(g.Nodes))
		for n := range cells {
			if cells[n] = board[random.IntN(len(board))]; try%2 == 1 && random.IntN(2) == 0 {
				cells[n] = best[n]
			}
		}
		cost := gridCost(g, cells)
		for before := math.Inf(1); cost < before; {
			before = cost
			for n := range cells {
				for _, cell := range board {
					cost = tryMove(g, cells, n, cell, cost)
				}
			}
		}
		if cost < least {
			best, least = cells, cost
		}
	}
	return best
}

// tryMove moves n to a cell, swapping with whatever is there, if that costs less.
func tryMove(g Graph, cells []Point, n int, cell Point, cost float64) float64 {
	from, other := cells[n], slices.Index(cells, cell)
	if other < 0 || g.Nodes[other].Layers&g.Nodes[n].Layers == 0 {
		other = n
	}
	cells[other], cells[n] = from, cell
	if moved := gridCost(g, cells); moved < cost {
		return moved
	}
	cells[other], cells[n] = cell, from
	return cost
}

func gridCost(g Graph, cells []Point) float64 {
	const (
		collision = 100_000
		runOver   = 900
		crossing  = 300
		row       = 45
		column    = 8
		stretch   = 6
		slant     = 4
		backwards = 3
		disorder  = 1
	)
	cost := 0.0
	box := Rect{cells[0], cells[0]}
	for n, p := range cells {
		box = box.union(Rect{p, p})
		for m, q := range cells[:n] {
			if g.Nodes[m].Layers&g.Nodes[n].Layers != 0 && p.Y == q.Y && math.Abs(p.X-q.X) < 2 {
				cost += collision
			}
			if p.X < q.X || p.Y < q.Y {
				cost += disorder
			}
		}
	}
	cost += row*box.Size().H + column*box.Size().W
	for i, e := range g.Edges {
		if e.From == e.To {
			continue
		}
		a, b := cells[e.From], cells[e.To]
		along := b.Sub(a)
		cost += stretch * min(along.X*along.X+4*along.Y*along.Y, 10) // long is long
		if along.Y != 0 && along.X != 0 && math.Abs(along.X) != math.Abs(along.Y) {
			cost += slant
		}
		if along.X < 0 && along.Y == 0 || along.Y < 0 {
			cost += backwards
		}
		near := Rect{a, a}.union(Rect{b, b}).Grown(0.5)
		for n, p := range cells {
			if n != e.From && n != e.To && g.Nodes[n].Layers&e.Layers != 0 &&
				near.Overlaps(Rect{p, p}) && 2*math.Abs(side(a, b, p)) <= max(math.Abs(along.X)/2, 2*math.Abs(along.Y)) {
				cost += runOver
			}
		}
		for _, f := range g.Edges[:i] {
			if e.Layers&f.Layers != 0 && crosses(a, b, cells[f.From], cells[f.To]) {
				cost += crossing
			}
		}
	}
	return cost
}
