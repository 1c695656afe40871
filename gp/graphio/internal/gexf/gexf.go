// Package gexf reads Gephi's GEXF, versions 1.0 to 1.3.
package gexf

import (
	"bufio"
	"cmp"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/xmlwalk"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// A class is the nodes or the edges.
type class struct {
	*draft.Attributes
	byID map[string]*draft.Column
}

type reader struct {
	*xmlwalk.Walker
	nodes, edges class
	// undirectedAt is the line of the graph, if its edges are undirected by default.
	undirectedAt int
	warnedOfTime bool
}

// Read adds the graph in src to d. A hierarchy is flattened, and a dynamic
// graph has every node and edge that it ever has.
func Read(src *bufio.Reader, d *draft.Draft) error {
	r := &reader{
		Walker: xmlwalk.New(src, d),
		nodes:  class{&d.NodeAttributes, map[string]*draft.Column{}},
		edges:  class{&d.EdgeAttributes, map[string]*draft.Column{}},
	}
	if err := r.Document("gexf", r.graph, r.Skip); err != nil {
		return err
	}
	d.CompleteWeights()
	return nil
}

func (r *reader) graph(e xmlwalk.Element) error {
	if !isDirected(e.Get("defaultedgetype")) {
		r.undirectedAt = r.Line()
	}
	return r.Children(r.part)
}

// isDirected knows "dir" from version 1.0.
func isDirected(edgeType string) bool { return strings.HasPrefix(strings.ToLower(edgeType), "dir") }

// part reads what a graph holds, and a node may too.
func (r *reader) part(e xmlwalk.Element) error {
	switch e.Name.Local {
	case "attributes":
		return r.declarations(e)
	case "nodes", "edges":
		return r.Children(r.part)
	case "node":
		n, err := r.Node(e)
		if err != nil {
			return err
		}
		return r.item(e, r.nodes, int(n))
	case "edge":
		index, err := r.Edge(e)
		if err != nil {
			return err
		}
		if kind := e.Get("type"); kind == "" {
			r.Draft.Undirected(r.undirectedAt)
		} else if !isDirected(kind) {
			r.Draft.Undirected(r.Line())
		}
		return r.item(e, r.edges, index)
	}
	return r.Skip(e)
}

func (r *reader) declarations(e xmlwalk.Element) error {
	of := r.nodes
	switch e.Get("class") {
	case "node":
	case "edge":
		of = r.edges
	default:
		return r.Skip(e)
	}
	return r.Children(func(e xmlwalk.Element) error {
		title := cmp.Or(e.Get("title"), e.Get("id"))
		if e.Get("id") == draft.Weight {
			title = draft.Weight // a weight that changes in time, whatever its title
		}
		column := of.Column(title)
		of.byID[e.Get("id")] = column
		return r.Children(func(e xmlwalk.Element) error {
			if e.Name.Local != "default" {
				return r.Skip(e)
			}
			cell, err := r.Text()
			of.SetDefault(column, cell)
			return err
		})
	})
}

func (r *reader) item(e xmlwalk.Element, of class, item int) error {
	of.ApplyDefaults(item)
	for _, a := range e.Attr {
		if a.Name.Space == "" && !slices.Contains([]string{"id", "source", "target", "type", "xmlns"}, a.Name.Local) {
			of.Column(a.Name.Local).Set(item, r.cell(a.Value))
		}
	}
	r.noteTime(e)
	return r.Children(func(e xmlwalk.Element) error {
		switch name := e.Name.Local; name {
		case "attvalues":
			return r.Children(func(e xmlwalk.Element) error { return r.value(e, of, item) })
		case "spells", "slices":
			return r.Children(func(e xmlwalk.Element) error {
				r.noteTime(e)
				return r.Skip(e)
			})
		case "color", "position", "size", "shape", "thickness", "parents":
			// Named so that the user hears of the loss.
			of.Column("<" + name + ">").Mention(r.Line())
		}
		return r.part(e)
	})
}

func (r *reader) value(e xmlwalk.Element, of class, item int) error {
	id := cmp.Or(e.Get("for"), e.Get("id")) // "id" in version 1.0
	if id == "" {
		return fault.At(r.Line(), `the <%.40s> has no "for"`, e.Name.Local)
	}
	if of.byID[id] == nil {
		of.byID[id] = of.Column(id)
	}
	of.byID[id].Set(item, r.cell(e.Get("value")))
	r.noteTime(e)
	return r.Skip(e)
}

func (r *reader) cell(text string) draft.Cell {
	return draft.Cell{Text: strings.TrimSpace(text), Line: r.Line()}
}

func (r *reader) noteTime(e xmlwalk.Element) {
	for _, a := range e.Attr {
		switch a.Name.Local {
		case "start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals", "datefrom", "dateto":
			if !r.warnedOfTime {
				r.warnedOfTime = true
				r.Draft.Warnf(r.Line(), "the graph changes in time; every node and edge is read, with the last value given for each attribute")
			}
		}
	}
}
