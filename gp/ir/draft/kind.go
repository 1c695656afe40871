package draft

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// selector is a part of a label that a constant can be compared with.
type selector struct {
	code ir.GoCode // nil for the whole label
	typ  reflect.Type
}

// selectorsOf lists the label itself, its fields, and its method Kind.
func selectorsOf(label reflect.Type) []selector {
	all := []selector{{typ: label}}
	holder := label
	if holder.Kind() == reflect.Pointer {
		holder = holder.Elem()
	}
	if holder.Kind() == reflect.Struct {
		for _, f := range reflect.VisibleFields(holder) {
			if f.Name != "_" && !throughPointer(holder, f.Index) {
				all = append(all, selector{ir.GoCode{fieldName(f)}, f.Type})
			}
		}
	}
	// Looking a method up by a constant name leaves the linker free to drop the others.
	if method, ok := label.MethodByName("Kind"); ok && method.Type.NumOut() == 1 {
		if receivers := 1; method.Type.NumIn() == receivers && label.Kind() != reflect.Interface || method.Type.NumIn() == 0 {
			all = append(all, selector{text("Kind()"), method.Type.Out(0)})
		}
	}
	return all
}

// throughPointer reports whether a field is promoted from an embedded pointer, which may be nil.
func throughPointer(holder reflect.Type, index []int) bool {
	for i := 1; i < len(index); i++ {
		if holder.FieldByIndex(index[:i]).Type.Kind() == reflect.Pointer {
			return true
		}
	}
	return false
}

// selectorFor finds the part of a label that the constant is a value of, and
// gives the constant that part's type.
func selectorFor(label reflect.Type, kind Constant) (selector, Constant, error) {
	if !kind.IsValid() {
		return selector{}, kind, errors.New("nil is no kind")
	}
	t, all := kind.Type(), selectorsOf(label)
	fitting := func(fits func(reflect.Type) bool) []selector {
		return slices.DeleteFunc(slices.Clone(all), func(s selector) bool { return !fits(s.typ) })
	}
	found := fitting(func(part reflect.Type) bool { return part == t })
	if len(found) == 0 && t.PkgPath() == "" { // as an untyped constant would convert
		found = fitting(func(part reflect.Type) bool { return holds(part, kind) })
	}
	if len(found) == 0 && label.Kind() == reflect.Interface && t.Implements(label) {
		return all[0], kind.Convert(label), nil
	}
	if len(found) > 1 && found[len(found)-1].code.String() == "Kind()" {
		found = found[len(found)-1:]
	}
	switch len(found) {
	case 0:
		if advice := notAKind(t); advice != "" {
			return selector{}, kind, errors.New(advice)
		}
		return selector{}, kind, fmt.Errorf("a label of type %s has no field of type %s, nor a method Kind that returns one", label, t)
	case 1:
		if !kind.Comparable() || !found[0].typ.Comparable() {
			return selector{}, kind, fmt.Errorf("Go cannot compare values of type %s; test the label with Where", t) //nolint:staticcheck // Go is a name
		}
		return found[0], kind.Convert(found[0].typ), nil
	}
	var names []string
	for _, s := range found {
		names = append(names, s.code.String())
	}
	return selector{}, kind, fmt.Errorf("a constant of type %s could be the %s of a %s; give the field a type of its own, or test it with Where",
		t, strings.Join(names, " or the "), label)
}

// notAKind says what to write instead, if t is something else that a pattern can ask for.
func notAKind(t reflect.Type) string {
	if t.Kind() == reflect.Func {
		return "a function is no kind; to test the label, write .Where(f) after this call"
	}
	if t.PkgPath() != BuilderPath {
		return ""
	}
	switch name, _, _ := strings.Cut(t.Name(), "["); {
	case t.Name() == "Param["+BuilderPath+".Node]":
		return "a parameter is no kind; to match its node, write r.Node().At(p)"
	case name == "Param":
		return "a parameter is no kind; compare it with gp.Same, in r.Where"
	case name == "Expr":
		return "a kind is a plain constant, without gp.Const; compare any other value with gp.Same, in r.Where"
	case name == "Mark":
		return "a mark is no kind; write .Marked(m) after this call"
	}
	return ""
}

// holds reports whether a plain integer or string is a value of the type t.
func holds(t reflect.Type, v Constant) bool {
	zero := reflect.Zero(t)
	switch {
	case v.Type() == reflect.TypeFor[string]():
		return t.Kind() == reflect.String
	case v.Type() != reflect.TypeFor[int]():
		return false
	case zero.CanInt():
		return !zero.OverflowInt(v.Int())
	}
	return zero.CanUint() && v.Int() >= 0 && !zero.OverflowUint(uint64(v.Int()))
}

// kindTests gives a test for each part of the label that the kinds are values
// of. They were the arguments of the call at, from firstArg on.
func (r *Rule) kindTests(label *Expr, labelType reflect.Type, kinds []Constant, at ir.Pos, firstArg int) (tests []*ir.Cond) {
	for i, kind := range kinds {
		use := argument(at, firstArg+i)
		if r.body.Labels != ir.CustomLabels {
			r.report(use, "only labels of your own type have kinds")
			break
		}
		part, kind, err := selectorFor(labelType, kind)
		if err != nil {
			r.report(use, err.Error())
			continue
		}
		subject := r.flatten(label, at)[0]
		if part.code != nil {
			nilable := labelType.Kind() == reflect.Pointer || labelType.Kind() == reflect.Interface
			subject = &ir.Expr{Kind: ir.KindExpr, Pos: use, Func: part.code, Args: []*ir.Expr{subject}, Nilable: nilable}
		}
		known := slices.IndexFunc(tests, func(c *ir.Cond) bool { return slices.Equal(c.Left[0].Func, part.code) })
		if known < 0 {
			known, tests = len(tests), append(tests, &ir.Cond{Kind: ir.SameCond, Pos: use, Left: []*ir.Expr{subject}})
		}
		value := &ir.Expr{Kind: ir.ConstExpr, Pos: use, Type: ir.GoType}
		r.spell(value, kind)
		if test := tests[known]; !slices.ContainsFunc(test.Right, func(e *ir.Expr) bool { return slices.Equal(e.Func, value.Func) }) {
			test.Right = append(test.Right, value)
		}
	}
	return tests
}

// Is asks for an item of one of the kinds, which were the arguments of the call
// that made it, from firstArg on.
func (it *Item) Is(kinds []Constant, firstArg int) *Item {
	labelType := it.rule.body.NodeType
	if it.source != nil {
		labelType = it.rule.body.EdgeType
	}
	it.rule.filters = append(it.rule.filters, it.rule.kindTests(it.matched, labelType, kinds, it.pos, firstArg)...)
	return it
}
