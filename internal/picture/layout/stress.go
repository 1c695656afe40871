package layout

import (
	"math"
	"math/rand/v2"
)

// spring wants two nodes as far apart as the shortest path between them.
type spring struct {
	a, b   int32
	length float32
}

// stress places nodes by stochastic gradient descent on the stress function
// (Zheng, Pawar and Goodman). A small graph gets several tries, and keeps the
// one with the fewest crossings.
func (c component) stress() []Point {
	n := len(c.members)
	springs := make([]spring, 0, n*(n-1)/2)
	diameter := 1
	for a := range n {
		for b, hops := range c.hops(a)[:a] {
			springs = append(springs, spring{int32(a), int32(b), float32(hops)})
			diameter = max(diameter, hops)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	tries, rounds := 1, min(max(20_000_000/len(springs), 12), 80)
	if n <= 60 && len(c.arcs) <= 200 {
		tries = 10
	}
	var best []Point
	least := math.Inf(1)
	for range tries {
		points := descend(n, springs, diameter, rounds, random)
		if tries == 1 {
			return c.upright(points)
		}
		if badness := c.badness(points, springs); badness < least {
			best, least = points, badness
		}
	}
	return c.upright(best)
}

func descend(n int, springs []spring, diameter, rounds int, random *rand.Rand) []Point {
	points := make([]Point, n)
	for i := range points {
		points[i] = Point{random.Float64(), random.Float64()}
	}
	first, last := float64(diameter*diameter), 0.01
	for round := range rounds {
		// Shuffling is most of the cost on a large graph, and matters least late on.
		if round < 3 || n < 300 {
			random.Shuffle(len(springs), func(i, j int) { springs[i], springs[j] = springs[j], springs[i] })
		}
		rate := first * math.Pow(last/first, float64(round)/float64(rounds-1))
		for _, s := range springs {
			length := float64(s.length)
			apart := points[s.a].Sub(points[s.b])
			distance := apart.Length() + 1e-9
			move := apart.Times(min(rate/(length*length), 1) * (distance - length) / (2 * distance))
			points[s.a], points[s.b] = points[s.a].Sub(move), points[s.b].Add(move)
		}
	}
	return points
}

func (c component) badness(points []Point, springs []spring) float64 {
	total := 0.0
	for _, s := range springs {
		strain := points[s.a].Sub(points[s.b]).Length()/float64(s.length) - 1
		total += strain * strain
	}
	for i, e := range c.arcs {
		for _, f := range c.arcs[:i] {
			if crosses(points[e[0]], points[e[1]], points[f[0]], points[f[1]]) {
				total += 0.5
			}
		}
	}
	return total
}

// upright turns a drawing to fit the smallest box, wider than tall, and flips
// it so that most edges point right and down.
func (c component) upright(points []Point) []Point {
	bestAngle, least := 0.0, math.Inf(1)
	for step := range 720 {
		angle := float64(step) * math.Pi / 720
		across := Point{1, 0}.turned(-angle)
		down := across.Normal()
		box := Rect{Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}}
		for _, p := range points {
			q := Point{p.X*across.X + p.Y*across.Y, p.X*down.X + p.Y*down.Y}
			box = box.union(Rect{q, q})
		}
		if cost := box.Size().W + 1.3*box.Size().H; cost < least {
			bestAngle, least = angle, cost
		}
	}
	for i, p := range points {
		points[i] = p.turned(bestAngle)
	}
	var flow Point
	for _, arc := range c.arcs {
		flow = flow.Add(points[arc[1]].Sub(points[arc[0]]))
	}
	for i, p := range points {
		points[i] = Point{p.X * math.Copysign(1, flow.X), p.Y * math.Copysign(1, flow.Y)}
	}
	return points
}
