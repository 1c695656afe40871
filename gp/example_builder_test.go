package gp_test

import (
	"fmt"

	"github.com/gp2go/gp2go/examples/tour"
	"github.com/gp2go/gp2go/gp"
)

// A program over gp.Any runs on a graph of any label type.
func ExampleProgram() {
	// At the top level of package tour:
	var spread = gp.Rule(func(r *gp.Pattern[gp.Any]) {
		from, to := r.Node().Red(), r.Node()
		r.Edge(from, to)

		to.Becomes().Red()
	})

	var _ = gp.Program("Reach", gp.Loop(spread))

	// After go generate:
	g := gp.NewGraph[string]()
	home, shop, island := g.AddNode("home", gp.Red), g.AddNode("shop", gp.Unmarked), g.AddNode("island", gp.Unmarked)
	g.AddEdge(home, shop, "road")
	err := tour.Reach(g)
	fmt.Println(g.NodeMark(shop), g.NodeMark(island), err)
	// Output: red unmarked <nil>
}

// Variables take a gp.List apart, and arithmetic computes the new one.
func ExampleRule() {
	// At the top level of package tour:
	var relax = gp.Rule(func(r *gp.Pattern[gp.List]) {
		x, y, s, t, w := r.List(), r.List(), r.Int(), r.Int(), r.Int()
		from, to := r.Node(x, s), r.Node(y, t)
		r.Edge(from, to, w)
		r.Where(gp.Less(gp.Add(s, w), t))

		to.Becomes(y, gp.Add(s, w))
	})

	var _ = gp.Program("Shorten", gp.Loop(relax))

	// After go generate:
	g := gp.NewGraph[gp.List]()
	home := g.AddNode(gp.IntList(0), gp.Unmarked)
	shop := g.AddNode(gp.ListOf(gp.TextAtom("shop"), gp.IntAtom(99)), gp.Unmarked)
	g.AddEdge(home, shop, gp.IntList(5))
	g.AddEdge(home, shop, gp.IntList(3))
	err := tour.Shorten(g)
	fmt.Println(g.NodeLabel(shop), err)
	// Output: "shop":3 <nil>
}

type Task = tour.Task

func overlaps(first, next Task) bool { return next.Start < first.End() }

func startingOn(t Task, day int) Task { return Task{Start: day, Days: t.Days} }

// Labels of your own type are tested and computed by your own functions.
func ExampleCall() {
	// At the top level of package tour:
	var postpone = gp.Rule(func(r *gp.Pattern[Task]) {
		first, next := r.Node(), r.Node()
		r.Edge(first, next)
		r.Where(gp.Test2(overlaps, first.Label(), next.Label()))

		next.Becomes(gp.Call2(startingOn, next.Label(), gp.Call(Task.End, first.Label())))
	})

	var _ = gp.Program("Schedule", gp.Loop(postpone))

	// After go generate:
	g := gp.NewGraph[Task]()
	walls, roof, paint := g.AddNode(Task{Days: 5}, gp.Unmarked), g.AddNode(Task{Days: 2}, gp.Unmarked), g.AddNode(Task{Days: 1}, gp.Unmarked)
	g.AddEdge(walls, roof, Task{})
	g.AddEdge(roof, paint, Task{})
	err := tour.Schedule(g)
	fmt.Println(g.NodeLabel(paint).End(), err)
	// Output: 8 <nil>
}

// Builder code is ordinary Go, so a loop can make rules.
func ExampleOneOf() {
	// In the function that gives package tour's program Bleach its command:
	var bleach []gp.RuleDecl[gp.Any]
	for _, colour := range []gp.Mark{gp.Red, gp.Green, gp.Blue} {
		bleach = append(bleach, gp.Rule(func(r *gp.Pattern[gp.Any]) {
			r.Node().Marked(colour).Becomes().Grey()
		}))
	}
	// After go generate:
	g := gp.NewGraph[int]()
	blue, plain := g.AddNode(1, gp.Blue), g.AddNode(2, gp.Unmarked)
	err := tour.Bleach(g)
	fmt.Println(len(bleach), g.NodeMark(blue), g.NodeMark(plain), err)
	// Output: 3 grey unmarked <nil>
}
