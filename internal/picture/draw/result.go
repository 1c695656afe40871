package draw

import (
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/picture/layout"
)

// This file draws what a rule leaves, beside what typed.go has drawn of its pattern.

// rightLook is that of the left-hand part, unless the item is new or gets another label.
func (t *typedPattern) rightLook(name string, label, before []*ir.Expr, kept *look, isNode bool) look {
	if kept != nil && ir.SameList(before, label) {
		l := *kept
		l.key = ""
		return l
	}
	said := ""
	if len(label) > 0 {
		said = t.parts.List(label)
	}
	l := t.titled(name, said, isNode)
	l.role = fresh
	return l
}

// addRight draws what the rule leaves, with its moves made and its purged nodes gone.
func (t *typedPattern) addRight() {
	r := t.rule
	places := slices.Repeat([]int{ir.None}, len(r.Right.Nodes))
	for i, n := range r.Right.Nodes {
		if n.Purged {
			continue
		}
		l := t.rightLook(n.Name, n.Label, nil, nil, true)
		if n.Keeps != ir.None {
			l = t.rightLook(n.Name, n.Label, r.Left.Nodes[n.Keeps].Label, &t.left.nodes[n.Keeps], true)
		}
		l.root, l.caption, l.mark = n.Root, "", ir.Unmarked
		places[i] = t.addNode(&t.right, rightLayer, t.marked(l, n.Mark, true), n.Keeps)
	}
	for _, e := range r.Right.Edges {
		l, source, target, at := t.rightLook(e.Name, e.Label, nil, nil, false), e.Source, e.Target, e.Keeps
		if e.Keeps != ir.None {
			l = t.rightLook(e.Name, e.Label, r.Left.Edges[e.Keeps].Label, &t.left.edges[e.Keeps], false)
			source, target = t.movedEnds(e)
		}
		if source != e.Source || target != e.Target {
			at = ir.None
		}
		if l.plain = e.Bidirectional; e.Mark != ir.AnyOrNone {
			l.mark = e.Mark
		}
		if places[source] != ir.None && places[target] != ir.None {
			t.addEdge(&t.right, rightLayer, l, places[source], places[target], at)
		} else if e.Keeps != ir.None {
			t.left.edges[e.Keeps].role = doomed
		}
	}
	for _, move := range r.Moves {
		t.addMove(move, places[move.To])
	}
}

// movedEnds follows a kept edge through the moves that are sure to take it.
func (t *typedPattern) movedEnds(e ir.Edge) (source, target int) {
	source, target = e.Source, e.Target
	kinds := t.parts.Kinds(len(t.rule.Left.Nodes) + e.Keeps)
	for _, move := range t.rule.Moves {
		if move.Where != nil && (move.Where.Kind != ir.SameCond || kinds == "" || !slices.Contains(strings.Split(syntax.MovedKinds(move), "|"), kinds)) {
			continue
		}
		if move.Out && source == move.From {
			source = move.To
		}
		if move.In && target == move.From {
			target = move.To
		}
	}
	return source, target
}

// addMove stands one node for the far ends of all the edges that move.
func (t *typedPattern) addMove(move ir.Move, to int) {
	others, edge := look{role: bulk, label: []string{"…"}}, look{role: bulk, label: Wrap(syntax.MovedKinds(move), 26, 0), plain: move.In && move.Out}
	far := t.addNode(&t.left, leftLayer, others, ir.None)
	t.addNode(&t.right, rightLayer, others, far)
	join := func(s *side, layer layout.Layers, near int) {
		switch {
		case near == ir.None:
		case move.In:
			t.addEdge(s, layer, edge, far, near, ir.None)
		default:
			t.addEdge(s, layer, edge, near, far, ir.None)
		}
	}
	join(&t.left, leftLayer, t.rule.Right.Nodes[move.From].Keeps)
	join(&t.right, rightLayer, to)
}

// changesGraph reports whether the two sides differ.
func changesGraph(r *ir.Rule) bool {
	changes := len(r.Moves) > 0 || len(r.Left.Nodes) != len(r.Right.Nodes) || len(r.Left.Edges) != len(r.Right.Edges)
	for n := range r.Left.Nodes {
		changes = changes || r.ChangesNode(n)
	}
	for e := range r.Left.Edges {
		changes = changes || r.ChangesEdge(e)
	}
	return changes
}
