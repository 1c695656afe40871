package usercode

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
)

// Constant is a value that generated code can write.
type Constant struct {
	Code  ir.GoCode
	Value interp.List
}

// Expr gives the constant as the builder would, to be passed as a t.
func (c Constant) Expr(t ir.Type) *ir.Expr {
	return &ir.Expr{Kind: ir.ConstExpr, Func: c.Code, Text: c.Code.String(), Type: t}
}

// Constants has a few values of each type that has any. Their kinds never fall.
var Constants = func() map[reflect.Type][]Constant {
	table := map[reflect.Type][]Constant{}
	for _, value := range []any{
		Circle, Square, Star, Owns, Uses, Watches, Word(""), Word("a"), Word("b"), "", "a", "b", int64(0), int64(1), int64(2), 0, 2,
		Item{}, Item{Size: 1}, Item{Square, 1, "a"}, Item{Star, 2, "b"}, Link{}, Link{Slot: 1}, Link{Uses, 1}, Link{Watches, 2},
	} {
		v := reflect.ValueOf(value)
		table[v.Type()] = append(table[v.Type()], Constant{spell(v), encode(v)})
	}
	return table
}()

func spell(v reflect.Value) ir.GoCode {
	literal := func(v reflect.Value) string {
		if atom := atomOf(v); atom.IsString {
			return fmt.Sprintf("%q", atom.Text)
		}
		return atomOf(v).String()
	}
	if v.Kind() != reflect.Struct {
		return append(TypeCode(v.Type()), ir.GoPart{Text: "("}, ir.GoPart{Text: literal(v)}, ir.GoPart{Text: ")"})
	}
	fields, comma := "", ""
	for i := range v.NumField() {
		if !v.Field(i).IsZero() {
			fields, comma = fields+comma+v.Type().Field(i).Name+": "+literal(v.Field(i)), ", "
		}
	}
	return append(TypeCode(v.Type()), ir.GoPart{Text: "{" + fields + "}"})
}

// TypeCode names a type.
func TypeCode(t reflect.Type) ir.GoCode {
	switch t.PkgPath() {
	case "":
		if t.Kind() == reflect.Pointer {
			return append(ir.GoCode{{Text: "*"}}, TypeCode(t.Elem())...)
		}
		return ir.GoCode{{Text: t.Name()}}
	case reflect.TypeFor[gp.List]().PkgPath():
		return ir.GoCode{{Path: t.PkgPath(), Package: "gp", Text: t.Name()}}
	}
	return code(t.Name())
}

// ParamType gives the type of a parameter of a random program.
func ParamType(p ir.Param) reflect.Type {
	types := []reflect.Type{reflect.TypeFor[gp.Node]()}
	for _, family := range Families {
		types = append(types, family.Node, family.Edge)
	}
	for t := range Constants {
		types = append(types, t)
	}
	return types[slices.IndexFunc(types, func(t reflect.Type) bool { return TypeCode(t).String() == p.GoType.String() })]
}

// Part is a part of a label that has kinds.
type Part struct {
	Name  string // of a field, or a call; empty for the whole label
	Type  reflect.Type
	field int
}

var (
	itemParts = []Part{{"Shape", reflect.TypeFor[Shape](), 0}, {"Kind()", reflect.TypeFor[Shape](), 0}, {"Name", reflect.TypeFor[string](), 2}}
	linkParts = []Part{{"Role", reflect.TypeFor[Role](), 0}, {"Kind()", reflect.TypeFor[Role](), 0}, {"Slot", reflect.TypeFor[int64](), 1}}
)

// PartsOf lists the parts of a label of type t. The method Next raises the first.
func PartsOf(t reflect.Type) []Part {
	switch t {
	case reflect.TypeFor[Item]():
		return append(slices.Clone(itemParts), Part{Type: t})
	case reflect.TypeFor[Link]():
		return append(slices.Clone(linkParts), Part{Type: t})
	case reflect.TypeFor[*Item]():
		return itemParts
	case reflect.TypeFor[*Link]():
		return linkParts
	}
	return []Part{{Type: t}}
}

func (p Part) interpret(args []interp.List) interp.List {
	if len(args[0]) == 0 {
		return Fit(p.Type, nil)
	}
	return Fit(p.Type, args[0][p.field:][:1])
}
