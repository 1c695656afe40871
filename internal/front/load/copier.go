package load

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// copier writes the source of one declaration so that it means the same at the
// top level of the generated file.
type copier struct {
	carrier
	behind       []instance
	mayBeGeneric bool
	generic      []*types.TypeParam // those whose arguments are not known
	locals       []string           // the names that the code declares
	introduced   []string           // names that it did not have, and that must not be hidden
}

// copy gives the text of node from a position on.
func (c *copier) copy(node ast.Node, from token.Pos) (code ir.GoCode, err error) {
	source, err := c.readFile(c.file.path)
	if err != nil {
		return nil, err
	}
	copyUpTo := func(to token.Pos) {
		if to > from {
			code = append(code, ir.GoPart{Text: string(source[c.offset(from):c.offset(to)])})
		}
	}
	ast.PreorderStack(node, nil, func(n ast.Node, stack []ast.Node) bool {
		if err != nil || n.End() <= from {
			return false
		}
		var other ir.GoCode
		if other, err = c.replacement(n, node); other == nil {
			return true
		}
		if len(stack) > 0 && isOperand(n, stack[len(stack)-1]) && bindsLoosely(other.String()) {
			other = slices.Concat(ir.GoCode{{Text: "("}}, other, ir.GoCode{{Text: ")"}})
		}
		copyUpTo(n.Pos())
		code, from = append(code, other...), n.End()
		return false
	})
	copyUpTo(node.End())
	return code, err
}

// isOperand says whether parent converts to the type n, or selects from it.
func isOperand(n, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.CallExpr:
		return parent.Fun == n
	case *ast.SelectorExpr:
		return parent.X == n
	}
	return false
}

func bindsLoosely(t string) bool {
	return strings.HasPrefix(t, "*") || strings.HasPrefix(t, "<-") || strings.Contains(t, "func(")
}

// replacement gives nil if n, a part of whole, can stay as it is.
func (c *copier) replacement(n, whole ast.Node) (ir.GoCode, error) {
	info := c.file.src.info
	switch n := n.(type) {
	case *ast.SelectorExpr:
		if x, ok := n.X.(*ast.Ident); ok {
			if _, qualified := info.Uses[x].(*types.PkgName); qualified && info.Uses[n.Sel] == nil {
				return nil, fmt.Errorf("it uses %s, which only its own file can name; declare it as a function", types.ExprString(n))
			} else if qualified {
				return c.object(info.Uses[n.Sel])
			}
		}
	case *ast.CompositeLit:
		return nil, c.checkUnkeyed(n)
	case *ast.Ident:
		field, declares := info.Defs[n]
		obj := info.Uses[n]
		switch {
		case obj == nil && declares && (field == nil || field.Parent() != nil):
			c.locals = append(c.locals, n.Name)
		case obj == nil || whole.Pos() <= obj.Pos() && obj.Pos() < whole.End() && !c.isCarried(obj):
		case declares && field != nil && isLocal(obj) && field.Parent() == nil:
			return nil, fmt.Errorf("it embeds the type %s, which is declared inside a function; declare that at the top level", n.Name)
		default:
			return c.object(obj)
		}
	}
	return nil, nil
}

func (c *copier) isCarried(obj types.Object) bool { return c.carried.objects[obj] != "" }

// checkUnkeyed refuses a struct literal that sets unexported fields by position.
func (c *copier) checkUnkeyed(lit *ast.CompositeLit) error {
	t := c.file.src.info.TypeOf(lit)
	if t == nil || len(lit.Elts) == 0 {
		return nil
	}
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	fields, isStruct := t.Underlying().(*types.Struct)
	if _, keyed := lit.Elts[0].(*ast.KeyValueExpr); keyed || !isStruct {
		return nil
	}
	for field := range fields.Fields() {
		if err := c.checkMember(field); err != nil {
			return err
		}
	}
	return nil
}

func (c *copier) checkMember(member types.Object) error {
	if member.Exported() || member.Pkg() == nil || member.Pkg().Path() == c.home.PkgPath {
		return nil
	}
	// A type that is declared inside a function comes along, with its fields.
	for n := range ast.Preorder(c.file.syntax) {
		if _, ok := n.(*ast.BlockStmt); ok && n.Pos() <= member.Pos() && member.Pos() < n.End() {
			return nil
		}
	}
	return fmt.Errorf("it uses %s, which %s does not export", member.Name(), member.Pkg().Path())
}

// object names something that is declared outside the code. It gives nil if the
// name can stay as it is.
func (c *copier) object(obj types.Object) (ir.GoCode, error) {
	param, isParam := obj.Type().(*types.TypeParam)
	switch {
	case obj.Parent() == nil: // a field or a method
		return nil, c.checkMember(obj)
	case obj.Pkg() == nil:
		if c.file.src != c.home && c.home.checked.Scope().Lookup(obj.Name()) != nil {
			return nil, fmt.Errorf("it uses Go's own %s, which %s hides", obj.Name(), c.home.PkgPath)
		}
		return nil, nil
	case isParam && param.Obj() == obj:
		return c.typeParam(param)
	case !isLocal(obj):
		err := c.checkVisible(obj.Pkg().Path(), obj.Name())
		if err == nil {
			return ir.GoCode{nameCode(obj)}, nil
		}
		if _, isConstant := obj.(*types.Const); !isConstant {
			return nil, fmt.Errorf("it uses %s, but %w", obj.Name(), err)
		}
	}
	name, err := c.carry(obj)
	c.introduced = append(c.introduced, name.Text)
	return ir.GoCode{name}, err
}

func (c *copier) typeParam(param *types.TypeParam) (ir.GoCode, error) {
	if !c.mayBeGeneric {
		return nil, fmt.Errorf("it uses a local declaration that depends on the type parameter %s; move that into the literal", param.Obj().Name())
	}
	code, err := c.typeArgument(param, c.file, c.behind)
	if errors.Is(err, errGeneric) {
		if !slices.Contains(c.generic, param) {
			c.generic, c.locals = append(c.generic, param), append(c.locals, param.Obj().Name())
		}
		return nil, nil
	}
	for _, part := range code {
		if part.Path == "" || part.Path == c.home.PkgPath {
			c.introduced = append(c.introduced, part.Text)
		}
	}
	return code, err
}

// typeParams declares the type parameters that the code still has. Go must be
// able to infer them.
func (c *copier) typeParams(inferred map[*types.TypeParam]bool) (ir.GoCode, error) {
	var code ir.GoCode
	before := "["
	for i := 0; i < len(c.generic); i++ { // a constraint may add more
		param := c.generic[i]
		if !inferred[param] {
			return nil, fmt.Errorf("it uses the type parameter %s, whose argument is lost in a helper or a variable; "+
				"pass the function in from a caller that knows the type", param.Obj().Name())
		}
		constraint, err := c.constraintOf(param)
		if err != nil {
			return nil, err
		}
		code, before = append(append(code, ir.GoPart{Text: before + param.Obj().Name() + " "}), constraint...), ", "
	}
	if code != nil {
		code = append(code, ir.GoPart{Text: "]"})
	}
	return code, nil
}

func (c *copier) constraintOf(param *types.TypeParam) (ir.GoCode, error) {
	if helper, ok := c.file.topLevel(param.Obj().Pos()).(*ast.FuncDecl); ok && helper.Type.TypeParams != nil {
		for _, field := range helper.Type.TypeParams.List {
			if field.Pos() <= param.Obj().Pos() && param.Obj().Pos() < field.End() {
				return c.copy(field.Type, field.Type.Pos())
			}
		}
	}
	return c.typeCode(param.Constraint()) // of a method's receiver
}
