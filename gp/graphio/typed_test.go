package graphio_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
)

type Shade uint8

var shadeNames = []string{"", "dark", "light"}

func (s Shade) MarshalText() ([]byte, error) {
	if int(s) >= len(shadeNames) {
		return nil, errors.New("no such shade")
	}
	return []byte(shadeNames[s]), nil
}

func (s *Shade) UnmarshalText(text []byte) error {
	i := slices.Index(shadeNames, string(text))
	if i < 0 {
		return errors.New("expected dark or light")
	}
	*s = Shade(i)
	return nil
}

type Extra struct{ Note string }

type common struct {
	Label  string
	Hidden int `graph:"-"`
}

// everything has each sort of field, under names that some format has a use of its own for.
type everything struct {
	common
	*Extra
	Shade
	Small      int8    `graph:"id,omitempty"`
	Big        uint64  `graph:"key"`
	Real       float64 `graph:"weight"`
	Single     float32 `graph:"Weight (kg)"`
	Flag       bool    `graph:"directed"`
	Maybe      *string `graph:"source"`
	To         string  `graph:"to,omitempty"`
	From       string  `graph:"from,omitempty"`
	SourceNote string
	Name, NAME string
	When       time.Time      `graph:"node,omitzero"`
	Data       map[string]int `graph:"data"`
	Words      []string
	Anything   any
	List       gp.List
}

type identified struct {
	Key string `graph:",id"`
	everything
}

