// Package byhand holds the conventional algorithms that the rule programs are timed and checked against.
package byhand

import "github.com/gp2go/gp2go/internal/bench/shape"

// Adjacency is a graph in compressed sparse rows: the neighbours of n are next[first[n]:first[n+1]].
type Adjacency struct {
	first   []int32
	next    []int32
	weights []int32 // beside next, where the graph has weights
	start   int32
}

func (a *Adjacency) nodes() int32 { return int32(len(a.first) - 1) }

func (a *Adjacency) neighbours(n int32) []int32 { return a.next[a.first[n]:a.first[n+1]] }

// Directed lists each edge at its source.
func Directed(g *shape.Graph) *Adjacency {
	ends := make([]int32, g.Nodes+2)
	for _, e := range g.Edges {
		ends[e.From+2]++
	}
	a, free := rows(g, ends)
	a.weights = make([]int32, len(g.Weights))
	for i, e := range g.Edges {
		a.next[free[e.From]] = e.To
		if g.Weights != nil {
			a.weights[free[e.From]] = g.Weights[i]
		}
		free[e.From]++
	}
	return a
}

// Undirected lists each edge at both of its ends.
func Undirected(g *shape.Graph) *Adjacency {
	ends := make([]int32, g.Nodes+2)
	for _, e := range g.Edges {
		ends[e.From+2]++
		ends[e.To+2]++
	}
	a, free := rows(g, ends)
	for _, e := range g.Edges {
		a.next[free[e.From]] = e.To
		free[e.From]++
		a.next[free[e.To]] = e.From
		free[e.To]++
	}
	return a
}

// rows turns degrees, stored two places late, into the next free place of each row.
// The same memory holds the rows' bounds once every row is full.
func rows(g *shape.Graph, degrees []int32) (a *Adjacency, free []int32) {
	var total int32
	for i, degree := range degrees {
		total += degree
		degrees[i] = total
	}
	return &Adjacency{first: degrees[:g.Nodes+1], next: make([]int32, total), start: g.Start}, degrees[1:]
}
