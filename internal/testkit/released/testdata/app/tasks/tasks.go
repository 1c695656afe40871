// Package tasks has a program over a type of the user's own.
package tasks

import "github.com/gp2go/gp2go/gp"

// Task is a job that takes some days.
type Task struct{ Start, Days int }

// End is the day on which the task is over.
func (t Task) End() int { return t.Start + t.Days }

func overlaps(first, next Task) bool { return next.Start < first.End() }

func startingOn(t Task, day int) Task { return Task{Start: day, Days: t.Days} }

// postpone makes a task wait for one that comes before it.
var postpone = gp.Rule(func(r *gp.Pattern[Task]) {
	first, next := r.Node(), r.Node()
	r.Edge(first, next)
	r.Where(gp.Test2(overlaps, first.Label(), next.Label()))

	next.Becomes(gp.Call2(startingOn, next.Label(), gp.Call(Task.End, first.Label())))
})

var _ = gp.Program("Schedule", gp.Loop(postpone)).Observable()

// follow moves the root along a chain, and starts each task as the last one ends.
var follow = gp.Rule(func(r *gp.Pattern[Task]) {
	here, next := r.Node().Root(), r.Node()
	r.Edge(here, next)

	here.Becomes().Unrooted().Grey()
	next.Becomes(gp.Call2(startingOn, next.Label(), gp.Call(Task.End, here.Label()))).Root()
})

var _ = gp.Program("Chain", gp.Loop(follow))
