package trace_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/trace"
	"github.com/gp2go/gp2go/internal/picture/viewer/schedule"
)

// Package schedule stands for your own generated package, whose labels are tasks.
func Example() {
	g := gp.NewGraph[schedule.Task]()
	dig := g.AddNode(schedule.Task{Name: "dig", Days: 3}, gp.Unmarked)
	pour := g.AddNode(schedule.Task{Name: "pour", Days: 1}, gp.Unmarked)
	g.AddEdge(dig, pour, schedule.Task{})

	file, err := os.CreateTemp("", "run-*.html")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _, _ = file.Close(), os.Remove(file.Name()) }()

	t := trace.New(g, trace.Options[schedule.Task]{
		Label: func(task schedule.Task) string { return task.Name },
	})
	outcome := schedule.MainContext(context.Background(), g, t.Record())
	if err := t.WriteHTML(file); err != nil { // whatever the outcome
		log.Fatal(err)
	}
	fmt.Println(g.NodeLabel(pour).Start, outcome)
	// Output: 3 <nil>
}
