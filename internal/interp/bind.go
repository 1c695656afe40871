package interp

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gp2go/gp2go/gp/ir"
)

// assignment gives values to a rule's variables. Left-hand labels are simple,
// so a host label fits a pattern in at most one way.
type assignment struct {
	vars   []ir.Var
	values []List
	bound  []int // the variables that have values, oldest first
}

func (a *assignment) bind(variable int, value List) bool {
	if slices.Contains(a.bound, variable) {
		return slices.Equal(a.values[variable], value)
	}
	a.values[variable] = value
	a.bound = append(a.bound, variable)
	return value.is(a.vars[variable].Type)
}

func (a *assignment) isVar(e *ir.Expr, t ir.Type) bool {
	return e.Kind == ir.VarExpr && a.vars[e.Var].Type == t
}

func (a *assignment) fitList(pattern []*ir.Expr, host List) bool {
	for i, item := range pattern {
		width := 1
		if a.isVar(item, ir.ListType) {
			width = len(host) - len(pattern[i+1:])
		}
		if width < 0 || width > len(host) || !a.fitItem(item, host[:width]) {
			return false
		}
		host = host[width:]
	}
	return len(host) == 0
}

func (a *assignment) fitItem(item *ir.Expr, host List) bool {
	switch item.Kind { //nolint:exhaustive // a checked pattern has only these, and concatenations
	case ir.VarExpr:
		return a.bind(item.Var, host)
	case ir.IntExpr:
		return host[0] == IntAtom(item.Int)
	case ir.StringExpr:
		return host[0] == StringAtom(item.Text)
	}
	return host[0].IsString && a.fitText(item.Args, host[0].Text)
}

// fitText takes parts off the front up to the string variable, and then off
// the back, which leaves the variable its value.
func (a *assignment) fitText(parts []*ir.Expr, text string) bool {
	for ; len(parts) > 0 && !a.isVar(parts[0], ir.StringType); parts = parts[1:] {
		piece := parts[0].Text
		if parts[0].Kind == ir.VarExpr {
			_, size := utf8.DecodeRuneInString(text)
			piece = text[:size]
		}
		if !strings.HasPrefix(text, piece) || !a.fitItem(parts[0], List{StringAtom(piece)}) {
			return false
		}
		text = text[len(piece):]
	}
	if len(parts) == 0 {
		return text == ""
	}
	for _, part := range slices.Backward(parts[1:]) {
		piece := part.Text
		if part.Kind == ir.VarExpr {
			_, size := utf8.DecodeLastRuneInString(text)
			piece = text[len(text)-size:]
		}
		if !strings.HasSuffix(text, piece) || !a.fitItem(part, List{StringAtom(piece)}) {
			return false
		}
		text = text[:len(text)-len(piece)]
	}
	return a.bind(parts[0].Var, List{StringAtom(text)})
}
