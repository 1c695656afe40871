package typed

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// A Dialect says what a format's reader gives back as it was written.
type Dialect struct {
	// Holds is asked about text that is printable and has no space around it.
	// Nil holds all of that.
	Holds, HoldsID func(text string) bool
	// Verbatim is set if other text comes back too.
	Verbatim bool
	// IDIsAttribute is set if a node's id is written as its attribute "id".
	IDIsAttribute bool
	// The attributes that cannot go by their own names, given the names of all.
	// Nil reserves none.
	ReservedForNodes, ReservedForEdges func(name string, nodes, edges []string) bool
}

// A Value is an attribute's text for one item.
type Value struct {
	Text    string
	Present bool
	// Inexact is set if a reader must take the value from [Exact].
	Inexact bool
}

// A Column has one attribute of all nodes or of all edges.
type Column struct {
	Name   string
	Type   Type
	values []Value
}

// At returns an item's value.
func (c *Column) At(item int) Value {
	if item >= len(c.values) {
		return Value{}
	}
	return c.values[item]
}

func (c *Column) set(item int, v Value) {
	c.values = append(append(c.values, make([]Value, item-len(c.values))...), v)
}

// An Edge has the positions of its ends among the nodes.
type Edge struct{ Source, Target int }

// A Sheet is a graph as text, for a format to lay out such that [Build] reads it back the same.
type Sheet struct {
	IDs                      []string // of the nodes
	Edges                    []Edge
	NodeColumns, EdgeColumns []*Column
	// Garbled is a string that was not UTF-8, if there was one.
	Garbled string

	dialect Dialect
}

// NewSheet puts all of g into text, so that a format can meet with no error half way.
func NewSheet[N, E any](ctx context.Context, g *gp.GraphOf[N, E], nodeSchema, edgeSchema *Schema, dialect Dialect) (*Sheet, error) {
	s := &Sheet{dialect: dialect}
	nodes, edges := &writer{Schema: nodeSchema, sheet: s, id: nodeSchema.id}, &writer{Schema: edgeSchema, sheet: s}
	if nodes.id == nil && dialect.IDIsAttribute {
		nodes.id = nodeSchema.namedID()
	}
	nodes.plan(dialect.ReservedForNodes, nodeSchema, edgeSchema)
	edges.plan(dialect.ReservedForEdges, nodeSchema, edgeSchema)

	var node N
	nodeLabel := reflect.ValueOf(&node).Elem()
	ids, position := make([]identity, 0, g.NumNodes()), make(map[gp.Node]int, g.NumNodes())
	for n := range g.Nodes() {
		node, position[n] = g.NodeLabel(n), len(ids)
		id, err := nodes.identify(nodeLabel, g.NodeID(n))
		if err != nil {
			return nil, fmt.Errorf("node %d: %w", g.NodeID(n), err)
		}
		ids = append(ids, id)
	}
	if err := nodes.name(ids); err != nil {
		return nil, err
	}
	for n := range g.Nodes() {
		node = g.NodeLabel(n)
		i := position[n]
		if id := ids[i]; id.inexact {
			nodes.keepExact(exactID, id.own)
		}
		if err := nodes.add(ctx, i, nodeLabel, g.NodeMark(n), g.IsRoot(n)); err != nil {
			return nil, fmt.Errorf("node %s: %w", fault.Quote(s.IDs[i]), err)
		}
	}

	var edge E
	edgeLabel := reflect.ValueOf(&edge).Elem()
	for e := range g.Edges() {
		ends := Edge{position[g.Source(e)], position[g.Target(e)]}
		edge = g.EdgeLabel(e)
		if err := edges.add(ctx, len(s.Edges), edgeLabel, g.EdgeMark(e), false); err != nil {
			return nil, fmt.Errorf("edge from %s to %s: %w", fault.Quote(s.IDs[ends.Source]), fault.Quote(s.IDs[ends.Target]), err)
		}
		s.Edges = append(s.Edges, ends)
	}
	s.NodeColumns, s.EdgeColumns = nodes.finish(), edges.finish()
	return s, nil
}

// A writer fills the columns of the nodes or of the edges.
type writer struct {
	*Schema
	sheet *Sheet
	id    *field

	columns           []*Column // for each field; nil if its name is reserved
	exact, mark, root Column
	pending           []byte // the current item's Exact so far
}

func (s *Schema) names() []string {
	var names []string
	for _, f := range s.fields {
		names = append(names, f.name)
	}
	return names
}

func (w *writer) plan(reserved func(name string, nodes, edges []string) bool, nodes, edges *Schema) {
	w.exact, w.mark, w.root = Column{Name: Exact, Type: JSON}, Column{Name: draft.Mark}, Column{Name: draft.Root, Type: Boolean}
	for _, f := range w.fields {
		var c *Column
		if f != w.id && (reserved == nil || !reserved(f.name, nodes.names(), edges.names())) {
			c = &Column{Name: f.name, Type: f.Type}
		}
		w.columns = append(w.columns, c)
	}
}

