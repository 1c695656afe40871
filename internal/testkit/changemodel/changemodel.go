// Package changemodel works out what a run changed by comparing the graph with a copy.
package changemodel

import "github.com/gp2go/gp2go/gp"

// Before is a graph as it was.
type Before[N, E any] struct{ old *gp.GraphOf[N, E] }

// Take remembers g.
func Take[N, E any](g *gp.GraphOf[N, E]) Before[N, E] { return Before[N, E]{g.Clone()} }

// Until returns how g differs from what it was.
func (b Before[N, E]) Until(g *gp.GraphOf[N, E], sameNode func(a, b N) bool, sameEdge func(a, b E) bool) (c gp.Changes) {
	old := b.old
	for n := range old.Nodes() {
		if !g.ContainsNode(n) {
			c.RemovedNodes = append(c.RemovedNodes, n)
		}
	}
	for e := range old.Edges() {
		if !g.ContainsEdge(e) {
			c.RemovedEdges = append(c.RemovedEdges, e)
		}
	}
	for n := range g.Nodes() {
		if !old.ContainsNode(n) {
			c.AddedNodes = append(c.AddedNodes, n)
		} else if !sameNode(old.NodeLabel(n), g.NodeLabel(n)) || old.NodeMark(n) != g.NodeMark(n) || old.IsRoot(n) != g.IsRoot(n) {
			c.ChangedNodes = append(c.ChangedNodes, n)
		}
	}
	for e := range g.Edges() {
		if !old.ContainsEdge(e) {
			c.AddedEdges = append(c.AddedEdges, e)
		} else if !sameEdge(old.EdgeLabel(e), g.EdgeLabel(e)) || old.EdgeMark(e) != g.EdgeMark(e) || old.Source(e) != g.Source(e) || old.Target(e) != g.Target(e) {
			c.ChangedEdges = append(c.ChangedEdges, e)
		}
	}
	return c
}
