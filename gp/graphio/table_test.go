package graphio_test

import (
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/graphio"
)

const cities = `"New York" "Los Angeles" "Reno" | "New York">"Los Angeles" "Los Angeles">"Reno"`

var soundTables = []sound{
	// No row vanishes in silence.
	{name: "g.csv", text: "#,source,target\n1,a,b\n2,b,c\n", want: abc},
	{name: "g.csv", text: "#,who,whom\n1,a,b\n2,b,c\n", want: abc, warning: `from "who" to "whom"`},
	{name: "g.csv", text: "# target,source\nb,a\nc,b\n", want: abc},
	{name: "g.tsv", text: "#\tfrom\tto\n1\ta\tb\n2\tb\tc\n", want: abc},
	{name: "g.txt", text: "% weight from to\n% ---\n1 a b\n2 b c\n", want: abcWeighted},
	{name: "g.txt", text: "# edges from to\n1 2 5\n2 3 6\n", want: `1 2 3 | 1>2=5 2>3=6`},
	{name: "g.txt", text: "# who whom\nb a\nc b\n", options: options{graphio.Source("whom")}, want: abc, warning: `from "whom" to "who"`},
	{name: "g.csv", text: "source,target\nC,#\n#,D\n\"% change\",D\n\"// x\",Z\n", want: `"C" "#" "D" "% change" "// x" "Z" | "C">"#" "#">"D" "% change">"D" "// x">"Z"`},
	{name: "g.csv", text: "source,target\na,% up\n% up,b\n", want: `"a" "% up" "b" | "a">"% up" "% up">"b"`},
	{name: "g.csv", text: "source,target\n% up,b\nb,c\n", want: `"% up" "b" "c" | "% up">"b" "b">"c"`, warning: `:2: warning: "% up,b" starts like a comment, but is read as an edge`},
	{name: "g.csv", text: "source,target\na,b\n# a,c\nb,c\n", want: abc, warning: `:3: warning: "# a,c" could be an edge, but is skipped as a comment (1 in all); --comments no`},
	{name: "g.csv", text: "source,target\n% up,z\n", want: `"% up" "z" | "% up">"z"`, warning: "--comments yes"},
	{name: "g.csv", text: "source,target\n# 1 hit,z\n", options: options{graphio.Comments(false)}, want: `"# 1 hit" "z" | "# 1 hit">"z"`},
	{name: "g.csv", text: "source,target\na,b\n% and now, c\nb,c\n", want: abc},
	{name: "g.csv", text: "source,target\na,b\n#a,c\nb,c\n", options: options{graphio.Comments(true)}, want: abc},
	{name: "g.csv", text: "from,to,weight\na,b,1\n# say \"when, and, so\n# x,\"y\n#,,\nb,c,2\n", want: abcWeighted},
	{name: "g.txt", text: "//a:x //b:y\n//b:y @c\n", want: `"//a:x" "//b:y" "@c" | "//a:x">"//b:y" "//b:y">"@c"`},
	{name: "g.txt", text: "a b\n#go b\n", want: `"a" "b" "#go" | "a">"b" "#go">"b"`, warning: "--comments yes"},
	{name: "g.txt", text: "#go ann\n", options: options{graphio.Comments(false)}, want: `"#go" "ann" | "#go">"ann"`},
	{name: "g.txt", text: "1 2\n#1 3\n2 3\n", want: chain, warning: "--comments no"},
	{name: "g.txt", text: "# title\na b\n# more\nb c\n", want: abc},
	{name: "g.csv", text: "source,target\nsource,target\n", want: `"source" "target" | "source">"target"`, warning: "is read as an edge"},
	{name: "g.csv", text: "source,target\nsource,m\nsource,target\n", want: `"source" "m" "target" | "source">"m" "source">"target"`, warning: "is read as an edge"},
	{name: "g.csv", text: "source,target\nsource,target\n" + strings.Repeat("a,a\n", 600) + "a,target\n", want: `"a" "target" "source" |` + strings.Repeat(` "a">"a"`, 600) + ` "a">"target" "source">"target"`, warning: "is read as an edge"},
	{name: "g.csv", text: "from,to,weight\na,b,1\nfrom,to,weight\nb,c,2\n", want: abcWeighted},
	{name: "g.txt", text: "source target\ntarget a\n", want: `"target" "a" | "target">"a"`, warning: "--header no"},
	{name: "g.csv", text: "node1,node2\nnode3,node4\n", want: `"node1" "node2" "node3" "node4" | "node1">"node2" "node3">"node4"`, warning: "--header yes"},
	{name: "g.txt", text: "u v\n", want: `"u" "v" | "u">"v"`},
	{name: "g.txt", text: "src_ab dst_ab\nsrc_cd dst_cd\n", want: `"src_ab" "dst_ab" "src_cd" "dst_cd" | "src_ab">"dst_ab" "src_cd">"dst_cd"`, warning: "--header yes"},

	// The ends are a pair.
	{name: "g.csv", text: "from,to,source\na,b,wiki\nb,c,news\n", want: abc},
	{name: "g.csv", text: "parent,child,start\na,b,x\nb,c,y\n", want: abc},
	{name: "g.csv", text: "u,v,start,end\na,b,8,9\nb,c,9,10\n", want: abc, warning: `edges run from "u" to "v"; if that is not meant, try --source start --target end`},
	{name: "g.csv", text: "start,end,from_station,to_station\n08:00,08:10,a,b\n08:15,08:30,b,c\n", want: abc},
	{name: "g.csv", text: "who,whom,from,to\na,b,2001-02-03,2002-01-01\nb,c,2001-02-03,\n", want: abc, warning: `from "who" to "whom"`},
	{name: "g.csv", text: "who,whom,from_price,to_price\na,b,1,2\nb,c,3,4\n", want: abc, warning: `from "who" to "whom"`},
	{name: "g.csv", text: "who,whom,from,to\na,b,1,2\nb,c,2,3\n", want: chain, warning: "try --source who --target whom"},
	{name: "g.csv", text: "from,to\n8:00,9:00\n", want: `"8:00" "9:00" | "8:00">"9:00"`},
	{name: "g.csv", text: "from,to,source,target\nx,y,a,b\ny,z,b,c\n", want: abc, warning: "try --source from --target to"},
	{name: "g.csv", text: "from,to,source,target\na,b,x,y\nb,c,y,z\n", options: options{graphio.Source("from")}, want: abc},
	{name: "g.csv", text: "source,target\nb,a\nc,b\n", options: options{graphio.Source("target")}, want: abc},
	{name: "g.csv", text: "source,target,source_label\nb,a,B\n", options: options{graphio.Source("target")}, want: `"a" "B" | "a">"B"`},
	{name: "g.csv", text: "origin,target\na,b\nb,c\n", want: abc, warning: "--header no"},
	{name: "g.csv", text: "e,e\nu,v\n", want: `"e" "u" "v" | "e">"e" "u">"v"`, warning: "--header yes"},
	{name: "g.csv", text: "src_host,dst_host,src_port,dst_port\na,b,1,2\nb,c,3,4\n", want: abc},
	{name: "g.csv", text: "src_host,dst_host,src_zone,dst_zone\na,b,x,y\nb,c,y,z\n", want: abc, warning: "try --source src_zone --target dst_zone"},
	{name: "g.csv", text: "head,relation,tail\na,in,b\nb,in,c\n", want: abc},
	{name: "g.csv", text: "tail,head\na,b\nb,c\n", want: abc},
	{name: "g.csv", text: "head,tail\na,b\nb,c\n", want: abc, warning: "try --source tail --target head"},
	{name: "g.csv", text: "subject,predicate,object\na,in,b\nb,in,c\n", want: abc},
	{name: "g.tsv", text: "a\tin\tb\nb\tin\tc\n", want: `"a" "in" "b" | "a">"in"="b" "b">"in"="c"`, warning: "try --source 1 --target 3"},

	// Separators and decoration.
	{name: "g.edgelist", text: "gi|1 gi|2\ngi|2 gi|1\n", want: `"gi|1" "gi|2" | "gi|1">"gi|2" "gi|2">"gi|1"`},
	{name: "g.csv", text: "gi|1,gi|2\ngi|2,gi|1\n", want: `"gi|1" "gi|2" | "gi|1">"gi|2" "gi|2">"gi|1"`},
	{name: "g.txt", text: "a,1 b,2\nb,2 a,1\n", want: `"a,1" "b,2" | "a,1">"b,2" "b,2">"a,1"`, warning: "though commas would do too; --separator"},
	{name: "g.csv", text: "Source Target Note\na b \"x, y\"\nb c \"z, w\"\n", want: abc},
	{name: "g.csv", text: "a,b,x;y\nb,c,x;y\n", options: options{graphio.EdgeLabel()}, want: abc},
	{name: "g.csv", text: "a;b;1,0\nb;c;2,0\n", want: abcWeighted},
	{name: "g.txt", text: "\"a, x\" \"b, y\" in\n", want: `"a, x" "b, y" | "a, x">"b, y"="in"`},
	{name: "g.txt", text: "My roads\n\nRome,St. Louis,2\nRome,New York,2\nRio de Janeiro,Rome,1\n", options: options{graphio.NodeLabel()}, want: `empty empty empty empty | empty>empty=2 empty>empty=2 empty>empty=1`, warning: "title"},
	{name: "g.txt", text: "gi|1 x in\n", want: `"gi" "1 x in" | "gi">"1 x in"`, warning: "though spaces would do too"},
	{name: "g.edges", text: "1, 2\n2, 3\n", want: chain},
	{name: "g.txt", text: "1\t\t2\n2\t\t3\n", want: chain},
	{name: "g.txt", text: "| source | target |\n|:--|---|\n| a | b |\n| b | c |\n", want: abc},
	{name: "g.txt", text: "+-----+------+\n| who | whom |\n+-----+------+\n| a | b |\n| b | c |\n+-----+------+\n", want: abc, warning: `from "who" to "whom"`},
	{name: "g.txt", text: " src | dst\n-----+-----\n a   | b\n b   | c\n(2 rows)\n", want: abc},
	{name: "g.txt", text: "from  to\n====  ==\na     b\nb     c\n", want: abc},
	{name: "g.csv", text: "from,to\n---,---\na,b\nb,c\n", want: abc},
	{name: "g.csv", text: "from,to\na,b\n---,---\nb,c\n", want: abc, warning: "skipped as a rule"},
	{name: "g.csv", text: "```csv\nfrom,to\na,b\nb,c\n```\n", want: abc},
	{name: "g.txt", text: "a --> b;\nc <- b\n", want: abc},
	{name: "g.txt", text: "a => b 1\nb - c 2\n", want: abcWeighted},
	{name: "g.txt", text: "a -> b : 1\nb -> c : 2\n", want: abcWeighted},
	{name: "g.txt", text: "a -> b in\nb -> c in\n", options: options{graphio.EdgeLabel()}, want: abc, warning: "names with spaces"},
	{name: "g.txt", text: "a -> b c\n", want: `"a" "b c" | "a">"b c"`, warning: "one name with spaces"},
	{name: "g.txt", text: "('a', 'b', 1)\n('b', 'c', 2)\n", want: abcWeighted},
	{name: "g.txt", text: "0,10,20\n1,20,30\n", want: `0 10 1 20 | 0>10=20 1>20=30`, warning: "try --source 2 --target 3"},
	{name: "g.txt", text: "4 4 3\n1 2 1\n2 3 1\n3 1 1\n", want: `4 1 2 3 | 4>4=3 1>2=1 2>3=1 3>1=1`, warning: "numbers of nodes and edges"},
	{name: "g.txt", text: "a->b\nb->c\n", want: abc},
	{name: "g.csv", text: "a,->,b,1\nb,->,c,2\n", want: abcWeighted},
	{name: "g.txt", text: "New York -> Los Angeles\nLos Angeles -> Reno\n", want: cities},
	{name: "g.txt", text: "New York     Los Angeles\nLos Angeles  Reno\n", want: cities},
	{name: "g.txt", text: "        source       target\n0     New York  Los Angeles\n1  Los Angeles         Reno\n", want: cities},
	{name: "g.txt", text: "  source target\n0      a      b\n1      b      c\n", want: abc},
	{name: "g.txt", text: "   u  v\n0  1  2\n1  2  3\n", want: chain},
	{name: "g.txt", text: "source target\n1 2 5\n2 3 6\n", want: `1 2 3 | 1>2=5 2>3=6`, warning: "title"},
	{name: "g.csv", text: "from,to\n1,a,b\n2,b,c\n", want: abc},
	{name: "g.txt", text: "1. a b\n2. b c\n", want: abc, warning: "taken to number the rows"},
	{name: "g.csv", text: "1,a,x\n2,b,y\n", want: `1 "a" 2 "b" | 1>"a"="x" 2>"b"="y"`, warning: "try --source 2 --target 3"},
	{name: "g.edgelist", text: "Ann Lee E1\nAnn Lee E2\n", want: `"Ann" "Lee" | "Ann">"Lee"="E1" "Ann">"Lee"="E2"`, warning: "names with spaces"},
	{name: "g.edgelist", text: "a b in\nb c in\n", options: options{graphio.Separator(' '), graphio.EdgeLabel()}, want: abc},
	{name: "g.tsv", text: "from\tto\n\"Al\" Y\tb\nb\t\"c\"\n", want: `""Al" Y" "b" "c" | ""Al" Y">"b" "b">"c"`},
	{name: "g.tsv", text: "from\tto\n\"Heroes\tb\nb\t12\"\n", want: `""Heroes" "b" "12"" | ""Heroes">"b" "b">"12""`},
	{name: "g.tsv", text: "from\tto\tnote\na\tb\t\"x\ny\"\nb\tc\tz\n", want: abc},
	{name: "g.csv", text: "from,to\n\"Al\" Y,b\n", want: `""Al" Y" "b" | ""Al" Y">"b"`, warning: "kept as text"},
	{name: "g.csv", text: "from,to\n\"a,b\nc\",d\n", want: "\"a,b\nc\" \"d\" | \"a,b\nc\">\"d\"", warning: "look like rows"},
	{name: "g.csv", text: "from,to\n" + strings.Repeat("a,a\n", 600) + "a,5\" disk\n", want: `"a" "5" disk" |` + strings.Repeat(` "a">"a"`, 600) + ` "a">"5" disk"`},

	// What only looks like another kind of table.
	{name: "g.txt", text: "% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n", want: `1 3 4 2 | 1>3 1>4 2>4`, warning: "bipartite"},
	{name: "g.txt", text: "% bip unweighted\n1 3\n2 3\n", want: `1 3 2 | 1>3 2>3`},
	{name: "g.txt", text: "1 2 5\n2 3 6\n3 1 7\n", want: `1 2 3 | 1>2=5 2>3=6 3>1=7`},
	{name: "g.csv", text: "Id,Label\na,b\nb,c\n", options: options{graphio.Source("Id"), graphio.Target("Label")}, want: abc},
	{name: "g.csv", text: "id,name,friend\n1,a,b\n2,b,c\n", want: abc, warning: `from "name" to "friend"`},
	{name: "g.graph", text: "3 2\n1 2\n2 3\n", want: `3 2 1 | 3>2 1>2 2>3`},
	{name: "g.txt", text: "# one\n1 2\n# two\n2 3\n", want: chain},
	{name: "g.txt", text: "1 2\n2 1\n#\n1 1\n", want: `1 2 | 1>2 2>1 1>1`},
}

