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
	Links = newFamily[Link, Link](append(slices.Clip(linkFuncs), Link.Sixth)...) // keys are of nodes
	Mixed = newFamily[Item, Link](slices.Concat(itemFuncs, linkFuncs, []any{Fits})...)
	// In these two, one label is a pointer, and the other is its own kind.
	Pointers = newFamily[*Item, Role](ItemAt, ItemNext, ItemPositive, ItemLower, ItemSize, ItemDividesSix, ItemSixth, ItemOfLaterKind, Role.Next, Passive)
	Words    = newFamily[Word, *Link](Word.Next, Word.Positive, Word.DividesSix, Word.Sixth, NewWord, Clip, LinkAt, LinkNext, LinkPositive, LinkSlot, LinkOfLaterKind)

	Families = []*Family{Lists, Items, Links, Mixed, Pointers, Words}
)

var (
	itemFuncs = []any{Item.Kind, Item.Positive, Item.Lower, Item.DividesSix, Item.Next, Item.Sixth, Item.OfLaterKind,
		Pointed, Smaller, Alike, SizeOf, NameOf, NewItem, Reshape, Merge, Clip}
	linkFuncs = []any{Link.Kind, Link.Positive, Link.Lower, Link.DividesSix, Link.Next, Link.OfLaterKind,
		Passive, Before, SlotOf, NewLink, Recast}
)

func newFamily[N, E any](funcs ...any) *Family {
	family := &Family{Node: reflect.TypeFor[N](), Edge: reflect.TypeFor[E]()}
	for _, f := range slices.Concat(funcs, []any{Even, Least, Rounds}) {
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
		p.Labels, p.LabelType = ir.CustomLabels, TypeCode(f.Node)
	}
	if f.Edge != f.Node {
		p.EdgeType = TypeCode(f.Edge)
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

// Method gives the family's method of that name on t, or a function of t whose
// name ends so.
func (f *Family) Method(t reflect.Type, name string) (method Func, ok bool) {
	i := slices.IndexFunc(f.Funcs, func(fn Func) bool { return fn.In(0) == t && strings.HasSuffix(fn.Code.String(), name) })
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
// method Positive has returned true or, for OfLaterKind, its kind is known not to
// be the first.
func NeedsGuard(code ir.GoCode) bool {
	name := code.String()
	return strings.HasSuffix(name, "DividesSix") || strings.HasSuffix(name, "Sixth") || strings.HasSuffix(name, "OfLaterKind")
}

// Call gives the call as the builder would.
func (f Func) Call(args ...*ir.Expr) *ir.Expr {
	return &ir.Expr{Kind: ir.CallExpr, Func: f.Code, Args: args, Type: PassedAs(f.Out(0))}
}

// PassedAs gives the type that values of t have in the IR.
func PassedAs(t reflect.Type) ir.Type {
	switch t {
	case reflect.TypeFor[int64]():
		return ir.IntType
	case reflect.TypeFor[string]():
		return ir.StringType
	case reflect.TypeFor[gp.List]():
		return ir.ListType
	case reflect.TypeFor[gp.Node]():
		return ir.NodeType
	}
	return ir.GoType
}

// Funcs lets the interpreter call every family's functions, and know the constants
// and the parts of labels.
var Funcs = func() interp.Funcs {
	table := interp.Funcs{}
	for _, family := range Families {
		for _, f := range family.Funcs {
			table[f.Code.String()] = f.interpret
		}
	}
	for _, constants := range Constants {
		for _, c := range constants {
			table[c.Code.String()] = func([]interp.List) interp.List { return c.Value }
		}
	}
	for _, part := range slices.Concat(itemParts, linkParts) {
		table[part.Name] = part.interpret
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
