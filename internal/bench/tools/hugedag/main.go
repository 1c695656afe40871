// Hugedag builds a list of the given number of nodes plus edges through the API, and runs is-dag on it.
// It is a process of its own, so that its peak memory is that of this job alone.
package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"time"

	"github.com/gp2go/gp2go/examples/papers/isdag"
	"github.com/gp2go/gp2go/gp"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "hugedag:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 1 {
		return errors.New("usage: hugedag SIZE")
	}
	size, err := strconv.Atoi(args[0])
	if err != nil {
		return err
	}
	g := gp.NewGraph[gp.List]()
	g.Grow(size/2, size/2)
	last := g.AddNode(gp.IntList(0), gp.Grey)
	for g.NumNodes() < size/2 {
		next := g.AddNode(gp.IntList(int64(g.NumNodes())), gp.Grey)
		g.AddEdge(last, next, gp.List{})
		last = next
	}
	start := time.Now()
	if err := isdag.Main(g); err != nil {
		return err
	}
	elapsed := time.Since(start)
	for n := range g.Nodes() {
		if g.NodeMark(n) != gp.Blue {
			return fmt.Errorf("node %d was not visited", g.NodeID(n))
		}
	}
	_, err = fmt.Printf("rewrite: %f ms\n", elapsed.Seconds()*1e3)
	return err
}
