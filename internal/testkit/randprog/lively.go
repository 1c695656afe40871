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
	if size == 0 || d.chance(0.2) {
		return best
	}
	score := liveliness(program, best)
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
	c := tally{program: program, seen: map[sighting]int{}, missed: map[ir.RuleID]bool{}}
	err := interp.Run(context.Background(), program, g.Clone(), interp.Options{MaxSteps: min(60, Steps(program, g)), Chooser: c})
	score := 0
	for _, times := range c.seen {
		score += min(3, bits.Len(uint(times)))
	}
	if err != nil && !errors.Is(err, interp.ErrFail) {
		return score / 2
	}
	return score
}

type sighting struct {
	call      *ir.Command
	rule      ir.RuleID
	afterMiss bool
}

type tally struct {
	program *ir.Program
	seen    map[sighting]int
	missed  map[ir.RuleID]bool
}

func (tally) Branch(*ir.Command) int { return 0 }

func (tally) Applied(*interp.Graph, []int, []int) error { return nil }

func (c tally) Choose(g *interp.Graph, call *ir.Command) (*interp.Match, error) {
	for _, rule := range call.Rules {
		if match, err := g.Find(context.Background(), c.program.Rules[rule]); match != nil || err != nil {
			c.seen[sighting{call, rule, c.missed[rule]}]++
			return match, err
		}
		c.missed[rule] = true
	}
	return nil, nil
}
