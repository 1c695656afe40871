package graphml

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"iter"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/outline"
)

// A field is an attribute of the nodes or of the edges.
type field struct {
	id, name, kind string
	value          func(*outline.Item) string
}

// Write writes g. Errors stay in out.
func Write(out *bufio.Writer, g *gp.Graph[gp.List]) {
	o := outline.New(g, func(string) bool { return true })
	edgeKind := "string"
	if o.Fractional {
		edgeKind = "double"
	} else if o.EdgeAttribute == draft.Weight {
		edgeKind = "long"
	}
	w := writer{out}
	w.markup(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	nodeFields := w.declare("node", draft.Label, "string", o.Nodes())
	edgeFields := w.declare("edge", o.EdgeAttribute, edgeKind, o.Edges())
	w.markup(`  <graph edgedefault="directed">` + "\n")
	for n := range o.Nodes() {
		w.markup(`    <node id="`)
		w.text(n.ID)
		w.finish("node", &n, nodeFields)
	}
	for e := range o.Edges() {
		w.markup(`    <edge source="`)
		w.text(e.Source)
		w.markup(`" target="`)
		w.text(e.Target)
		w.finish("edge", &e, edgeFields)
	}
	w.markup("  </graph>\n</graphml>\n")
}

type writer struct{ out *bufio.Writer }

func (w writer) markup(pieces ...string) {
	for _, piece := range pieces {
		_, _ = w.out.WriteString(piece)
	}
}

func (w writer) text(text string) { _ = xml.EscapeText(w.out, []byte(text)) }

// declare writes a key for each field that some item has, and returns those.
func (w writer) declare(element, labelName, labelKind string, items iter.Seq[outline.Item]) []field {
	fields := []field{
		{name: labelName, kind: labelKind, value: func(i *outline.Item) string { return i.Label }},
		{name: draft.ExactLabel, kind: "string", value: func(i *outline.Item) string { return i.Exact }},
		{name: draft.Mark, kind: "string", value: (*outline.Item).MarkName},
		{name: draft.Root, kind: "boolean", value: (*outline.Item).RootName},
	}
	present := make([]bool, len(fields))
	for item := range items {
		for i, f := range fields {
			present[i] = present[i] || f.value(&item) != ""
		}
	}
	var declared []field
	for i, f := range fields {
		if present[i] {
			f.id = element + "_" + f.name
			w.markup(fmt.Sprintf("  <key id=%q for=%q attr.name=%q attr.type=%q/>\n", f.id, element, f.name, f.kind))
			declared = append(declared, f)
		}
	}
	return declared
}

// finish closes the last XML attribute of an element, and writes the rest of it.
func (w writer) finish(element string, item *outline.Item, fields []field) {
	open := false
	for _, f := range fields {
		value := f.value(item)
		if value == "" {
			continue
		}
		if !open {
			w.markup(`">`)
			open = true
		}
		w.markup(`<data key="`, f.id, `">`)
		w.text(value)
		w.markup("</data>")
	}
	if open {
		w.markup("</", element, ">\n")
	} else {
		w.markup("\"/>\n")
	}
}
