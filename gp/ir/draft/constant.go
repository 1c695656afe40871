package draft

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// Constant is a value of any of the user's types.
type Constant = reflect.Value

// Const gives a constant that is passed as a t.
func Const(value Constant, t ir.Type) *Expr {
	return &Expr{value: ir.Expr{Kind: ir.ConstExpr, Pos: Here(), Type: t}, constant: value}
}

// spell writes the value into e. A value of a named basic type is the four
// parts T ( literal ), for the loader to find its name.
func (r *Rule) spell(e *ir.Expr, value Constant) {
	code, err := valueCode(value)
	if err != nil {
		r.report(e.Pos, "generated code cannot write this constant: "+err.Error()+"; return it from a function, with gp.Call0")
		code = text("0")
	}
	e.Func, e.Text = code, code.String()
}

func text(s string) ir.GoCode { return ir.GoCode{{Text: s}} }

func valueCode(v reflect.Value) (ir.GoCode, error) {
	if v.Kind() == reflect.Interface && v.IsNil() {
		return nil, errors.New("it is nil")
	}
	name, err := typeCode(v.Type())
	if err != nil {
		return nil, err
	}
	var literal string
	switch kind := v.Kind(); {
	case v.CanInt():
		literal = strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		literal = strconv.FormatUint(v.Uint(), 10)
	case v.CanFloat() && !math.IsNaN(v.Float()) && !math.IsInf(v.Float(), 0):
		literal = strconv.FormatFloat(v.Float()+0, 'g', -1, v.Type().Bits())
	case kind == reflect.Bool:
		literal = strconv.FormatBool(v.Bool())
	case kind == reflect.String:
		literal = strconv.Quote(v.String())
	case kind == reflect.Interface:
		inner, err := valueCode(v.Elem())
		return slices.Concat(name, text("("), inner, text(")")), err
	case kind == reflect.Struct || kind == reflect.Array:
		elements, err := elementsCode(v)
		return slices.Concat(name, text("{"), elements, text("}")), err
	default:
		return nil, fmt.Errorf("a %s is not made of numbers, strings and booleans alone", v.Type())
	}
	return slices.Concat(name, text("("), text(literal), text(")")), nil
}

// elementsCode lists the fields or elements that are not zero.
func elementsCode(v reflect.Value) (code ir.GoCode, err error) {
	add := func(key ir.GoPart, element reflect.Value) {
		if element.IsZero() || err != nil {
			return
		}
		if code != nil {
			code = append(code, text(", ")...)
		}
		var value ir.GoCode
		value, err = valueCode(element)
		code = slices.Concat(code, ir.GoCode{key}, text(": "), value)
	}
	if v.Kind() == reflect.Array {
		for i := range v.Len() {
			add(ir.GoPart{Text: strconv.Itoa(i)}, v.Index(i))
		}
		return code, err
	}
	for i := range v.NumField() {
		add(fieldName(v.Type().Field(i)), v.Field(i))
	}
	return code, err
}

// fieldName has a path only if the field is not exported.
func fieldName(f reflect.StructField) ir.GoPart { return ir.GoPart{Path: f.PkgPath, Text: f.Name} }

func typeCode(t reflect.Type) (ir.GoCode, error) {
	switch {
	case strings.Contains(t.Name(), "["):
		return nil, fmt.Errorf("its type %s is generic", t)
	case t.Name() != "":
		return ir.GoCode{{Path: t.PkgPath(), Text: t.Name()}}, nil
	case t.Kind() == reflect.Array:
		element, err := typeCode(t.Elem())
		return append(text("["+strconv.Itoa(t.Len())+"]"), element...), err
	case t.Kind() == reflect.Interface && t.NumMethod() == 0:
		return text("interface{}"), nil
	case t.Kind() == reflect.Struct && t.NumField() == 0:
		return text("struct{}"), nil
	}
	return nil, fmt.Errorf("a %s is not made of numbers, strings and booleans alone", t)
}
