package transitiveclosure_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/transitiveclosure"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithWarshall(t *testing.T) {
	exampletest.Transforms(t, transitiveclosure.Main, exampletest.Any, gp.Unmarked, func(h exampletest.Host) error {
		added := 0
		for from, reaches := range h.Shape.Reaches() {
			linked := map[gp.Node]bool{}
			for e := range h.Out(h.Node[from]) {
				linked[h.Target(e)] = true
			}
			for to, want := range reaches {
				if from != to && linked[h.Node[to]] != want {
					return fmt.Errorf("a path from %d to %d: %t, but an edge: %t", from, to, want, !want)
				}
				if from != to && want && !slices.Contains(h.Shape.Arcs, exampletest.Arc{From: from, To: to}) {
					added++
				}
			}
		}
		return errors.Join(h.Intact(), h.HasSize(h.Shape.N, len(h.Shape.Arcs)+added))
	})
}
