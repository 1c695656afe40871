package difftest_test

import (
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/difftest"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
)

// deepGraph is a long path with a few chords. Some of its items break the
// papers' assumptions, which stops a fused search with its trail long.
func deepGraph(random *rand.Rand, flaws int) driver.Snapshot {
	const nodes = 2500
	g := driver.Snapshot{Nodes: make([]interp.Node, nodes)}
	join := func(source, target int, mark ir.Mark) {
		g.Edges = append(g.Edges, interp.Edge{ID: int64(len(g.Edges)), Source: source, Target: target, Mark: mark})
	}
	for n := range nodes {
		g.Nodes[n] = interp.Node{ID: int64(n), Mark: ir.Grey}
		if n+3 < nodes && random.IntN(8) == 0 {
			join(n, n+3, ir.Unmarked)
		}
		if n+1 < nodes && (n < nodes-200 || n%2 == 0) {
			join(n, n+1, ir.Unmarked)
		}
	}
	for range flaws {
		n, other := random.IntN(nodes), random.IntN(nodes)
		twin := g.Edges[random.IntN(len(g.Edges))]
		join(twin.Source, twin.Target, ir.Unmarked)
		switch random.IntN(4) {
		case 0:
			g.Nodes = append(g.Nodes, interp.Node{ID: int64(len(g.Nodes))})
			join(n, len(g.Nodes)-1, ir.Unmarked)
		case 1:
			join(n, other, []ir.Mark{ir.Dashed, ir.Dashed, ir.Blue, ir.Red}[random.IntN(4)])
		case 2:
			join(n, n, ir.Unmarked)
		default:
			join(n, other, ir.Unmarked)
		}
	}
	return g
}

// overflowing counts up as it searches, and so fails deep in its trail.
const overflowing = `
Main = init; (try move else (try back else break))!
init(x: list) [ (a, x # grey) | ] => [ (a(R), 9223372036854774500 # red) | ] interface = {a}
move(e, y: list; i: int) [ (a(R), i # red) (b, y # grey) | (e1, a, b, e) ]
=> [ (a, i # red) (b(R), i+1 # red) | (e1, a, b, e # dashed) ] interface = {a, b}
back(e, x, y: list) [ (a, x # red) (b(R), y # red) | (e1, a, b, e # dashed) ]
=> [ (a(R), x # red) (b, y # blue) | (e1, a, b, e # blue) ] interface = {a, b}`

// hopping also moves its root without marking an edge, away from its trail.
const hopping = `
Main = init; (try move else (try hop else (try back else break)))!
init(x: list) [ (a, x # grey) | ] => [ (a(R), x # red) | ] interface = {a}
move(e, x, y: list) [ (a(R), x # red) (b, y # grey) | (e1, a, b, e) ]
=> [ (a, x # red) (b(R), y # red) | (e1, a, b, e # dashed) ] interface = {a, b}
hop(e, x, y: list) [ (a(R), x # red) (b, y # blue) | (e1, a, b, e) ]
=> [ (a, x # red) (b(R), y # red) | ] interface = {a, b}
back(e, x, y: list) [ (a, x # red) (b(R), y # red) | (e1, a, b, e # dashed) ]
=> [ (a(R), x # red) (b, y # blue) | (e1, a, b, e # blue) ] interface = {a, b}`

// In these two, a pattern has a node with the root's mark that is not next to it.
const (
	leaping = `
Main = init; {leap, step}!
init(x: list) [ (a, x # grey) | ] => [ (a(R), x # grey) | ] interface = {a}
leap(e, f, x, y, z: list) [ (a(R), x # grey) (b, y # grey) (c, z # grey) | (e1, a, b, e) (e2, c, b, f) ]
=> [ (a, x # blue) (b, y # grey) (c(R), z # grey) | (e1, a, b, e) (e2, c, b, f # red) ] interface = {a, b, c}
step(e, x, y: list) [ (a(R), x # grey) (b, y # grey) | (e1, a, b, e) ]
=> [ (a, x # green) (b(R), y # grey) | (e1, a, b, e) ] interface = {a, b}`
	jumping = `
Main = init; jump!
init(x: list) [ (a, x # grey) | ] => [ (a(R), x # grey) | ] interface = {a}
jump(x, y: list) [ (a(R), x # grey) (b, y # grey) | ] => [ (a, x # blue) (b(R), y # grey) | ] interface = {a, b}`
)

