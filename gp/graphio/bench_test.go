package graphio_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio"
)

// sampleGraph has random weighted edges among a quarter as many numbered nodes.
func sampleGraph(edges int) *graph {
	r := rand.New(rand.NewPCG(5, 6))
	g, nodes := gp.NewGraph[gp.List](), make([]gp.Node, edges/4)
	for i := range nodes {
		nodes[i] = g.AddNode(gp.IntList(int64(i+1)), gp.Unmarked)
	}
	for range edges {
		g.AddEdge(nodes[r.IntN(len(nodes))], nodes[r.IntN(len(nodes))], gp.IntList(r.Int64N(1000)))
	}
	return g
}

func sampleText(b *testing.B, name string, g *graph) string {
	var text strings.Builder
	prefix := ""
	switch name {
	case "g.txt":
	case "g.gr":
		prefix = "a "
		fmt.Fprintln(&text, "p sp", g.NumNodes(), g.NumEdges())
	case "g.mtx":
		fmt.Fprintln(&text, coordinate+"integer general\n", g.NumNodes(), g.NumNodes(), g.NumEdges())
	default:
		written, _ := write(b, name, g)
		return written
	}
	for e := range g.Edges() {
		fmt.Fprintf(&text, "%s%v %v %v\n", prefix, g.NodeLabel(g.Source(e)), g.NodeLabel(g.Target(e)), g.EdgeLabel(e))
	}
	return text.String()
}

func benchmarkRead(b *testing.B, name, text string, edges int) {
	path := filepath.Join(b.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		if g, err := graphio.ReadFile(path); err != nil || g.NumEdges() != edges {
			b.Fatal("wrong graph:", err)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, edges := range []int{100_000, 1_000_000} {
		for _, name := range []string{"g.host", "g.txt", "g.csv", "g.gr", "g.mtx", "g.dot", "g.json", "g.graphml"} {
			b.Run(fmt.Sprintf("%s/%d", name[2:], edges), func(b *testing.B) {
				benchmarkRead(b, name, sampleText(b, name, sampleGraph(edges)), edges)
			})
		}
	}
}

// BenchmarkHost is the papers' kind of input: a million grey nodes and edges without labels.
func BenchmarkHost(b *testing.B) {
	g := gp.NewGraph[gp.List]()
	for last := g.AddNode(gp.List{}, gp.Grey); g.NumNodes() < 500_000; {
		next := g.AddNode(gp.List{}, gp.Grey)
		g.AddEdge(last, next, gp.List{})
		last = next
	}
	b.Run("read", func(b *testing.B) { benchmarkRead(b, "g.host", sampleText(b, "g.host", g), g.NumEdges()) })
	b.Run("write", func(b *testing.B) {
		for b.Loop() {
			if err := graphio.WriteHost(io.Discard, g); err != nil {
				b.Fatal(err)
			}
		}
	})
}
