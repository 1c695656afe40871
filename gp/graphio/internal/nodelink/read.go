// Package nodelink reads and writes the node-link JSON of d3 and NetworkX, and
// reads that of Cytoscape.js and JSON Graph Format.
package nodelink

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

type reader struct {
	guard *guard
	json  *json.Decoder
	d     *draft.Draft

	sourceKeys, targetKeys []string
	nested                 []string // the keys under which an item keeps attributes
	wrapped                wrapped
	relations              bool // an edge's "relation" is its label, failing another
	sawNodes, sawLinks     bool
	nodes                  []node
	links                  links

	raw    json.RawMessage
	fields object
}

// Read adds the graph in src to d. Source and target, unless empty, are the keys
// of a link's ends.
func Read(src *bufio.Reader, d *draft.Draft, source, target string) error {
	r := &reader{
		nested:     []string{"data", "attributes"},
		d:          d,
		sourceKeys: []string{"source", "from"},
		targetKeys: []string{"target", "to"},
	}
	if source != "" {
		r.sourceKeys = []string{source}
	}
	if target != "" {
		r.targetKeys = []string{target}
	}
	r.open(src, 1)
	if err := r.document(); err != nil {
		return r.explain(err)
	}
	if !r.sawNodes && !r.sawLinks && r.wrapped.value != nil {
		if err := r.unwrap(); err != nil {
			return r.explain(err)
		}
	}
	if !r.sawNodes && !r.sawLinks {
		return fault.At(1, `no "nodes", "links" or "edges" array: this is not node-link JSON`)
	}
	return r.resolve()
}

func (r *reader) open(src *bufio.Reader, line int) {
	r.guard = &guard{src: src, limits: r.d.Limits, line: line}
	r.json = json.NewDecoder(r.guard)
}

func (r *reader) line() int { return r.guard.lineAt(r.json.InputOffset()) }

func (r *reader) explain(err error) error {
	if _, placed := errors.AsType[*fault.Error](err); placed {
		return err
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fault.At(r.guard.lastLine(), "the file ends inside the JSON value; is it cut off?")
	}
	// A streaming decoder's offsets are not exact, so look again from the value that failed.
	offset := r.json.InputOffset()
	rest, _ := io.ReadAll(r.json.Buffered())
	if again, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(rest, new(json.RawMessage))); ok && again.Error() == err.Error() {
		offset += again.Offset - 1
	}
	return fault.At(r.guard.lineAt(offset), "malformed JSON: %w", err)
}

func (r *reader) document() error {
	opening, err := r.json.Token()
	switch {
	case err != nil:
		return err
	case opening == json.Delim('['):
		r.sawLinks = true
		err = r.elements(r.bareItem)
	case opening == json.Delim('{'):
		err = r.graph()
	default:
		return fault.At(r.line(), `expected an object with "nodes" and "links"`)
	}
	if err != nil {
		return err
	}
	if _, err := r.json.Token(); !errors.Is(err, io.EOF) {
		if _, placed := errors.AsType[*fault.Error](err); placed {
			return err
		}
		return fault.At(r.line(), "expected nothing after the graph, as a file is read as one graph")
	}
	return nil
}

// graph reads the members of an open object, and its closing brace.
func (r *reader) graph() error {
	for r.json.More() {
		token, err := r.json.Token()
		if err != nil {
			return err
		}
		key, _ := token.(string)
		switch strings.ToLower(key) {
		case "nodes", "vertices":
			r.sawNodes = true
			err = r.array(key, r.node, r.nodesByID)
		case "links", "edges":
			r.sawLinks = true
			line, before := r.line(), r.links.count
			err = r.array(key, r.link, nil)
			if 0 < before && before < r.links.count {
				r.d.Warnf(line, "%q is a second array of edges, and both are read; if it repeats the first, delete one", key)
			}
		case "elements":
			err = r.cytoscape()
		case "graph", "graphs":
			err = r.keepWrapped()
		case "hyperedges":
			err = r.array(key, func(line int) error { return fault.At(line, "a hyperedge cannot be read: an edge has two ends") }, nil)
		case "adjacency", "children":
			err = fault.At(r.line(), "%q belongs to adjacency or tree data; only node-link JSON is read", key)
		case "directed":
			if err = r.json.Decode(&r.raw); string(r.raw) == "false" {
				r.d.Undirected(r.line())
			}
		default:
			err = r.json.Decode(&r.raw)
		}
		if err != nil {
			return err
		}
	}
	_, err := r.json.Token()
	return err
}

