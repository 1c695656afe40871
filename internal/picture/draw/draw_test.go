package draw

import (
	"bytes"
	"encoding/xml"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/picture/layout"
	"github.com/gp2go/gp2go/internal/testkit/corpus"
)

type element struct {
	XMLName  xml.Name
	Class    string    `xml:"class,attr"`
	X        float64   `xml:"x,attr"`
	Y        float64   `xml:"y,attr"`
	Text     string    `xml:",chardata"`
	Children []element `xml:",any"`
}

func parsed(t *testing.T, write func(io.Writer) error) element {
	t.Helper()
	var picture bytes.Buffer
	var root element
	if err := write(&picture); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal(picture.Bytes(), &root); err != nil || strings.Contains(picture.String(), "NaN") {
		t.Fatalf("not a sound picture: %v\n%s", err, &picture)
	}
	return root
}

// all finds the elements of a class, outside the legend.
func (e element) all(class string) (found []element) {
	if slices.Contains(strings.Fields(e.Class), class) {
		found = append(found, e)
	}
	for _, child := range e.Children {
		if child.Class != "legend" {
			found = append(found, child.all(class)...)
		}
	}
	return found
}

func (e element) text(class string) (text string) {
	for _, found := range e.all(class) {
		text += found.Text
	}
	return text
}

