package prooftest_test

import (
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/plan"
	"github.com/gp2go/gp2go/internal/prooftest"
	"github.com/gp2go/gp2go/internal/prooftest/driver"
	"github.com/gp2go/gp2go/internal/syntax"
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

// The interpreter is too slow for graphs on which a trail must grow and fuel
// runs out, so there fused code is compared with the code that it bypasses.
func TestFusedSearchesOfDeepGraphs(t *testing.T) {
	texts := map[string][]byte{"overflowing": []byte(overflowing), "hopping": []byte(hopping), "leaping": []byte(leaping), "jumping": []byte(jumping)}
	for _, name := range []string{"is-dag", "is-connected", "2-colouring", "component-numbering", "bfs", "is-tree"} {
		text, err := os.ReadFile("../../testdata/programs/" + name + ".gp2")
		if err != nil {
			t.Fatal(err)
		}
		texts[name] = text
	}
	variants := []plan.Passes{plan.Fuse, 0, plan.Trail, plan.Trail | plan.BareRoot} // passes off; the first is the plain one
	var units []prooftest.Unit
	unitOf := map[string]int{}
	for name, text := range texts {
		program, err := syntax.Parse(name, text)
		if err != nil {
			t.Fatal(err)
		}
		unitOf[name] = len(units)
		for _, off := range variants {
			units = append(units, prooftest.Unit{Program: program, Off: off})
		}
	}
	executable, err := prooftest.Toolchain{}.Build(t.Context(), units)
	if err != nil {
		t.Fatal(err)
	}
	defer executable.Close()
	for name, plain := range unitOf {
		for seed := range uint64(16) {
			random := rand.New(rand.NewPCG(seed, 0))
			input := deepGraph(random, int(seed%4))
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
