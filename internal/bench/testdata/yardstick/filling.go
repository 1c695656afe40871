//go:build !earlier

package main

import (
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/gp2go/gp2go/gp"
)

func init() {
	for _, power := range []int{6, 7} {
		items := 1
		for range power {
			items *= 10
		}
		workloads = append(workloads, workload{"filling", fmt.Sprint("10^", power), func() result { return filling(items) }})
	}
}

// filling makes a graph from a shuffled list of edges. Small is the time that takes an item at a time.
func filling(items int) result {
	n, random := items/3, rand.New(rand.NewPCG(3, 3))
	ends := make([][2]int32, items-n)
	for i := range ends {
		ends[i] = [2]int32{random.Int32N(int32(n)), random.Int32N(int32(n))}
	}
	r := result{1e18, 1e18, 1e18}
	for range 5 {
		var bulk, single *graph
		var outs, ins []int32
		r.Hand = min(r.Hand, timed(func() { outs, _ = rows(n, ends, 0); ins, _ = rows(n, ends, 1) }))
		r.MS = min(r.MS, timed(func() {
			bulk = gp.NewGraphFunc(n, len(ends),
				func(int) (gp.List, gp.Mark) { return gp.List{}, gp.Grey },
				func(i int) (int, int, gp.List) { return int(ends[i][0]), int(ends[i][1]), gp.List{} })
		}))
		for v := range bulk.Nodes() {
			if i := bulk.NodeID(v); bulk.OutDegree(v) != int(outs[i+1]-outs[i]) || bulk.InDegree(v) != int(ins[i+1]-ins[i]) {
				log.Fatalf("wrong degrees at node %d", i)
			}
		}
		r.Small = min(r.Small, timed(func() {
			single = gp.NewGraph[gp.List]()
			single.Grow(n, len(ends))
			nodes := make([]gp.Node, n)
			for i := range nodes {
				nodes[i] = single.AddNode(gp.List{}, gp.Grey)
			}
			for _, e := range ends {
				single.AddEdge(nodes[e[0]], nodes[e[1]], gp.List{})
			}
		}))
	}
	return r
}

// rows builds compressed rows: the far ends of node v's edges are far[starts[v]:starts[v+1]].
func rows(n int, ends [][2]int32, side int) (starts, far []int32) {
	starts, far = make([]int32, n+2), make([]int32, len(ends))
	for _, e := range ends {
		starts[e[side]+2]++
	}
	for v := range n {
		starts[v+2] += starts[v+1]
	}
	for _, e := range ends {
		far[starts[e[side]+1]] = e[1-side]
		starts[e[side]+1]++
	}
	return starts[:n+1], far
}
