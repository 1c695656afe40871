package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/internal/bench/report"
)

// applicationLimit is how many times the hand-written pass's time the rules may take.
const applicationLimit = 3

// applicationResult matches a line of BenchmarkAgainstPlainGo: the size, and the figures with their units.
var applicationResult = regexp.MustCompile(`(?m)^BenchmarkAgainstPlainGo/(\d+)\S*\s+\d+\s(.*)$`)

// application gives the section for an example. That is a command, so it has a Go benchmark of its own.
func application(name string, h headline) section {
	return section{name, func(b *bench) (string, error) {
		if !b.contestants.admits(ours) || b.workloads.chosen != nil || b.shapes.chosen != nil || b.size < fullSize/10 {
			return "", nil
		}
		sizes := strconv.Itoa(fullSize / 10)
		if b.size >= fullSize {
			sizes += "|" + strconv.Itoa(fullSize)
		}
		b.progress("%s", name)
		output, _, err := execute(b.ctx, b.root, "go", "test", "./examples/"+name, "-run", "^$",
			"-bench", "^BenchmarkAgainstPlainGo$/^("+sizes+")$", "-benchtime", strconv.Itoa(min(b.runs, 7))+"x")
		if err != nil {
			return "", err
		}
		return applicationTables(output, func(r ratios) { b.summary.note(h, r) })
	}}
}

func applicationTables(output string, note func(ratios)) (string, error) {
	results := applicationResult.FindAllStringSubmatch(output, -1)
	if results == nil {
		return "", fmt.Errorf("no results in:\n%s", output)
	}
	table := report.Table{Figures: []string{"Nodes", "Rules ms", "Hand ms", "Rules ÷ hand", "Filling the graph ms", "Building the structs ms"}}
	var slowest worst
	for _, result := range results {
		size, err := strconv.Atoi(result[1])
		ms, fields := map[string]float64{}, strings.Fields(result[2])
		for ; len(fields) >= 2 && err == nil; fields = fields[2:] {
			ms[strings.TrimSuffix(fields[1], "-ms")], err = strconv.ParseFloat(fields[0], 64)
		}
		if err != nil {
			return "", fmt.Errorf("%q: %w", result[0], err)
		}
		ratio := ms["rules"] / ms["hand"]
		note(ratios{overHand: ratio})
		slowest.note(ratio, report.Count(size)+" nodes")
		table.Add(report.Count(size), report.Number(ms["rules"]), report.Number(ms["hand"]), report.Number(ratio), report.Number(ms["fill"]), report.Number(ms["build"]))
	}
	targets := report.Targets()
	slowest.judge(targets, fmt.Sprintf("Rewriting in at most %d times the hand-written time", applicationLimit), applicationLimit)
	return targets.String() + table.String(), nil
}
