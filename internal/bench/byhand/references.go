package byhand

import (
	"cmp"
	"slices"

	"github.com/gp2go/gp2go/internal/bench/shape"
)

// The algorithms in this file check results, and are not timed.

// StrongComponents numbers the strongly connected components from 1, by Kosaraju's algorithm.
func StrongComponents(g *shape.Graph) []int32 {
	reversed := &shape.Graph{Nodes: g.Nodes}
	for _, e := range g.Edges {
		reversed.Edges = append(reversed.Edges, shape.Edge{From: e.To, To: e.From})
	}
	backwards := Directed(reversed)
	component, seen := make([]int32, g.Nodes), make([]bool, g.Nodes)
	var count int32
	for _, start := range slices.Backward(Directed(g).postorder()) {
		if !seen[start] {
			count++
			for _, n := range backwards.spread(start, seen, nil) {
				component[n] = count
			}
		}
	}
	return component
}

func (a *Adjacency) postorder() []int32 {
	var order, path []int32
	unused, seen := slices.Clone(a.first), make([]bool, a.nodes())
	enter := func(n int32) {
		if !seen[n] {
			seen[n], path = true, append(path, n)
		}
	}
	for start := range a.nodes() {
		for enter(start); len(path) > 0; {
			if here := path[len(path)-1]; unused[here] < a.first[here+1] {
				enter(a.next[unused[here]])
				unused[here]++
			} else {
				order, path = append(order, here), path[:len(path)-1]
			}
		}
	}
	return order
}

// SpanningForest gives the number of edges in a minimum spanning forest and their weight, by Kruskal's algorithm.
func SpanningForest(g *shape.Graph) (edges int, weight int64) {
	leader, lightestFirst := upTo(g.Nodes), upTo(len(g.Edges))
	find := func(n int32) int32 {
		for ; leader[n] != n; n = leader[n] {
			leader[n] = leader[leader[n]]
		}
		return n
	}
	slices.SortFunc(lightestFirst, func(a, b int32) int { return cmp.Compare(g.Weights[a], g.Weights[b]) })
	for _, e := range lightestFirst {
		if from, to := find(g.Edges[e].From), find(g.Edges[e].To); from != to {
			leader[to] = from
			edges++
			weight += int64(g.Weights[e])
		}
	}
	return edges, weight
}

func upTo(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}
