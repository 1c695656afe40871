package main

import (
	"fmt"
	"path"
	"path/filepath"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/internal/bench/report"
	"github.com/gp2go/gp2go/internal/bench/rival"
	"github.com/gp2go/gp2go/internal/bench/shape"
	"github.com/gp2go/gp2go/internal/bench/verify"
)

// algorithm is a rule program for a classic problem, and the library code that it is to keep up with.
type algorithm struct {
	workload
	rival rival.Rival
	file  string // a real graph in the data folder, if any
}

func (b *bench) algorithms() (string, error) {
	table := report.Table{
		Caption: fmt.Sprintf("On %s nodes plus edges or on a real file:", report.Count(b.size)),
		Names:   []string{"Workload", "Graph", "Rival"}, Figures: []string{"gp2go ms", "Rival ms", "gp2go ÷ rival"},
	}
	targets := report.Targets()
	for _, a := range algorithms {
		trials, err := b.algorithmTrials(a)
		if err != nil {
			return "", err
		}
		var slowest worst
		for _, t := range trials {
			b.progress("%s", t)
			rules, theirs, err := b.timeRules(t, b.byRival(t, a.rival))
			if err != nil {
				return "", err
			}
			ratio := rules.solve / theirs.solve
			slowest.note(ratio, t.shapeName)
			table.Add("`"+a.name+"`", t.shapeName, a.rival.Name, report.Number(rules.solve), report.Number(theirs.solve), report.Number(ratio))
		}
		slowest.judge(targets, fmt.Sprintf("`%s` ÷ %s at most %g on every graph", a.name, a.rival.Name, a.rival.Allowance), a.rival.Allowance)
	}
	return targets.String() + table.String(), nil
}

func (b *bench) algorithmTrials(a algorithm) ([]trial, error) {
	var trials []trial
	for w, s := range b.pairs(a.workload) {
		trials = append(trials, w.on(s.Name, s.Make(b.size)))
	}
	if a.file == "" || b.dataDir == "" || !b.workloads.admits(a.name) || b.shapes.chosen != nil {
		return trials, nil
	}
	t, err := a.onFile(filepath.Join(b.dataDir, a.file))
	t.shapeName = path.Base(a.file)
	return append(trials, t), err
}

// onFile keeps the file's node labels and, if the workload needs them, its weights. The root is its first node.
func (w workload) onFile(file string) (trial, error) {
	g, err := graphio.ReadFile(file)
	if err != nil {
		return trial{}, err
	}
	in := &shape.Graph{Nodes: g.NumNodes()}
	if in.Nodes == 0 {
		return trial{}, fmt.Errorf("%s: the graph is empty", file)
	}
	places := make(map[gp.Node]int32, in.Nodes)
	var labels []gp.List
	for n := range g.Nodes() {
		places[n], labels = int32(len(labels)), append(labels, g.NodeLabel(n))
	}
	for e := range g.Edges() {
		in.Edges = append(in.Edges, shape.Edge{From: places[g.Source(e)], To: places[g.Target(e)]})
		if w.needs&weighted == 0 {
			continue
		}
		weight, ok := verify.LastInt(g.EdgeLabel(e))
		if !ok || weight != int64(int32(weight)) {
			return trial{}, fmt.Errorf("%s: %s is not a 32-bit weight", file, g.EdgeLabel(e))
		}
		in.Weights = append(in.Weights, int32(weight))
	}
	t := w.on("", in)
	t.labels = labels
	return t, nil
}

// byRival leaves out the building of the rival's graph.
func (b *bench) byRival(t trial, r rival.Rival) attempt {
	if !b.contestants.admits(hand) {
		return nil
	}
	solve := r.Prepare(t.input)
	return func() (s sample, err error) {
		s.solve = timed(func() { err = solve() })
		return s, t.blame(r.Name, err)
	}
}
