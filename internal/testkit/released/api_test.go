package released_test

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

const module = "github.com/gp2go/gp2go"

// public lists the packages of the release that applications may import.
var public = []string{"gp", "gp/gonumgraph", "gp/graphio", "gp/trace", "gen"}

// Two judges compare each package with the release's. Apidiff takes a generic
// type that has become an alias for a changed one, so what it says of generic
// aliases is left to Go's type checker, which is given a use of every name.
func TestAPI(t *testing.T) {
	var paths []string
	for _, name := range public {
		paths = append(paths, module+"/"+name)
	}
	loaded, err := packages.Load(&packages.Config{Context: t.Context(), Mode: packages.NeedName | packages.NeedTypes}, paths...)
	must(t, err)
	if packages.PrintErrors(loaded) > 0 {
		t.Fatal("the packages do not compile")
	}
	today := importer{}
	for _, pkg := range loaded {
		today.add(pkg.Types)
	}
	for i, name := range public {
		t.Run(name, func(t *testing.T) {
			data := read(t, "testdata/api/"+strings.ReplaceAll(name, "/", ".")+".export")
			old, err := gcexportdata.Read(strings.NewReader(data), token.NewFileSet(), map[string]*types.Package{}, paths[i])
			must(t, err)
			for _, broken := range breakages(old, today) {
				t.Error(broken)
			}
		})
	}
}

func TestJudgesOfTheAPI(t *testing.T) {
	const (
		old = `type Graph[L any] struct{ Size int }
			func (*Graph[L]) Add(L) {}
			func New[L any]() *Graph[L] { return nil }
			const Limit = 1`
		aliased = `type GraphOf[N, E any] struct{ Size int }
			type Graph[L any] = GraphOf[L, L]
			func (*GraphOf[N, E]) Add(N) {}
			func New[L any]() *Graph[L] { return nil }
			const Limit = 1`
	)
	compile := func(text string) *types.Package {
		pkg, errs := typeCheck("example.com/p", "package p\n"+text, nil)
		if errs != nil {
			t.Fatal(errs)
		}
		return pkg
	}
	for _, c := range []struct{ from, to, want string }{
		{"", "", ""},
		{"Add(N)", "Add(N, E)", "Add"},
		{"Add(N)", "Put(N)", "Add"},
		{"Size int", "Size int64", "Size"},
		{"Size int", "Size int; f func()", "map key"},
		{"GraphOf[L, L]", "GraphOf[int, L]", "Add"},
		{"New[L any]() *Graph[L]", "New[N, E any]() *GraphOf[N, E]", "New"},
		{"New[L any]", "New[L comparable]", "comparable"},
		{"Limit = 1", "Limit = 2", "Limit"},
	} {
		today := importer{"example.com/p": compile(strings.Replace(aliased, c.from, c.to, 1))}
		if got := strings.Join(breakages(compile(old), today), "\n"); (got == "") != (c.want == "") || !strings.Contains(got, c.want) {
			t.Errorf("with %q: got %q, want %q", c.to, got, c.want)
		}
	}
}

type importer map[string]*types.Package

func (im importer) add(pkg *types.Package) {
	if im[pkg.Path()] == nil {
		im[pkg.Path()] = pkg
		pkg.MarkComplete() // it has all that the public packages mention
		for _, imported := range pkg.Imports() {
			im.add(imported)
		}
	}
}

func (im importer) Import(path string) (*types.Package, error) {
	if im[path] == nil {
		return nil, fmt.Errorf("no public package mentions %s", path)
	}
	return im[path], nil
}

// breakages lists what a user of old could write, and today cannot.
func breakages(old *types.Package, today importer) []string {
	_, found := typeCheck("user", usesOf(old), today)
	aliases := genericAliases(today)
	for _, change := range apidiff.Changes(old, today[old.Path()]).Changes {
		if !change.Compatible && !slices.ContainsFunc(word.FindAllString(change.Message, -1), func(w string) bool { return aliases[w] }) {
			found = append(found, change.Message)
		}
	}
	return found
}

var word = regexp.MustCompile(`\w+`)

