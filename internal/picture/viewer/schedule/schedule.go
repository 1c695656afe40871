// Package schedule is a small program on its own label type, for the tests and
// examples of tracing. It starts each task once those before it have ended.
package schedule

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// Task labels a node. An edge leads from a task to one that must wait for it.
type Task struct {
	Name        string
	Start, Days int
}

var _ = gp.Program("Main", gp.Loop(postpone)).Observable()

// OnePass deals only with the overlaps that there are at first.
var _ = gp.Program("OnePass", gp.ForEach(postpone)).Observable()

// postpone moves a task to the end of one that it waits for.
var postpone = gp.Rule(func(r *gp.Pattern[Task]) {
	first, second := r.Node(), r.Node()
	r.Edge(first, second)
	r.Where(gp.Test2(overlaps, first.Label(), second.Label()))

	second.Becomes(gp.Call2(after, first.Label(), second.Label()))
})

func overlaps(first, second Task) bool { return second.Start < first.Start+first.Days }

func after(first, second Task) Task {
	second.Start = first.Start + first.Days
	return second
}
