package main

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gp2go/gp2go/internal/bench/byhand"
	"github.com/gp2go/gp2go/internal/bench/report"
	"github.com/gp2go/gp2go/internal/bench/shape"
)

// slack is how much worse than its bound a step up in size may be, for the caches:
// ten times the graph must never take thirty times as long.
const slack = 3

// plotted has the pairs that the plot shows, and at how many of their sizes to run York's executable,
// which at the largest takes up to a minute.
var plotted = map[[2]string]int{
	{"is-dag", "grid"}: 4, {"is-dag", "random"}: 3, {"component-numbering", "grid"}: 3, {"bellman-ford", "grid"}: 3,
}

// curve is one contestant's times at growing sizes.
type curve []report.Point

func (c *curve) add(t trial, s sample) {
	if s.solve > 0 {
		*c = append(*c, report.Point{Size: float64(t.input.Size()), Milliseconds: s.solve})
	}
}

// exponent is k where the time grows as size^k between the curve's ends.
func (c curve) exponent() float64 {
	if len(c) < 2 {
		return 0
	}
	first, last := c[0], c[len(c)-1]
	return math.Log(last.Milliseconds/first.Milliseconds) / math.Log(last.Size/first.Size)
}

// worstStep is the most by which one step in size took longer than size^degree allows.
func (c curve) worstStep(degree float64) (most float64) {
	for i := 1; i < len(c); i++ {
		most = max(most, c[i].Milliseconds/c[i-1].Milliseconds/math.Pow(c[i].Size/c[i-1].Size, degree))
	}
	return most
}

// series is a workload on one shape at growing sizes.
type series struct {
	workload
	shape.Shape
	sizes             []int
	degree            float64 // of the papers' bound
	rules, hand, york curve
}

// growth runs is-dag on every connected shape and the other workloads on their first.
func (b *bench) growth() (string, error) {
	linear := []int{b.size / 100, b.size / 10, b.size, 10 * b.size}
	quadratic := []int{b.size / 10000, b.size / 1000, b.size / 100}
	linearTable := growthTable("Rewriting by gp2go, in milliseconds, and the power of the size with which the time grows:", linear)
	quadraticTable := growthTable("", quadratic)
	var panels []report.Panel
	var steepest worst
	for w, s := range b.pairs(paperWorkloads...) {
		if s.Name != w.shapes[0].Name && (w.name != isDAG.name || !hasShape(connected, s)) {
			continue
		}
		run, table := series{workload: w, Shape: s, sizes: linear, degree: 1}, linearTable
		if w.name == bellmanFord.name {
			run.sizes, run.degree, table = quadratic, 2, quadraticTable
		}
		yorkSizes, inPlot := plotted[[2]string{w.name, s.Name}]
		if err := b.measureSeries(&run, yorkSizes); err != nil {
			return "", err
		}
		if inPlot {
			panels = append(panels, report.Panel{Title: w.name + ", " + s.Name, Lines: [][]report.Point{run.rules, run.hand, run.york}})
		}
		steepest.note(run.rules.worstStep(run.degree), fmt.Sprintf("`%s`, %s", w.name, s.Name))
		table.Add(run.cells()...)
	}
	targets := report.Targets()
	steepest.judge(targets, fmt.Sprintf("No tenfold step takes %d times what the papers' bound allows", slack), slack)
	return targets.String() + linearTable.String() + quadraticTable.String(), b.writePlot(panels)
}

func hasShape(among shapes, s shape.Shape) bool {
	return slices.ContainsFunc(among, func(other shape.Shape) bool { return other.Name == s.Name })
}

func (b *bench) measureSeries(s *series, yorkSizes int) error {
	for i, size := range s.sizes {
		t := s.on(s.Name, s.Make(size))
		b.progress("%s", t)
		rules, hand, raceErr := b.timeRules(t, b.byHand(t, byhand.Programs[t.name]))
		var york sample
		var yorkErr error
		if i < yorkSizes {
			york, yorkErr = b.timeYork(t)
		}
		if err := errors.Join(raceErr, yorkErr); err != nil {
			return err
		}
		s.rules.add(t, rules)
		s.hand.add(t, hand)
		s.york.add(t, york)
	}
	return nil
}

func growthTable(caption string, sizes []int) *report.Table {
	table := &report.Table{Caption: caption, Names: []string{"Workload", "Shape"}}
	for _, size := range sizes {
		table.Figures = append(table.Figures, report.Count(size))
	}
	table.Figures = append(table.Figures, "Power", "Hand's power", "York's power")
	return table
}

func (s *series) cells() []string {
	times := make([]string, len(s.sizes))
	for i, p := range s.rules {
		times[i] = report.Number(p.Milliseconds)
	}
	return slices.Concat([]string{"`" + s.name + "`", s.Name}, times,
		[]string{report.Number(s.rules.exponent()), report.Number(s.hand.exponent()), report.Number(s.york.exponent())})
}

// huge runs is-dag on a list a hundred times the usual size, in a process of its own.
func (b *bench) huge() (string, error) {
	if !b.workloads.admits(isDAG.name) || !b.shapes.admits(shape.List.Name) || !b.contestants.admits(ours) {
		return "", nil
	}
	hugedag, err := b.tool("hugedag")
	if err != nil {
		return "", err
	}
	const limitMiB = 6 << 10
	size := 100 * b.size
	b.progress("is-dag on list (%s)", report.Count(size))
	s, printed, err := b.launch(hugedag, fmt.Sprint(size))
	if err != nil {
		return "", err
	}
	rewriting, err := figureAfter("rewrite:", printed)
	table, targets := report.Table{Figures: []string{"Nodes plus edges", "Whole process ms", "Rewriting ms", "Peak MiB"}}, report.Targets()
	table.Add(report.Count(size), report.Number(s.total), report.Number(rewriting), report.Number(s.peak))
	if s.peak > 0 {
		targets.Target("`is-dag` at "+report.Count(size)+" in under 6 GiB", report.Number(s.peak/1024)+" GiB", s.peak < limitMiB)
	}
	return targets.String() + table.String(), err
}
