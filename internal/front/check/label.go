package check

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/gp2go/gp2go/gp/ir"
)

// pattern checks a left-hand label, and notes the variables that it binds.
func (r *ruleChecker) pattern(label []*ir.Expr) {
	if r.labels != ir.ListLabels {
		r.wholePattern(label)
	} else {
		r.atMostOne(label, ir.ListType, "label")
		for _, e := range label {
			r.simple(e)
		}
	}
	ir.WalkList(label, func(e *ir.Expr) {
		if e.Kind == ir.VarExpr || e.Kind == ir.LengthExpr {
			r.bound[e.Var] = true
		}
	})
}

func (r *ruleChecker) simple(e *ir.Expr) {
	const hint = "match a variable, and test it in the rule's condition"
	switch e.Kind {
	case ir.VarExpr, ir.IntExpr, ir.StringExpr:
	case ir.ConcatExpr:
		r.operands(e)
		r.atMostOne(e.Args, ir.StringType, "concatenation")
		for _, arg := range e.Args {
			r.simple(arg)
		}
	case ir.LengthExpr:
		r.errorf(e.Pos, "a label to be matched cannot use length; %s", hint)
	case ir.IndegExpr, ir.OutdegExpr:
		r.errorf(e.Pos, "a label to be matched cannot use a degree; %s", hint)
	case ir.CallExpr:
		r.errorf(e.Pos, "a label to be matched cannot call %s; %s", e.Func, hint)
	case ir.ConstExpr, ir.KindExpr, ir.ParamExpr, ir.NodeExpr, ir.CountExpr, ir.MovedExpr:
		r.errorf(e.Pos, "a label to be matched cannot use a Go value or a count; %s", hint)
	case ir.NegExpr, ir.AddExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr, ir.RandomExpr, ir.BoundExpr:
		r.errorf(e.Pos, "a label to be matched cannot use arithmetic; %s", hint)
	}
}

// atMostOne refuses two variables of unknown length side by side.
func (r *ruleChecker) atMostOne(items []*ir.Expr, t ir.Type, within string) {
	var first *ir.Expr
	for _, e := range items {
		if e.Kind != ir.VarExpr || r.TypeOf(e) != t {
			continue
		}
		if first != nil {
			r.errorf(e.Pos, "a %s to be matched can hold only one %s variable, but this has %s and %s",
				within, t, r.Vars[first.Var].Name, r.Vars[e.Var].Name)
			return
		}
		first = e
	}
}

func (r *ruleChecker) isWholeLabel(label []*ir.Expr) bool {
	return len(label) == 1 && label[0].Kind == ir.VarExpr && r.TypeOf(label[0]) == ir.ListType
}

func (r *ruleChecker) wholePattern(label []*ir.Expr) {
	if !r.isWholeLabel(label) {
		r.needLists(ir.Pos{}, "matching a constant or the parts of a label")
	} else if r.bound[label[0].Var] {
		r.needLists(ir.Pos{}, "matching "+r.Vars[label[0].Var].Name+" in two places")
	}
}

// result checks a right-hand label.
func (r *ruleChecker) result(label []*ir.Expr) {
	r.values(label)
	switch {
	case r.labels == ir.ListLabels:
		r.items(label)
	case len(label) == 0, r.isWholeLabel(label):
	case len(label) > 1 || !slices.Contains([]ir.ExprKind{ir.CallExpr, ir.ConstExpr, ir.ParamExpr, ir.MovedExpr}, label[0].Kind):
		r.needLists(ir.Pos{}, "building a label from constants or parts")
	case r.labels == ir.BlindLabels && label[0].Kind != ir.MovedExpr:
		r.errorf(label[0].Pos, "%s cannot compute a label in a program that runs on labels of any type", cmp.Or(label[0].Func.String(), label[0].Text))
	}
}

// items checks that each expression can stand in a GP 2 list.
func (r *ruleChecker) items(list []*ir.Expr) {
	for _, e := range list {
		switch t := r.TypeOf(e); {
		case t == ir.GoType && r.labels == ir.ListLabels:
			r.errorf(e.Pos, "%s is not an integer, a string or a list; only a Go function can take it", r.describe(e))
		case t == ir.GoType, t == ir.ListType: // among other labels, a gp.List is a Go type like any other
			r.needLists(e.Pos, "comparing "+r.describe(e)+" without a Go function")
		}
	}
}

// values checks expressions that are computed once the match is known.
func (r *ruleChecker) values(list []*ir.Expr) {
	ir.WalkList(list, func(e *ir.Expr) {
		if e.Kind == ir.VarExpr || e.Kind == ir.LengthExpr {
			r.use(e.Var, e.Pos)
		}
		r.operands(e)
		r.beyond(e)
	})
}

func (r *ruleChecker) use(v int, pos ir.Pos) {
	if !r.bound[v] {
		r.errorf(pos, "variable %s has no value: it occurs in no label that the rule matches", r.Vars[v].Name)
		r.bound[v] = true // once is enough
	}
}

func (r *ruleChecker) operands(e *ir.Expr) {
	if e.Kind == ir.LengthExpr {
		r.needLists(e.Pos, "length")
		r.want(&ir.Expr{Kind: ir.VarExpr, Var: e.Var, Pos: e.Pos},
			"length takes a list, atom or string variable", ir.ListType, ir.AtomType, ir.StringType)
	}
	for _, arg := range e.Args {
		switch e.Kind { //nolint:exhaustive // the other kinds with arguments are arithmetic
		case ir.KindExpr:
		case ir.ConcatExpr:
			r.want(arg, "only strings and chars are concatenated", ir.StringType, ir.CharType)
		case ir.CallExpr:
			if r.labels == ir.BlindLabels && r.TypeOf(arg) == ir.ListType {
				r.errorf(e.Pos, "%s cannot look at a label in a program that runs on labels of any type", e.Func)
			}
		default:
			r.want(arg, "arithmetic takes integers", ir.IntType)
		}
	}
}

func (r *ruleChecker) want(e *ir.Expr, requirement string, allowed ...ir.Type) {
	if t := r.TypeOf(e); !slices.Contains(allowed, t) {
		r.errorf(e.Pos, "%s, but %s has type %s", requirement, r.describe(e), t)
	}
}

func (r *ruleChecker) describe(e *ir.Expr) string {
	switch e.Kind { //nolint:exhaustive // the rest have no short name
	case ir.ParamExpr:
		return "the parameter " + e.Text
	case ir.VarExpr:
		return r.Vars[e.Var].Name
	case ir.IntExpr:
		return strconv.FormatInt(e.Int, 10)
	case ir.CallExpr:
		return "the result of " + e.Func.String()
	default:
		return "this operand"
	}
}
