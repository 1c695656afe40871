package gonumgraph

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/testgraph"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
)

func itself(w float64) float64 { return w }

// builder keeps the suite's own ids, so that its absent nodes stay absent. A gp
// id is never negative, so those cases have their ids moved up.
func builder(undirected bool, view func(*gp.Graph[float64]) graph.Graph) testgraph.Builder {
	return func(nodes []graph.Node, lines []testgraph.WeightedLine, _, _ float64) (graph.Graph, []graph.Node, []testgraph.Edge, float64, float64, bool) {
		g := gp.NewGraph[float64]()
		ids := (*rt.Sealed[float64])(g).Open()
		handles := map[int64]gp.Node{}
		var wantNodes []graph.Node
		add := func(n graph.Node) graph.Node {
			id := n.ID()
			if id < 0 {
				id += 1 << 20
			}
			if _, ok := handles[id]; !ok {
				handles[id] = g.AddNode(0, gp.Grey)
				ids.AddNodeID(id)
				wantNodes = append(wantNodes, simple.Node(id))
			}
			return simple.Node(id)
		}
		for _, n := range nodes {
			add(n)
		}
		var self float64
		weights := map[[2]graph.Node]float64{}
		for _, l := range lines {
			from, to := add(l.From()), add(l.To())
			g.AddEdge(handles[from.ID()], handles[to.ID()], l.Weight())
			if undirected && from.ID() > to.ID() {
				from, to = to, from
			}
			if w, ok := weights[[2]graph.Node{from, to}]; !ok || l.Weight() < w {
				weights[[2]graph.Node{from, to}] = l.Weight()
			}
			if from == to {
				self = l.Weight()
			}
		}
		ids.EndIDs()
		var wantEdges []testgraph.Edge
		for ends, w := range weights {
			wantEdges = append(wantEdges, simple.WeightedEdge{F: ends[0], T: ends[1], W: w})
		}
		return view(g), wantNodes, wantEdges, self, math.Inf(1), true
	}
}

// The parts of the suite left out are for graphs that can be changed or give a
// matrix, and for edges that are themselves iterators over lines.
func TestGonumSuite(t *testing.T) {
	views := map[string]func(*gp.Graph[float64]) graph.Graph{
		"directed":   func(g *gp.Graph[float64]) graph.Graph { return NewDirected(g, itself) },
		"undirected": func(g *gp.Graph[float64]) graph.Graph { return NewUndirected(g, itself) },
	}
	for name, view := range views {
		t.Run(name, func(t *testing.T) {
			b := builder(name == "undirected", view)
			testgraph.ReturnAllNodes(t, b, true)
			testgraph.ReturnNodeSlice(t, b, true)
			testgraph.NodeExistence(t, b)
			testgraph.ReturnAllEdges(t, b, true)
			testgraph.ReturnEdgeSlice(t, b, true)
			testgraph.ReturnAllWeightedEdges(t, b, true)
			testgraph.ReturnWeightedEdgeSlice(t, b, true)
			testgraph.EdgeExistence(t, b, true)
			testgraph.LineExistence(t, b, true, true)
			testgraph.ReturnAdjacentNodes(t, b, true, true)
			// Weight follows graph.Weighted, which the suite holds only plain graphs to.
			testgraph.Weight(t, builder(name == "undirected", func(g *gp.Graph[float64]) graph.Graph {
				return struct{ graph.Weighted }{view(g).(graph.Weighted)}
			}))
		})
	}
}
