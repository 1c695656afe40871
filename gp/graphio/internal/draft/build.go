package draft

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/rt"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// pollEvery is how many items are built between looks at the context.
const pollEvery = 1 << 14

// Build makes the graph. Its nodes and edges are in the draft's order.
func (d *Draft) Build(ctx context.Context) (*gp.Graph[gp.List], error) {
	nodes, err := d.labeller(&d.NodeAttributes, d.NumNodes(), d.nameAtom)
	if err != nil {
		return nil, err
	}
	edges, err := d.labeller(&d.EdgeAttributes, d.NumEdges(), nil)
	if err != nil {
		return nil, err
	}

	if err := d.checkRoom(); err != nil {
		return nil, err
	}
	g := gp.NewGraph[gp.List]()
	inside := (*rt.Sealed[gp.List])(g).Open()
	inside.Grow(d.NumNodes(), d.NumEdges())
	first, _ := inside.NodeRange()
	err = eachOf(ctx, nodes, d.NumNodes(), gp.Dashed, nodes.label, func(_ int, label gp.List, state rt.Mark) {
		if n := inside.AddNode(state); label.Len() > 0 {
			inside.SetNodeLabel(n, label)
		}
	})
	if err != nil {
		return nil, err
	}
	err = eachOf(ctx, edges, d.NumEdges(), gp.Grey, edges.label, func(i int, label gp.List, mark rt.Mark) {
		ends := d.edges[i]
		if e := inside.AddEdge(first+rt.Node(ends.from), first+rt.Node(ends.to), mark); label.Len() > 0 {
			inside.SetEdgeLabel(e, label)
		}
	})
	if err != nil {
		return nil, err
	}
	d.keepIDs(&inside.Topology)
	if d.Account != nil {
		d.Account.NodeLabel, d.Account.EdgeLabel = nodes.sources(), edges.sources()
	}
	nodes.report()
	edges.report()
	return g, nil
}

func (d *Draft) nameAtom(n int) gp.Atom {
	if d.numbered > 0 {
		return gp.IntAtom(int64(n) + 1)
	}
	return NameAtom(d.names[n])
}

// keepIDs makes the names the host ids, if all of them can be.
func (d *Draft) keepIDs(g *rt.Topology) {
	for n := range d.NumNodes() {
		if id, ok := d.nameAtom(n).Int(); !ok || id < 0 {
			return
		}
	}
	for n := range d.NumNodes() {
		id, _ := d.nameAtom(n).Int()
		g.AddNodeID(id)
	}
	g.EndIDs()
}

// A labeller makes the labels and marks of the nodes or of the edges.
type labeller struct {
	d *Draft
	*Attributes
	name              func(item int) gp.Atom // nil for edges
	parts             []*converter           // nil stands for the name
	exact, mark, root *Column
	atoms             []gp.Atom
}

func (d *Draft) labeller(a *Attributes, items int, name func(int) gp.Atom) (*labeller, error) {
	l := &labeller{d: d, Attributes: a, name: name, exact: a.find(ExactLabel), mark: a.find(Mark)}
	if name != nil {
		l.root = a.find(Root)
	}
	var columns []*Column
	for _, chosen := range a.chosen {
		c := a.find(chosen)
		if isName := name != nil && Key(chosen) == ID; c == nil && !isName && items > 0 {
			return nil, a.missing(chosen)
		}
		columns = append(columns, c)
	}
	if a.chosen == nil {
		for _, group := range a.rule {
			if c := a.firstFilled(group); c != nil {
				columns = append(columns, c)
			}
		}
	}
	for _, c := range columns {
		var part *converter
		if c != nil {
			var err error
			if part, err = d.converter(c, name != nil); err != nil {
				return nil, err
			}
		}
		l.parts = append(l.parts, part)
	}
	return l, nil
}

func (a *Attributes) missing(name string) error {
	have := "none"
	if len(a.all) > 0 {
		have = listNames(a.all)
	}
	return fault.At(1, "--%s-label: no %[1]s has the attribute %s; the file has %s", a.item, quote(name), have)
}

func eachOf[L any](ctx context.Context, l *labeller, items int, barred gp.Mark, labelOf func(int) (L, error), add func(int, L, rt.Mark)) error {
	for i := range items {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		label, err := labelOf(i)
		if err != nil {
			return err
		}
		state, err := l.state(i, barred)
		if err != nil {
			return err
		}
		add(i, label, state)
	}
	return nil
}

func (l *labeller) label(item int) (gp.List, error) {
	if cell := l.exact.cell(item); cell.Text != "" && l.chosen == nil {
		if err := l.d.Spend(int64(len(cell.Text)), cell.Line); err != nil {
			return gp.List{}, err
		}
		return parseExact(cell)
	}
	l.atoms = l.atoms[:0]
	for _, part := range l.parts {
		if part == nil {
			l.atoms = append(l.atoms, l.name(item))
			continue
		}
		cell := part.cell(item)
		if cell.Text == "" {
			continue
		}
		if l.chosen == nil && len(l.atoms) > 0 {
			part.lost = part.lost || cell.Text != l.parts[0].cell(item).Text
			continue
		}
		if err := l.d.Spend(int64(len(cell.Text)), cell.Line); err != nil {
			return gp.List{}, err
		}
		atom, err := part.atom(cell)
		if err != nil {
			return gp.List{}, err
		}
		l.atoms = append(l.atoms, atom)
	}
	if l.chosen == nil && len(l.atoms) == 0 && l.name != nil {
		l.atoms = append(l.atoms, l.name(item))
	}
	return gp.ListOf(l.atoms...), nil
}

func (l *labeller) state(item int, barred gp.Mark) (rt.Mark, error) {
	var state rt.Mark
	if cell := l.mark.cell(item); cell.Text != "" {
		mark, ok := parseMark(cell.Text)
		if !ok || mark == barred {
			return 0, fault.At(cell.Line, "%s: no %s can have the mark %s", Mark, l.item, quote(cell.Text))
		}
		state = rt.Mark(mark)
	}
	if cell := l.root.cell(item); cell.Text != "" {
		switch strings.ToLower(cell.Text) {
		case "true", "1":
			state |= rt.Root
		case "false", "0":
		default:
			return 0, fault.At(cell.Line, "%s: expected true or false, found %s", Root, quote(cell.Text))
		}
	}
	return state, nil
}

// parseMark returns the mark with a name, in any case and either spelling of grey.
func parseMark(name string) (gp.Mark, bool) {
	for mark := range gp.Dashed + 1 {
		if strings.EqualFold(name, mark.String()) {
			return mark, true
		}
	}
	return gp.Grey, strings.EqualFold(name, "gray")
}

func (l *labeller) report() {
	used := []*Column{l.exact, l.mark, l.root}
	for _, part := range l.parts {
		if part != nil {
			part.report(l.d)
			used = append(used, part.Column)
		}
	}
	var unused []*Column
	for _, c := range l.all {
		if c.line > 0 && (c.lost || !c.dismissed && !slices.Contains(used, c)) {
			unused = append(unused, c)
		}
	}
	if len(unused) > 0 && l.chosen == nil {
		message := fmt.Sprintf("%s attributes not kept: %s; --%[1]s-label chooses what goes into labels", l.item, listNames(unused))
		l.d.Warn(Warning{Line: unused[0].line, Message: message, Dropped: true})
	}
}
