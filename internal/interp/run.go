// Package interp runs programs by the plain reading of GP 2's semantics, on a
// graph of its own, sharing nothing but the IR with the compiler.
//
// It expects checked programs.
package interp

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/gp2go/gp2go/gp/ir"
)

// The ways in which a run ends without a graph, apart from a context's error.
var (
	ErrFail         = errors.New("the program failed")
	ErrMaxSteps     = errors.New("step limit reached")
	ErrOverflow     = errors.New("integer overflow") // inside a RuleError
	ErrDivideByZero = errors.New("division by zero") // inside a RuleError
	ErrGoCode       = errors.New("the program has Go labels or calls Go functions, so it cannot be interpreted")
)

// RuleError is a run-time error in a rule's condition or right-hand side.
type RuleError struct {
	Rule *ir.Rule
	Err  error
}

func (e *RuleError) Error() string { return "rule " + e.Rule.Name + ": " + e.Err.Error() }

// Unwrap gives the cause.
func (e *RuleError) Unwrap() error { return e.Err }

// Options adjust a run.
type Options struct {
	// MaxSteps, if positive, is the most steps that the run may take. A step is
	// a rule applied, or a completed round of a loop that applies none.
	MaxSteps int64
	// Chooser, if set, makes the choices that the language leaves open.
	Chooser Chooser
	// OnLoop, if set, hears of each loop that ends: its steps, and those of them
	// that were in a round that failed.
	OnLoop func(loop *ir.Command, steps, undone int64)
	// Funcs, if set, becomes the graph's.
	Funcs Funcs
	// Seed fixes what the run draws.
	Seed uint64
	// RandomInt, if set, gives the integer with that number in the rule that is
	// applied after so many steps.
	RandomInt func(steps, number, low, high int64) int64
}

// Funcs has a function for each piece of the user's Go code, by its text: a
// function, a constant, or the field that holds a kind. A value of a Go type is
// some list, its zero value the empty one, and a bool the integer 0 or 1.
type Funcs map[string]func(args []List) List

// Scheduler is a [Chooser] that also orders the rounds of a ForEach.
type Scheduler interface {
	// Rounds gives a function that gives each of the collected matches that
	// holds when its turn comes, and then nil.
	Rounds(g *Graph, call *ir.Command, collected []*Match) (next func() (*Match, error))
}

// Chooser steers a run.
type Chooser interface {
	// Branch gives the index of the part that an "or" runs.
	Branch(or *ir.Command) int
	// Choose gives a match of one of the call's rules, or nil if none has one.
	Choose(g *Graph, call *ir.Command) (*Match, error)
	// Applied hears the result of [Graph.Apply] for the match just chosen.
	Applied(g *Graph, nodes, edges []int) error
}

// Run rewrites g in place, making the same choices on every run. After an
// error, g is as the run had it then.
func Run(ctx context.Context, program *ir.Program, g *Graph, options Options) error {
	if options.Funcs != nil {
		g.Funcs = options.Funcs
	}
	if !g.Funcs.cover(program) {
		return ErrGoCode
	}
	g.Params = withZeros(g.Params, program.Params)
	if err := ctx.Err(); err != nil {
		return err
	}
	d := newDice(options.Seed)
	if options.Chooser == nil {
		options.Chooser = drawing{newSearches(ctx, program), d}
	}
	m := machine{Options: options, ctx: ctx, program: program, graph: g}
	if g.roll = d.roller(&m.steps); options.RandomInt != nil {
		g.roll = func(number, low, high int64) int64 { return options.RandomInt(m.steps-1, number, low, high) }
	}
	defer func() { g.roll = nil }()
	if m.run(program.Main) == failed {
		return ErrFail
	}
	return m.err
}

type status uint8

const (
	succeeded status = iota
	failed
	broke
	aborted
)

type machine struct {
	Options
	ctx     context.Context
	program *ir.Program
	graph   *Graph
	steps   int64
	err     error // why the run was aborted
}

func (m *machine) run(c *ir.Command) status {
	if err := m.ctx.Err(); err != nil {
		return m.abort(err)
	}
	switch c.Kind {
	case ir.Skip:
	case ir.Fail:
		return failed
	case ir.Break:
		return broke
	case ir.Apply:
		return m.apply(m.Chooser.Choose(m.graph, c))
	case ir.CallProc:
		return m.run(m.program.Procs[c.Proc].Body)
	case ir.Or:
		return m.run(c.Parts[m.Chooser.Branch(c)])
	case ir.Loop:
		return m.loop(c, math.MaxInt64)
	case ir.Repeat:
		v := evaluation{graph: m.graph}
		return m.loop(c, v.integer(c.Times))
	case ir.ForEach:
		return m.forEach(c)
	case ir.If, ir.Try:
		return m.branch(c)
	case ir.Seq:
		for _, part := range c.Parts {
			if result := m.run(part); result != succeeded {
				return result
			}
		}
	}
	return succeeded
}

