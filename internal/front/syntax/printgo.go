package syntax

import (
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// This file prints a rule [InGo]: what it finds, and then what it changes.

// Parts gives the printer of the rule's parts.
func (n Notation) Parts(rule *ir.Rule) Parts {
	if n == InGP2 {
		return PartsOf(rule)
	}
	names := ruleNames{left: ownNames(rule.Left), right: ownNames(rule.Right), owners: labelOwners(rule)}
	for v, variable := range rule.Vars {
		if names.vars = append(names.vars, variable.Name); names.owners[v] != "" {
			names.vars[v] = names.owners[v] + ".Label()"
		}
	}
	p := Parts{names: names, rule: rule, kinds: map[int][]*ir.Cond{}, params: map[int]string{}}
	p.sort(rule.Where)
	return p
}

func ownNames(g ir.Graph) (names sideNames) {
	for _, n := range g.Nodes {
		names.nodes = append(names.nodes, n.Name)
	}
	for _, e := range g.Edges {
		names.edges = append(names.edges, e.Name)
	}
	return names
}

// labelOwners names, for each variable that the builder made for a whole label, its item.
func labelOwners(rule *ir.Rule) []string {
	owners := make([]string, len(rule.Vars))
	for v, variable := range rule.Vars {
		if item, made := strings.CutSuffix(strings.TrimRight(variable.Name, "_"), "Label"); made && variable.Type == ir.ListType {
			owners[v] = item
		}
	}
	for part := range len(rule.Left.Nodes) + len(rule.Left.Edges) {
		it := itemOf(&rule.Left, part)
		ir.WalkList(it.label, func(e *ir.Expr) {
			if e.Kind == ir.VarExpr && len(it.label) > 1 {
				owners[e.Var] = ""
			}
		})
	}
	return owners
}

// item is what nodes and edges have in common. Parts count the nodes and then the edges.
type item struct {
	name  string
	label []*ir.Expr
	mark  ir.Mark
	root  bool
}

func itemOf(g *ir.Graph, part int) item {
	if e := part - len(g.Nodes); e >= 0 {
		return item{g.Edges[e].Name, g.Edges[e].Label, g.Edges[e].Mark, false}
	}
	n := &g.Nodes[part]
	return item{n.Name, n.Label, n.Mark, n.Root}
}

// sort files each part of the condition under its item, if it is a kind or an At.
func (p *Parts) sort(c *ir.Cond) {
	if c == nil {
		return
	}
	switch part, isKind := p.KindTest(c); {
	case c.Kind == ir.AndCond:
		p.sort(c.Parts[0])
		p.sort(c.Parts[1])
	case isKind:
		p.kinds[part] = append(p.kinds[part], c)
	case c.Kind == ir.SameCond && c.Left[0].Kind == ir.NodeExpr && len(c.Right) == 1 && c.Right[0].Kind == ir.ParamExpr && p.params[c.Left[0].Node] == "":
		p.params[c.Left[0].Node] = c.Right[0].Text
	default:
		p.Conditions = append(p.Conditions, c)
	}
}

// kindSubject gives the label whose kind c tests, or nil.
func kindSubject(c *ir.Cond) *ir.Expr {
	if c.Kind != ir.SameCond || slices.ContainsFunc(c.Right, func(e *ir.Expr) bool { return e.Kind != ir.ConstExpr }) {
		return nil
	}
	if c.Left[0].Kind == ir.KindExpr {
		return c.Left[0].Args[0]
	}
	return c.Left[0]
}

// KindTest gives the left-hand part, among the nodes and then the edges, whose kind c tests.
func (p Parts) KindTest(c *ir.Cond) (part int, ok bool) {
	subject := kindSubject(c)
	if p.rule == nil || subject == nil || subject.Kind != ir.VarExpr {
		return 0, false
	}
	for part := range len(p.rule.Left.Nodes) + len(p.rule.Left.Edges) {
		if ir.SameList(itemOf(&p.rule.Left, part).label, []*ir.Expr{subject}) {
			return part, true
		}
	}
	return 0, false
}

// PrintKinds gives the kinds that the tests ask for, as in "Conv|Relu Active".
func PrintKinds(tests ...*ir.Cond) string {
	var all []string
	for _, c := range tests {
		var choices []string
		for _, e := range c.Right {
			choices = append(choices, constantText(e))
		}
		all = append(all, strings.Join(choices, "|"))
	}
	return strings.Join(all, " ")
}

// constantText drops the conversion around a plain number, string or boolean.
func constantText(e *ir.Expr) string {
	text := e.Func.String()
	for _, basic := range []string{"int", "int64", "string", "bool", "float64"} {
		if literal, ok := strings.CutPrefix(text, basic+"("); ok {
			return strings.TrimSuffix(literal, ")")
		}
	}
	return text
}

// Kinds gives the kinds of a left-hand part, or "".
func (p Parts) Kinds(part int) string { return PrintKinds(p.kinds[part]...) }

// At gives the parameter that holds the left-hand node, or "".
func (p Parts) At(node int) string { return p.params[node] }

// Owned reports whether the list is just the label of an item, which the author has not named.
func (p Parts) Owned(list []*ir.Expr) bool {
	return len(list) == 1 && list[0].Kind == ir.VarExpr && p.names.owners != nil && p.names.owners[list[0].Var] != ""
}

// Wanted gives the kinds or the label that a left-hand part must have, or "".
func (p Parts) Wanted(part int) string {
	if label := itemOf(&p.rule.Left, part).label; !p.Owned(label) {
		return strings.TrimSpace(p.Kinds(part) + " " + p.List(label))
	}
	return p.Kinds(part)
}

// Naming gives a printer that refers to those nested patterns by name.
func (p Parts) Naming(names map[*ir.Nested]string) Parts {
	p.names.nestedNames = names
	return p
}

// described gives "name: facts".
func described(it item, facts ...string) string {
	if it.root {
		facts = slices.Insert(facts, 0, "root")
	}
	if mark := map[ir.Mark]string{ir.Any: "marked", ir.AnyOrNone: "maybe marked"}[it.mark]; mark != "" {
		facts = slices.Insert(facts, 0, mark)
	} else if it.mark != ir.Unmarked {
		facts = slices.Insert(facts, 0, it.mark.String())
	}
	if facts = slices.DeleteFunc(facts, func(s string) bool { return s == "" }); len(facts) == 0 {
		return it.name
	}
	return it.name + ": " + strings.Join(facts, " ")
}

func arrow(from, edge, to string, bidirectional bool) string {
	if bidirectional {
		return "(" + from + ") -[" + edge + "]- (" + to + ")"
	}
	return "(" + from + ") -[" + edge + "]-> (" + to + ")"
}

// shape gives a phrase for each edge of the pattern's own, and for each node without one.
func (p Parts) shape(nested *ir.Nested) (phrases []string) {
	left := &p.rule.Left
	said := make([]bool, len(left.Nodes))
	node := func(n int) string {
		it, facts := itemOf(left, n), []string{p.Wanted(n)}
		if said[n] || nested.Nodes != nil && nested.Nodes[n] != ir.None {
			it, facts = item{name: it.name}, []string{p.Kinds(n)}
		} else if left.Nodes[n].MaybeRoot && p.At(n) == "" {
			facts = append(facts, "maybe root")
		}
		if said[n] {
			return it.name
		}
		if said[n] = true; p.At(n) != "" {
			facts = append(facts, "at "+p.At(n))
		}
		return described(it, facts...)
	}
	for i, e := range left.Edges {
		if part := len(left.Nodes) + i; nested.Edges == nil || nested.Edges[i] == ir.None || p.Kinds(part) != "" {
			phrases = append(phrases, arrow(node(e.Source), described(itemOf(left, part), p.Wanted(part)), node(e.Target), e.Bidirectional))
		}
	}
	for n := range left.Nodes {
		if !said[n] && (nested.Nodes == nil || nested.Nodes[n] == ir.None || p.Kinds(n)+p.At(n) != "") {
			phrases = append(phrases, "("+node(n)+")")
		}
	}
	return phrases
}

// Coincidences gives a phrase for each two items that may be one, unless both are of the pattern around.
func (p Parts) Coincidences(nested *ir.Nested) (phrases []string) {
	note := func(names []string, outer []int, i int, others []int) {
		for _, j := range others {
			if j < i && (outer == nil || outer[i] == ir.None || outer[j] == ir.None) {
				phrases = append(phrases, names[i]+" may be "+names[j])
			}
		}
	}
	for i, n := range p.rule.Left.Nodes {
		note(p.names.left.nodes, nested.Nodes, i, n.MayBe)
	}
	for i, e := range p.rule.Left.Edges {
		note(p.names.left.edges, nested.Edges, i, e.MayBe)
	}
	return phrases
}

// find gives the phrases that say what a pattern matches.
func (p Parts) find(nested *ir.Nested) []string {
	phrases := append(p.shape(nested), p.Coincidences(nested)...)
	for _, c := range p.Conditions {
		if inner, _ := Existence(c); inner != nil {
			phrases = append(phrases, p.Cond(c))
		} else {
			phrases = append(phrases, "where "+p.Cond(c))
		}
	}
	return phrases
}

// PrintPattern gives a left-hand side and its condition on several lines, without the
// items of any pattern around.
func PrintPattern(nested *ir.Nested) string {
	return strings.Join(InGo.Parts(nested.Rule).find(nested), "\n")
}

// Rule gives a rule on several lines, under that name.
func (n Notation) Rule(rule *ir.Rule, name string) string {
	if n == InGP2 {
		return printRule(rule, name)
	}
	p := n.Parts(rule)
	lines := p.find(&ir.Nested{Rule: rule})
	for _, change := range slices.Concat(p.itemChanges(), p.Edits()) {
		lines = append(lines, "=> "+change)
	}
	return strings.Join(lines, "\n")
}
