package shape

import "math"

// Shape is a family of graphs.
type Shape struct {
	Name string
	// Make returns the member with about size nodes plus edges.
	Make func(size int) *Graph
}

// The papers' shapes, each listed in the order in which it is grown. Edges point away from node 0.
var (
	List     = Shape{"list", list}
	Cycle    = Shape{"cycle", cycle}
	Tree     = Shape{"tree", binaryTree}
	Grid     = Shape{"grid", grid}
	Star     = Shape{"star", star}
	Stars    = Shape{"stars", stars}
	Discrete = Shape{"discrete", func(size int) *Graph { return &Graph{Nodes: size} }}
)

// The random shapes, whose nodes and edges come in shuffled order.
var (
	// Random is connected, acyclic and bipartite, so that one graph suits most programs.
	Random = shuffled("random", randomDAG)
	// RandomTree hangs each node from a random earlier one.
	RandomTree = shuffled("random-tree", func(size int) *Graph { return randomTree(max(size/2, 1)) })
	// RandomCycle is Cycle out of order.
	RandomCycle = shuffled("random-cycle", cycle)
	// RandomDigraph has edges between any two nodes, and so has cycles and several components.
	RandomDigraph = shuffled("random-digraph", randomDigraph)
	// RandomWalk is one closed walk, so it has an Euler circuit.
	RandomWalk = shuffled("random-walk", randomWalk)
)

// SeriesParallel is a random series-parallel graph, listed in the order in which it is grown.
var SeriesParallel = Shape{"series-parallel", seriesParallel}

// WideStar is Star with weights up to 10^9, of which few are equal.
var WideStar = Shape{"wide-star", func(size int) *Graph {
	g := star(size)
	g.weighUpTo(1e9)
	return g
}}

// Torus is a grid whose rows and columns close into cycles.
var Torus = Shape{"torus", torus}

// Generations is one node that asks for a Sierpinski triangle. Its size is the number of generations.
var Generations = Shape{"root", func(generations int) *Graph { return &Graph{Nodes: 1, Label: generations} }}

func shuffled(name string, grow func(size int) *Graph) Shape {
	return Shape{name, func(size int) *Graph { return grow(size).Arrange(Shuffled) }}
}

// tree joins each node but the first to its parent.
func tree(nodes int, parent func(child int) int) *Graph {
	g := &Graph{Nodes: nodes, Edges: make([]Edge, 0, nodes)}
	for child := 1; child < nodes; child++ {
		g.join(parent(child), child)
	}
	return g
}

func list(size int) *Graph {
	return tree(max(size/2, 2), func(child int) int { return child - 1 })
}

func binaryTree(size int) *Graph {
	return tree(max(size/2, 1), func(child int) int { return (child - 1) / 2 })
}

func star(size int) *Graph {
	return tree(max(size/2, 1), func(int) int { return 0 })
}

func randomTree(nodes int) *Graph { return tree(nodes, seeded(3).IntN) }

// cycle has even length, so that it can be 2-coloured.
func cycle(size int) *Graph {
	g := list(size / 4 * 4)
	g.join(g.Nodes-1, 0)
	return g
}

func side(cells int) int { return max(int(math.Round(math.Sqrt(float64(cells)))), 2) }

func grid(size int) *Graph {
	k := side(size / 3)
	g := &Graph{Nodes: k * k, Edges: make([]Edge, 0, 2*k*k)}
	for n := range g.Nodes {
		if n%k < k-1 {
			g.join(n, n+1)
		}
		if n+k < g.Nodes {
			g.join(n, n+k)
		}
	}
	return g
}

func torus(size int) *Graph {
	k := side(size / 3)
	g := &Graph{Nodes: k * k}
	for n := range g.Nodes {
		g.join(n, n/k*k+(n+1)%k)
		g.join(n, (n+k)%g.Nodes)
	}
	return g
}

// stars is k separate stars of k nodes each.
func stars(size int) *Graph {
	k := side(size / 2)
	g := &Graph{Nodes: k * k, Edges: make([]Edge, 0, k*k)}
	for n := range g.Nodes {
		if n%k != 0 {
			g.join(n/k*k, n)
		}
	}
	return g
}

// edgesPerNode is the density of the random graphs.
const edgesPerNode = 3

func randomNodes(size int) int { return max(size/(1+edgesPerNode), 2) }

// randomDAG adds to a random tree edges that point to a later node of the other colour.
func randomDAG(size int) *Graph {
	g, random := randomTree(randomNodes(size)), seeded(4)
	odd := make([]bool, g.Nodes)
	for _, e := range g.Edges {
		odd[e.To] = !odd[e.From]
	}
	for len(g.Edges) < edgesPerNode*g.Nodes {
		if a, b := random.IntN(g.Nodes), random.IntN(g.Nodes); odd[a] != odd[b] {
			g.join(min(a, b), max(a, b))
		}
	}
	return g
}

func randomDigraph(size int) *Graph {
	g, random := &Graph{Nodes: randomNodes(size)}, seeded(5)
	for range edgesPerNode * g.Nodes {
		g.join(random.IntN(g.Nodes), random.IntN(g.Nodes))
	}
	return g
}

// randomWalk visits every node edgesPerNode times, and returns to where it began.
func randomWalk(size int) *Graph {
	g := &Graph{Nodes: randomNodes(size)}
	visits := seeded(6).Perm(edgesPerNode * g.Nodes)
	for i, visit := range visits {
		g.join(visit%g.Nodes, visits[(i+1)%len(visits)]%g.Nodes)
	}
	return g
}

// seriesParallel starts from one edge, and again and again splits or doubles a random edge.
func seriesParallel(size int) *Graph {
	g, random := list(4), seeded(7)
	for g.Size() < size {
		i := random.IntN(len(g.Edges))
		e := g.Edges[i]
		if random.IntN(2) == 0 {
			g.Edges[i].To, e.From = int32(g.Nodes), int32(g.Nodes)
			g.Nodes++
		}
		g.Edges = append(g.Edges, e)
	}
	return g
}
