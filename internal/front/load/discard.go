package load

import (
	"go/ast"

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
		if !ok || builderFunc(info, call) == nil {
			continue
		}
		receiver := builderFunc(info, call).Signature().Recv()
		switch result := roleOf(info.TypeOf(call)); {
		case result == exprRole && len(call.Args) == 0 && receiver != nil && roleOf(receiver.Type()) == patternRole:
			errs.Addf(w.pos(call.Pos()), "this variable is never used; put it in the label of a node or an edge")
		case result == exprRole:
			errs.Addf(w.pos(call.Pos()), "this value is never used; put it in a label, as with Becomes, or in a condition")
		case result == commandRole:
			errs.Addf(w.pos(call.Pos()), "this command is never used; pass it to gp.Program or to another command")
		}
	}
}
