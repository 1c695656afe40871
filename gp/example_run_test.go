package gp_test

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/gp2go/gp2go/examples/tour"
	"github.com/gp2go/gp2go/gp"
)

// deadlock has two tasks that wait for each other, which Schedule postpones for ever.
func deadlock() (*gp.Graph[tour.Task], gp.Node) {
	g := gp.NewGraph[tour.Task]()
	design, build := g.AddNode(tour.Task{Days: 2}, gp.Unmarked), g.AddNode(tour.Task{Days: 5}, gp.Unmarked)
	g.AddEdge(design, build, tour.Task{})
	g.AddEdge(build, design, tour.Task{})
	return g, design
}

func Example_timeout() {
	g, _ := deadlock()
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Millisecond)
	defer cancel()
	err := tour.ScheduleContext(ctx, g)
	fmt.Println(errors.Is(err, context.DeadlineExceeded))
	// Output: true
}

func ExampleMaxSteps() {
	g, design := deadlock()
	err := tour.ScheduleContext(context.Background(), g, gp.MaxSteps(1000), gp.AllOrNothing())
	fmt.Println(err)
	fmt.Println(g.NodeLabel(design).Start)
	// Output:
	// step limit reached
	// 0
}

func ExampleGraphOf_NodesMarked() {
	g, design := deadlock()
	g.SetNodeMark(design, gp.Red)
	for task := range g.NodesMarked(gp.Red) {
		for e := range g.Out(task) {
			g.RemoveNode(g.Target(e))
		}
	}
	fmt.Println(g)
	// Output: graph (nodes: 1, edges: 0, roots: 0)
}
