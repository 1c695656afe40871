package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// Rewrite is what applying a rule writes, in the order of its fields. The
// labels are evaluated before any of it.
type Rewrite struct {
	Clear       []analyse.Item // left-hand items that lose a label
	RemoveEdges []int          // left-hand
	RemoveNodes []int          // left-hand
	SetStates   []int          // right-hand nodes, those that cease to be roots first
	AddNodes    []int          // right-hand
	SetMarks    []int          // right-hand edges
	AddEdges    []int          // right-hand
	Labels      []LabelWrite
	Touches     []Touch
}

// LabelKind is a way to get a new label.
type LabelKind uint8

// The ways to get a new label.
const (
	BuildLabel LabelKind = iota // evaluate the list
	CopyLabel                   // From's label as it is
	PatchLabel                  // From's label, with a new integer at its end
)

// LabelWrite gives a right-hand item its List.
type LabelWrite struct {
	Item analyse.Item
	List []*ir.Expr
	Kind LabelKind
	From analyse.Item // left-hand
}

func (p *Program) rewriteOf(m *Matcher) Rewrite {
	var w Rewrite
	for _, e := range m.Effects.Edges {
		sortEffect(e.Effect, &w.RemoveEdges, &w.SetMarks, &w.AddEdges)
	}
	var states []int
	for _, n := range m.Effects.Nodes {
		sortEffect(n.Effect, &w.RemoveNodes, &states, &w.AddNodes)
	}
	for _, root := range []bool{false, true} {
		for _, n := range states {
			if m.Right.Nodes[n].Root == root {
				w.SetStates = append(w.SetStates, n)
			}
		}
	}
	for _, n := range m.Effects.Nodes {
		p.planLabel(m, &w, n.Effect, analyse.NodeItem)
	}
	for _, e := range m.Effects.Edges {
		p.planLabel(m, &w, e.Effect, analyse.EdgeItem)
	}
	return w
}

func sortEffect(e analyse.Effect, removed, remarked, added *[]int) {
	switch {
	case e.Right == ir.None:
		*removed = append(*removed, e.Left)
	case e.Left == ir.None:
		*added = append(*added, e.Right)
	case e.Remarked:
		*remarked = append(*remarked, e.Right)
	}
}

func (p *Program) planLabel(m *Matcher, w *Rewrite, e analyse.Effect, item func(int) analyse.Item) {
	var list []*ir.Expr
	if e.Right != ir.None {
		list = item(e.Right).Label(&m.Right)
	}
	switch {
	case len(list) == 0:
		if e.Left != ir.None && len(item(e.Left).Label(&m.Left)) > 0 {
			w.Clear = append(w.Clear, item(e.Left))
		}
	case !p.on(CarryLabels):
		w.Labels = append(w.Labels, LabelWrite{Item: item(e.Right), List: list})
	case e.Left == ir.None || e.Relabelled:
		write := LabelWrite{Item: item(e.Right), List: list}
		write.Kind, write.From = m.labelSource(list)
		w.Labels = append(w.Labels, write)
	}
}

// labelSource looks on the left for a label to make list from.
func (m *Matcher) labelSource(list []*ir.Expr) (LabelKind, analyse.Item) {
	items := analyse.Items(&m.Left)
	if i := slices.IndexFunc(items, func(it analyse.Item) bool { return analyse.SameList(it.Label(&m.Left), list) }); i >= 0 {
		return CopyLabel, items[i]
	}
	last := len(list) - 1
	for _, it := range items {
		have := it.Label(&m.Left)
		if last > 0 && len(have) == len(list) && analyse.SameList(have[:last], list[:last]) &&
			m.TypeOf(have[last]) == ir.IntType && m.TypeOf(list[last]) == ir.IntType {
			return PatchLabel, it
		}
	}
	return BuildLabel, analyse.Item{}
}

// Raises reports whether evaluating the labels can end in a run-time error.
func (w Rewrite) Raises() bool {
	return slices.ContainsFunc(w.Labels, func(l LabelWrite) bool { return analyse.CanRaise(l.List) })
}
