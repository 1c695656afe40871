package load

import (
	"go/ast"
	"go/types"

	"github.com/gp2go/gp2go/internal/front/diag"
)

// checkDiscards reports statements that call the builder for a value and drop
// it. Conditions are left to the draft, which follows them through helpers.
func (w *workspace) checkDiscards(errs *diag.List, u *unit, kept extent) {
	info := u.file.src.info
	for n := range ast.Preorder(u.node) {
		statement, ok := n.(*ast.ExprStmt)
		if !ok || n.Pos() >= u.end(kept) {
			continue
		}
		call, ok := ast.Unparen(statement.X).(*ast.CallExpr)
		if !ok || !isBuilders(info.Uses[nameOf(call.Fun)]) {
			continue
		}
		switch builderTypeName(info.TypeOf(call)) {
		case "IntExpr", "StringExpr", "Expr":
			errs.Addf(w.pos(call.Pos()), "this value is never used; put it in a label, as with Becomes, or in a condition")
		case "ListVar", "AtomVar", "IntVar", "StringVar", "CharVar":
			errs.Addf(w.pos(call.Pos()), "this variable is never used; put it in the label of a node or an edge")
		case "Command", "RuleDecl", "IfClause", "TryClause", "ThenClause":
			errs.Addf(w.pos(call.Pos()), "this command is never used; pass it to gp.Program or to another command")
		}
	}
}

// builderTypeName gives the name of a type of package gp, or "".
func builderTypeName(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if isBuilders(t.Obj()) {
			return t.Obj().Name()
		}
	case *types.Signature:
		if t.Params().Len() == 1 {
			if to, ok := t.Params().At(0).Type().(*types.Pointer); ok && builderTypeName(to.Elem()) == "slot" {
				return "Command"
			}
		}
	}
	return ""
}
