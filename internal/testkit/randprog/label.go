package randprog

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// forms are the shapes that most of a program's labels may have.
var forms = [][]ir.Type{
	{ir.IntType}, {ir.IntType}, {ir.IntType}, {}, {ir.StringType}, {ir.AtomType},
	{ir.ListType, ir.IntType}, {ir.IntType, ir.ListType}, {ir.IntType, ir.IntType}, {ir.StringType, ir.IntType},
	{ir.AtomType, ir.ListType}, {ir.ListType, ir.StringType}, {ir.AtomType, ir.ListType, ir.AtomType}, {ir.CharType, ir.ListType},
}

func literal(n int64) *ir.Expr { return &ir.Expr{Kind: ir.IntExpr, Int: n} }

func quoted(text string) *ir.Expr { return &ir.Expr{Kind: ir.StringExpr, Text: text} }

func operation(kind ir.ExprKind, args ...*ir.Expr) *ir.Expr { return &ir.Expr{Kind: kind, Args: args} }

// opaque says whether labels have no parts that a rule can see.
func (r *draft) opaque() bool { return r.program.Labels != ir.ListLabels }

func (r *draft) custom() bool { return r.program.Labels == ir.CustomLabels }

func (r *draft) nodeLabel() []*ir.Expr {
	if r.custom() {
		return r.goLabel(r.family.Node)
	}
	return r.value(r.nodeForm)
}

func (r *draft) edgeLabel() []*ir.Expr {
	if r.custom() {
		return r.goLabel(r.family.Edge)
	}
	return r.value(r.edgeForm)
}

// variable gives a variable of one of the types, or nil.
func (r *draft) variable(types ...ir.Type) *ir.Expr {
	if r.outer != nil && r.chance(0.4) {
		if v := r.outer.variable(types...); v != nil {
			return r.borrow(v)
		}
	}
	for _, v := range r.Perm(len(r.Vars)) {
		if slices.Contains(types, r.Vars[v].Type) && !slices.Contains(r.hidden, v) {
			return &ir.Expr{Kind: ir.VarExpr, Var: v}
		}
	}
	return nil
}

// binder gives a variable for the left: a new one, or at times one used before.
func (r *draft) binder(t ir.Type) *ir.Expr {
	if old := r.variable(t); old != nil && r.chance(r.richness/5+0.3*float64(min(1, r.depth))) && !r.opaque() {
		return old
	}
	return r.newVariable(t)
}

func (r *draft) newVariable(t ir.Type) *ir.Expr {
	r.Vars = append(r.Vars, ir.Var{Name: r.varNames.name("v"), Type: t})
	return &ir.Expr{Kind: ir.VarExpr, Var: len(r.Vars) - 1}
}

// pattern makes a left-hand label.
func (r *draft) pattern(form []ir.Type) []*ir.Expr {
	if !r.chance(r.richness*1.2) || r.opaque() {
		return []*ir.Expr{r.binder(ir.ListType)}
	}
	if r.chance(0.15) {
		form = pick(r.dice, forms...)
	}
	var label []*ir.Expr
	for _, t := range form {
		if t == ir.AtomType && r.chance(0.4) {
			t = pick(r.dice, ir.IntType, ir.StringType, ir.CharType)
		}
		switch {
		case t == ir.IntType && r.chance(0.12):
			label = append(label, literal(r.integer()))
		case t == ir.StringType && r.chance(0.1):
			label = append(label, quoted(r.text()))
		case t == ir.StringType && r.chance(0.5):
			label = append(label, r.textPattern())
		case t != ir.ListType && r.chance(0.1):
			label = append(label, r.binder(ir.AtomType))
		default:
			label = append(label, r.binder(t))
		}
	}
	return label
}

func (r *draft) textPattern() *ir.Expr {
	parts := make([]*ir.Expr, r.between(2, 3))
	wide := r.IntN(len(parts) + 1)
	for i := range parts {
		switch {
		case i == wide:
			parts[i] = r.binder(ir.StringType)
		case r.chance(0.6):
			parts[i] = r.binder(ir.CharType)
		default:
			parts[i] = quoted(pick(r.dice, r.char(), r.text()))
		}
	}
	return operation(ir.ConcatExpr, parts...)
}

// value makes a list for the right-hand side or a condition.
func (r *draft) value(form []ir.Type) []*ir.Expr {
	switch {
	case r.opaque() && r.chance(0.3):
		return nil
	case r.opaque() || !r.chance(r.richness+0.4):
		form = []ir.Type{ir.ListType}
	case r.joinsLists && r.chance(0.3):
		form = []ir.Type{ir.ListType, ir.ListType}
	case r.chance(0.2):
		form = pick(r.dice, forms...)
	}
	var list []*ir.Expr
	for _, t := range form {
		item := r.variable(t)
		switch {
		case t == ir.IntType, t == ir.AtomType && item == nil && r.chance(0.5):
			item = r.intExpr(pick(r.dice, 0, 0, 1, 1, 2))
		case t == ir.StringType, t != ir.ListType && item == nil:
			item = r.textExpr()
		case t == ir.ListType && r.callsGo(0.3):
			item = r.goCall(r.family.Node, 1)
		}
		if item != nil {
			list = append(list, item)
		}
	}
	return list
}

