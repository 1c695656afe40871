package load

import (
	"cmp"
	"context"
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"golang.org/x/tools/go/packages"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// source is one of the user's own packages, less its generated file.
type source struct {
	*packages.Package
	files        []*file
	syntaxErrors diag.List
	checked      *types.Package
	info         *types.Info
	typeErrors   []types.Error
	units        []*unit
}

// file is a Go file of the user's or, with no src, of a rule library.
type file struct {
	path    string
	src     *source
	syntax  *ast.File
	imports []*unit
	calls   *callIndex
}

func (w *workspace) readFile(path string) ([]byte, error) {
	if text, ok := w.texts[path]; ok {
		return text, nil
	}
	if text := w.replaced[path]; text != nil {
		return text, nil
	}
	return os.ReadFile(path)
}

func (w *workspace) parseFile(path string) (*file, error) {
	text, err := w.readFile(path)
	if err != nil {
		return nil, err
	}
	syntax, err := parser.ParseFile(w.fset, path, text, parser.ParseComments|parser.SkipObjectResolution)
	f := &file{path: path, syntax: syntax}
	w.texts[path], w.files[path] = text, f
	return f, err
}

// parse reads pkg and the user's packages that it imports. It gives them after
// their imports, and notes the libraries that they import.
func (w *workspace) parse(pkg *packages.Package, order []*source, libraries map[string]bool) []*source {
	if w.sources[pkg.PkgPath] != nil {
		return order
	}
	src := &source{Package: pkg}
	w.sources[pkg.PkgPath] = src
	for _, path := range pkg.GoFiles {
		if filepath.Base(path) == GeneratedFile {
			continue
		}
		f, err := w.parseFile(path)
		if list, ok := errors.AsType[scanner.ErrorList](err); ok {
			// What follows the first error is mostly its echo.
			src.syntaxErrors.Addf(w.position(list[0].Pos), "%s", list[0].Msg)
		} else if err != nil {
			src.syntaxErrors.Addf(ir.Pos{}, "%v", err)
			continue
		}
		f.src = src
		f.nameCTypes()
		src.files = append(src.files, f)
		for _, spec := range f.syntax.Imports {
			if imported := pkg.Imports[importPath(spec)]; imported != nil && isOwn(imported) {
				order = w.parse(imported, order, libraries)
			} else if imported != nil && len(imported.Errors) == 0 && spec.Name.String() != "_" {
				libraries[imported.PkgPath] = true
			}
		}
	}
	return append(order, src)
}

func importPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value) // the parser has reported a bad one
	return path
}

// typeCheck checks the packages that may declare programs. Libraries come
// from the compiler's export data.
func (w *workspace) typeCheck(ctx context.Context) error {
	var order []*source
	wanted := map[string]bool{}
	for _, root := range w.roots {
		if isOwn(root) && w.usesGP[root] {
			order = w.parse(root, order, wanted)
		}
	}
	libraries := map[string]*packages.Package{}
	if len(order) > 0 {
		wanted[draft.BuilderPath] = true
		loaded, err := packages.Load(w.config(ctx, packages.NeedName|packages.NeedTypes), slices.Sorted(maps.Keys(wanted))...)
		if err != nil {
			return cmp.Or(ctx.Err(), goError(err))
		}
		for _, pkg := range loaded {
			libraries[pkg.PkgPath] = pkg
		}
		if gp := libraries[draft.BuilderPath]; gp != nil {
			w.builder = gp.Types
		}
	}
	for _, src := range order {
		src.check(w.fset, importer{w, src, libraries})
		w.units.add(src)
	}
	return nil
}

func (src *source) check(fset *token.FileSet, from types.Importer) {
	cfg := types.Config{
		Importer:    from,
		FakeImportC: true,
		Error: func(err error) {
			if e, ok := errors.AsType[types.Error](err); ok {
				src.typeErrors = append(src.typeErrors, e)
			}
		},
	}
	src.info = &types.Info{
		Types:     map[ast.Expr]types.TypeAndValue{},
		Instances: map[*ast.Ident]types.Instance{},
		Defs:      map[*ast.Ident]types.Object{},
		Uses:      map[*ast.Ident]types.Object{},
		Implicits: map[ast.Node]types.Object{},
	}
	var syntax []*ast.File
	for _, f := range src.files {
		syntax = append(syntax, f.syntax)
	}
	src.checked, _ = cfg.Check(src.PkgPath, fset, syntax, src.info) // the errors are in typeErrors
}

type importer struct {
	w         *workspace
	into      *source
	libraries map[string]*packages.Package
}

func (im importer) Import(path string) (*types.Package, error) {
	pkg := im.into.Imports[path]
	if pkg == nil {
		return nil, errors.New("it is missing, or imports this package in turn")
	}
	if src := im.w.sources[pkg.PkgPath]; src != nil && src.checked != nil {
		return src.checked, nil
	}
	if library := im.libraries[pkg.PkgPath]; library != nil {
		pkg = library
	}
	switch {
	case len(pkg.Errors) > 0:
		return nil, errors.New(pkg.Errors[0].Msg)
	case pkg.Types == nil:
		return nil, errors.New("it imports this package in turn")
	}
	return pkg.Types, nil
}
