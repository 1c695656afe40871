package graphio_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
)

// A sound file, the sketch of its graph, and part of its warning if it deserves one.
type sound struct {
	name, text, want, warning string
	options                   options
}

const (
	abc         = `"a" "b" "c" | "a">"b" "b">"c"`
	abcWeighted = `"a" "b" "c" | "a">"b"=1 "b">"c"=2`
	chain       = `1 2 3 | 1>2 2>3`
	coordinate  = "%%MatrixMarket matrix coordinate "
)

var soundFiles = slices.Concat(plainFiles, soundTables, soundDialects)

var plainFiles = []sound{
	{name: "g.host", text: "// note\n[ <1, 2.5e1> | (7(R), 1:empty:\"é\" # red <-.5, 3>) (4000000000, - 2) |\n(5, 7, 4000000000, empty # dashed) (5, 07, 7, \"\") ]", want: `1:"é"#red(R) -2 | 1:"é">-2#dashed 1:"é">1:"é"=""`},
	{name: "g.host", text: "[|]", want: "|"},
	{name: "g.host", text: "[(0,-9223372036854775808:9223372036854775807)|]", want: "-9223372036854775808:9223372036854775807 |"},
	{name: "g.host", text: `[(5,"a"#red)(6,"b")|(0,5,6,1#blue)(1,5,5,2)]`, options: options{graphio.Mark(gp.Grey), graphio.Root("b"), graphio.AddReverse()}, want: `"a"#grey "b"#grey(R) | "a">"b"=1#blue "a">"a"=2 "b">"a"=1#blue`},
	{name: "g.host", text: `[(5,6)(6,5)|]`, options: options{graphio.Root("6"), graphio.Scale(2)}, want: `6 5(R) |`, warning: "g.host: warning: --scale has no effect"},

	{name: "g.txt", text: "# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n1\t2\n\n2\t3\n", want: chain},
	{name: "g.txt", text: "# Nodes: 3 Edges: 9\n1 2\n2 3\n", want: chain, warning: ":1: warning: the comment declares 9 edges"},
	{name: "g.txt", text: strings.Repeat("# a long licence, to be sure\n", 3000) + "a,b\nb,c\n", want: abc},
	{name: "g.txt", text: "% asym\n1 2\t5\n2 3\t6 # why\n", want: `1 2 3 | 1>2=5 2>3=6`},
	{name: "g.txt", text: "0 4000000000\n007 7\n116374117927631468606 0\n", want: `0 4000000000 "007" 7 "116374117927631468606" | 0>4000000000 "007">7 "116374117927631468606">0`},
	{name: "g.txt", text: "m m/x@v1.0.0\nm/x@v1.0.0 go@1.21\n", want: `"m" "m/x@v1.0.0" "go@1.21" | "m">"m/x@v1.0.0" "m/x@v1.0.0">"go@1.21"`},
	{name: "g.edgelist", text: "a b {'weight': 1, 'c': 'x, y: }'}\nb c {'weight': np.float64(2.0)}\n", want: abcWeighted},
	{name: "g.edgelist", text: "(0, 0) (0, 1) {'weight': 1}\n(0, 1) ((1, 2), 3) {}\n", want: `"(0, 0)" "(0, 1)" "((1, 2), 3)" | "(0, 0)">"(0, 1)"=1 "(0, 1)">"((1, 2), 3)"`},
	{name: "g.edgelist", text: "(0, 0) (0, 1)\n(0, 1) (0, 0)\n", want: `"(0, 0)" "(0, 1)" | "(0, 0)">"(0, 1)" "(0, 1)">"(0, 0)"`},
	{name: "g.edgelist", text: "(a b)\nb) (a\n", want: `"(a" "b)" | "(a">"b)" "b)">"(a"`},
	{name: "g.csv", text: "(0, 0),(0, 1),5\n", want: `"(0, 0)" "(0, 1)" | "(0, 0)">"(0, 1)"=5`},
	{name: "g.csv", text: "a b,c,{'x': 1, 'label': 'p,q, r'}\nc,a b,{}\n", want: `"a b" "c" | "a b">"c"="p,q, r" "c">"a b"`},
	{name: "g.tsv", text: "a b\tc\t{'weight': 1}\nc\td\t{}\n", want: `"a b" "c" "d" | "a b">"c"=1 "c">"d"`},
	{name: "g.edgelist", text: "a b {}\nb c {}\n", want: abc},
	{name: "g.txt", text: "1 2\n2 3 4\n3 1\n", want: `1 2 3 | 1>2 2>3=4 3>1`, warning: "some lines have a third field"},
	{name: "g.txt", text: "1.000000e+00 2.000000e+00\n2 3.0\n", want: chain},
	{name: "g.txt", text: "1.0 1.1\n1.1 1\n", want: `"1.0" "1.1" 1 | "1.0">"1.1" "1.1">1`},
	{name: "g.txt", text: "\"New York\" Boston\nBoston \"New York\"\n", want: `"New York" "Boston" | "New York">"Boston" "Boston">"New York"`},
	{name: "g.txt", text: "New York\tLos Angeles\nLos Angeles\tSan José\n", want: `"New York" "Los Angeles" "San José" | "New York">"Los Angeles" "Los Angeles">"San José"`},
	{name: "g.txt", text: "a b 1,5\nb c 2,25\n", want: `"a" "b" "c" | "a">"b"="1.5" "b">"c"="2.25"`, warning: "kept as text"},
	{name: "g.txt", text: "Flights from Boston to Denver\n\n1 2\n2 3\n", want: chain, warning: "taken for a title"},
	{name: "g.txt", text: "c a\nc p\np a\n", want: `"c" "a" "p" | "c">"a" "c">"p" "p">"a"`},
	{name: "g.txt", text: "graph theory\ntheory graph\n", want: `"graph" "theory" | "graph">"theory" "theory">"graph"`},
	{name: "g.txt", text: "4 3\n1 2\n2 3\n3 4\n", want: `4 3 1 2 | 4>3 1>2 2>3 3>4`, warning: "numbers of nodes and edges"},
	{name: "g.txt", text: "4 3\n1 2\n2 3\n", options: options{graphio.Header(true)}, want: chain, warning: "no heading says"},

	{name: "g.csv", text: "source,target\n", want: "|"},
	{name: "g.csv", text: "a,b\nb,c", want: abc},
	{name: "g.csv", text: "a b\nb c\n", want: abc},
	{name: "g.csv", text: "WEIGHT (kg), To , From\n1, b, a\n,,\n2, c, b\n", want: abcWeighted},
	{name: "g.csv", text: "Roads of 2024\n\nSource ID;Target ID;minutes;\na;b;1,0;\nb;c;2;\n;;;\n", want: abcWeighted},
	{name: "g.csv", text: "sep=;\nfrom;to\na;b\nfrom;to\nb;c\n", want: abc, warning: ":4: warning: \"from;to\" repeats the header, and is skipped"},
	{name: "g.csv", text: "\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n", want: abc},
	{name: "g.csv", text: "\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n", want: abc, warning: `edges run from "V1" to "V2"`},
	{name: "g.csv", text: ",0,1,2\n0,a,b,1\n5,b,c,2\n", want: abcWeighted, warning: `edges run from "0" to "1"`},
	{name: "g.txt", text: "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 1\n\"2\" \"b\" \"c\" 2\n", want: abcWeighted},
	{name: "g.txt", text: "\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3\n", want: chain, warning: `edges run from "V1" to "V2"`},
	{name: "g.csv", text: "edge_id,from,to\n1,a,b\n2,b,c\n", want: abc},
	{name: "g.csv", text: "Unnamed: 0,from,to,km\n0,a,b,1\n1,b,c,2\n", want: abcWeighted},
	{name: "g.csv", text: "from,to,weight\n,,kg\na,b,1\nb,c,2e0\n", want: abcWeighted},
	{name: "g.csv", text: "id,u,v\n0,1,2\n1,2,3\n", want: chain},
	{name: "g.csv", text: "person,friend\na,b\n", want: `"person" "friend" "a" "b" | "person">"friend" "a">"b"`, warning: "if it is a header, use --header yes"},
	{name: "g.csv", text: "person,friend\nb,a\nc,b\n", options: options{graphio.Source("Friend"), graphio.Target("person")}, want: abc},
	{name: "g.csv", text: "start,end\nstart,a\n", want: `"start" "end" "a" | "start">"end" "start">"a"`, warning: "--header yes"},
	{name: "g.csv", text: "source,target\nsource,a\n", options: options{graphio.Header(false)}, want: `"source" "target" "a" | "source">"target" "source">"a"`},
	{name: "g.csv", text: "x,b,a,1\ny,c,b,2\n", options: options{graphio.Source("3"), graphio.Target("2"), graphio.EdgeLabel("4")}, want: abcWeighted},
	{name: "g.csv", text: "a:b\nb:c\n", options: options{graphio.Separator(':')}, want: abc},
	{name: "g.csv", text: "#go,#c\n#c,#go\n", want: `"#go" "#c" | "#go">"#c" "#c">"#go"`},
	{name: "g.csv", text: "from,to\n\"a, \"\"x\"\"\",\"b\nc\"\n", want: "\"a, \"x\"\" \"b\nc\" | \"a, \"x\"\">\"b\nc\""},
	{name: "g.tsv", text: "from\tto\tlabel\tweight\n5\" disk\tb\t\t3\n", want: `"5" disk" "b" | "5" disk">"b"=3`},
	{name: "g.csv", text: "from,to,kind,km,source_city\na,b,rail,07,Rome\n", options: options{graphio.EdgeLabel("KM", "kind"), graphio.NodeLabel("id", "city")}, want: `"a":"Rome" "b" | "a":"Rome">"b"="07":"rail"`},
	{name: "g.csv", text: "from,to,weight\na,b,1\n", options: options{graphio.EdgeLabel(), graphio.NodeLabel()}, want: `empty empty | empty>empty`},
	{name: "g.csv", text: "from;to;weight\n1;2;1.234,5\n2;3;2.000\n", want: `1 2 3 | 1>2="1234.5" 2>3=2000`, warning: "kept as text"},
	{name: "g.csv", text: "from,to,weight\n1,2,\"1,234\"\n2,3,−5.0\n", want: `1 2 3 | 1>2=1234 2>3=-5`},
	{name: "g.csv", text: "from;to;weight\n1;2;1,234\n", options: options{graphio.DecimalMark(','), graphio.Scale(1000)}, want: `1 2 | 1>2=1234`},
	{name: "g.csv", text: "from,to,weight\n1,2,0.29\n2,3,-1.005\n", options: options{graphio.Scale(100)}, want: `1 2 3 | 1>2=29 2>3=-101`, warning: `:3: warning: attribute "weight" has values that are not whole`},
	{name: "g.csv", text: "from,to,weight\n1,2,4\n2,3,#N/A\n", want: `1 2 3 | 1>2=4 2>3="#N/A"`, warning: `:3: warning: attribute "weight" has values that are not numbers`},

	{name: "g.csv", text: "a,b,n/a\nb,c,2\n", want: `"a" "b" "c" | "a">"b"="n/a" "b">"c"=2`, warning: "not numbers"},
	{name: "g.csv", text: ",1,2\n,2,3\n", want: chain, warning: "from column 2 to column 3"},
	{name: "g.csv", text: "from,to\nHull,HULL.\n", want: `"Hull" "HULL." | "Hull">"HULL."`, warning: "look alike"},

	{name: "g.csv", text: "Export, March 2024\nfrom,to\na,b\nb,c\n", want: abc, warning: "taken for a title"},
	{name: "g.csv", text: "Source,Target,2020\na,b,x\nb,c,y\n", want: abc},
	{name: "g.csv", text: "a,b\nfrom,to\nb,a\n", want: `"a" "b" "from" "to" | "a">"b" "from">"to" "b">"a"`},
	{name: "g.txt", text: "a -> b\nb -> c\n", want: abc},

	{name: "g.gr", text: "p sp 2 1\na 1 2 1,5\n", options: options{graphio.Scale(2)}, want: `1 2 | 1>2=3`},
	{name: "g.col", text: "c note\np edge 4 2\nn 1 9\ne 1 2\ne 2 3\n", options: options{graphio.Root("4")}, want: `1 2 3 4(R) | 1>2 2>3`},
	{name: "g.col", text: "p edge 2 200\n" + strings.Repeat("e 2 1\n", 100), want: "1 2 |" + strings.Repeat(" 2>1", 100), warning: "count both directions"},
	{name: "g.gr", text: "a 0 7 -3\n", want: `0 7 | 0>7=-3`},
	{name: "g.gr", text: "p tw 3 2\n1 2\n2 3\n", want: chain},
	{name: "g.dimacs", text: "p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 4 9\n", options: options{graphio.NodeLabel("value")}, want: `5 -5 | 5>-5=9`},

	{name: "g.mtx", text: coordinate + "pattern symmetric\n% note\n3 3 2\n1 2\n2 3\n", want: chain},
	{name: "g.mtx", text: coordinate + "real general\n2 2 3\n1 2 1.5D+1\n2 1 1.25e-1\n2 2 1e30\n", want: `1 2 | 1>2=15 2>1="0.125" 2>2="1e30"`, warning: "(2 in all)"},
	{name: "g.mtx", text: coordinate + "integer general\n1 2 1\n1 2 4\n", want: `1 2 3 | 1>3=4`, warning: "not square"},
	{name: "g.mtx", text: coordinate + "complex hermitian\n2 2 1\n2 1 3 -4\n", options: options{graphio.EdgeLabel("weight", "imaginary")}, want: `1 2 | 2>1=3:-4`},
	{name: "g.mtx", text: "%%MatrixMarket matrix array real general\n2 2\n0.0\n5\n6\n0e0\n", want: `1 2 | 2>1=5 1>2=6`},
	{name: "g.mtx", text: "%%MatrixMarket matrix array integer symmetric\n2 2\n1\n2\n3\n", want: `1 2 | 1>1=1 2>1=2 2>2=3`},
	{name: "g.mtx", text: "%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n2\n3\n", want: `1 2 3 | 2>1=1 3>1=2 3>2=3`},

	{name: "g.dot", text: "/* x */ # 1 \"f\"\nDiGraph \"my graph\" { rankdir=LR; graph [a=b]; a:p:n -> \"b\" -> <c> // y\n }", want: abc},
	{name: "g.dot", text: "digraph { a, b -> {c; d c} }", want: `"a" "b" "c" "d" | "a">"c" "a">"d" "b">"c" "b">"d"`},
	{name: "g.dot", text: "digraph { subgraph s {a} x; subgraph s {b} -> c }", want: `"a" "x" "b" "c" | "a">"c" "b">"c"`},
	{name: "g.dot", text: "digraph { x -> {a -> {b}} }", want: `"x" "a" "b" | "a">"b" "x">"a" "x">"b"`},
	{name: "g.dot", text: "strict graph { a -- b [weight=5]; b -- a [weight=1]; b -- c [weight=2] }", want: abcWeighted},
	{name: "g.dot", text: "digraph { a; node [label=x]; a; b; subgraph s { node [label=y]; c }; d; subgraph s {e}; edge [label=1]; a -> b; a -> b [label=\"\"] }", want: `"a" "x" "y" "x" "y" | "a">"x"=1 "a">"x"`},
	{name: "g.dot", text: `digraph { node [label="\N"]; a; b [label="x\"" + "\\n&lt;&b\l"]; c [label=<<b>one</b><br/>two &amp;>]; -1.5; "lo\` + "\n" + `ng" }`, want: `"a" "x"\n<&b" "one two &" "-1.5" "long" |`},
	{name: "g.dot", text: `digraph { n1 [label=a]; n1 -> n2 [label=0.5] }`, options: options{graphio.Root("a"), graphio.Root("n2"), graphio.Scale(10)}, want: `"a"(R) "n2"(R) | "a">"n2"=5`},

	{name: "g.graphml", text: graphML(`<key id="w" for="edge" attr.name="Weight"><default>2</default></key>`, `<edge source="a" target="b"><data key="w"> 1 </data></edge><node id="a"/><node id="b"><graph><node id="c"/></graph></node><edge source="b" target="c"/>`), want: abcWeighted},
	{name: "g.graphml", text: graphML(`<key id="d" for="node" yfiles.type="nodegraphics"/>`, `<node id="n0"><data key="d"><y:Shape> <y:NodeLabel>a &amp; <![CDATA[<b>]]><y:Model/></y:NodeLabel></y:Shape></data></node>`), want: `"a & <b>" |`},
	{name: "g.graphml", text: `<?xml version="1.0" encoding="ISO-8859-1"?>` + graphML("", `<node id="Zoë"/>`), want: `"Zoë" |`},

	{name: "g.json", text: `{"links":[{"source":0,"target":1,"value":1},{"source":"1","target":2.0,"value":"2"}],"nodes":[{"name":"a"},{"name":"b"},{"name":"c"}]}`, want: abcWeighted},
	{name: "g.json", text: `{"nodes":[{"name":"a"},{"name":"b"},{"name":"c"}],"links":[{"source":"a","target":"b"},{"source":"b","target":"c"}]}`, want: abc},
	{name: "g.json", text: `{"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}],"links":[{"source":0,"target":1},{"source":1,"target":2}]}`, want: abc},
	{name: "g.json", text: `{"nodes":[{"id":1},{"id":0}],"edges":[{"source":0,"target":1,"key":0}]}`, want: `1 0 | 0>1`},
	{name: "g.json", text: `{"nodes":[{"id":[0, 1],"x":NaN,"y":-Infinity,"name":null}],"edges":[{"source":[0,1],"target":[0,1],"label":"\u00e9 NaN"}]}`, want: `"[0,1]" | "[0,1]">"[0,1]"="é NaN"`},
	{name: "g.json", text: `{"nodes":["a","b","c"],"links":[{"source":{"id":"a","x":1},"target":{"id":"b"}},["b","c"]]}`, want: abc},
	{name: "g.json", text: `{"elements":{"nodes":[{"data":{"id":"a"}}],"edges":[{"data":{"source":"a","target":"a","weight":3}}]}}`, want: `"a" | "a">"a"=3`},
	{name: "g.json", text: `{"links":[ { "x" : [{"y":"]}"},{}], "s\u006furce":"a\\", "target":"z", "target" : "\",:", "attributes":{"weight":1,"source":"z"}, "weight":2 } ]}`, want: `"a\" "",:" | "a\">"",:"=2`},
	{name: "g.json", text: `{"elements":[{"data":{"id":"a","source":"web"}},{"data":{"source":"a","target":"b"}},{"group":"nodes","data":{"id":"b"}}]}`, want: `"a" "b" | "a">"b"`},
	{name: "g.json", text: `{"nodes":[{"key":1,"name":"a"},{"key":2,"name":"b"},{"key":0,"name":"c"}],"edges":[{"from":1,"to":2},{"from":2,"to":0}]}`, want: abc},
	{name: "g.json", text: `{"nodes":[{"key":7,"name":"a"},{"key":8,"name":"b"},{"key":9,"name":"c"}],"links":[[0,1],[1,2]]}`, want: abc},
	{name: "g.json", text: `{"nodes":[{"name":1},{"name":2},{"name":3}],"links":[[1,2],[2,3]]}`, want: chain},
	{name: "g.json", text: `{"nodes":[{"name":1},{"name":2},{"name":3}],"links":[[0,1],[1,2]]}`, want: chain},
	{name: "g.json", text: `{"nodes":[{"name":1},{"name":0}],"links":[[0,1]]}`, want: `1 0 | 1>0`, warning: "0 is read as a position"},
	{name: "g.json", text: `{"vertices":[{"id":"a"},{"id":"alone"}],"edges":[["a","a"]]}`, want: `"a" "alone" | "a">"a"`},
	{name: "g.json", text: "{\"links\":[[1,2]],\n\"edges\":[[2,3]]}", want: chain, warning: `:2: warning: "edges" is a second array`},
	{name: "g.json", text: `{"Nodes":[{"Id":"a"}],"Links":[{"Source":"a","Target":"a"}]}`, want: `"a" | "a">"a"`},
	{name: "g.json", text: `[{"u":"a","v":"b"},{"u":"b","v":"c"}]`, options: options{graphio.Source("u"), graphio.Target("v")}, want: abc},
}

func TestSoundFiles(t *testing.T) {
	for _, c := range soundFiles {
		g, warnings, err := read(c.name, c.text, c.options...)
		if err != nil {
			t.Errorf("%.200q: %v", c.text, err)
		} else if got := sketch(g); got != c.want {
			t.Errorf("%.200q:\n got %s\nwant %s", c.text, got, c.want)
		} else if !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%.200q: warnings %q, want %q", c.text, warnings, c.warning)
		}
	}
}

func TestEveryWayOfSaving(t *testing.T) {
	encode := func(to interface{ String(string) (string, error) }) func(string) string {
		return func(text string) string {
			saved, err := to.String(strings.ReplaceAll(text, "−", "-"))
			if err != nil {
				t.Fatal(err)
			}
			return saved
		}
	}
	ways := map[string]func(string) string{
		"gzip":         gzipped,
		"mark":         func(text string) string { return "\ufeff" + text },
		"CRLF":         strings.NewReplacer("\n", "\r\n").Replace,
		"CR":           strings.NewReplacer("\n", "\r").Replace,
		"UTF-16":       encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()),
		"bare UTF-16":  encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder()),
		"Windows-1252": encode(charmap.Windows1252.NewEncoder()),
	}
	for _, c := range soundFiles {
		for way, save := range ways {
			if got := sketch(mustRead(t, strings.ToUpper(c.name), save(c.text), c.options...)); got != c.want {
				t.Errorf("%s of %.200q:\n got %s\nwant %s", way, c.text, got, c.want)
			}
		}
		if got := sketch(mustRead(t, "-", c.text, c.options...)); got != c.want {
			t.Errorf("%.200q without a name:\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestLookalikeNames(t *testing.T) {
	for names, alike := range map[string]bool{"Zoë,Zoe\u0308": true, "a b,a\u00a0b": true, "abc,ａｂｃ": true, "Zoë,Zoé": false, "a,A": false} {
		if _, warnings, err := read("g.csv", "from,to\n"+names); err != nil || strings.Contains(warnings, "look alike") != alike {
			t.Errorf("%q: warnings %q, error %v", names, warnings, err)
		}
	}
}

func TestGuessedEncodingIsTold(t *testing.T) {
	_, warnings, _ := read("g.csv", "from,to\nZo\xeb,b\n")
	if !strings.HasPrefix(warnings, "g.csv:2: warning: the file is not UTF-8") {
		t.Errorf("warnings %q", warnings)
	}
}

func TestUnusedAttributesAreNamed(t *testing.T) {
	var got []graphio.Warning
	mustRead(t, "g.dot", "digraph {\na [shape=box]\na -> b [weight=1, label=x] }", graphio.OnWarning(func(w graphio.Warning) { got = append(got, w) }))
	if len(got) != 2 || !got[0].Dropped || !strings.Contains(got[0].String(), `g.dot:2: warning: node attributes not kept: "shape"`) || !strings.Contains(got[1].Message, `"label"`) {
		t.Errorf("warnings %v", got)
	}
}

func TestLostDirectionIsNamed(t *testing.T) {
	for _, text := range []string{
		"graph { a -- b }", coordinate + "pattern symmetric\n2 2 1\n2 1\n", `{"directed": false, "links": [[1, 2]]}`,
		`<graphml><graph edgedefault="undirected"><node id="a"/><edge source="a" target="a"/></graph></graphml>`,
		graphML("", `<node id="a"/><edge source="a" target="a" directed="false"/>`),
		graphML("", `<node id="a"><graph edgedefault="undirected"><node id="b"/><edge source="b" target="b"/></graph></node>`),
		"p edge 2 1\ne 1 2\n", "p tw 2 1\n1 2\n", "% sym unweighted\n1 2\n", "# Undirected graph\n1 2\n", "a -- b\n", "Source,Target,Type\na,b,Undirected\n",
		"graph [ node [ id 1 ] edge [ source 1 target 1 ] ]", "*Vertices 2\n*Edges\n1 2\n", gexf("", `<node id="a"/>`, `<edge source="a" target="a" type="mutual"/>`),
		`<gexf><graph><nodes><node id="a"/></nodes><edges><edge source="a" target="a"/></edges></graph></gexf>`,
		`{"graph":{"edges":[{"source":"a","target":"b","directed":false}]}}`,
	} {
		told := 0
		count := graphio.OnWarning(func(w graphio.Warning) { told += strings.Count(w.Message, "--add-reverse") })
		mustRead(t, "-", text, count)
		if mustRead(t, "-", text, count, graphio.AddReverse()); told != 1 {
			t.Errorf("%s: %d warnings", text, told)
		}
	}
}

func TestDirectedFilesLoseNoDirection(t *testing.T) {
	for _, text := range []string{
		`<graphml><graph edgedefault="undirected"><node id="a"/><edge source="a" target="a" directed="true"/></graph></graphml>`,
		graphML("", `<node id="a"><graph edgedefault="undirected"/></node><edge source="a" target="a"/>`),
		"p sp 2 1\na 1 2 3\n", "a -> b\n", "graph [ directed 1 node [ id 1 ] edge [ source 1 target 1 ] ]", "*Vertices 2\n*Arcs\n1 2\n*Edges\n",
		gexf("", `<node id="a"/>`, `<edge source="a" target="a"/>`),
	} {
		mustRead(t, "-", text, graphio.OnWarning(func(w graphio.Warning) { t.Errorf("%s: %v", text, w) }))
	}
}

func TestFormatOverridesExtension(t *testing.T) {
	if got := sketch(mustRead(t, "g.json", "a b\nb c\n", graphio.WithFormat(graphio.EdgeList))); got != abc {
		t.Errorf("got %s", got)
	}
}
