package topsort_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/topsort"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithWarshall(t *testing.T) {
	exampletest.Recogniser{
		Main:    topsort.Main,
		Inputs:  exampletest.Connected,
		Mark:    gp.Grey,
		Accepts: exampletest.Shape.IsAcyclic,
		Result:  checkOrder,
	}.Test(t)
}

func checkOrder(h exampletest.Host) error {
	place := map[gp.Node]int{}
	for at := slices.Collect(h.Roots()); len(at) == 1 && len(place) <= h.Shape.N; {
		from := at[0]
		at = nil
		for e := range h.OutMarked(from, gp.Blue) {
			at = append(at, h.Target(e))
			place[h.Target(e)] = len(place)
		}
	}
	if len(place) != h.Shape.N {
		return fmt.Errorf("the blue path lists %d nodes", len(place))
	}
	for _, arc := range h.Shape.Arcs {
		if place[h.Node[arc.From]] >= place[h.Node[arc.To]] {
			return fmt.Errorf("the edge %v points backwards", arc)
		}
	}
	return errors.Join(h.Intact(), h.HasSize(h.Shape.N+1, len(h.Shape.Arcs)+h.Shape.N))
}
