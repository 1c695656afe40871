package graphio_test

import "github.com/gp2go/gp2go/gp/graphio"

const yFiles3 = `<key id="n" for="node" attr.name="NodeLabels"/><key id="e" for="edge" attr.name="EdgeLabels"/>`

var soundDialects = []sound{
	{name: "g.mtx", text: coordinate + "unsigned-integer general\n2 2 1\n1 2 7\n", want: `1 2 | 1>2=7`},

	{name: "g.dot", text: "digraph { a -> b [key=k]; a -> b [key=k, label=1]; b -> c [key=k, label=2] }", want: abcWeighted},
	{name: "g.dot", text: "graph { edge [key=k]; a -- b; a -- b [key=0]; b -- a [key=0, label=x]; a -- b [key=1] }", want: `"a" "b" | "a">"b" "a">"b"="x" "a">"b"`},
	{name: "g.dot", text: `digraph G { subgraph s { a [label="\G.\N"] } b [label=<\N of \G>]; a -> b [label="\G"] }`, want: `"G.a" "b of G" | "G.a">"b of G"="G"`},
	{name: "g.dot", text: "strict digraph { a -> b [key=x, label=1]; a -> b [key=y, label=9]; b -> c [key=x]; b -> c [label=2] }", want: abcWeighted},
	{name: "g.dot", text: `digraph { a [label="\T\E"]; a -> b [label="\N\E"] }`, want: `"T" "b" | "T">"b"="Na->b"`},
	{name: "g.dot", text: "digraph { a [label=<x<!-- <b>old</b> too -->y>] }", want: `"xy" |`},

	{name: "g.graphml", text: graphML("", `<node id="a"/><graph><node id="b"/><node id="c"/><edge source="a" target="b"><graph><edge source="b" target="c"/></graph></edge></graph>`), want: abc},
	{name: "g.graphml", text: graphML(yFiles3, `<node id="n0"><data key="n"><x:List><y:Label><y:Label.Text><![CDATA[Ann]]></y:Label.Text></y:Label><y:Label Text="second"/></x:List></data></node><node id="n1"/>`+
		`<edge source="n0" target="n1"><data key="e"><x:List><y:Label Text="likes"/></x:List></data></edge>`), want: `"Ann" "n1" | "Ann">"n1"="likes"`},
	{name: "g.graphml", text: graphML("", `<node id="a"><locator/></node>`), want: `"a" |`, warning: "in another file"},

	{name: "g.json", text: `[{"data":{"id":"a"}},{"data":{"id":"e","source":"a","target":"b"}},{"data":{"id":"b"}},{"data":{"id":"z"}}]`, want: `"a" "b" "z" | "a">"b"`},
	{name: "g.json", text: `[{"data":{"source":"a","target":"b"}},{"data":{"from":"b","to":"c"}}]`, want: abc},
	{name: "g.json", text: `{"graph":{"nodes":[{"id":"a"},{"id":"b"}],"edges":[{"source":"a","target":"b","relation":"in"}]}}`, want: `"a" "b" | "a">"b"="in"`},
	{name: "g.json", text: `{"graphs":[{"nodes":{"1":{"label":"a"},"0":{"label":"b"},"c":{}},"edges":[{"source":"1","target":"0","metadata":{"weight":1}},{"source":"0","target":"c","metadata":{"weight":2}}]}]}`, want: abcWeighted},
	{name: "g.json", text: `{"graph":{"nodes":5,"edges":[["x","y"]]},"links":[["a","b"],["b","c"]]}`, want: abc},

	{name: "g.gexf", text: gexf("", `<node id="0" label="a"><viz:size value="2"/></node><node id="1" label="b"><nodes><node id="c"/></nodes></node>`, `<edge source="0" target="1"/><edge id="e" source="1" target="c" weight="2.0"/>`), want: abcWeighted},
	{name: "g.xml", text: `<?xml version="1.0"?><!-- x -->` + gexf("", `<node id="a"/>`, `<edge source="a" target="a" label="in"/>`), want: `"a" | "a">"a"="in"`},
	{name: "g.gexf", options: options{graphio.NodeLabel("id", "Age"), graphio.EdgeLabel("km")}, want: `"a":7 "b":9 | "a":7>"b":9=3`, text: gexf(
		`<attributes class="node"><attribute id="0" title="age"><default>7</default></attribute></attributes><attributes class="edge"><attribute id="0" title="km"/></attributes>`,
		`<node id="a"/><node id="b"><attvalues><attvalue for="0" value="9"/></attvalues></node>`, `<edge source="a" target="b"><attvalues><attvalue id="0" value="3"/></attvalues></edge>`)},
	{name: "g.gexf", text: gexf("", `<node id="a"/>`, `<edge source="a" target="a"><attvalues><attvalue for="weight" value="1" start="1"/><attvalue for="weight" value="2" start="2"/></attvalues></edge>`), want: `"a" | "a">"a"=2`, warning: "changes in time"},

	{name: "g.gml", text: "# note\nCreator \"x [y]\"\nVersion 1\ngraph\n[ edge [ value 1.0 target +2 source 1 ] # why\n node [ label \"a\" graphics [ x 1 label \"no\" ] id 1 ] node[id 2 label\"b\"]node [ id c ] edge [ source 2 target \"c\" value 2 ] ]", want: abcWeighted},
	{name: "g.gml", text: "graph [ node [ id 1 label \"&quot;&#233;&eacute;&\n#\\\" ] node [ ] node [ id 2 LabelGraphics [ text \"y\" ] ] ]", want: "\"\"éé&\n#\\\" \"node 2\" \"y\" |"},
	{name: "g.gml", text: `graph [ node [ id 1 label "a" label "b" graphics [ x 5 ] ] ]`, options: options{graphio.NodeLabel("label", "graphics.x")}, want: `"b":5 |`, warning: "more than one value"},

	{name: "g.net", text: "% note\n*Network x\n*Vertices 3\n1 \"a\" 0.1 0.2 box ic Red\n3 c\n2 \"b\" [1-5]\n*Arcs\n1 2\n\n*Edges 1\n2 3 2.0 c Blue\n", want: abcWeighted},
	{name: "g.net", text: "*vertices 4\n*Arcslist\n1 2 -3\n4\n*Edgeslist\n2 3\n", want: `1 2 3 4 | 1>2 1>3 2>3`},
	{name: "g.net", text: "*Vertices 2\n1 \"say \"a\"\"\n2 \"&#34;\"\n*Arcs\n1 2 l \"x y\"\n", want: `"say "a"" """ | "say "a"">"""="x y"`},
	{name: "g.net", text: "*Vertices 2\n*Matrix\n0 5\n-1\n0.0\n", want: `1 2 | 1>2=5 2>1=-1`},
	{name: "g.net", text: "*Vertices 3 1\n*Matrix\n0 4\n", want: `1 2 3 | 1>3=4`},
	{name: "g.net", text: "*Vertices 2\n*Arcs :1 \"likes\"\n1 2\n*Arcs\n2: 2 1\n", want: `1 2 | 1>2="likes" 2>1=2`},
	{name: "g.net", text: "*Vertices 3 2\n*Matrix\n4 9\n0 9\n", want: `1 2 3 | 1>3=4`, warning: "the rest are skipped"},
	{name: "g.paj", text: "*Network n\n*Vertices 3\n*Arcs\n1 2\n2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", want: chain},
	{name: "g.net", text: "digraph { a -> b -> c }", want: abc},
}

