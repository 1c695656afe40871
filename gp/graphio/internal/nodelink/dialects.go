package nodelink

import (
	"bufio"
	"bytes"
	"encoding/json"
	"slices"

	"github.com/gp2go/gp2go/internal/files/fault"
)

// cytoscape reads Cytoscape.js's elements: a graph, or nodes and links in one array.
func (r *reader) cytoscape() error {
	switch token, err := r.json.Token(); {
	case err != nil || token == nil:
		return err
	case token == json.Delim('{'):
		return r.graph()
	case token != json.Delim('['):
		return fault.At(r.line(), `expected "{" or "[" after "elements"`)
	}
	r.sawNodes, r.sawLinks = true, true
	return r.elements(r.element)
}

func (r *reader) element(line int) error {
	if r.raw[0] != '{' {
		return fault.At(line, "expected a node or a link, found %s", fault.Quote([]byte(r.raw)))
	}
	r.unpack()
	_, hasSource := r.fields.find(r.sourceKeys...)
	_, hasTarget := r.fields.find(r.targetKeys...)
	if group := string(text(r.fields.get("group"))); group == "edges" || group != "nodes" && hasSource && hasTarget {
		return r.link(line)
	}
	r.sawNodes = true
	return r.node(line)
}

// bareItem reads an item of a file that is one array: a link, or an element of Cytoscape.js.
func (r *reader) bareItem(line int) error {
	if r.raw[0] == '{' {
		r.fields = r.fields[:0]
		r.fields.add(r.raw)
		if data := r.fields.get("data"); len(data) > 0 && data[0] == '{' {
			return r.element(line)
		}
	}
	return r.link(line)
}

// A wrapped value is that of "graph" or "graphs". JSON Graph Format has the graph
// there, but NetworkX only attributes, so it waits until the rest is known.
type wrapped struct {
	value json.RawMessage
	line  int
}

func (r *reader) keepWrapped() error {
	r.wrapped.value = nil
	err := r.json.Decode(&r.wrapped.value)
	r.wrapped.line = r.guard.lineAt(r.json.InputOffset() - int64(len(r.wrapped.value)))
	return err
}

// unwrap reads the graph of JSON Graph Format.
func (r *reader) unwrap() error {
	w := r.wrapped
	r.open(bufio.NewReader(bytes.NewReader(w.value)), w.line)
	r.nested = append(slices.Clone(r.nested), "metadata")
	r.relations = true
	token, err := r.json.Token()
	if token == json.Delim('[') {
		token, err = r.json.Token()
	}
	if err != nil || token != json.Delim('{') {
		return err
	}
	if err := r.graph(); err != nil {
		return err
	}
	if w.value[0] == '[' && r.json.More() {
		_, _ = r.json.Token() // to reach its line
		return fault.At(r.line(), "a second graph; a file is read as one graph")
	}
	return nil
}

// nodesByID reads the members of an open object, whose keys are the nodes' ids.
func (r *reader) nodesByID() error {
	for r.json.More() {
		key, err := r.json.Token()
		if err != nil {
			return err
		}
		id, _ := key.(string)
		line := r.line()
		if err := r.json.Decode(&r.raw); err != nil {
			return err
		}
		if r.raw[0] != '{' {
			return fault.At(line, "expected an object for node %s, found %s", fault.Quote(id), fault.Quote([]byte(r.raw)))
		}
		if err := r.node(line); err != nil {
			return err
		}
		r.nodes[len(r.nodes)-1].id = reference{text: id, present: true}
	}
	_, err := r.json.Token()
	return err
}
