package load

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// maxInline is the longest body that reads better than a made-up name.
const maxInline = 60

// inline gives the one short expression that the literal returns, with a
// placeholder for each parameter, or "".
func (lit literal) inline() string {
	if len(lit.Body.List) != 1 {
		return ""
	}
	returned, ok := lit.Body.List[0].(*ast.ReturnStmt)
	if !ok || len(returned.Results) != 1 {
		return ""
	}
	info := lit.file.src.info
	params := slices.Collect(info.TypeOf(lit.FuncLit).(*types.Signature).Params().Variables())
	plain := types.ExprString(returned.Results[0])
	if len(plain) > maxInline || strings.ContainsAny(plain, "‹…\n") || strings.Contains(plain, "func(") {
		return ""
	}
	for n := range ast.Preorder(returned.Results[0]) {
		if name, ok := n.(*ast.Ident); ok {
			if i := slices.IndexFunc(params, func(p *types.Var) bool { return p == info.Uses[name] }); i >= 0 {
				defer func(own string) { name.Name = own }(name.Name)
				name.Name = ir.Placeholder(i)
			}
		}
	}
	return types.ExprString(returned.Results[0])
}
