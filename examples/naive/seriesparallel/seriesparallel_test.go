package seriesparallel_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/exampletest"
	"github.com/gp2go/gp2go/examples/naive/seriesparallel"
	"github.com/gp2go/gp2go/gp"
)

func TestAgreesWithTheDefinition(t *testing.T) {
	exampletest.Recogniser{
		Main:    seriesparallel.Main[gp.List],
		Inputs:  nearlySeriesParallel,
		Mark:    gp.Unmarked,
		Accepts: isSeriesParallel,
		Result:  exampletest.Host.Emptied,
	}.Test(t)
}

func nearlySeriesParallel(random *rand.Rand) exampletest.Shape {
	s := exampletest.Shape{N: 2, Arcs: []exampletest.Arc{{From: 0, To: 1}}}
	for range random.IntN(8) {
		e := random.IntN(len(s.Arcs))
		s.Arcs = append(s.Arcs, s.Arcs[e])
		if random.IntN(3) > 0 {
			s.Arcs[e].To, s.Arcs[len(s.Arcs)-1].From = s.N, s.N
			s.N++
		}
	}
	return s.Disturbed(random)
}

func isSeriesParallel(s exampletest.Shape) bool {
	in, out := s.Degrees()
	return s.IsConnected() && s.IsAcyclic() && composed(s.Arcs, slices.Index(in, 0), slices.Index(out, 0))
}

// composed tries every way to cut arcs into two parts, in series or in
// parallel, that share only their terminals.
func composed(arcs []exampletest.Arc, source, sink int) bool {
	if len(arcs) < 2 {
		return slices.Equal(arcs, []exampletest.Arc{{From: source, To: sink}})
	}
	for choice := 1; choice < 1<<len(arcs)-1; choice++ {
		var parts [2][]exampletest.Arc
		var nodes [2]uint
		for i, arc := range arcs {
			side := choice >> i & 1
			parts[side] = append(parts[side], arc)
			nodes[side] |= 1<<arc.From | 1<<arc.To
		}
		shared := nodes[0] & nodes[1]
		if shared == 1<<source|1<<sink && composed(parts[0], source, sink) && composed(parts[1], source, sink) {
			return true
		}
		for _, arc := range parts[0] {
			if via := arc.To; shared == 1<<via && composed(parts[0], source, via) && composed(parts[1], via, sink) {
				return true
			}
		}
	}
	return false
}
