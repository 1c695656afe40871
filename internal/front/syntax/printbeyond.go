package syntax

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// This file prints the conditions and commands that the builder can say and GP 2
// cannot, for people to read. The parser does not take them back.

// Notation is the way that a program is shown to people.
type Notation uint8

// The notations.
const (
	InGP2 Notation = iota // as GP 2 text
	InGo                  // in the builder's words, with kinds on their items
)

// NotationOf gives the notation that the program's author is likely to think in.
func NotationOf(p *ir.Program) Notation {
	if p.EdgeType != nil || p.Labels == ir.CustomLabels && !UsesMarks(p) || len(p.BeyondGP2()) > 0 {
		return InGo
	}
	return InGP2
}

// UsesMarks reports whether any pattern or result has a mark or a root.
func UsesMarks(p *ir.Program) bool {
	named := func(m ir.Mark) bool { return m != ir.Unmarked && m != ir.AnyOrNone }
	for _, rule := range p.Rules {
		for r := range rule.Patterns() {
			if slices.ContainsFunc(slices.Concat(r.Left.Nodes, r.Right.Nodes), func(n ir.Node) bool { return n.Root || named(n.Mark) }) ||
				slices.ContainsFunc(slices.Concat(r.Left.Edges, r.Right.Edges), func(e ir.Edge) bool { return named(e.Mark) }) {
				return true
			}
		}
	}
	return false
}

// Existence takes apart a With, which wants its nested pattern, or a Without.
// For any other condition it gives nil.
func Existence(c *ir.Cond) (nested *ir.Nested, wanted bool) {
	if c.Kind == ir.NotCond {
		nested, wanted = Existence(c.Parts[0])
		return nested, !wanted
	}
	if c.Kind != ir.EqualCond && c.Kind != ir.NotEqualCond || len(c.Left) != 1 || len(c.Right) != 1 ||
		c.Right[0].Kind != ir.IntExpr || c.Right[0].Int != 0 {
		return nil, false
	}
	return c.Left[0].Nested, c.Kind == ir.NotEqualCond
}

// ExistenceWord gives "with" or "without".
func ExistenceWord(wanted bool) string {
	if wanted {
		return "with"
	}
	return "without"
}

func (w *rulePrinter) nested(word string, nested *ir.Nested) {
	if name := w.nestedNames[nested]; name != "" {
		w.write(word, " ", name)
		return
	}
	w.write(word, " { ", strings.Join(InGo.Parts(nested.Rule).find(nested), "; "), " }")
}

func (w *rulePrinter) same(c *ir.Cond) {
	if w.list(c.Left); len(c.Right) == 1 {
		w.write(" == ")
		w.list(c.Right)
		return
	}
	w.write(" in {")
	w.joined(c.Right, ", ", loosest)
	w.write("}")
}

func (w *rulePrinter) degree(inGP2, inGo string, node int) {
	if w.owners == nil {
		w.write(inGP2, "(", w.left.nodes[node], ")")
	} else {
		w.write(w.left.nodes[node], ".", inGo, "()")
	}
}

// argument writes a value that a Go function takes, where an item's name can stand for its label.
func (w *rulePrinter) argument(e *ir.Expr, at binding) {
	if e.Kind == ir.VarExpr && w.owners != nil && w.owners[e.Var] != "" {
		w.write(w.owners[e.Var])
	} else if e.Kind == ir.MovedExpr {
		w.write("edge")
	} else {
		w.expr(e, at)
	}
}

// call shows a short function literal by its body, and any other function by its name.
func (w *rulePrinter) call(e *ir.Expr, at binding) {
	inline := e.Text != "" && w.owners != nil
	var args, replacements []string
	for i, arg := range e.Args {
		one := rulePrinter{ruleNames: w.ruleNames}
		if inline {
			one.argument(arg, tightest)
		} else {
			one.argument(arg, loosest)
		}
		args, replacements = append(args, one.String()), append(replacements, ir.Placeholder(i), one.String())
	}
	switch body := strings.NewReplacer(replacements...).Replace(e.Text); {
	case !inline:
		w.write(e.Func.String(), "(", strings.Join(args, ", "), ")")
	case at > loosest && strings.Contains(e.Text, " "):
		w.write("(", body, ")")
	default:
		w.write(body)
	}
}

// Times gives the count of a Repeat.
func Times(repeat *ir.Command) string {
	if repeat.Times.Kind == ir.ParamExpr {
		return repeat.Times.Text
	}
	return strconv.FormatInt(repeat.Times.Int, 10)
}

func (w *commandPrinter) rounds(c *ir.Command) {
	if c.Kind == ir.Repeat {
		w.block("repeat "+Times(c)+" ", c.Parts[0])
		return
	}
	w.WriteString("foreach ")
	w.ruleSet(c)
	if bare(c.Parts[0]).Kind != ir.Skip {
		w.block(" do ", c.Parts[0])
	}
}
