package nodelink

import (
	"bufio"
	"iter"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/outline"
)

// Write writes g with its edges under "links", where d3 looks. Errors stay in out.
func Write(out *bufio.Writer, g *gp.Graph[gp.List]) {
	o := outline.New(g, func(string) bool { return true })
	_, _ = out.WriteString("{\n  \"directed\": true,\n  \"multigraph\": true,\n  \"graph\": {},\n  \"nodes\": [")
	writeItems(out, o.Nodes(), draft.Label, func(line []byte, n *outline.Item) []byte {
		return appendID(append(line, `"id": `...), n.ID)
	})
	_, _ = out.WriteString(",\n  \"links\": [")
	writeItems(out, o.Edges(), o.EdgeAttribute, func(line []byte, e *outline.Item) []byte {
		line = appendID(append(line, `"source": `...), e.Source)
		return appendID(append(line, `, "target": `...), e.Target)
	})
	_, _ = out.WriteString("\n}\n")
}

func writeItems(out *bufio.Writer, items iter.Seq[outline.Item], labelKey string, identify func([]byte, *outline.Item) []byte) {
	var line []byte
	opening, closing := "\n    {", "]"
	for item := range items {
		line = identify(append(line[:0], opening...), &item)
		if item.IsNumber {
			line = append(appendKey(line, labelKey), item.Label...)
		} else if item.Label != "" {
			line = appendString(appendKey(line, labelKey), item.Label)
		}
		if item.Exact != "" {
			line = append(appendKey(line, draft.ExactLabel), item.Exact...)
		}
		if item.Mark != gp.Unmarked {
			line = appendString(appendKey(line, draft.Mark), item.MarkName())
		}
		if item.Root {
			line = append(appendKey(line, draft.Root), "true"...)
		}
		_, _ = out.Write(append(line, '}'))
		opening, closing = ",\n    {", "\n  ]"
	}
	_, _ = out.WriteString(closing)
}

func appendKey(line []byte, key string) []byte {
	return append(appendString(append(line, ", "...), key), ": "...)
}

// appendID quotes an integer that JavaScript would round.
func appendID(line []byte, id string) []byte {
	if n, ok := draft.Integer(id); ok && -1<<53 < n && n < 1<<53 {
		return append(line, id...)
	}
	return appendString(line, id)
}

// appendString quotes a text of an outline, which has no control characters.
func appendString(line []byte, text string) []byte {
	text = strings.ReplaceAll(strings.ReplaceAll(text, `\`, `\\`), `"`, `\"`)
	return append(append(append(line, '"'), text...), '"')
}