func (m *machine) abort(err error) status {
	m.err = err
	return aborted
}

func (m *machine) outOfSteps() bool {
	m.steps++
	return m.MaxSteps > 0 && m.steps > m.MaxSteps
}

func (m *machine) apply(match *Match, err error) status {
	switch {
	case err != nil:
		return m.abort(err)
	case match == nil:
		return failed
	case m.outOfSteps():
		// A rule that raises an error is not applied, so it needs no step.
		_, err := m.graph.rightSide(match)
		return m.abort(cmp.Or(err, ErrMaxSteps))
	}
	nodes, edges, err := m.graph.Apply(match)
	if err == nil {
		err = m.Chooser.Applied(m.graph, nodes, edges)
	}
	if err != nil {
		return m.abort(err)
	}
	return succeeded
}

func (m *machine) loop(c *ir.Command, rounds int64) status {
	began, undone := m.steps, int64(0)
	if m.OnLoop != nil {
		defer func() { m.OnLoop(c, m.steps-began, undone) }()
	}
	for range rounds {
		steps, start := m.steps, m.graph.begin()
		result := m.run(c.Parts[0])
		m.graph.end(start, result != failed)
		switch {
		case result == aborted:
			return aborted
		case result == failed:
			undone = m.steps - steps
			return succeeded
		case result == broke:
			return succeeded
		case m.steps == steps && m.outOfSteps():
			return m.abort(ErrMaxSteps)
		}
	}
	return succeeded
}

func (m *machine) forEach(c *ir.Command) status {
	var collected []*Match
	for match, err := range m.graph.Matches(m.ctx, m.program.Rules[c.Rules[0]]) {
		if err != nil {
			return m.abort(err)
		}
		collected = append(collected, match)
	}
	next := func() (match *Match, err error) {
		for ; match == nil && err == nil && len(collected) > 0; collected = collected[1:] {
			match, err = m.graph.Recheck(collected[0])
		}
		return match, err
	}
	if scheduler, ok := m.Chooser.(Scheduler); ok {
		next = scheduler.Rounds(m.graph, c, collected)
	}
	for {
		match, err := next()
		if match == nil && err == nil {
			return succeeded
		}
		start := m.graph.begin()
		result := m.apply(match, err)
		if result == succeeded {
			result = m.run(c.Parts[0])
		}
		m.graph.end(start, result != failed)
		if result == aborted {
			return aborted
		}
		if result == broke {
			return succeeded
		}
	}
}

func (m *machine) branch(c *ir.Command) status {
	start := m.graph.begin()
	result := m.run(c.Parts[0])
	m.graph.end(start, result == aborted || c.Kind == ir.Try && result != failed)
	switch result {
	case succeeded:
		return m.run(c.Parts[1])
	case failed:
		return m.run(c.Parts[2])
	}
	return result
}

// firstChoice takes the first branch, rule and match that it comes to.
type firstChoice []*search

func (firstChoice) Branch(*ir.Command) int { return 0 }

func (firstChoice) Applied(*Graph, []int, []int) error { return nil }

func (searches firstChoice) Choose(g *Graph, call *ir.Command) (*Match, error) {
	for _, rule := range call.Rules {
		if match, err := searches[rule].first(g); match != nil || err != nil {
			return match, err
		}
	}
	return nil, nil
}

func newSearches(ctx context.Context, program *ir.Program) []*search {
	searches := make([]*search, len(program.Rules))
	for i, rule := range program.Rules {
		searches[i] = newSearch(ctx, rule)
	}
	return searches
}

// cover reports whether there is a function for all of the program's Go code.
func (funcs Funcs) cover(program *ir.Program) bool {
	covered := program.Labels != ir.CustomLabels || funcs != nil
	program.Walk(ir.Visitor{Expr: func(e *ir.Expr) {
		isGo := e.Kind == ir.CallExpr || e.Kind == ir.ConstExpr || e.Kind == ir.KindExpr
		covered = covered && (!isGo || funcs[e.Func.String()] != nil)
	}})
	return covered
}

// withZeros gives a value for each parameter, which is zero where given has none.
func withZeros(given []List, params []ir.Param) []List {
	values := make([]List, len(params))
	copy(values, given)
	for i, p := range params {
		if values[i] == nil && p.Type == ir.IntType {
			values[i] = List{IntAtom(0)}
		} else if values[i] == nil && p.Type == ir.StringType {
			values[i] = List{StringAtom("")}
		}
	}
	return values
}
