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
)

// speller writes the user's types and functions as code in the package home
// can name them.
type speller struct {
	*sites
	home *source
}

var errGeneric = errors.New("its type arguments depend on those of a generic helper; pass it in from a caller that knows them")

// labelType gives the L of the program declared at a site.
func (s speller) labelType(site ir.Pos) (ir.GoCode, error) {
	for _, c := range s.calls(site) {
		if c.expr == nil || c.file.src == nil {
			continue
		}
		if label := labelTypeIn(c.file.src.info.TypeOf(c.expr)); label != nil {
			if code, err := s.typeCode(label); !errors.Is(err, errGeneric) {
				return code, err
			}
		}
	}
	return nil, errGeneric
}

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
	var parts []types.Type
	switch t := t.(type) {
	case *types.TypeParam:
		return errGeneric
	case interface {
		Obj() *types.TypeName
		TypeArgs() *types.TypeList
	}:
		if name := t.Obj(); name.Pkg() != nil {
			if name.Parent() != name.Pkg().Scope() {
				return fmt.Errorf("%s is declared inside a function", name.Name())
			}
			if err := s.checkVisible(name.Pkg().Path(), name.Name()); err != nil {
				return err
			}
		}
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
			if err := s.checkVisible(field.Pkg().Path(), field.Name()); err != nil {
				return err
			}
			parts = append(parts, field.Type())
		}
	}
	for _, part := range parts {
		if err := s.checkNameable(part); err != nil {
			return err
		}
	}
	return nil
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

// function gives the function that the builder call at a site was handed. The
// source knows its type arguments, but only the symbol sees through helpers.
func (s speller) function(site ir.Pos, symbol string) (ir.GoCode, error) {
	switch {
	case symbol == "":
		return nil, errors.New("it is nil")
	case strings.HasSuffix(symbol, "-fm"):
		return nil, errors.New("it is bound to a value; use a declared function, or a method expression such as Task.Done")
	}
	if c := s.innermost(site); c.expr != nil && c.file.src != nil && len(c.expr.Args) > 0 {
		if code, err := s.writtenFunction(c.file.src.info, c.expr.Args[0]); code != nil || err != nil {
			return code, err
		}
	}
	m := funcSymbol.FindStringSubmatch(symbol)
	if m == nil || literalSymbol.MatchString(symbol) {
		return nil, errors.New("it is a function literal; declare it as a function")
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
func (s speller) writtenFunction(info *types.Info, e ast.Expr) (ir.GoCode, error) {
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
	code := ir.GoCode{{Path: f.Pkg().Path(), Package: f.Pkg().Name(), Text: f.Name()}}
	before := "["
	for t := range info.Instances[name].TypeArgs.Types() {
		arg, err := s.typeCode(t)
		if errors.Is(err, errGeneric) && s.isInferable(f.Signature()) {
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

// isInferable says whether a call's arguments fix the one type parameter.
func (s speller) isInferable(f *types.Signature) bool {
	return f.TypeParams().Len() == 1 && errors.Is(s.checkNameable(f.Params()), errGeneric)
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
