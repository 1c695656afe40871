package load

import (
	"go/ast"
	"go/token"
	"go/types"
)

// unit is a top-level declaration that is kept or dropped as one: a function,
// a method, an import, a type, a line of variables or a block of constants.
type unit struct {
	file    *file
	node    ast.Node
	keyword token.Token       // to write before a node that is a spec
	doc     *ast.CommentGroup // may hold directives
	methods []*unit           // of a type
}

// units finds the unit that declares an object.
type units map[types.Object]*unit

func (all units) add(src *source) {
	for _, f := range src.files {
		for _, decl := range f.syntax.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				all.declare(&unit{file: f, node: decl}, decl.Name)
			case *ast.GenDecl:
				all.addSpecs(f, decl)
			}
		}
	}
	for _, u := range src.units {
		if decl, ok := u.node.(*ast.FuncDecl); ok && decl.Recv != nil {
			if owner := all[receiver(src.info.Defs[decl.Name])]; owner != nil {
				owner.methods = append(owner.methods, u)
			}
		}
	}
}

func (all units) addSpecs(f *file, decl *ast.GenDecl) {
	if decl.Tok == token.CONST {
		var names []*ast.Ident
		for _, spec := range decl.Specs {
			names = append(names, spec.(*ast.ValueSpec).Names...)
		}
		all.declare(&unit{file: f, node: decl}, names...)
		return
	}
	for _, spec := range decl.Specs {
		u := &unit{file: f, node: spec, keyword: decl.Tok, doc: specDoc(decl, spec)}
		switch spec := spec.(type) {
		case *ast.ValueSpec:
			all.declare(u, spec.Names...)
		case *ast.TypeSpec:
			all.declare(u, spec.Name)
		case *ast.ImportSpec:
			all.declare(u)
			f.imports = append(f.imports, u)
			if name := f.src.info.PkgNameOf(spec); name != nil {
				all[name] = u
			}
		}
	}
}

func specDoc(decl *ast.GenDecl, spec ast.Spec) *ast.CommentGroup {
	if !decl.Lparen.IsValid() {
		return decl.Doc
	}
	switch spec := spec.(type) {
	case *ast.ValueSpec:
		return spec.Doc
	case *ast.ImportSpec:
		return spec.Doc
	}
	return nil
}

func (all units) declare(u *unit, names ...*ast.Ident) {
	src := u.file.src
	src.units = append(src.units, u)
	for _, name := range names {
		if obj := src.info.Defs[name]; obj != nil {
			all[obj] = u
		}
	}
}

func (all units) of(obj types.Object) *unit {
	if f, ok := obj.(*types.Func); ok {
		return all[f.Origin()]
	}
	return all[obj]
}

// receiver gives the name of the type that declares the method, or nil.
func receiver(method types.Object) types.Object {
	f, ok := method.(*types.Func)
	if !ok || f.Signature().Recv() == nil {
		return nil
	}
	t := types.Unalias(f.Signature().Recv().Type())
	if pointer, ok := t.(*types.Pointer); ok {
		t = types.Unalias(pointer.Elem())
	}
	if named, ok := t.(*types.Named); ok {
		return named.Origin().Obj()
	}
	return nil
}

// body gives the body of a function, or nil.
func (u *unit) body() *ast.BlockStmt {
	if decl, ok := u.node.(*ast.FuncDecl); ok {
		return decl.Body
	}
	return nil
}

// end gives where the text of u ends when so much of it is kept.
func (u *unit) end(kept extent) token.Pos {
	if body := u.body(); body != nil && kept == signature {
		return body.Pos()
	}
	return u.node.End()
}

func (u *unit) typeErrors(kept extent) []types.Error {
	var errs []types.Error
	for _, e := range u.file.src.typeErrors {
		if u.node.Pos() <= e.Pos && e.Pos < u.end(kept) {
			errs = append(errs, e)
		}
	}
	return errs
}

// nameOf gives the identifier that names a function or variable, less any
// qualifier and type arguments, or nil.
func nameOf(e ast.Expr) *ast.Ident {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return e
	case *ast.SelectorExpr:
		return e.Sel
	case *ast.IndexExpr:
		return nameOf(e.X)
	case *ast.IndexListExpr:
		return nameOf(e.X)
	}
	return nil
}

// idleBodies gives those of the literals that u hands straight to the builder as
// label functions. They never run, so what they mention is not needed.
func (u *unit) idleBodies() map[ast.Node]bool {
	idle := map[ast.Node]bool{}
	for n := range ast.Preorder(u.node) {
		if call, ok := n.(*ast.CallExpr); ok {
			for _, arg := range labelFuncs(u.file.src.info, call) {
				if lit, ok := arg.(*ast.FuncLit); ok && mayBeLabelFunc(u.file.src.info, lit) {
					idle[lit.Body] = true
				}
			}
		}
	}
	return idle
}
