package randprog

import (
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
)

// Graph makes an input of about the given number of nodes, with sparse ids. It
// is smaller if a search of it could take very long, and is the best of a few
// at making rules match.
func Graph(random *rand.Rand, program *ir.Program, size int) *interp.Graph {
	d := dice{random}
	for _, rule := range calledRules(program) {
		size = min(size, []int{size, size, 40, 16, 8}[min(4, components(rule.Left))])
	}
	best := sketchGraph(d, program, size)
	score := liveliness(program, best)
	for ; score == tooSlow && size > 0; score = liveliness(program, best) {
		size /= 2
		best = sketchGraph(d, program, size)
	}
	if size == 0 || d.chance(0.2) {
		return best
	}
	for range 2 {
		other := sketchGraph(d, program, size)
		if otherScore := liveliness(program, other); otherScore > score {
			best, score = other, otherScore
		}
	}
	return best
}

// Steps gives a step limit under which a run on g stays small.
func Steps(program *ir.Program, g *interp.Graph) int64 {
	if explosive(program) {
		return 8
	}
	steps := 40 + 5*(g.NumNodes()+g.NumEdges())
	for _, rule := range calledRules(program) {
		steps = min(steps, []int{steps, steps, 200, 30, 12}[min(4, components(rule.Left))])
	}
	return int64(steps)
}

// Tame says whether the programs can be run on each other's results without
// huge labels or very long searches.
func Tame(programs ...*ir.Program) bool {
	return !slices.ContainsFunc(programs, func(program *ir.Program) bool {
		return explosive(program) || slices.ContainsFunc(program.Rules, func(rule *ir.Rule) bool { return components(rule.Left) > 2 })
	})
}

func components(side ir.Graph) int {
	component, count := make([]int, len(side.Nodes)), len(side.Nodes)
	for n := range component {
		component[n] = n
	}
	for _, edge := range side.Edges {
		if from, to := component[edge.Source], component[edge.Target]; from != to {
			count--
			for n := range component {
				if component[n] == from {
					component[n] = to
				}
			}
		}
	}
	return count
}

// liveliness counts the calls that match, and more so those that match often or
// have also failed to, as the compiler may rely on what it learnt then.
func liveliness(program *ir.Program, g *interp.Graph) int {
	ctx := WithFuel(context.Background(), 50_000)
	c := tally{ctx: ctx, program: program, seen: map[sighting]int{}, missed: map[ir.RuleID]bool{}}
	g = g.Clone()
	g.Params = Values(program, g, Args(rand.New(rand.NewPCG(0, 0)), program))
	if program.Query {
		program = &ir.Program{Main: &ir.Command{Kind: ir.ForEach, Rules: program.Main.Rules, Parts: []*ir.Command{command(ir.Skip)}}, Rules: program.Rules, Params: program.Params}
	}
	err := interp.Run(ctx, program, g, interp.Options{MaxSteps: min(60, Steps(program, g)), Chooser: c})
	if errors.Is(err, context.DeadlineExceeded) {
		return tooSlow
	}
	score := 0
	for _, times := range c.seen {
		score += min(3, bits.Len(uint(times)))
	}
	if err != nil && !errors.Is(err, interp.ErrFail) {
		return score / 2
	}
	return score
}

// tooSlow is the liveliness of a graph that takes the interpreter too long.
const tooSlow = -1

// WithFuel gives a context whose deadline comes once the interpreter has looked at
// that many candidates, which is the same on any machine.
func WithFuel(ctx context.Context, candidates int) context.Context { return &fuelled{ctx, candidates} }

type fuelled struct {
	context.Context
	left int
}

func (f *fuelled) Err() error {
	if f.left--; f.left < 0 {
		return context.DeadlineExceeded
	}
	return f.Context.Err()
}

type sighting struct {
	call      *ir.Command
	rule      ir.RuleID
	afterMiss bool
}

type tally struct {
	ctx     context.Context
	program *ir.Program
	seen    map[sighting]int
	missed  map[ir.RuleID]bool
}

func (tally) Branch(*ir.Command) int { return 0 }

func (tally) Applied(*interp.Graph, []int, []int) error { return nil }

func (c tally) Rounds(g *interp.Graph, call *ir.Command, collected []*interp.Match) func() (*interp.Match, error) {
	return func() (match *interp.Match, err error) {
		for ; match == nil && err == nil && len(collected) > 0; collected = collected[1:] {
			match, err = g.Recheck(collected[0])
			c.seen[sighting{call, call.Rules[0], match == nil}]++
		}
		return match, err
	}
}

func (c tally) Choose(g *interp.Graph, call *ir.Command) (*interp.Match, error) {
	for _, rule := range call.Rules {
		if match, err := g.Find(c.ctx, c.program.Rules[rule]); match != nil || err != nil {
			c.seen[sighting{call, rule, c.missed[rule]}]++
			return match, err
		}
		c.missed[rule] = true
	}
	return nil, nil
}
