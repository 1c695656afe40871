package nodelink

import (
	"bufio"
	"encoding/json"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/graphio/internal/typed"
)

// Dialect is what node-link JSON holds.
var Dialect = typed.Dialect{
	Verbatim:         true,
	IDIsAttribute:    true,
	ReservedForNodes: func(name string, _, _ []string) bool { return name == "id" },
	ReservedForEdges: func(name string, _, _ []string) bool { return name == "source" || name == "target" },
}

// WriteSheet writes a graph with labels of the user's types. Errors stay in out.
func WriteSheet(out *bufio.Writer, s *typed.Sheet) {
	id := func(line []byte, n int) []byte {
		if _, ok := draft.Integer(s.IDs[n]); ok {
			return appendID(line, s.IDs[n])
		}
		return appendText(line, s.IDs[n])
	}
	_, _ = out.WriteString("{\n  \"directed\": true,\n  \"multigraph\": true,\n  \"graph\": {},\n  \"nodes\": [")
	writeRows(out, len(s.IDs), s.NodeColumns, func(line []byte, n int) []byte { return id(append(line, `"id": `...), n) })
	_, _ = out.WriteString(",\n  \"links\": [")
	writeRows(out, len(s.Edges), s.EdgeColumns, func(line []byte, e int) []byte {
		line = id(append(line, `"source": `...), s.Edges[e].Source)
		return id(append(line, `, "target": `...), s.Edges[e].Target)
	})
	_, _ = out.WriteString("\n}\n")
}

func writeRows(out *bufio.Writer, items int, columns []*typed.Column, identify func([]byte, int) []byte) {
	var line []byte
	opening, closing := "\n    {", "]"
	for item := range items {
		line = identify(append(line[:0], opening...), item)
		for _, c := range columns {
			if v := c.At(item); v.Present && isBare(c, v.Text) {
				line = append(appendKey(line, c.Name), v.Text...)
			} else if v.Present {
				line = appendText(appendKey(line, c.Name), v.Text)
			}
		}
		_, _ = out.Write(append(line, '}'))
		opening, closing = ",\n    {", "\n  ]"
	}
	_, _ = out.WriteString(closing)
}

// isBare reports whether a value is JSON as it stands, and would be read as that text.
func isBare(c *typed.Column, text string) bool {
	if c.Type == typed.Text || !json.Valid([]byte(text)) || text[0] == '"' || text == "null" {
		return false
	}
	return text[0] != '{' || !slices.Contains([]string{"data", "attributes"}, strings.ToLower(c.Name))
}

func appendText(line []byte, text string) []byte {
	if !strings.ContainsFunc(text, draft.IsUnprintable) {
		return appendString(line, text)
	}
	quoted, _ := json.Marshal(text)
	return append(line, quoted...)
}
