package sierpinski_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/naive/sierpinski"
	"github.com/gp2go/gp2go/gp"
)

type point struct{ row, col int }

// smallTriangles lists the tops of the smallest triangles: the odd entries of
// Pascal's triangle.
func smallTriangles(generation int) map[point]bool {
	tops := map[point]bool{}
	for row := range 1 << generation {
		for col := range row + 1 {
			if row&col == col {
				tops[point{row, col}] = true
			}
		}
	}
	return tops
}

func TestAgreesWithPascalsTriangle(t *testing.T) {
	for generation := range 7 {
		h := exampletest.Shape{}.Host(gp.Unmarked)
		h.SetRoot(h.AddNode(gp.IntList(int64(generation)), gp.Unmarked), true)
		if err := sierpinski.Main(h.Graph); err != nil {
			t.Fatal(err)
		}
		tops := smallTriangles(generation)
		if err := errors.Join(h.HasSize(1+(3*len(tops)+3)/2, 3*len(tops)), checkPlaces(h.Graph, tops)); err != nil {
			t.Errorf("generation %d: %v", generation, err)
		}
	}
}

// checkPlaces lays the graph out from its apex, each edge being a step in the
// direction that its label names.
func checkPlaces(g *gp.Graph[gp.List], tops map[point]bool) error {
	steps := map[string]point{"0": {1, 0}, "1": {1, 1}, "2": {0, 1}}
	place := map[gp.Node]point{}
	var queue []gp.Node
	for n := range g.Nodes() {
		if g.InDegree(n) == 0 && !g.IsRoot(n) {
			queue, place[n] = append(queue, n), point{}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		from := place[queue[0]]
		for e := range g.Out(queue[0]) {
			step := steps[g.EdgeLabel(e).String()]
			to, top := point{from.row + step.row, from.col + step.col}, point{from.row + step.row - 1, from.col}
			known, seen := place[g.Target(e)]
			if !tops[top] || seen && known != to {
				return fmt.Errorf("an edge from %v to %v is out of place", from, to)
			}
			if !seen {
				queue, place[g.Target(e)] = append(queue, g.Target(e)), to
			}
		}
	}
	if len(place) != g.NumNodes()-1 {
		return fmt.Errorf("only %d nodes hang from the apex", len(place))
	}
	return nil
}
