package rt

import (
	"math/rand/v2"
	"testing"
)

// scanUntil goes through the hub's edges as a matcher does, and gives those that it saw.
func scanUntil(g *Graph[int], hub Node, wanted Edge) (seen []Edge) {
	const b = UnmarkedOut | UnmarkedIn
	scan := g.Scan(0, hub, b)
	for e := g.First(hub, b); e != 0; e = scan.Pass(e, g.Next(e, hub, b)) {
		if seen = append(seen, e); e == wanted {
			break
		}
	}
	return seen
}

func star(random *rand.Rand, degree int) (g *Graph[int], hub Node, edges []Edge) {
	g = new(Graph[int])
	hub = g.AddNode(Grey)
	for range degree {
		ends, side := [2]Node{hub, g.AddNode(Grey)}, random.IntN(2)
		edges = append(edges, g.AddEdge(ends[side], ends[1-side], Unmarked))
	}
	return g, hub, edges
}

func TestAScanSeesEveryEdgeOnceWhereverTheLastStopped(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for degree := 1; degree < 2*fewEdges; degree++ {
		g, hub, edges := star(random, degree)
		for range 50 {
			scanUntil(g, hub, edges[random.IntN(degree)])
			g.SetEdgeMark(edges[random.IntN(degree)], []Mark{Unmarked, Unmarked, Red}[random.IntN(3)])
			times := map[Edge]int{}
			for _, e := range scanUntil(g, hub, 0) {
				times[e]++
			}
			for _, e := range edges {
				if times[e] > 1 || (times[e] == 1) != (g.EdgeMark(e) == Unmarked) {
					t.Fatalf("degree %d: edge %d, with the mark %d, was seen %d times", degree, e, g.EdgeMark(e), times[e])
				}
			}
		}
	}
}

func TestAScanResumesOnlyAtAHub(t *testing.T) {
	for _, degree := range []int{fewEdges, fewEdges + 1} {
		g, hub, _ := star(rand.New(rand.NewPCG(1, 2)), degree)
		order, want := scanUntil(g, hub, 0), degree
		if degree > fewEdges {
			want = PlainEdges + 2
		}
		scanUntil(g, hub, order[degree-2])
		if seen := scanUntil(g, hub, order[degree-1]); len(seen) != want {
			t.Errorf("degree %d: the last edge was found after %d, want %d", degree, len(seen), want)
		}
	}
}
