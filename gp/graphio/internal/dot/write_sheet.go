package dot

import (
	"bufio"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/typed"
)

// Dialect is what DOT holds. Edges with the same key would become one.
var Dialect = typed.Dialect{
	Holds:            func(text string) bool { return !strings.ContainsAny(text, `\&`) },
	HoldsID:          func(text string) bool { return !strings.ContainsAny(text, `\&`) && text[0] != '%' },
	ReservedForEdges: func(name string, _, _ []string) bool { return name == "key" },
}

// WriteSheet writes a graph with labels of the user's types. Errors stay in out.
func WriteSheet(out *bufio.Writer, s *typed.Sheet) {
	var line []byte
	_, _ = out.WriteString("digraph {\n")
	for n, id := range s.IDs {
		line = appendValues(appendQuoted(append(line[:0], "  "...), id), s.NodeColumns, n)
		_, _ = out.Write(line)
	}
	for e, ends := range s.Edges {
		line = appendQuoted(append(line[:0], "  "...), s.IDs[ends.Source])
		line = appendValues(appendQuoted(append(line, " -> "...), s.IDs[ends.Target]), s.EdgeColumns, e)
		_, _ = out.Write(line)
	}
	_, _ = out.WriteString("}\n")
}

func appendValues(line []byte, columns []*typed.Column, item int) []byte {
	opening, closing := " [", ";\n"
	for _, c := range columns {
		v := c.At(item)
		if !v.Present {
			continue
		}
		if v.Inexact {
			v.Text = strings.NewReplacer(`\`, `\\`, "&", "&amp;").Replace(v.Text)
		}
		line = appendQuoted(append(appendName(append(line, opening...), c.Name), '='), v.Text)
		opening, closing = ", ", "];\n"
	}
	return append(line, closing...)
}

func appendName(line []byte, name string) []byte {
	isOdd := func(c rune) bool { return c < 0x80 && !isLetter(byte(c)) && !isDigit(byte(c)) }
	if strings.ContainsFunc(name, isOdd) || isDigit(name[0]) || asKeyword([]byte(name)) != "" {
		return appendQuoted(line, name)
	}
	return append(line, name...)
}
