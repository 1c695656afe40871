package draw

import (
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// VarName gives the name by which a rule's picture calls a variable.
func VarName(parts syntax.Parts, v int) string {
	return parts.List([]*ir.Expr{{Kind: ir.VarExpr, Var: v}})
}

// soleVar gives the variable that is the whole of a label, or None.
func soleVar(label []*ir.Expr) int {
	if len(label) != 1 || label[0].Kind != ir.VarExpr {
		return ir.None
	}
	return label[0].Var
}

// carriedVars finds the variables that the builder made for labels that the
// author never mentions. They would only clutter the picture.
func carriedVars(rule *ir.Rule) map[int]bool {
	uses := make([]int, len(rule.Vars))
	count := func(e *ir.Expr) {
		if e.Kind == ir.VarExpr || e.Kind == ir.LengthExpr {
			uses[e.Var]++
		}
	}
	for _, g := range []ir.Graph{rule.Left, rule.Right} {
		for _, n := range g.Nodes {
			ir.WalkList(n.Label, count)
		}
		for _, e := range g.Edges {
			ir.WalkList(e.Label, count)
		}
	}
	rule.Where.WalkExprs(count)
	rule.Where.Walk(func(c *ir.Cond) {
		if c.Kind == ir.TypeCond {
			uses[c.Var]++
		}
	})
	carried := map[int]bool{}
	consider := func(item string, before, after []*ir.Expr) {
		v := soleVar(before)
		if v != ir.None && rule.Vars[v].Type == ir.ListType && strings.HasPrefix(rule.Vars[v].Name, item+"Label") &&
			(uses[v] == 1 || uses[v] == 2 && soleVar(after) == v) {
			carried[v] = true
		}
	}
	for i, n := range rule.Left.Nodes {
		var after []*ir.Expr
		if kept := rule.KeptAs(i); kept != ir.None {
			after = rule.Right.Nodes[kept].Label
		}
		consider(n.Name, n.Label, after)
	}
	for i, e := range rule.Left.Edges {
		var after []*ir.Expr
		if kept := rule.EdgeKeptAs(i); kept != ir.None {
			after = rule.Right.Edges[kept].Label
		}
		consider(e.Name, e.Label, after)
	}
	return carried
}

// signature gives a rule's name and its variables, less those that are only carried.
func signature(p *ir.Program, rule *ir.Rule, carried map[int]bool) []Token {
	var groups, names []string
	var last ir.Type
	flush := func() {
		typeName := last.String()
		if last == ir.ListType && p.Labels == ir.CustomLabels {
			typeName = p.LabelType.String()
		}
		if len(names) > 0 {
			groups, names = append(groups, strings.Join(names, ", ")+": "+typeName), nil
		}
	}
	for i, v := range rule.Vars {
		if carried[i] {
			continue
		}
		if v.Type != last {
			flush()
		}
		names, last = append(names, VarName(syntax.PartsOf(rule), i)), v.Type
	}
	flush()
	return append([]Token{{Text: rule.Name, Kind: Heading}}, words("("+strings.Join(groups, "; ")+")", Faint)...)
}
