// Package typed relates labels of the user's own types to a file's attributes, as
// encoding/json relates structs to objects.
package typed

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

// Exact is the attribute in which a written file keeps, as a JSON object, the
// values that its format would not give back as they are.
const Exact = "gp2_exact"

// exactID is the key of a node's id in Exact. No attribute has a comma in its name.
const exactID = ",id"

// A field is a part of a label that stands for one attribute, or else the whole label.
type field struct {
	codec
	name   string
	goName string
	path   []int // through embedded structs

	tagged, isID, omitEmpty, omitZero bool
}

// A Schema says which attributes make up the labels of one type.
type Schema struct {
	item   string // "node" or "edge"
	label  reflect.Type
	fields []*field
	id     *field // which holds a node's id, and is not among the fields

	// Of a label that is a single value.
	isScalar bool
	usual    []string // the attributes to try in turn, unless the user names one
}

// NodeSchema returns the schema of a type of node label. Chosen, unless it is nil, has
// the attribute of a label that is a single value.
func NodeSchema(label reflect.Type, chosen []string) (*Schema, error) {
	return newSchema("node", label, chosen)
}

// EdgeSchema is [NodeSchema] for edges.
func EdgeSchema(label reflect.Type, chosen []string) (*Schema, error) {
	return newSchema("edge", label, chosen)
}

func newSchema(item string, label reflect.Type, chosen []string) (*Schema, error) {
	s := &Schema{item: item, label: label, isScalar: !isRecord(pointee(label))}
	var err error
	switch {
	case chosen != nil && len(chosen) == 0:
	case s.isScalar:
		err = s.describeScalar(chosen)
	case chosen != nil:
		err = fmt.Errorf("its fields name its attributes, so tag one with graph:%q in place of the option", chosen[0])
	default:
		err = s.describeRecord()
	}
	if err != nil {
		return nil, fmt.Errorf("%s label %s: %w", item, label, err)
	}
	return s, nil
}

func (s *Schema) ofNodes() bool { return s.item == "node" }

// pointee follows pointers, short of a type such as "type P *P".
func pointee(t reflect.Type) reflect.Type {
	for t.Kind() == reflect.Pointer && t.Name() == "" {
		t = t.Elem()
	}
	return t
}

// isRecord reports whether a label's fields are attributes. A struct that only
// borrows MarshalText from an enum that it embeds does not thereby become text.
func isRecord(t reflect.Type) bool {
	if t.Kind() != reflect.Struct || t == reflect.TypeFor[gp.List]() {
		return false
	}
	for f := range t.Fields() {
		if _, tagged := f.Tag.Lookup("graph"); tagged || f.Anonymous && hasText(pointee(f.Type)) && t.NumField() > 1 {
			return true
		}
	}
	return !hasText(t)
}

func (s *Schema) describeScalar(chosen []string) error {
	c, err := codecOf(pointee(s.label))
	if err != nil {
		return err
	}
	f := &field{codec: c, name: draft.Label}
	switch weights, texts := draft.UsualNames(); {
	case len(chosen) > 1:
		return fmt.Errorf("it holds one attribute, not %d; a struct can hold more", len(chosen))
	case len(chosen) == 1 && s.ofNodes() && chosen[0] == draft.ID:
		s.id = f
		return nil
	case len(chosen) == 1:
		f.name = chosen[0]
	case s.ofNodes():
		s.usual = []string{"name", draft.Label, "labelV"}
	case c.isNumber():
		f.name, s.usual = draft.Weight, slices.Concat(weights, texts)
	default:
		s.usual = slices.Concat(texts, weights)
	}
	s.fields = []*field{f}
	return checkName(f.name)
}

func checkName(name string) error {
	isBarred := func(c rune) bool { return !unicode.IsPrint(c) || strings.ContainsRune("\",\\", c) }
	if draft.Key(name) == "" || strings.ContainsFunc(name, isBarred) || strings.TrimSpace(name) != name ||
		slices.Contains([]string{draft.Key(Exact), draft.Key(draft.Mark), draft.Key(draft.Root), "gp2isolated"}, draft.Key(name)) {
		return fmt.Errorf("%q cannot be the name of an attribute", name)
	}
	return nil
}

func (s *Schema) describeRecord() error {
	all, err := fieldsOf(pointee(s.label), nil, nil)
	if err != nil {
		return err
	}
	for sf := range pointee(s.label).Fields() {
		if len(all) == 0 && sf.Tag.Get("graph") != "-" && sf.Type.Size() > 0 {
			return fmt.Errorf(`no field is exported, so the labels would be lost; export %s, or leave it out with the tag graph:"-"`, sf.Name)
		}
	}
	if s.ofNodes() && !slices.ContainsFunc(all, func(f *field) bool { return f.isID }) {
		for _, f := range all {
			f.isID = !f.tagged && strings.EqualFold(f.name, draft.ID)
		}
	}
	for _, f := range all {
		wins, err := f.dominates(all)
		switch {
		case err != nil:
			return err
		case !wins:
		case !f.isID:
			s.fields = append(s.fields, f)
		case !s.ofNodes():
			return fmt.Errorf("field %s: only a node has an id", f.goName)
		default:
			s.id = f
		}
	}
	if f := s.namedID(); f != nil {
		f.omitEmpty, f.omitZero = false, false // or it could read back as the node's id
	}
	return nil
}

