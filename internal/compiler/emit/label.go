package emit

import (
	"go/token"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// labelMatch collects the clauses that match one label.
type labelMatch struct {
	*ruleScope
	clauses []clause
}

func (l *labelMatch) need(e expr) { l.clauses = append(l.clauses, guard(e)) }

func (l *labelMatch) let(name string, e expr) expr {
	v := l.locals.local(name, "v")
	l.clauses = append(l.clauses, defining(v, e))
	return v.expr()
}

// meet binds the variable to v or, if it is bound, compares the two.
func (l *labelMatch) meet(variable int, v value) {
	if bound := l.vars[variable]; bound != nil {
		l.need(same(*bound, v))
		return
	}
	l.vars[variable] = &value{l.let(l.rule.Vars[variable].Name, v.expr), v.kind}
}

// matchLabel tests the item's label, and binds its variables.
func (s *ruleScope) matchLabel(item analyse.Item) []clause {
	l := labelMatch{ruleScope: s}
	pattern := item.Label(&s.rule.Left)
	label := l.let(identifier(item.Name(&s.rule.Left), "n")+"Label", s.labelOf(item).asList())
	s.operand(item).label = &value{label, listValue}

	listAt := slices.IndexFunc(pattern, func(e *ir.Expr) bool { return s.rule.TypeOf(e) == ir.ListType })
	last := len(pattern) - 1
	endsInInt := last >= 0 && s.rule.TypeOf(pattern[last]) == ir.IntType
	onlyText := listAt == 0 && last == 1 && pattern[last].Kind == ir.StringExpr
	if onlyText {
		l.need(label.method("EndsInText"))
		l.need(equal(label.method("LastText"), quoted(pattern[last].Text)))
	} else {
		l.matchShape(label, len(pattern), listAt >= 0, endsInInt)
	}
	for i, e := range pattern {
		switch {
		case i == last && onlyText:
		case i == listAt && last == 0:
			l.meet(e.Var, value{label, listValue})
		case i == listAt:
			l.meet(e.Var, value{label.method("Trim", number(i), number(last-i)), spanValue})
		case i == last && endsInInt:
			l.matchTyped(e, value{label.method("LastInt"), intValue})
		case listAt >= 0 && i > listAt:
			l.matchAtom(e, label.method("FromEnd", number(last-i)))
		default:
			l.matchAtom(e, label.method("At", number(i)))
		}
	}
	return l.clauses
}

func (l *labelMatch) matchShape(label expr, items int, hasList, endsInInt bool) {
	switch {
	case items == 0:
		l.need(label.method("IsEmpty"))
	case items == 1 && endsInInt:
		l.need(label.method("IsInt"))
		return
	case !hasList:
		l.need(equal(label.method("Len"), number(items)))
	case items > 2 || items == 2 && !endsInInt:
		l.need(binary(label.method("Len"), token.GEQ, number(items-1)))
	}
	if endsInInt {
		l.need(label.method("EndsInInt"))
	}
}

func (l *labelMatch) matchAtom(e *ir.Expr, atom expr) {
	v, t := value{atom, atomValue}, l.rule.TypeOf(e)
	switch {
	case e.Kind == ir.IntExpr || e.Kind == ir.StringExpr || t == ir.AtomType || e.Kind == ir.VarExpr && l.vars[e.Var] != nil:
	case t == ir.IntType:
		l.need(atom.method("IsInt"))
		v = value{atom.method("Int"), intValue}
	default:
		l.need(atom.method(typeTests[t]))
		v = value{atom.method("Text"), textValue}
	}
	l.matchTyped(e, v)
}

// matchTyped matches a value that has e's type, or only needs comparing.
func (l *labelMatch) matchTyped(e *ir.Expr, v value) {
	// A pattern holds only these and literals.
	//exhaustive:ignore
	switch e.Kind {
	case ir.VarExpr:
		l.meet(e.Var, v)
	case ir.ConcatExpr:
		l.matchText(e.Args, l.let("text", v.expr))
	default:
		l.need(same(v, literalValue(e)))
	}
}

// textEnd names the functions that work at one end of a string.
type textEnd struct{ char, has, without string }

// matchText peels literals and chars off both ends. What is left belongs to
// the string variable, if there is one.
func (l *labelMatch) matchText(parts []*ir.Expr, text expr) {
	at := slices.IndexFunc(parts, func(e *ir.Expr) bool { return e.Kind == ir.VarExpr && l.rule.TypeOf(e) == ir.StringType })
	front := parts
	if at >= 0 {
		front = parts[:at]
	}
	for _, e := range front {
		text = l.peel(e, text, textEnd{"FirstChar", "HasPrefix", "After"})
	}
	if at < 0 {
		l.need(equal(text, quoted("")))
		return
	}
	for _, e := range slices.Backward(parts[at+1:]) {
		text = l.peel(e, text, textEnd{"LastChar", "HasSuffix", "Before"})
	}
	l.meet(parts[at].Var, value{text, textValue})
}

func (l *labelMatch) peel(e *ir.Expr, text expr, end textEnd) expr {
	if e.Kind == ir.VarExpr && l.vars[e.Var] == nil {
		l.need(not(equal(text, quoted(""))))
		l.meet(e.Var, value{rt(end.char).call(text), textValue})
	} else {
		l.need(rt(end.has).call(text, l.value(e).expr))
	}
	return l.let("rest", rt(end.without).call(text, l.value(e).expr))
}