var awkwardTexts = []string{"", "a", " a ", "7", "007", "1.0", "-3", "=1+1", "a,b;c|d", "line\nbreak\r", "\ttab", `"q"`, `back\`, `\N`, "&amp;<x>", "#x", "%y",
	"source", "target", "null", "true", "[1]", `{"a":1}`, "\x00\ufeff", "é日本", "'x", "a -> b", strings.Repeat("long ", 300) + "."}

func pick[T any](rng *rand.Rand, values ...T) T { return values[rng.IntN(len(values))] }

func randomLabel(rng *rand.Rand) everything {
	text := func() string { return pick(rng, awkwardTexts...) }
	return everything{
		common: common{Label: text()}, Extra: pick(rng, nil, &Extra{text()}), Shade: Shade(rng.IntN(3)),
		Small: pick[int8](rng, 0, -128, 5), Big: pick[uint64](rng, 0, 1, math.MaxUint64), Flag: pick(rng, true, false),
		Real: pick(rng, 0, 1.234, -1e300, 5e-324, 1234, math.Inf(-1)), Single: pick[float32](rng, 0, 0.1), Maybe: pick(rng, nil, new(text())),
		To: text(), From: text(), SourceNote: text(), Name: text(), NAME: text(), When: pick(rng, time.Time{}, time.Unix(1e9, 5).UTC()),
		Data: pick(rng, nil, map[string]int{}, map[string]int{text(): 1}), Words: pick(rng, nil, []string{}, []string{text(), text()}),
		Anything: pick[any](rng, nil, 1.5, -2.0, text(), []any{true}),
		List:     pick(rng, gp.List{}, gp.ListOf(gp.IntAtom(7)), gp.ListOf(gp.TextAtom(text())), gp.ListOf(gp.IntAtom(1), gp.TextAtom(text()))),
	}
}

// itemsOf lists a graph's nodes and edges in no particular order.
func itemsOf[N, E any](g *gp.GraphOf[N, E]) []string {
	node := func(n gp.Node) string {
		return fmt.Sprint(deep(reflect.ValueOf(g.NodeLabel(n))), g.NodeMark(n), g.IsRoot(n))
	}
	var items []string
	for n := range g.Nodes() {
		items = append(items, node(n))
	}
	for e := range g.Edges() {
		items = append(items, fmt.Sprint(node(g.Source(e)), " -> ", node(g.Target(e)), " ", deep(reflect.ValueOf(g.EdgeLabel(e))), g.EdgeMark(e)))
	}
	slices.Sort(items)
	return items
}

func deep(v reflect.Value) string {
	switch {
	case v.Kind() == reflect.Pointer && !v.IsNil():
		return "&" + deep(v.Elem())
	case v.Type() == reflect.TypeFor[gp.List]() || v.Type() == reflect.TypeFor[time.Time]():
		return fmt.Sprint(v)
	case v.Kind() == reflect.Struct:
		var parts []string
		for _, field := range v.Fields() {
			parts = append(parts, deep(field))
		}
		return "{" + strings.Join(parts, " ") + "}"
	}
	return fmt.Sprintf("%#v", v)
}

func writeOf[N, E any](t *testing.T, name string, g *gp.GraphOf[N, E], options ...graphio.Option) string {
	t.Helper()
	var out bytes.Buffer
	if err := graphio.WriteOf(&out, name, g, options...); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func readsBack[N, E any](t *testing.T, g *gp.GraphOf[N, E], options ...graphio.Option) {
	t.Helper()
	for _, name := range []string{"g.graphml", "g.json", "g.dot", "g.csv", "g.tsv", "g.json.gz"} {
		text := writeOf(t, name, g, options...)
		back, err := graphio.ReadOf[N, E](strings.NewReader(text), name, options...)
		if err != nil {
			t.Fatalf("%v\n%.3000s", err, text)
		}
		if got, want := itemsOf(back), itemsOf(g); !slices.Equal(got, want) {
			t.Fatalf("%s reads back as\n%.1500q\nnot\n%.1500q\n%.3000s", name, got, want, text)
		}
	}
}

func randomGraphOf[N, E any](rng *rand.Rand, node func(i int) N, edge func() E) *gp.GraphOf[N, E] {
	g := gp.NewGraphOf[N, E]()
	var nodes []gp.Node
	for i := range 1 + rng.IntN(4) {
		nodes = append(nodes, g.AddNode(node(i), pick(rng, gp.Unmarked, gp.Unmarked, gp.Grey)))
		g.SetRoot(nodes[i], rng.IntN(5) == 0)
	}
	for range rng.IntN(5) {
		g.SetEdgeMark(g.AddEdge(pick(rng, nodes...), pick(rng, nodes...), edge()), pick(rng, gp.Unmarked, gp.Unmarked, gp.Dashed))
	}
	return g
}

func TestOwnTypesReadBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	text := func() string { return pick(rng, awkwardTexts...) }
	for range 100 {
		ids := rng.Perm(len(awkwardTexts) - 1)
		id := func(i int) string { return awkwardTexts[1+ids[i]] }
		readsBack(t, randomGraphOf(rng, func(i int) identified { return identified{id(i), randomLabel(rng)} }, func() *everything { return new(randomLabel(rng)) }))
		readsBack(t, randomGraphOf(rng, func(int) string { return text() }, text))
		readsBack(t, randomGraphOf(rng, id, func() *int { return pick(rng, nil, new(0), new(-4)) }), graphio.NodeLabel("id"))
		readsBack(t, randomGraphOf(rng, func(int) *string { return pick(rng, nil, new(text())) }, func() struct{} { return struct{}{} }))
		readsBack(t, randomGraphOf(rng, func(i int) float64 { return float64(i) / 8 }, func() Shade { return Shade(rng.IntN(3)) }), graphio.NodeLabel("size"), graphio.EdgeLabel("shade"))
	}
	readsBack(t, gp.NewGraphOf[identified, Shade]())
}

func TestOwnTypesFromEveryFormat(t *testing.T) {
	type town struct {
		ID   int
		Name string
	}
	type road struct{ Weight float64 }
	for name, text := range map[string]string{
		"g.graphml": graphML(`<key id="n" attr.name="NAME"/><key id="w" for="edge" attr.name="weight"><default>2.5</default></key>`, `<node id="1"><data key="n">York</data></node><node id="2"/><edge source="1" target="2"/>`),
		"g.json":    `{"nodes":[{"id":1,"name":"York"},{"id":2,"Name":null}],"links":[{"source":1,"target":2,"weight":25e-1}]}`,
		"g.dot":     `digraph { 1 [name=York]; 1 -> 2 [weight=2.5] }`,
		"g.csv":     "source;target;Weight (km);source_name\n1;2;2,5;York\n",
		"g.gml":     `graph [ directed 1 node [ id 1 name "York" ] node [ id 2 ] edge [ source 1 target 2 weight 2.5 ] ]`,
		"g.gexf":    `<gexf><graph defaultedgetype="directed"><attributes class="node"><attribute id="0" title="name"/></attributes><nodes><node id="1"><attvalues><attvalue for="0" value="York"/></attvalues></node><node id="2"/></nodes><edges><edge source="1" target="2" weight="2.5"/></edges></graph></gexf>`,
		"g.net":     "*Vertices 2\n*Arcs\n1 2 2.5\n",
		"g.mtx":     "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 2.5\n",
		"g.el":      "1 2 2.5\n",
	} {
		g, err := graphio.ReadOf[town, road](strings.NewReader(text), name, graphio.Root("2"), graphio.AddReverse())
		if err != nil {
			t.Error(err)
			continue
		}
		want, first := gp.NewGraphOf[town, road](), town{ID: 1, Name: regexp.MustCompile("York").FindString(text)}
		from, to := want.AddNode(first, gp.Unmarked), want.AddNode(town{ID: 2}, gp.Unmarked)
		want.SetRoot(to, true)
		want.AddEdge(from, to, road{2.5})
		want.AddEdge(to, from, road{2.5})
		if !slices.Equal(itemsOf(g), itemsOf(want)) {
			t.Errorf("%s gives %q", name, itemsOf(g))
		}
	}
}

func readError[N, E any](name, text string, options ...graphio.Option) error {
	_, err := graphio.ReadOf[N, E](strings.NewReader(text), name, options...)
	return err
}

func writeError[N any](name string, labels ...N) error {
	g := gp.NewGraph[N]()
	for _, label := range labels {
		g.AddNode(label, gp.Unmarked)
	}
	var out bytes.Buffer
	err := graphio.WriteOf(&out, name, g)
	if out.Len() > 0 {
		return errors.New("something was written")
	}
	return err
}

func TestOwnTypesErrors(t *testing.T) {
	type part struct {
		ID   uint8
		Size int8
		On   bool
		Tags []int
	}
	type none = struct{}
	const dot = "digraph {\n1\n2 [%s]\n1 -> 2 [label=dim]\n}"
	for want, err := range map[string]error{
		`g.dot:3: node "2": attribute "size" is "300", which part.Size cannot hold: expected an integer from -128 to 127`:            readError[part, none]("g.dot", fmt.Sprintf(dot, "size=300")),
		`g.dot:3: node "2": attribute "ON" is "yes", which part.On cannot hold: expected true or false`:                              readError[part, none]("g.dot", fmt.Sprintf(dot, "ON=yes")),
		`g.dot:3: node "2": attribute "tags" is "x", which part.Tags cannot hold: json:`:                                             readError[part, none]("g.dot", fmt.Sprintf(dot, "tags=x")),
		`g.dot:4: edge from "1" to "2": attribute "label" is "dim", which the type graphio_test.Shade cannot hold: expected dark or`: readError[none, Shade]("g.dot", fmt.Sprintf(dot, "")),
		`g.dot:2: node "x": its id is "x", which part.ID cannot hold: expected an integer from 0 to 255`:                             readError[part, none]("g.dot", "digraph {\nx }"),
		`no edge has the attribute "kind"; the file has "label"`:                                                                     readError[none, Shade]("g.dot", fmt.Sprintf(dot, ""), graphio.EdgeLabel("kind")),
		`g.dot:3: gp2_exact: expected an object`:                                                                                     readError[part, none]("g.dot", fmt.Sprintf(dot, "gp2_exact=1")),
		`tag one with graph:"size"`:                                                                                                  readError[part, none]("g.dot", "", graphio.NodeLabel("size")),
		`it holds one attribute, not 2`:                                                                                              readError[int, none]("g.dot", "", graphio.NodeLabel("a", "b")),
		`Scale is for lists`:                                                                                                         readError[int, none]("g.dot", "", graphio.Scale(10)),
		`no node has the id "9"`:                                                                                                     readError[int, none]("g.dot", "digraph { 1 }", graphio.Root("9")),
		`g.host:1: a host graph has lists`:                                                                                           readError[int, none]("g.host", "[ | ]"),
		`field F: no attribute can hold a func()`:                                                                                    readError[struct{ F func() }, none]("g.dot", ""),
		`field A: unknown option "omit"`: readError[struct {
			A int `graph:",omit"`
		}, none]("g.dot", ""),
		`fields A and B both stand for the attribute "x"`: readError[struct {
			A, B int `graph:"x"`
		}, none]("g.dot", ""),
		`no field is exported, so the labels would be lost; export size`: writeError("g.json", struct{ size int }{1}),
		`only a node has an id`: readError[none, identified]("g.dot", ""),
		`g.json: node "1": the type graphio_test.Shade: no such shade`: writeError[Shade]("g.json", 1, 9),
		`g.json: two nodes have the id "4" in part.ID`:                 writeError("g.json", part{ID: 4}, part{ID: 4}),
		`g.out: a host graph has lists`:                                writeError("g.out", 1),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestNewNodesGetFreeIDs(t *testing.T) {
	type part struct {
		ID   int    `graph:"id"`
		Name string `graph:"name"`
	}
	var warnings []string
	g, err := graphio.ReadOf[part, struct{}](strings.NewReader(`{"nodes":[{"id":5},{"id":0,"name":"old","size":1}],"links":[]}`), "g.json",
		graphio.OnWarning(func(w graphio.Warning) { warnings = append(warnings, w.Message) }))
	if err != nil {
		t.Fatal(err)
	}
	if want := `node attributes not kept: "size"; graphio_test.part has no place for them`; !slices.Equal(warnings, []string{want}) {
		t.Errorf("the warnings are %q", warnings)
	}
	g.RemoveNode(slices.Collect(g.Nodes())[0])
	g.AddNode(part{Name: "new"}, gp.Unmarked)
	g.AddNode(part{ID: 6, Name: "chosen"}, gp.Unmarked)
	text := writeOf(t, "g.json", g)
	for _, want := range []string{`{"id": 0, "name": "old"}`, `{"id": 6, "name": "chosen"}`, `{"id": 9, "name": "new"}`} {
		if !strings.Contains(text, want) {
			t.Errorf("no %s in\n%s", want, text)
		}
	}
}

func TestWriteFileOfKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.json")
	g := gp.NewGraph[Shade]()
	n := g.AddNode(1, gp.Unmarked)
	if err := graphio.WriteFileOf(path, g); err != nil {
		t.Fatal(err)
	}
	g.SetNodeLabel(n, 9)
	if err := graphio.WriteFileOf(path, g); err == nil {
		t.Error("a shade without a name was written")
	}
	if back, err := graphio.ReadFileOf[Shade, Shade](path); err != nil || back.NodeLabel(n) != 1 {
		t.Errorf("the old file gives %v, %v", back, err)
	}
}

func publicFiles(t *testing.T, pattern string) []string {
	paths, _ := filepath.Glob(filepath.Join("..", "..", "..", "shared", "data", filepath.FromSlash(pattern)))
	if len(paths) == 0 {
		t.Skip("no public data")
	}
	return paths
}

func rewritten[N, E any](t *testing.T, path string, options ...graphio.Option) (before, after string) {
	g, err := graphio.ReadFileOf[N, E](path, append(options, graphio.OnWarning(func(w graphio.Warning) { t.Error(w) }))...)
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text), writeOf(t, path, g, options...)
}

func TestOperatorsKeepTheirForm(t *testing.T) {
	type operator struct {
		Op    string `graph:"op"`
		Attrs string `graph:"attrs"`
	}
	for _, path := range publicFiles(t, "operators/*.json") {
		before, after := rewritten[operator, int](t, path, graphio.EdgeLabel("slot"))
		var want, got struct{ Nodes, Links []map[string]any }
		if err := errors.Join(json.Unmarshal([]byte(before), &want), json.Unmarshal([]byte(after), &got)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s has changed (%v)", path, err)
		}
	}
}

func TestRailwaysKeepTheirForm(t *testing.T) {
	type element struct {
		Kind            string `graph:"labelV"`
		CurrentPosition string `graph:"currentPosition,omitempty"`
		Length          *int32 `graph:"length"`
		Active          *bool  `graph:"active"`
		Number          int32  `graph:"id"`
		Position        string `graph:"position,omitempty"`
		Signal          string `graph:"signal,omitempty"`
	}
	parts := regexp.MustCompile(`<key [^>]*"|<node .*?</node>|source=.*?</edge>`)
	for _, path := range publicFiles(t, "railway/*.graphml") {
		before, after := rewritten[element, string](t, path, graphio.EdgeLabel("labelE"))
		if want := parts.FindAllString(before, -1); len(want) < 2000 || !slices.Equal(parts.FindAllString(after, -1), want) {
			t.Errorf("%s has changed", path)
		}
	}
}
