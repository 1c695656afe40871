package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/gp2go/gp2go/internal/bench/report"
)

// The sections here time programs that nobody tuned, by the command in testdata/yardstick.

// reading is what that command prints, in milliseconds: the workload's time, that of
// hand-written Go, and that of a smaller size or a plainer way.
type reading struct {
	name            string
	MS, Hand, Small float64
	before          float64 // at the commit that -against names
}

func (b *bench) ordinary() (string, error) {
	table := report.Table{Caption: "Milliseconds at 10^5 nodes:", Names: []string{"Program/graph"}, Figures: []string{"gp2go", "By hand", "Ratio"}}
	return b.yardstick("ordinary", table, func(r reading) []float64 {
		b.summary.note(ordinaryHeadline, ratios{overHand: r.MS / r.Hand})
		return []float64{r.MS, r.Hand, r.MS / r.Hand}
	})
}

func (b *bench) scaling() (string, error) {
	table := report.Table{Caption: "Milliseconds:", Names: []string{"Program/graph"}, Figures: []string{"Small", "Four times the work", "Ratio"}}
	return b.yardstick("scaling", table, func(r reading) []float64 { return []float64{r.Small, r.MS, r.MS / r.Small} })
}

func (b *bench) field() (string, error) {
	table := report.Table{Caption: "Milliseconds:", Names: []string{"Benchmark"}, Figures: []string{"gp2go"}}
	return b.yardstick("field", table, func(r reading) []float64 { return []float64{r.MS} })
}

func (b *bench) filling() (string, error) {
	table := report.Table{
		Caption: "Milliseconds to make a graph from a shuffled list of edges:", Names: []string{"Nodes plus edges"},
		Figures: []string{"`AddEdge`", "`NewGraphFunc`", "Compressed rows, both ways", "Ratio"},
	}
	return b.yardstick("filling", table, func(r reading) []float64 { return []float64{r.Small, r.MS, r.Hand, r.MS / r.Hand} })
}

// yardstick fills in a section's table, and ends it with each column's geometric mean.
// Its workloads have one size, so it measures nothing in a run that asks for less.
func (b *bench) yardstick(section string, table report.Table, figures func(reading) []float64) (string, error) {
	if !b.contestants.admits(ours) || b.size != fullSize || b.workloads.chosen != nil || b.shapes.chosen != nil {
		return "", nil
	}
	readings, err := b.readings(section)
	if err != nil {
		return "", err
	}
	table.Figures = append(table.Figures, "At "+b.against, "Times as fast")
	rows := make([][]float64, len(readings))
	for i, r := range readings {
		rows[i] = append(figures(r), r.before, r.before/r.MS)
		cells := []string{r.name}
		for _, figure := range rows[i] {
			cells = append(cells, report.Number(figure))
		}
		table.Add(cells...)
	}
	means := []string{"Geometric mean"}
	for column := range table.Figures {
		means = append(means, report.Number(geometricMean(rows, func(row []float64) float64 { return row[column] })))
	}
	table.Add(means...)
	return table.String(), nil
}

func (b *bench) readings(section string) (all []reading, err error) {
	now, err := b.buildYardstick("")
	if err != nil {
		return nil, err
	}
	var then string
	if b.against != "" && (section == "ordinary" || section == "field") {
		if then, err = b.buildYardstick(b.against); err != nil {
			return nil, err
		}
	}
	list, _, err := execute(b.ctx, now, filepath.Join(now, "yardstick.exe"))
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(list) {
		name, ok := strings.CutPrefix(strings.TrimSpace(line), section+" ")
		if !ok {
			continue
		}
		b.progress("%s %s", section, name)
		r, err := b.read(now, section, name)
		if err == nil && then != "" {
			var before reading
			before, err = b.read(then, section, name)
			r.before = before.MS
		}
		if err != nil {
			return nil, err
		}
		all = append(all, r)
	}
	return all, nil
}

func (b *bench) read(dir, section, name string) (reading, error) {
	r := reading{name: name}
	output, _, err := execute(b.ctx, dir, filepath.Join(dir, "yardstick.exe"), section, name)
	if err != nil {
		return r, err
	}
	return r, json.Unmarshal([]byte(output), &r)
}

// buildYardstick gives the folder of the command, as built by gp2go at a commit or, with
// none, as it is in the repository.
func (b *bench) buildYardstick(commit string) (string, error) {
	if dir, built := b.executables["yardstick "+commit]; built {
		return dir, nil
	}
	dir, project, tags := filepath.Join(b.scratch, "yardstick"), b.root, ""
	var steps [][]string
	if commit != "" {
		dir, project, tags = dir+"-earlier", filepath.Join(b.scratch, "earlier"), "earlier"
		steps = [][]string{{"git", "clone", "-q", "--no-checkout", b.root, project}, {"git", "-C", project, "checkout", "-q", commit, "--"}}
	}
	if err := os.CopyFS(dir, os.DirFS(filepath.Join(b.root, "internal", "bench", "testdata", "yardstick"))); err != nil {
		return "", err
	}
	programs, err := filepath.Glob(filepath.Join(dir, "programs", "*.gp2"))
	if err != nil {
		return "", err
	}
	gp2go := filepath.Join(dir, "gp2go.exe")
	steps = append(steps,
		[]string{"go", "-C", project, "build", "-o", gp2go, "./cmd/gp2go"},
		[]string{"go", "mod", "init", "yardstick"},
		[]string{"go", "work", "init", ".", project})
	var imports, entries string
	for _, path := range programs {
		name := strings.TrimSuffix(filepath.Base(path), ".gp2")
		steps = append(steps, []string{gp2go, "import", path, "-o", filepath.Join("p", name+"rules")})
		imports += fmt.Sprintf("import %q\n", "yardstick/p/"+name+"rules")
		entries += fmt.Sprintf("%q: func(c context.Context, g *graph) error { return %srules.MainContext(c, g) },\n", name, name)
	}
	table := "package main\nimport \"context\"\n" + imports + "var programs = map[string]func(context.Context, *graph) error{\n" + entries + "}\n"
	if err := os.WriteFile(filepath.Join(dir, "programs.go"), []byte(table), 0o644); err != nil {
		return "", err
	}
	b.progress("building the yardstick %s", commit)
	for _, step := range append(steps, []string{gp2go, "generate", "./p/..."}, []string{"go", "build", "-tags", tags, "-o", "yardstick.exe", "."}) {
		if _, _, err := execute(b.ctx, dir, step...); err != nil {
			return "", err
		}
	}
	b.executables["yardstick "+commit] = dir
	return dir, nil
}
