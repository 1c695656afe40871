// Package graphml reads and writes GraphML.
package graphml

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// A key declares an attribute.
type key struct {
	name, domain string
	columns      map[*draft.Attributes]*draft.Column // saves hashing a long name for each item
	isPicture    bool                                // yEd's, which holds the label among its shapes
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

// An owner is a node or an edge.
type owner struct {
	attributes *draft.Attributes
	item       int
}

type fallback struct {
	column *draft.Column
	cell   draft.Cell
}

type reader struct {
	xml   *xml.Decoder
	d     *draft.Draft
	depth int

	keys                       map[string]*key
	nodeDefaults, edgeDefaults []fallback
	graphs                     int
	// mentioned has, for each node, the line of the first edge to name it, or 0
	// once it is declared. Edges may come first.
	mentioned []int
}

// Read adds the graph in src to d. Nested graphs are flattened.
func Read(src *bufio.Reader, d *draft.Draft) error {
	r := &reader{xml: xml.NewDecoder(src), d: d, keys: map[string]*key{}}
	// The text is UTF-8 by now, whatever it says of itself.
	r.xml.CharsetReader = func(charset string, text io.Reader) (io.Reader, error) {
		d.Encoding = charset
		return text, nil
	}
	err := r.content(nil, func(e xml.StartElement) error {
		if e.Name.Local != "graphml" {
			return fault.At(r.line(), "expected a <graphml> document, found <%.40s>", e.Name.Local)
		}
		return r.content(nil, r.topLevel)
	})
	if err != nil {
		return err
	}
	if r.graphs == 0 {
		return fault.At(r.line(), "the file has no <graph> element")
	}
	if n := slices.IndexFunc(r.mentioned, func(line int) bool { return line > 0 }); n >= 0 {
		return fault.At(r.mentioned[n], "an edge names node %s, which is not declared", fault.Quote(d.Name(draft.Node(n))))
	}
	return nil
}

func (r *reader) line() int {
	line, _ := r.xml.InputPos()
	return line
}

// content reads to the end of the open element. It appends the element's own
// text to text, if given, and has child read each element inside.
func (r *reader) content(text *[]byte, child func(xml.StartElement) error) error {
	if err := r.d.Limits.CheckDepth(r.depth, r.line()); err != nil {
		return err
	}
	for {
		token, err := r.xml.Token()
		if errors.Is(err, io.EOF) && r.depth == 0 {
			return nil
		} else if err != nil {
			return r.explain(err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			r.depth++
			if err := child(t); err != nil {
				return err
			}
		case xml.EndElement:
			r.depth--
			return nil
		case xml.CharData:
			if text != nil {
				*text = append(*text, t...)
			}
		}
	}
}

func (r *reader) skip(xml.StartElement) error { return r.content(nil, r.skip) }

func (r *reader) explain(err error) error {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return fault.Reading(r.line(), err)
	case strings.Contains(syntax.Msg, "unexpected EOF"):
		return fault.At(syntax.Line, "the file ends inside an element; is it cut off?")
	case strings.Contains(syntax.Msg, "entity"):
		return fault.At(syntax.Line, "%.100s: only XML's five entities and character references are read, never those of a DOCTYPE", syntax.Msg)
	}
	return fault.At(syntax.Line, "malformed XML: %.200s", syntax.Msg)
}

func attribute(e xml.StartElement, name string) (value string, found bool) {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value, true
		}
	}
	return "", false
}

func (r *reader) topLevel(e xml.StartElement) error {
	switch e.Name.Local {
	case "key":
		return r.key(e)
	case "graph":
		if r.graphs++; r.graphs > 1 {
			return fault.At(r.line(), "a second <graph>; a file is read as one graph")
		}
		if direction, _ := attribute(e, "edgedefault"); direction == "undirected" {
			r.d.UndirectedAt = r.line()
		}
		return r.content(nil, r.graphItem)
	case "node", "edge":
		return fault.At(r.line(), "<%s> outside the <graph>", e.Name.Local)
	}
	return r.skip(e)
}