// twinsDiffer ends the report of a wrong run. The planted faults look for it.
const twinsDiffer = "or the graphs differ"

func parse(t *testing.T, name, text string) *ir.Program {
	t.Helper()
	program, err := syntax.Parse(name, []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func withPapers(t *testing.T, texts map[string]string, names ...string) map[string]string {
	t.Helper()
	for _, name := range names {
		text, err := os.ReadFile("../../../testdata/programs/" + name + ".gp2")
		if err != nil {
			t.Fatal(err)
		}
		texts[name] = string(text)
	}
	return texts
}

// The interpreter is too slow for graphs on which a trail must grow and fuel
// runs out, so there fused code is compared with the code that it bypasses.
func TestFusedSearchesOfDeepGraphs(t *testing.T) {
	texts := withPapers(t, map[string]string{"overflowing": overflowing, "hopping": hopping, "leaping": leaping, "jumping": jumping},
		"is-dag", "is-connected", "2-colouring", "component-numbering", "bfs", "is-tree")
	compareTwins(t, texts, []plan.Passes{plan.Fuse, 0, plan.Trail, plan.Trail | plan.BareRoot}, 16, func(random *rand.Rand, seed int) driver.Snapshot {
		return deepGraph(random, seed%4)
	})
}

// hubGraph has a root with that many edges, labelled at random, to other nodes.
func hubGraph(random *rand.Rand, degree int) driver.Snapshot {
	g := driver.Snapshot{Nodes: []interp.Node{{Mark: ir.Blue, Root: true, Label: interp.List{interp.IntAtom(0)}}}}
	for n := 1; n <= degree; n++ {
		g.Nodes = append(g.Nodes, interp.Node{ID: int64(n), Mark: ir.Grey})
		g.Edges = append(g.Edges, interp.Edge{ID: int64(n), Target: n, Label: interp.List{interp.IntAtom(random.Int64N(8))}})
	}
	return g
}

// These number a hub's neighbours in the order that they are found, past many
// that are not wanted. The second adds an edge to the hub just before each search.
const (
	picking = `
Main = pick!` + pickRule
	gaining = `
Main = (add; try pick else break)!
add(i: int) [ (a(R), i # blue) | ] => [ (a(R), i+1 # blue) (b, empty) | (e1, b, a, empty # red) ] interface = {a}` + pickRule
	pickRule = `
pick(y: list; i, w: int) [ (a(R), i # blue) (b, y # grey) | (e1, a, b, w) ]
=> [ (a(R), i+1 # blue) (b, i # green) | (e1, a, b, w) ] interface = {a, b}
where w - w/3*3 = i - i/3*3`
)

// A scan resumes only above some degree, which these graphs straddle.
func TestFusedSearchesOfHubs(t *testing.T) {
	texts := map[string]string{"picking": picking, "gaining": gaining}
	compareTwins(t, texts, []plan.Passes{plan.Fuse, 0}, 300, func(random *rand.Rand, seed int) driver.Snapshot {
		return hubGraph(random, 10+seed%60)
	})
}

// scatteredGraph has enough edges, in no order, for reading ahead to start.
func scatteredGraph(random *rand.Rand, _ int) driver.Snapshot {
	const nodes, edges = 15_000, 70_000
	var g driver.Snapshot
	for n := range nodes {
		g.Nodes = append(g.Nodes, interp.Node{ID: int64(n), Mark: ir.Grey})
	}
	for e := range edges {
		label := interp.List{interp.IntAtom(random.Int64N(3))}
		g.Edges = append(g.Edges, interp.Edge{ID: int64(e), Source: random.IntN(nodes), Target: random.IntN(nodes), Label: label})
	}
	return g
}

// These read ahead: the first along a queue, the second around an edge that it looks up.
const (
	flooding = `
Main = init; (visit; (pick; try find else (try ignore))!; try leave)!
init(x: list) [ (a, x # grey) | ] => [ (a, x # red) | ] interface = {a}
visit(x: list) [ (a, x # red) | ] => [ (a(R), x # blue) | ] interface = {a}
pick(e, x, y: list) [ (a(R), x # blue) (b, y # any) | (e1, a, b, e) ]
=> [ (a(R), x # blue) (b, y # any) | (e1, a, b, e # red) ] interface = {a, b}
find(e, x, y: list) [ (a(R), x # blue) (b, y # grey) | (e1, a, b, e # red) ]
=> [ (a(R), x # blue) (b, y # red) | (e1, a, b, e # dashed) ] interface = {a, b}
ignore(e, x, y: list) [ (a(R), x # blue) (b, y # any) | (e1, a, b, e # red) ]
=> [ (a(R), x # blue) (b, y # any) | (e1, a, b, e # blue) ] interface = {a, b}
leave(x: list) [ (a(R), x # blue) | ] => [ (a, x # blue) | ] interface = {a}`
	lookingUp = `
Main = (init; follow!; leave)!
init(x: list) [ (a, x # grey) | ] => [ (a(R), 1 # blue) | ] interface = {a}
follow(y: list; i: int) [ (a(R), i # blue) (b, y # grey) | (e1, a, b, i) ]
=> [ (a, i # blue) (b(R), 2-i # blue) | ] interface = {a, b}
leave(x: list) [ (a(R), x # blue) | ] => [ (a, x # blue) | ] interface = {a}`
)

func TestReadingAheadChangesNothing(t *testing.T) {
	texts := map[string]string{"WarmQueue": flooding, "WarmEdge": lookingUp}
	for call, text := range texts {
		source, err := compiler.Source([]*ir.Program{parse(t, call, text)}, compiler.Options{Package: "p"})
		if err != nil || !strings.Contains(string(source), "g."+call+"(") {
			t.Fatalf("%v, or no call of %s", err, call)
		}
	}
	compareTwins(t, texts, []plan.Passes{plan.Fuse | plan.ReadAhead, plan.Fuse, 0}, 2, scatteredGraph)
}

// compareTwins runs each program with each set of passes off. The first set gives the plain twin.
func compareTwins(t *testing.T, texts map[string]string, variants []plan.Passes, seeds int, graph func(*rand.Rand, int) driver.Snapshot) {
	t.Helper()
	var units []difftest.Unit
	unitOf := map[string]int{}
	for name, text := range texts {
		program := parse(t, name, text)
		if len(compiler.Plan(program, 0).Nests) == 0 {
			t.Fatalf("%s has no fused loop", name)
		}
		unitOf[name] = len(units)
		for _, off := range variants {
			units = append(units, difftest.Unit{Program: program, Off: off})
		}
	}
	executable, err := difftest.Toolchain{}.Build(t.Context(), units)
	if err != nil {
		t.Fatal(err)
	}
	defer executable.Close()
	for name, plain := range unitOf {
		for seed := range seeds {
			random := rand.New(rand.NewPCG(uint64(seed), 0))
			input := graph(random, seed)
			run := driver.Run{Cancellable: random.IntN(2) == 0, MaxSteps: []int64{0, 0, 1 + random.Int64N(9000)}[random.IntN(3)]}
			do := func(unit int) driver.Report {
				run.Program = unit
				return executable.Do(driver.Job{Input: input, Runs: []driver.Run{run}})
			}
			want := do(plain)
			for unit := plain + 1; unit < plain+len(variants); unit++ {
				got := do(unit)
				if got.Crash+want.Crash != "" {
					t.Fatalf("%s, seed %d: %s%s", name, seed, got.Crash, want.Crash)
				}
				a, b := got.Results[0], want.Results[0]
				if strings.Contains(b.Err, "overflow") {
					a.Steps = b.Steps // an error leaves the last rounds uncounted
				}
				if !reflect.DeepEqual(a, b) {
					t.Errorf("%s, seed %d: %q after %d steps, want %q after %d, %s", name, seed, a.Err, a.Steps, b.Err, b.Steps, twinsDiffer)
				}
			}
		}
	}
}
