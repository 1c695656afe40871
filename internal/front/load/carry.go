package load

import (
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/gp2go/gp2go/gp/ir"
)

// carried is what a package's generated file declares for function literals.
type carried struct {
	taken    map[string]bool // the package's own names
	byName   map[string]ir.GoDecl
	literals map[string]string // names, by place and code
	objects  map[types.Object]string
}

func newCarried(taken map[string]bool) *carried {
	return &carried{taken, map[string]ir.GoDecl{}, map[string]string{}, map[types.Object]string{}}
}

// declsOf lists those that p needs.
func (c *carried) declsOf(p *ir.Program, home string) []ir.GoDecl {
	var decls []ir.GoDecl
	seen := map[string]bool{}
	var add func(*ir.GoPart)
	add = func(part *ir.GoPart) {
		if decl, ok := c.byName[part.Text]; ok && part.Path == home && !seen[decl.Name] {
			decls, seen[decl.Name] = append(decls, decl), true
			each(&decl, add)
		}
	}
	each(p, add)
	return decls
}

// carrier declares one literal in the generated file, with all that it takes
// from the function around it.
type carrier struct {
	speller
	file *file
	rule string // whose name starts those of the declarations
}

// carryLiteral gives the name of the function that stands for lit in a call.
func (s speller) carryLiteral(lit literal, use *ir.Expr, rule *ir.Rule) (ir.GoCode, error) {
	c := carrier{s, lit.file, rule.Name}
	signature := lit.file.src.info.TypeOf(lit.FuncLit).(*types.Signature)
	if signature.Params().Len() != len(use.Args) {
		return nil, errLiteralLost
	}
	text := &copier{carrier: c, behind: s.instancesBehind(lit, use, rule), mayBeGeneric: true}
	rest, err := text.copy(lit.FuncLit, lit.Type.Params.Pos())
	if err != nil {
		return nil, err
	}
	typeParams, err := text.typeParams(inferred(signature, use.Args))
	if err != nil {
		return nil, err
	}
	rest = append(typeParams, rest...)
	key := fmt.Sprintf("%d %#v", lit.Pos(), rest)
	if s.carried.literals[key] == "" {
		name := c.freshName(c.literalName(lit, signature))
		if err := text.declare(token.FUNC, name, "a function literal", rest); err != nil {
			return nil, err
		}
		s.carried.literals[key] = name
	}
	return ir.GoCode{c.own(s.carried.literals[key])}, nil
}

// literalName gives the name of the variable that holds lit, or else its job.
func (c carrier) literalName(lit literal, f *types.Signature) string {
	for n := range ast.Preorder(c.file.topLevel(lit.Pos())) {
		names, values := definitions(n)
		if i := slices.Index(values, ast.Expr(lit.FuncLit)); i >= 0 && names[i] != nil && names[i].Name != "_" {
			return names[i].Name
		}
	}
	if types.Identical(f.Results().At(0).Type(), types.Typ[types.Bool]) {
		return "Test"
	}
	return "Value"
}

// definitions gives the variables that n declares, if each has its own value.
func definitions(n ast.Node) (names []*ast.Ident, values []ast.Expr) {
	switch n := n.(type) {
	case *ast.ValueSpec:
		names, values = n.Names, n.Values
	case *ast.AssignStmt:
		if n.Tok == token.DEFINE {
			for _, e := range n.Lhs {
				names = append(names, nameOf(e))
			}
			values = n.Rhs
		}
	}
	if len(names) != len(values) {
		return nil, nil
	}
	return names, values
}

func (c carrier) own(name string) ir.GoPart {
	return ir.GoPart{Path: c.home.PkgPath, Package: c.home.Name, Text: name}
}

// freshName reserves an unexported name, which nothing in the literal's file hides.
func (c carrier) freshName(word string) string {
	inFile := map[string]bool{}
	for n := range ast.Preorder(c.file.syntax) {
		if id, ok := n.(*ast.Ident); ok {
			inFile[id.Name] = true
		}
	}
	stem := withFirst(unicode.ToLower, c.rule) + withFirst(unicode.ToUpper, word)
	name := stem
	for i := 2; ; i++ {
		if _, declared := c.carried.byName[name]; !declared && !inFile[name] && !c.carried.taken[name] && c.home.lookup(name) == nil {
			c.carried.byName[name] = ir.GoDecl{}
			return name
		}
		name = stem + strconv.Itoa(i)
	}
}

func withFirst(change func(rune) rune, name string) string {
	first, size := utf8.DecodeRuneInString(name)
	return string(change(first)) + name[size:]
}

