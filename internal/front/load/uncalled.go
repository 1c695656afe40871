package load

import (
	"go/ast"
	"go/types"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// uncalled warns of the rules and procedures of src that nothing mentions. They
// are in no program's IR, and Go does not mind an unused package-level variable.
func (w *workspace) uncalled(src *source) diag.List {
	used := map[types.Object]bool{}
	for _, obj := range src.info.Uses {
		used[obj] = true
	}
	elsewhere := w.namesOutsideBuild(src)
	var warnings diag.List
	scope := src.checked.Scope()
	for _, name := range scope.Names() {
		v, ok := scope.Lookup(name).(*types.Var)
		if !ok || used[v] || elsewhere[name] || v.Exported() && src.Name != "main" {
			continue
		}
		kind, checks := "procedure", diag.ProcChecks
		switch {
		case isCommand(v.Type()) && w.isRule(v.Type()):
			kind, checks = "rule", diag.RuleChecks
		case isCommand(v.Type()):
		default:
			continue
		}
		var directives ir.Directives
		if u := w.units.of(v); u != nil {
			_, directives = diag.SplitDirectives(commentText(u.doc))
		}
		warnings.VetDirectives(w.pos(v.Pos()), directives, checks)
		if !diag.Uncalled.IgnoredBy(directives) {
			warnings.Warnf(w.pos(v.Pos()), "%s %s is never called", kind, name)
		}
	}
	return warnings
}

// namesOutsideBuild gives the identifiers of src's tests, and of its files for
// other builds.
func (w *workspace) namesOutsideBuild(src *source) map[string]bool {
	names := map[string]bool{}
	for path, syntax := range src.everyFile() {
		if w.files[path] != nil {
			continue
		}
		for n := range ast.Preorder(syntax) {
			if id, ok := n.(*ast.Ident); ok {
				names[id.Name] = true
			}
		}
	}
	return names
}
