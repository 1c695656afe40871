package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
	"github.com/gp2go/gp2go/internal/bench/byhand"
	"github.com/gp2go/gp2go/internal/bench/report"
)

// sample is one run of one contestant, in milliseconds and MiB. A figure not measured is 0.
type sample struct {
	solve   float64 // the rewriting, or the algorithm alone
	total   float64 // the whole process, or the algorithm and the building of its graph
	peak    float64
	applied float64 // rule applications
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1e3 }

// timed collects garbage first, so that no contestant pays for another's.
func timed(f func()) float64 {
	runtime.GC()
	start := time.Now()
	f()
	return milliseconds(time.Since(start))
}

// attempt is one run of one contestant. It is nil for one that the flags leave out.
type attempt func() (sample, error)

// repeat is inTurn for one attempt.
func (b *bench) repeat(once attempt) (sample, error) {
	results, err := b.inTurn(once)
	return results[0], err
}

// inTurn makes the attempts in rotation, so that a slow spell of the machine falls
// on all. For each it gives the median of each figure over as many turns as the budget
// allows: at least three, unless those before have already taken four times the budget.
func (b *bench) inTurn(attempts ...attempt) ([]sample, error) {
	samples, results := make([][]sample, len(attempts)), make([]sample, len(attempts))
	for start, turns := time.Now(), 1; ; turns++ {
		for i, once := range attempts {
			var s sample
			var err error
			if once != nil {
				s, err = once()
			}
			if err := cmp.Or(b.ctx.Err(), err); err != nil {
				return results, err
			}
			samples[i] = append(samples[i], s)
		}
		if spent := time.Since(start); turns == b.runs || spent > b.budget && turns >= 3 || spent > 4*b.budget {
			for i := range results {
				results[i] = medians(samples[i])
			}
			return results, nil
		}
	}
}

func medians(samples []sample) sample {
	return sample{
		solve:   median(samples, func(s sample) float64 { return s.solve }),
		total:   median(samples, func(s sample) float64 { return s.total }),
		peak:    median(samples, func(s sample) float64 { return s.peak }),
		applied: samples[0].applied,
	}
}

func median(samples []sample, figure func(sample) float64) float64 {
	sorted := slices.SortedFunc(slices.Values(samples), func(a, b sample) int { return cmp.Compare(figure(a), figure(b)) })
	return (figure(sorted[(len(sorted)-1)/2]) + figure(sorted[len(sorted)/2])) / 2
}

// geometricMean leaves out what was not measured, and is 0 if nothing was.
func geometricMean[Row any](rows []Row, figure func(Row) float64) float64 {
	var sum, count float64
	for _, row := range rows {
		if x := figure(row); report.Measured(x) {
			sum += math.Log(x)
			count++
		}
	}
	if count == 0 {
		return 0
	}
	return math.Exp(sum / count)
}

func (t trial) String() string {
	return fmt.Sprintf("%s on %s (%s)", t.name, t.shapeName, report.Count(t.input.Size()))
}

func (t trial) blame(contestant string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s, by %s: %w", t, contestant, err)
}

// timeRules times Main in this process, in turn with a rival, if any.
func (b *bench) timeRules(t trial, rival attempt) (rules, theirs sample, err error) {
	results, err := b.inTurn(b.byRules(t), rival)
	return results[0], results[1], err
}

// byRules runs Main, and checks its first result. Each run gets a fresh graph,
// and so pays for the columns that it builds.
func (b *bench) byRules(t trial) attempt {
	if !b.contestants.admits(ours) {
		return nil
	}
	checked := false
	return func() (s sample, err error) {
		g := t.build()
		s.solve = timed(func() { err = t.main(g) })
		s.applied = float64((*rt.Sealed[gp.List])(g).Open().Matches())
		if err == nil && !checked {
			checked, err = true, t.check(t.input, g)
		}
		return s, t.blame(ours, err)
	}
}

// byHand runs a conventional algorithm in this process.
func (b *bench) byHand(t trial, program byhand.Program) attempt {
	if !b.contestants.admits(hand) {
		return nil
	}
	return func() (s sample, err error) {
		var adjacency *byhand.Adjacency
		var answer byhand.Answer
		building := timed(func() { adjacency = program.Build(t.input) })
		s.solve = timed(func() { answer = program.Solve(adjacency) })
		s.total = building + s.solve
		if !answer.OK {
			err = errors.New("the answer is no")
		}
		return s, t.blame(hand, err)
	}
}

// worst is the largest figure so far, and where it arose.
type worst struct {
	figure float64
	where  string
}

func (w *worst) note(figure float64, where string) {
	if report.Measured(figure) && figure > w.figure {
		w.figure, w.where = figure, where
	}
}

// judge adds a target that the figure stay within a limit, if there is a figure.
func (w *worst) judge(targets *report.Table, goal string, limit float64) {
	if w.figure > 0 {
		targets.Target(goal, fmt.Sprintf("%s (%s)", report.Number(w.figure), w.where), w.figure <= limit)
	}
}
