// Package vocab lets a pass name the constructs that it understands, so that it
// notices any other in place of passing over it.
package vocab

import (
	"maps"
	"reflect"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// notes are the fields, of any type, that have no bearing on what a program does.
var notes = []string{"Name", "Unnamed", "Pos", "Doc", "Directives"}

// Vocabulary is a set of struct fields and of constants. It says nothing of the
// types that it does not mention.
type Vocabulary struct{ entries map[reflect.Type]Entry }

// Entry is what is understood of one type.
type Entry struct {
	typ    reflect.Type
	fields []bool // by index
	kinds  []uint64
}

// With gives a vocabulary that also has the entries.
func (v Vocabulary) With(entries ...Entry) Vocabulary {
	wider := Vocabulary{map[reflect.Type]Entry{}}
	maps.Copy(wider.entries, v.entries)
	for _, e := range entries {
		old := wider.entries[e.typ]
		e.fields, e.kinds = slices.Clone(e.fields), slices.Concat(old.kinds, e.kinds)
		for i, known := range old.fields {
			e.fields[i] = e.fields[i] || known
		}
		wider.entries[e.typ] = e
	}
	return wider
}

// Fields names fields of the struct T that may be set, besides its notes.
func Fields[T any](names ...string) Entry {
	e := Entry{typ: reflect.TypeFor[T]()}
	for field := range e.typ.Fields() {
		e.fields = append(e.fields, slices.Contains(names, field.Name) || slices.Contains(notes, field.Name))
	}
	return e
}

// Kinds names constants that a K may be.
func Kinds[K ~uint8](kinds ...K) Entry {
	e := Entry{typ: reflect.TypeFor[K]()}
	for _, kind := range kinds {
		e.kinds = append(e.kinds, uint64(kind))
	}
	return e
}

// Covers reports whether v has every construct in x, at any depth.
func Covers[T any](v Vocabulary, x T) bool { return v.covers(reflect.ValueOf(x)) }

// CoversCommand reports whether v has c, and the declaration of a procedure
// that c calls. It does not look at the commands in either.
func (v Vocabulary) CoversCommand(p *ir.Program, c *ir.Command) bool {
	if c.Kind == ir.CallProc {
		proc := *p.Procs[c.Proc]
		if proc.Body = nil; !Covers(v, &proc) {
			return false
		}
	}
	alone := *c
	alone.Parts = nil
	return Covers(v, &alone)
}

func (v Vocabulary) covers(x reflect.Value) bool {
	switch x.Kind() {
	case reflect.Pointer:
		return x.IsNil() || v.covers(x.Elem())
	case reflect.Slice:
		for i := range x.Len() {
			if !v.covers(x.Index(i)) {
				return false
			}
		}
	case reflect.Struct:
		for i, known := range v.entries[x.Type()].fields {
			if field := x.Field(i); known && !v.covers(field) || !known && !isEmpty(field) {
				return false
			}
		}
	case reflect.Uint8:
		e, mentioned := v.entries[x.Type()]
		return !mentioned || slices.Contains(e.kinds, x.Uint())
	}
	return true
}

func isEmpty(x reflect.Value) bool { return x.IsZero() || x.Kind() == reflect.Slice && x.Len() == 0 }
