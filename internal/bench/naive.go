package main

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/gp2go/gp2go/internal/bench/report"
	"github.com/gp2go/gp2go/internal/bench/shape"
)

// patience is the longest, in milliseconds, that a run may take and still be followed by a larger one.
const patience = 5000

// rises holds the steepest rises in time from one size to the next, and the slowest run that cut a row short.
type rises struct{ application, whole, abandoned worst }

// naive shows that a rule application costs the same in a large graph as in a small one, in any order of input.
func (b *bench) naive() (string, error) {
	var steepest rises
	sizes := []int{b.size / 100, b.size / 10, b.size}
	table := naiveTable("Nanoseconds for one rule application by nodes plus edges, and the largest run in all:", sizes)
	for w, s := range b.pairs(naiveWorkloads...) {
		for _, order := range []shape.Order{shape.InOrder, shape.Reversed, shape.Shuffled} {
			if err := b.naiveRow(table, &steepest, w, s, order, sizes); err != nil {
				return "", err
			}
		}
	}
	targets := report.Targets()
	// Judged before the triangles, whose steps are not tenfold.
	steepest.whole.judge(targets, fmt.Sprintf("Ten times the graph never takes %d times as long", 10*slack), 10*slack)

	// Each generation triples the size; at the full size the last is 13.
	last := int(math.Ceil(math.Log(float64(b.size)) / math.Log(3)))
	generations := []int{last - 5, last - 2, last}
	triangles := naiveTable("The same by generation:", generations)
	for w, s := range b.pairs(triangle) {
		if err := b.naiveRow(triangles, &steepest, w, s, "", generations); err != nil {
			return "", err
		}
	}
	steepest.application.judge(targets, fmt.Sprintf("An application never takes %d times as long as at the size before", slack), slack)
	steepest.abandoned.judge(targets, fmt.Sprintf("No run below the largest size takes %d ms", patience), patience)
	closed, err := b.closure(targets)
	return targets.String() + table.String() + triangles.String() + closed, err
}

func naiveTable(caption string, sizes []int) *report.Table {
	table := &report.Table{Caption: caption, Names: []string{"Workload", "Shape", "Order"}}
	for _, size := range sizes {
		table.Figures = append(table.Figures, report.Count(size))
	}
	table.Figures = append(table.Figures, "York at "+report.Count(sizes[0]), "Applications", "ms")
	return table
}

func (b *bench) naiveRow(table *report.Table, steepest *rises, w workload, s shape.Shape, order shape.Order, sizes []int) error {
	cells := []string{"`" + w.name + "`", s.Name, string(order)}
	where := strings.TrimSuffix(strings.Join(cells, ", "), ", ")
	trials := make([]trial, len(sizes))
	for i, size := range sizes {
		trials[i] = w.on(s.Name, s.Make(size).Arrange(order))
	}
	b.progress("%s %s", trials[len(trials)-1], order)
	results, err := b.inTurn(b.upTheSizes(trials)...)
	if err != nil {
		return err
	}
	york, err := b.timeYork(trials[0])
	if err != nil {
		return err
	}
	yorkCost := sample{solve: york.solve, applied: results[0].applied}.perApplication()
	var last sample
	for _, now := range results {
		if now.solve == 0 && last.solve > 0 {
			cells = append(cells, "not run")
			steepest.abandoned.note(last.solve, where)
			continue
		}
		steepest.application.note(now.perApplication()/last.perApplication(), where)
		steepest.whole.note(now.solve/last.solve, where)
		cells, last = append(cells, report.Number(now.perApplication())), now
	}
	if last.solve > 0 {
		table.Add(append(cells, report.Number(yorkCost), report.Count(int(last.applied)), report.Number(last.solve))...)
	}
	return nil
}

// upTheSizes gives an attempt for each trial. If the first run of one outlasts
// our patience, those after it measure nothing.
func (b *bench) upTheSizes(trials []trial) []attempt {
	attempts, limit := make([]attempt, len(trials)), len(trials)
	for i, t := range trials {
		once, first := b.byRules(t), true
		attempts[i] = func() (sample, error) {
			if once == nil || i > limit {
				return sample{}, nil
			}
			s, err := once()
			if first && s.solve > patience {
				limit = i
			}
			first = false
			return s, err
		}
	}
	return attempts
}

// perApplication is in nanoseconds.
func (s sample) perApplication() float64 { return s.solve * 1e6 / s.applied }

func (b *bench) closure(targets *report.Table) (string, error) {
	const nodes, goal = 70, 100
	table := report.Table{
		Caption: fmt.Sprintf("On a path of %d nodes, in milliseconds:", nodes),
		Names:   []string{"Workload"}, Figures: []string{"gp2go", "York"},
	}
	for w, s := range b.pairs(closure) {
		t := w.on(s.Name, s.Make(2*nodes))
		b.progress("%s", t)
		rules, _, rulesErr := b.timeRules(t, nil)
		york, yorkErr := b.timeYork(t)
		if err := errors.Join(rulesErr, yorkErr); err != nil {
			return "", err
		}
		table.Add("`"+w.name+"`", report.Number(rules.solve), report.Number(york.solve))
		if ratio := york.solve / rules.solve; report.Measured(ratio) {
			targets.Target(fmt.Sprintf("`%s` %d times as fast as York", w.name, goal), report.Number(ratio), ratio >= goal)
		}
	}
	return table.String(), nil
}
