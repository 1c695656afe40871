package load

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir/draft"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// extent says how much of a unit is kept.
type extent uint8

const (
	dropped   extent = iota
	signature        // of a function that is mentioned but never runs
	whole
)

// slice is the part of the user's code that some programs need.
type slice map[*unit]extent

// libraryMethods are those that libraries are likely to call through
// interfaces, which the user's code need not mention.
var libraryMethods = strings.Fields(`String GoString Format Error Unwrap Is As Len Less Swap Push Pop Read Write Close Open
	MarshalJSON UnmarshalJSON MarshalText UnmarshalText UnmarshalXML UnmarshalYAML LogValue`)

type slicer struct {
	units   units
	kept    slice
	queue   []*unit
	dynamic map[string]bool    // names of methods that may be called through an interface
	dormant map[string][]*unit // methods of kept types, by name, that are not dynamic yet
}

// slice finds what the programs of src reach, and the errors in just that.
func (w *workspace) slice(src *source) (slice, diag.List) {
	s := &slicer{units: w.units, kept: slice{}, dynamic: map[string]bool{}, dormant: map[string][]*unit{}}
	for _, u := range src.units {
		if u.keyword == token.VAR && mentionsProgram(src, u.node) != nil {
			s.keep(u, whole)
		}
	}
	for len(s.queue) > 0 {
		u := s.queue[0]
		s.queue = s.queue[1:]
		s.follow(u)
	}

	errs := slices.Clone(src.syntaxErrors)
	for u, kept := range s.kept {
		errs = append(errs, u.file.src.syntaxErrors...)
		if spec, ok := u.node.(*ast.ImportSpec); ok && w.sources[importPath(spec)] != nil {
			errs = append(errs, w.sources[importPath(spec)].syntaxErrors...)
		}
		if len(u.file.src.syntaxErrors) == 0 {
			w.addTypeErrors(&errs, u.withHints(u.typeErrors(kept)))
			w.checkDiscards(&errs, u, kept)
		}
	}
	w.checkBuilderImports(&errs, src)
	w.checkStrayPrograms(&errs, src, s.kept)
	w.checkSkippedWrites(&errs, s.kept)
	return s.kept, errs
}

func (w *workspace) addTypeErrors(errs *diag.List, found []types.Error) {
	for _, e := range found {
		if isDetail := strings.HasPrefix(e.Msg, "\t"); !isDetail {
			errs.Addf(w.pos(e.Pos), "%s", e.Msg)
		}
	}
}

// checkBuilderImports reports a failed import of gp, which hides every program.
func (w *workspace) checkBuilderImports(errs *diag.List, src *source) {
	for _, u := range src.units {
		if spec, ok := u.node.(*ast.ImportSpec); ok && importPath(spec) == draft.BuilderPath {
			w.addTypeErrors(errs, slices.DeleteFunc(u.typeErrors(whole), func(e types.Error) bool { return e.Soft }))
		}
	}
}

// checkStrayPrograms reports programs declared where they would be missed.
func (w *workspace) checkStrayPrograms(errs *diag.List, src *source, kept slice) {
	for _, u := range src.units {
		if decl, ok := u.node.(*ast.FuncDecl); ok && kept[u] != whole && !makesProgram(src.info.Defs[decl.Name]) {
			if stray := mentionsProgram(src, decl); stray != nil {
				errs.Addf(w.pos(stray.Pos()), "a program must initialise a package-level variable, as in var _ = gp.Program(...)")
			}
		}
	}
}

// mentionsProgram gives a mention of gp.Program, or of a helper that returns
// programs, or nil.
func mentionsProgram(src *source, in ast.Node) *ast.Ident {
	for n := range ast.Preorder(in) {
		if id, ok := n.(*ast.Ident); ok && makesProgram(src.info.Uses[id]) {
			return id
		}
	}
	return nil
}

func makesProgram(obj types.Object) bool {
	if obj == nil {
		return false
	}
	f, ok := obj.Type().(*types.Signature)
	return ok && declarationIn(f.Results()) != nil
}

func (s *slicer) keep(u *unit, kept extent) {
	if u == nil || s.kept[u] >= kept {
		return
	}
	if decl, ok := u.node.(*ast.FuncDecl); ok && decl.Recv == nil && decl.Name.Name == "main" && u.file.src.Name == "main" {
		return
	}
	s.kept[u] = kept
	s.queue = append(s.queue, u)
}

// follow keeps what the kept part of u mentions.
func (s *slicer) follow(u *unit) {
	info := u.file.src.info
	end := u.end(s.kept[u])
	// The builder only takes the name of a function that tests or computes labels.
	named, selected := map[*ast.Ident]bool{}, map[*ast.Ident]bool{}
	idle := u.idleBodies()
	ast.Inspect(u.node, func(n ast.Node) bool {
		if n == nil || n.Pos() >= end || idle[n] {
			return false
		}
		switch n := n.(type) {
		case *ast.CallExpr:
			for _, arg := range labelFuncs(info, n) {
				named[nameOf(arg)] = true
			}
		case *ast.SelectorExpr:
			selected[n.Sel] = true
		case *ast.Ident:
			obj := info.Uses[n]
			if _, isFunc := obj.(*types.Func); isFunc && named[n] {
				s.keep(s.units.of(obj), signature)
			} else if obj != nil {
				s.use(obj)
			}
			if obj != nil && !selected[n] {
				s.keepDotImport(u.file, obj)
			}
		}
		return true
	})
	for _, method := range u.methods {
		s.keepMethod(method)
	}
}

func (s *slicer) use(obj types.Object) {
	u := s.units.of(obj)
	s.keep(u, whole)
	f, isFunc := obj.(*types.Func)
	if !isFunc || u != nil || isBuilders(f) {
		return
	}
	s.wake(f.Name()) // an interface's method, perhaps
	for _, name := range libraryMethods {
		s.wake(name)
	}
	for param := range f.Signature().Params().Variables() {
		if face, ok := param.Type().Underlying().(*types.Interface); ok {
			for method := range face.Methods() {
				s.wake(method.Name())
			}
		}
	}
}

// keepMethod keeps enough of a method for its type to satisfy interfaces.
func (s *slicer) keepMethod(method *unit) {
	name := method.node.(*ast.FuncDecl).Name.Name
	if s.dynamic[name] {
		s.keep(method, whole)
		return
	}
	s.dormant[name] = append(s.dormant[name], method)
	if len(method.typeErrors(signature)) == 0 {
		s.keep(method, signature)
	}
}

func (s *slicer) wake(name string) {
	s.dynamic[name] = true
	for _, method := range s.dormant[name] {
		s.keep(method, whole)
	}
	delete(s.dormant, name)
}

func (s *slicer) keepDotImport(f *file, obj types.Object) {
	if obj.Pkg() == nil || obj.Parent() != obj.Pkg().Scope() {
		return
	}
	for _, u := range f.imports {
		if spec := u.node.(*ast.ImportSpec); spec.Name.String() == "." && importPath(spec) == obj.Pkg().Path() {
			s.keep(u, whole)
		}
	}
}