var faultyDialects = []faulty{
	{name: "g.json", text: "{\n\"graphs\":[{\"nodes\":{}},\n{}]}", line: 3, want: "one graph"},
	{name: "g.json", text: "{\n\"graph\":{\"nodes\":{\"a\":{}},\n\"edges\":[{\"source\":\"a\",\"target\":\"b\"}]}}", line: 3, want: `node "b"`},
	{name: "g.json", text: `{"graph":{"hyperedges":[{"nodes":["a"]}]}}`, line: 1, want: "hyperedge"},

	{name: "g.gexf", text: gexf("", `<node id="a"/>`, `<edge source="a" target="b"/>`), line: 3, want: `node "b", which is not declared`},
	{name: "g.gexf", text: gexf("", `<node id="a"/><node id="a"/>`, ""), line: 2, want: "declared twice"},
	{name: "g.gexf", text: gexf("", `<node id="a"/>`, `<edge source="a"/>`), line: 3, want: "no target"},

	{name: "g.gml", text: "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", line: 2, want: `node "2", which is not declared`},
	{name: "g.gml", text: "graph [ node [ id 1 ]\nnode [ id 01 ] ]", line: 2, want: "declared twice"},
	{name: "g.gml", text: "graph [ node [ id 1\nnode [ id 2 ] ] ]", line: 2, want: `"]" missing`},
	{name: "g.gml", text: "graph [ node [ id 1 ] ]\nnode [ id 2 ]", line: 2, want: `"]" too many`},
	{name: "g.gml", text: "graph [ node [ id 1 id 2 ] ]", line: 1, want: "given twice"},
	{name: "g.gml", text: "graph [ edge [ source 1 ] ]", line: 1, want: "no target"},
	{name: "g.gml", text: "graph [ ]\ngraph [ ]", line: 2, want: "one graph"},

	{name: "g.net", text: "1 2\n2 3\n", line: 2, want: "*Vertices"},
	{name: "g.net", text: "*Vertices 2\n*Arcs\n0 1\n", line: 3, want: "no node 0"},
	{name: "g.net", text: "*Vertices 2\n*Arcs\n1", line: 3, want: "cut off"},
	{name: "g.net", text: "*Vertices 2\n1 \"a", line: 2, want: "not closed"},
	{name: "g.net", text: "*Vertices 2\n1 Ann Lee 0.1 0.2\n", line: 2, want: "double quotes"},
	{name: "g.net", text: "*Vertices 2\n1 a\n2 b\n1 2\n", line: 4, want: "declared twice"},
	{name: "g.net", text: "*Vertices 4\n*Arcs\n1 2 3 4\n", line: 3, want: "*Arcslist"},
	{name: "g.net", text: "*Vertices 2\n*Matrix\n0 1\n", line: 3, want: "2 of its 2 by 2"},
	{name: "g.net", text: "*Vertices 1\n*Network b\n*Vertices 1\n", line: 3, want: "one graph"},
	{name: "g.net", text: "*Vertices 100000000000\n", line: 1, want: "--max-nodes"},
}
