// Package graphml reads and writes GraphML.
package graphml

import (
	"bufio"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/xmlwalk"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// A key declares an attribute.
type key struct {
	name      string
	columns   map[*draft.Attributes]*draft.Column // saves hashing a long name for each item
	isPicture bool                                // yFiles', which holds the label among its shapes
}

func newKey(name string) *key {
	return &key{name: name, columns: map[*draft.Attributes]*draft.Column{}}
}

func (k *key) column(of *draft.Attributes) *draft.Column {
	if k.columns[of] == nil {
		k.columns[of] = of.Column(k.name)
	}
	return k.columns[of]
}

type reader struct {
	*xmlwalk.Walker
	keys map[string]*key
	// undirectedAt is the line of the innermost graph, if its edges are undirected by default.
	undirectedAt int
}

// Read adds the graph in src to d. Nested graphs are flattened.
func Read(src *bufio.Reader, d *draft.Draft) error {
	r := &reader{Walker: xmlwalk.New(src, d), keys: map[string]*key{}}
	return r.Document("graphml", r.graph, func(e xmlwalk.Element) error {
		if e.Name.Local == "key" {
			return r.key(e)
		}
		return r.Skip(e)
	})
}

func (r *reader) key(e xmlwalk.Element) error {
	k, domain := newKey(e.Get("attr.name")), e.Get("for")
	if k.name == "" {
		k.name = e.Get("id")
	}
	// yFiles 3 keeps labels as markup in a key of their own, which has no type.
	if strings.HasSuffix(e.Get("yfiles.type"), "graphics") || (k.name == "NodeLabels" || k.name == "EdgeLabels") && e.Get("attr.type") == "" {
		k.name, k.isPicture = draft.Label, true
	}
	r.keys[e.Get("id")] = k
	return r.Children(func(e xmlwalk.Element) error {
		if e.Name.Local != "default" {
			return r.Skip(e)
		}
		cell, err := r.value(k)
		for name, of := range map[string]*draft.Attributes{"node": &r.Draft.NodeAttributes, "edge": &r.Draft.EdgeAttributes} {
			if domain == name || domain == "" || domain == "all" {
				of.SetDefault(k.column(of), cell)
			}
		}
		return err
	})
}

// value reads the text of a data or default element.
func (r *reader) value(k *key) (draft.Cell, error) {
	if k.isPicture {
		return r.pictureLabel()
	}
	return r.Text()
}

// pictureLabel returns the first label that yFiles would draw.
func (r *reader) pictureLabel() (label draft.Cell, _ error) {
	var search func(xmlwalk.Element) error
	search = func(e xmlwalk.Element) (err error) {
		switch name := e.Name.Local; {
		case label.Text != "":
		case name == "NodeLabel" || name == "EdgeLabel" || name == "Label.Text":
			label, err = r.Text()
			return err
		case name == "Label":
			label = draft.Cell{Text: strings.TrimPrefix(e.Get("Text"), "{}"), Line: r.Line()}
		}
		return r.Children(search)
	}
	err := r.Children(search)
	return label, err
}

func (r *reader) graph(e xmlwalk.Element) error {
	defer func(outer int) { r.undirectedAt = outer }(r.undirectedAt)
	switch e.Get("edgedefault") {
	case "undirected":
		r.undirectedAt = r.Line()
	case "directed":
		r.undirectedAt = 0
	}
	return r.Children(func(e xmlwalk.Element) error {
		switch e.Name.Local {
		case "node":
			return r.node(e)
		case "edge":
			return r.edge(e)
		case "graph":
			return r.graph(e)
		case "hyperedge":
			return fault.At(r.Line(), "a <hyperedge> cannot be read: an edge has two ends")
		case "locator":
			return fault.At(r.Line(), "the graph's content is in another file, which is not followed")
		}
		return r.Skip(e)
	})
}

func (r *reader) node(e xmlwalk.Element) error {
	n, err := r.Node(e)
	if err != nil {
		return err
	}
	return r.item(e, &r.Draft.NodeAttributes, int(n))
}

func (r *reader) edge(e xmlwalk.Element) error {
	index, err := r.Edge(e)
	if err != nil {
		return err
	}
	switch e.Get("directed") {
	case "false", "0":
		r.Draft.Undirected(r.Line())
	case "":
		r.Draft.Undirected(r.undirectedAt)
	}
	return r.item(e, &r.Draft.EdgeAttributes, index)
}

// item reads the attributes of a node or an edge, and any graph nested in it.
func (r *reader) item(e xmlwalk.Element, of *draft.Attributes, item int) error {
	of.ApplyDefaults(item)
	// Gephi and TinkerPop have written these outside the specification.
	for _, name := range []string{draft.Label, draft.Weight} {
		if text, found := e.Find(name); found {
			of.Column(name).Set(item, draft.Cell{Text: text, Line: r.Line()})
		}
	}
	return r.Children(func(e xmlwalk.Element) error {
		switch e.Name.Local {
		case "data":
			return r.data(e.Get("key"), of, item)
		case "graph":
			return r.graph(e)
		case "node", "edge":
			return fault.At(r.Line(), "<%s> inside another node or edge, with no <graph> between", e.Name.Local)
		case "locator":
			r.Draft.Warnf(r.Line(), "the node's graph is in another file, which is not followed")
		}
		return r.Skip(e)
	})
}

func (r *reader) data(id string, of *draft.Attributes, item int) error {
	k := r.keys[id]
	if k == nil {
		k = newKey(id)
		r.keys[id] = k
	}
	cell, err := r.value(k)
	if cell.Text != "" || !k.isPicture {
		k.column(of).Set(item, cell)
	}
	return err
}
