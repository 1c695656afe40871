package recipes

import (
	"iter"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/gp"
)

type build struct {
	*gp.GraphOf[Target, Need]
	byName map[string]gp.Node
}

// newBuild has two binaries that link one library, and a second library that nothing needs.
func newBuild() build {
	b := build{gp.NewGraphOf[Target, Need](), map[string]gp.Node{}}
	for _, t := range []Target{
		{Kind: Binary, Name: "app"}, {Kind: Binary, Name: "tool"}, {Kind: Library, Name: "core", Size: 5},
		{Name: "core.c", Size: 2}, {Name: "app.c", Size: 3}, {Kind: Library, Name: "old"}, {Name: "old.c"}, {Name: "old.h"},
	} {
		b.byName[t.Name] = b.AddNode(t, gp.Unmarked)
	}
	b.need(Links, "app", "core", "tool", "core")
	b.need(Compiles, "app", "app.c", "core", "core.c", "old", "old.c", "old.c", "old.h")
	return b
}

func (b build) need(why Need, pairs ...string) {
	for pair := range slices.Chunk(pairs, 2) {
		b.AddEdge(b.byName[pair[0]], b.byName[pair[1]], why)
	}
}

func (b build) touch(name string) {
	target := b.NodeLabel(b.byName[name])
	target.Stale = true
	b.SetNodeLabel(b.byName[name], target)
}

func expect[M any](t *testing.T, b build, matches iter.Seq[M], node func(M) gp.Node, want ...string) {
	t.Helper()
	var got []string
	for m := range matches {
		got = append(got, b.NodeLabel(node(m)).Name)
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func run(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func itself(n gp.Node) gp.Node { return n }

func TestQuestions(t *testing.T) {
	b := newBuild()
	named := func(m NamedMatch) gp.Node { return m.Target }
	expect(t, b, Named(b.GraphOf, "core"), named, "core")
	expect(t, b, Named(b.GraphOf, "none"), named)
	expect(t, b, Popular(b.GraphOf), func(m PopularMatch) gp.Node { return m.Library }, "core")
	b.need(Compiles, "old.h", "old.c")
	expect(t, b, Mutual(b.GraphOf), func(m MutualMatch) gp.Node { return m.A }, "old.c")
	if size, err := SizeOfNeeds(b.GraphOf, b.byName["app"]); size != 8 || err != nil {
		t.Errorf("the size is %d (%v), want 8", size, err)
	}
}

func TestCounting(t *testing.T) {
	b := newBuild()
	b.need(Links, "tool", "old")
	expect(t, b, SoleUser(b.GraphOf), func(m SoleUserMatch) gp.Node { return m.Library }, "old")
	heavy := func(m HeavyMatch) gp.Node { return m.Target }
	expect(t, b, Heavy(b.GraphOf, 1), heavy, "app", "tool")
	expect(t, b, Heavy(b.GraphOf, 2), heavy)
}

func TestSimplify(t *testing.T) {
	b := newBuild()
	b.need(Compiles, "app", "core")
	want := b.NumEdges()
	b.need(Links, "app", "core", "app", "core", "old", "old")
	run(t, Simplify(b.GraphOf))
	if b.NumEdges() != want || b.OutDegree(b.byName["app"]) != 3 {
		t.Errorf("got %v, want %d edges, three of them from app", b.GraphOf, want)
	}
}

func TestInvalidate(t *testing.T) {
	b := newBuild()
	g, fresh := b.GraphOf, func(m FreshMatch) gp.Node { return m.Binary }
	stop := InvalidateLive(g)
	defer stop()

	b.touch("app.c")
	run(t, Invalidate(g))
	expect(t, b, Fresh(g), fresh, "tool")
	b.touch("core.c")
	run(t, Invalidate(g))
	expect(t, b, Fresh(g), fresh)
}

func TestAddCaches(t *testing.T) {
	b := newBuild()
	run(t, AddCaches(b.GraphOf))
	for e := range b.Out(b.byName["tool"]) {
		front := b.Target(e)
		if b.NodeLabel(front).Kind != Cache || b.InDegree(front) != 2 || b.InDegree(b.byName["core"]) != 1 {
			t.Errorf("tool needs %v, which has %d users", b.NodeLabel(front), b.InDegree(front))
		}
	}
	if b.NumNodes() != 10 || b.NumEdges() != 8 {
		t.Errorf("got %v, want a cache and an edge for each library", b.GraphOf)
	}
}

func TestClean(t *testing.T) {
	b := newBuild()
	b.AddEdge(b.byName["tool"], b.AddNode(Target{Name: "old.h"}, gp.Unmarked), Compiles)
	run(t, Clean(b.GraphOf))
	expect(t, b, b.Nodes(), itself, "app", "app.c", "core", "core.c", "old.h", "tool")

	b = newBuild()
	run(t, PruneTwice(b.GraphOf))
	expect(t, b, b.Nodes(), itself, "app", "app.c", "core", "core.c", "old.h", "tool")
}

func TestEditingMatches(t *testing.T) {
	b := newBuild()
	g := b.GraphOf
	for _, m := range slices.Collect(Fresh(g)) {
		g.RemoveNode(m.Binary)
	}
	expect(t, b, Named(g, "app"), func(m NamedMatch) gp.Node { return m.Target })

	defer func() {
		if recover() == nil {
			t.Error("a loop that changes the graph goes on")
		}
	}()
	for m := range Named(g, "core") {
		g.RemoveNode(m.Target)
	}
}