var faultyTables = []faulty{
	{name: "g.csv", text: "0,5,0,2\n5,0,3,0\n0,3,0,1\n2,0,1,0\n", line: 1, want: "adjacency matrix"},
	{name: "g.txt", text: "0 1 0\n0 0 1\n1 0 0\n", line: 1, want: "adjacency matrix"},
	{name: "g.csv", text: "a,b,c\n0,1,0\n0,0,1\n1,0,0\n", line: 1, want: "adjacency matrix"},
	{name: "g.csv", text: "city,a,b\na,0,7\nb,7,0\n", line: 1, want: "adjacency matrix"},
	{name: "g.txt", text: "  a b c\na 0 1 2\nb 1 0 3\nc 2 3 0\n", line: 1, want: "adjacency matrix"},
	{name: "g.csv", text: ",e1,e2,e3\nann,1,0,1\nbob,0,1,1\n", line: 1, want: "adjacency matrix"},
	{name: "g.txt", text: strings.Repeat(strings.Repeat("2 ", 501)+"\n", 501), line: 1, want: "adjacency matrix"},
	{name: "g.csv", text: "Id,Label\nann,Ann\nbob,Bob\n", line: 1, want: "table of nodes"},
	{name: "g.csv", text: "id,x,y\n1,0.5,0.25\n2,1.5,2.5\n", line: 1, want: "table of nodes"},
	{name: "g.txt", text: "a: b c\nb: c\n", line: 1, want: "adjacency list"},
	{name: "g.txt", text: "a -> b -> c\n", line: 1, want: "second arrow"},
	{name: "g.txt", text: "#go ann 1\n", line: 1, want: "--comments no"},
	{name: "g.txt", text: "#go ann\n#c bob\n", line: 1, want: "--comments no"},
	{name: "g.csv", text: "from,to\n\"a,b\n\"c\",d\n", line: 2, want: "not closed"},

	{name: "g.graph", text: "% note\n3 2\n2\n1 3\n2\n", line: 1, want: "METIS"},
	{name: "g.txt", text: "3 3\n2 3\n1 3\n1 2\n", line: 1, want: "METIS"},
	{name: "g.txt", text: "3 1 011\n7 2 5\n7 1 5\n7\n", line: 1, want: "METIS"},
	{name: "g.txt", text: "# a\nb 1\nc 2\n# b\nc 3\n", line: 1, want: "LGL"},
	{name: "g.lgl", text: "# a\nb 1\n", line: 1, want: "LGL"},
	{name: "g.txt", text: "1 Ann\n2 Bob\n#\n1 2\n", line: 1, want: "TGF"},
	{name: "g.txt", text: "c note\np cnf 3 2\n1 2 0\n2 3 0\n", line: 2, want: "SAT formula"},
	{name: "g.txt", text: "DL n=3\nformat = edgelist1\ndata:\n1 2\n", line: 1, want: "UCINET"},
	{name: "g.txt", text: "graph TD\n  a --> b\n", line: 1, want: "Mermaid"},
	{name: "g.csv", text: "nodedef>name VARCHAR,label VARCHAR\na,A\n", line: 1, want: "GDF"},
	{name: "g.csv", text: "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n", line: 1, want: "Git LFS"},
}

