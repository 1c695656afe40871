package main

import (
	"fmt"
	"os"
	"path"
	"path/filepath"

	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/internal/bench/report"
)

// largestFiles are the four largest of the data folder, with their published counts.
var largestFiles = []struct {
	name         string
	nodes, edges int
}{
	{"dot/mathlib-imports.dot", 7293, 19859},
	{"dimacs/bremen_dist.gr", 40461, 86475},
	{"edgelist/wiki-vote.txt", 7115, 103689},
	{"graphml/grateful-dead.graphml", 808, 8049},
}

// files times graphio.ReadFile.
func (b *bench) files() (string, error) {
	if b.dataDir == "" || !b.contestants.admits(ours) || b.workloads.chosen != nil || b.shapes.chosen != nil {
		return "", nil
	}
	table := report.Table{Names: []string{"File"}, Figures: []string{"MB", "Nodes", "Edges", "ms", "MB/s"}}
	for _, file := range largestFiles {
		name := filepath.Join(b.dataDir, file.name)
		info, err := os.Stat(name)
		if err != nil {
			return "", err
		}
		s, err := b.repeat(func() (s sample, err error) {
			var g *host
			s.solve = timed(func() { g, err = graphio.ReadFile(name) })
			if err == nil && (g.NumNodes() != file.nodes || g.NumEdges() != file.edges) {
				err = fmt.Errorf("%s: read %d nodes and %d edges, want %d and %d", name, g.NumNodes(), g.NumEdges(), file.nodes, file.edges)
			}
			return s, err
		})
		if err != nil {
			return "", err
		}
		megabytes := float64(info.Size()) / 1e6
		table.Add(path.Base(file.name), report.Number(megabytes), report.Count(file.nodes), report.Count(file.edges),
			report.Number(s.solve), report.Number(megabytes/s.solve*1e3))
	}
	return table.String(), nil
}
