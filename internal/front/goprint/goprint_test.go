package goprint_test

import (
	"bytes"
	"flag"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/goprint"
	"github.com/gp2go/gp2go/internal/front/load"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/testkit/corpus"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
	"github.com/gp2go/gp2go/internal/testkit/usermodule"
)

var (
	update  = flag.Bool("update", false, "rewrite the golden file")
	randoms = flag.Int("programs", 60, "how many random programs to import and export")
)

// must panics on an error, which only a broken test or machine can cause.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(t *testing.T, name string, text []byte) *ir.Program {
	t.Helper()
	p, err := syntax.Parse(name, text)
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return p
}

func source(t *testing.T, p *ir.Program, pkg string) []byte {
	t.Helper()
	text, err := goprint.Source(p, goprint.Options{Package: pkg, From: p.Pos.File})
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func awkward(t *testing.T) *ir.Program {
	const path = "testdata/awkward.gp2"
	return parse(t, path, must(os.ReadFile(path)))
}

func TestGolden(t *testing.T) {
	const path = "testdata/awkward.golden"
	got := source(t, awkward(t), "awkward")
	if *update {
		usermodule.Write(t, ".", map[string]string{path: string(got)})
	}
	if string(got) != string(must(os.ReadFile(path))) {
		t.Errorf("got:\n%s", got)
	}
}

func TestLabelType(t *testing.T) {
	for rule, want := range map[string]string{
		"[(a, x) (b, y)|] => [(a, y) (c, empty)|] interface = {a} where indeg(a) > 0": "gp.Any",
		"[(a, x)|] => [(a, empty)|] interface = {a}":                                  "gp.List",
		"[(a, x) (b, x)|] => [(a, x)|] interface = {a}":                               "gp.List",
		"[(a, empty)|] => [|] interface = {}":                                         "gp.List",
	} {
		got := string(source(t, parse(t, "p", []byte("Main = r r(x, y: list) "+rule)), "p"))
		if !strings.Contains(got, "gp.Pattern["+want+"]") {
			t.Errorf("%s: want %s, got:\n%s", rule, want, got)
		}
	}
}

func TestPackageName(t *testing.T) {
	for dir, want := range map[string]string{
		"a/dag/": "dag", "my_Rules": "my_Rules", "Is-DAG": "isdag", "2-colour": "rules2colour",
		"go": "rulesgo", "main": "rulesmain", "_": "rules", "größe": "größe", ".": "goprint",
	} {
		if got := goprint.PackageName(dir); got != want {
			t.Errorf("%s: got %s, want %s", dir, got, want)
		}
	}
}

func TestImportThenExport(t *testing.T) {
	var programs []*ir.Program
	for _, p := range corpus.Programs(t) {
		if !p.Illegal {
			programs = append(programs, parse(t, p.Name, p.Text))
		}
	}
	random := rand.New(rand.NewPCG(3, 4))
	for i := range *randoms {
		p := randprog.Program(random, randprog.Style(i)%(randprog.Walk+1))
		programs = append(programs, parse(t, fmt.Sprint("random program ", i), []byte(syntax.Print(p))))
	}

	files := map[string]string{"awkward/rules.go": string(source(t, awkward(t), "awkward"))}
	for i, p := range programs {
		files[fmt.Sprintf("many/p%05d.go", i)] = string(numbered(source(t, p, "many"), i))
	}
	dir := usermodule.New(t, files)

	want := map[string][]*ir.Program{"awkward": {awkward(t)}, "many": programs}
	for _, pkg := range must(load.Packages(t.Context(), load.Config{Dir: dir}, "./...")) {
		if len(pkg.Programs) != len(want[pkg.Name]) {
			t.Fatalf("package %s has %d programs:\n%v", pkg.Name, len(pkg.Programs), pkg.Errors)
		}
		for i, p := range want[pkg.Name] {
			exported := syntax.Print(pkg.Programs[i])
			if corpus.Meaning(parse(t, "exported", []byte(exported))) != corpus.Meaning(p) {
				t.Errorf("%s:\n%s\ncame back as:\n%s", p.Pos.File, syntax.Print(p), exported)
			}
			if pkg.Name == "awkward" && strings.Count(exported, "// Beside a") != 2 {
				t.Errorf("comments are lost:\n%s", exported)
			}
		}
		delete(want, pkg.Name)
	}
	if len(want) > 0 {
		t.Errorf("%d packages were not loaded", len(want))
	}
}

// numbered puts n after the package-level names of a file, and the name of its
// program, so that hundreds of files build as one package.
func numbered(source []byte, n int) []byte {
	files := token.NewFileSet()
	file := must(parser.ParseFile(files, "", source, parser.ParseComments|parser.SkipObjectResolution))
	var visit func(ast.Node) bool
	visit = func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncLit, *ast.ImportSpec:
			return false
		case *ast.SelectorExpr:
			ast.Inspect(node.X, visit)
			return false
		case *ast.BasicLit:
			node.Value = strconv.Quote(fmt.Sprint("Main", n))
		case *ast.Ident:
			if node.Name != "gp" && node.Name != "_" {
				node.Name += fmt.Sprint("_", n)
			}
		}
		return true
	}
	for _, decl := range file.Decls {
		ast.Inspect(decl, visit)
	}
	var out bytes.Buffer
	if err := format.Node(&out, files, file); err != nil {
		panic(err)
	}
	return out.Bytes()
}
