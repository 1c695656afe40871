package bellmanford_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/papers/bellmanford"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithRelaxation(t *testing.T) {
	negativeCycles := 0
	exampletest.Each(t, exampletest.Any, func(s exampletest.Shape, random *rand.Rand) error {
		if s = s.WithoutLoops(); s.N == 0 {
			return nil
		}
		h, weights := s.Host(gp.Grey), make([]int64, len(s.Arcs))
		for e := range weights {
			weights[e] = random.Int64N(13) - 5
			h.SetEdgeLabel(h.Edge[e], gp.IntList(weights[e]))
		}
		h.SetRoot(h.Node[0], true)
		err := bellmanford.Main(h.Graph)

		distance, settled := distances(s, weights)
		if !settled && errors.Is(err, gp.ErrFail) {
			negativeCycles++
			return nil
		}
		if !settled || err != nil {
			return errors.Join(err, fmt.Errorf("a negative cycle: %t, and Main disagrees; weights: %v", !settled, weights))
		}
		for n := range s.N {
			want := `"f"`
			if d, reached := distance[n]; reached {
				want = strconv.FormatInt(d, 10)
			}
			if got := h.Appended(n); got != want {
				return fmt.Errorf("node %d is at %s, want %s; weights: %v", n, got, want, weights)
			}
		}
		return h.HasSize(s.N, len(s.Arcs))
	})
	if negativeCycles == 0 {
		t.Error("no input had a negative cycle")
	}
}

// distances relaxes every edge n times, and reports whether the last round
// changed nothing.
func distances(s exampletest.Shape, weights []int64) (distance map[int]int64, settled bool) {
	distance = map[int]int64{0: 0}
	for range s.N {
		settled = true
		for e, arc := range s.Arcs {
			from, reached := distance[arc.From]
			if to, known := distance[arc.To]; reached && (!known || from+weights[e] < to) {
				distance[arc.To], settled = from+weights[e], false
			}
		}
	}
	return distance, settled
}

func Example() {
	g := gp.NewGraph[gp.List]()
	town := func(name string) gp.Node { return g.AddNode(gp.ListOf(gp.TextAtom(name)), gp.Grey) }
	york, leeds, hull, douglas := town("York"), town("Leeds"), town("Hull"), town("Douglas")
	g.AddEdge(york, hull, gp.IntList(90))
	g.AddEdge(york, leeds, gp.IntList(25))
	g.AddEdge(leeds, hull, gp.IntList(60))
	g.SetRoot(york, true)

	if err := bellmanford.Main(g); err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(g.NodeLabel(hull), g.NodeLabel(douglas))
	// Output: "Hull":85 "Douglas":"f"
}
