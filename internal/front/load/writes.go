package load

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/gp2go/gp2go/internal/front/diag"
)

// checkSkippedWrites reports start-up code that is not run although it sets a
// variable that the programs are built from. They would silently be other than
// they read.
func (w *workspace) checkSkippedWrites(errs *diag.List, kept slice) {
	involved := map[*source]bool{}
	for u := range kept {
		involved[u.file.src] = true
	}
	f := writeFinder{w: w, errs: errs, kept: kept, seen: map[*unit]bool{}}
	for src := range involved {
		for _, u := range src.units {
			decl, isFunc := u.node.(*ast.FuncDecl)
			if isFunc && decl.Recv == nil && decl.Name.Name == "init" || u.keyword == token.VAR && kept[u] == dropped {
				f.search(u)
			}
		}
	}
}

type writeFinder struct {
	w    *workspace
	errs *diag.List
	kept slice
	seen map[*unit]bool
}

func (f writeFinder) search(u *unit) {
	if f.seen[u] {
		return
	}
	f.seen[u] = true
	info := u.file.src.info
	called := map[ast.Expr]bool{}
	ast.Inspect(u.node, func(n ast.Node) bool {
		for _, target := range targets(n) {
			f.write(info, target)
		}
		switch n := n.(type) {
		case *ast.FuncLit:
			return called[n]
		case *ast.CallExpr:
			called[ast.Unparen(n.Fun)] = true
			if callee := f.w.units.of(info.Uses[nameOf(n.Fun)]); callee != nil && callee.body() != nil {
				f.search(callee)
				if method, ok := n.Fun.(*ast.SelectorExpr); ok && setsReceiver(callee) {
					f.write(info, method.X)
				}
			}
		}
		return true
	})
}

func (f writeFinder) write(info *types.Info, target ast.Expr) {
	v := variableOf(info, target)
	if u := f.w.units.of(v); u != nil && u.keyword == token.VAR && f.kept[u] == whole {
		f.errs.Addf(f.w.pos(target.Pos()),
			"a program is built from %s, but gp2go does not run the start-up code that sets it here; give it its value where it is declared", v.Name())
	}
}

func setsReceiver(method *unit) bool {
	decl, info := method.node.(*ast.FuncDecl), method.file.src.info
	if decl.Recv.NumFields() == 0 || len(decl.Recv.List[0].Names) == 0 {
		return false
	}
	self := info.Defs[decl.Recv.List[0].Names[0]]
	for n := range ast.Preorder(decl.Body) {
		if slices.ContainsFunc(targets(n), func(e ast.Expr) bool { return variableOf(info, e) == self }) {
			return true
		}
	}
	return false
}

// targets gives what a statement assigns to.
func targets(n ast.Node) []ast.Expr {
	switch n := n.(type) {
	case *ast.AssignStmt:
		return n.Lhs
	case *ast.IncDecStmt:
		return []ast.Expr{n.X}
	}
	return nil
}

// variableOf gives the variable that target is, or is a part of, or nil.
func variableOf(info *types.Info, target ast.Expr) types.Object {
	switch e := ast.Unparen(target).(type) {
	case *ast.Ident:
		return info.Uses[e]
	case *ast.IndexExpr:
		return variableOf(info, e.X)
	case *ast.StarExpr:
		return variableOf(info, e.X)
	case *ast.SelectorExpr:
		if v, ok := info.Uses[e.Sel].(*types.Var); ok && !v.IsField() {
			return v
		}
		return variableOf(info, e.X)
	}
	return nil
}
