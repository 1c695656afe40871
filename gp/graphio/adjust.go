package graphio

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/memory"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// A finder returns the node that a file's edges refer to by a name.
type finder[N, E any] func(g *gp.GraphOf[N, E], name string) (gp.Node, bool)

func findByHostID[N, E any](g *gp.GraphOf[N, E], name string) (gp.Node, bool) {
	if id, err := strconv.ParseInt(name, 10, 64); err == nil {
		for n := range g.Nodes() {
			if g.NodeID(n) == id {
				return n, true
			}
		}
	}
	return gp.Node{}, false
}

func draftFinder[N, E any](d *draft.Draft) finder[N, E] {
	return func(g *gp.GraphOf[N, E], name string) (gp.Node, bool) {
		if position, ok := d.Find(name); ok {
			for n := range g.Nodes() {
				if position--; position < 0 {
					return n, true
				}
			}
		}
		return gp.Node{}, false
	}
}

// adjust applies the options that are the same for every format.
func adjust[N, E any](s *settings, g *gp.GraphOf[N, E], find finder[N, E]) error {
	if s.mark != nil {
		for n := range g.Nodes() {
			g.SetNodeMark(n, *s.mark)
		}
	}
	for _, name := range s.roots {
		n, found := find(g, name)
		if !found {
			var err error
			if n, err = findByLabel(g, name); err != nil {
				return err
			}
		}
		g.SetRoot(n, true)
	}
	if !s.reverse {
		return nil
	}
	if err := s.draft.Limits.CheckEdges(2*int64(g.NumEdges()), 1); err != nil {
		return err
	}
	if err := memory.Check(memory.Graph{Edges: 2 * g.NumEdges()}, 1); err != nil {
		return err
	}
	g.Grow(0, g.NumEdges())
	for _, e := range slices.Collect(g.Edges()) {
		if g.Source(e) != g.Target(e) {
			g.SetEdgeMark(g.AddEdge(g.Target(e), g.Source(e), g.EdgeLabel(e)), g.EdgeMark(e))
		}
	}
	return nil
}

func findByLabel[N, E any](graph *gp.GraphOf[N, E], name string) (gp.Node, error) {
	g, hasLists := any(graph).(*gp.Graph[gp.List])
	if !hasLists {
		return gp.Node{}, fmt.Errorf("--root: no node has the id %s", fault.Quote(name))
	}
	var found, first gp.Node
	count, number, text := 0, draft.NameAtom(name), gp.TextAtom(name)
	for n := range g.Nodes() {
		if first == (gp.Node{}) {
			first = n
		}
		if label := g.NodeLabel(n); label.Len() == 1 && (label.At(0) == number || label.At(0) == text) {
			found = n
			count++
		}
	}
	switch {
	case count == 1:
		return found, nil
	case count > 1:
		return found, fmt.Errorf("--root: %d nodes have the label %s; name one by its id", count, fault.Quote(name))
	case g.NumNodes() > 0 && g.NodeLabel(first).Len() == 1:
		return found, fmt.Errorf("--root: no node has the id or label %s; the first is labelled %.80s", fault.Quote(name), g.NodeLabel(first))
	}
	return found, fmt.Errorf("--root: no node has the id or label %s", fault.Quote(name))
}
