package main

import (
	"math"

	"github.com/gp2go/gp2go/gp"
)

func init() {
	marked := everyNode(func(g *graph, n gp.Node) bool { return g.NodeMark(n) != gp.Unmarked })
	growth("kcore", "onion", 5000, func(n int) (*graph, check) { return onion(n).graph(), nodes(1 + n/2) })
	growth("ifseq", "fan", 5000, func(n int) (*graph, check) { return fan(n).graph(), marked })
	growth("frontier", "fan", 5000, func(n int) (*graph, check) { return fan(n).graph(), marked })
	growth("triangles", "wheel", 5000, wheel)
	growth("stackdfs", "comb", 1000, comb) // quadratic, as check warns
	growth("samename", "pairs", 5000, func(n int) (*graph, check) {
		in := network(n, false)
		for v := range in.labels {
			in.labels[v] /= 2
		}
		return in.graph(), nodes(n / 2)
	})
	growth("mutex", "ring", 5000, func(n int) (*graph, check) { return counter(n), edges(n + 1) })
	growth("movies", "cast", 40_000, cast)

	field("sierpinski", 12, func(n int) (*graph, check) { return counter(n), nodes(797_163) })
	field("beaver", 0, func(int) (*graph, check) { return read("programs/beaver.host"), nodes(12_305) })
	field("movies", 80_000, cast)
}

// wheel has two hubs with edges to and from every other node, and no triangle.
func wheel(n int) (*graph, check) {
	in := random(n+2, 0, false)
	for v := range int32(n) {
		for hub := int32(n); hub < int32(n+2); hub++ {
			in.edges = append(in.edges, edge{v, hub, 1}, edge{hub, v, 1})
		}
	}
	return in.graph(), edges(4 * n)
}

// comb is a cycle with two leaves at each node, so a search often steps back and on again.
func comb(n int) (*graph, check) {
	in := random(3*n, 0, false)
	for v := range int32(n) {
		in.edges = append(in.edges, edge{v, int32(n) + v, 1}, edge{v, (v + 1) % int32(n), 1}, edge{v, int32(2*n) + v, 1})
	}
	return in.graph(), func(g *graph) bool {
		left := 0
		for range g.NodesMarked(gp.Blue) {
			left++
		}
		return left == 3*n-1 || left == 0 // it may start at a leaf
	}
}

// cast has enough people in the same three movies to make about n couples.
func cast(n int) (*graph, check) {
	g, people := gp.NewGraph[gp.List](), int(math.Sqrt(2*float64(n)))
	movie := func() gp.Node { return g.AddNode(gp.IntList(1), gp.Grey) }
	movies := []gp.Node{movie(), movie(), movie()}
	for p := range people {
		person := g.AddNode(gp.IntList(int64(p)), gp.Unmarked)
		for _, m := range movies {
			g.AddEdge(person, m, gp.List{})
		}
	}
	return g, nodes(3 + people + people*(people-1)/2)
}