func program(t *testing.T, text string) *ir.Program {
	t.Helper()
	p, err := syntax.Parse("test.gp2", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func legalPrograms(t *testing.T, visit func(name string, p *ir.Program)) {
	for _, source := range corpus.Programs(t) {
		if !source.Illegal {
			visit(source.Name, program(t, string(source.Text)))
		}
	}
}

func TestEveryRuleIsDrawnAsWritten(t *testing.T) {
	legalPrograms(t, func(name string, p *ir.Program) {
		picture := parsed(t, func(w io.Writer) error { return Program(w, p) })
		lefts, rights := picture.all("left"), picture.all("right")
		if len(lefts) != len(p.Rules) {
			t.Fatalf("%s: %d rules drawn, want %d", name, len(lefts), len(p.Rules))
		}
		for r, rule := range p.Rules {
			checkSide(t, name, rule, rule.Left, lefts[r])
			checkSide(t, name, rule, rule.Right, rights[r])
			for i, n := range rule.Right.Nodes {
				if n.Keeps != ir.None && !reflect.DeepEqual(lefts[r].all("box")[n.Keeps], rights[r].all("box")[i]) {
					t.Errorf("%s: %s moves node %s", name, rule.Name, n.Name)
				}
			}
		}
	})
}

func checkSide(t *testing.T, name string, rule *ir.Rule, g ir.Graph, picture element) {
	nodes, edges := picture.all("node"), picture.all("edge")
	if len(nodes) != len(g.Nodes) || len(edges) != len(g.Edges) {
		t.Fatalf("%s: %s has %d nodes and %d edges drawn", name, rule.Name, len(nodes), len(edges))
	}
	check := func(drawn element, label []*ir.Expr, mark ir.Mark, feature string, wanted bool) {
		text := ""
		if len(label) > 0 {
			text = syntax.PrintList(rule, label)
		}
		coloured := mark != ir.Unmarked && mark != ir.Grey && mark != ir.Dashed
		if drawn.text("label") != text || len(drawn.all(mark.String())) != 1 ||
			(len(drawn.all("symbol")) == 1) != coloured || (len(drawn.all(feature)) == 1) != wanted {
			t.Errorf("%s: %s: %s # %s (%s: %v) is drawn as %+v", name, rule.Name, text, mark, feature, wanted, drawn)
		}
	}
	for i, n := range g.Nodes {
		check(nodes[i], n.Label, n.Mark, "ring", n.Root)
	}
	for i, e := range g.Edges {
		check(edges[i], e.Label, e.Mark, "head", !e.Bidirectional)
	}
}

func TestNothingInARuleOverlaps(t *testing.T) {
	legalPrograms(t, func(name string, p *ir.Program) {
		for _, rule := range p.Rules {
			o := overlayOf(rule)
			drawing := layout.Grid(o.Graph)
			for _, s := range []side{o.left, o.right} {
				var boxes []layout.Rect
				for i, l := range s.nodes {
					place := drawing.Places[s.nodeAt[i]]
					boxes = append(boxes, place.Box, CaptionSize(l.caption).At(place.Caption))
				}
				for i, l := range s.edges {
					if len(l.label) > 0 {
						boxes = append(boxes, TextSize(l.label).At(drawing.Routes[s.edgeAt[i]].Label))
					}
				}
				for i, box := range boxes {
					if slices.ContainsFunc(boxes[:i], box.Overlaps) {
						t.Errorf("%s: in %s, something covers %v", name, rule.Name, box)
					}
				}
			}
		}
	})
}

func TestListingSaysWhatThePrinterSays(t *testing.T) {
	legalPrograms(t, func(name string, p *ir.Program) {
		want := "Main = " + syntax.PrintCommand(p, p.Main)
		for _, proc := range p.Procs {
			want += " " + proc.Name + " = " + syntax.PrintCommand(p, proc.Body)
		}
		commands := p.Commands()
		for _, width := range []int{50, 1000} {
			got := ""
			for _, line := range Listing(p, width) {
				if lineWidth(line) > width {
					t.Errorf("%s: a line is %d wide, over %d", name, lineWidth(line), width)
				}
				for _, token := range line {
					got += token.Text
					if token.Kind == RuleCall && !slices.Contains(commands[token.Site].Rules, ir.RuleID(token.Callee)) {
						t.Errorf("%s: %s is not called at site %d", name, token.Text, token.Site)
					}
				}
				got += " "
			}
			if got = strings.Join(strings.Fields(got), " "); got != want {
				t.Errorf("%s:\n got %s\nwant %s", name, got, want)
			}
		}
	})
}

func TestConditionAndVariablesAreShown(t *testing.T) {
	p := program(t, `Main = r r(a, b: int; s: string) [(n, a:b:s) |] => [(n, a) |] interface = {n} where a < b and s != "<&>"`)
	picture := parsed(t, func(w io.Writer) error { return Rule(w, p, p.Rules[0]) })
	got := picture.text("name") + picture.text("faint") + picture.text("keyword") + picture.text("plain")
	if want := `r(a, b: int; s: string)where a < b and s != "<&>"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLabelsThatAreOnlyCarriedAreBlanks(t *testing.T) {
	p := program(t, `Main = r r(aLabel, bLabel, cLabel, dLabel: list)
		[(a, aLabel) (b, bLabel) (c, cLabel) (d, dLabel) |] => [(a, aLabel) (b, cLabel) (d, dLabel) |] interface = {a, b, d} where int(dLabel)`)
	picture := parsed(t, func(w io.Writer) error { return Rule(w, p, p.Rules[0]) })
	got := picture.text("faint") + " " + picture.all("left")[0].text("label") + " " + picture.all("right")[0].text("label")
	if want := "(cLabel, dLabel: list) ……cLabeldLabel …cLabeldLabel"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLabelsStayText(t *testing.T) {
	for label, want := range map[string]string{
		`</text><script>alert(1)</script>&amp;]]>`: `</text><script>alert(1)</script>&amp;]]>`,
		"a\x00\n\xff\u202e\uffffb":                 "a␀␊\ufffd\ufffd\ufffdb",
	} {
		g := gp.NewGraph[gp.List]()
		n := g.AddNode(gp.ListOf(gp.TextAtom(label)), gp.Red)
		g.AddEdge(n, n, g.NodeLabel(n))
		picture := parsed(t, func(w io.Writer) error { return Subject[gp.List, gp.List]{GraphOf: g}.Whole(w, label) })
		for _, class := range []string{"node", "edge"} {
			if got := picture.all(class)[0].text("label"); got != `"`+want+`"` {
				t.Errorf("the %s shows %s, want %q", class, got, want)
			}
		}
	}
}

func TestWrap(t *testing.T) {
	for text, want := range map[string]string{
		"short":                    "short",
		"1234:5678:9":              "1234:|5678:9",
		"abcdefghijkl":             "abcdefgh|ijkl",
		"日本語のラベル":                  "日本語の|ラベル",
		"abcdefghijklmnopqrstuvwx": "abcdefgh|ijklmno…",
	} {
		if got := strings.Join(Wrap(text, 8, 2), "|"); got != want {
			t.Errorf("Wrap(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestNeighbourhood(t *testing.T) {
	g := gp.NewGraph[gp.List]()
	var path []gp.Node
	for i := range MaxNodes + 1 {
		if path = append(path, g.AddNode(gp.List{}, gp.Grey)); i > 0 {
			g.AddEdge(path[i-1], path[i], gp.List{})
		}
	}
	if Fits(g) {
		t.Error("a graph over the limit fits")
	}
	for _, c := range []struct {
		radius, most   int
		captions, note string
	}{
		{2, 100, "50|51|49|52 +1|48 +1", "5 of 2001 nodes."},
		{0, 100, "50 +2", "1 of 2001 nodes."},
		{9, 2, "50 +1|51 +1", "2 of 2001 nodes (the nearest"},
	} {
		picture := parsed(t, func(w io.Writer) error {
			return Subject[gp.List, gp.List]{GraphOf: g}.Around(w, "", path[50], c.radius, c.most)
		})
		var captions []string
		for _, caption := range picture.all("caption") {
			captions = append(captions, caption.Text)
		}
		if got := strings.Join(captions, "|"); got != c.captions || len(picture.all("edge")) != len(captions)-1 || !strings.Contains(picture.text("faint"), c.note) {
			t.Errorf("%+v: drew %s, noting %q", c, got, picture.text("faint"))
		}
	}
}
