package graphio_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/internal/interp/gpinterp"
)

var writtenNames = []string{"g.host", "g.dot", "g.graphml", "g.json", "g.csv", "g.tsv", "g.csv.gz"}

var awkwardStrings = []string{
	"", " ", "a", "b", " a", "1", "-1", "007", "1.0", "0.5", "-0.25", "-.5", "1e3", "1,5", "1,234", "1.234", "12:30", "empty", "null", "NaN", "true",
	`"`, `a"b`, `\`, `a\`, `\"`, `\\`, `\N`, `\n`, "a\nb", "\r", "\t", "\x00", "\x1a", "\u0085", "\ufeff", "\uffff", "\ufffd", "\u2028", "\u00a0a", "é", "𝔾",
	"=1+1", "+1", "-x", "@x", "'x", "a;=1", "a,b", "a|b", "a b", "# x", "#x", "%1", "// x", "sep=;", "{'a': 1}", "{}", "[1]",
	"<b>x</b>", "]]>", "&amp;", "&", "node", "source", "target", "from", "to", "a -> b", "x\"] ; y [\"", strings.Repeat(`long\"`, 3000),
}

// randomGraph draws from few strings at a time, so that some graphs have only
// names, or only weights.
func randomGraph(r *rand.Rand, pool []string) *graph {
	labeller := func() func() gp.List {
		few := []string{pool[r.IntN(len(pool))], pool[r.IntN(len(pool))], pool[r.IntN(len(pool))]}
		single, intOdds := r.IntN(3) > 0, r.IntN(4)
		return func() (label gp.List) {
			length := 1
			if !single {
				length = r.IntN(3)
			}
			for range length {
				if r.IntN(3) < intOdds {
					label = label.Append(gp.IntAtom([]int64{0, 1, 2, -7, 1234, math.MinInt64, math.MaxInt64}[r.IntN(7)]))
				} else {
					label = label.Append(gp.TextAtom(few[r.IntN(len(few))]))
				}
			}
			return label
		}
	}
	g, nodeLabel, edgeLabel, plain := gp.NewGraph[gp.List](), labeller(), labeller(), r.IntN(2) == 0
	var nodes []gp.Node
	for range r.IntN(5) {
		n := g.AddNode(nodeLabel(), gp.Unmarked)
		if nodes = append(nodes, n); !plain {
			g.SetNodeMark(n, gp.Mark(r.IntN(5)))
			g.SetRoot(n, r.IntN(3) == 0)
		}
	}
	for range r.IntN(2*len(nodes) + 1) {
		if e := g.AddEdge(nodes[r.IntN(len(nodes))], nodes[r.IntN(len(nodes))], edgeLabel()); !plain {
			g.SetEdgeMark(e, []gp.Mark{gp.Unmarked, gp.Red, gp.Green, gp.Blue, gp.Dashed}[r.IntN(5)])
		}
	}
	if len(nodes) > 3 {
		g.RemoveNode(nodes[1])
	}
	return g
}

// checkRoundTrips writes g in every format. Only a warning excuses a change, and
// only the host format may need one.
func checkRoundTrips(t *testing.T, g *graph) {
	t.Helper()
	for _, name := range writtenNames[:6] {
		text, warnings := write(t, name, g)
		back := mustRead(t, name, text)
		if unnamed := mustRead(t, "-", text); sketch(unnamed) != sketch(back) {
			t.Fatalf("%s without its name:\n%.1000s\n got %.500q", name, text, sketch(unnamed))
		}
		if same := gpinterp.Isomorphic(g, back); same == (warnings != "") || warnings != "" && name != "g.host" {
			t.Fatalf("%s, with warnings %q:\n%.1000s\n got %.500q\nwant %.500q", name, warnings, text, sketch(back), sketch(g))
		}
	}
}

func TestRoundTrips(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		checkRoundTrips(t, randomGraph(r, awkwardStrings))
	}
}

// TestAwkwardNamesReadBack has names alone, since other columns would show a reader what the rows are.
func TestAwkwardNamesReadBack(t *testing.T) {
	names := append([]string{
		"#", "%", "//", "% change", "Source", "start", "end", "label", "weight", "id", "u", "v", "gp2_label", "→", "->", ">", "---", "___", "───", ":--", "|",
		"(a", "b)", "(0, 1)", "(2 rows)", "x y {}", `"a" b`, "a  b", "1 2", "digraph {", "graph [", "*Vertices 1", "p", "c", "Undirected", "% bip",
	}, awkwardStrings[:len(awkwardStrings)-1]...)
	r := rand.New(rand.NewPCG(5, 6))
	for round := range 4 * len(names) {
		few := []string{names[round%len(names)], names[r.IntN(len(names))], "source", "target", names[r.IntN(len(names))]}
		g, nodes := gp.NewGraph[gp.List](), map[string]gp.Node{}
		node := func() gp.Node {
			name := few[r.IntN(2+round/len(names))]
			if _, ok := nodes[name]; !ok {
				nodes[name] = g.AddNode(gp.ListOf(gp.TextAtom(name)), gp.Unmarked)
			}
			return nodes[name]
		}
		for range 1 + r.IntN(4) {
			g.AddEdge(node(), node(), gp.List{})
		}
		checkRoundTrips(t, g)
	}
	checkRoundTrips(t, mustRead(t, "g.dot", "digraph { source -> target }"))
	checkRoundTrips(t, mustRead(t, "g.dot", "digraph { a -> b; source -> target [label=label]; c -> d }"))
}