// array has read read each item of an array, or members an object in its place.
func (r *reader) array(key string, read func(line int) error, members func() error) error {
	switch token, err := r.json.Token(); {
	case err != nil || token == nil:
		return err
	case token == json.Delim('{') && members != nil:
		return members()
	case token != json.Delim('['):
		return fault.At(r.line(), `expected "[" after %q`, key)
	}
	return r.elements(read)
}

// elements reads the items of an open array into r.raw, and its closing bracket.
func (r *reader) elements(read func(line int) error) error {
	for r.json.More() {
		if err := r.json.Decode(&r.raw); err != nil {
			return err
		}
		if err := read(r.guard.lineAt(r.json.InputOffset() - int64(len(r.raw)))); err != nil {
			return err
		}
	}
	_, err := r.json.Token()
	return err
}

// unpack fills r.fields from the object in r.raw. Cytoscape.js and graphology
// keep the attributes one level down, where they yield to those above.
func (r *reader) unpack() {
	r.fields = r.fields[:0]
	r.fields.add(r.raw)
	for _, key := range r.nested {
		if nested := r.fields.get(key); len(nested) > 0 && nested[0] == '{' {
			var inner object
			inner.add(r.fields.take(key))
			r.fields = slices.Insert(r.fields, 0, inner...)
		}
	}
}

// store makes attributes of the remaining fields.
func (r *reader) store(to *draft.Attributes, item, line int) {
	for _, m := range r.fields {
		to.Column(string(m.key)).Set(item, draft.Cell{Text: string(text(m.value)), Line: line})
	}
}

func (r *reader) node(line int) error {
	n := node{line: line}
	if r.raw[0] != '{' {
		n.id = referenceTo(r.raw)
	} else {
		r.unpack()
		n.id, n.name = referenceTo(r.fields.take("id")), referenceTo(r.fields.get("name"))
		if !n.id.present {
			n.key = referenceTo(r.fields.get("key"))
		}
		r.store(&r.d.NodeAttributes, len(r.nodes), line)
	}
	r.nodes = draft.Append(r.nodes, n)
	return r.d.Limits.CheckNodes(int64(len(r.nodes)), line)
}

func (r *reader) link(line int) error {
	switch r.raw[0] {
	case '{':
		r.unpack()
	case '[':
		tuple := slices.Collect(items(r.raw))
		if len(tuple) < 2 || len(tuple) > 3 {
			return fault.At(line, "expected [source, target] or [source, target, weight], found %s", fault.Quote([]byte(r.raw)))
		}
		r.fields = r.fields[:0]
		for i, key := range []string{r.sourceKeys[0], r.targetKeys[0], draft.Weight}[:len(tuple)] {
			r.fields = append(r.fields, member{[]byte(key), tuple[i]})
		}
	default:
		return fault.At(line, "expected a link, found %s", fault.Quote([]byte(r.raw)))
	}
	source, target := referenceTo(r.fields.take(r.sourceKeys...)), referenceTo(r.fields.take(r.targetKeys...))
	if !source.present {
		return fault.At(line, "the link has no %q; --source names another key", r.sourceKeys[0])
	}
	if !target.present {
		return fault.At(line, "the link has no %q; --target names another key", r.targetKeys[0])
	}
	if string(r.fields.get("directed")) == "false" {
		r.d.Undirected(line)
	}
	if r.relations && r.fields.get("relation") != nil {
		r.d.EdgeAttributes.Column("relation", draft.Label)
	}
	r.store(&r.d.EdgeAttributes, r.links.count, line)
	r.links.add(source, target, line)
	return r.d.Limits.CheckEdges(int64(r.links.count), line)
}