func (w *writer) finish() []*Column {
	columns := slices.DeleteFunc(w.columns, func(c *Column) bool { return c == nil })
	for _, c := range []*Column{&w.exact, &w.mark, &w.root} {
		if len(c.values) > 0 {
			columns = append(columns, c)
		}
	}
	return columns
}

func (w *writer) add(ctx context.Context, item int, label reflect.Value, mark gp.Mark, root bool) error {
	if item%(1<<14) == 0 && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	for i, f := range w.fields {
		v, direct, present := f.value(label)
		if !present || f == w.id {
			continue
		}
		text, err := w.text(f, v)
		if err != nil {
			return err
		}
		// A node without a name would get its id.
		implied := text == "" && direct && f.emptyIsZero && f != w.namedID() && (w.usual == nil || !w.ofNodes())
		value := Value{Text: text, Present: true, Inexact: !implied && (w.columns[i] == nil || !w.sheet.holds(f.Type, text))}
		if value.Inexact {
			w.keepExact(f.name, text)
			value.Text = printable(text)
		}
		if w.columns[i] != nil {
			w.columns[i].set(item, value)
		}
	}
	if len(w.pending) > 0 {
		w.pending[0] = '{'
		w.exact.set(item, Value{Text: string(w.pending) + "}", Present: true})
		w.pending = w.pending[:0]
	}
	if mark != gp.Unmarked {
		w.mark.set(item, Value{Text: mark.String(), Present: true})
	}
	if root {
		w.root.set(item, Value{Text: "true", Present: true})
	}
	return nil
}

func (w *writer) text(f *field, v reflect.Value) (string, error) {
	text, err := f.format(v)
	if err != nil {
		return "", fmt.Errorf("%s: %w", w.nameOf(f), err)
	}
	if !utf8.ValidString(text) {
		w.sheet.Garbled, text = text, string([]rune(text))
	}
	return text, nil
}

func (w *writer) keepExact(name, text string) {
	w.pending = fmt.Appendf(w.pending, ",%s:%s", Quote(name), Quote(text))
}

// Quote returns a JSON string that every format can hold; see [draft.FormatExact].
func Quote(text string) string {
	list := draft.FormatExact(gp.ListOf(gp.TextAtom(text)))
	return list[1 : len(list)-1]
}

func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if draft.IsUnprintable(c) {
			return ' '
		}
		return c
	}, text)
}

func (s *Sheet) holds(t Type, text string) bool {
	return t != Text && t != JSON || s.comesBack(text, s.dialect.Holds)
}

func (s *Sheet) comesBack(text string, holds func(string) bool) bool {
	if text == "" || s.dialect.Verbatim {
		return text != ""
	}
	return text == strings.TrimSpace(text) && !strings.ContainsFunc(text, draft.IsUnprintable) && (holds == nil || holds(text))
}

// An identity is what a node has to be named by.
type identity struct {
	own     string // from its label
	number  int64  // from the graph
	has     bool   // own is given
	isZero  bool   // and is what a new node has
	inexact bool   // but the format cannot hold it
}

func (w *writer) identify(label reflect.Value, number int64) (id identity, err error) {
	id.number = number
	if w.id == nil {
		return id, nil
	}
	plain := field{path: w.id.path}
	v, direct, present := plain.value(label)
	if !present {
		return id, nil
	}
	id.isZero = direct && v.IsZero()
	if id.own, err = w.text(w.id, v); err != nil && !id.isZero {
		return id, err
	}
	id.has = id.own != "" || !id.isZero
	id.inexact = id.has && !w.sheet.comesBack(id.own, w.sheet.dialect.HoldsID)
	return id, nil
}

// name gives each node its own id, or else its number, or else a number that is free.
// Of the nodes with the id 0, the one that was read with it keeps it, and the others are new.
func (w *writer) name(ids []identity) error {
	owner := map[string]int{}
	var free int64
	for i, id := range ids {
		free = max(free, id.number)
		switch first, taken := owner[id.own]; {
		case !id.has:
		case taken && !id.isZero:
			return fmt.Errorf("two nodes have the id %s in %s; a node whose id is the zero value gets a new one", fault.Quote(id.own), w.nameOf(w.id))
		case taken && id.number != 0:
			ids[i].has, ids[i].inexact = false, false
		case taken:
			ids[first].has, ids[first].inexact = false, false
			fallthrough
		default:
			owner[id.own] = i
		}
	}
	isTaken := func(name string) bool { _, taken := owner[name]; return taken }
	for _, id := range ids {
		name := id.own
		if !id.has || id.inexact {
			for name = strconv.FormatInt(id.number, 10); isTaken(name); name = strconv.FormatInt(free, 10) {
				free++
			}
		}
		w.sheet.IDs = append(w.sheet.IDs, name)
	}
	return nil
}