// genericAliases gives the names of those, and of the types that they stand for.
func genericAliases(today importer) map[string]bool {
	names := map[string]bool{}
	for _, pkg := range today {
		for _, name := range pkg.Scope().Names() {
			if alias, ok := pkg.Scope().Lookup(name).Type().(*types.Alias); ok && alias.TypeParams().Len() > 0 && token.IsExported(name) {
				names[name] = true
				if named, ok := types.Unalias(alias).(*types.Named); ok {
					names[named.Obj().Name()] = true
				}
			}
		}
	}
	return names
}

// typeCheck gives each error with its line of text.
func typeCheck(path, text string, from types.Importer) (pkg *types.Package, errs []string) {
	fset, lines := token.NewFileSet(), strings.Split(text, "\n")
	syntax, err := parser.ParseFile(fset, "", text, parser.SkipObjectResolution)
	if err != nil {
		return nil, []string{err.Error()}
	}
	cfg := types.Config{Importer: from, Error: func(err error) {
		e, _ := errors.AsType[types.Error](err)
		errs = append(errs, lines[fset.Position(e.Pos).Line-1]+"\n\t"+e.Msg)
	}}
	pkg, _ = cfg.Check(path, fset, []*ast.File{syntax}, nil) // the errors are in errs
	return pkg, errs
}

// user writes Go that states the type of each exported name of a package.
type user struct {
	imports map[string]string
	body    strings.Builder
}

func usesOf(pkg *types.Package) string {
	u := &user{imports: map[string]string{}}
	for _, name := range pkg.Scope().Names() {
		if obj := pkg.Scope().Lookup(name); obj.Exported() {
			u.use(obj, u.qualifier(pkg)+"."+name)
		}
	}
	text := "package user\n"
	for _, path := range slices.Sorted(maps.Keys(u.imports)) {
		text += "import " + u.imports[path] + " " + strconv.Quote(path) + "\n"
	}
	// The one unexported type in a signature is that of gp.Skip and its like.
	return text + strings.ReplaceAll(u.body.String(), "func(s *gp.slot[L])", "gp.Command[L]")
}

func (u *user) qualifier(pkg *types.Package) string {
	u.imports[pkg.Path()] = pkg.Name()
	return pkg.Name()
}

func (u *user) spell(t types.Type) string { return types.TypeString(t, u.qualifier) }

func (u *user) use(obj types.Object, name string) {
	var params, args []string
	if generic, ok := obj.Type().(interface{ TypeParams() *types.TypeParamList }); ok {
		for p := range generic.TypeParams().TypeParams() {
			params, args = append(params, p.Obj().Name()+" "+u.spell(p.Constraint())), append(args, p.Obj().Name())
		}
	}
	head := "func _"
	if params != nil {
		head, name = head+"["+strings.Join(params, ", ")+"]", name+"["+strings.Join(args, ", ")+"]"
	}
	line := func(format string, args ...any) { fmt.Fprintf(&u.body, head+"() { "+format+" }\n", args...) }
	switch obj := obj.(type) {
	case *types.Func:
		line("f := %s; var _ %s = f", name, u.signature(obj))
	case *types.TypeName:
		u.useType(obj.Type(), name, line)
	default: // apidiff knows constants and variables
		line("_ = %s", name)
	}
}

func (u *user) signature(f *types.Func) string {
	s := f.Signature()
	return u.spell(types.NewSignatureType(nil, nil, nil, s.Params(), s.Results(), s.Variadic()))
}

func (u *user) useType(t types.Type, name string, line func(string, ...any)) {
	if face, ok := t.Underlying().(*types.Interface); ok && !face.IsMethodSet() {
		line("type _[_ %s] int", name)
		return
	}
	line("var _ %s", name)
	if types.Comparable(t) {
		line("var _ map[%s]bool", name)
	}
	if fields, ok := t.Underlying().(*types.Struct); ok {
		for field := range fields.Fields() {
			if field.Exported() {
				line("var x %s; var _ *%s = &x.%s", name, u.spell(field.Type()), field.Name())
			}
		}
	}
	for _, receiver := range []struct {
		t    types.Type
		star string
	}{{t, ""}, {types.NewPointer(t), "*"}} {
		for selection := range types.NewMethodSet(receiver.t).Methods() {
			if method := selection.Obj().(*types.Func); method.Exported() {
				line("var x %s%s; var _ %s = x.%s", receiver.star, name, u.signature(method), method.Name())
				line("_ = (%s%s).%s", receiver.star, name, method.Name())
			}
		}
	}
}
