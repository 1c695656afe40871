// Command yardstick times one workload, and prints one line of JSON. Without arguments it lists them.
//
// The benchmark builds it in a module of its own, with the code that some version of gp2go
// generates for the programs beside it. None of those is tuned for the compiler.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"runtime"
	"time"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
)

type graph = gp.Graph[gp.List]

// A check says whether a program's result is right.
type check = func(*graph) bool

// A rival prepares its adjacency lists, and returns the part that is timed.
type rival = func(*input) func() check

type workload struct {
	section, name string
	measure       func() result
}

type result struct{ MS, Hand, Small float64 }

var workloads []workload

// ordinary sets a program beside hand-written Go, on a uniform and on a skewed graph.
func ordinary(program string, in func(n int, skewed bool) *input, hand rival) {
	for i, shape := range []string{"uniform", "skewed"} {
		workloads = append(workloads, workload{"ordinary", program + "/" + shape, func() result {
			r, in := result{MS: 1e18, Hand: 1e18}, in(100_000, i == 1)
			for start, turn := time.Now(), 0; turn < 7 && time.Since(start) < 3*time.Second; turn++ {
				var right check
				byHand := hand(in)
				r.Hand = min(r.Hand, timed(func() { right = byHand() }))
				r.MS = min(r.MS, run(program, in.graph(), right))
			}
			return r
		}})
	}
}

// growth times a program at size n, and with four times the work to do.
func growth(program, shape string, n int, in func(n int) (*graph, check)) {
	workloads = append(workloads, workload{"scaling", program + "/" + shape, func() result {
		return result{Small: best(program, n, in), MS: best(program, 4*n, in)}
	}})
}

// field times one of the field's standard benchmarks.
func field(program string, n int, in func(n int) (*graph, check)) {
	workloads = append(workloads, workload{"field", program, func() result { return result{MS: best(program, n, in)} }})
}

func best(program string, n int, in func(n int) (*graph, check)) float64 {
	ms := 1e18
	for start, turn := time.Now(), 0; turn < 5 && time.Since(start) < 3*time.Second; turn++ {
		g, right := in(n)
		ms = min(ms, run(program, g, right))
	}
	return ms
}

func run(program string, g *graph, right check) float64 {
	var err error
	ms := timed(func() { err = programs[program](context.Background(), g) })
	if err != nil || !right(g) {
		log.Fatalf("wrong result: %v, %v", g, err)
	}
	return ms
}

func timed(f func()) float64 {
	runtime.GC()
	start := time.Now()
	f()
	return time.Since(start).Seconds() * 1e3
}

func read(path string) *graph {
	g, err := graphio.ReadFile(path)
	if err != nil {
		log.Fatal(err)
	}
	return g
}

func main() {
	for _, w := range workloads {
		if len(os.Args) == 1 {
			fmt.Println(w.section, w.name)
		} else if os.Args[1] == w.section && os.Args[2] == w.name {
			json.NewEncoder(os.Stdout).Encode(w.measure())
		}
	}
}
