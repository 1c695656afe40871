package graphio_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/graphio"
)

// TestPublicData reads the files listed in the data folder beside the checkout,
// and compares them with the counts in its README.
func TestPublicData(t *testing.T) {
	dir := filepath.Join("..", "..", "..", "shared", "data")
	readme, err := os.ReadFile(filepath.Join(dir, "README.md"))
	if err != nil {
		t.Skip("no public data:", err)
	}
	files := 0
	for line := range strings.Lines(string(readme)) {
		cells := strings.Split(line, " | ")
		if !strings.HasPrefix(line, "| `") || len(cells) < 9 {
			continue
		}
		files++
		name, want := strings.Trim(cells[0], "| `"), strings.Join([]string{cells[4], cells[5], cells[7], cells[8]}, " ")
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(dir, filepath.FromSlash(name))
			g, err := graphio.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			host, _ := write(t, "g.host", g)
			for way, g := range map[string]*graph{"by extension": g, "by content": mustRead(t, "-", string(text)), "as a host graph": mustRead(t, "-", host)} {
				if got := counts(g); got != want {
					t.Errorf("%s: nodes, edges, loops and isolated nodes are %s, want %s", way, got, want)
				}
			}
		})
	}
	if files < 28 {
		t.Errorf("the README lists only %d files", files)
	}
}

func counts(g *graph) string {
	loops, isolated := 0, 0
	for e := range g.Edges() {
		if g.Source(e) == g.Target(e) {
			loops++
		}
	}
	for n := range g.Nodes() {
		if g.InDegree(n)+g.OutDegree(n) == 0 {
			isolated++
		}
	}
	return strings.Join([]string{strconv.Itoa(g.NumNodes()), strconv.Itoa(g.NumEdges()), strconv.Itoa(loops), strconv.Itoa(isolated)}, " ")
}
