package compiler_test

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"

	"github.com/gp2go/gp2go/examples/naive/acyclic"
	"github.com/gp2go/gp2go/examples/naive/seriesparallel"
	"github.com/gp2go/gp2go/examples/naive/sierpinski"
	"github.com/gp2go/gp2go/examples/papers/bellmanford"
	"github.com/gp2go/gp2go/examples/papers/componentnumbering"
	"github.com/gp2go/gp2go/examples/papers/isdag"
	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
)

func path(nodes int, mark gp.Mark, label gp.List) (*gp.Graph[gp.List], []gp.Node) {
	g := gp.NewGraph[gp.List]()
	all := make([]gp.Node, nodes)
	for i := range all {
		if all[i] = g.AddNode(gp.List{}, mark); i > 0 {
			g.AddEdge(all[i-1], all[i], label)
		}
	}
	return g, all
}

func verify(t *testing.T, g *gp.Graph[gp.List]) {
	t.Helper()
	if err := (*rt.Sealed[gp.List])(g).Open().Verify(); err != nil {
		t.Error(err)
	}
}

func TestGraphsAreRewrittenAtOnce(t *testing.T) {
	original, nodes := path(300, gp.Grey, gp.List{})
	for _, n := range nodes { // long, so that the clones share arrays with room to append
		original.SetNodeLabel(n, gp.IntList(1, 2, 3, 4, 5, 6, 7, 8, 9).Append(gp.IntAtom(10)))
	}
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() {
			g := original.Clone()
			if err := errors.Join(isdag.Main(original.Clone()), componentnumbering.Main(g)); err != nil {
				t.Error(err)
			}
			if got, want := g.NodeLabel(nodes[7]), gp.IntList(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 1); !got.Equal(want) {
				t.Errorf("got %v, want %v", got, want)
			}
			verify(t, g)
		})
	}
	wg.Wait()
}

// A pass over the graph would make the test take hours, and the counts show
// that the runs did their work.
func TestSmallRunsOnALargeGraph(t *testing.T) {
	g, nodes := path(200_000, gp.Blue, gp.List{})
	next := 0
	allocations := testing.AllocsPerRun(50_000, func() {
		n := g.AddNode(gp.List{}, gp.Grey)
		if err := isdag.Main(g); err != nil || g.NodeMark(n) != gp.Blue {
			t.Fatal(err, g.NodeMark(n))
		}
		g.RemoveNode(n)
		a, b := g.AddNode(gp.List{}, gp.Unmarked), g.AddNode(gp.List{}, gp.Unmarked)
		g.AddEdge(a, b, gp.List{})
		if err := acyclic.Main(g); err != nil || g.NumEdges() != len(nodes)-1 {
			t.Fatal(err, g.NumEdges())
		}
		g.RemoveNode(a)
		g.RemoveNode(b)
		next++
	})
	if allocations != 0 || next < 50_000 {
		t.Errorf("%v allocations in each of %d rounds", allocations, next)
	}
}

func TestRunTimeErrorNamesTheRule(t *testing.T) {
	g, nodes := path(3, gp.Grey, gp.IntList(1<<62))
	g.SetRoot(nodes[0], true)
	err := bellmanford.Main(g)
	if e, ok := errors.AsType[*gp.RuleError](err); !ok || !errors.Is(err, gp.ErrOverflow) || err.Error() != "rule "+e.Rule+": integer overflow" || e.Rule == "" {
		t.Errorf("got %v", err)
	}
	verify(t, g)
}

func TestAllOrNothing(t *testing.T) {
	g, nodes := path(3, gp.Grey, gp.IntList(-1))
	g.AddEdge(nodes[2], nodes[0], gp.IntList(1))
	g.SetRoot(nodes[0], true)
	edges := slices.Collect(g.Edges())
	if err := bellmanford.MainContext(t.Context(), g, gp.AllOrNothing()); !errors.Is(err, gp.ErrFail) {
		t.Fatal(err)
	}
	verify(t, g)
	if !slices.Equal(slices.Collect(g.Nodes()), nodes) || !slices.Equal(slices.Collect(g.Edges()), edges) {
		t.Error("the handles have changed")
	}
	for i, n := range nodes {
		if g.NodeMark(n) != gp.Grey || g.NodeLabel(n).Len() != 0 || g.IsRoot(n) != (i == 0) || g.EdgeMark(edges[i]) != gp.Unmarked {
			t.Errorf("node or edge %d has changed", i)
		}
	}
}

func TestMaxStepsIsExact(t *testing.T) {
	const nodes, steps = 2000, 1 + 3*1999 + 1 // start; nextEdge, move and back for each edge; unroot
	for limit, want := range map[int64]error{0: gp.ErrMaxSteps, steps - 1: gp.ErrMaxSteps, steps: nil} {
		g, _ := path(nodes, gp.Grey, gp.List{})
		if err := isdag.MainContext(t.Context(), g, gp.MaxSteps(limit)); !errors.Is(err, want) {
			t.Errorf("MaxSteps(%d): got %v, want %v", limit, err, want)
		}
		verify(t, g)
	}
}

// endsLater is a context that is cancelled after it has been asked a few times.
type endsLater struct {
	context.Context
	asked int
}

func (c *endsLater) Err() error {
	if c.asked++; c.asked > 3 {
		return context.Canceled
	}
	return nil
}

func TestCancel(t *testing.T) {
	g := gp.NewGraph[gp.List]()
	g.SetRoot(g.AddNode(gp.IntList(1000), gp.Unmarked), true)
	if err := sierpinski.MainContext(&endsLater{Context: t.Context()}, g); !errors.Is(err, context.Canceled) || g.NumNodes() < 4 {
		t.Errorf("got %v, with %d nodes", err, g.NumNodes())
	}
	verify(t, g)

	g, nodes := path(100_000, gp.Grey, gp.List{})
	if err := isdag.MainContext(&endsLater{Context: t.Context()}, g); !errors.Is(err, context.Canceled) || g.NodeMark(nodes[50_000]) != gp.Grey {
		t.Errorf("a fused loop ran on: %v", err)
	}
	verify(t, g)
}

func TestProfileNeedsAnObservableProgram(t *testing.T) {
	g, nodes := path(2, gp.Grey, gp.List{})
	if err := isdag.MainContext(t.Context(), g, gp.WithProfile(new(gp.Profile))); err == nil || g.NodeMark(nodes[0]) != gp.Grey {
		t.Errorf("got %v", err)
	}
}

// Only a graph this large has its seeds read ahead.
func TestWorklistOnALargeGraph(t *testing.T) {
	g, nodes := path(100_000, gp.Unmarked, gp.List{})
	for i := range nodes[2:] {
		g.AddEdge(nodes[i], nodes[i+2], gp.List{})
	}
	if err := seriesparallel.Main(g.Clone()); !errors.Is(err, gp.ErrFail) {
		t.Errorf("got %v for a graph that is not series-parallel", err)
	}
	if err := acyclic.Main(g); err != nil || g.NumEdges() != 0 {
		t.Errorf("got %v, with %d edges left", err, g.NumEdges())
	}
	verify(t, g)
}
