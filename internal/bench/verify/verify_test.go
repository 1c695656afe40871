package verify

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/internal/bench/shape"
)

func TestChecksTellRightFromNearlyRight(t *testing.T) {
	// A path of three nodes, and a node apart.
	path := &shape.Graph{Nodes: 4, Edges: []shape.Edge{{From: 0, To: 1}, {From: 1, To: 2}}, Weights: []int32{5, 7}, Grey: true}
	const pathEdges = "| (0, 0, 1, 5) (1, 1, 2, 7)]"
	triangle := &shape.Graph{Nodes: 3, Edges: []shape.Edge{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 0}}, Weights: []int32{1, 2, 3}}
	const triangleNodes = "[(0, 1) (1, 1) (2, 1) |"
	for name, c := range map[string]struct {
		check Check
		in    *shape.Graph
		right string
		wrong [][2]string // each a replacement that spoils the right result
	}{
		"Visited":     {Visited, path, "[(0, 0 # blue) (1, 0 # blue) (2, 0 # blue) (3, 0 # red)" + pathEdges, [][2]string{{"red", "grey"}, {"(0, 0, 1, 5)", ""}}},
		"TwoColoured": {TwoColoured, path, "[(0, 0 # blue) (1, 0 # red) (2, 0 # blue) (3, 0 # blue)" + pathEdges, [][2]string{{"red", "blue"}, {"red", "grey"}}},
		"Coloured":    {Coloured, path, "[(0, 1) (1, 2) (2, 1) (3, 1)" + pathEdges, [][2]string{{"(1, 2)", "(1, 1)"}, {"(3, 1)", "(3, empty)"}}},
		"Sorted":      {Sorted, path, "[(0, 1) (1, 2) (2, 4) (3, 3)" + pathEdges, [][2]string{{"(3, 3)", "(3, 4)"}, {"(0, 1) (1, 2)", "(0, 2) (1, 1)"}}},
		"Components":  {Components, path, "[(0, 2) (1, 2) (2, 2) (3, 1)" + pathEdges, [][2]string{{"(3, 1)", "(3, 2)"}, {"(2, 2)", "(2, 3)"}}},
		"Distances":   {Distances, path, `[(0, 0) (1, 5) (2, 12) (3, "f")` + pathEdges, [][2]string{{"12", "11"}, {`"f"`, "0"}}},
		"StrongComponents": {StrongComponents, triangle, triangleNodes + "(0, 0, 1, 1) (1, 1, 2, 2) (2, 2, 0, 3)]",
			[][2]string{{"(2, 1)", "(2, 2)"}}},
		"PathClosed": {PathClosed, triangle, triangleNodes + "(0, 0, 1, 1) (1, 1, 2, 2) (2, 0, 2, 3)]",
			[][2]string{{"0, 2, 3", "2, 0, 3"}, {"0, 2, 3", "0, 1, 3"}, {"(2, 0, 2, 3)", ""}}},
		"SpanningForest": {SpanningForest, triangle, triangleNodes + "(0, 0, 1, 1 # blue) (1, 1, 2, 2 # blue) (2, 2, 0, 3)]",
			[][2]string{{"3)", "3 # blue)"}, {"2 # blue) (2, 2, 0, 3", "2) (2, 2, 0, 3 # blue"}, {"1 # blue", "1"}}},
		"EulerCircuit": {EulerCircuit, triangle, triangleNodes + "(0, 0, 1, 1) (1, 1, 2, 2) (2, 2, 0, 3)]",
			[][2]string{{"3)", "2)"}, {"2) (2, 2, 0, 3", "3) (2, 2, 0, 2"}}},
	} {
		check := func(text []byte) error {
			file := filepath.Join(t.TempDir(), "result.host")
			if err := os.WriteFile(file, text, 0o600); err != nil {
				t.Fatal(err)
			}
			out, err := graphio.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			return c.check(c.in, out)
		}
		if err := check([]byte(c.right)); err != nil {
			t.Errorf("%s rejects a right result: %v", name, err)
		}
		for _, change := range c.wrong {
			if text := bytes.Replace([]byte(c.right), []byte(change[0]), []byte(change[1]), 1); check(text) == nil {
				t.Errorf("%s accepts %s", name, text)
			}
		}
	}
}
