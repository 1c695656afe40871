package graphml

import (
	"bufio"
	"encoding/xml"
	"strconv"
	"strings"
	"unicode"

	"github.com/gp2go/gp2go/gp/graphio/internal/typed"
)

// Dialect is what GraphML holds.
var Dialect = typed.Dialect{}

var typeNames = [...]string{
	typed.Text: "string", typed.JSON: "string", typed.Boolean: "boolean",
	typed.Int32: "int", typed.Int64: "long", typed.Float32: "float", typed.Float64: "double",
}

// WriteSheet writes a graph with labels of the user's types. Errors stay in out.
func WriteSheet(out *bufio.Writer, s *typed.Sheet) {
	w, taken := writer{out}, map[string]bool{}
	w.markup(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	nodeKeys, edgeKeys := w.keys("node", s.NodeColumns, taken), w.keys("edge", s.EdgeColumns, taken)
	w.markup(`  <graph id="G" edgedefault="directed">` + "\n")
	for n, id := range s.IDs {
		w.markup(`    <node id="`)
		w.text(id)
		w.data(n, s.NodeColumns, nodeKeys)
		w.markup("</node>\n")
	}
	for e, ends := range s.Edges {
		w.markup(`    <edge source="`)
		w.text(s.IDs[ends.Source])
		w.markup(`" target="`)
		w.text(s.IDs[ends.Target])
		w.data(e, s.EdgeColumns, edgeKeys)
		w.markup("</edge>\n")
	}
	w.markup("  </graph>\n</graphml>\n")
}

// keys declares the columns. Where it can, a key's id is its name, by which TinkerPop looks for labelV.
func (w writer) keys(element string, columns []*typed.Column, taken map[string]bool) (ids []string) {
	isBarred := func(c rune) bool {
		return c > unicode.MaxASCII || !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_'
	}
	for _, c := range columns {
		id := c.Name
		for n := len(taken); taken[id] || strings.ContainsFunc(id, isBarred); n++ {
			id = "d" + strconv.Itoa(n)
		}
		taken[id], ids = true, append(ids, id)
		w.markup(`  <key id="`, id, `" for="`, element, `" attr.name="`)
		w.text(c.Name)
		w.markup(`" attr.type="`, typeNames[c.Type], "\"/>\n")
	}
	return ids
}

// data closes an element's opening tag, and writes an item's values.
func (w writer) data(item int, columns []*typed.Column, keys []string) {
	w.markup(`">`)
	for i, c := range columns {
		if v := c.At(item); v.Present {
			w.markup(`<data key="`, keys[i], `">`)
			w.text(v.Text)
			w.markup("</data>")
		}
	}
}
