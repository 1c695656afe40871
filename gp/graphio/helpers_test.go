package graphio_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/gp/rt"
)

type (
	graph   = gp.Graph[gp.List]
	options = []graphio.Option
)

// read returns the warnings too, less those about unused attributes.
func read(name, text string, opts ...graphio.Option) (g *graph, warnings string, err error) {
	collect := graphio.OnWarning(func(w graphio.Warning) {
		if !w.Dropped {
			warnings += w.String() + "\n"
		}
	})
	g, err = graphio.Read(strings.NewReader(text), name, append(options{collect}, opts...)...)
	return g, warnings, err
}

func mustRead(t testing.TB, name, text string, opts ...graphio.Option) *graph {
	t.Helper()
	g, _, err := read(name, text, opts...)
	if err != nil {
		t.Fatalf("%v\nin:\n%.2000s", err, text)
	}
	if err := (*rt.Sealed[gp.List])(g).Open().Verify(); err != nil {
		t.Fatal(err)
	}
	return g
}

func write(t testing.TB, name string, g *graph) (text, warnings string) {
	t.Helper()
	var out bytes.Buffer
	if err := graphio.Write(&out, name, g, graphio.OnWarning(func(w graphio.Warning) { warnings += w.String() + "\n" })); err != nil {
		t.Fatal(err)
	}
	return out.String(), warnings
}

// sketch shows a graph by its labels: the nodes, a bar, and edges as from>to=label.
func sketch(g *graph) string {
	var words []string
	marked := func(word string, mark gp.Mark) string {
		if mark != gp.Unmarked {
			word += "#" + mark.String()
		}
		return word
	}
	for n := range g.Nodes() {
		word := marked(g.NodeLabel(n).String(), g.NodeMark(n))
		if g.IsRoot(n) {
			word += "(R)"
		}
		words = append(words, word)
	}
	words = append(words, "|")
	for e := range g.Edges() {
		word := fmt.Sprintf("%v>%v", g.NodeLabel(g.Source(e)), g.NodeLabel(g.Target(e)))
		if g.EdgeLabel(e).Len() > 0 {
			word += "=" + g.EdgeLabel(e).String()
		}
		words = append(words, marked(word, g.EdgeMark(e)))
	}
	return strings.Join(words, " ")
}

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.String()
}

func graphML(keys, items string) string {
	return "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">" + keys + "<graph edgedefault=\"directed\">\n" + items + "</graph></graphml>\n"
}

func gexf(attributes, nodes, edges string) string {
	return `<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz"><graph defaultedgetype="directed">` + attributes + "\n<nodes>" + nodes + "</nodes>\n<edges>" + edges + "</edges></graph></gexf>\n"
}
