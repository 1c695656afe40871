package interp_test

import (
	"math"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/internal/interp"
)

const weighted = `
low(i: int) [ (n, i) | ] => [ (n, i # red) | ] interface = {n} where i < 3
high(i: int) [3.0] [ (n, i) | ] => [ (n, i # red) | ] interface = {n} where i = 3
roll(i: int) [ (n, i) | ] => [ (n, rand_int(i, rand_int(1, 2)):bound(i, 1, 5)) | ] interface = {n}
endless(i: int) [ (n, i) | ] => [ (n, 0 * rand_int(0, 1000000000000)) | ] interface = {n}
`

func TestDrawsFollowTheWeights(t *testing.T) {
	const runs = 3000
	for main, shares := range map[string][4]float64{
		"[low, high]":            {1. / 12, 1. / 12, 1. / 12, 3. / 4},
		"g_uniform: [low, high]": {1. / 6, 1. / 6, 1. / 6, 1. / 2},
	} {
		program := parse(t, main+weighted)
		var counts [4]float64
		for seed := range uint64(runs) {
			g := numbered(0, 1, 2, 3)
			if err := interp.Run(t.Context(), program, g, interp.Options{Seed: seed}); err != nil {
				t.Fatal(err)
			}
			for n, node := range g.Nodes() {
				counts[n] += float64(node.Mark)
			}
		}
		for n, p := range shares {
			if math.Abs(counts[n]-runs*p) > 4*math.Sqrt(runs*p*(1-p)) {
				t.Errorf("%s draws %v", main, counts)
			}
		}
	}
}

func TestAllFollowsEveryDraw(t *testing.T) {
	all, err := interp.All(t.Context(), parse(t, "[roll]"+weighted), numbered(-1), interp.Limits{})
	if err != nil || len(all.Graphs) != 4 || all.Limit != "" { // -1 to 2
		t.Errorf("%+v, %v", all, err)
	}
	all, err = interp.All(t.Context(), parse(t, "endless"+weighted), numbered(1), interp.Limits{MaxGraphs: 50})
	if err != nil || !strings.Contains(all.Limit, "draws") {
		t.Errorf("%+v, %v", all, err)
	}
}
