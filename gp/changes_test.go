package gp_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/examples/tour"
	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
	"github.com/gp2go/gp2go/internal/testkit/changemodel"
)

func ExampleWithChanges() {
	g := gp.NewGraph[tour.Task]()
	design, build := g.AddNode(tour.Task{Days: 2}, gp.Unmarked), g.AddNode(tour.Task{Days: 5}, gp.Unmarked)
	g.AddEdge(design, build, tour.Task{})

	var changes gp.Changes
	if err := tour.ScheduleContext(context.Background(), g, gp.WithChanges(&changes)); err != nil {
		log.Fatal(err)
	}
	for _, task := range changes.ChangedNodes {
		fmt.Println("postponed to day", g.NodeLabel(task).Start)
	}
	// Output: postponed to day 2
}

// scribbler edits a graph at random, as generated code would, in scopes of which some are undone.
type scribbler struct {
	*rand.Rand
	g *rt.GraphOf[gp.List, []int]
}

func someSlot[Slot ~uint32](s scribbler, bounds func() (Slot, Slot), has func(Slot) bool) (slot Slot) {
	if first, end := bounds(); first < end {
		if slot = first + Slot(s.IntN(int(end-first))); has(slot) {
			return slot
		}
	}
	return 0
}

func (s scribbler) edit(count, depth int) {
	for g := s.g; count > 0; count-- {
		n, m, e := someSlot(s, g.NodeRange, g.HasNode), someSlot(s, g.NodeRange, g.HasNode), someSlot(s, g.EdgeRange, g.HasEdge)
		switch op := s.IntN(13); {
		case op == 0 && depth < 3:
			scope := g.Begin()
			if s.edit(s.IntN(8), depth+1); s.IntN(2) == 0 {
				g.Rollback(scope)
			} else {
				g.Commit()
			}
		case op == 1 || n == 0 || m == 0:
			g.AddNode(rt.Unmarked)
		case op == 2:
			g.PurgeNode(n)
		case op == 3:
			g.SetState(n, rt.Mark(s.IntN(2))|rt.Root*rt.Mark(s.IntN(2)))
		case op == 4:
			g.SetNodeLabel(n, gp.ListOf(gp.TextAtom(fmt.Sprint(s.IntN(2)))))
		case op <= 6 || e == 0:
			g.AddEdge(n, m, rt.Unmarked)
		case op == 7:
			g.ClearEdgeLabel(e)
			g.RemoveEdge(e)
		case op == 8:
			g.SetEdgeMark(e, rt.Mark(s.IntN(2)))
		case op == 9:
			g.SetEdgeLabel(e, []int{s.IntN(2)})
		case op == 10:
			g.MoveTarget(e, n)
		case op == 11:
			g.MoveSource(e, n)
		case g.Source(e) != n: // the edge comes back to the same slot, but another node
			old := g.Source(e)
			g.MoveEnds(e, old, n)
			g.PurgeNode(old)
			g.MoveSource(e, g.AddNode(rt.Unmarked))
		}
	}
}

func TestChangesAgreeWithSnapshots(t *testing.T) {
	program := &rt.Program{Buckets: rt.AllOut | rt.AllIn | rt.AllLoop}
	var seen [6]int
	for seed := range uint64(400) {
		g := gp.NewGraphOf[gp.List, []int]()
		s := scribbler{rand.New(rand.NewPCG(seed, 0)), (*rt.SealedOf[gp.List, []int])(g).Open()}
		var got gp.Changes
		for range 6 {
			options := []gp.Option{gp.WithChanges(&got), gp.AllOrNothing()}[:1+s.IntN(2)]
			before := changemodel.Take(g)
			_ = rt.Run(t.Context(), s.g, program, options, func() bool {
				s.edit(s.IntN(30), 0)
				return s.IntN(4) > 0
			})
			if want := before.Until(g, gp.List.Equal, slices.Equal); !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d: got %v, want %v", seed, got, want)
			}
			for i := range seen {
				seen[i] += reflect.ValueOf(got).Field(i).Len()
			}
		}
	}
	if slices.Min(seen[:]) < 100 {
		t.Errorf("some sort of change is rare: %v", seen)
	}
}

func TestChangesOfRunsThatStop(t *testing.T) {
	g, _ := deadlock()
	var changes gp.Changes
	if err := tour.ScheduleContext(t.Context(), g, gp.MaxSteps(1000), gp.WithChanges(&changes)); !errors.Is(err, gp.ErrMaxSteps) || len(changes.ChangedNodes) != 2 {
		t.Errorf("got %v and %v", err, changes)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := tour.ScheduleContext(ctx, g, gp.WithChanges(&changes)); err == nil || changes.ChangedNodes != nil {
		t.Errorf("a run that never began gives %v and %v", err, changes)
	}
}
