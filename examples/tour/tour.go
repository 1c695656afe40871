// Package tour has one small program for each kind of label, and one that
// builds its rules with Go code. The examples of package gp run them.
package tour

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

// spread passes the colour red along an edge.
var spread = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	from, to := r.Node().Red(), r.Node()
	r.Edge(from, to)

	to.Becomes().Red()
})

var _ = gp.Program("Reach", gp.Loop(spread))

// relax shortens the distance that ends a node's label.
var relax = gp.Rule(func(r *gp.Pattern[gp.List]) {
	x, y, s, t, w := r.List(), r.List(), r.Int(), r.Int(), r.Int()
	from, to := r.Node(x, s), r.Node(y, t)
	r.Edge(from, to, w)
	r.Where(gp.Less(gp.Add(s, w), t))

	to.Becomes(y, gp.Add(s, w))
})

var _ = gp.Program("Shorten", gp.Loop(relax))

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

var _ = gp.Program("Schedule", gp.Loop(postpone))

func bleachAll() gp.Command[gp.Any] {
	var bleach []gp.RuleDecl[gp.Any]
	for _, colour := range []gp.Mark{gp.Red, gp.Green, gp.Blue} {
		bleach = append(bleach, gp.Rule(func(r *gp.Pattern[gp.Any]) {
			r.Node().Marked(colour).Becomes().Grey()
		}))
	}
	return gp.Loop(gp.OneOf(bleach...))
}

var _ = gp.Program("Bleach", bleachAll())
