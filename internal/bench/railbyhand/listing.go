// Package railbyhand makes railway models at random, and checks and repairs them
// in plain Go, as a rival and a judge for examples/railway.
package railbyhand

import (
	"slices"

	"github.com/gp2go/gp2go/examples/railway/rail"
	"github.com/gp2go/gp2go/gp"
)

// A Listing is a model as two lists. A deleted element has no kind, and its edges do not count.
type Listing struct {
	Elements []rail.Element
	Edges    []Edge
}

// An Edge has the positions of its ends.
type Edge struct {
	Kind     rail.Link
	From, To int
}

// ListingOf lists a graph.
func ListingOf(g *rail.Model) *Listing {
	l, position := new(Listing), map[gp.Node]int{}
	for n := range g.Nodes() {
		position[n], l.Elements = len(l.Elements), append(l.Elements, g.NodeLabel(n))
	}
	for e := range g.Edges() {
		l.link(g.EdgeLabel(e), position[g.Source(e)], position[g.Target(e)])
	}
	return l
}

// Graph fills a new graph.
func (l *Listing) Graph() *rail.Model {
	g, nodes := new(rail.Model), make([]gp.Node, len(l.Elements))
	g.Grow(len(l.Elements), len(l.Edges))
	for i, element := range l.Elements {
		if element.Kind != 0 {
			nodes[i] = g.AddNode(element, gp.Unmarked)
		}
	}
	for _, e := range l.Edges {
		if l.holds(e) {
			g.AddEdge(nodes[e.From], nodes[e.To], e.Kind)
		}
	}
	return g
}

// Clone returns a copy.
func (l *Listing) Clone() *Listing { return &Listing{slices.Clone(l.Elements), slices.Clone(l.Edges)} }

func (l *Listing) holds(e Edge) bool {
	return l.Elements[e.From].Kind != 0 && l.Elements[e.To].Kind != 0
}

func (l *Listing) link(kind rail.Link, from, to int) { l.Edges = append(l.Edges, Edge{kind, from, to}) }
