package load

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// The loader does not run cgo, so to it all that comes from C has no type.

func (f *file) importsC() bool {
	return slices.ContainsFunc(f.syntax.Imports, func(spec *ast.ImportSpec) bool { return importPath(spec) == "C" })
}

// nameCTypes has each alias of a C type checked as a type of its own. So it
// keeps its name, which is all that generated code needs.
func (f *file) nameCTypes() {
	if !f.importsC() {
		return
	}
	for n := range ast.Preorder(f.syntax) {
		if spec, ok := n.(*ast.TypeSpec); ok && mentionsC(spec.Type) {
			spec.Assign = token.NoPos
		}
	}
}

func mentionsC(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if name, ok := n.(*ast.SelectorExpr); ok && nameOf(name.X).String() == "C" {
			return true
		}
	}
	return false
}

// withCHint explains a type error that may only come of that.
func (src *source) withCHint(message string) string {
	if strings.Contains(message, "invalid type") && slices.ContainsFunc(src.files, (*file).importsC) {
		return "generated code cannot name a C type; declare an alias, as in type Cell = C.cell, and write that in rules and in their functions' signatures"
	}
	return message
}
