package graphio_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
)

type faulty struct {
	name, text string
	line       int
	want       string
	options    options
}

var faultyFiles = slices.Concat(plainFaults, faultyTables, faultyDialects)

var plainFaults = []faulty{
	{name: "g.host", text: " \n", line: 1, want: "empty"},
	{name: "g.host", text: "[ (1, 1)\n(2, 2 # any) | ]", line: 2, want: "any is for rules"},
	{name: "g.host", text: "[ (1, 1)\n(01, 2) | ]", line: 2, want: "node 1 is declared twice"},
	{name: "g.host", text: "[ (1, 1 # dashed) | ]", line: 1, want: "a node cannot be dashed"},
	{name: "g.host", text: "[ (1, 1) |\n(1, 1, 1, 1 # grey) ]", line: 2, want: "an edge cannot be grey"},
	{name: "g.host", text: "[ (1, 1) |\n\n(1, 1, 3, 1) ]", line: 3, want: "node 3, which is not declared"},
	{name: "g.host", text: "[ (1, 9223372036854775808) | ]", line: 1, want: "out of range"},
	{name: "g.host", text: "[ (1, \"a\n\") | ]", line: 1, want: "not closed"},
	{name: "g.host", text: "[ (1, \"a\tb\") | ]", line: 1, want: "control character"},
	{name: "g.host", text: "[ (1, x) | ]", line: 1, want: `found "x"`},
	{name: "g.host", text: "[ (1, “a”) | ]", line: 1, want: `found "“"`},
	{name: "g.host", text: "[ | ]\nmore", line: 2, want: "nothing after the graph"},
	{name: "g.host", text: "[ | ]\n// a NUL: \x00", line: 2, want: "NUL"},
	{name: "g.host", text: "[ (1, 1)\n(2, 2) | ]", options: options{graphio.MaxNodes(1)}, line: 2, want: "--max-nodes"},
	{name: "g.host", text: "[ (1, \"a\") (2, \"a\") | ]", options: options{graphio.Root("a")}, line: 1, want: "2 nodes have the label"},

	{name: "g.txt", text: "1 2\n3\n", line: 2, want: "expected 2 fields"},
	{name: "g.txt", text: "1 2 5\n2 3 5\n3 4", line: 3, want: "cut off"},
	{name: "g.txt", text: "# Nodes: 9 Edges: 9\n1 2\n2 3", line: 3, want: "2 of the 9 edges"},
	{name: "g.txt", text: "a b\nb c\nNew York c\n", line: 3, want: "needs double quotes"},
	{name: "g.txt", text: "1 2 99999999999999999999\n", line: 1, want: "out of range"},
	{name: "g.txt", text: "a b {'weight': 1}\nb c {'weight': ", line: 2, want: "not closed"},
	{name: "g.txt", text: "a b c {}\nd e {}\ne f {}\n", line: 1, want: "names with spaces"},
	{name: "g.txt", text: "Ann Lee Bo Ek {}\nBo Ek Cy Ng {}\n", line: 1, want: "names with spaces"},
	{name: "g.txt", text: "# SNAP\n# Nodes: 100000000000 Edges: 1\n1 2\n", line: 2, want: "--max-nodes"},
	{name: "g.txt", text: "# nothing\n", line: 1, want: "no edges"},
	{name: "g.txt", text: "1 2\n2 3\n", options: options{graphio.MaxEdges(1)}, line: 2, want: "--max-edges"},
	{name: "g.txt", text: "a b\n", options: options{graphio.Root("z")}, line: 1, want: `no node has the id or label "z"`},
	{name: "g.gp2", text: "Main = skip\n", line: 1, want: "a GP 2 program"},
	{name: "g.csv", text: "PK\x03\x04", line: 1, want: "workbook"},

	{name: "g.csv", text: "a\nb\n", line: 1, want: "--separator"},
	{name: "g.csv", text: "from,to,weight\na,b,1\nb,c,2,5\n", line: 3, want: "expected 3 fields, found 4"},
	{name: "g.csv", text: "from,to,weight\na,b,1\nb,c", line: 3, want: "cut off"},
	{name: "g.csv", text: "from,to\na,b\nb,\"c\nd", line: 3, want: "not closed"},
	{name: "g.csv", text: "from,to,weight\na,b,1\nTotal,,1\n", line: 3, want: "lacks a source or a target"},
	{name: "g.csv", text: "origin,count\na,1\nb,2\n", line: 1, want: "--target"},
	{name: "g.csv", text: "from;to;weight\na;b;1,234\n", line: 2, want: "--decimal"},
	{name: "g.csv", text: "from;to;weight\na;b;1.234\n", line: 2, want: "--decimal"},
	{name: "g.csv", text: "from;to;weight\na;b;1.5\nb;c;1,5\n", line: 3, want: "on line 2 has a decimal point"},
	{name: "g.csv", text: ";a;b;c\na;0;1;2\nb;1;0;0\nc;0;0;0\n", line: 1, want: "adjacency matrix"},
	{name: "g.csv", text: "from,to,km\na,b,1\n", options: options{graphio.EdgeLabel("miles")}, line: 1, want: `the file has "km"`},
	{name: "g.csv", text: "from,to\na,b\n", options: options{graphio.Source("who")}, line: 1, want: `no column "who"`},
	{name: "g.csv", text: "from,to,weight\na,b,1e18\n", options: options{graphio.Scale(10)}, line: 2, want: "out of range"},
	{name: "g.csv", text: "from,to,gp2_mark\na,b,grey\n", line: 2, want: "no edge can have the mark"},

	{name: "g.gr", text: "c\np sp 100000000000 1\n", line: 2, want: "--max-nodes"},
	{name: "g.gr", text: "p sp 2 100000000000\n", line: 1, want: "--max-edges"},
	{name: "g.gr", text: "p sp 49000000 2\na 1 2 3\n", line: 2, want: "1 of the 2 edges"},
	{name: "g.gr", text: "p sp 2 1\na 1 3 1\n", line: 2, want: "no node 3"},
	{name: "g.gr", text: "p sp 2 2\na 1 2 1\na 1 2", line: 3, want: "cut off"},
	{name: "g.gr", text: "a 1 99999999999999999999 1\n", line: 1, want: "out of range"},
	{name: "g.col", text: "p edge 2 1\ne 1 2\ne 2 1\n", line: 1, want: "the file has 2"},

	{name: "g.mtx", text: "2 2 1\n1 2\n", line: 1, want: "banner"},
	{name: "g.mtx", text: coordinate + "pattern general\n100000000000 100000000000 1\n", line: 2, want: "--max-nodes"},
	{name: "g.mtx", text: coordinate + "pattern general\n2 2 1\n0 1\n", line: 3, want: "no row 0"},
	{name: "g.mtx", text: coordinate + "pattern general\n2 2 1\n1 1\n1 2\n", line: 4, want: "more than the 1 entries"},
	{name: "g.mtx", text: coordinate + "real general\n2 2 1\n1 1 x\n", line: 3, want: "expected a number"},
	{name: "g.mtx", text: "%%MatrixMarket matrix array real general\n40000000 40000000\n1\n", line: 3, want: "cut off"},

	{name: "g.dot", text: "digraph {\na -- b }", line: 2, want: `"->"`},
	{name: "g.dot", text: "digraph {\n2a }", line: 2, want: "double quotes"},
	{name: "g.dot", text: "digraph {\na -> node }", line: 2, want: `found "node"`},
	{name: "g.dot", text: "digraph {\n\"a\n\n}", line: 2, want: "not closed"},
	{name: "g.dot", text: "digraph {}\ndigraph {}", line: 2, want: "one graph"},
	{name: "g.dot", text: "digraph {a [gp2_label=\"[1.5]\"]}", line: 1, want: "gp2_label"},

	{name: "g.graphml", text: graphML("", "<node id='a'/>\n<edge source='a' target='b'/>\n"), line: 3, want: `node "b", which is not declared`},
	{name: "g.graphml", text: graphML("", "<node id='a'/>\n<node id='a'/>"), line: 3, want: "declared twice"},
	{name: "g.graphml", text: graphML("", "<hyperedge/>"), line: 2, want: "hyperedge"},
	{name: "g.graphml", text: graphML("", "<node id='a'></edge>"), line: 2, want: "malformed XML"},
	{name: "g.graphml", text: "<!DOCTYPE g [<!ENTITY a 'ha'><!ENTITY b '&a;&a;'><!ENTITY c SYSTEM 'other.txt'>]>\n" + graphML("", "<node id='&b;&c;'/>"), line: 3, want: "DOCTYPE"},
	{name: "g.graphml", text: "<?xml version='1.0' encoding='windows-1251'?>\n" + graphML("", "<node id='\xe0'/>"), line: 3, want: "windows-1251"},
	{name: "g.xml", text: "<gxl/>", line: 1, want: "<gxl>"},

	{name: "g.json", text: "{\"nodes\":[{\"id\":\"a\"}],\n\"links\":[\n{\"source\":\"a\",\n\"target\":\"b\"}]}", line: 3, want: `node "b"`},
	{name: "g.json", text: "{\"nodes\":[{}],\n\"links\":[{\"source\":0,\"target\":1}]}", line: 2, want: "position"},
	{name: "g.json", text: "{\"nodes\":[{\"id\":1},\n{\"id\":1}]}", line: 2, want: "declared twice"},
	{name: "g.json", text: "{\"nodes\":[{\"id\":1},\n{\n\"id\":2,\n}]}", line: 4, want: "malformed JSON"},
	{name: "g.json", text: "{\"links\":[\n{\"source\":1}]}", line: 2, want: "--target"},
	{name: "g.json", text: `{"name":"x"}`, line: 1, want: "not node-link"},
	{name: "g.json", text: "{\"links\":[]}\n{}", line: 2, want: "one graph"},
}

