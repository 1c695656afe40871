package main

import (
	"fmt"
	"testing"

	"github.com/gp2go/gp2go/internal/bench/byhand"
	"github.com/gp2go/gp2go/internal/bench/shape"
)

// BenchmarkIsDAG times is-dag beside a hand-written depth-first search. Linear time shows as a level ns/item.
func BenchmarkIsDAG(b *testing.B) {
	for _, s := range (shapes{shape.List, shape.Tree, shape.Star, shape.Grid}) {
		for size := 10_000; size <= 10_000_000; size *= 10 {
			b.Run(fmt.Sprintf("shape=%s/size=%d", s.Name, size), func(b *testing.B) {
				t := isDAG.on(s.Name, s.Make(size))
				b.Run("by=gp2go", func(b *testing.B) {
					unused := t.build()
					for b.Loop() {
						b.StopTimer()
						g := unused.Clone()
						b.StartTimer()
						if err := t.main(g); err != nil {
							b.Fatal(err)
						}
					}
					reportPerItem(b, t)
				})
				b.Run("by=hand", func(b *testing.B) {
					adjacency := byhand.Directed(t.input)
					for b.Loop() {
						if !byhand.IsDAG(adjacency).OK {
							b.Fatal("found a cycle")
						}
					}
					reportPerItem(b, t)
				})
			})
		}
	}
}

func reportPerItem(b *testing.B, t trial) {
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(t.input.Size()), "ns/item")
}