// dominates applies the rule of encoding/json to the fields with f's name: the least
// deeply embedded counts, and then the one with a tag. A tie is an error, not a silent loss.
func (f *field) dominates(all []*field) (bool, error) {
	var tie *field
	for _, other := range all {
		switch sameDepth := len(other.path) == len(f.path); {
		case other == f || other.isID != f.isID || !f.isID && other.name != f.name:
		case len(other.path) < len(f.path) || sameDepth && other.tagged && !f.tagged:
			return false, nil
		case sameDepth && other.tagged == f.tagged:
			tie = other
		}
	}
	switch {
	case tie == nil:
		return true, nil
	case f.isID:
		return false, fmt.Errorf("fields %s and %s both stand for the id", f.goName, tie.goName)
	}
	return false, fmt.Errorf("fields %s and %s both stand for the attribute %q", f.goName, tie.goName, f.name)
}

// fieldsOf lists a struct's fields, with those of the structs that it embeds in their place.
func fieldsOf(t reflect.Type, path []int, within []reflect.Type) ([]*field, error) {
	if slices.Contains(within, t) {
		return nil, nil
	}
	var fields []*field
	for sf := range t.Fields() {
		tag, inner, path := sf.Tag.Get("graph"), pointee(sf.Type), slices.Concat(path, sf.Index)
		switch {
		case tag == "-":
		case sf.Anonymous && tag == "" && isRecord(inner):
			if !sf.IsExported() && inner != sf.Type {
				return nil, fmt.Errorf("field %s: an embedded pointer to an unexported struct cannot be set", sf.Name)
			}
			embedded, err := fieldsOf(inner, path, append(within, t))
			if err != nil {
				return nil, err
			}
			for _, f := range embedded {
				f.goName = sf.Name + "." + f.goName
			}
			fields = append(fields, embedded...)
		case sf.IsExported():
			f, err := newField(sf, path)
			if err != nil {
				return nil, fmt.Errorf("field %s: %w", sf.Name, err)
			}
			fields = append(fields, f)
		case tag != "":
			return nil, fmt.Errorf("field %s has a tag, but is not exported", sf.Name)
		}
	}
	return fields, nil
}

func newField(sf reflect.StructField, path []int) (*field, error) {
	c, err := codecOf(pointee(sf.Type))
	if err != nil {
		return nil, fmt.Errorf(`%w; the tag graph:"-" leaves it out`, err)
	}
	name, options, _ := strings.Cut(sf.Tag.Get("graph"), ",")
	f := &field{codec: c, name: name, goName: sf.Name, path: path, tagged: name != ""}
	if name == "" {
		f.name = sf.Name
	}
	for option := range strings.SplitSeq(options, ",") {
		switch option {
		case "":
		case "id":
			f.isID = true
		case "omitempty":
			f.omitEmpty = true
		case "omitzero":
			f.omitZero = true
		default:
			return nil, fmt.Errorf("unknown option %q; the options are id, omitempty and omitzero", option)
		}
	}
	return f, checkName(f.name)
}

// namedID returns the field for the attribute "id", which stands in for the id
// of a node where a file does not have both.
func (s *Schema) namedID() *field {
	if i := slices.IndexFunc(s.fields, func(f *field) bool { return strings.EqualFold(f.name, draft.ID) }); i >= 0 && s.ofNodes() && s.id == nil {
		return s.fields[i]
	}
	return nil
}

// place returns where f's value goes in a label, and makes what pointers on the way point to.
func (f *field) place(label reflect.Value) reflect.Value {
	v := label
	for depth := 0; ; depth++ {
		for v.Type() != pointee(v.Type()) {
			if v.IsNil() {
				v.Set(reflect.New(v.Type().Elem()))
			}
			v = v.Elem()
		}
		if depth == len(f.path) {
			return v
		}
		v = v.Field(f.path[depth])
	}
}

// value returns f's value in a label, unless it is nil or is to be left out.
// Direct is set if no pointer leads to it, so that the zero value need not be spelled out.
func (f *field) value(label reflect.Value) (v reflect.Value, direct, present bool) {
	v, direct = label, true
	for depth := 0; ; depth++ {
		if depth == len(f.path) && f.omits(v) {
			return v, direct, false
		}
		for v.Type() != pointee(v.Type()) {
			if v.IsNil() {
				return v, direct, false
			}
			v, direct = v.Elem(), direct && depth == 0 && len(f.path) > 0
		}
		if depth == len(f.path) {
			return v, direct, true
		}
		v = v.Field(f.path[depth])
	}
}

func (f *field) omits(v reflect.Value) bool {
	kind := v.Kind()
	switch isCollection := kind == reflect.Slice || kind == reflect.Map; {
	case (isCollection || kind == reflect.Interface) && v.IsNil():
		return true
	case isCollection && f.omitEmpty:
		return v.Len() == 0
	case f.omitZero && has[interface{ IsZero() bool }](v.Type()):
		zeroer, _ := reflect.TypeAssert[interface{ IsZero() bool }](v.Addr())
		return zeroer.IsZero()
	}
	return (f.omitEmpty || f.omitZero) && v.IsZero()
}