func (c faulty) check(t *testing.T) {
	t.Helper()
	_, _, err := read(c.name, c.text, c.options...)
	place := fmt.Sprintf("%s:%d: ", c.name, c.line)
	if c.line == 0 {
		place = c.name + ":"
	}
	if _, typed := errors.AsType[*graphio.Error](err); !typed || !strings.HasPrefix(err.Error(), place) || !strings.Contains(err.Error(), c.want) || len(err.Error()) > 400 {
		t.Errorf("%.200q:\n got %.500v\nwant %s... %s", c.text, err, place, c.want)
	}
}

func TestFaultyFiles(t *testing.T) {
	for _, c := range faultyFiles {
		c.check(t)
	}
}

func TestBombs(t *testing.T) {
	const many = 3_000_000
	var names strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&names, "n%d ", i)
	}
	packed := strings.Repeat(gzipped(strings.Repeat(" ", 1<<20)), 1000)
	long := strings.Repeat("x", 100_000)
	for _, c := range []faulty{
		{name: "g.host", text: strings.Repeat("[", many), want: "expected"},
		{name: "g.dot", text: "digraph " + strings.Repeat("{", many), want: "--max-depth"},
		{name: "g.dot", text: "digraph " + strings.Repeat("{a->", many), options: options{graphio.MaxDepth(many)}, want: "highest limit"},
		{name: "g.json", text: `{"graph":` + strings.Repeat("[", many), want: "--max-depth"},
		{name: "g.json", text: strings.Repeat("[", many), options: options{graphio.MaxDepth(many)}, want: "highest limit"},
		{name: "g.graphml", text: "<graphml>" + strings.Repeat("<a>", many), want: "--max-depth"},
		{name: "g.dot", text: "digraph {{" + names.String() + "}->{" + names.String() + "}}", want: "--max-expansion"},
		{name: "g.dot", text: "digraph {node [label=" + long + "] " + names.String() + "}", want: "--max-expansion"},
		{name: "g.dot", text: "digraph {" + long + ` [label="` + strings.Repeat(`\N`, 50_000) + `"]}`, want: "--max-expansion"},
		{name: "g.gexf", text: "<gexf><graph>" + strings.Repeat("<nodes>", many), want: "--max-depth"},
		{name: "g.gml", text: "graph [" + strings.Repeat("a [", many), want: "--max-depth"},
		{name: "g.gml", text: "graph [ node [ " + long + " [" + strings.Repeat(" a 1", 10_000), want: "--max-expansion"},
		{name: "g.dot", text: "digraph " + long + ` {a [label=<` + strings.Repeat(`\G`, 50_000) + `>]}`, want: "--max-expansion"},
		{name: "g.csv", text: strings.Repeat(",", many), want: "columns"},
		{name: "g.host.gz", text: gzipped("[") + packed, want: "--max-expansion"},
		{name: "g.txt.gz", text: gzipped("1 2\n") + packed, want: "--max-expansion"},
		{name: "g.json.gz", text: gzipped(`{"nodes":`) + packed, want: "--max-expansion"},
	} {
		c.check(t)
	}
}

