package dot

import (
	"bufio"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/outline"
)

// Write writes g with its marks and roots drawn. Errors stay in out.
func Write(out *bufio.Writer, g *gp.Graph[gp.List]) {
	// An id has no escape for a backslash, and is shown with its entities
	// replaced. Graphviz takes one that starts with % for an id of its own.
	o := outline.New(g, func(text string) bool { return !strings.ContainsAny(text, `\&`) && text[0] != '%' })
	line := []byte("digraph {\n")
	for n := range o.Nodes() {
		line = appendQuoted(append(line, "  "...), n.ID)
		line = appendAttributes(line, &n, !o.Named)
		_, _ = out.Write(line)
		line = line[:0]
	}
	for e := range o.Edges() {
		line = appendQuoted(append(line, "  "...), e.Source)
		line = appendQuoted(append(line, " -> "...), e.Target)
		// Graphviz's weight steers the layout and is not shown, so numbers are labels too.
		line = appendAttributes(line, &e, e.Label != "")
		_, _ = out.Write(line)
		line = line[:0]
	}
	_, _ = out.Write(append(line, "}\n"...))
}

func appendAttributes(line []byte, item *outline.Item, labelled bool) []byte {
	opening := " ["
	add := func(name, value string) {
		line = appendQuoted(append(append(append(line, opening...), name...), '='), value)
		opening = ", "
	}
	if labelled {
		add(draft.Label, strings.ReplaceAll(strings.ReplaceAll(item.Label, `\`, `\\`), "&", "&amp;"))
	}
	if item.Exact != "" {
		add(draft.ExactLabel, item.Exact)
	}
	switch item.Mark {
	case gp.Unmarked:
	case gp.Dashed:
		add("style", "dashed")
	case gp.Grey:
		add("style", "filled")
		add("fillcolor", "lightgrey")
	default:
		add("color", item.MarkName())
	}
	if item.Mark != gp.Unmarked {
		add(draft.Mark, item.MarkName())
	}
	if item.Root {
		add("peripheries", "2")
		add(draft.Root, item.RootName())
	}
	if opening == ", " {
		line = append(line, ']')
	}
	return append(line, ";\n"...)
}

// appendQuoted joins a long text from pieces, as Graphviz reads no string over 16 KiB.
func appendQuoted(line []byte, text string) []byte {
	const longest = 8000
	line = append(line, '"')
	start, escaped := len(line), false
	for _, c := range text {
		if len(line)-start > longest && !escaped {
			line = append(line, `" + "`...)
			start = len(line)
		}
		if escaped = c == '\\' && !escaped; c == '"' {
			line = append(line, '\\')
		}
		line = append(line, string(c)...)
	}
	return append(line, '"')
}
