package draft

import (
	"slices"
	"strings"
	"unicode"
)

// The attributes in which a written file keeps what only GP 2 has.
const (
	ExactLabel = "gp2_label" // the label as a JSON array
	Mark       = "gp2_mark"
	Root       = "gp2_root"
)

// The attributes that other tools know.
const (
	Weight = "weight"
	Label  = "label"
	// ID chooses the name by which edges refer to a node.
	ID = "id"
)

// A rule lists groups of attributes. Of each group, the first that the file has
// counts; an item's label comes from the first group in which it has a value.
type rule [][]string

var (
	weightNames = []string{Weight, "value", "cost", "length", "distance", "dist", "count", "capacity"}
	textNames   = []string{"name", Label, "labele"}

	nodeRule = rule{{"name"}, {Label}}
	edgeRule = rule{weightNames, {Label, "labele"}}
)

// Key reduces a name to what matters when people retype it: its letters and
// digits in lower case, without a unit in brackets.
func Key(name string) string {
	if i := strings.IndexAny(name, "([（"); i > 0 {
		name = name[:i]
	}
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}

// IsLabelName reports whether the rule takes edge labels from this attribute.
func IsLabelName(name string) bool {
	return slices.Contains(slices.Concat(edgeRule...), Key(name))
}

// A Cell is an attribute's value for one item. The zero Cell is no value.
type Cell struct {
	Text string
	Line int
}

// A Column holds one attribute of all nodes or of all edges.
type Column struct {
	name  string
	keys  []string
	kept  bool
	cells []Cell
	line  int // of the first value
	// lost is set when another column overrides some of its values.
	dismissed, lost bool
}

// Kept reports whether the column's values can reach the graph.
func (c *Column) Kept() bool { return c.kept }

// Set gives an item a value. The empty text is no value.
func (c *Column) Set(item int, cell Cell) {
	if c.line == 0 && cell.Text != "" {
		c.line = cell.Line
	}
	if !c.kept || cell.Text == "" && item >= len(c.cells) {
		return
	}
	if missing := item + 1 - len(c.cells); missing > 0 {
		if item >= cap(c.cells) {
			c.cells = slices.Grow(c.cells, max(missing, len(c.cells)))
		}
		c.cells = c.cells[:item+1]
	}
	c.cells[item] = cell
}

// Mention notes that some item has a value, though none is read.
func (c *Column) Mention(line int) {
	if c.line == 0 {
		c.line = line
	}
}

// Has reports whether the column keeps a value for an item.
func (c *Column) Has(item int) bool { return c.cell(item).Text != "" }

func (c *Column) cell(item int) Cell {
	if c == nil || item >= len(c.cells) {
		return Cell{}
	}
	return c.cells[item]
}

func (c *Column) isOneOf(names []string) bool {
	return slices.ContainsFunc(c.keys, func(key string) bool { return slices.Contains(names, key) })
}

// Attributes are the columns of the nodes or of the edges.
type Attributes struct {
	item     string
	chosen   []string
	rule     rule
	wanted   []string // keys
	byName   map[string]*Column
	all      []*Column
	kept     []*Column
	defaults []fallback
}

type fallback struct {
	column *Column
	cell   Cell
}

func newAttributes(item string, chosen []string, r rule) Attributes {
	a := Attributes{item: item, chosen: chosen, rule: r, byName: map[string]*Column{}}
	names := chosen
	if chosen == nil {
		names = append(slices.Concat(r...), ExactLabel)
	}
	for _, name := range slices.Concat(names, []string{Mark, Root}) {
		a.wanted = append(a.wanted, Key(name))
	}
	return a
}

// Wants reports whether an attribute of this name could reach the graph.
func (a *Attributes) Wants(name string) bool { return slices.Contains(a.wanted, Key(name)) }

// Chosen reports whether the user asked for an attribute by this name.
func (a *Attributes) Chosen(name string) bool { return a.chosen != nil && a.Wants(name) }

// Column returns the attribute with a name. Aliases, which count at the first
// call only, are further names by which the rule and the user may choose it.
func (a *Attributes) Column(name string, aliases ...string) *Column {
	if c, ok := a.byName[name]; ok {
		return c
	}
	c := &Column{name: strings.Clone(name), keys: []string{Key(name)}}
	for _, alias := range aliases {
		c.keys = append(c.keys, Key(alias))
	}
	// A file can spell "name" in any number of ways, each as long as the graph.
	c.kept = c.isOneOf(a.wanted) && len(a.kept) < 2*len(a.wanted)
	a.byName[c.name] = c
	a.all = append(a.all, c)
	if c.kept {
		a.kept = append(a.kept, c)
	}
	return c
}

// SetDefault gives a column the value that ApplyDefaults starts an item with.
func (a *Attributes) SetDefault(c *Column, cell Cell) {
	if !c.kept {
		c.Set(0, cell)
		return
	}
	a.defaults = append(slices.DeleteFunc(a.defaults, func(f fallback) bool { return f.column == c }), fallback{c, cell})
}

// ApplyDefaults gives an item the default values.
func (a *Attributes) ApplyDefaults(item int) {
	for _, f := range a.defaults {
		f.column.Set(item, f.cell)
	}
}

// CompleteWeights is for formats that leave out a weight of 1. If some edge has
// a weight, it gives the others theirs.
func (d *Draft) CompleteWeights() {
	c := d.EdgeAttributes.firstFilled([]string{Weight})
	for e := 0; c != nil && e < len(d.edges); e++ {
		if !c.Has(e) {
			c.Set(e, Cell{Text: "1", Line: c.line})
		}
	}
}

// Has reports whether the file mentions an attribute.
func (a *Attributes) Has(name string) bool { return a.byName[name] != nil }

// Dismiss says that losing these attributes loses nothing.
func (a *Attributes) Dismiss(names ...string) {
	for _, name := range names {
		if c := a.byName[name]; c != nil {
			c.dismissed = true
		}
	}
}

// find returns the column that a name stands for, or nil.
func (a *Attributes) find(name string) *Column {
	if c := a.byName[name]; c != nil && c.kept {
		return c
	}
	key := []string{Key(name)}
	for _, c := range a.kept {
		if c.isOneOf(key) {
			return c
		}
	}
	return nil
}

// firstFilled returns the first of the named columns that holds a value.
func (a *Attributes) firstFilled(names []string) *Column {
	for _, name := range names {
		if c := a.find(name); c != nil && c.line > 0 {
			return c
		}
	}
	return nil
}

func listNames(columns []*Column) string {
	const most = 12
	var names []string
	for _, c := range columns[:min(len(columns), most)] {
		names = append(names, quote(c.name))
	}
	if len(columns) > most {
		names = append(names, "and more")
	}
	return strings.Join(names, ", ")
}
