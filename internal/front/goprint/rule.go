package goprint

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

var (
	markMethods = map[ir.Mark]string{
		ir.Unmarked: "Unmarked", ir.Red: "Red", ir.Green: "Green", ir.Blue: "Blue",
		ir.Grey: "Grey", ir.Dashed: "Dashed", ir.Any: "AnyMark",
	}
	typeWords = map[ir.Type]string{
		ir.ListType: "List", ir.AtomType: "Atom", ir.IntType: "Int", ir.StringType: "String", ir.CharType: "Char",
	}
)

// local is a variable, node or edge of a rule. It gets a Go name only if
// something refers to it, as Go refuses an unused variable.
type local struct {
	given, kind string
	name        string
	value       *code
}

// ruleWriter says a rule's pattern once, and then only what changes.
type ruleWriter struct {
	*ir.Rule
	names              namer
	vars, nodes, edges []local
	added              []local // by right-hand node
	// holders has, for each variable that goes without saying, the node or
	// edge whose whole label it is.
	holders []*local
}

func writeRule(w *writer, rule *ir.Rule, blind bool) {
	r := &ruleWriter{Rule: rule, names: newNamer("gp", "r")}
	r.listLocals()
	r.findHolders(blind)
	r.pattern()
	var where []local
	if rule.Where != nil {
		where = statements(atom("r").method("Where", r.connected(rule.Where, ir.AndCond)...))
	}
	if rule.Weight != 0 {
		where = append(where, statements(atom("r").method("Weight", atom(strconv.FormatFloat(rule.Weight, 'g', -1, 64))))...)
	}
	changes := slices.Concat(r.nodeChanges(), r.edgeChanges())

	found := slices.Concat(r.variableLines(), r.nodes, r.edges, where)
	changes = slices.Concat(r.added, changes)
	if w.statements(found) && slices.ContainsFunc(changes, local.isStated) {
		w.text("\n")
	}
	if w.statements(changes) || len(found) > 0 {
		w.text("\n")
	}
}

func (l local) isStated() bool { return l.value != nil }

func statements(calls ...*code) []local {
	locals := make([]local, len(calls))
	for i, call := range calls {
		locals[i].value = call
	}
	return locals
}

// statements writes a line for each, and reports whether there was one.
func (w *writer) statements(locals []local) bool {
	locals = slices.DeleteFunc(locals, func(l local) bool { return !l.isStated() })
	for _, l := range locals {
		if w.newLine(1); l.name != "" {
			w.text(l.name + " := ")
		}
		w.code(l.value, 1)
	}
	return len(locals) > 0
}

func (r *ruleWriter) listLocals() {
	for _, v := range r.Vars {
		r.vars = append(r.vars, local{given: v.Name, kind: typeWords[v.Type]})
	}
	for _, n := range r.Left.Nodes {
		r.nodes = append(r.nodes, local{given: n.Name, kind: "Node"})
	}
	for _, e := range r.Left.Edges {
		r.edges = append(r.edges, local{given: e.Name, kind: "Edge"})
	}
	for _, n := range r.Right.Nodes {
		r.added = append(r.added, local{given: n.Name, kind: "Node"})
	}
}

func (r *ruleWriter) refer(l *local) *code {
	if l.name == "" {
		l.name = r.names.fresh(l.given, l.kind)
	}
	return atom(l.name)
}

// variableLines declares the variables in use, a few to a line.
func (r *ruleWriter) variableLines() []local {
	const perLine = 5
	var lines []local
	used := slices.DeleteFunc(slices.Clone(r.vars), func(v local) bool { return v.name == "" })
	for chunk := range slices.Chunk(used, perLine) {
		var names, values []string
		for _, v := range chunk {
			names, values = append(names, v.name), append(values, "r."+v.kind+"()")
		}
		lines = append(lines, local{name: strings.Join(names, ", "), value: atom(strings.Join(values, ", "))})
	}
	return lines
}

// findHolders finds the list variables that only carry a label along. Where
// labels are not lists, that is all of them.
func (r *ruleWriter) findHolders(blind bool) {
	uses := make([]int, len(r.Vars))
	count := func(e *ir.Expr) {
		if e.Kind == ir.VarExpr || e.Kind == ir.LengthExpr {
			uses[e.Var]++
		}
	}
	r.Where.WalkExprs(count)
	r.Where.Walk(func(c *ir.Cond) {
		if c.Kind == ir.TypeCond {
			uses[c.Var]++
		}
	})
	for _, n := range r.Right.Nodes {
		if n.Keeps == ir.None || !sameList(n.Label, r.Left.Nodes[n.Keeps].Label) {
			ir.WalkList(n.Label, count)
		}
	}
	for _, e := range r.Right.Edges {
		if e.Keeps == ir.None || !sameList(e.Label, r.Left.Edges[e.Keeps].Label) {
			ir.WalkList(e.Label, count)
		}
	}

	r.holders = make([]*local, len(r.Vars))
	hold := func(label []*ir.Expr, item *local) {
		ir.WalkList(label, count)
		if len(label) == 1 && r.TypeOf(label[0]) == ir.ListType {
			r.holders[label[0].Var] = item
		}
	}
	for i, n := range r.Left.Nodes {
		hold(n.Label, &r.nodes[i])
	}
	for i, e := range r.Left.Edges {
		hold(e.Label, &r.edges[i])
	}
	for v := range r.holders {
		if uses[v] > 1 && !blind {
			r.holders[v] = nil
		}
	}
}

func sameList(a, b []*ir.Expr) bool {
	return slices.EqualFunc(a, b, func(x, y *ir.Expr) bool {
		return x.Kind == y.Kind && x.Var == y.Var && x.Int == y.Int && x.Text == y.Text && sameList(x.Args, y.Args)
	})
}

func (r *ruleWriter) pattern() {
	for i, n := range r.Left.Nodes {
		r.nodes[i].value = rooted(marked(atom("r").method("Node", r.matched(n.Label)...), n.Mark), n.Root)
	}
	for i, e := range r.Left.Edges {
		ends := []*code{r.refer(&r.nodes[e.Source]), r.refer(&r.nodes[e.Target])}
		edge := atom("r").method("Edge", append(ends, r.matched(e.Label)...)...)
		if e.Bidirectional {
			edge = edge.method("Bidirectional")
		}
		r.edges[i].value = marked(edge, e.Mark)
	}
}

func (r *ruleWriter) matched(label []*ir.Expr) []*code {
	if len(label) == 1 && label[0].Kind == ir.VarExpr && r.holders[label[0].Var] != nil {
		return nil
	}
	return r.spelt(label)
}

func marked(c *code, mark ir.Mark) *code {
	if mark == ir.Unmarked {
		return c
	}
	return c.method(markMethods[mark])
}

func rooted(c *code, root bool) *code {
	if root {
		return c.method("Root")
	}
	return c
}
