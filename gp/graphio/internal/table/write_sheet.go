package table

import (
	"bufio"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/outline"
	"github.com/gp2go/gp2go/gp/graphio/internal/typed"
)

// Dialect is what CSV and TSV hold.
var Dialect = typed.Dialect{
	Holds: func(text string) bool { return !needsGuard(text) },
	HoldsID: func(text string) bool {
		_, isInteger := draft.Integer(text)
		return isInteger || !needsGuard(text) && !strings.ContainsAny(text[:1], "#%/") && text != "source" && text != "target"
	},
	// The headings of nodes' attributes lose their case, and yield to those of edges.
	ReservedForNodes: func(name string, nodes, edges []string) bool {
		return slices.ContainsFunc(nodes, func(other string) bool { return other != name && strings.EqualFold(other, name) }) ||
			slices.ContainsFunc(edges, func(other string) bool {
				return draft.Key(other) == draft.Key("source_"+name) || draft.Key(other) == draft.Key("target_"+name)
			})
	},
	ReservedForEdges: func(name string, _, _ []string) bool {
		return draft.Key(name) == "source" || draft.Key(name) == "target"
	},
}

// WriteSheet is [Write] for a graph with labels of the user's types.
func WriteSheet(out *bufio.Writer, s *typed.Sheet, separator byte) {
	w := &sheetWriter{out: out, sheet: s, separator: separator, described: make([]bool, len(s.IDs))}
	joined := make([]bool, len(s.IDs))
	for _, e := range s.Edges {
		joined[e.Source], joined[e.Target] = true, true
	}
	w.someAlone = slices.Contains(joined, false)

	w.cell("source")
	w.cell("target")
	w.headings("", s.EdgeColumns)
	w.headings("source_", s.NodeColumns)
	w.headings("target_", s.NodeColumns)
	w.endRow(isolated)
	for i, e := range s.Edges {
		w.cell(s.IDs[e.Source])
		w.cell(s.IDs[e.Target])
		for _, c := range s.EdgeColumns {
			w.value(c.At(i))
		}
		w.describe(e.Source)
		w.describe(e.Target)
		w.endRow("")
	}
	for n, id := range s.IDs {
		if !joined[n] {
			w.cell(id)
			w.skip(1 + len(s.EdgeColumns))
			w.describe(n)
			w.skip(len(s.NodeColumns))
			w.endRow("true")
		}
	}
}

type sheetWriter struct {
	out       *bufio.Writer
	sheet     *typed.Sheet
	separator byte
	someAlone bool
	described []bool // for each node
	line      []byte
}

func (w *sheetWriter) cell(text string) {
	w.line = append(appendCell(w.line, text, false), w.separator)
}

func (w *sheetWriter) skip(cells int) {
	for range cells {
		w.cell("")
	}
}

func (w *sheetWriter) headings(prefix string, columns []*typed.Column) {
	for _, c := range columns {
		w.cell(prefix + c.Name)
	}
}

func (w *sheetWriter) value(v typed.Value) {
	if v.Inexact && needsGuard(v.Text) {
		v.Text = "'" + v.Text
	}
	w.cell(v.Text)
}

// describe gives a long value only once, or a hub's would fill the file.
func (w *sheetWriter) describe(n int) {
	for _, c := range w.sheet.NodeColumns {
		if v := c.At(n); w.described[n] && len(v.Text) > outline.Brief {
			w.cell("")
		} else {
			w.value(v)
		}
	}
	w.described[n] = true
}

func (w *sheetWriter) endRow(alone string) {
	if w.someAlone {
		w.cell(alone)
	}
	w.line[len(w.line)-1] = '\n'
	_, _ = w.out.Write(w.line)
	w.line = w.line[:0]
}
