package syntax

import (
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// This file prints what the builder can say and GP 2 cannot, for people to read.
// The parser does not take it back.

// PrintPattern gives a left-hand side and its condition.
func PrintPattern(rule *ir.Rule) string { return PrintNested(&ir.Nested{Rule: rule}) }

// PrintNested is PrintPattern without the items of the pattern around.
func PrintNested(nested *ir.Nested) string {
	w := rulePrinter{ruleNames: nameRule(nested.Rule)}
	w.pattern(nested, "\n")
	return w.String()
}

func (w *rulePrinter) pattern(nested *ir.Nested, lineBreak string) {
	own := func(outer []int, i int) bool { return outer == nil || outer[i] == ir.None }
	left := nested.Rule.Left
	w.write("[ ")
	for i, n := range left.Nodes {
		if own(nested.Nodes, i) {
			w.node(n, w.left.nodes[i])
		}
	}
	w.write("| ")
	for i, e := range left.Edges {
		if own(nested.Edges, i) {
			w.edge(e, w.left, i)
		}
	}
	w.write("]")
	w.coincidences(left, lineBreak)
	if nested.Rule.Where != nil {
		w.write(lineBreak, "where ")
		w.cond(nested.Rule.Where, loosest)
	}
}

func (w *rulePrinter) coincidences(left ir.Graph, lineBreak string) {
	var pairs []string
	note := func(names []string, i int, others []int) {
		for _, j := range others {
			if j < i {
				pairs = append(pairs, names[i]+" may be "+names[j])
			}
		}
	}
	for i, n := range left.Nodes {
		note(w.left.nodes, i, n.MayBe)
	}
	for i, e := range left.Edges {
		note(w.left.edges, i, e.MayBe)
	}
	if pairs != nil {
		w.write(lineBreak, strings.Join(pairs, ", "))
	}
}

// PrintEdits gives a phrase for each move, purge and assignment of the rule.
func PrintEdits(rule *ir.Rule) []string {
	var all []string
	names := nameRule(rule)
	for _, move := range rule.Moves {
		w := rulePrinter{ruleNames: names}
		switch w.write("move each edge "); {
		case move.In && move.Out:
			w.write("at ")
		case move.In:
			w.write("into ")
		default:
			w.write("out of ")
		}
		w.write(names.right.nodes[move.From])
		if move.Where != nil {
			w.write(" where ")
			w.cond(move.Where, loosest)
		}
		w.write(" to ", names.right.nodes[move.To])
		if move.Label != nil {
			w.write(", labelled ")
			w.list(move.Label)
		}
		all = append(all, w.String())
	}
	for i, n := range rule.Right.Nodes {
		if n.Purged {
			all = append(all, "delete "+names.right.nodes[i]+" with its edges")
		}
	}
	for _, set := range rule.Sets {
		w := rulePrinter{ruleNames: names}
		if w.write("set ", set.Name, " to "); set.Value != nil {
			w.expr(set.Value, loosest)
		} else {
			w.write(names.right.nodes[set.Node])
		}
		all = append(all, w.String())
	}
	return all
}

func (w *rulePrinter) nested(word string, nested *ir.Nested) {
	inner := rulePrinter{ruleNames: nameRule(nested.Rule)}
	inner.pattern(nested, " ")
	w.write(word, "(", inner.String(), ")")
}

// existence prints a count that is compared with zero, and reports whether c is that.
func (w *rulePrinter) existence(c *ir.Cond) bool {
	if len(c.Left) != 1 || len(c.Right) != 1 || c.Left[0].Kind != ir.CountExpr || c.Right[0].Kind != ir.IntExpr || c.Right[0].Int != 0 {
		return false
	}
	word, known := map[ir.CondKind]string{ir.EqualCond: "without", ir.NotEqualCond: "with"}[c.Kind]
	if known {
		w.nested(word, c.Left[0].Nested)
	}
	return known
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

func (w *commandPrinter) rounds(c *ir.Command) {
	switch {
	case c.Kind == ir.ForEach:
		w.WriteString("foreach ")
		w.ruleSet(c)
		if bare(c.Parts[0]).Kind != ir.Skip {
			w.block(" do ", c.Parts[0])
		}
	case c.Times.Kind == ir.ParamExpr:
		w.block("repeat "+c.Times.Text+" ", c.Parts[0])
	default:
		w.block("repeat "+strconv.FormatInt(c.Times.Int, 10)+" ", c.Parts[0])
	}
}
