package gonumgraph_test

import (
	"fmt"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/gonumgraph"
)

func ExampleNewDirected() {
	type label struct {
		town  string
		miles float64
	}
	g := gp.NewGraph[label]()
	york := g.AddNode(label{town: "York"}, gp.Grey)
	leeds := g.AddNode(label{town: "Leeds"}, gp.Grey)
	bradford := g.AddNode(label{town: "Bradford"}, gp.Grey)
	g.AddEdge(york, leeds, label{miles: 25})
	g.AddEdge(leeds, bradford, label{miles: 10})
	g.AddEdge(york, bradford, label{miles: 40})

	roads := gonumgraph.NewDirected(g, func(l label) float64 { return l.miles })
	route, miles := path.DijkstraFromTo(roads.Node(g.NodeID(york)), roads.Node(g.NodeID(bradford)), roads)
	for _, n := range route {
		fmt.Println(g.NodeLabel(roads.NodeHandle(n.ID())).town)
	}
	fmt.Println(miles, "miles")
	// Output:
	// York
	// Leeds
	// Bradford
	// 35 miles
}

func ExampleFromGraph() {
	src := simple.NewWeightedDirectedGraph(0, 0)
	src.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(10), T: simple.Node(20), W: 7})

	g, nodes := gonumgraph.FromGraph(src, gp.Grey,
		func(n graph.Node) gp.List { return gp.IntList(n.ID()) },
		func(e graph.Edge) gp.List { return gp.IntList(int64(e.(graph.WeightedEdge).Weight())) })
	g.SetRoot(nodes[10], true) // now ready for a program such as bellman-ford

	for e := range g.Edges() {
		fmt.Println(g.NodeLabel(g.Source(e)), "to", g.NodeLabel(g.Target(e)), "weighs", g.EdgeLabel(e))
	}
	// Output: 10 to 20 weighs 7
}