func TestLimitsCanBeRaised(t *testing.T) {
	deep := "digraph " + strings.Repeat("{", 2000) + "a" + strings.Repeat("}", 2000)
	roomy := gzipped("[(0,1)" + strings.Repeat(" ", 12<<20) + "|]")
	for name, c := range map[string]struct {
		text  string
		raise graphio.Option
	}{"g.dot": {deep, graphio.MaxDepth(2000)}, "g.host": {roomy, graphio.MaxExpansion(2000)}} {
		if _, _, err := read(name, c.text); err == nil {
			t.Errorf("%s is read within the default limits", name)
		}
		if g := mustRead(t, name, c.text, c.raise); g.NumNodes() != 1 {
			t.Errorf("%s has %d nodes", name, g.NumNodes())
		}
	}
}

// TestEveryCut cuts each format that marks its end at every byte.
func TestEveryCut(t *testing.T) {
	g := mustRead(t, "g.host", `[(1(R), "é":2 # red) (20, 30) | (0, 1, 20, 7 # blue)]`)
	files := map[string]string{"g.col": "p edge 3 2\ne 1 2\ne 2 3\n", "g.mtx": coordinate + "real general\n3 3 2\n1 2 3\n2 3 4\n",
		"g.gml": `graph [ node [ id 1 label "a" ] ]`, "g.gexf": gexf("", `<node id="a"/>`, "")}
	for _, name := range []string{"g.host", "g.dot", "g.graphml", "g.json", "g.csv.gz", "g.host.gz", "g.dot.gz", "g.json.gz", "g.graphml.gz"} {
		files[name], _ = write(t, name, g)
	}
	for name, text := range files {
		for size := range len(strings.TrimSuffix(text, "\n")) {
			faulty{name: name, text: text[:size]}.check(t)
		}
	}
}