func (r *draft) intExpr(depth int) *ir.Expr {
	if depth > 0 && r.outer == nil { // a nested pattern may or may not raise its error
		kind := pick(r.dice, ir.AddExpr, ir.AddExpr, ir.SubExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr, ir.NegExpr)
		left, right := r.intExpr(depth-1), r.intExpr(r.IntN(depth))
		switch {
		case kind == ir.NegExpr:
			return operation(kind, left)
		case kind == ir.DivExpr && r.chance(0.5):
			right = literal(pick[int64](r.dice, 2, -1, 3, -2))
		}
		return operation(kind, left, right)
	}
	if given := r.given(intType); given != nil {
		return given
	}
	if r.mayNest() && r.chance(0.08) {
		return r.count()
	}
	if r.callsGo(0.3) {
		return r.goCall(intType, 0)
	}
	if v := r.variable(ir.IntType); v != nil && r.chance(0.6) {
		return v
	}
	if v := r.variable(ir.ListType, ir.AtomType, ir.StringType); v != nil && !r.opaque() && r.chance(0.25) {
		return &ir.Expr{Kind: ir.LengthExpr, Var: v.Var}
	}
	if len(r.Left.Nodes) > 0 && r.chance(0.4) {
		return r.degree()
	}
	return literal(r.integer())
}

func (r *draft) degree() *ir.Expr {
	return &ir.Expr{Kind: pick(r.dice, ir.IndegExpr, ir.OutdegExpr), Node: r.IntN(len(r.Left.Nodes))}
}

func (r *draft) textExpr() *ir.Expr {
	if given := r.given(stringType); given != nil {
		return given
	}
	if r.callsGo(0.3) {
		return r.goCall(stringType, 0)
	}
	parts := make([]*ir.Expr, pick(r.dice, 1, 1, 2, 3))
	wide := r.IntN(len(parts))
	for i := range parts {
		if parts[i] = r.variable(ir.CharType); i == wide || r.joinsLists {
			parts[i] = r.variable(ir.StringType, ir.CharType)
		}
		if parts[i] == nil || r.chance(0.25) {
			parts[i] = quoted(r.text())
		}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return operation(ir.ConcatExpr, parts...)
}

func (r *draft) condition(depth int) *ir.Cond {
	if depth > 0 {
		kind := pick(r.dice, ir.AndCond, ir.AndCond, ir.OrCond, ir.OrCond, ir.NotCond)
		c := &ir.Cond{Kind: kind, Parts: []*ir.Cond{r.condition(depth - 1)}}
		if kind != ir.NotCond {
			c.Parts = shuffled(r.dice, c.Parts[0], r.condition(r.IntN(depth)))
		}
		return c
	}
	if r.beyond && r.chance(0.6) {
		if c := r.beyondTest(); c != nil {
			return c
		}
	}
	if r.callsGo(0.6) {
		return r.goTest()
	}
	comparison := pick(r.dice, ir.EqualCond, ir.NotEqualCond, ir.LessCond, ir.LessEqualCond, ir.GreaterCond, ir.GreaterEqualCond)
	nodes := len(r.Left.Nodes)
	switch roll := r.IntN(10); {
	case nodes > 0 && roll < 3 && (nodes > 1 || r.chance(0.3)):
		return r.edgeCondition()
	case nodes > 0 && (roll < 6 && r.style != Labels || roll == 3):
		return &ir.Cond{Kind: comparison, Left: []*ir.Expr{r.degree()}, Right: []*ir.Expr{literal(int64(r.IntN(3)))}}
	case r.opaque() || len(r.Vars) == 0 || roll == 9 || r.chance(0.35):
		return &ir.Cond{Kind: comparison, Left: []*ir.Expr{r.intExpr(r.IntN(2))}, Right: []*ir.Expr{r.intExpr(r.IntN(2))}}
	case r.chance(0.4):
		if v := r.IntN(len(r.Vars)); !slices.Contains(r.hidden, v) {
			return &ir.Cond{Kind: ir.TypeCond, Var: v, Type: pick(r.dice, ir.IntType, ir.StringType, ir.CharType, ir.AtomType)}
		}
	}
	return &ir.Cond{Kind: pick(r.dice, ir.EqualCond, ir.NotEqualCond, ir.NotEqualCond), Left: r.value(r.nodeForm), Right: r.value(r.nodeForm)}
}

func (r *draft) edgeCondition() *ir.Cond {
	c := &ir.Cond{Kind: ir.EdgeCond, Source: r.IntN(len(r.Left.Nodes)), Target: r.IntN(len(r.Left.Nodes))}
	if !r.opaque() && r.chance(0.4) {
		c.Labelled, c.Left, c.Mark = true, r.value(r.edgeForm), r.leftMark(r.edgeMarks)
	}
	if r.chance(0.6) {
		return &ir.Cond{Kind: ir.NotCond, Parts: []*ir.Cond{c}}
	}
	return c
}

// explosive says whether a rule can multiply the size of a label, so that only
// a few steps fit in memory.
func explosive(program *ir.Program) bool {
	for _, rule := range program.Rules {
		joins := func(items []*ir.Expr, t ir.Type) bool {
			return len(slices.DeleteFunc(slices.Clone(items), func(e *ir.Expr) bool {
				return e.Kind != ir.VarExpr || rule.Vars[e.Var].Type != t
			})) > 1
		}
		grows := func(label []*ir.Expr) bool {
			return joins(label, ir.ListType) || slices.ContainsFunc(label, func(e *ir.Expr) bool { return joins(e.Args, ir.StringType) })
		}
		if slices.ContainsFunc(rule.Right.Nodes, func(n ir.Node) bool { return grows(n.Label) }) ||
			slices.ContainsFunc(rule.Right.Edges, func(e ir.Edge) bool { return grows(e.Label) }) {
			return true
		}
	}
	return false
}
