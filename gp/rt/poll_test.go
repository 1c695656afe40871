package rt

import (
	"context"
	"errors"
	"runtime"
	"testing"
	"testing/synctest"
	"time"
)

// cancelDuring runs body just after the run has heard that its context ended.
func cancelDuring(t *testing.T, g *Graph[int], p *Program, body func()) error {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := Run(ctx, g, p, []func(*Settings){}, func() bool {
		for cancel(); !g.Cancelled(); {
			runtime.Gosched()
		}
		body()
		return true
	})
	if err := g.Verify(); err != nil {
		t.Error(err)
	}
	return err
}

func TestEveryLongPassPolls(t *testing.T) {
	g, nodes := pathGraph(inOrder(3))
	a, b, e := nodes[0], nodes[1], g.FirstOut(nodes[0], Unmarked)
	g.AddEdge(a, b, Red)
	program := &Program{Watches: []Watch{{Sweep: Grey, Places: []Place{NodePlace}, Along: UnmarkedOut}}}
	for name, pass := range map[string]func(){
		"NextOut":    func() { g.NextOut(e) },
		"NextIn":     func() { g.NextIn(e) },
		"NextEither": func() { g.NextEither(e, a, Unmarked) },
		"Next":       func() { g.Next(e, a, AllOut) },
		"NextNode":   func() { g.NextNode(a) },
		"Roots":      func() { g.Roots() },
		"Joined":     func() { g.Joined(a, b) },
		"Between":    func() { g.FirstBetween(new(Between), a, b, UnmarkedOut) },
		"a bucket":   func() { g.Keep(RedOut | RedLoop) },
		"a ring":     func() { g.linkAll(Grey) },
		"jumps":      func() { g.Worklist(0).findJumps() },
	} {
		if err := cancelDuring(t, g, program, pass); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	mustRun(t, g, &Program{Buckets: RedOut, Queues: GreyNodes}, func() {
		if g.FirstOut(a, Red) == 0 {
			t.Error("a bucket that was left half built is wrong")
		}
	})
}

func TestAFusedLoopIsLeftToStopItself(t *testing.T) {
	g, nodes := pathGraph(inOrder(3))
	gaveUp := false
	err := cancelDuring(t, g, &Program{}, func() {
		g.Fusible(UnmarkedOut, 0)
		g.NextOut(g.FirstOut(nodes[0], Unmarked))
		gaveUp = g.Joined(nodes[0], nodes[1]) && g.IsHub(nodes[0])
		g.PutFuel(g.Fuel())
		g.Joined(nodes[0], nodes[1])
	})
	if !gaveUp || !errors.Is(err, context.Canceled) {
		t.Errorf("gave up: %v; got %v", gaveUp, err)
	}
}

func TestAUsersPanicOutlivesACancellation(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "mine" {
			t.Errorf("recovered %v", cause)
		}
	}()
	_ = cancelDuring(t, new(Graph[int]), &Program{}, func() { panic("mine") })
}

// Steps that never poll are those of released files. The clock here is a fake.
func TestSlowStepsGetLessFuel(t *testing.T) {
	for _, step := range []time.Duration{10 * time.Microsecond, time.Millisecond, 10 * time.Millisecond} {
		synctest.Test(t, func(t *testing.T) {
			const limit = 333 * time.Millisecond
			g, began := new(Graph[int]), time.Now()
			ctx, cancel := context.WithTimeout(t.Context(), limit)
			defer cancel()
			err := Run(ctx, g, &Program{}, []func(*Settings){}, func() bool {
				for {
					g.Step()
					time.Sleep(step)
				}
			})
			if late := time.Since(began) - limit; !errors.Is(err, context.DeadlineExceeded) || late > max(batchTime, minBatch*step) {
				t.Errorf("steps of %v: got %v, %v late", step, err, late)
			}
		})
	}
}
