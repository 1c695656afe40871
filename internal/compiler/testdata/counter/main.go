// Command counter runs the jobs on its standard input, and prints what each cost.
package main

import (
	"context"
	"encoding/json"
	"log"
	"os"

	"github.com/gp2go/gp2go/gp"
)

type job struct {
	Program     string
	Nodes       int
	Edges       []struct{ From, To int }
	Grey        bool
	Generations int64
}

type result struct {
	Err   string
	Rules []gp.RuleProfile
}

func main() {
	var jobs []job
	if err := json.NewDecoder(os.Stdin).Decode(&jobs); err != nil {
		log.Fatal(err)
	}
	results := make([]result, len(jobs))
	for i, j := range jobs {
		g, mark := gp.NewGraph[gp.List](), gp.Unmarked
		if j.Grey {
			mark = gp.Grey
		}
		nodes := make([]gp.Node, j.Nodes)
		for n := range nodes {
			nodes[n] = g.AddNode(gp.List{}, mark)
		}
		for _, e := range j.Edges {
			g.AddEdge(nodes[e.From], nodes[e.To], gp.List{})
		}
		if j.Generations > 0 {
			g.SetRoot(g.AddNode(gp.IntList(j.Generations), mark), true)
		}
		var profile gp.Profile
		if err := programs[j.Program](context.Background(), g, gp.WithProfile(&profile)); err != nil {
			results[i].Err = err.Error()
		}
		results[i].Rules = profile.Rules
	}
	if err := json.NewEncoder(os.Stdout).Encode(results); err != nil {
		log.Fatal(err)
	}
}
