package randprog

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

var (
	boolType   = reflect.TypeFor[bool]()
	intType    = reflect.TypeFor[int64]()
	stringType = reflect.TypeFor[string]()
)

// callsGo decides, with the chance p, whether to use one of the family's functions.
func (r *draft) callsGo(p float64) bool { return r.family != nil && r.chance(p) }

// labelOf gives the whole label of a left-hand item whose labels have the type
// t, or nil. Among lists, any list or atom variable will do.
func (r *draft) labelOf(t reflect.Type) *ir.Expr {
	if t == usercode.Lists.Node {
		return r.variable(ir.ListType, ir.AtomType)
	}
	var labels []*ir.Expr
	for n := range r.Left.Nodes {
		if t == r.family.Node {
			labels = append(labels, r.Left.Nodes[n].Label[0])
		}
	}
	for e := range r.Left.Edges {
		if t == r.family.Edge {
			labels = append(labels, r.Left.Edges[e].Label[0])
		}
	}
	labels = slices.DeleteFunc(labels, func(label *ir.Expr) bool { return slices.Contains(r.hidden, label.Var) })
	if r.outer != nil && (len(labels) == 0 || r.chance(0.3)) {
		if label := r.outer.labelOf(t); label != nil {
			return r.borrow(label)
		}
	}
	if len(labels) == 0 {
		return nil
	}
	return pick(r.dice, labels...)
}

// goValue makes an expression of the type t, with calls nested to at most that
// depth, or nil if it finds none.
func (r *draft) goValue(t reflect.Type, depth int) *ir.Expr {
	if given := r.given(t); given != nil {
		return given
	}
	switch label := r.labelOf(t); {
	case t == intType && depth < 0:
		return literal(r.integer())
	case t == intType:
		return r.intExpr(pick(r.dice, 0, 0, 0, 1))
	case t == stringType && depth < 0:
		return quoted(r.text())
	case t == stringType:
		return r.textExpr()
	case label != nil && (depth <= 0 || r.chance(0.8)):
		return label
	}
	return r.goCall(t, depth)
}

// goCall is goValue for a call.
func (r *draft) goCall(t reflect.Type, depth int) *ir.Expr {
	if depth < 0 {
		return nil
	}
	for _, f := range shuffled(r.dice, r.family.Funcs...) {
		if f.Out(0) != t || usercode.NeedsGuard(f.Code) {
			continue
		}
		args := make([]*ir.Expr, f.NumIn())
		for i := range args {
			args[i] = r.goValue(f.In(i), depth-1)
		}
		if !slices.Contains(args, nil) {
			return f.Call(args...)
		}
	}
	return nil
}

// goLabel makes a right-hand label of a type of the user's.
func (r *draft) goLabel(t reflect.Type) []*ir.Expr {
	label := r.labelOf(t)
	if r.chance(0.6) {
		label = r.goCall(t, pick(r.dice, 1, 1, 2))
	}
	if given := r.given(t); given != nil {
		label = given
	}
	if label == nil || r.chance(0.1) {
		return nil
	}
	return asLabel(label)
}

// asLabel gives a value of a label's type as the builder puts it on an item.
func asLabel(value *ir.Expr) []*ir.Expr {
	if value.Kind != ir.VarExpr {
		value.Type = ir.ListType
	}
	return []*ir.Expr{value}
}

func test(call *ir.Expr) *ir.Cond { return &ir.Cond{Kind: ir.CallCond, Left: []*ir.Expr{call}} }

func both(a, b *ir.Cond) *ir.Cond {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	return &ir.Cond{Kind: ir.AndCond, Parts: []*ir.Cond{a, b}}
}

// goTest makes a test that calls a function, at times one that would panic
// without the test before it.
func (r *draft) goTest() *ir.Cond {
	t := pick(r.dice, r.family.Node, r.family.Edge)
	guard, _ := r.family.Method(t, "Positive")
	if guarded, ok := r.family.Method(t, "DividesSix"); ok && r.chance(0.2) {
		if label, other := r.labelOf(t), r.labelOf(t); label != nil {
			// The guard waits for an item that the guarded call does not need.
			return both(&ir.Cond{Kind: ir.OrCond, Parts: []*ir.Cond{
				both(test(guard.Call(other)), test(guard.Call(label))), test(guard.Call(label)),
			}}, test(guarded.Call(label)))
		}
	}
	return test(r.goCall(boolType, pick(r.dice, 1, 1, 2)))
}

// lowerLabel is countDown for a label of the user's type.
func (r *draft) lowerLabel() bool {
	positive, _ := r.family.Method(r.family.Node, "Positive")
	lower, ok := r.family.Method(r.family.Node, "Lower")
	for n, node := range r.Right.Nodes {
		if ok && node.Keeps != ir.None {
			label := r.Left.Nodes[node.Keeps].Label[0]
			r.Right.Nodes[n].Label, r.Where = asLabel(lower.Call(label)), both(r.Where, test(positive.Call(label)))
			return true
		}
	}
	return false
}

// goInstance makes a value of a type of the user's. A field of a named type is a kind.
func (d dice) goInstance(t reflect.Type) (list interp.List) {
	if d.chance(0.15) {
		return nil
	}
	fields := t
	if t.Kind() == reflect.Pointer {
		fields = t.Elem()
	}
	if fields.Kind() != reflect.Struct || d.chance(0.3) {
		return usercode.Fit(t, pick(d, usercode.Constants[fields]...).Value)
	}
	for i := range fields.NumField() {
		switch fields.Field(i).Type {
		case intType:
			list = append(list, interp.IntAtom(d.integer()))
		case stringType:
			list = append(list, interp.StringAtom(d.text()))
		default:
			list = append(list, interp.IntAtom(d.Int64N(3)))
		}
	}
	return usercode.Fit(t, list)
}
