package rt

import (
	"context"
	"errors"
	"math"
	"slices"
)

// Version1 is named by generated files that need no more than the first release
// has. A release that adds to this package adds a constant.
const Version1 = true

// Program is what a run needs to know of a generated program.
type Program struct {
	Rules   []string // their names, in an observable program
	Buckets Buckets  // those that its matchers read
	Unread  Buckets  // those that its rules change, and nothing in it reads
	Queues  Buckets  // the rings that it needs to be complete
	Watches []Watch
	IR      string // as JSON, in an observable program
}

// Settings are what a caller's options ask of one run.
type Settings struct {
	Program      *Program
	MaxSteps     int64
	AllOrNothing bool
	Observers    []Observer
}

// The errors that end a run. Package gp documents them.
var (
	ErrFail         = errors.New("the program failed")
	ErrMaxSteps     = errors.New("step limit reached")
	ErrOverflow     = errors.New("integer overflow")
	ErrDivideByZero = errors.New("division by zero")

	errNotObservable = errors.New("gp: only a program declared observable can be profiled or traced")
	errPanicked      = errors.New("a Go function panicked")
	errRunning       = errors.New("gp: a program is already running on this graph")
)

// RuleError is a run-time error in a rule.
type RuleError struct {
	Rule string
	Err  error
}

func (e *RuleError) Error() string { return "rule " + e.Rule + ": " + e.Err.Error() }

// Unwrap gives the cause.
func (e *RuleError) Unwrap() error { return e.Err }

// run is the state of the run in progress.
type run struct {
	ctx      context.Context // nil between runs
	settings Settings
	granted  int64 // steps, used or still in the fuel
	idle     int64 // steps that were rounds of a loop
	polls    uint32
	stopped  error // set just before the panic that unwinds the run
	watch    watch
	burdened bool  // the graph keeps some of the program's unread buckets
	charge   int64 // for shedding them
}

// pollInterval is the number of steps, or of long searches' strides, between
// two looks at the context.
const pollInterval = 1024

// maxGrant is the fuel that a run gets at a time, if its context cannot end.
const maxGrant = 1 << 24

// Run runs body, the main command of p, which reports whether it succeeded.
func Run[L any, O ~func(*Settings)](ctx context.Context, g *Graph[L], p *Program, options []O, body func() bool) error {
	return RunObservable(ctx, g, p, options, body, nil)
}

// RunObservable is Run, but runs observed in place of body if the options
// bring an observer.
func RunObservable[L any, O ~func(*Settings)](ctx context.Context, g *Graph[L], p *Program, options []O, body, observed func() bool) (err error) {
	if g.ctx != nil {
		return errRunning
	}
	g.settings = Settings{Program: p, MaxSteps: math.MaxInt64}
	for _, option := range options {
		option(&g.settings)
	}
	if len(g.settings.Observers) != 0 {
		if body = observed; body == nil {
			return errNotObservable
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	g.start(ctx, p)
	g.warming.labels = g
	clear(g.warming.due[:])
	returned := false
	defer func() {
		if g.stopped != nil { // any other panic is the user's, and goes on
			_ = recover()
			err = g.stopped
		} else if !returned {
			err = errPanicked
		}
		g.finish(err)
	}()
	if !body() {
		err = ErrFail
	}
	returned = true
	return err
}

func (t *Topology) start(ctx context.Context, p *Program) {
	t.prepare()
	t.roots = slices.Grow(t.roots, 1) // for PutOnlyRoot
	t.Keep(p.Buckets)
	for m := range Grey + 1 {
		if p.Queues&(UnmarkedNodes<<m) != 0 {
			t.linkAll(m)
		}
	}
	t.openWorklists(p.Watches)
	for _, o := range t.settings.Observers {
		o.Start(p.IR)
	}
	t.ctx, t.stopped = ctx, nil
	t.fuel, t.granted, t.idle = 0, 0, 0
	t.grant()
	t.openAccount()
	if t.settings.AllOrNothing {
		t.Begin()
	}
}

func (g *Graph[L]) finish(err error) {
	g.EndTrail()
	g.closeAccount()
	observers := g.settings.Observers
	g.ctx, g.stopped, g.settings.Observers = nil, nil, nil
	g.worklists = g.worklists[:0]
	for _, o := range observers {
		o.Finish(err)
	}
	if g.settings.AllOrNothing && err != nil {
		g.Rollback(Scope{})
	}
	g.depth = 0 // an error may have left scopes open
	g.changes.empty()
	g.labelChanges.empty()
}

// Owns reports whether s are the settings of a run on this graph.
func (t *Topology) Owns(s *Settings) bool { return s == &t.settings }

// stop ends the run with err.
func (t *Topology) stop(err error) {
	t.stopped = err
	panic(err)
}

// Step accounts for a rule that is about to be applied.
func (t *Topology) Step() {
	if t.fuel == 0 {
		t.refuel()
	}
	t.fuel--
}

//go:noinline
func (t *Topology) topUp() int {
	t.checkContext()
	t.grant()
	return t.fuel
}

// Steps counts the steps of this run, or of the last one.
func (t *Topology) Steps() int64 { return t.granted - int64(t.fuel) }

// Matches counts the rules that this run, or the last one, applied or found
// to apply.
func (t *Topology) Matches() int64 { return t.Steps() - t.idle }

// Round ends a round of a loop, which is a step if the count is still before.
func (t *Topology) Round(before int64) {
	if t.Steps() == before {
		t.Step()
		t.idle++
	}
}

//go:noinline
func (t *Topology) refuel() {
	if t.topUp() == 0 {
		t.stop(ErrMaxSteps)
	}
}

func (t *Topology) grant() {
	steps := int64(maxGrant)
	if t.ctx.Done() != nil {
		steps = pollInterval
	}
	steps = max(0, min(steps, t.settings.MaxSteps-t.granted))
	t.granted += steps
	t.fuel += int(steps)
}

// cutFuel hands back all but that much of the fuel.
func (t *Topology) cutFuel(most int) {
	if excess := t.fuel - most; excess > 0 {
		t.fuel -= excess
		t.granted -= int64(excess)
	}
}

// poll lets a long search be cancelled.
func (t *Topology) poll() {
	if t.polls++; t.polls%pollInterval == 0 {
		t.checkContext()
	}
}

//go:noinline
func (t *Topology) checkContext() {
	if t.ctx != nil && t.ctx.Err() != nil {
		t.stop(t.ctx.Err())
	}
}

// Outcome is how a procedure that can both fail and break has ended.
type Outcome uint8

// The outcomes.
const (
	Finished Outcome = iota
	Failed
	Broke
)

// Stand-ins for predeclared names that the user's package hides.
type (
	Bool   = bool
	Error  = error
	Any    = any
	Int    = int
	Int64  = int64
	String = string
)

// Stand-ins for predeclared names that the user's package hides.
const (
	True  = true
	False = false
)
