// Package exampletest tests the examples on random graphs against
// conventional algorithms.
package exampletest

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// Shape is a graph without labels or marks, on the nodes 0 to N-1.
type Shape struct {
	N    int
	Arcs []Arc
}

// Arc is an edge of a [Shape].
type Arc struct{ From, To int }

// Family makes random shapes.
type Family func(*rand.Rand) Shape

const (
	trials   = 600
	maxNodes = 12
)

// Each runs test on shapes of the family, the same ones on every run.
func Each(t *testing.T, family Family, test func(Shape, *rand.Rand) error) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for range trials {
		s := family(random)
		if err := test(s, random); err != nil {
			t.Fatalf("%v\non %d nodes with the edges %v", err, s.N, s.Arcs)
		}
	}
}

// Any mixes trees, cycles, acyclic and bipartite graphs with near misses of
// each, so that every recogniser meets both answers. Loops, parallel edges,
// several components and the empty graph all occur.
func Any(random *rand.Rand) Shape {
	s := Shape{N: random.IntN(maxNodes + 1)}
	if s.N == 0 {
		return s
	}
	scatter := func(keep func(Arc) bool) {
		for range random.IntN(3 * s.N) {
			if arc := (Arc{random.IntN(s.N), random.IntN(s.N)}); keep(arc) {
				s.Arcs = append(s.Arcs, arc)
			}
		}
	}
	switch random.IntN(5) {
	case 0:
		for n := 1; n < s.N; n++ {
			s.Arcs = append(s.Arcs, Arc{random.IntN(n), n})
		}
	case 1:
		for n := range s.N {
			s.Arcs = append(s.Arcs, Arc{n, (n + 1) % s.N})
		}
	case 2:
		scatter(func(a Arc) bool { return a.From < a.To })
	case 3:
		scatter(func(a Arc) bool { return a.From%2 != a.To%2 })
	default:
		scatter(func(Arc) bool { return true })
	}
	return s.Disturbed(random)
}

// Connected is [Any], less the graphs with several components or none.
func Connected(random *rand.Rand) Shape {
	for {
		if s := Any(random); s.N > 0 && s.IsConnected() {
			return s
		}
	}
}

// Disturbed shuffles the nodes and edges and, half the time, adds, removes
// or turns an edge, or adds a node.
func (s Shape) Disturbed(random *rand.Rand) Shape {
	number := random.Perm(s.N)
	arcs := make([]Arc, len(s.Arcs))
	for i, place := range random.Perm(len(arcs)) {
		arcs[place] = Arc{number[s.Arcs[i].From], number[s.Arcs[i].To]}
	}
	switch change := random.IntN(8); {
	case change == 0:
		s.N++
	case change == 1:
		arcs = append(arcs, Arc{random.IntN(s.N), random.IntN(s.N)})
	case change == 2 && len(arcs) > 0:
		arcs = arcs[1:]
	case change == 3 && len(arcs) > 0:
		arcs[0] = Arc{arcs[0].To, arcs[0].From}
	}
	return Shape{s.N, arcs}
}

// WithoutLoops gives s less its loops.
func (s Shape) WithoutLoops() Shape {
	kept := Shape{N: s.N}
	for _, arc := range s.Arcs {
		if arc.From != arc.To {
			kept.Arcs = append(kept.Arcs, arc)
		}
	}
	return kept
}

// CheckColouring reports an edge, other than a loop, whose ends have the same
// colour.
func CheckColouring[C comparable](s Shape, colour func(node int) C) error {
	for _, arc := range s.WithoutLoops().Arcs {
		if colour(arc.From) == colour(arc.To) {
			return fmt.Errorf("both ends of %v are coloured %v", arc, colour(arc.From))
		}
	}
	return nil
}
