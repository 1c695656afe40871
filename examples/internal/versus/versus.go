// Package versus times an example's rules beside the same pass written by hand.
package versus

import (
	"runtime"
	"slices"
	"testing"
	"time"
)

// Sizes are the numbers of nodes that the examples are timed at.
var Sizes = []int{100_000, 1_000_000}

// Time reports the median milliseconds of four steps, which take turns: filling a
// graph, rewriting it, building plain structs, and the pass over those. Both passes
// give the number of nodes that they leave, which must be the same.
func Time[Graph, Plain any](b *testing.B, fill func() Graph, rules func(Graph) int, build func() Plain, byHand func(Plain) int) {
	b.Helper()
	samples := map[string][]time.Duration{}
	timed := func(step string, f func()) {
		runtime.GC() // so that no step pays for another's garbage
		began := processorTime()
		f()
		samples[step] = append(samples[step], processorTime()-began)
	}
	for b.Loop() {
		var (
			graph     Graph
			plain     Plain
			got, want int
		)
		timed("fill", func() { graph = fill() })
		timed("rules", func() { got = rules(graph) })
		timed("build", func() { plain = build() })
		timed("hand", func() { want = byHand(plain) })
		if got != want {
			b.Fatalf("the rules leave %d nodes, and the plain pass %d", got, want)
		}
	}
	b.ReportMetric(0, "ns/op")
	for step, times := range samples {
		slices.Sort(times)
		b.ReportMetric(times[len(times)/2].Seconds()*1e3, step+"-ms")
	}
}
