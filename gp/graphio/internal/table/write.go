package table

import (
	"bufio"
	"iter"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/outline"
)

// A record is a row to write: an edge with its ends, or a node without edges.
type record struct {
	edge, source, target outline.Item
	alone                bool
}

type field struct {
	heading string
	value   func(*record) string
}

// Write writes a row for each edge, which also describes the edge's ends, and
// one for each node without edges. Columns that would be empty are left out.
// Errors stay in out.
func Write(out *bufio.Writer, g *gp.Graph[gp.List], separator byte) {
	o := outline.New(g, func(text string) bool { return !needsGuard(text) && !strings.ContainsAny(text[:1], "#%/") })
	optional := slices.Concat(
		itemFields("", o.EdgeAttribute, func(r *record) *outline.Item { return &r.edge }),
		itemFields("source_", draft.Label, func(r *record) *outline.Item { return &r.source }),
		itemFields("target_", draft.Label, func(r *record) *outline.Item { return &r.target }),
		[]field{{isolated, func(r *record) string {
			if r.alone {
				return "true"
			}
			return ""
		}}})
	present := make([]bool, len(optional))
	for r := range records(g, o) {
		for i, f := range optional {
			present[i] = present[i] || f.value(r) != ""
		}
	}
	fields := []field{
		{"source", func(r *record) string { return r.source.ID }},
		{"target", func(r *record) string { return r.target.ID }},
	}
	for i, f := range optional {
		if present[i] {
			fields = append(fields, f)
		}
	}

	var line []byte
	writeRow := func(isHeader bool, cell func(field) string) {
		line = line[:0]
		for i, f := range fields {
			// Quotes tell a node called source from the heading.
			text := cell(f)
			line = append(appendCell(line, text, !isHeader && i < 2 && (text == "source" || text == "target")), separator)
		}
		line[len(line)-1] = '\n'
		_, _ = out.Write(line)
	}
	writeRow(true, func(f field) string { return f.heading })
	for r := range records(g, o) {
		writeRow(false, func(f field) string { return f.value(r) })
	}
}

func itemFields(prefix, labelHeading string, item func(*record) *outline.Item) []field {
	return []field{
		{prefix + labelHeading, func(r *record) string {
			if i := item(r); !i.IsNumber && needsGuard(i.Label) {
				return "'" + i.Label
			}
			return item(r).Label
		}},
		{prefix + draft.ExactLabel, func(r *record) string { return item(r).Exact }},
		{prefix + draft.Mark, func(r *record) string { return item(r).MarkName() }},
		{prefix + draft.Root, func(r *record) string { return item(r).RootName() }},
	}
}

func records(g *gp.Graph[gp.List], o *outline.Outline) iter.Seq[*record] {
	return func(yield func(*record) bool) {
		// A long label is given only once, or a hub's would fill the file.
		described := map[gp.Node]bool{}
		end := func(n gp.Node) outline.Item {
			if !o.Named && outline.Size(g.NodeLabel(n)) > outline.Brief {
				if described[n] {
					return outline.Item{ID: o.ID(n)}
				}
				described[n] = true
			}
			return o.Node(n)
		}
		var r record
		for e := range g.Edges() {
			if r = (record{edge: o.Edge(e), source: end(g.Source(e)), target: end(g.Target(e))}); !yield(&r) {
				return
			}
		}
		for n := range g.Nodes() {
			if g.InDegree(n)+g.OutDegree(n) > 0 {
				continue
			}
			if r = (record{source: o.Node(n), alone: true}); !yield(&r) {
				return
			}
		}
	}
}

// needsGuard reports whether a spreadsheet would take text for a formula, or
// for a number, a time or a date. An apostrophe before it keeps it text.
func needsGuard(text string) bool {
	if text = strings.TrimSpace(text); text == "" {
		return false
	}
	for _, start := range []string{"=", "+", "-", "@", "＝", "＋", "－", "＠"} {
		if strings.HasPrefix(text, start) {
			return true
		}
	}
	return draft.IsNumber(text) || strings.ContainsAny(text, "0123456789") && strings.Trim(text, "0123456789 .,:/-%$()") == ""
}

// appendCell quotes for any separator, since a spreadsheet picks its own, and
// keeps the spaces of a long text from counting as columns.
func appendCell(line []byte, text string, quoted bool) []byte {
	if !quoted && !strings.ContainsAny(text, "\",;|") && len(text) < 1000 {
		return append(line, text...)
	}
	return append(append(append(line, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}