func TestExtensionChoosesTheSeparator(t *testing.T) {
	for name, want := range map[string]string{"g.csv": `"a" "b c" | "a">"b c"`, "g.edgelist": `"a,b" "c" | "a,b">"c"`} {
		if g, warnings, err := read(name, "a,b c\n"); err != nil || sketch(g) != want || strings.Contains(warnings, "--separator") {
			t.Errorf("%s: warnings %q, error %v", name, warnings, err)
		}
	}
	if _, warnings, _ := read("-", "a,b c\n"); !strings.Contains(warnings, "--separator") {
		t.Errorf("without an extension, the warnings are %q", warnings)
	}
}

func TestDescription(t *testing.T) {
	var got graphio.Description
	describe := graphio.Describe(func(d graphio.Description) { got = d })
	mustRead(t, "g.csv.gz", gzipped("# one\n# two\nRoads\n;To;From;km\n---;---;---;---\n0;b;Zo\xeb;1\n;To;From;km\n1;c;b;2\n"), describe)
	const want = `g.csv.gz:
  format      csv, by its extension
  packing     gzip
  encoding    Windows-1252
  separator   semicolons
  header      line 4
  column 1    row numbers
  column 2    "To": target
  column 3    "From": source
  column 4    "km": attribute of the edge
  skipped     lines 1-2: comment
  skipped     line 3: title
  skipped     line 5: rule
  skipped     line 7: repeated header
  node labels "id"
  edge labels "km"
  graph       3 nodes, 2 edges`
	if got.String() != want {
		t.Errorf("got\n%s", got)
	}
	if _, _, err := read("-", "a b\nb c\nd\n", describe); err == nil || got.Complete || got.Format != graphio.EdgeList || got.Separator != "spaces" || len(got.Columns) != 2 {
		t.Errorf("after the error %v, got\n%s", err, got)
	}
}
