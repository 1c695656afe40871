package load

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
)

// speller writes the user's types and functions as code in the package home
// can name them.
type speller struct {
	*sites
	home    *source
	carried *carried
}

var errGeneric = errors.New("its type arguments depend on those of a generic helper; pass it in from a caller that knows them")

// qualifiedName matches a name as typeCode has go/types print it.
var qualifiedName = regexp.MustCompile("\x00([^\x00]*)\x00([^\x00]*)\x00\\.([\\pL\\pN_]+)")

func (s speller) typeCode(t types.Type) (ir.GoCode, error) {
	if err := s.checkNameable(t); err != nil {
		return nil, err
	}
	text := types.TypeString(t, func(p *types.Package) string { return "\x00" + p.Path() + "\x00" + p.Name() + "\x00" })
	var code ir.GoCode
	for text != "" {
		at := qualifiedName.FindStringSubmatchIndex(text)
		if at == nil {
			return append(code, ir.GoPart{Text: text}), nil
		}
		if at[0] > 0 {
			code = append(code, ir.GoPart{Text: text[:at[0]]})
		}
		code = append(code, ir.GoPart{Path: text[at[2]:at[3]], Package: text[at[4]:at[5]], Text: text[at[6]:at[7]]})
		text = text[at[1]:]
	}
	return code, nil
}

func (s speller) checkNameable(t types.Type) error {
	switch t := t.(type) {
	case *types.TypeParam:
		return errGeneric
	case namedType:
		if name := t.Obj(); name.Pkg() != nil {
			if name.Parent() != name.Pkg().Scope() {
				return fmt.Errorf("%s is declared inside a function", name.Name())
			}
			if err := s.checkVisible(name.Pkg().Path(), name.Name()); err != nil {
				return err
			}
		}
	case *types.Struct:
		for field := range t.Fields() {
			if err := s.checkVisible(field.Pkg().Path(), field.Name()); err != nil {
				return err
			}
		}
	}
	for _, part := range partsOf(t) {
		if err := s.checkNameable(part); err != nil {
			return err
		}
	}
	return nil
}

// namedType is a defined type or an alias.
type namedType interface {
	Obj() *types.TypeName
	TypeArgs() *types.TypeList
}

// partsOf gives the types that are written within t.
func partsOf(t types.Type) (parts []types.Type) {
	switch t := t.(type) {
	case namedType:
		parts = slices.Collect(t.TypeArgs().Types())
	case *types.Map:
		parts = []types.Type{t.Key(), t.Elem()}
	case interface{ Elem() types.Type }:
		parts = []types.Type{t.Elem()}
	case *types.Signature:
		parts = []types.Type{t.Params(), t.Results()}
	case *types.Tuple:
		for v := range t.Variables() {
			parts = append(parts, v.Type())
		}
	case *types.Struct:
		for field := range t.Fields() {
			parts = append(parts, field.Type())
		}
	case *types.Interface:
		parts = slices.Collect(t.EmbeddedTypes())
		for method := range t.ExplicitMethods() {
			parts = append(parts, method.Type())
		}
	case *types.Union:
		for term := range t.Terms() {
			parts = append(parts, term.Type())
		}
	}
	return parts
}

func (s speller) checkVisible(path, name string) error {
	switch parent := internalParent(path); {
	case path == s.home.PkgPath:
	case !token.IsExported(name):
		return fmt.Errorf("%s does not export %s", path, name)
	case parent != "" && !within(s.home.PkgPath, parent):
		return fmt.Errorf("%s is in the internal package %s", name, path)
	}
	return nil
}

var (
	literalSymbol = regexp.MustCompile(`\.func\d+(\.\d+)*$|-range\d+$`)
	// funcSymbol matches path.Func, path.Type.Method and path.(*Type).Method.
	funcSymbol = regexp.MustCompile(`^((?:.*/)?[^./]+)\.(\(\*)?([\pL\pN_]+)(\[\.\.\.\])?\)?(?:\.([\pL\pN_]+))?$`)
)

