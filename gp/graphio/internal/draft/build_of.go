package draft

import (
	"context"
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
)

// BuildOf is [Draft.Build] for labels that the caller makes from the columns.
func BuildOf[N, E any](ctx context.Context, d *Draft, node func(item int) (N, error), edge func(item int) (E, error)) (*gp.GraphOf[N, E], error) {
	if err := d.checkRoom(); err != nil {
		return nil, err
	}
	g := gp.NewGraphOf[N, E]()
	inside := (*rt.SealedOf[N, E])(g).Open()
	inside.Grow(d.NumNodes(), d.NumEdges())
	first, _ := inside.NodeRange()
	nodes := &labeller{Attributes: &d.NodeAttributes, mark: d.NodeAttributes.find(Mark), root: d.NodeAttributes.find(Root)}
	err := eachOf(ctx, nodes, d.NumNodes(), gp.Dashed, node, func(_ int, label N, state rt.Mark) {
		inside.LabelNewNode(inside.AddNode(state), label)
	})
	if err != nil {
		return nil, err
	}
	edges := &labeller{Attributes: &d.EdgeAttributes, mark: d.EdgeAttributes.find(Mark)}
	err = eachOf(ctx, edges, d.NumEdges(), gp.Grey, edge, func(i int, label E, mark rt.Mark) {
		inside.LabelNewEdge(inside.AddEdge(first+rt.Node(d.edges[i].from), first+rt.Node(d.edges[i].to), mark), label)
	})
	if err != nil {
		return nil, err
	}
	d.keepIDs(&inside.Topology)
	return g, nil
}

// Filled returns the kept columns in which some item has a value.
func (a *Attributes) Filled() []*Column {
	return slices.DeleteFunc(slices.Clone(a.kept), func(c *Column) bool { return c.line == 0 })
}

// Require refuses the name of an attribute that the file does not mention.
func (a *Attributes) Require(name string) error {
	if a.find(name) == nil {
		return a.missing(name)
	}
	return nil
}

// WarnOfUnused tells of the attributes with values, other than those that are used.
func (d *Draft) WarnOfUnused(a *Attributes, used []*Column, advice string) {
	used = append(slices.Clip(used), a.find(Mark), a.find(Root))
	unused := slices.DeleteFunc(slices.Clone(a.all), func(c *Column) bool { return c.line == 0 || c.dismissed || slices.Contains(used, c) })
	if len(unused) > 0 {
		d.Warn(Warning{Line: unused[0].line, Message: fmt.Sprintf("%s attributes not kept: %s; %s", a.item, listNames(unused), advice), Dropped: true})
	}
}

// Name returns the attribute's name as the file spells it.
func (c *Column) Name() string { return c.name }

// Answers reports whether a name has the [Key] of the column's, or of an alias.
func (c *Column) Answers(name string) bool { return c.isOneOf([]string{Key(name)}) }

// Cell returns an item's value. A nil column has none.
func (c *Column) Cell(item int) Cell { return c.cell(item) }

// Numbers returns a function that respells a column's numbers as Go writes them,
// and leaves other text as it is.
func (d *Draft) Numbers(c *Column) (respell func(string) string, err error) {
	mark := d.Decimal
	if mark == 0 && d.Commas != NoCommas {
		if mark, err = decimalMark(c.cells, d.Commas); err != nil {
			return nil, err
		}
	}
	return func(text string) string {
		if allDigits(text) {
			return text
		}
		number := tidyNumber(text)
		if mark != 0 {
			number = withPoint(number, mark)
		}
		if _, ok := parseDecimal(number); !ok {
			return text
		}
		return number
	}, nil
}

// UsualNames returns the attributes that the rule makes an edge's label of, as
// its weight and as its text.
func UsualNames() (weights, texts []string) { return edgeRule[0], edgeRule[1] }

// NodeLine returns the line that first names n. Renaming the nodes loses it.
func (d *Draft) NodeLine(n Node) int {
	if len(d.lines) != d.NumNodes() {
		return 1
	}
	return max(d.lines[n], 1)
}