// carry declares a constant, type or variable that generated code cannot name.
func (c carrier) carry(obj types.Object) (ir.GoPart, error) {
	if name := c.carried.objects[obj]; name != "" {
		return c.own(name), nil
	}
	name := c.freshName(obj.Name())
	c.carried.objects[obj] = name // before its parts, which may mention it
	text := &copier{carrier: c}
	keyword, rest, err := text.definition(obj)
	if err == nil {
		err = text.declare(keyword, name, obj.Name(), rest)
	}
	if err != nil {
		delete(c.carried.objects, obj)
	}
	return c.own(name), err
}

// definition gives the keyword of obj's declaration, and what follows the name.
func (c *copier) definition(obj types.Object) (token.Token, ir.GoCode, error) {
	if obj, ok := obj.(*types.Const); ok {
		code, err := c.typedValue(obj.Type(), obj.Val())
		return token.CONST, code, err
	}
	info, around := c.file.src.info, c.file.topLevel(obj.Pos())
	for n := range ast.Preorder(around) {
		if spec, ok := n.(*ast.TypeSpec); ok && info.Defs[spec.Name] == obj {
			code, err := c.copy(spec, spec.Name.End())
			return token.TYPE, code, err
		}
		names, values := definitions(n)
		i := slices.IndexFunc(names, func(name *ast.Ident) bool { return info.Defs[name] == obj })
		if i < 0 || mayChange(info, around, obj) {
			continue
		}
		_, isBasic := obj.Type().Underlying().(*types.Basic)
		if value := info.Types[values[i]].Value; value != nil && isBasic {
			code, err := c.typedValue(obj.Type(), value)
			return token.VAR, code, err
		}
		_, isPlainFunc := types.Unalias(obj.Type()).(*types.Signature)
		if lit, ok := values[i].(*ast.FuncLit); ok && isPlainFunc {
			code, err := c.copy(lit, lit.Type.Params.Pos())
			return token.FUNC, code, err
		}
	}
	return token.ILLEGAL, nil, fmt.Errorf("it captures the variable %s, which exists only while the rule is built; "+
		"make that a constant or a package-level variable, or pass its value as an argument, as in gp.Test2(f, item.Label(), gp.Const(%[1]s))", obj.Name())
}

// typedValue gives " T = value", or " = value" for an untyped constant.
func (c *copier) typedValue(t types.Type, value constant.Value) (ir.GoCode, error) {
	basic, ok := t.Underlying().(*types.Basic)
	if !ok || value.Kind() == constant.Unknown {
		return nil, errors.New("it uses a constant whose value is not known")
	}
	rest := ir.GoPart{Text: " = " + valueText(value, basic)}
	if basic.Info()&types.IsUntyped != 0 {
		return ir.GoCode{rest}, nil
	}
	var code ir.GoCode
	var err error
	if named, ok := t.(namedType); ok && isLocal(named.Obj()) {
		code, err = c.object(named.Obj())
	} else {
		code, err = c.typeCode(t)
	}
	return slices.Concat(ir.GoCode{{Text: " "}}, code, ir.GoCode{rest}), err
}

func isLocal(obj types.Object) bool {
	return obj.Pkg() != nil && obj.Parent() != nil && obj.Parent() != obj.Pkg().Scope()
}

// mayChange says whether anything in a declaration sets v again, or takes its address.
func mayChange(info *types.Info, in ast.Decl, v types.Object) bool {
	for n := range ast.Preorder(in) {
		touched := targets(n)
		switch n := n.(type) {
		case *ast.RangeStmt:
			touched = []ast.Expr{n.Key, n.Value}
		case *ast.UnaryExpr:
			if n.Op == token.AND {
				touched = []ast.Expr{n.X}
			}
		case *ast.SelectorExpr:
			if method, ok := info.Uses[n.Sel].(*types.Func); ok && method.Signature().Recv() != nil {
				if _, byAddress := types.Unalias(method.Signature().Recv().Type()).(*types.Pointer); byAddress {
					touched = []ast.Expr{n.X}
				}
			}
		}
		if slices.ContainsFunc(touched, func(e ast.Expr) bool { return variableOf(info, e) == v }) {
			return true
		}
	}
	return false
}

// declare adds the declaration that has been copied, of what the source calls was.
func (c *copier) declare(keyword token.Token, name, was string, rest ir.GoCode) error {
	for _, introduced := range c.introduced {
		if slices.Contains(c.locals, introduced) {
			return fmt.Errorf("it declares a name %s, which hides one that it needs; rename it", introduced)
		}
	}
	from := filepath.Base(c.file.path)
	if c.file.src != c.home {
		from = "package " + c.file.src.Name
	}
	c.carried.byName[name] = ir.GoDecl{
		Name:   name,
		Doc:    fmt.Sprintf("%s stands for %s of %s.", name, was, from),
		Code:   append(ir.GoCode{{Text: keyword.String() + " " + name}}, rest...),
		Locals: c.locals,
	}
	return nil
}
