// Package xmlwalk steps through the elements of GraphML and GEXF, within the limit on depth.
package xmlwalk

import (
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// An Element is a start tag.
type Element xml.StartElement

// Find returns the value of an attribute that is in no namespace.
func (e Element) Find(name string) (value string, found bool) {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value, true
		}
	}
	return "", false
}

// Get is Find for an attribute that may be left out.
func (e Element) Get(name string) string {
	value, _ := e.Find(name)
	return value
}

// A Walker reads one document into a draft.
type Walker struct {
	Draft *draft.Draft
	xml   *xml.Decoder
	depth int
}

// New returns a Walker before the document in src.
func New(src *bufio.Reader, d *draft.Draft) *Walker {
	w := &Walker{Draft: d, xml: xml.NewDecoder(src)}
	// The text is UTF-8 by now, whatever it says of itself.
	w.xml.CharsetReader = func(charset string, text io.Reader) (io.Reader, error) {
		d.Encoding = charset
		return text, nil
	}
	return w
}

// Document has graph read the one <graph> under the root, and other its siblings.
func (w *Walker) Document(root string, graph, other func(Element) error) error {
	graphs := 0
	err := w.Children(func(e Element) error {
		if e.Name.Local != root {
			return fault.At(w.Line(), "expected a <%s> document, found <%.40s>", root, e.Name.Local)
		}
		return w.Children(func(e Element) error {
			switch e.Name.Local {
			case "graph":
				if graphs++; graphs > 1 {
					return fault.At(w.Line(), "a second <graph>; a file is read as one graph")
				}
				return graph(e)
			case "node", "edge", "nodes", "edges":
				return fault.At(w.Line(), "<%s> outside the <graph>", e.Name.Local)
			}
			return other(e)
		})
	})
	if err != nil {
		return err
	}
	if graphs == 0 {
		return fault.At(w.Line(), "the file has no <graph> element")
	}
	return w.Draft.CheckDeclared()
}

// Line returns the line reached.
func (w *Walker) Line() int {
	line, _ := w.xml.InputPos()
	return line
}

// Children reads to the end of the open element, and has child read each element inside.
func (w *Walker) Children(child func(Element) error) error { return w.content(nil, child) }

// Skip reads to the end of the open element.
func (w *Walker) Skip(Element) error { return w.content(nil, w.Skip) }

// Text reads to the end of the open element, and returns its own text.
func (w *Walker) Text() (draft.Cell, error) {
	var text []byte
	line := w.Line()
	err := w.content(&text, w.Skip)
	return draft.Cell{Text: strings.TrimSpace(string(text)), Line: line}, err
}

// Node declares the node that an element stands for.
func (w *Walker) Node(e Element) (draft.Node, error) {
	id, found := e.Find("id")
	if !found {
		return 0, fault.At(w.Line(), "the <node> has no id")
	}
	return w.Draft.Declare(id, w.Line())
}

// Edge adds the edge that an element stands for.
func (w *Walker) Edge(e Element) (int, error) {
	var ends [2]string
	for i, name := range [...]string{"source", "target"} {
		var found bool
		if ends[i], found = e.Find(name); !found {
			return 0, fault.At(w.Line(), "the <edge> has no %s", name)
		}
	}
	return w.Draft.MentionEdge(ends[0], ends[1], w.Line())
}

func (w *Walker) content(text *[]byte, child func(Element) error) error {
	if err := w.Draft.Limits.CheckDepth(w.depth, w.Line()); err != nil {
		return err
	}
	for {
		token, err := w.xml.Token()
		if errors.Is(err, io.EOF) && w.depth == 0 {
			return nil
		} else if err != nil {
			return w.explain(err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			w.depth++
			if err := child(Element(t)); err != nil {
				return err
			}
		case xml.EndElement:
			w.depth--
			return nil
		case xml.CharData:
			if text != nil {
				*text = append(*text, t...)
			}
		}
	}
}

func (w *Walker) explain(err error) error {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return fault.Reading(w.Line(), err)
	case strings.Contains(syntax.Msg, "unexpected EOF"):
		return fault.At(syntax.Line, "the file ends inside an element; is it cut off?")
	case strings.Contains(syntax.Msg, "entity"):
		return fault.At(syntax.Line, "%.100s: only XML's five entities and character references are read, never those of a DOCTYPE", syntax.Msg)
	}
	return fault.At(syntax.Line, "malformed XML: %.200s", syntax.Msg)
}
