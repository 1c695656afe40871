package load

import (
	"cmp"
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// constant spells a value of the type that reflection knows by that package path
// and name; the path of a predeclared type is "". The literal is Go, such as 3,
// -0.5, true or "x" with its quotes.
//
// It gives the first constant of that type and value in the type's package that
// the program's package can name, and otherwise a conversion.
func (s speller) constant(path, typeName, literal string) (ir.GoCode, error) {
	scope := types.Universe
	if path == "main" {
		path = s.home.PkgPath
	}
	if path != "" {
		src, err := s.typed(path)
		if err != nil {
			return nil, err
		}
		scope = src.checked.Scope()
	}
	name, ok := scope.Lookup(typeName).(*types.TypeName)
	if !ok {
		return nil, fmt.Errorf("its type %s is generic, or is not declared at the top level of %s", typeName, path)
	}
	// Conversion rounds the value as the type's own constants are rounded.
	typed, err := types.Eval(token.NewFileSet(), nil, token.NoPos, name.Type().Underlying().String()+"("+literal+")")
	if err != nil || typed.Value == nil {
		return nil, fmt.Errorf("%s is not a constant of type %s", literal, typeName)
	}
	if c := s.constantNamed(name, typed.Value); c != nil {
		return ir.GoCode{nameCode(c)}, nil
	}
	code, err := s.typeCode(name.Type())
	if err != nil {
		return nil, err
	}
	return append(code, ir.GoPart{Text: "(" + literal + ")"}), nil
}

func nameCode(obj types.Object) ir.GoPart {
	return ir.GoPart{Path: obj.Pkg().Path(), Package: obj.Pkg().Name(), Text: obj.Name()}
}

// constantNamed prefers a constant that every build has. It may give nil.
func (s speller) constantNamed(t *types.TypeName, value constant.Value) *types.Const {
	if t.Pkg() == nil {
		return nil
	}
	var found []*types.Const
	scope := t.Pkg().Scope()
	for _, name := range scope.Names() {
		c, ok := scope.Lookup(name).(*types.Const)
		if ok && types.Identical(c.Type(), t.Type()) && constant.Compare(c.Val(), token.EQL, value) && s.checkVisible(t.Pkg().Path(), name) == nil {
			found = append(found, c)
		}
	}
	if found == nil {
		return nil
	}
	constrained := func(c *types.Const) int {
		if u := s.units.of(c); u != nil && u.file.constraint() != nil {
			return 1
		}
		return 0
	}
	return slices.MinFunc(found, func(a, b *types.Const) int {
		p, q := s.fset.Position(a.Pos()), s.fset.Position(b.Pos())
		return cmp.Or(constrained(a)-constrained(b), cmp.Compare(p.Filename, q.Filename), p.Offset-q.Offset)
	})
}

// valueText writes a constant exactly. If t is untyped, so is the text, and of
// the same kind.
func valueText(v constant.Value, t *types.Basic) string {
	switch {
	case t.Kind() == types.UntypedRune:
		if r, ok := constant.Int64Val(v); ok && 0 <= r && r < 0xd800 {
			return strconv.QuoteRune(rune(r))
		}
		return `'\x00' + ` + v.ExactString()
	case t.Info()&types.IsComplex != 0:
		return floatText(constant.Real(v)) + " + " + floatText(constant.Imag(v)) + "*1i"
	case t.Info()&types.IsFloat != 0:
		return floatText(v)
	}
	return v.ExactString()
}

func floatText(v constant.Value) string {
	f, _ := constant.Float64Val(v)
	short := strconv.FormatFloat(f, 'g', -1, 64)
	if !strings.ContainsAny(short, ".e") {
		short += ".0"
	}
	if back := constant.MakeFromLiteral(short, token.FLOAT, 0); constant.Compare(back, token.EQL, v) {
		return short
	}
	exact := v.ExactString() // an integer, a fraction or a hexadecimal number
	if above, below, isFraction := strings.Cut(exact, "/"); isFraction {
		return above + ".0 / " + below + ".0"
	} else if !strings.Contains(exact, "x") {
		return exact + ".0"
	}
	return exact
}
