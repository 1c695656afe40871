package algotest

import "gonum.org/v1/gonum/graph/simple"

// Gonum copies the input, less its loops, which gonum's simple graphs refuse.
// Of parallel edges it keeps the lightest.
func (in *Input) Gonum() *simple.WeightedDirectedGraph {
	g := simple.NewWeightedDirectedGraph(0, 0)
	for n := range in.Nodes() {
		g.AddNode(simple.Node(n))
	}
	for _, e := range in.Edges {
		from, to, weight := simple.Node(e.From), simple.Node(e.To), float64(e.Weight)
		if old, exists := g.Weight(from.ID(), to.ID()); from != to && (!exists || weight < old) {
			g.SetWeightedEdge(simple.WeightedEdge{F: from, T: to, W: weight})
		}
	}
	return g
}