func TestLongLabelOnAHubIsWrittenOnce(t *testing.T) {
	for _, extra := range []string{"", "twin [label=leaf0]"} { // with names for ids, and without
		text := "digraph { hub [label=" + strings.Repeat("x", 50_000) + "] " + extra
		for i := range 500 {
			text += " hub -> leaf" + strconv.Itoa(i)
		}
		g := mustRead(t, "g.dot", text+"}")
		for _, name := range writtenNames[:6] {
			written, _ := write(t, name, g)
			if len(written) > 3*len(text) || edgesOf(mustRead(t, name, written)) != edgesOf(g) {
				t.Errorf("%s: %d bytes became %d, or another graph", name, len(text), len(written))
			}
		}
	}
}

// edgesOf lists the edges by the starts and the lengths of their ends' labels.
func edgesOf(g *graph) (list string) {
	for e := range g.Edges() {
		for _, n := range []gp.Node{g.Source(e), g.Target(e)} {
			text, _ := g.NodeLabel(n).At(0).Text()
			list += text[:min(len(text), 10)] + strconv.Itoa(len(text))
		}
	}
	return list
}

func TestOwnFilesLoseNoAttributes(t *testing.T) {
	g := mustRead(t, "g.host", `[(1(R), "a":2 # red) (2, 3 # grey) (3, empty) | (0, 1, 2, "x":1 # dashed)]`)
	for _, name := range writtenNames {
		text, _ := write(t, name, g)
		mustRead(t, name, text, graphio.OnWarning(func(w graphio.Warning) { t.Error(w) }))
	}
}

func TestWrittenText(t *testing.T) {
	g := mustRead(t, "g.txt", "a b 5\n", graphio.Root("a"))
	for name, want := range map[string]string{
		"g":     "[\n  (0(R), \"a\")\n  (1, \"b\")\n|\n  (0, 0, 1, 5)\n]\n",
		"g.gv":  "digraph {\n  \"a\" [peripheries=\"2\", gp2_root=\"true\"];\n  \"b\";\n  \"a\" -> \"b\" [label=\"5\"];\n}\n",
		"g.csv": "source,target,weight,source_gp2_root\na,b,5,true\n",
	} {
		if got, _ := write(t, name, g); got != want {
			t.Errorf("%s:\n%s\nwant:\n%s", name, got, want)
		}
	}
	if err := graphio.Write(io.Discard, "g.mtx", g); err == nil {
		t.Error("a host graph was written to g.mtx")
	}
}

func TestHostIDsSurvive(t *testing.T) {
	const text = "[\n  (4000000000, 1)\n  (0, 2)\n  (99999999, 3)\n|\n  (7, 0, 4000000000, empty)\n  (7, 0, 99999999, -1)\n]\n"
	var out bytes.Buffer
	if err := graphio.WriteHost(&out, mustRead(t, "g.host", text)); err != nil || out.String() != text {
		t.Errorf("got %s, %v", &out, err)
	}
}

func TestStringsThatHostGraphsCannotHold(t *testing.T) {
	g := gp.NewGraph[gp.List]()
	n := g.AddNode(gp.ListOf(gp.TextAtom("fine")), gp.Unmarked)
	g.AddEdge(n, n, gp.ListOf(gp.IntAtom(1), gp.TextAtom("say \"a\"\nnow")))
	var out bytes.Buffer
	if err := graphio.WriteHost(&out, g); err == nil || out.Len() > 0 {
		t.Errorf("WriteHost wrote %q, with error %v", &out, err)
	}
	text, warnings := write(t, "g.host", g)
	if !strings.Contains(text, `1:"say 'a' now"`) || !strings.HasPrefix(warnings, "g.host:4: warning: ") {
		t.Errorf("Write wrote %q, with warnings %q", text, warnings)
	}
}

func TestInvalidUTF8IsTold(t *testing.T) {
	g := gp.NewGraph[gp.List]()
	g.AddNode(gp.ListOf(gp.TextAtom("a\xff")), gp.Unmarked)
	for _, name := range writtenNames {
		text, warnings := write(t, name, g)
		if got := sketch(mustRead(t, name, text)); warnings == "" || got != "\"a\ufffd\" |" {
			t.Errorf("%s: got %q, with warnings %q", name, got, warnings)
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		g := randomGraph(r, awkwardStrings)
		if text, _ := write(t, "g.json", g); !json.Valid([]byte(text)) {
			t.Fatalf("not JSON:\n%s", text)
		}
		text, _ := write(t, "g.csv", g)
		rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range rows {
			for _, cell := range row {
				_, notNumber := strconv.ParseFloat(cell, 64)
				if cell == "007" || cell == "12:30" || notNumber != nil && strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
					t.Fatalf("a spreadsheet would evaluate %q in:\n%s", cell, text)
				}
			}
		}
	}
}