func TestReadErrorsAndCancellation(t *testing.T) {
	g := sampleGraph(20_000)
	for _, name := range writtenNames {
		text, _ := write(t, name, g)
		broken := errors.New("broken disk")
		if _, err := graphio.Read(io.MultiReader(strings.NewReader(text), iotest.ErrReader(broken)), name); !errors.Is(err, broken) {
			t.Errorf("%s: got %v, want the reader's error", name, err)
		}

		ctx, cancel := context.WithCancel(t.Context())
		reached := int64(0)
		_, _, err := read(name, text, graphio.WithContext(ctx), graphio.OnProgress(func(done, _ int64) {
			if reached = done; done > int64(len(text)/4) {
				cancel()
			}
		}))
		if !errors.Is(err, context.Canceled) || reached == int64(len(text)) {
			t.Errorf("%s: got %v after %d of %d bytes", name, err, reached, len(text))
		}
		if err := graphio.Write(io.Discard, name, g, graphio.WithContext(ctx)); !errors.Is(err, context.Canceled) {
			t.Errorf("writing %s: got %v", name, err)
		}
		cancel()
	}
}

func TestUnreadablePaths(t *testing.T) {
	dir := t.TempDir()
	missing := filepath.Join(dir, "none.dot")
	if _, err := graphio.ReadFile(missing); !errors.Is(err, fs.ErrNotExist) || strings.Count(err.Error(), missing) != 1 {
		t.Errorf("got %v", err)
	}
	if _, err := graphio.ReadFile(dir); err == nil || !strings.HasPrefix(err.Error(), dir+":") {
		t.Errorf("got %v", err)
	}
}

func TestBadOptions(t *testing.T) {
	for i, option := range (options{graphio.Mark(gp.Dashed), graphio.Scale(0), graphio.MaxExpansion(0), graphio.Separator('"'), graphio.DecimalMark('x'), graphio.WithFormat(99)}) {
		if _, _, err := read("g.csv", "a,b\n", option); err == nil {
			t.Errorf("option %d is accepted", i)
		}
	}
}