// function gives the function that the builder was handed for a call. The
// source knows its type arguments, but only the symbol sees through helpers.
func (s speller) function(use *ir.Expr, rule *ir.Rule) (ir.GoCode, error) {
	symbol, file, line := draft.SplitSymbol(use.Func.String())
	switch {
	case symbol == "":
		return nil, errors.New("it is nil")
	case strings.HasSuffix(symbol, "-fm"):
		return nil, errors.New("it is bound to a value; use a declared function, or a method expression such as Task.Done")
	}
	if c := s.innermost(use.Pos); c.expr != nil && c.file.src != nil {
		// Of several functions in one call, only the symbol says which this is.
		if args := labelFuncs(c.file.src.info, c.expr); len(args) == 1 {
			if code, err := s.writtenFunction(c.file.src.info, args[0], use.Args); code != nil || err != nil {
				return code, err
			}
		}
	}
	m := funcSymbol.FindStringSubmatch(symbol)
	if m == nil || literalSymbol.MatchString(symbol) {
		lit, err := s.findLiteral(file, line, use)
		if err != nil {
			return nil, err
		}
		use.Text = lit.inline()
		return s.carryLiteral(lit, use, rule)
	}
	pointer, name, generic, method := m[2] != "", m[3], m[4] != "", m[5]
	path, _ := url.PathUnescape(m[1]) // the compiler escaped it
	if path == "main" {
		path = s.home.PkgPath
	}
	if s.listed[path] == nil || generic && method != "" {
		return nil, errGeneric
	}
	if err := s.checkVisible(path, name); err != nil {
		return nil, err
	}
	if generic {
		if f := s.signatureOf(path, name); f != nil && !isInferable(f, use.Args) {
			return nil, fmt.Errorf("the type arguments of %s are lost in a helper or a variable; wrap it in a function that is not generic", name)
		}
	}
	code := ir.GoCode{{Path: path, Package: s.listed[path].Name, Text: name}}
	if method == "" {
		return code, nil
	}
	return methodCode(code, pointer, method), s.checkVisible(path, method)
}

func methodCode(receiver ir.GoCode, pointer bool, method string) ir.GoCode {
	if pointer {
		return slices.Concat(ir.GoCode{{Text: "(*"}}, receiver, ir.GoCode{{Text: ")." + method}})
	}
	return append(receiver, ir.GoPart{Text: "." + method})
}

// writtenFunction gives nil unless e names a function or method outright.
func (s speller) writtenFunction(info *types.Info, e ast.Expr, args []*ir.Expr) (ir.GoCode, error) {
	name := nameOf(e)
	f, ok := info.Uses[name].(*types.Func)
	if !ok {
		return nil, nil
	}
	if f.Signature().Recv() != nil {
		return s.writtenMethod(info, f, ast.Unparen(e).(*ast.SelectorExpr).X)
	}
	if err := s.checkVisible(f.Pkg().Path(), f.Name()); err != nil {
		return nil, err
	}
	code := ir.GoCode{nameCode(f)}
	before := "["
	for t := range info.Instances[name].TypeArgs.Types() {
		arg, err := s.typeCode(t)
		if errors.Is(err, errGeneric) && isInferable(f.Signature(), args) {
			return code, nil
		}
		if err != nil {
			return nil, err
		}
		code, before = append(append(code, ir.GoPart{Text: before}), arg...), ", "
	}
	if len(code) > 1 {
		code = append(code, ir.GoPart{Text: "]"})
	}
	return code, nil
}

// isInferable says whether Go can infer f's type arguments from a call's
// arguments.
func isInferable(f *types.Signature, args []*ir.Expr) bool {
	return len(inferred(f, args)) == f.TypeParams().Len()
}

// inferred gives the type parameters that a call's arguments fix. An integer
// constant does not count: Go would take it for an int.
func inferred(f *types.Signature, args []*ir.Expr) map[*types.TypeParam]bool {
	fixed := map[*types.TypeParam]bool{}
	var fix func(types.Type)
	fix = func(t types.Type) {
		if param, ok := t.(*types.TypeParam); ok && !fixed[param] {
			fixed[param] = true
			fix(param.Constraint())
		}
		for _, part := range partsOf(t) {
			fix(part)
		}
	}
	for i, arg := range args {
		if arg.Kind != ir.IntExpr && i < f.Params().Len() {
			fix(f.Params().At(i).Type())
		}
	}
	return fixed
}

// signatureOf gives the type of a function that one of the user's packages
// mentions, or nil.
func (s speller) signatureOf(path, name string) *types.Signature {
	for _, src := range s.sources {
		for id := range src.info.Instances {
			if f, ok := src.info.Uses[id].(*types.Func); ok && f.Name() == name && f.Pkg().Path() == path {
				return f.Signature()
			}
		}
	}
	return nil
}

func (s speller) writtenMethod(info *types.Info, method *types.Func, receiver ast.Expr) (ir.GoCode, error) {
	if method.Pkg() != nil {
		if err := s.checkVisible(method.Pkg().Path(), method.Name()); err != nil && !method.Exported() {
			return nil, err
		}
	}
	t := info.TypeOf(receiver)
	pointer, isPointer := t.(*types.Pointer)
	if isPointer {
		t = pointer.Elem()
	}
	code, err := s.typeCode(t)
	if err != nil {
		return nil, err
	}
	return methodCode(code, isPointer, method.Name()), nil
}
