package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/internal/bench/report"
)

// optimiserResult matches a line of BenchmarkOptimise: the shape, the size and the time for one node.
var optimiserResult = regexp.MustCompile(`(?m)^BenchmarkOptimise/(.+)/(\d+)\S*\s.*\s(\S+) ns/node`)

// optimiser runs the expression optimiser's own Go benchmark, since that is a module apart.
func (b *bench) optimiser() (string, error) {
	if !b.contestants.admits(ours) || b.workloads.chosen != nil || b.shapes.chosen != nil {
		return "", nil
	}
	var sizes []string
	for size := 10_000; size <= min(b.size, fullSize); size *= 10 {
		sizes = append(sizes, strconv.Itoa(size))
	}
	if sizes == nil {
		return "", nil
	}
	b.progress("optimiser")
	output, _, err := execute(b.ctx, filepath.Join(b.root, "examples", "optimiser"), "go", "test", "-run", "^$",
		"-bench", "^BenchmarkOptimise$/./^("+strings.Join(sizes, "|")+")$", "-benchtime", strconv.Itoa(min(b.runs, 3))+"x")
	if err != nil {
		return "", err
	}
	return optimiserTables(output, len(sizes))
}

func optimiserTables(output string, sizes int) (string, error) {
	results := optimiserResult.FindAllStringSubmatch(output, -1)
	if len(results) == 0 || len(results)%sizes != 0 {
		return "", fmt.Errorf("want %d results for each shape in:\n%s", sizes, output)
	}
	table := report.Table{Caption: "Nanoseconds for one node, by the number of nodes:", Names: []string{"Shape"}}
	var steepest worst
	for row := range slices.Chunk(results, sizes) {
		cells := []string{row[0][1]}
		table.Figures = nil
		var before float64
		for _, result := range row {
			var size int
			var cost float64
			if _, err := fmt.Sscan(result[2]+" "+result[3], &size, &cost); err != nil {
				return "", fmt.Errorf("%q: %w", result[0], err)
			}
			steepest.note(cost/before, result[1])
			table.Figures = append(table.Figures, report.Count(size))
			cells, before = append(cells, report.Number(cost)), cost
		}
		table.Add(cells...)
	}
	targets := report.Targets()
	steepest.judge(targets, fmt.Sprintf("A node never takes %d times as long as at the size before", slack), slack)
	return targets.String() + table.String(), nil
}
