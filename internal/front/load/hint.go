package load

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
)

// misuses are the type errors that Go explains by gp's unexported methods and
// long unions. A hint, if there is one, replaces what follows the first group.
var misuses = []struct {
	message *regexp.Regexp
	hint    func(info *types.Info, call *ast.CallExpr, at token.Pos) string
}{
	{regexp.MustCompile(`^(cannot use .* in argument to .*): [^:]* does not implement `), labelHint},
	{regexp.MustCompile(`^(.* does not satisfy \S*(?:Operand|Integer)) \(`), operandHint},
	{regexp.MustCompile(`^(in call to \S+, type gp\.IntExpr of .* does not match inferred type .*)`), always("a degree or a count is an int64")},
	{regexp.MustCompile(`^(in call to gp\.Rule, type func\(\w+ \*.* does not match func\(r \*gp\.Pattern\[L\]\)) `), always("for a gp.PatternOf, use gp.RuleOf")},
	{regexp.MustCompile(`^(cannot use .*gp\.Cond\) as func\(.* in argument to \S*Where)$`), always("pass a condition to the pattern's Where, as in r.Where")},
	{regexp.MustCompile(`^(cannot use .*gp\.NodeResult\[.* in argument to \S*\.Edge)$`), always("Edge finds an edge; NewEdge adds one")},
}

func always(hint string) func(*types.Info, *ast.CallExpr, token.Pos) string {
	return func(*types.Info, *ast.CallExpr, token.Pos) string { return hint }
}

const blindHint = "a rule over gp.Any can only copy labels; name their type in gp.Pattern"

// withHints says what to write instead, in the type errors of u that are
// common misuses of the builder.
func (u *unit) withHints(errs []types.Error) []types.Error {
	errs = slices.Clone(errs)
	for i, e := range errs {
		errs[i].Msg = u.file.src.withCHint(e.Msg)
		for _, misuse := range misuses {
			m := misuse.message.FindStringSubmatch(e.Msg)
			if m == nil {
				continue
			}
			for _, call := range slices.Backward(u.builderCallsAround(e.Pos)) {
				if hint := misuse.hint(u.file.src.info, call, e.Pos); hint != "" {
					errs[i].Msg = m[1] + "; " + hint
					break
				}
			}
		}
	}
	return errs
}

// builderCallsAround gives the calls of the builder that hold a position,
// outermost first.
func (u *unit) builderCallsAround(at token.Pos) []*ast.CallExpr {
	var calls []*ast.CallExpr
	for n := range ast.Preorder(u.node) {
		if call, ok := n.(*ast.CallExpr); ok && call.Pos() <= at && at < call.End() && isBuilders(u.file.src.info.Uses[nameOf(call.Fun)]) {
			calls = append(calls, call)
		}
	}
	return calls
}

// labelHint is for the argument at, which the call cannot take as a label.
func labelHint(info *types.Info, call *ast.CallExpr, at token.Pos) string {
	signature, ok := info.TypeOf(call.Fun).(*types.Signature)
	index := slices.IndexFunc(call.Args, func(arg ast.Expr) bool { return arg.Pos() <= at && at < arg.End() })
	if !ok || index < 0 || signature.Params().Len() == 0 {
		return ""
	}
	param := signature.Params().At(min(index, signature.Params().Len()-1)).Type()
	if items, ok := param.(*types.Slice); ok {
		param = items.Elem()
	}
	arg := call.Args[index]
	kind, label := builderTypeName(param), builderTypeName(typeArgument(param))
	switch {
	case kind == "StringPart":
		return constantHint(info, arg)
	case kind != "Item" && kind != "Term":
		return ""
	case label == "Any":
		return blindHint
	case label == "List" && kind == "Item" && builderTypeName(info.TypeOf(arg)) == "IntExpr":
		return "a pattern cannot compute; match a variable, and compare it in Where"
	case label == "List":
		return constantHint(info, arg)
	case kind == "Item":
		return "match any label, and test it with a function: .Where(f)"
	}
	if t, want := info.TypeOf(arg), typeArgument(param); t != nil && want != nil && types.AssignableTo(t, want) {
		return "wrap a constant label in gp.Const, or compute one with gp.Call"
	}
	return "give the whole label, as gp.Const(label) or gp.Call(f, ...)"
}

// constantHint is for a plain Go value where an item of a list belongs.
func constantHint(info *types.Info, arg ast.Expr) string {
	t := info.TypeOf(arg)
	if t == nil || builderTypeName(t) == "Int" {
		return ""
	}
	if basic, ok := t.Underlying().(*types.Basic); ok && basic.Info()&types.IsInteger != 0 {
		return fmt.Sprintf("write gp.Int(%s)", types.ExprString(arg))
	} else if ok && basic.Info()&types.IsString != 0 {
		return fmt.Sprintf("write gp.String(%s)", types.ExprString(arg))
	}
	return conversionHint(t)
}

// conversionHint is for a Go function's result that a rule could use as an item.
func conversionHint(t types.Type) string {
	if builderTypeName(t) != "Expr" {
		return ""
	}
	switch types.Unalias(typeArgument(t)) {
	case types.Typ[types.Int64]:
		return "wrap it in gp.AsInt"
	case types.Typ[types.String]:
		return "wrap it in gp.AsString"
	}
	return ""
}

// operandHint is for a comparison or arithmetic on a value of the user's type.
func operandHint(info *types.Info, call *ast.CallExpr, _ token.Pos) string {
	f, ok := info.Uses[nameOf(call.Fun)].(*types.Func)
	if !ok || f.Signature().TypeParams().Len() == 0 || len(labelFuncs(info, call)) > 0 {
		return ""
	}
	instead := "compare such values with a function of your own: use gp.Test2, or gp.Test for one"
	if f.Name() == "Equal" || f.Name() == "NotEqual" {
		instead = "compare Go values with gp.Same"
	}
	if results := f.Signature().Results(); results.Len() == 1 && builderTypeName(results.At(0).Type()) == "IntExpr" {
		instead = "compute with such values in a function of your own: use gp.Call or gp.Call2"
	}
	for _, arg := range call.Args {
		t := info.TypeOf(arg)
		if builderTypeName(t) == "Param" {
			return "for arithmetic and ordering, declare it with gp.NewParam[int64]; otherwise use gp.Same or gp.Test2"
		}
		if builderTypeName(t) != "Expr" {
			continue
		}
		switch builderTypeName(typeArgument(t)) {
		case "List":
		case "Any":
			return blindHint
		default:
			if made, ok := ast.Unparen(arg).(*ast.CallExpr); ok && isBuilders(info.Uses[nameOf(made.Fun)]) && nameOf(made.Fun).Name == "Label" {
				return instead
			}
			return cmp.Or(conversionHint(t), instead)
		}
	}
	return ""
}

// typeArgument gives the T of a type X[T], or nil.
func typeArgument(t types.Type) types.Type {
	if named, ok := types.Unalias(t).(*types.Named); ok && named.TypeArgs().Len() == 1 {
		return named.TypeArgs().At(0)
	}
	return nil
}
