package usercode

import (
	"reflect"
	"runtime"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
)

// Family is the label types of a graph, and the functions that programs on it may call.
type Family struct {
	Node, Edge reflect.Type
	Funcs      []Func
}

// The families.
var (
	Lists = newFamily[gp.List, gp.List](Longer, Short, Count, Ends, Clip)
	Items = newFamily[Item, Item](itemFuncs...)
	Links = newFamily[Link, Link](linkFuncs...)
	Mixed = newFamily[Item, Link](slices.Concat(itemFuncs, linkFuncs, []any{Fits})...)

	Families = []*Family{Lists, Items, Links, Mixed}
)

var (
	itemFuncs = []any{Item.Kind, Item.Positive, Item.Lower, Item.DividesSix, Pointed, Smaller, Alike, SizeOf, NameOf, NewItem, Reshape, Merge, Clip}
	linkFuncs = []any{Link.Kind, Link.Positive, Link.Lower, Link.DividesSix, Passive, Before, SlotOf, NewLink, Recast}
)

func newFamily[N, E any](funcs ...any) *Family {
	family := &Family{Node: reflect.TypeFor[N](), Edge: reflect.TypeFor[E]()}
	for _, f := range slices.Concat(funcs, []any{Even, Least}) {
		value := reflect.ValueOf(f)
		_, name, _ := strings.Cut(runtime.FuncForPC(value.Pointer()).Name(), "/usercode.")
		family.Funcs = append(family.Funcs, Func{value.Type(), code(name), value})
	}
	return family
}

// code names something of this package, or a method of one of its types.
func code(name string) ir.GoCode {
	name, method, isMethod := strings.Cut(name, ".")
	code := ir.GoCode{{Path: reflect.TypeFor[Item]().PkgPath(), Package: "usercode", Text: name}}
	if isMethod {
		code = append(code, ir.GoPart{Text: "." + method})
	}
	return code
}

// Adopt makes p a program over the family's labels.
func (f *Family) Adopt(p *ir.Program) {
	p.Labels, p.LabelType, p.EdgeType = ir.ListLabels, nil, nil
	if f != Lists {
		p.Labels, p.LabelType = ir.CustomLabels, code(f.Node.Name())
	}
	if f.Edge != f.Node {
		p.EdgeType = code(f.Edge.Name())
	}
}

// Of gives the family that has adopted p, or else [Lists].
func Of(p *ir.Program) *Family {
	for _, f := range Families {
		var adopted ir.Program
		if f.Adopt(&adopted); slices.Equal(adopted.LabelType, p.LabelType) && slices.Equal(adopted.EdgeType, p.EdgeType) {
			return f
		}
	}
	return Lists
}

// Method gives the family's method of that name on t, if it has one.
func (f *Family) Method(t reflect.Type, name string) (method Func, ok bool) {
	i := slices.IndexFunc(f.Funcs, func(fn Func) bool { return fn.Code.String() == t.Name()+"."+name })
	if i < 0 {
		return Func{}, false
	}
	return f.Funcs[i], true
}

// Func is a function with one result.
type Func struct {
	reflect.Type
	Code  ir.GoCode
	value reflect.Value
}

// NeedsGuard reports whether the function may only be called once its argument's
// method Positive has returned true.
func NeedsGuard(code ir.GoCode) bool { return strings.HasSuffix(code.String(), ".DividesSix") }

// Call gives the call as the builder would.
func (f Func) Call(args ...*ir.Expr) *ir.Expr {
	call := &ir.Expr{Kind: ir.CallExpr, Func: f.Code, Args: args, Type: ir.GoType}
	switch f.Out(0) {
	case reflect.TypeFor[int64]():
		call.Type = ir.IntType
	case reflect.TypeFor[string]():
		call.Type = ir.StringType
	case reflect.TypeFor[gp.List]():
		call.Type = ir.ListType
	}
	return call
}

// Funcs lets the interpreter call every family's functions.
var Funcs = func() interp.Funcs {
	table := interp.Funcs{}
	for _, family := range Families {
		for _, f := range family.Funcs {
			table[f.Code.String()] = f.interpret
		}
	}
	return table
}()

func (f Func) interpret(args []interp.List) interp.List {
	values := make([]reflect.Value, len(args))
	for i, arg := range args {
		values[i] = decode(f.In(i), arg)
	}
	return encode(f.value.Call(values)[0])
}
