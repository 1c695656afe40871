package compiler_test

import (
	"bytes"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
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

func TestSourceReadsWell(t *testing.T) {
	program := parseText(t, "// "+strings.Repeat("A `long` \"comment\" é\\\n// ", 100)+"\nMain = DFS!; {"+each(300, "r#", ", ")+"}\nDFS = Walk; r0\nWalk = r1\n"+each(300, relabel, "\n"))
	program.Observable = true
	for _, r := range program.Rules {
		r.Pos.File = filepath.Join("home", "someone", "rules.go")
	}
	source, err := compiler.Source([]*ir.Program{program}, compiler.Options{Package: "p"})
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"// From rules.go:\n//\n//\tr7()", "main = dfs!; {r0,", "dfs = walk; r0", "m.dfs()", "m.walk()"} {
		if !bytes.Contains(source, []byte(want)) {
			t.Errorf("the source lacks %q", want)
		}
	}
	for line := range strings.Lines(string(source)) {
		if len(line) > 400 || strings.Contains(line, "someone") {
			t.Fatalf("a line of %d bytes: %.200s", len(line), line)
		}
	}
	// The IR is broken into lines, and must read back as it was.
	_, embedded, _ := strings.Cut(string(source), "const mainIR = ")
	embedded, _, _ = strings.Cut(embedded, "\n\n//")
	value, err := types.Eval(token.NewFileSet(), nil, token.NoPos, embedded)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := ir.Decode(constant.StringVal(value.Value)); err != nil || got.Doc != program.Doc || syntax.Print(got) != syntax.Print(program) {
		t.Errorf("the embedded IR is not the program: %v", err)
	}
}
