package load

import (
	"go/ast"
	"go/types"

	"github.com/gp2go/gp2go/gp/ir/draft"
)

// This file is all that the loader knows of package gp, and it reads that from
// types and signatures. So gp may gain functions and methods with no change here.

// role is what a value of the builder describes: the name of the type of
// package draft that it wraps.
type role string

const (
	noRole          role = "" // a plain Go value, such as a gp.List
	exprRole        role = "Expr"
	commandRole     role = "Command"
	patternRole     role = "Rule"
	declarationRole role = "Declaration" // of a function to generate
)

func roleOf(t types.Type) role { return findRole(t, map[*types.TypeName]bool{}) }

func findRole(t types.Type, seen map[*types.TypeName]bool) role {
	switch t := types.Unalias(t).(type) {
	case nil:
		return noRole
	case *types.Named:
		name := t.Obj()
		if name.Pkg() != nil && name.Pkg().Path() == draft.Path {
			return role(name.Name())
		}
		if !isBuilders(name) || seen[name] {
			return noRole
		}
		seen[name] = true
		return findRole(t.Origin().Underlying(), seen)
	default:
		for _, part := range partsOf(t) {
			if r := findRole(part, seen); r != noRole {
				return r
			}
		}
		return noRole
	}
}

func isBuilders(obj types.Object) bool {
	return obj != nil && obj.Pkg() != nil && obj.Pkg().Path() == draft.BuilderPath
}

// builderTypeName gives the name of a type of package gp, or "".
func builderTypeName(t types.Type) string {
	if named, ok := types.Unalias(t).(*types.Named); ok && isBuilders(named.Obj()) {
		return named.Obj().Name()
	}
	return ""
}

// builderFunc gives the function or method of gp that call names, as declared, or nil.
func builderFunc(info *types.Info, call *ast.CallExpr) *types.Func {
	if f, ok := info.Uses[nameOf(call.Fun)].(*types.Func); ok && isBuilders(f) {
		return f.Origin()
	}
	return nil
}

// isLabelFunc says whether t is the type of a function that tests or computes
// labels, which generated code calls and the builder only names. The functions
// that the builder runs give nothing, or deal in its own values.
func isLabelFunc(t types.Type) bool {
	f, ok := t.Underlying().(*types.Signature)
	return ok && f.Results().Len() > 0 && roleOf(f) == noRole
}

// labelFuncs gives the arguments that call passes to the builder as label functions.
func labelFuncs(info *types.Info, call *ast.CallExpr) []ast.Expr {
	f := builderFunc(info, call)
	if f == nil || f.Signature().Params().Len() == 0 {
		return nil
	}
	args, params := call.Args, f.Signature().Params()
	if method, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok && info.Types[method.X].IsType() && len(args) > 0 {
		args = args[1:] // the receiver
	}
	var found []ast.Expr
	for i, arg := range args {
		t := params.At(min(i, params.Len()-1)).Type()
		if f.Signature().Variadic() && i >= params.Len()-1 && !call.Ellipsis.IsValid() {
			t = t.(*types.Slice).Elem()
		}
		if isLabelFunc(t) {
			found = append(found, ast.Unparen(arg))
		}
	}
	return found
}

// givesReceiver says whether a method gives back the thing that it is called on.
func givesReceiver(method *types.Func) bool {
	s := method.Signature()
	return s.Recv() != nil && s.Results().Len() == 1 && types.Identical(s.Recv().Type(), s.Results().At(0).Type())
}

// isLink says whether the selector is a method of the builder that gives back
// its receiver. The file of a library has no types, so there the name decides.
func (w *workspace) isLink(f *file, method *ast.SelectorExpr) bool {
	if f.src != nil {
		called, ok := f.src.info.Uses[method.Sel].(*types.Func)
		return ok && isBuilders(called) && givesReceiver(called.Origin())
	}
	scope := w.builder.Scope()
	for _, name := range scope.Names() {
		if t, ok := scope.Lookup(name).Type().(*types.Named); ok && roleOf(t) != noRole {
			for m := range t.Methods() {
				if m.Name() == method.Sel.Name && givesReceiver(m) {
					return true
				}
			}
		}
	}
	return false
}

// declarationIn gives the declaration, such as a gp.ProgramDecl[L], that t is or
// holds, or nil.
func declarationIn(t types.Type) *types.Named {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if roleOf(t) == declarationRole {
			return t
		}
	case *types.Tuple:
		for v := range t.Variables() {
			if found := declarationIn(v.Type()); found != nil {
				return found
			}
		}
	case interface{ Elem() types.Type }:
		return declarationIn(t.Elem())
	}
	return nil
}

// isRule says whether t is the type that gp.Rule gives.
func (w *workspace) isRule(t types.Type) bool {
	rule := w.builder.Scope().Lookup("Rule").Type().(*types.Signature).Results().At(0).Type()
	return builderTypeName(t) == builderTypeName(rule)
}

// isCommand says whether t is a command itself, and not something that holds or
// makes one.
func isCommand(t types.Type) bool {
	if f, ok := types.Unalias(t).(*types.Signature); ok && f.Params().Len() == 1 && f.Results().Len() == 0 {
		if to, ok := f.Params().At(0).Type().(*types.Pointer); ok {
			t = to.Elem()
		}
	}
	return builderTypeName(t) != "" && roleOf(t) == commandRole
}
