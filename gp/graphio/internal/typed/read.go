package typed

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// Wanted returns the attributes that a draft must keep for [Build].
func (s *Schema) Wanted() []string {
	names := append([]string{Exact}, s.usual...)
	for _, f := range s.fields {
		names = append(names, f.name)
	}
	return names
}

// Build makes the graph of a draft, with labels of the schemas' types.
func Build[N, E any](ctx context.Context, d *draft.Draft, nodeSchema, edgeSchema *Schema) (*gp.GraphOf[N, E], error) {
	nodes, err := nodeSchema.bind(d, &d.NodeAttributes, d.NumNodes())
	if err != nil {
		return nil, err
	}
	edges, err := edgeSchema.bind(d, &d.EdgeAttributes, d.NumEdges())
	if err != nil {
		return nil, err
	}
	if d.Account != nil {
		d.Account.NodeLabel, d.Account.EdgeLabel = nodes.sources(), edges.sources()
	}
	return draft.BuildOf(ctx, d, labels[N](nodes), labels[E](edges))
}

func labels[L any](r *reader) func(item int) (L, error) {
	var label L
	into := reflect.ValueOf(&label).Elem()
	return func(item int) (L, error) {
		into.SetZero()
		err := r.fill(into, item)
		return label, err
	}
}

// A source is a column, and the field that takes its values.
type source struct {
	*field
	column  *draft.Column
	respell func(string) string // nil unless it holds numbers
}

// A reader fills labels from the columns of a draft.
type reader struct {
	*Schema
	d *draft.Draft
	// from has the best source of each field last, so that it has the last word.
	from  []source
	exact *draft.Column
	// fallback takes a node's id if no attribute gives it a value.
	fallback *field
}

func (s *Schema) bind(d *draft.Draft, a *draft.Attributes, items int) (*reader, error) {
	r := &reader{Schema: s, d: d}
	free := a.Filled()
	var used []*draft.Column
	take := func(fits func(*draft.Column) bool) *draft.Column {
		i := slices.IndexFunc(free, fits)
		if i < 0 {
			return nil
		}
		used, free = append(used, free[i]), slices.Delete(free, i, i+1)
		return used[len(used)-1]
	}
	r.exact = take(func(c *draft.Column) bool { return c.Answers(Exact) })
	for _, name := range s.usual {
		if c := take(func(c *draft.Column) bool { return len(r.from) == 0 && c.Answers(name) }); c != nil {
			r.from = append(r.from, source{field: s.fields[0], column: c})
		}
	}
	for _, fits := range []func(c *draft.Column, name string) bool{
		func(c *draft.Column, name string) bool { return c.Name() == name },
		func(c *draft.Column, name string) bool { return strings.EqualFold(c.Name(), name) },
		(*draft.Column).Answers,
	} {
		for _, f := range s.fields {
			fitsField := func(c *draft.Column) bool { return s.usual == nil && fits(c, f.name) }
			for c := take(fitsField); c != nil; c = take(fitsField) {
				r.from = append(r.from, source{field: f, column: c})
			}
		}
	}
	slices.Reverse(r.from)
	if err := r.settle(a, items); err != nil {
		return nil, err
	}
	d.WarnOfUnused(a, used, fmt.Sprintf("%s has no place for them", s.label))
	return r, nil
}

// settle decides what follows from the sources that were found.
func (r *reader) settle(a *draft.Attributes, items int) (err error) {
	for i, from := range r.from {
		if from.isNumber() {
			if r.from[i].respell, err = r.d.Numbers(from.column); err != nil {
				return err
			}
		}
	}
	switch id := r.namedID(); {
	case id != nil && !slices.ContainsFunc(r.from, func(s source) bool { return s.field == id }):
		r.fallback = id
	case r.usual != nil && r.ofNodes() && r.label == pointee(r.label) && (len(r.from) == 0 || r.label.Kind() == reflect.String && !hasText(r.label)):
		r.fallback = r.fields[0]
	case r.isScalar && r.usual == nil && len(r.fields) == 1 && items > 0 && r.exact == nil:
		return a.Require(r.fields[0].name)
	}
	return nil
}

func (r *reader) sources() []string {
	var names []string
	for _, from := range slices.Backward(r.from) {
		names = append(names, from.column.Name())
	}
	if r.id != nil || r.fallback != nil {
		names = append(names, draft.ID)
	}
	return names
}

func (r *reader) fill(label reflect.Value, item int) error {
	if !r.isScalar {
		new(field).place(label) // a label that points to a struct is never nil
	}
	exact, err := r.exactValues(item)
	if err != nil {
		return err
	}
	needsID := r.fallback != nil
	for _, from := range r.from {
		cell := from.column.Cell(item)
		if _, overridden := exact[from.name]; overridden || cell.Text == "" {
			continue
		}
		text := cell.Text
		if from.respell != nil {
			text = from.respell(text)
		}
		if err := r.d.Spend(int64(len(text)), cell.Line); err != nil {
			return err
		}
		if err := from.set(label, text); err != nil {
			return r.refuse(item, "attribute "+fault.Quote(from.column.Name()), cell, from.field, err)
		}
		needsID = needsID && from.field != r.fallback
	}
	for _, f := range r.fields {
		if text, found := exact[f.name]; found {
			if err := f.set(label, text); err != nil {
				return r.refuse(item, "attribute "+fault.Quote(f.name), draft.Cell{Text: text, Line: r.exact.Cell(item).Line}, f, err)
			}
			needsID = needsID && f != r.fallback
		}
	}
	if needsID {
		if err := r.fillID(label, item, r.fallback, exact); err != nil {
			return err
		}
	}
	if r.id == nil {
		return nil
	}
	return r.fillID(label, item, r.id, exact)
}

func (r *reader) fillID(label reflect.Value, item int, f *field, exact map[string]string) error {
	id, found := exact[exactID]
	if !found {
		id = r.d.Name(draft.Node(item))
	}
	if err := f.set(label, id); err != nil {
		return r.refuse(item, "its id", draft.Cell{Text: id, Line: r.d.NodeLine(draft.Node(item))}, f, err)
	}
	return nil
}

func (f *field) set(label reflect.Value, text string) error {
	into := f.place(label)
	into.SetZero()
	return f.parse(text, into)
}

func (r *reader) exactValues(item int) (map[string]string, error) {
	cell := r.exact.Cell(item)
	if cell.Text == "" {
		return nil, nil
	}
	var values map[string]string
	if json.Unmarshal([]byte(cell.Text), &values) != nil {
		return nil, fault.At(cell.Line, `%s: expected an object of strings like {"name":" a"}, found %s`, Exact, fault.Quote(cell.Text))
	}
	return values, r.d.Spend(int64(len(cell.Text)), cell.Line)
}

// refuse names the item too, as a file may be all one line.
func (r *reader) refuse(item int, what string, cell draft.Cell, f *field, cause error) error {
	name := func(n draft.Node) string { return fault.Quote(r.d.Name(n)) }
	var subject string
	if r.ofNodes() {
		subject = "node " + name(draft.Node(item))
	} else {
		from, to := r.d.Ends(item)
		subject = "edge from " + name(from) + " to " + name(to)
	}
	return fault.At(cell.Line, "%s: %s is %s, which %s cannot hold: %w", subject, what, fault.Quote(cell.Text), r.nameOf(f), cause)
}

func (s *Schema) nameOf(f *field) string {
	switch label := pointee(s.label); {
	case f.goName == "":
		return "the type " + label.String()
	case label.Name() == "":
		return "the field " + f.goName
	default:
		return label.Name() + "." + f.goName
	}
}
