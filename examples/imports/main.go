// Imports prints Go packages, one a line, each after all that it imports.
//
// Usage:
//
//	go run ./examples/imports [packages]
//
// It takes the packages named (by default std) and all that they import. The
// rules that order them are in rules.go.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/gp2go/gp2go/gp"
)

func main() {
	flag.Usage = func() { fmt.Fprintln(os.Stderr, "usage: imports [packages]") }
	flag.Parse()
	if err := run(flag.Args(), os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "imports:", err)
		os.Exit(1)
	}
}

func run(patterns []string, stdout, stderr io.Writer) error {
	if len(patterns) == 0 {
		patterns = []string{"std"}
	}
	list := exec.Command("go", append([]string{"list", "-deps", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "--"}, patterns...)...)
	list.Stderr = stderr
	listing, err := list.Output()
	if err != nil {
		return fmt.Errorf("go list: %w", err)
	}
	g := importGraph(string(listing))
	packages, imports := g.NumNodes(), g.NumEdges()
	if packages == 0 {
		return fmt.Errorf("no package matches %s", strings.Join(patterns, " "))
	}

	began := time.Now()
	paths, err := order(g)
	if err != nil {
		return err
	}
	took := time.Since(began)

	if _, err := fmt.Fprintln(stdout, strings.Join(paths, "\n")); err != nil {
		return err
	}
	_, err = fmt.Fprintf(stderr, "%d packages, %d imports, rewritten in %.2f ms\n", packages, imports, took.Seconds()*1e3)
	return err
}

// importGraph reads lines that each give a package and then its imports. The
// graph has an edge from each package to each of its imports.
func importGraph(listing string) *gp.Graph[string] {
	g := gp.NewGraph[string]()
	nodes := map[string]gp.Node{}
	// go list's own order is already an answer, so start from the alphabet.
	lines := slices.Sorted(strings.Lines(listing))
	for _, line := range lines {
		path := strings.Fields(line)[0]
		nodes[path] = g.AddNode(path, gp.Unmarked)
	}
	for _, line := range lines {
		paths := strings.Fields(line)
		for _, path := range paths[1:] {
			if imported, ok := nodes[path]; ok { // "C" is not a package
				g.AddEdge(nodes[paths[0]], imported, "")
			}
		}
	}
	return g
}

// order rewrites g, and reads the packages off the path that the rules leave.
func order(g *gp.Graph[string]) ([]string, error) {
	last := g.AddNode("", gp.Blue)
	g.SetRoot(last, true)
	if err := Main(g); errors.Is(err, gp.ErrFail) {
		return nil, errors.New("the imports form a cycle")
	} else if err != nil {
		return nil, err
	}

	var paths []string
	for !g.IsRoot(last) {
		for e := range g.Out(last) {
			last = g.Target(e)
		}
		paths = append(paths, g.NodeLabel(last))
	}
	return paths, nil
}
