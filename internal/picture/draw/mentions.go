package draw

import (
	"slices"
	"strings"
	"unicode"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// mentionedNames finds the items that a note, a new label or a panel refers to.
func mentionedNames(rule *ir.Rule) map[string]bool {
	var texts []string
	for r := range rule.Patterns() {
		parts := syntax.InGo.Parts(r)
		hidden := map[*ir.Nested]string{}
		r.Walk(ir.Visitor{Expr: func(e *ir.Expr) {
			if e.Nested == nil {
				return
			}
			hidden[e.Nested] = "#"
			texts = append(texts, syntax.InGo.Parts(e.Nested.Rule).Coincidences(e.Nested)...)
			for _, n := range e.Nested.Nodes {
				if n != ir.None && !fitsInline(e.Nested, false) {
					texts = append(texts, r.Left.Nodes[n].Name)
				}
			}
		}})
		parts = parts.Naming(hidden)
		for _, c := range parts.Conditions {
			texts = append(texts, parts.Cond(c))
		}
		if r == rule {
			texts = slices.Concat(texts, parts.Coincidences(&ir.Nested{Rule: r}), parts.Edits(), newLabels(r, parts))
		}
	}
	mentioned := map[string]bool{}
	for _, word := range strings.FieldsFunc(strings.Join(texts, " "), func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		mentioned[word] = true
	}
	return mentioned
}

func newLabels(r *ir.Rule, parts syntax.Parts) (texts []string) {
	for _, n := range r.Right.Nodes {
		if n.Keeps == ir.None || !ir.SameList(n.Label, r.Left.Nodes[n.Keeps].Label) {
			texts = append(texts, parts.List(n.Label))
		}
	}
	for _, e := range r.Right.Edges {
		if e.Keeps == ir.None || !ir.SameList(e.Label, r.Left.Edges[e.Keeps].Label) {
			texts = append(texts, parts.List(e.Label))
		}
	}
	return texts
}
