package fuse

import (
	"maps"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// rewriter makes a rule's edits on symbols.
type rewriter struct {
	round
	rule        *plan.Matcher
	left, right match
	edgeMarks   []State // right-hand, read before any edit
	evaluate    *Evaluate
	labelled    int // SetLabel edits so far
	ops         []Op
}

// rewrite applies m or, without apply, only counts the step. The ops come
// before whatever follows.
func (r round) rewrite(m *plan.Matcher, left match, apply bool) (round, []Op) {
	evaluate := &Evaluate{Binding: r.binding(left)}
	for _, label := range m.Rewrite.Of(plan.SetLabel) {
		evaluate.Labels = append(evaluate.Labels, &Var{Name: label.Item.Name(&m.Right)})
	}
	w := rewriter{round: r, rule: m, left: left, evaluate: evaluate, ops: []Op{evaluate}}
	w.items, w.pinned, w.roots, w.writes = maps.Clone(r.items), slices.Clone(r.pinned), slices.Clone(r.roots), slices.Clone(r.writes)
	if w.items == nil {
		w.items = map[*Var]symbol{}
	}
	w.steps++
	for _, v := range r.first {
		if v != nil {
			w.change(v, nil) // it may be found again, so nothing else may stand for it
		}
	}
	if apply {
		if m.Effects.Changes() {
			w.rewrites++
		}
		w.nameRight()
		for _, e := range m.Rewrite {
			w.edit(e)
		}
	}
	return w.round, w.ops
}

func (m match) of(item analyse.Item) *Var {
	if item.IsEdge {
		return m.edges[item.Index]
	}
	return m.nodes[item.Index]
}

// nameRight gives the right-hand items their symbols.
func (w *rewriter) nameRight() {
	keptOrNew := func(left []*Var, keeps int, name string) *Var {
		if keeps == ir.None {
			return &Var{Name: name}
		}
		return left[keeps]
	}
	for _, n := range w.rule.Right.Nodes {
		w.right.nodes = append(w.right.nodes, keptOrNew(w.left.nodes, n.Keeps, n.Name))
	}
	for _, e := range w.rule.Right.Edges {
		w.right.edges = append(w.right.edges, keptOrNew(w.left.edges, e.Keeps, e.Name))
		mark := e.Mark
		if mark == ir.Any {
			mark = w.items[w.left.edges[e.MarkFrom]].mark()
		}
		w.edgeMarks = append(w.edgeMarks, State{Mark: mark})
	}
}

func (w *rewriter) edit(e plan.Edit) {
	// handled.go keeps the other kinds out.
	//exhaustive:ignore
	switch i := e.Item.Index; e.Kind {
	case plan.ClearLabel:
		w.change(w.left.of(e.Item), func(s *symbol) { s.Label, s.Cleared = nil, true })
		w.write(Write{Kind: WriteClear, Item: w.left.of(e.Item)}, WriteLabel, WriteClear)
	case plan.RemoveEdge:
		w.removeEdge(w.items[w.left.edges[i]])
	case plan.RemoveNode:
		w.change(w.left.nodes[i], func(s *symbol) { s.removed = true })
		w.setRoot(w.left.nodes[i], false)
		w.write(Write{Kind: WriteRemove, Item: w.left.nodes[i]}, WriteMark)
	case plan.SetState:
		w.setState(w.right.nodes[i], State{w.rule.Right.Nodes[i].Mark, w.rule.Right.Nodes[i].Root})
	case plan.AddNode:
		state := State{Mark: w.rule.Right.Nodes[i].Mark}
		w.change(w.right.nodes[i], func(s *symbol) { s.added, s.remarked, s.now = true, true, state })
		w.write(Write{Kind: WriteAdd, Item: w.right.nodes[i], New: state})
	case plan.SetMark:
		w.setMark(w.items[w.right.edges[i]], w.edgeMarks[i])
	case plan.AddEdge:
		w.addEdge(i)
	case plan.SetLabel:
		w.setLabel(e)
	case plan.TouchWorklist:
		write := Write{Kind: WriteTouch, Touch: e.Touch}
		if !e.Touch.Restart {
			write.Item = w.right.of(e.Touch.Item)
		}
		w.writes = append(w.writes, write)
	default:
		panic("fuse: an edit that is listed as handled has no case")
	}
}

func (w *rewriter) removeEdge(e symbol) {
	w.change(e.Var, func(s *symbol) { s.removed = true })
	w.change(e.source, func(s *symbol) { s.Out-- })
	w.change(e.target, func(s *symbol) { s.In-- })
	w.write(Write{Kind: WriteRemove, Item: e.Var}, WriteMark)
}

func (w *rewriter) setRoot(n *Var, root bool) {
	w.roots = slices.DeleteFunc(w.roots, func(v *Var) bool { return v == n })
	if root {
		w.roots = append(w.roots, n)
	}
}

func (w *rewriter) setState(n *Var, state State) {
	if s := w.items[n]; state.Mark == ir.Any && s.remarked && s.now.Mark != ir.Any {
		state.Mark = s.now.Mark
	} else if state.Mark == ir.Any {
		state.Mark = s.storedState().Mark
	}
	w.change(n, func(s *symbol) { s.remarked, s.now = true, state })
	w.setRoot(n, state.Root)
	w.write(Write{Kind: WriteMark, Item: n, New: state}, WriteMark)
}

func (w *rewriter) setMark(e symbol, mark State) {
	alone := [2]*GiveUpUnlessEmpty{{Node: e.source}, {Node: e.target}}
	w.ops = append(w.ops, alone[0], alone[1])
	w.change(e.Var, func(s *symbol) { s.remarked, s.now, s.alone = true, mark, alone })
	w.change(e.source, nil)
	w.change(e.target, nil)
	w.write(Write{Kind: WriteMark, Item: e.Var, New: mark}, WriteMark)
}

func (w *rewriter) addEdge(i int) {
	e := w.rule.Right.Edges[i]
	source, target := w.right.nodes[e.Source], w.right.nodes[e.Target]
	if e.Bidirectional {
		partner := w.items[w.left.edges[e.DirectionFrom]]
		source, target = partner.source, partner.target
	}
	w.change(w.right.edges[i], func(s *symbol) {
		s.isEdge, s.added, s.remarked, s.now, s.source, s.target = true, true, true, w.edgeMarks[i], source, target
	})
	w.change(source, func(s *symbol) { s.Out++ })
	w.change(target, func(s *symbol) { s.In++ })
	w.write(Write{Kind: WriteAdd, Item: w.right.edges[i], New: w.edgeMarks[i]})
}

func (w *rewriter) setLabel(e plan.Edit) {
	write := Write{Kind: WriteLabel, Item: w.right.of(e.Item), Label: w.evaluate.Labels[w.labelled]}
	w.labelled++
	if e.Copies() && w.evaluate.Binding.Of(e.Label.From).Label == nil {
		write.From = w.left.of(e.Label.From)
	}
	w.change(write.Item, func(s *symbol) { s.Label, s.Cleared = write.Label, false })
	w.write(write, WriteLabel, WriteClear)
}
