package draft

import (
	"strconv"

	"github.com/gp2go/gp2go/gp/ir"
)

// Expr is an expression or a list of them. It may be shared, and so never
// changes. A nil Expr is a mistake of the user's.
type Expr struct {
	value    ir.Expr // without Args
	args     []*Expr
	isList   bool
	rule     *Rule // of a variable or a count
	item     *Item // of a label, a degree or a handle
	param    *Param
	constant Constant
	takes    []ir.Type
	misuse   string // if set, value only stands in for a mistake
}

// Var declares a variable.
func (r *Rule) Var(t ir.Type) *Expr { return r.scope().variable(t, Here()) }

func (r *Rule) variable(t ir.Type, at ir.Pos) *Expr {
	r.out.Vars = append(r.out.Vars, ir.Var{Pos: at, Type: t})
	return &Expr{value: ir.Expr{Kind: ir.VarExpr, Var: len(r.out.Vars) - 1}, rule: r}
}

// Int gives an integer constant.
func Int(n int64) *Expr { return &Expr{value: ir.Expr{Kind: ir.IntExpr, Int: n}} }

// String gives a string constant.
func String(s string) *Expr {
	return &Expr{value: ir.Expr{Kind: ir.StringExpr, Text: strconv.Quote(s)}}
}

// Join gives the list of the items.
func Join(items []*Expr) *Expr { return &Expr{args: items, isList: true} }

// Operate applies an operator, or length.
func Operate(kind ir.ExprKind, args ...*Expr) *Expr {
	return &Expr{value: ir.Expr{Kind: kind, Pos: Here()}, args: args}
}

// Degree gives the node's indegree or outdegree.
func (it *Item) Degree(kind ir.ExprKind) *Expr {
	return &Expr{value: ir.Expr{Kind: kind, Pos: Here()}, item: it}
}

// Argument is what a call passes, with the type of the parameter.
type Argument struct {
	Value *Expr
	Type  ir.Type
}

// Call calls the user's function of that [Symbol].
func Call(symbol string, result ir.Type, args ...Argument) *Expr {
	e := &Expr{value: ir.Expr{Kind: ir.CallExpr, Pos: Here(), Func: ir.GoCode{{Text: symbol}}, Type: result}}
	for _, arg := range args {
		e.args, e.takes = append(e.args, arg.Value), append(e.takes, arg.Type)
	}
	return e
}

// AsItem lets a list use the result of a [Call]. The label of a rule over
// int64 or string has the same Go type, and is refused in favour of standIn.
func AsItem(result, standIn *Expr) *Expr {
	if result == nil || !result.isList {
		return result
	}
	refused := &Expr{value: standIn.value, misuse: "only a Go function can look at a label of this type; pass it to gp.Test or gp.Call"}
	refused.value.Pos = Here()
	return refused
}

// list lowers the arguments of the call at, from firstArg on, as one list.
func (r *Rule) list(items []*Expr, at ir.Pos, firstArg int) []*ir.Expr {
	var out []*ir.Expr
	for i, item := range items {
		out = append(out, r.flatten(item, argument(at, firstArg+i))...)
	}
	return out
}

func (r *Rule) flatten(e *Expr, use ir.Pos) []*ir.Expr {
	if e == nil || !e.isList {
		return []*ir.Expr{r.expr(e, use)}
	}
	if e.item != nil && e.item.rule != r && r.sees(e.item.rule) {
		e = r.mention(e.item).matched
	}
	var out []*ir.Expr
	for _, item := range e.args {
		out = append(out, r.flatten(item, use)...)
	}
	return out
}

// expr lowers e. In place of a mistake it gives something harmless, so that
// the rest of the rule can still be checked.
func (r *Rule) expr(e *Expr, use ir.Pos) *ir.Expr {
	if !r.knows(e, use) {
		return &ir.Expr{Kind: ir.IntExpr, Pos: use}
	}
	if e.misuse != "" {
		r.report(e.value.Pos, e.misuse)
	}
	out := e.value
	if !known(out.Pos) {
		out.Pos = use
	}
	switch out.Kind { //nolint:exhaustive // the others are operators over their arguments
	case ir.VarExpr:
		out.Var = r.variableOf(e.rule, out.Var)
	case ir.IndegExpr, ir.OutdegExpr, ir.NodeExpr:
		out.Node = r.mention(e.item).left
	case ir.ParamExpr:
		out.Param = r.params.id(e.param)
	case ir.ConstExpr:
		r.spell(&out, e.constant)
	case ir.CallExpr:
		r.lowerCall(e, &out)
	case ir.LengthExpr:
		subject := r.expr(e.args[0], argument(out.Pos, 0))
		if subject.Kind != ir.VarExpr {
			return subject
		}
		out.Var = subject.Var
	case ir.RandomExpr:
		out.Int = r.randomNumber(e)
		out.Args = r.list(e.args, out.Pos, 0)
	case ir.ConcatExpr:
		return r.concat(e, out.Pos)
	default:
		out.Args = r.list(e.args, out.Pos, 0)
	}
	return &out
}

// knows reports a value that means nothing in r.
func (r *Rule) knows(e *Expr, use ir.Pos) bool {
	owner := r
	if e != nil && e.item != nil {
		owner = e.item.rule
	} else if e != nil && e.rule != nil {
		owner = e.rule
	}
	switch {
	case e == nil || owner.outermost() != r.outermost():
		r.report(use, "this variable or value was not made by this rule")
	case !r.sees(owner):
		r.report(use, "this variable or value belongs to a nested pattern, and means nothing outside its function")
	case owner != r && e.value.Kind == ir.CountExpr:
		r.report(use, "this count was made outside the nested pattern that uses it; make it inside")
	case e.item != nil && e.item.left == ir.None && !e.isList:
		r.report(use, "a new node is not there yet to be compared; only Set can take it")
	default:
		return true
	}
	return false
}

func (r *Rule) concat(e *Expr, at ir.Pos) *ir.Expr {
	var parts []*ir.Expr
	for _, part := range r.list(e.args, at, 0) {
		if part.Kind == ir.ConcatExpr {
			parts = append(parts, part.Args...)
		} else {
			parts = append(parts, part)
		}
	}
	switch len(parts) {
	case 0:
		return r.expr(String(""), at)
	case 1:
		return parts[0]
	}
	return &ir.Expr{Kind: ir.ConcatExpr, Pos: at, Args: parts}
}

func (r *Rule) lowerCall(e *Expr, out *ir.Expr) {
	if out.Type == ir.ListType && r.body.Labels != ir.ListLabels {
		out.Type = ir.GoType
	}
	for i, arg := range e.args {
		use := argument(out.Pos, i+1)
		items := r.flatten(arg, use)
		if len(items) != 1 || e.takes[i] == ir.ListType && !passedAsList(r.out.TypeOf(items[0])) {
			r.report(use, "a Go function cannot take a list that the rule spells out; pass its variables one by one")
			continue
		}
		if r.out.TypeOf(items[0]) == ir.NodeType {
			r.report(use, "a Go function cannot take a node, as it must not use the graph; pass the node's Label")
			continue
		}
		if r.body.Labels == ir.BlindLabels && (items[0].Kind == ir.VarExpr || items[0].Kind == ir.MovedExpr) {
			r.report(use, "a rule over gp.Any cannot pass labels to a Go function; name their type in gp.Pattern")
			continue
		}
		out.Args = append(out.Args, items[0])
	}
}

// passedAsList says whether a value that stands for a gp.List is one in Go too.
func passedAsList(t ir.Type) bool { return t == ir.ListType || t == ir.AtomType || t == ir.GoType }
