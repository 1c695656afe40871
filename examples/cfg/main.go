// Cfg simplifies the control-flow graphs of Go functions.
//
// Usage:
//
//	go run ./examples/cfg [--time] [packages]
//
// It takes every function of the packages named (by default std), as
// golang.org/x/tools/go/cfg sees it. The rules in rules.go remove the blocks that
// are unreachable or empty, and merge those that run in a straight line. It prints
// how many are left, and with --time how long the rules took.
package main

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/tools/go/cfg"
	"golang.org/x/tools/go/packages"
)

func main() {
	flag.Usage = func() { fmt.Fprintln(os.Stderr, "usage: cfg [--time] [packages]") }
	timed := flag.Bool("time", false, "")
	flag.Parse()
	timing := io.Discard
	if *timed {
		timing = os.Stderr
	}
	if err := run(flag.Args(), os.Stdout, timing); err != nil {
		fmt.Fprintln(os.Stderr, "cfg:", err)
		os.Exit(1)
	}
}

func run(patterns []string, stdout, timing io.Writer) error {
	if len(patterns) == 0 {
		patterns = []string{"std"}
	}
	functions, err := load(patterns...)
	if err != nil {
		return err
	}
	flow := new(Flow)
	for _, f := range functions {
		add(flow, f)
	}
	entries := len(functions) // each is a node and an edge, which are not counted
	blocks, edges, began := flow.NumNodes()-entries, flow.NumEdges()-entries, time.Now()
	if err := Simplify(flow); err != nil {
		return err
	}
	_, _ = fmt.Fprintf(timing, "rewrite: %.3f ms\n", time.Since(began).Seconds()*1e3)
	_, err = fmt.Fprintf(stdout, "%d functions: %d blocks and %d edges, down from %d and %d\n",
		len(functions), flow.NumNodes()-entries, flow.NumEdges()-entries, blocks, edges)
	return err
}

// load gives the graph of each function in the packages.
func load(patterns ...string) (functions []*cfg.CFG, err error) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedFiles}, patterns...)
	if err != nil {
		return nil, err
	}
	if len(loaded) == 0 {
		return nil, fmt.Errorf("no package matches %s", strings.Join(patterns, " "))
	}
	files := token.NewFileSet()
	for _, pkg := range loaded {
		if len(pkg.Errors) > 0 {
			return nil, fmt.Errorf("%s: %s", pkg.ID, pkg.Errors[0].Msg)
		}
		for _, path := range pkg.GoFiles {
			file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
			if err != nil {
				return nil, err
			}
			functions = append(functions, functionsIn(file)...)
		}
	}
	return functions, nil
}

// functionsIn takes function literals too.
func functionsIn(file *ast.File) (functions []*cfg.CFG) {
	for n := range ast.Preorder(file) {
		var body *ast.BlockStmt
		switch f := n.(type) {
		case *ast.FuncDecl:
			body = f.Body
		case *ast.FuncLit:
			body = f.Body
		}
		if body != nil {
			functions = append(functions, cfg.New(body, mayReturn))
		}
	}
	return functions
}

// mayReturn goes by the name alone, since the types are not checked.
func mayReturn(call *ast.CallExpr) bool {
	name, ok := call.Fun.(*ast.Ident)
	return !ok || name.Name != "panic"
}
