package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// Rewrite is the edits that apply a rule, in order. Its labels are evaluated
// before the first of them.
type Rewrite []Edit

// EditKind says which fields of an [Edit] count.
type EditKind uint8

// The kinds of edit, in the order that a rewrite has them.
const (
	ClearLabel    EditKind = iota // of the left-hand Item
	RemoveEdge                    // the left-hand Item
	RemoveNode                    // the left-hand Item
	SetState                      // of the right-hand Item; nodes that cease to be roots come first
	AddNode                       // the right-hand Item
	MoveEdges                     // the rule's Move with the index of Item
	SetMark                       // of the right-hand Item, an edge
	AddEdge                       // the right-hand Item
	SetLabel                      // Label, of the right-hand Item
	SetParam                      // the rule's Set with the index of Item
	PurgeNode                     // the right-hand Item
	TouchWorklist                 // Touch
)

// Edit is one change that a rewrite makes.
type Edit struct {
	Kind  EditKind
	Item  analyse.Item
	Label Label
	Touch Touch
}

// LabelKind is a way to get a new label.
type LabelKind uint8

// The ways to get a new label.
const (
	BuildLabel LabelKind = iota // evaluate the list
	CopyLabel                   // From's label as it is
	PatchLabel                  // From's label, with a new integer at its end
)

// Label is a new label, which the rule gives as List.
type Label struct {
	List []*ir.Expr
	Kind LabelKind
	From analyse.Item // left-hand
}

// Of lists the edits of one kind.
func (w Rewrite) Of(kind EditKind) (edits []Edit) {
	for _, e := range w {
		if e.Kind == kind {
			edits = append(edits, e)
		}
	}
	return edits
}

// Has reports whether there is an edit of one of the kinds.
func (w Rewrite) Has(kinds ...EditKind) bool {
	return slices.ContainsFunc(w, func(e Edit) bool { return slices.Contains(kinds, e.Kind) })
}

// Copies reports whether the edit gives an item the label of another of its
// sort, node or edge.
func (e Edit) Copies() bool { return e.Label.Kind == CopyLabel && e.Label.From.IsEdge == e.Item.IsEdge }

// Rewrites is the pass that lists each rule's edits.
func Rewrites(p *Program) {
	for m := range p.EachMatcher {
		var w Rewrite
		for _, n := range m.Effects.Nodes {
			w = append(w, structuralEdits(n.Effect, analyse.NodeItem, RemoveNode, SetState, AddNode)...)
			w = append(w, p.labelEdits(m, n.Effect, analyse.NodeItem)...)
		}
		for _, e := range m.Effects.Edges {
			w = append(w, structuralEdits(e.Effect, analyse.EdgeItem, RemoveEdge, SetMark, AddEdge)...)
			w = append(w, p.labelEdits(m, e.Effect, analyse.EdgeItem)...)
		}
		w = append(w, extendedEdits(m.Rule.Rule)...)
		rank := func(e Edit) int {
			if e.Kind == ClearLabel && len(m.Moves) > 0 && e.Item.IsEdge && m.EdgeKeptAs(e.Item.Index) != ir.None {
				return 2 * int(SetLabel) // a move sees the old label
			}
			if e.Kind == SetState && m.Right.Nodes[e.Item.Index].Root {
				return 2*int(e.Kind) + 1
			}
			return 2 * int(e.Kind)
		}
		slices.SortStableFunc(w, func(a, b Edit) int { return rank(a) - rank(b) })
		m.Rewrite = w
	}
}

func extendedEdits(r *ir.Rule) (edits []Edit) {
	for i := range r.Moves {
		edits = append(edits, Edit{Kind: MoveEdges, Item: analyse.Item{Index: i}})
	}
	for i := range r.Sets {
		edits = append(edits, Edit{Kind: SetParam, Item: analyse.Item{Index: i}})
	}
	for i, n := range r.Right.Nodes {
		if n.Purged {
			edits = append(edits, Edit{Kind: PurgeNode, Item: analyse.NodeItem(i)})
		}
	}
	return edits
}

func structuralEdits(e analyse.Effect, item func(int) analyse.Item, remove, remark, add EditKind) []Edit {
	switch {
	case e.Right == ir.None:
		return []Edit{{Kind: remove, Item: item(e.Left)}}
	case e.Left == ir.None:
		return []Edit{{Kind: add, Item: item(e.Right)}}
	case e.Remarked:
		return []Edit{{Kind: remark, Item: item(e.Right)}}
	}
	return nil
}

func (p *Program) labelEdits(m *Matcher, e analyse.Effect, item func(int) analyse.Item) []Edit {
	label := Label{List: e.NewLabel}
	switch {
	case len(e.NewLabel) == 0 && len(e.OldLabel) > 0:
		return []Edit{{Kind: ClearLabel, Item: item(e.Left)}}
	case len(e.NewLabel) == 0:
		return nil
	case !p.On(CarryLabels) && !m.Extended || m.Unknown: // a move, or an item that coincides, may have changed it
	case e.Left == ir.None || e.Relabelled:
		label.Kind, label.From = m.labelSource(label.List)
	default:
		return nil
	}
	return []Edit{{Kind: SetLabel, Item: item(e.Right), Label: label}}
}

// labelSource looks on the left for a label to make list from.
func (m *Matcher) labelSource(list []*ir.Expr) (LabelKind, analyse.Item) {
	items := analyse.Items(&m.Left)
	if i := slices.IndexFunc(items, func(it analyse.Item) bool { return ir.SameList(it.Label(&m.Left), list) }); i >= 0 {
		return CopyLabel, items[i]
	}
	last := len(list) - 1
	for _, it := range items {
		have := it.Label(&m.Left)
		if last > 0 && len(have) == len(list) && ir.SameList(have[:last], list[:last]) &&
			m.TypeOf(have[last]) == ir.IntType && m.TypeOf(list[last]) == ir.IntType {
			return PatchLabel, it
		}
	}
	return BuildLabel, analyse.Item{}
}
