package load

import (
	"errors"
	"go/types"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// spellProgram writes the Go types and values of a draft as the program's
// package can name them.
func (s speller) spellProgram(p *ir.Program) (errs diag.List) {
	if p.Labels == ir.CustomLabels {
		if err := s.labelTypes(p); err != nil {
			errs.Addf(s.place(p.Pos), "generated code cannot name the label type of %s: %v", p.Name, err)
		}
	}
	for i := range p.Params {
		param := &p.Params[i]
		if err := s.paramType(param); err != nil {
			errs.Addf(s.place(param.Pos), "generated code cannot name the type of the parameter %s: %v", param.Name, err)
		}
	}
	for _, rule := range p.Rules {
		each(rule, func(e *ir.Expr) {
			if what, err := s.spellExpr(e, rule); err != nil {
				errs.Addf(s.place(e.Pos), "rule %s: generated code cannot %s: %v", rule.Name, what, err)
			}
		})
	}
	return errs
}

// spellExpr gives, with an error, what it is that cannot be done.
func (s speller) spellExpr(e *ir.Expr, rule *ir.Rule) (what string, err error) {
	// The other kinds have no Go text.
	//exhaustive:ignore
	switch e.Kind {
	case ir.StringExpr:
		e.Text, _ = strconv.Unquote(e.Text) // the draft quoted it
	case ir.CallExpr:
		if e.Func, err = s.function(e, rule); err != nil {
			e.Func = ir.GoCode{{Text: "this function"}}
		}
		return "call this function", err
	case ir.ConstExpr:
		e.Func, err = s.value(e.Func)
		return "write this constant", err
	case ir.KindExpr:
		err = s.checkField(e.Func[0])
		e.Func[0].Path = ""
		return "read this kind", err
	}
	return "", nil
}

func (s speller) pathOf(reflected string) string {
	if reflected == "main" {
		return s.home.PkgPath
	}
	return reflected
}

func (s speller) checkField(field ir.GoPart) error {
	if field.Path == "" {
		return nil
	}
	return s.checkVisible(s.pathOf(field.Path), field.Text)
}

// value names the constants, types and fields in a value as the draft wrote it.
func (s speller) value(drafted ir.GoCode) (code ir.GoCode, err error) {
	for i := 0; i < len(drafted) && err == nil; i++ {
		part, rest := drafted[i], drafted[i+1:]
		parts := ir.GoCode{{Text: part.Text}}
		switch {
		case len(rest) >= 3 && rest[0].Text == "(" && rest[2].Text == ")":
			parts, err = s.constant(part.Path, part.Text, rest[1].Text)
			i += 3
		case part.Path == "":
		case strings.HasPrefix(rest.String(), ":"):
			err = s.checkField(part)
		default:
			parts, err = s.typeNamed(s.pathOf(part.Path), part.Text)
		}
		code = append(code, parts...)
	}
	return code, err
}

func (s speller) typeNamed(path, name string) (ir.GoCode, error) {
	src, err := s.typed(path)
	if err != nil {
		return nil, err
	}
	t, ok := src.checked.Scope().Lookup(name).(*types.TypeName)
	if !ok {
		return nil, errors.New(name + " is declared inside a function")
	}
	return s.typeCode(t.Type())
}

// typeAt spells the T of the innermost call at a site that knows it, where
// find picks a generic type of the builder's out of the call's.
func (s speller) typeAt(site ir.Pos, find func(types.Type) *types.Named, spell func(types.Type) error) error {
	for _, c := range s.calls(site) {
		if c.expr == nil || c.file.src == nil {
			continue
		}
		if found := find(c.file.src.info.TypeOf(c.expr)); found != nil {
			if err := spell(found.TypeArgs().At(0)); !errors.Is(err, errGeneric) {
				return err
			}
		}
	}
	return errGeneric
}

// labelTypes finds the L of the program, which may be a pair.
func (s speller) labelTypes(p *ir.Program) error {
	return s.typeAt(p.Pos, declarationIn, func(t types.Type) (err error) {
		if builderTypeName(t) == "Labels" {
			pair := types.Unalias(t).(*types.Named).TypeArgs()
			if p.EdgeType, err = s.typeCode(pair.At(1)); err != nil {
				return err
			}
			t = pair.At(0)
		}
		p.LabelType, err = s.typeCode(t)
		return err
	})
}

func (s speller) paramType(p *ir.Param) error {
	isParam := func(t types.Type) *types.Named {
		if named, ok := types.Unalias(t).(*types.Named); ok && roleOf(t) == exprRole && named.TypeArgs().Len() == 1 {
			return named
		}
		return nil
	}
	return s.typeAt(p.Pos, isParam, func(t types.Type) (err error) {
		p.GoType, err = s.typeCode(t)
		return err
	})
}
