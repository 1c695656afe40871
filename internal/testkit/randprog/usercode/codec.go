package usercode

import (
	"reflect"
	"sync"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/interp/gpinterp"
)

// Encode gives a value as the interpreter holds it. A struct is the list of its
// fields, a pointer is what it points to, and the zero value of any type of the user's is the empty list.
func Encode[T any](value T) interp.List { return encode(reflect.ValueOf(value)) }

// Decode undoes [Encode]. It makes some value of any list.
func Decode[T any](list interp.List) T {
	value, _ := reflect.TypeAssert[T](decode(reflect.TypeFor[T](), list))
	return value
}

// Fit gives the list that stands for the t which [Decode] makes of list.
func Fit(t reflect.Type, list interp.List) interp.List { return encode(decode(t, list)) }

func encode(v reflect.Value) (list interp.List) {
	switch labels, isList := reflect.TypeAssert[gp.List](v); {
	case isList:
		return gpinterp.FromList(labels)
	case v.IsZero() && (v.Type().PkgPath() != "" || v.Kind() == reflect.Pointer):
		return nil
	case v.Kind() == reflect.Pointer:
		v = v.Elem()
	case v.Kind() != reflect.Struct:
		return interp.List{atomOf(v)}
	}
	for i := range v.NumField() {
		list = append(list, atomOf(v.Field(i)))
	}
	return list
}

func atomOf(v reflect.Value) interp.Atom {
	switch {
	case v.CanInt():
		return interp.IntAtom(v.Int())
	case v.CanUint():
		return interp.IntAtom(int64(v.Uint()))
	case v.Kind() == reflect.String:
		return interp.StringAtom(v.String())
	case v.Bool():
		return interp.IntAtom(1)
	}
	return interp.IntAtom(0)
}

func decode(t reflect.Type, list interp.List) reflect.Value {
	if t == reflect.TypeFor[gp.List]() {
		return reflect.ValueOf(gpinterp.ToList(list))
	}
	v := reflect.New(t).Elem()
	if t.Kind() == reflect.Pointer && len(list) > 0 {
		return intern(decode(t.Elem(), list))
	}
	for i, atom := range list {
		if t.Kind() != reflect.Struct {
			set(v, atom)
		} else if i < t.NumField() {
			set(v.Field(i), atom)
		}
	}
	return v
}

// pointers has one pointer for each value, so that Go compares pointers as the
// interpreter does their lists.
var pointers sync.Map

func intern(v reflect.Value) reflect.Value {
	p := reflect.New(v.Type())
	p.Elem().Set(v)
	known, _ := pointers.LoadOrStore(v.Interface(), p.Interface())
	return reflect.ValueOf(known)
}

func pointerTo[T comparable](value T) *T {
	p, _ := reflect.TypeAssert[*T](intern(reflect.ValueOf(value)))
	return p
}

func set(v reflect.Value, atom interp.Atom) {
	switch {
	case v.CanInt():
		v.SetInt(atom.Int)
	case v.CanUint():
		v.SetUint(uint64(atom.Int))
	case v.Kind() == reflect.String:
		v.SetString(atom.Text)
	default:
		v.SetBool(atom.Int != 0)
	}
}
