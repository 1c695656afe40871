package compiler_test

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

func TestWhatThePapersProgramsPayFor(t *testing.T) {
	for _, want := range []struct {
		name      string
		undo      []string
		worklists []string
		trail     bool
	}{
		{name: "is-dag", trail: true},
		{name: "bfs"},
		{name: "is-cycle"},
		{name: "is-discrete"},
		{name: "2-colouring", trail: true},
		{name: "is-connected", trail: true, undo: []string{"Forward!"}},
		{name: "is-tree", undo: []string{"Reduce!"}},
		{name: "bellman-ford", undo: []string{"(unmarked_edge; if reduce then set_flag; finish)!"}, worklists: []string{"count", "decrement", "set_flag"}},
		{name: "colouring", worklists: []string{"inc"}},
	} {
		p := compiler.Plan(parse(t, papers+want.name), 0)
		var undo, worklists []string
		fused, trail := 0, false
		for c, scope := range p.Scopes {
			if scope.Undo {
				undo = append(undo, syntax.PrintCommand(p.IR, c))
			}
			if p.Nests[c] != nil {
				fused++
				trail = trail || p.Nests[c].HasTrail
			}
		}
		for _, w := range p.Worklists {
			worklists = append(worklists, w.Rule.Name)
		}
		if !slices.Equal(undo, want.undo) || !slices.Equal(worklists, want.worklists) || fused == 0 || trail != want.trail {
			t.Errorf("%s: undo logs %q, worklists %q, %d fused loops, trail %v", want.name, undo, worklists, fused, trail)
		}
	}
}

func TestSourceIsRepeatableAndPlain(t *testing.T) {
	for _, name := range []string{"bellman-ford", "top-sort", "naive/sierpinski"} {
		generate := func() []byte {
			source, err := compiler.Source([]*ir.Program{parse(t, papers+name)}, compiler.Options{Package: "p"})
			if err != nil {
				t.Fatal(err)
			}
			return source
		}
		source := generate()
		for range 5 {
			if !bytes.Equal(generate(), source) {
				t.Fatalf("%s: the source varies", name)
			}
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ParseComments)
		if err != nil || !ast.IsGenerated(file) {
			t.Fatalf("%s: %v, or not marked as generated", name, err)
		}
		for node := range ast.Preorder(file) {
			switch node.(type) {
			case *ast.FuncLit, *ast.InterfaceType, *ast.MapType:
				t.Errorf("%s has a %T", name, node)
			}
		}
	}
}
