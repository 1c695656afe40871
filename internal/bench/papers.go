package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/internal/bench/byhand"
	"github.com/gp2go/gp2go/internal/bench/report"
)

// bellmanFordShare is how much smaller than the others the quadratic workload's graphs are.
const bellmanFordShare = 200

// race is every contestant's result on one trial.
type race struct {
	workload, shape               string
	rules, hand, earlyExit        sample // in this process
	ourProcess, handProcess, york sample
}

// column is a figure of a race.
type column struct {
	heading string
	figure  func(race) float64
}

var (
	rewritingVsYork   = column{"York ÷ gp2go", func(r race) float64 { return r.york.solve / r.rules.solve }}
	executableVsYork  = column{"York ÷ executable", func(r race) float64 { return r.york.solve / r.ourProcess.solve }}
	rewritingVsHand   = column{"gp2go ÷ hand", func(r race) float64 { return r.rules.solve / r.hand.solve }}
	rewritingVsBuilt  = column{"gp2go ÷ hand + build", func(r race) float64 { return r.rules.solve / r.hand.total }}
	processVsYork     = column{"Time, York ÷ gp2go", func(r race) float64 { return r.york.total / r.ourProcess.total }}
	memoryVsYork      = column{"Memory, York ÷ gp2go", func(r race) float64 { return r.york.peak / r.ourProcess.peak }}
	ourRewritingTimes = column{"gp2go", func(r race) float64 { return r.rules.solve }}
)

var rewritingColumns = []column{
	ourRewritingTimes,
	{"In its executable", func(r race) float64 { return r.ourProcess.solve }},
	{"Hand", func(r race) float64 { return r.hand.solve }},
	{"Hand + build", func(r race) float64 { return r.hand.total }},
	{"York", func(r race) float64 { return r.york.solve }},
	rewritingVsHand, rewritingVsYork,
}

var processColumns = []column{
	{"gp2go ms", func(r race) float64 { return r.ourProcess.total }},
	{"Hand ms", func(r race) float64 { return r.handProcess.total }},
	{"York ms", func(r race) float64 { return r.york.total }},
	{"gp2go MiB", func(r race) float64 { return r.ourProcess.peak }},
	{"Hand MiB", func(r race) float64 { return r.handProcess.peak }},
	{"York MiB", func(r race) float64 { return r.york.peak }},
}

var earlyExitColumns = []column{
	ourRewritingTimes,
	{"Hand, stopping early", func(r race) float64 { return r.earlyExit.solve }},
	{"gp2go ÷ hand", func(r race) float64 { return r.rules.solve / r.earlyExit.solve }},
}

// papers is the main table: the papers' fast programs, against hand-written Go and York's compiler.
func (b *bench) papers() (string, error) {
	var races []race
	for w, s := range b.pairs(paperWorkloads...) {
		size := b.size
		if w.name == bellmanFord.name {
			size /= bellmanFordShare
		}
		r, err := b.race(w.on(s.Name, s.Make(size)))
		if err != nil {
			return "", err
		}
		races = append(races, r)
		h := orderedHeadline
		if strings.HasPrefix(r.shape, "random") {
			h = shuffledHeadline
		}
		b.summary.note(h, ratios{rewritingVsHand.figure(r), rewritingVsYork.figure(r)})
	}
	at := fmt.Sprintf(" at %s nodes plus edges (`bellman-ford`: %s)", report.Count(b.size), report.Count(b.size/bellmanFordShare))
	return paperTargets(races).String() +
		tabulate("Ratios"+at+", as geometric means over each workload's shapes:", append(byWorkload(races), group{workload: "**all pairs**", races: races}), ratioColumns...) +
		tabulate("Rewriting, in milliseconds:", byShape(races), rewritingColumns...) +
		tabulate("Whole process (read, rewrite, write) and peak memory:", byShape(races), processColumns...) +
		tabulate("`bellman-ford` against a loop that stops at the first round that changes nothing, in milliseconds:",
			byShape(slices.DeleteFunc(slices.Clone(races), func(r race) bool { return r.earlyExit.solve == 0 })), earlyExitColumns...), nil
}

var ratioColumns = []column{rewritingVsYork, executableVsYork, rewritingVsHand, rewritingVsBuilt, processVsYork, memoryVsYork}

func (b *bench) race(t trial) (race, error) {
	b.progress("%s", t)
	r := race{workload: t.name, shape: t.shapeName}
	var errs [5]error
	r.rules, r.hand, errs[0] = b.timeRules(t, b.byHand(t, byhand.Programs[t.name]))
	r.ourProcess, errs[1] = b.timeOurProcess(t)
	r.handProcess, errs[2] = b.timeHandProcess(t)
	r.york, errs[3] = b.timeYork(t)
	if t.name == bellmanFord.name {
		r.earlyExit, errs[4] = b.repeat(b.byHand(t, byhand.Program{Build: byhand.Directed, Solve: byhand.BellmanFordEarlyExit}))
	}
	return r, errors.Join(errs[:]...)
}

// group is the races behind one row, which shows their geometric mean.
type group struct {
	workload, shape string
	races           []race
}

func (g group) mean(c column) float64 { return geometricMean(g.races, c.figure) }

func byShape(races []race) []group {
	var groups []group
	for _, r := range races {
		groups = append(groups, group{"`" + r.workload + "`", r.shape, []race{r}})
	}
	return groups
}

func byWorkload(races []race) []group {
	var groups []group
	for i, r := range races {
		if i == 0 || races[i-1].workload != r.workload {
			groups = append(groups, group{workload: "`" + r.workload + "`"})
		}
		last := &groups[len(groups)-1]
		last.races = append(last.races, r)
	}
	return groups
}

func tabulate(caption string, groups []group, columns ...column) string {
	table := report.Table{Caption: caption, Names: []string{"Workload", "Shape"}}
	for _, c := range columns {
		table.Figures = append(table.Figures, c.heading)
	}
	for _, g := range groups {
		var figures []string
		for _, c := range columns {
			figures = append(figures, report.Number(g.mean(c)))
		}
		if cmp.Or(figures...) != "" {
			table.Add(slices.Insert(figures, 0, g.workload, g.shape)...)
		}
	}
	return table.String()
}

func paperTargets(races []race) *report.Table {
	targets, all := report.Targets(), group{races: races}
	atLeast := func(goal string, c column, least float64) {
		if mean := all.mean(c); mean > 0 {
			targets.Target(goal, report.Number(mean), mean >= least)
		}
	}
	atLeast("Rewriting 10 times as fast as York", rewritingVsYork, 10)
	if all.mean(rewritingVsYork) > 0 {
		noneUnder := func(goal string, groups []group) {
			worst := slices.MinFunc(groups, func(a, b group) int { return cmp.Compare(a.mean(rewritingVsYork), b.mean(rewritingVsYork)) })
			least, where := worst.mean(rewritingVsYork), strings.TrimSuffix(worst.workload+", "+worst.shape, ", ")
			targets.Target(goal, fmt.Sprintf("%s (%s)", report.Number(least), where), least >= 3)
		}
		noneUnder("No workload under 3 times as fast as York", byWorkload(races))
		noneUnder("No workload under 3 on any one shape", byShape(races))
	}
	if mean := all.mean(rewritingVsHand); mean > 0 {
		targets.Target("Rewriting in at most 2 times the hand-written time", report.Number(mean), mean <= 2)
	}
	atLeast("Whole process 5 times as fast as York", processVsYork, 5)
	atLeast("York needs 4 times the peak memory", memoryVsYork, 4)
	return targets
}
