// Package verify checks a contestant's result graph against the input that it was made from.
package verify

import (
	"fmt"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/bench/byhand"
	"github.com/gp2go/gp2go/internal/bench/shape"
)

type host = gp.Graph[gp.List]

// Check says what is wrong with a result. A node that survives has its number in the input as its id.
type Check func(in *shape.Graph, out *host) error

func counts(out *host, nodes, edges int) error {
	if out.NumNodes() != nodes || out.NumEdges() != edges {
		return fmt.Errorf("the result has %d nodes and %d edges, want %d and %d", out.NumNodes(), out.NumEdges(), nodes, edges)
	}
	return nil
}

// LastInt gives the integer at the end of a label, if there is one.
func LastInt(label gp.List) (int64, bool) {
	if label.Len() == 0 {
		return 0, false
	}
	return label.At(label.Len() - 1).Int()
}

// byNode gives a value for each node of a result that should have the input's nodes and edges.
func byNode(in *shape.Graph, out *host, value func(gp.Node) (int64, bool)) ([]int64, error) {
	if err := counts(out, in.Nodes, len(in.Edges)); err != nil {
		return nil, err
	}
	values := make([]int64, in.Nodes)
	for n := range out.Nodes() {
		id := out.NodeID(n)
		v, ok := value(n)
		if !ok || id >= int64(in.Nodes) {
			return nil, fmt.Errorf("node %d is %s, marked %s", id, out.NodeLabel(n), out.NodeMark(n))
		}
		values[id] = v
	}
	return values, nil
}

// appended gives the number from 1 to n at the end of each node's label.
func appended(in *shape.Graph, out *host) ([]int64, error) {
	return byNode(in, out, func(n gp.Node) (int64, bool) {
		number, ok := LastInt(out.NodeLabel(n))
		return number, ok && 1 <= number && number <= int64(in.Nodes)
	})
}

// everyEdge checks a relation between the values at the two ends of each edge.
func everyEdge(in *shape.Graph, values []int64, holds func(from, to int64) bool) error {
	for _, e := range in.Edges {
		if !holds(values[e.From], values[e.To]) {
			return fmt.Errorf("an edge joins node %d, which has %d, to node %d, which has %d", e.From, values[e.From], e.To, values[e.To])
		}
	}
	return nil
}

func differ(a, b int64) bool { return a != b }

// Visited checks that every node is still there, and has lost the mark that it began with.
func Visited(in *shape.Graph, out *host) error {
	unvisited := gp.Unmarked
	if in.Grey {
		unvisited = gp.Grey
	}
	for n := range out.Nodes() {
		if out.NodeMark(n) == unvisited {
			return fmt.Errorf("node %d was not visited", out.NodeID(n))
		}
	}
	return counts(out, in.Nodes, len(in.Edges))
}

// TwoColoured checks that each edge joins a red node and a blue one.
func TwoColoured(in *shape.Graph, out *host) error {
	marks, err := byNode(in, out, func(n gp.Node) (int64, bool) {
		mark := out.NodeMark(n)
		return int64(mark), mark == gp.Red || mark == gp.Blue
	})
	if err != nil {
		return err
	}
	return everyEdge(in, marks, differ)
}

// Coloured checks that neighbours have different numbers.
func Coloured(in *shape.Graph, out *host) error {
	colours, err := appended(in, out)
	if err != nil {
		return err
	}
	return everyEdge(in, colours, differ)
}

// Sorted checks that the nodes are numbered 1 to n, and that every edge leads to a later one.
func Sorted(in *shape.Graph, out *host) error {
	positions, err := appended(in, out)
	if err != nil {
		return err
	}
	taken := make([]bool, in.Nodes+1)
	for _, position := range positions {
		if taken[position] {
			return fmt.Errorf("two nodes have position %d", position)
		}
		taken[position] = true
	}
	return everyEdge(in, positions, func(from, to int64) bool { return from < to })
}

// Components checks that two nodes have the same number just when they are connected.
func Components(in *shape.Graph, out *host) error {
	return samePartition(in, out, byhand.Components(byhand.Undirected(in)).Component)
}

// StrongComponents checks that two nodes have the same number just when each reaches the other.
func StrongComponents(in *shape.Graph, out *host) error {
	return samePartition(in, out, byhand.StrongComponents(in))
}

func samePartition(in *shape.Graph, out *host, want []int32) error {
	got, err := appended(in, out)
	if err != nil {
		return err
	}
	renamed, restored := make([]int64, in.Nodes+1), make([]int32, in.Nodes+1)
	for n := range got {
		if renamed[want[n]] == 0 && restored[got[n]] == 0 {
			renamed[want[n]], restored[got[n]] = got[n], want[n]
		}
		if renamed[want[n]] != got[n] {
			return fmt.Errorf("node %d is not in component %d", n, got[n])
		}
	}
	return nil
}

// Distances checks each node's distance from the root.
func Distances(in *shape.Graph, out *host) error {
	got, err := byNode(in, out, func(n gp.Node) (int64, bool) {
		label := out.NodeLabel(n)
		if label.Len() > 0 && label.At(label.Len()-1) == gp.TextAtom("f") {
			return byhand.Unreached, true
		}
		return LastInt(label)
	})
	if err != nil {
		return err
	}
	for n, want := range byhand.BellmanFordEarlyExit(byhand.Directed(in)).Distance {
		if got[n] != want {
			return fmt.Errorf("node %d is at distance %d, want %d", n, got[n], want)
		}
	}
	return nil
}
