package syntax

import (
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// PrintRule gives a rule on several lines, without its comment or a final
// line break.
func PrintRule(rule *ir.Rule) string { return printRule(rule, lowerName(rule.Name)) }

// PrintList gives a list of rule's expressions. A Go call is shown as f(x).
func PrintList(rule *ir.Rule, list []*ir.Expr) string { return PartsOf(rule).List(list) }

// PrintCond gives a condition of rule, or "" for none.
func PrintCond(rule *ir.Rule, c *ir.Cond) string { return PartsOf(rule).Cond(c) }

// Parts prints many parts of one rule, having chosen their names once.
type Parts struct {
	// Conditions are, [InGo], the parts of the condition that are not shown on an item.
	Conditions []*ir.Cond

	names  ruleNames
	rule   *ir.Rule           // nil in GP 2
	kinds  map[int][]*ir.Cond // by part
	params map[int]string     // by node
}

// PartsOf gives the printer of the rule's parts.
func PartsOf(rule *ir.Rule) Parts { return Parts{names: nameRule(rule)} }

// List is [PrintList].
func (p Parts) List(list []*ir.Expr) string {
	w := rulePrinter{ruleNames: p.names}
	w.list(list)
	return w.String()
}

// Cond is [PrintCond].
func (p Parts) Cond(c *ir.Cond) string {
	if c == nil {
		return ""
	}
	w := rulePrinter{ruleNames: p.names}
	w.cond(c, loosest)
	return w.String()
}

type rulePrinter struct {
	strings.Builder
	ruleNames
}

func (w *rulePrinter) write(texts ...string) {
	for _, text := range texts {
		w.WriteString(text)
	}
}

func printRule(rule *ir.Rule, name string) string {
	if len(rule.BeyondGP2()) > 0 {
		return name + ":\n   " + strings.ReplaceAll(InGo.Rule(rule, name), "\n", "\n   ")
	}
	w := rulePrinter{ruleNames: nameRule(rule)}
	w.write(name, "(")
	for i, v := range rule.Vars {
		switch w.write(w.vars[i]); {
		case i == len(rule.Vars)-1:
			w.write(": ", v.Type.String())
		case v.Type != rule.Vars[i+1].Type:
			w.write(": ", v.Type.String(), "; ")
		default:
			w.write(", ")
		}
	}
	w.write(strings.TrimSpace(") "+PrintWeight(rule)), "\n   ")
	w.graph(rule.Left, w.left)
	w.write("\n=> ")
	w.graph(rule.Right, w.right)

	var kept []string
	for i, n := range rule.Right.Nodes {
		if n.Keeps != ir.None {
			kept = append(kept, w.right.nodes[i])
		}
	}
	w.write("\ninterface = {", strings.Join(kept, ", "), "}")
	if rule.Where != nil {
		w.write("\nwhere ")
		w.cond(rule.Where, loosest)
	}
	return w.String()
}

func (w *rulePrinter) graph(g ir.Graph, names sideNames) {
	nodes, edges := rulePrinter{ruleNames: w.ruleNames}, rulePrinter{ruleNames: w.ruleNames}
	for i, n := range g.Nodes {
		nodes.node(n, names.nodes[i])
	}
	for i, e := range g.Edges {
		edges.edge(e, names, i)
	}
	bar := "| "
	if edges.Len() > 0 && len("=> [ | ]")+nodes.Len()+edges.Len() > lineWidth {
		bar = "|\n     "
	}
	w.write("[ ", nodes.String(), bar, edges.String(), "]")
}

func (w *rulePrinter) node(n ir.Node, name string) {
	w.write("(", name, flag(n.Root, tokRootFlag), ", ")
	w.label(n.Label, n.Mark)
	w.write(") ")
}

func (w *rulePrinter) edge(e ir.Edge, names sideNames, i int) {
	w.write("(", names.edges[i], flag(e.Bidirectional, tokBidirectionalFlag), ", ", names.nodes[e.Source], ", ", names.nodes[e.Target], ", ")
	w.label(e.Label, e.Mark)
	w.write(") ")
}

func flag(set bool, kind tokenKind) string {
	if set {
		return spellings[kind]
	}
	return ""
}

func (w *rulePrinter) label(list []*ir.Expr, mark ir.Mark) {
	if w.list(list); mark != ir.Unmarked {
		w.write(" # ", mark.String())
	}
}

func (w *rulePrinter) list(list []*ir.Expr) {
	if len(list) == 0 {
		w.write("empty")
	}
	w.joined(list, ":", loosest)
}

func (w *rulePrinter) joined(list []*ir.Expr, separator string, at binding) {
	for i, e := range list {
		if i > 0 {
			w.write(separator)
		}
		w.expr(e, at)
	}
}

// binding is how tightly an operator holds its operands.
type binding uint8

const (
	loosest  binding = iota // + - or
	product                 // * / and
	prefix                  // - not .
	tightest                // names, literals, calls
)

type operator struct {
	text  string
	binds binding
}

var (
	exprOperators = map[ir.ExprKind]operator{
		ir.AddExpr: {"+", loosest}, ir.SubExpr: {"-", loosest}, ir.MulExpr: {"*", product}, ir.DivExpr: {"/", product},
		ir.NegExpr: {"-", prefix}, ir.ConcatExpr: {".", prefix},
	}
	condOperators = map[ir.CondKind]operator{
		ir.OrCond: {" or ", loosest}, ir.AndCond: {" and ", product}, ir.NotCond: {"not ", prefix},
		ir.EqualCond: {" = ", prefix}, ir.NotEqualCond: {" != ", prefix},
		ir.LessCond: {" < ", prefix}, ir.LessEqualCond: {" <= ", prefix},
		ir.GreaterCond: {" > ", prefix}, ir.GreaterEqualCond: {" >= ", prefix},
	}
)

func (w *rulePrinter) expr(e *ir.Expr, at binding) {
	op, isOperator := exprOperators[e.Kind]
	if isOperator && op.binds < at {
		w.write("(")
		defer w.write(")")
	}
	switch e.Kind {
	case ir.VarExpr:
		w.write(w.vars[e.Var])
	case ir.IntExpr:
		w.write(strconv.FormatInt(e.Int, 10))
	case ir.StringExpr:
		w.write(quote(e.Text))
	case ir.LengthExpr:
		w.write("length(", w.vars[e.Var], ")")
	case ir.IndegExpr:
		w.degree("indeg", "InDegree", e.Node)
	case ir.OutdegExpr:
		w.degree("outdeg", "OutDegree", e.Node)
	case ir.CallExpr:
		w.call(e, at)
	case ir.RandomExpr, ir.BoundExpr:
		w.write(map[ir.ExprKind]string{ir.RandomExpr: "rand_int(", ir.BoundExpr: "bound("}[e.Kind])
		w.joined(e.Args, ", ", loosest)
		w.write(")")
	case ir.ConcatExpr:
		w.joined(e.Args, op.text, tightest)
	case ir.NegExpr:
		w.write(op.text)
		if e.Args[0].Kind == ir.IntExpr { // or the minus would join the literal
			w.write("(")
			defer w.write(")")
		}
		w.expr(e.Args[0], prefix)
	case ir.ConstExpr:
		w.write(constantText(e))
	case ir.KindExpr:
		w.argument(e.Args[0], tightest)
		w.write(".", e.Func.String())
	case ir.ParamExpr:
		w.write(e.Text)
	case ir.NodeExpr:
		w.write(w.left.nodes[e.Node])
	case ir.CountExpr:
		w.nested("count", e.Nested)
	case ir.MovedExpr:
		w.write("edge.Label()")
	case ir.AddExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr:
		w.expr(e.Args[0], op.binds)
		w.write(op.text)
		w.expr(e.Args[1], op.binds+1)
	}
}

func quote(text string) string {
	if fitsString(text) {
		return `"` + text + `"`
	}
	return strconv.Quote(text)
}

func (w *rulePrinter) cond(c *ir.Cond, at binding) {
	if nested, wanted := Existence(c); nested != nil {
		w.nested(ExistenceWord(wanted), nested)
		return
	}
	op, isOperator := condOperators[c.Kind]
	if isOperator && op.binds < at {
		w.write("(")
		defer w.write(")")
	}
	switch c.Kind {
	case ir.AndCond, ir.OrCond:
		w.cond(c.Parts[0], op.binds)
		w.write(op.text)
		w.cond(c.Parts[1], op.binds+1)
	case ir.NotCond:
		w.write(op.text)
		w.cond(c.Parts[0], prefix)
	case ir.TypeCond:
		w.write(c.Type.String(), "(", w.vars[c.Var], ")")
	case ir.EdgeCond:
		w.write("edge(", w.left.nodes[c.Source], ", ", w.left.nodes[c.Target])
		if c.Labelled {
			w.write(", ")
			w.label(c.Left, c.Mark)
		}
		w.write(")")
	case ir.CallCond:
		w.expr(c.Left[0], at)
	case ir.SameCond:
		w.same(c)
	case ir.SameOutCond:
		w.write("SameOut(", w.left.nodes[c.Source], ", ", w.left.nodes[c.Target], ")")
	case ir.SameInCond:
		w.write("SameIn(", w.left.nodes[c.Source], ", ", w.left.nodes[c.Target], ")")
	case ir.NodeOrderCond:
		w.write(w.left.nodes[c.Source], " before ", w.left.nodes[c.Target])
	case ir.EdgeOrderCond:
		w.write(w.left.edges[c.Source], " before ", w.left.edges[c.Target])
	case ir.EqualCond, ir.NotEqualCond, ir.LessCond, ir.LessEqualCond, ir.GreaterCond, ir.GreaterEqualCond:
		if w.list(c.Left); c.Kind == ir.EqualCond && w.owners != nil {
			op.text = " == "
		}
		w.write(op.text)
		w.list(c.Right)
	}
}
