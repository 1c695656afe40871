package load

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/gp2go/gp2go/gp/ir/draft"
	"github.com/gp2go/gp2go/internal/front/diag"
)

type importerFunc func(string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

// The loader has never heard of this builder's names.
func TestBuilderIsKnownByItsTypes(t *testing.T) {
	w := &workspace{fset: token.NewFileSet(), units: units{}}
	checked := map[string]*types.Package{}
	check := func(path, text string) *source {
		syntax, err := parser.ParseFile(w.fset, "", text, 0)
		if err != nil {
			t.Fatal(err)
		}
		src := &source{Package: &packages.Package{PkgPath: path}}
		src.files = []*file{{src: src, syntax: syntax, calls: indexCalls(w.fset, syntax)}}
		if src.check(w.fset, importerFunc(func(path string) (*types.Package, error) { return checked[path], nil })); src.typeErrors != nil {
			t.Fatal(src.typeErrors)
		}
		checked[path] = src.checked
		return src
	}
	check(draft.Path, "package draft; type (Item int; Expr int; Rule int; Declaration int)")
	w.builder = check(draft.BuilderPath, `package gp; import "`+draft.Path+`"
		type (
			Sketch[N, E any] struct{ rule *draft.Rule }
			Dot[N any]       struct{ item *draft.Item }
			Amount           struct{ e *draft.Expr }
			Question         struct{ d *draft.Declaration }
		)
		func Ask[N, E any](string, func(*Sketch[N, E])) Question { for {} }
		func (*Sketch[N, E]) Dot() *Dot[N] { for {} }
		func (*Sketch[N, E]) Unless(func()) { for {} }
		func (*Sketch[N, E]) Tally(func() *Dot[N]) Amount { for {} }
		func (*Dot[N]) Shiny() *Dot[N] { for {} }
		func (*Dot[N]) Weight() Amount { for {} }
		func (*Dot[N]) Passing(times int, tests ...func(N) bool) *Dot[N] { for {} }`).checked
	src := check("app", `package app; import "`+draft.BuilderPath+`"
		func odd(int) bool { for {} }
		func even(int) bool { for {} }
		func nothing() { for {} }
		func some() *gp.Dot[int] { for {} }
		var _ = gp.Ask("Q", func(s *gp.Sketch[int, string]) {
			dot := s.Dot().Shiny().Passing(1, odd, even)
			weight := s.Dot().Weight()
			s.Unless(nothing)
			s.Tally(some)
			dot.Shiny()
			_ = weight
		})`)
	w.units.add(src)
	f, query := src.files[0], src.units[len(src.units)-1]

	var names, libraryNames, named []string
	for n := range ast.Preorder(query.node) {
		if call, ok := n.(*ast.CallExpr); ok {
			if nameOf(call.Fun).Name == "Dot" {
				typed, _ := w.bind(f, call, 0)
				untyped, _ := w.bind(&file{syntax: f.syntax, calls: f.calls}, call, 0)
				names, libraryNames = append(names, typed.name), append(libraryNames, untyped.name)
			}
			for _, arg := range labelFuncs(src.info, call) {
				named = append(named, nameOf(arg).Name)
			}
		}
	}
	if want := []string{"dot", ""}; !slices.Equal(names, want) || !slices.Equal(libraryNames, want) {
		t.Errorf("the dots are named %q, and in a library %q", names, libraryNames)
	}
	if !slices.Equal(named, []string{"odd", "even"}) {
		t.Errorf("the label functions are %q", named)
	}
	var dropped diag.List
	if w.checkDiscards(&dropped, query, whole); len(dropped) != 1 || dropped[0].Pos.Line != 10 || !strings.Contains(dropped[0].Message, "value is never used") {
		t.Errorf("dropped values: %v", dropped)
	}
	if mentionsProgram(src, query.node) == nil {
		t.Error("Ask is not seen to declare anything")
	}
}
