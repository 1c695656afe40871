// Package gml reads the Graph Modelling Language, as Himsolt specifies it and
// igraph, NetworkX, Gephi and yEd write it.
package gml

import (
	"bufio"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// A field is a value in a node or an edge. One in a nested list has a name such as graphics.x.
type field struct {
	name  string
	value token
}

type reader struct {
	scanner
	d      *draft.Draft
	depth  int
	fields []field

	warnedOfRepeat bool
}

// Read adds the graph in src to d.
func Read(src *bufio.Reader, d *draft.Draft) error {
	r := &reader{scanner: scanner{src: src, line: 1}, d: d}
	d.Encoding = "ISO-8859-1"
	graphs := 0
	err := r.list(func(key string, value token) error {
		switch {
		case key == "node" || key == "edge":
			return fault.At(value.line, "the %s is outside the graph; is there a \"]\" too many?", key)
		case key != "graph" || value.kind != opening:
			return r.skip(key, value)
		case graphs > 0:
			return fault.At(value.line, "a second graph; a file is read as one graph")
		}
		graphs++
		return r.graph(value.line)
	})
	switch {
	case err != nil:
		return err
	case graphs == 0:
		return fault.At(r.line, `expected "graph [", but the file ends`)
	}
	return d.CheckDeclared()
}

// list reads keys and values to the end of the open list, or of the file. If a
// value opens a list, pair must read it.
func (r *reader) list(pair func(key string, value token) error) error {
	if err := r.d.Limits.CheckDepth(r.depth, r.line); err != nil {
		return err
	}
	for {
		key, err := r.next()
		switch {
		case err != nil || key.kind == end && r.depth == 0:
			return err
		case key.kind == closing && r.depth > 0:
			r.depth--
			return nil
		case key.kind != word || !isKey(key.text):
			return unexpected(key, `a key`)
		}
		value, err := r.next()
		switch {
		case err != nil:
			return err
		case value.kind == end || value.kind == closing:
			return unexpected(value, "a value for "+fault.Quote(key.text))
		case value.kind == opening:
			r.depth++
		}
		if err := pair(key.text, value); err != nil {
			return err
		}
	}
}

func isKey(text string) bool {
	return strings.IndexFunc(text, func(c rune) bool { return unicode.IsLetter(c) || c == '_' }) == 0
}

func unexpected(t token, what string) error {
	if t.kind == end {
		return fault.At(t.line, "expected %s, but the file ends; is it cut off?", what)
	}
	return fault.At(t.line, "expected %s, found %s", what, fault.Quote(t.text))
}

func (r *reader) skip(_ string, value token) error {
	if value.kind != opening {
		return nil
	}
	return r.list(r.skip)
}

func (r *reader) graph(line int) error {
	directed := false
	err := r.list(func(key string, value token) error {
		switch key {
		case "directed":
			directed = value.text != "0" && !strings.EqualFold(value.text, "false")
		case "node", "edge":
			if value.kind != opening {
				return unexpected(value, `"[" after `+key)
			}
			r.fields = r.fields[:0]
			if err := r.collect(""); err != nil {
				return err
			}
			if key == "node" {
				return r.node(value.line)
			}
			return r.edge(value.line)
		}
		return r.skip(key, value)
	})
	if !directed && r.d.NumEdges() > 0 {
		r.d.Undirected(line)
	}
	return err
}

// collect adds the values of the open list to r.fields.
func (r *reader) collect(prefix string) error {
	return r.list(func(key string, value token) error {
		if err := r.d.Spend(int64(len(prefix)), value.line); err != nil {
			return err
		}
		switch {
		case value.kind != opening:
			r.fields = append(r.fields, field{prefix + key, value})
			return nil
		case prefix == "" && (key == "node" || key == "edge" || key == "graph"):
			return fault.At(value.line, "the %s is inside a node or an edge; is a \"]\" missing?", key)
		}
		return r.collect(prefix + key + ".")
	})
}

// take removes the field that identifies a node, and returns its value.
func (r *reader) take(name string) (id string, found bool, err error) {
	named := func(f field) bool { return f.name == name }
	i := slices.IndexFunc(r.fields, named)
	if i < 0 {
		return "", false, nil
	}
	value := r.fields[i].value
	if r.fields = slices.Delete(r.fields, i, i+1); slices.ContainsFunc(r.fields, named) {
		return "", false, fault.At(value.line, "%s is given twice", name)
	}
	if value.kind == word {
		value.text = draft.Respell(value.text)
		if n, err := strconv.ParseInt(value.text, 10, 64); err == nil {
			value.text = strconv.FormatInt(n, 10)
		}
	}
	return value.text, true, nil
}

func (r *reader) node(line int) error {
	id, found, err := r.take("id")
	if err != nil {
		return err
	}
	if !found { // as a node without edges may be
		id = "node " + strconv.Itoa(r.d.NumNodes()+1)
	}
	n, err := r.d.Declare(id, line)
	if err == nil {
		r.store(&r.d.NodeAttributes, int(n))
	}
	return err
}

func (r *reader) edge(line int) error {
	var ends [2]string
	for i, name := range [...]string{"source", "target"} {
		id, found, err := r.take(name)
		if err != nil {
			return err
		} else if !found {
			return fault.At(line, "the edge has no %s", name)
		}
		ends[i] = id
	}
	e, err := r.d.MentionEdge(ends[0], ends[1], line)
	if err == nil {
		r.store(&r.d.EdgeAttributes, e)
	}
	return err
}

func (r *reader) store(of *draft.Attributes, item int) {
	for _, f := range r.fields {
		column := of.Column(f.name)
		if column.Has(item) && !r.warnedOfRepeat {
			r.warnedOfRepeat = true
			r.d.Warnf(f.value.line, "%s has more than one value, and the last is taken", fault.Quote(f.name))
		}
		column.Set(item, draft.Cell{Text: f.value.text, Line: f.value.line})
	}
	// yEd may give a label only where it says how to draw it.
	for _, f := range r.fields {
		if f.name == "LabelGraphics.text" && !of.Column(draft.Label).Has(item) {
			of.Column(draft.Label).Set(item, draft.Cell{Text: f.value.text, Line: f.value.line})
		}
	}
}
