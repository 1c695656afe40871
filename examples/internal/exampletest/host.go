package exampletest

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/gp2go/gp2go/gp"
)

// Host is a shape as a graph, in which each node and edge is labelled with
// its number.
type Host struct {
	*gp.Graph[gp.List]
	Shape Shape
	Node  []gp.Node
	Edge  []gp.Edge
}

// Program is a generated Main.
type Program func(*gp.Graph[gp.List]) error

// Host makes a graph of s whose nodes have the mark.
func (s Shape) Host(mark gp.Mark) Host {
	h := Host{Graph: gp.NewGraph[gp.List](), Shape: s}
	for n := range s.N {
		h.Node = append(h.Node, h.AddNode(gp.IntList(int64(n)), mark))
	}
	for e, arc := range s.Arcs {
		h.Edge = append(h.Edge, h.AddEdge(h.Node[arc.From], h.Node[arc.To], gp.IntList(int64(e))))
	}
	return h
}

// Intact reports a node or an edge of the input that is gone, or has lost its
// number.
func (h Host) Intact() error {
	for n, node := range h.Node {
		if !h.ContainsNode(node) || h.NodeLabel(node).At(0) != gp.IntAtom(int64(n)) {
			return fmt.Errorf("node %d is lost", n)
		}
	}
	for e, edge := range h.Edge {
		if !h.ContainsEdge(edge) || !h.EdgeLabel(edge).Equal(gp.IntList(int64(e))) {
			return fmt.Errorf("edge %d is lost", e)
		}
	}
	return nil
}

// SameShape is [Host.Intact], and also reports anything added.
func (h Host) SameShape() error {
	return errors.Join(h.Intact(), h.HasSize(h.Shape.N, len(h.Shape.Arcs)))
}

// HasSize reports other counts than these.
func (h Host) HasSize(nodes, edges int) error {
	if h.NumNodes() != nodes || h.NumEdges() != edges {
		return fmt.Errorf("got %d nodes and %d edges, want %d and %d", h.NumNodes(), h.NumEdges(), nodes, edges)
	}
	return nil
}

// Emptied reports anything left in the graph.
func (h Host) Emptied() error { return h.HasSize(0, 0) }

// Appended gives what follows a node's number in its label.
func (h Host) Appended(node int) string {
	label := h.NodeLabel(h.Node[node])
	return label.Slice(1, label.Len()).String()
}

// AllMarked reports a node or an edge with another mark than these.
func (h Host) AllMarked(nodes, edges gp.Mark) error {
	for n, node := range h.Node {
		if mark := h.NodeMark(node); mark != nodes {
			return fmt.Errorf("node %d is %v, want %v", n, mark, nodes)
		}
	}
	for e, edge := range h.Edge {
		if mark := h.EdgeMark(edge); mark != edges {
			return fmt.Errorf("edge %d is %v, want %v", e, mark, edges)
		}
	}
	return nil
}

// RedAndBlue reports a graph that is not the input, properly marked with
// those two colours.
func (h Host) RedAndBlue() error {
	for n, node := range h.Node {
		if mark := h.NodeMark(node); mark != gp.Red && mark != gp.Blue {
			return fmt.Errorf("node %d is %v", n, mark)
		}
	}
	return errors.Join(h.SameShape(), CheckColouring(h.Shape, func(n int) gp.Mark { return h.NodeMark(h.Node[n]) }))
}

// Recogniser is a program that fails unless a graph has some property.
type Recogniser struct {
	Main    Program
	Inputs  Family
	Mark    gp.Mark // of the input's nodes
	Accepts func(Shape) bool
	Result  func(Host) error // checks what a successful run leaves
}

// Test compares the program's answers with those of Accepts.
func (r Recogniser) Test(t *testing.T) {
	t.Helper()
	answers := map[bool]int{}
	Each(t, r.Inputs, func(s Shape, _ *rand.Rand) error {
		h, want := s.Host(r.Mark), r.Accepts(s)
		answers[want]++
		switch err := r.Main(h.Graph); {
		case want && err == nil:
			return r.Result(h)
		case !want && errors.Is(err, gp.ErrFail):
			return nil
		default:
			return errors.Join(err, fmt.Errorf("the conventional answer is %t, and Main disagrees", want))
		}
	})
	if min(answers[true], answers[false]) < trials/20 {
		t.Errorf("the inputs are too one-sided to show much: %v", answers)
	}
}

// Transforms runs a program that always succeeds, and checks each result.
func Transforms(t *testing.T, main Program, inputs Family, mark gp.Mark, check func(Host) error) {
	t.Helper()
	Each(t, inputs, func(s Shape, _ *rand.Rand) error {
		h := s.Host(mark)
		if err := main(h.Graph); err != nil {
			return err
		}
		return check(h)
	})
}