func (r *reader) key(e xml.StartElement) error {
	id, _ := attribute(e, "id")
	k := newKey("")
	k.domain, _ = attribute(e, "for")
	if k.name, _ = attribute(e, "attr.name"); k.name == "" {
		k.name = id
	}
	if kind, _ := attribute(e, "yfiles.type"); strings.HasSuffix(kind, "graphics") {
		k.name, k.isPicture = draft.Label, true
	}
	r.keys[id] = k
	return r.content(nil, func(e xml.StartElement) error {
		if e.Name.Local != "default" {
			return r.skip(e)
		}
		cell, err := r.value(k)
		everywhere := k.domain == "" || k.domain == "all"
		if k.domain == "node" || everywhere {
			r.nodeDefaults = addDefault(r.nodeDefaults, k.column(&r.d.NodeAttributes), cell)
		}
		if k.domain == "edge" || everywhere {
			r.edgeDefaults = addDefault(r.edgeDefaults, k.column(&r.d.EdgeAttributes), cell)
		}
		return err
	})
}

func addDefault(defaults []fallback, column *draft.Column, cell draft.Cell) []fallback {
	if !column.Kept() {
		column.Set(0, cell)
		return defaults
	}
	return append(slices.DeleteFunc(defaults, func(f fallback) bool { return f.column == column }), fallback{column, cell})
}

// value reads the text of a data or default element.
func (r *reader) value(k *key) (draft.Cell, error) {
	var text []byte
	line := r.line()
	var inside func(xml.StartElement) error
	inside = func(e xml.StartElement) error {
		if name := e.Name.Local; k.isPicture && (name == "NodeLabel" || name == "EdgeLabel") && len(bytes.TrimSpace(text)) == 0 {
			text = text[:0]
			return r.content(&text, r.skip)
		}
		return r.content(nil, inside)
	}
	own := &text
	if k.isPicture {
		own = nil
	}
	err := r.content(own, inside)
	return draft.Cell{Text: strings.TrimSpace(string(text)), Line: line}, err
}

func (r *reader) graphItem(e xml.StartElement) error {
	switch e.Name.Local {
	case "node":
		return r.node(e)
	case "edge":
		return r.edge(e)
	case "hyperedge":
		return fault.At(r.line(), "a <hyperedge> cannot be read: an edge has two ends")
	case "locator":
		return fault.At(r.line(), "the graph's content is in another file, which is not followed")
	}
	return r.skip(e)
}

func (r *reader) mention(e xml.StartElement, name string) (draft.Node, error) {
	id, found := attribute(e, name)
	if !found {
		return 0, fault.At(r.line(), "the <%s> has no %s", e.Name.Local, name)
	}
	n, err := r.d.Node(id, r.line())
	if int(n) == len(r.mentioned) {
		r.mentioned = append(r.mentioned, r.line())
	}
	return n, err
}

func (r *reader) node(e xml.StartElement) error {
	n, err := r.mention(e, "id")
	if err != nil {
		return err
	}
	if r.mentioned[n] == 0 {
		return fault.At(r.line(), "node %s is declared twice", fault.Quote(r.d.Name(n)))
	}
	r.mentioned[n] = 0
	return r.item(e, owner{&r.d.NodeAttributes, int(n)}, r.nodeDefaults)
}

func (r *reader) edge(e xml.StartElement) error {
	from, err := r.mention(e, "source")
	if err != nil {
		return err
	}
	to, err := r.mention(e, "target")
	if err != nil {
		return err
	}
	index, err := r.d.Edge(from, to, r.line())
	if err != nil {
		return err
	}
	return r.item(e, owner{&r.d.EdgeAttributes, index}, r.edgeDefaults)
}

// item reads the attributes of a node or an edge, and any graph nested in it.
func (r *reader) item(e xml.StartElement, o owner, defaults []fallback) error {
	for _, f := range defaults {
		f.column.Set(o.item, f.cell)
	}
	// Gephi and TinkerPop have written these outside the specification.
	for _, name := range []string{draft.Label, draft.Weight} {
		if text, found := attribute(e, name); found {
			o.attributes.Column(name).Set(o.item, draft.Cell{Text: text, Line: r.line()})
		}
	}
	return r.content(nil, func(e xml.StartElement) error {
		switch e.Name.Local {
		case "data":
			return r.data(e, o)
		case "graph":
			return r.content(nil, r.graphItem)
		case "node", "edge":
			return fault.At(r.line(), "<%s> inside another node or edge, with no <graph> between", e.Name.Local)
		}
		return r.skip(e)
	})
}

func (r *reader) data(e xml.StartElement, o owner) error {
	id, _ := attribute(e, "key")
	k := r.keys[id]
	if k == nil {
		k = newKey(id)
		r.keys[id] = k
	}
	cell, err := r.value(k)
	if cell.Text != "" || !k.isPicture {
		k.column(o.attributes).Set(o.item, cell)
	}
	return err
}
