package main

import (
	"flag"
	"go/ast"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/go/cfg"

	"github.com/gp2go/gp2go/examples/internal/versus"
	"github.com/gp2go/gp2go/gp"
)

var tested = flag.String("packages", "fmt go/parser regexp/syntax text/template/parse", "whose functions are compared; try std")

func plain(functions []*cfg.CFG) (entries []*block) {
	for _, f := range functions {
		blocks := make([]block, len(f.Blocks))
		for i, b := range f.Blocks {
			blocks[i] = block{code: slices.Clip(b.Nodes), succs: make([]*block, len(b.Succs))}
			for j, next := range b.Succs {
				blocks[i].succs[j] = &blocks[next.Index]
			}
		}
		entries = append(entries, &block{succs: []*block{&blocks[0]}})
	}
	return entries
}

// compare walks both versions' results in step.
func compare(t *testing.T, functions []*cfg.CFG) {
	t.Helper()
	flow, entries := new(Flow), plain(functions)
	var nodes []gp.Node
	for _, f := range functions {
		nodes = append(nodes, add(flow, f))
	}
	if err := Simplify(flow); err != nil {
		t.Fatal(err)
	}
	want := len(entries) + len(simplifyByHand(entries))
	partner := map[gp.Node]*block{}
	var same func(n gp.Node, b *block) bool
	same = func(n gp.Node, b *block) bool {
		if partner[n] != nil {
			return partner[n] == b
		}
		partner[n] = b
		agree := slices.Equal(flow.NodeLabel(n).Code, b.code) && flow.OutDegree(n) == len(b.succs)
		for e := range flow.Out(n) {
			branch := flow.EdgeLabel(e)
			agree = agree && (branch == Jump) == (len(b.succs) == 1) && same(flow.Target(e), b.succs[branch/Else])
		}
		return agree
	}
	for i, f := range functions {
		if !same(nodes[i], entries[i]) {
			t.Fatalf("the rules and the plain pass differ on function %d, of %d blocks", i, len(f.Blocks))
		}
	}
	if flow.NumNodes() != want || len(partner) != want {
		t.Fatalf("%d blocks are left, of which %d are reached; want %d", flow.NumNodes(), len(partner), want)
	}
}

func TestRealFunctions(t *testing.T) {
	functions, err := load(strings.Fields(*tested)...)
	if err != nil {
		t.Fatal(err)
	}
	compare(t, functions)
}

// These have what Go code seldom has: cycles of empty blocks, and dead loops.
func TestRandomFunctions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		var functions []*cfg.CFG
		for range 10 {
			blocks := make([]*cfg.Block, 1+random.IntN(30))
			for i := range blocks {
				blocks[i] = &cfg.Block{Index: int32(i)}
			}
			for _, b := range blocks {
				for range random.IntN(3) {
					b.Nodes = append(b.Nodes, new(ast.Ident))
				}
				for range []int{0, 1, 1, 1, 1, 1, 2, 2}[random.IntN(8)] {
					b.Succs = append(b.Succs, blocks[random.IntN(len(blocks))])
				}
			}
			functions = append(functions, &cfg.CFG{Blocks: blocks})
		}
		compare(t, functions)
	}
}

func TestCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"go.mod":        "module example.com/m\n",
		"abs/abs.go":    "package abs\nfunc abs(n int) int { if n < 0 { return -n }; return n }\n",
		"broken/bad.go": "package broken\nfunc f() {\n",
	} {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for pattern, want := range map[string]string{
		"./abs":     "1 functions: 3 blocks and 2 edges, down from 5 and 3\n",
		"./broken":  "bad.go:2:",
		"./missing": "missing",
	} {
		var said strings.Builder
		if err := run([]string{pattern}, &said, &said); err != nil {
			said.WriteString(err.Error())
		}
		if !strings.Contains(said.String(), want) {
			t.Errorf("%s: got %q, want %q", pattern, &said, want)
		}
	}
}

// The input is the standard library's functions, over again if they are too few.
func BenchmarkAgainstPlainGo(b *testing.B) {
	std, err := load("std")
	if err != nil {
		b.Fatal(err)
	}
	for _, size := range versus.Sizes {
		b.Run(strconv.Itoa(size), func(b *testing.B) {
			var functions []*cfg.CFG
			nodes := 0
			for nodes < size {
				f := std[len(functions)%len(std)]
				functions, nodes = append(functions, f), nodes+1+len(f.Blocks)
			}
			fill := func() *Flow {
				flow := new(Flow)
				flow.Grow(nodes, nodes)
				for _, f := range functions {
					add(flow, f)
				}
				return flow
			}
			rules := func(flow *Flow) int {
				if err := Simplify(flow); err != nil {
					b.Fatal(err)
				}
				return flow.NumNodes() - len(functions)
			}
			versus.Time(b, fill, rules, func() []*block { return plain(functions) }, func(entries []*block) int { return len(simplifyByHand(entries)) })
		})
	}
}
