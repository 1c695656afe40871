// App uses the programs as an application of the release would. It answers the
// jobs on standard input, writes a trace to the file named, and panics if one of
// its own checks fails.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"

	"example.com/app/blind"
	"example.com/app/tasks"
	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/gp/trace"
)

func main() {
	var jobs []struct{ Program, Input, Output, Error string }
	check(json.NewDecoder(os.Stdin).Decode(&jobs))
	for i, job := range jobs {
		g, err := graphio.Read(strings.NewReader(job.Input), "input.host")
		check(err)
		if err := programs[job.Program](g); err != nil {
			jobs[i].Error = err.Error()
			continue
		}
		var text strings.Builder
		check(graphio.WriteHost(&text, g))
		jobs[i].Output = text.String()
	}
	check(json.NewEncoder(os.Stdout).Encode(jobs))
	longSearch()
	ownLabels()
	observed(os.Args[1])
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func expect[T comparable](what string, got, want T) {
	if got != want {
		panic(fmt.Sprintf("%s: got %v, want %v", what, got, want))
	}
}

// path makes n nodes in a row.
func path[L any](n int, label L, mark gp.Mark) (*gp.Graph[L], []gp.Node) {
	g, nodes := gp.NewGraph[L](), make([]gp.Node, n)
	for i := range nodes {
		if nodes[i] = g.AddNode(label, mark); i > 0 {
			g.AddEdge(nodes[i-1], nodes[i], label)
		}
	}
	return g, nodes
}

// longSearch outgrows a fused loop's trail and fuel, and passes a hub.
func longSearch() {
	const size = 100_000
	g, nodes := path(size, "", gp.Grey)
	for _, n := range nodes[2:] {
		g.AddEdge(nodes[0], n, "")
	}
	cyclic, limited := g.Clone(), g.Clone()
	expect("IsDAG", blind.IsDAG(g), nil)
	for n := range g.Nodes() {
		expect("a finished node", g.NodeMark(n), gp.Blue)
	}
	cyclic.AddEdge(nodes[size-1], nodes[size/2], "")
	expect("IsDAG on a cycle", blind.IsDAG(cyclic), gp.ErrFail)
	err := blind.IsDAGContext(context.Background(), limited, gp.MaxSteps(size), gp.AllOrNothing())
	expect("a limit is reached", errors.Is(err, gp.ErrMaxSteps), true)
	for n := range limited.Nodes() {
		expect("a node after all or nothing", limited.NodeMark(n), gp.Grey)
	}
}

func ownLabels() {
	g, nodes := path(50, tasks.Task{Days: 3}, gp.Unmarked)
	chain := g.Clone()
	chain.SetRoot(nodes[0], true)
	check(tasks.Schedule(g))
	check(tasks.Chain(chain))
	for i, n := range nodes {
		expect("Schedule", g.NodeLabel(n), tasks.Task{Start: 3 * i, Days: 3})
		expect("Chain", chain.NodeLabel(n), tasks.Task{Start: 3 * i, Days: 3})
	}
}

func observed(page string) {
	g, nodes := path(2, tasks.Task{Days: 3}, gp.Unmarked)
	t := trace.New(g, trace.Options[tasks.Task]{})
	check(tasks.ScheduleContext(context.Background(), g, t.Record()))
	expect("a traced Schedule", g.NodeLabel(nodes[1]).Start, 3)
	var html strings.Builder
	check(t.WriteHTML(&html))
	check(os.WriteFile(page, []byte(html.String()), 0o600))

	red, nodes := path(4, 0, gp.Unmarked)
	red.SetNodeMark(nodes[0], gp.Red)
	var profile gp.Profile
	expect("a profiled Tidy", blind.TidyContext(context.Background(), red, gp.WithProfile(&profile)), gp.ErrFail)
	expect("its first rule", profile.Rules[0].Name, "spread")
	expect("that rule's successes", profile.Rules[0].Successes, 5)
}
