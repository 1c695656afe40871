// This command is built by TestACancelledRunStopsAtOnce, beside generated code in
// which every loop calls tick. It cancels runs at chosen ticks, and counts the
// ticks that follow.
package main

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
	"github.com/gp2go/gp2go/internal/interp/gpinterp"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
)

// loop is a kind of loop in generated code.
type loop int

const (
	roundLoop     loop = iota // of a command
	scanLoop                  // of a matcher, which has moved on to its next candidate
	fusedScanLoop             // likewise, in a fused loop
	rootLoop                  // a candidate root
	kinds
)

// allowed is the most ticks that may follow the cancellation: in all for rounds,
// and otherwise within one round. The few open scans of the roots may also come to
// their ends.
var allowed = [kinds]int{roundLoop: 3 * 2048, scanLoop: 3, fusedScanLoop: 4 * rt.PlainEdges, rootLoop: 3}

const (
	enough     = 30_000 // ticks to watch a run for
	cutsPerJob = 6
)

// limitJob is a run to cancel. If its steps may be Slow, it must not take more.
type limitJob struct {
	Input    driver.Snapshot
	Program  int
	MaxSteps int64
	Slow     bool
}

var tick func(loop)

// outcome is what a run did before its cancellation, and after.
type outcome struct {
	ticks   int
	early   [kinds]int // as allowed counts them
	stopped bool
}

func main() {
	var jobs []limitJob
	if err := gob.NewDecoder(os.Stdin).Decode(&jobs); err != nil {
		panic(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	var longest [kinds]int
	stopped := 0
	for i, job := range jobs {
		whole := cutAt(i, job, enough, false)
		for kind, ticks := range whole.early {
			longest[kind] = max(longest[kind], ticks)
		}
		for cut := range min(cutsPerJob, whole.ticks) {
			if cutAt(i, job, 1+random.IntN(min(whole.ticks, enough)), cut%3 == 2).stopped {
				stopped++
			}
		}
	}
	for kind, ticks := range longest {
		if ticks < 4*allowed[kind] {
			fmt.Printf("loops of kind %d took only %d ticks uncancelled, which shows nothing\n", kind, ticks)
		}
	}
	if stopped < len(jobs) {
		fmt.Printf("only %d runs of %d jobs were stopped\n", stopped, len(jobs))
	}
}

func cutAt(index int, job limitJob, cut int, allOrNothing bool) (o outcome) {
	g := gpinterp.ToGraph(job.Input.Graph())
	inside, allowed := (*rt.Sealed[gp.List])(g).Open(), allowed
	if job.Slow {
		allowed[roundLoop] = 3
	}
	fail := func(format string, args ...any) {
		fmt.Printf("job %d, program %d, cancelled at tick %d: %s\n", index, job.Program, cut, fmt.Sprintf(format, args...))
		os.Exit(1)
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var stretch [kinds]int
	tick = func(kind loop) {
		if kind == roundLoop {
			stretch = [kinds]int{roundLoop: stretch[roundLoop]}
		}
		stretch[kind]++
		if o.ticks++; o.ticks <= cut {
			o.early[kind] = max(o.early[kind], stretch[kind])
		} else if stretch[kind] > allowed[kind] && (kind != rootLoop || stretch[kind] > allowed[kind]+4*inside.NumRoots()) {
			fail("a loop of kind %d goes on for %d ticks", kind, stretch[kind])
		}
		if o.ticks == cut {
			for cancel(); !inside.Cancelled(); {
				runtime.Gosched()
			}
			stretch = [kinds]int{}
		}
	}
	options := []gp.Option{gp.MaxSteps(job.MaxSteps)}
	if allOrNothing {
		options = append(options, gp.AllOrNothing())
	}
	before := driver.SnapshotOf(gpinterp.FromGraph(g))
	o.stopped = errors.Is(programs[job.Program](ctx, g, options...), context.Canceled)
	if err := inside.Verify(); err != nil {
		fail("%v", err)
	}
	if o.stopped && allOrNothing && !reflect.DeepEqual(before, driver.SnapshotOf(gpinterp.FromGraph(g))) {
		fail("AllOrNothing leaves a change")
	}
	if inside.Cancelled() {
		fail("the next run would be cancelled too")
	}
	return o
}
