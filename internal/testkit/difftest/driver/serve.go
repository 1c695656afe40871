package driver

import (
	"context"
	"encoding/gob"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"time"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/rt"
	"github.com/gp2go/gp2go/internal/interp/gpinterp"
	"github.com/gp2go/gp2go/internal/picture/record"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// Program is a generated program, over any label types.
type Program interface {
	// perform does a job whose programs all have the same label types as this.
	perform(job Job, programs []Program) Report
}

// Generated has the functions of one program or query, whose labels are lists or
// those of package usercode. They take their arguments from a.
type Generated[N, E any] struct {
	Run      func(ctx context.Context, g *gp.GraphOf[N, E], a *Args, options ...gp.Option) error
	KeepLive func(g *gp.GraphOf[N, E]) (stop func())
	// Query gives the results of a query's two functions, and Live that of its third.
	Query func(ctx context.Context, g *gp.GraphOf[N, E], a *Args) Query
	Live  func(g *gp.GraphOf[N, E], a *Args) Live
}

// Seed is that of every run.
const Seed = 20

// patience is far beyond what any job needs, even on a busy machine.
const patience = time.Minute

// Serve answers each [Job] on standard input with a [Report].
func Serve(programs ...Program) {
	debug.SetTraceback("all")
	in, out := gob.NewDecoder(os.Stdin), gob.NewEncoder(os.Stdout)
	for {
		var job Job
		if in.Decode(&job) != nil {
			return
		}
		watchdog := time.AfterFunc(patience, func() { panic("the run does not end") })
		var report Report
		if len(job.Runs) > 0 {
			report = programs[job.Runs[0].Program].perform(job, programs)
		}
		if watchdog.Stop(); out.Encode(report) != nil {
			return
		}
	}
}

func (Generated[N, E]) perform(job Job, programs []Program) (report Report) {
	defer func() {
		if cause := recover(); cause != nil {
			report.Crash = fmt.Sprintf("at run %d: panic: %v\n%s", len(report.Results), cause, debug.Stack())
		}
	}()
	s := &session[N, E]{g: gpinterp.ToGraphOf(job.Input.Graph(), usercode.Decode[N], usercode.Decode[E]), stops: map[int]func(){}}
	for _, run := range job.Runs {
		result, done := s.perform(programs[run.Program].(Generated[N, E]), run, job.MaxItems)
		if err := inside(s.g).Verify(); err != nil {
			report.Crash = "the recount disagrees: " + err.Error()
			break
		}
		if !done {
			break
		}
		report.Results = append(report.Results, result)
	}
	return report
}

func inside[N, E any](g *gp.GraphOf[N, E]) *rt.GraphOf[N, E] { return (*rt.SealedOf[N, E])(g).Open() }

func (program Generated[N, E]) call(g *gp.GraphOf[N, E], run Run, args *Args) (result Result) {
	ctx := context.Background()
	if run.Cancellable {
		var cancel context.CancelFunc
		ctx, cancel = context.WithCancel(ctx)
		defer cancel()
	}
	options := []gp.Option{gp.Seed(Seed)}
	if run.MaxSteps > 0 {
		options = append(options, gp.MaxSteps(run.MaxSteps))
	}
	if run.AllOrNothing {
		changes, check := watchChanges(g)
		defer check()
		options = append(options, gp.AllOrNothing(), changes)
	}
	var log recorder
	if run.Observed {
		options = append(options, func(s *rt.Settings) { s.Observers = append(s.Observers, &log) })
	}
	trace := record.NewOf(g, record.Options[N]{Steps: 30}, nil)
	if run.Observed && run.Traced {
		options = append(options, trace.Option())
	}
	if err := program.Run(ctx, g, args, options...); err != nil {
		result.Err = err.Error()
	}
	if run.Observed && !log.finished {
		panic("the observer did not hear of the end")
	}
	if trace.Recording() != nil {
		if err := CheckReasons(trace.Recording()); err != nil {
			panic(err)
		}
	}
	result.Steps, result.Events, result.Returns = inside(g).Steps(), log.events, args.returned
	return result
}

// handles are those of the last snapshot.
type handles struct {
	nodes map[gp.Node]int
	edges map[gp.Edge]int
}

func snapshot[N, E any](g *gp.GraphOf[N, E], h *handles) Snapshot {
	s, t := SnapshotOf(gpinterp.FromGraphOf(g, usercode.Encode[N], usercode.Encode[E])), inside(g)
	firstNode, _ := t.NodeRange()
	firstEdge, _ := t.EdgeRange()
	s.NodePlaces, h.nodes = places(slices.Collect(g.Nodes()), h.nodes, firstNode, t.HasNode)
	s.EdgePlaces, h.edges = places(slices.Collect(g.Edges()), h.edges, firstEdge, t.HasEdge)
	return s
}

// places relies on a graph yielding its items in the order of their slots.
func places[Handle comparable, Slot ~uint32](items []Handle, before map[Handle]int, slot Slot, used func(Slot) bool) ([]Place, map[Handle]int) {
	list, index := make([]Place, len(items)), make(map[Handle]int, len(items))
	for i, item := range items {
		for !used(slot) {
			slot++
		}
		origin, survived := before[item]
		if !survived {
			origin = ir.None
		}
		list[i], index[item] = Place{uint32(slot), origin}, i
		slot++
	}
	return list, index
}

// recorder keeps the searches, and checks that scopes nest.
type recorder struct {
	events   []Event
	scopes   int
	finished bool
}

func (r *recorder) last() *Event { return &r.events[len(r.events)-1] }

func (r *recorder) Start(string)        {}
func (r *recorder) Call(site, rule int) { r.events = append(r.events, Event{Site: site, Rule: rule}) }
func (r *recorder) Miss(int)            { r.last().Missed = true }
func (r *recorder) Reach(int)           {}
func (r *recorder) Begin(int)           { r.scopes++ }
func (r *recorder) Rollback()           { r.Commit() }

func (r *recorder) Commit() {
	if r.scopes--; r.scopes < 0 {
		panic("the observer heard of a scope's end, but not of its start")
	}
}

func (r *recorder) Match(_ int, nodes []rt.Node, edges []rt.Edge) {
	r.last().Matched, r.last().Nodes, r.last().Edges = true, slots(nodes), slots(edges)
}

func (r *recorder) Applied(nodes []rt.Node, edges []rt.Edge) {
	r.last().Applied, r.last().RightNodes, r.last().RightEdges = true, slots(nodes), slots(edges)
}

func (r *recorder) Finish(err error) {
	if r.finished = true; err == nil && r.scopes != 0 {
		panic("the observer heard of a scope's start, but not of its end")
	}
}

func slots[Slot ~uint32](items []Slot) []uint32 {
	list := make([]uint32, len(items))
	for i, item := range items {
		list[i] = uint32(item)
	}
	return list
}
