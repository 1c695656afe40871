package verify

import (
	"fmt"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/bench/byhand"
	"github.com/gp2go/gp2go/internal/bench/shape"
)

// ReducedTo checks that only so many nodes are left, and no edges.
func ReducedTo(nodes int) Check {
	return func(_ *shape.Graph, out *host) error { return counts(out, nodes, 0) }
}

// NoEdges checks that every node is left, and no edges.
func NoEdges(in *shape.Graph, out *host) error { return counts(out, in.Nodes, 0) }

// Sierpinski checks for the root, and the nodes and edges of a triangle of the generation that it held.
func Sierpinski(in *shape.Graph, out *host) error {
	edges := 3
	for range in.Label {
		edges *= 3
	}
	return counts(out, 1+(edges+3)/2, edges)
}

func ends(out *host, e gp.Edge) shape.Edge {
	return shape.Edge{From: int32(out.NodeID(out.Source(e))), To: int32(out.NodeID(out.Target(e)))}
}

// PathClosed checks the closure of a path listed in order: one edge from each node to each later one.
func PathClosed(in *shape.Graph, out *host) error {
	seen := map[shape.Edge]bool{}
	for e := range out.Edges() {
		pair := ends(out, e)
		if pair.From >= pair.To || seen[pair] {
			return fmt.Errorf("there is an edge too many from node %d to node %d", pair.From, pair.To)
		}
		seen[pair] = true
	}
	return counts(out, in.Nodes, in.Nodes*(in.Nodes-1)/2)
}

// SpanningForest checks that the blue edges have no cycle, and the number and weight of a minimum spanning forest.
func SpanningForest(in *shape.Graph, out *host) error {
	if err := counts(out, in.Nodes, len(in.Edges)); err != nil {
		return err
	}
	blue := &shape.Graph{Nodes: in.Nodes}
	for e := range out.Edges() {
		if out.EdgeMark(e) == gp.Blue {
			weight, _ := LastInt(out.EdgeLabel(e))
			blue.Edges, blue.Weights = append(blue.Edges, ends(out, e)), append(blue.Weights, int32(weight))
		}
	}
	edges, weight := byhand.SpanningForest(blue)
	wantEdges, wantWeight := byhand.SpanningForest(in)
	if edges != len(blue.Edges) || edges != wantEdges || weight != wantWeight {
		return fmt.Errorf("%d blue edges hold a forest of %d that weighs %d, want %d that weighs %d", len(blue.Edges), edges, weight, wantEdges, wantWeight)
	}
	return nil
}

// EulerCircuit checks that the edges are numbered 1 to m, and that each starts where the one before ends.
func EulerCircuit(in *shape.Graph, out *host) error {
	if err := counts(out, in.Nodes, len(in.Edges)); err != nil {
		return err
	}
	circuit := make([]gp.Edge, len(in.Edges))
	for e := range out.Edges() {
		step, _ := LastInt(out.EdgeLabel(e))
		if step < 1 || step > int64(len(circuit)) || out.ContainsEdge(circuit[step-1]) {
			return fmt.Errorf("edge %d is labelled %s", out.EdgeID(e), out.EdgeLabel(e))
		}
		circuit[step-1] = e
	}
	for i, e := range circuit {
		if out.Target(e) != out.Source(circuit[(i+1)%len(circuit)]) {
			return fmt.Errorf("the circuit breaks after step %d", i+1)
		}
	}
	return nil
}
