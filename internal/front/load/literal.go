package load

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/gp2go/gp2go/gp/ir"
)

// The run-time knows a function literal only by a line of it. So the overlay
// gives each literal of the user's that may be a label function a file name of
// its own, which has its offset.
var literalMark = regexp.MustCompile(`@(\d+)$`)

func markedName(at token.Position) string { return at.Filename + "@" + strconv.Itoa(at.Offset) }

// unmarked gives the path of a file that the run-time names.
func unmarked(name string) string { return filepath.FromSlash(literalMark.ReplaceAllString(name, "")) }

func mayBeLabelFunc(info *types.Info, lit *ast.FuncLit) bool {
	f, ok := info.TypeOf(lit).(*types.Signature)
	if !ok || !isLabelFunc(f) {
		return false
	}
	// One that makes functions may hold the compiler's own closures, which
	// would be taken for it.
	_, makesFuncs := f.Results().At(0).Type().Underlying().(*types.Signature)
	return !makesFuncs
}

// literal is a function literal in a file that has types.
type literal struct {
	*ast.FuncLit
	file *file
}

var errLiteralLost = errors.New("it is a closure whose source cannot be found; declare it as a function")

// findLiteral gives the literal that has code at a line of the named file, and
// that the builder was handed for a call.
func (s speller) findLiteral(name string, line int, use *ir.Expr) (literal, error) {
	f, err := s.typedFile(unmarked(name))
	if err != nil {
		return literal{}, err
	}
	mark := literalMark.FindStringSubmatch(name)
	var found []*ast.FuncLit
	for n := range ast.Preorder(f.syntax) {
		lit, ok := n.(*ast.FuncLit)
		if !ok || !mayBeLabelFunc(f.src.info, lit) {
			continue
		}
		from, to := s.fset.PositionFor(lit.Pos(), false), s.fset.PositionFor(lit.End(), false)
		if mark != nil && mark[1] == strconv.Itoa(from.Offset) ||
			mark == nil && s.sources[f.src.PkgPath] == nil && from.Line <= line && line <= to.Line {
			found = append(found, lit)
		}
	}
	if c := s.innermost(use.Pos); len(found) > 1 && c.expr != nil && c.file.path == f.path {
		passed := slices.DeleteFunc(slices.Clone(found), func(lit *ast.FuncLit) bool {
			return !slices.ContainsFunc(c.expr.Args, func(arg ast.Expr) bool { return s.offset(ast.Unparen(arg).Pos()) == s.offset(lit.Pos()) })
		})
		if len(passed) > 0 {
			found = passed
		}
	}
	switch len(found) {
	case 0:
		return literal{}, errLiteralLost
	case 1:
		return literal{found[0], f}, nil
	}
	return literal{}, fmt.Errorf("it is one of several function literals at %s:%d; the library must give each a line of its own", s.display(f.path), line)
}

func (w *workspace) offset(p token.Pos) int { return w.fset.PositionFor(p, false).Offset }

func (w *workspace) typedFile(path string) (*file, error) {
	for _, pkg := range w.listed {
		if !slices.Contains(pkg.GoFiles, path) {
			continue
		}
		src, err := w.typed(pkg.PkgPath)
		if err != nil {
			return nil, err
		}
		for _, f := range src.files {
			if f.path == path {
				return f, nil
			}
		}
	}
	return nil, errLiteralLost
}

// topLevel gives the declaration of f that holds a position.
func (f *file) topLevel(at token.Pos) ast.Decl {
	return f.syntax.Decls[slices.IndexFunc(f.syntax.Decls, func(d ast.Decl) bool { return at < d.End() })]
}

// instance is a mention of a function, which may have type arguments.
type instance struct {
	file *file
	name *ast.Ident
}

// instancesBehind lists the mentions of functions that may have led to lit, as
// the builder was handed it for a call of the rule. The nearest come first.
func (s speller) instancesBehind(lit literal, use *ir.Expr, rule *ir.Rule) []instance {
	var found []instance
	add := func(f *file, e ast.Expr) {
		if f.src != nil && nameOf(e) != nil {
			found = append(found, instance{f, nameOf(e)})
		}
	}
	handed := s.innermost(use.Pos)
	if handed.expr == nil {
		return nil
	}
	helper := lit.file.topLevel(lit.Pos())
	if at := s.offset(handed.expr.Pos()); handed.file.path != lit.file.path || at < s.offset(helper.Pos()) || at > s.offset(helper.End()) {
		// The helper has returned, so only a call on the spot is sure to be it.
		if handed.file.src == nil {
			return nil
		}
		args := labelFuncs(handed.file.src.info, handed.expr)
		if len(args) != 1 {
			return nil
		}
		made, ok := args[0].(*ast.CallExpr)
		if !ok || !isFunc(handed.file.src.info.Uses[nameOf(made.Fun)], lit.file, helper) {
			return nil
		}
		add(handed.file, made.Fun)
	}
	for _, c := range slices.Concat(s.calls(use.Pos), s.calls(rule.Pos)) {
		if c.expr == nil {
			continue
		}
		add(c.file, c.expr.Fun)
		if c.file.src != nil && builderFunc(c.file.src.info, c.expr) != nil && len(c.expr.Args) > 0 {
			add(c.file, c.expr.Args[len(c.expr.Args)-1]) // as in gp.Rule(describe[int])
		}
	}
	return found
}

// isFunc says whether obj is the function that decl of f declares.
func isFunc(obj types.Object, f *file, decl ast.Decl) bool {
	d, isDecl := decl.(*ast.FuncDecl)
	function, ok := obj.(*types.Func)
	return isDecl && ok && d.Recv == nil && function.Signature().Recv() == nil &&
		function.Name() == d.Name.Name && function.Pkg().Path() == f.src.PkgPath
}

// typeArgument gives what a type parameter of a function of f stands for.
func (s speller) typeArgument(param *types.TypeParam, f *file, behind []instance) (ir.GoCode, error) {
	helper := f.topLevel(param.Obj().Pos())
	for i, in := range behind {
		info := in.file.src.info
		if !isFunc(info.Uses[in.name], f, helper) || info.Instances[in.name].TypeArgs.Len() <= param.Index() {
			continue
		}
		arg := info.Instances[in.name].TypeArgs.At(param.Index())
		if outer, ok := arg.(*types.TypeParam); ok {
			return s.typeArgument(outer, in.file, behind[i+1:])
		}
		return s.typeCode(arg)
	}
	return nil, errGeneric
}
