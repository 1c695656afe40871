package rt

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
)

// Version1 is named by generated files that need no more than the first release
// has. A release that adds to this package adds a constant.
const Version1 = true

// Version2 is named by generated files that may need the journal, indices, queries,
// moves of edges, or polls.
const Version2 = true

// Program is what a run needs to know of a generated program.
type Program struct {
	Rules   []string // their names, in an observable program
	Buckets Buckets  // those that its matchers read
	Unread  Buckets  // those that its rules change, and nothing in it reads
	Queues  Buckets  // the rings that it needs to be complete
	Watches []Watch
	Draws   bool   // a run depends on its seed
	IR      string // as JSON, in an observable program
}

// Settings are what a caller's options ask of one run.
type Settings struct {
	Program      *Program
	MaxSteps     int64
	AllOrNothing bool
	Seed         uint64
	Seeded       bool
	Changes      []func(Changes) // to be told the net effect
	Observers    []Observer
	Loops        []LoopWork // by site, to be added to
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

// Run runs body, the main command of p, which reports whether it succeeded.
func Run[N, E any, O ~func(*Settings)](ctx context.Context, g *GraphOf[N, E], p *Program, options []O, body func() bool) error {
	return RunObservable(ctx, g, p, options, body, nil)
}

// RunObservable is Run, but runs observed in place of body if the options
// bring an observer.
func RunObservable[N, E any, O ~func(*Settings)](ctx context.Context, g *GraphOf[N, E], p *Program, options []O, body, observed func() bool) (err error) {
	if g.Running() {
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
	g.Follow(ctx)
	returned := false
	defer func() {
		if cause := g.stopCause(); cause != nil { // any other panic is the user's, and goes on
			_ = recover()
			err = cause
		} else if !returned {
			err = errPanicked
		}
		g.finish(err)
	}()
	g.start(p)
	g.prefetch.labels = g
	clear(g.prefetch.due[:])
	if !body() {
		err = ErrFail
	}
	returned = true
	return err
}

// stopCause ends the polling, and gives the reason for a panic that this package
// has begun.
func (t *Topology) stopCause() error {
	cause := cmp.Or(t.failure, t.Release())
	if t.outOfSteps {
		cause = ErrMaxSteps
	}
	t.failure, t.outOfSteps, t.inFusedLoop = nil, false, false
	return cause
}

// start may be stopped while it builds indices, and observers then hear nothing.
func (t *Topology) start(p *Program) {
	t.fuel, t.granted, t.idle, t.limit = 0, 0, 0, t.settings.MaxSteps
	t.keepsUnread = false
	if t.settings.AllOrNothing || t.settings.Changes != nil {
		t.Begin()
	}
	t.prepare()
	t.editCount++
	t.NodeMoves.Note(0)
	t.EdgeMoves.Note(0)
	t.roots = slices.Grow(t.roots, 1) // for PutOnlyRoot
	t.Keep(p.Buckets)
	if p.Draws {
		t.startDraws(p)
	}
	for m := range Grey + 1 {
		if p.Queues&(UnmarkedNodes<<m) != 0 {
			t.linkAll(m)
		}
	}
	t.openWorklists(p)
	for _, o := range t.settings.Observers {
		o.Start(p.IR)
	}
	t.observers = t.settings.Observers
	t.grant()
	t.startEviction()
}

func (g *GraphOf[N, E]) finish(err error) {
	g.EndTrail()
	g.finishEviction()
	g.endSearches()
	observers := g.observers
	g.observers, g.settings.Observers = nil, nil
	g.releaseScratch()
	g.closePools()
	for _, o := range observers {
		o.Finish(err)
	}
	g.tests, g.params = nil, nil
	if g.settings.AllOrNothing && err != nil {
		g.Rollback(Scope{})
	}
	g.depth &= journalled // an error may have left scopes open
	for _, report := range g.settings.Changes {
		report(g.netChanges())
	}
	g.settings.Changes = nil
	g.changes.empty()
	g.labelChanges.empty()
}

// Owns reports whether s are the settings of a run on this graph.
func (t *Topology) Owns(s *Settings) bool { return s == &t.settings }

// Outcome is how a procedure that can both fail and break has ended.
type Outcome uint8

// The outcomes.
const (
	Finished Outcome = iota
	Failed
	Broke
)
