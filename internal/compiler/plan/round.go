package plan

import (
	"maps"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// round is what is known on one path through a fused round. It is a value:
// whoever changes its maps or slices copies them first.
type round struct {
	items    map[*Var]symbol
	pinned   []*Var // items with something pending; they are all different
	roots    []*Var
	first    [ir.Any + 1]*Var // of each mark's stored nodes
	writes   []Write
	steps    int
	rewrites int // steps that changed something
	// expectsIdle says that the path lies in an inner loop, and is not worth
	// following if a rule there has an edge to try.
	expectsIdle bool
	retraced    *Var // the edge taken from the trail
}

// symbol is what is known of a host item.
type symbol struct {
	Bound
	isEdge bool
	stored analyse.Marks // what its stored state or mark can be
	// remarked says that it is to be in the state now, last in its ring or
	// first in its buckets.
	remarked       bool
	now            State
	added, removed bool
	source, target *Var
	first          Buckets // the stored one that an edge is known to be first in
	// alone has the checks that let a remarked edge stand for its buckets, at
	// its source and its target.
	alone [2]*GiveUpUnlessEmpty
}

// match is the symbols of a rule's left-hand items.
type match struct{ nodes, edges []*Var }

var (
	everyNonRoot = State{Mark: ir.Any}.set() | State{}.set()
	everyRoot    = State{Mark: ir.Any, Root: true}.set() | State{Root: true}.set()
)

func (r round) with(s symbol) round {
	r.items = maps.Clone(r.items)
	if r.items == nil {
		r.items = map[*Var]symbol{}
	}
	r.items[s.Var] = s
	return r
}

func (r round) withRoot(v *Var, stored analyse.Marks) round {
	r.roots = []*Var{v}
	return r.with(symbol{Bound: Bound{Var: v}, stored: stored})
}

// storedState gives the state in the graph, with Any if that is not known.
func (s symbol) storedState() State {
	state := State{Mark: ir.Any, Root: !s.isEdge && s.stored.Within(everyRoot)}
	for mark := range ir.Any {
		if s.stored == (State{mark, state.Root}).set() {
			state.Mark = mark
		}
	}
	return state
}

// current gives what a node's state can be once the writes are made.
func (s symbol) current() analyse.Marks {
	switch {
	case s.removed:
		return 0
	case s.remarked:
		return s.now.set()
	}
	return s.stored
}

func (r round) binding(m match) Binding {
	bound := func(vars []*Var) []Bound {
		all := make([]Bound, len(vars))
		for i, v := range vars {
			all[i] = r.items[v].Bound
		}
		return all
	}
	return Binding{bound(m.nodes), bound(m.edges)}
}

// change alters what is known of v, which from then on has something pending.
func (r *round) change(v *Var, alter func(*symbol)) {
	s := r.items[v]
	s.Var = v
	if alter != nil {
		alter(&s)
	}
	r.items[v] = s
	if !slices.Contains(r.pinned, v) {
		r.pinned = append(r.pinned, v)
	}
}

// write queues w, in place of the earlier writes to its item that it undoes.
func (r *round) write(w Write, replaces ...WriteKind) {
	s := r.items[w.Item]
	w.IsEdge, w.Source, w.Target, w.Old = s.isEdge, s.source, s.target, s.storedState()
	r.writes = append(slices.DeleteFunc(r.writes, func(old Write) bool {
		return old.Item == w.Item && slices.Contains(replaces, old.Kind)
	}), w)
}

// rewriter applies a rule to a round, in the order that a matcher would.
type rewriter struct {
	round
	rule        *Matcher
	left, right match
	ops         []Op
}

// rewrite applies m or, without apply, only counts the step. The ops come
// before whatever follows.
func (r round) rewrite(m *Matcher, left match, apply bool) (round, []Op) {
	evaluate := &Evaluate{Binding: r.binding(left)}
	for _, label := range m.Rewrite.Labels {
		evaluate.Labels = append(evaluate.Labels, &Var{Name: label.Item.Name(&m.Right)})
	}
	w := rewriter{round: r, rule: m, left: left, ops: []Op{evaluate}}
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
		w.remove()
		w.rewriteNodes()
		w.rewriteEdges()
		w.relabel(evaluate)
	}
	return w.round, w.ops
}

func (m match) of(item analyse.Item) *Var {
	if item.IsEdge {
		return m.edges[item.Index]
	}
	return m.nodes[item.Index]
}

func (w *rewriter) remove() {
	plan := w.rule.Rewrite
	for _, item := range plan.Clear {
		w.change(w.left.of(item), func(s *symbol) { s.Label, s.Cleared = nil, true })
		w.write(Write{Kind: WriteClear, Item: w.left.of(item)}, WriteLabel, WriteClear)
	}
	for _, i := range plan.RemoveEdges {
		e := w.items[w.left.edges[i]]
		w.change(e.Var, func(s *symbol) { s.removed = true })
		w.change(e.source, func(s *symbol) { s.Out-- })
		w.change(e.target, func(s *symbol) { s.In-- })
		w.write(Write{Kind: WriteRemove, Item: e.Var}, WriteMark)
	}
	for _, i := range plan.RemoveNodes {
		n := w.left.nodes[i]
		w.change(n, func(s *symbol) { s.removed = true })
		w.setRoot(n, false)
		w.write(Write{Kind: WriteRemove, Item: n}, WriteMark)
	}
}

func (w *rewriter) setRoot(n *Var, root bool) {
	w.roots = slices.DeleteFunc(w.roots, func(v *Var) bool { return v == n })
	if root {
		w.roots = append(w.roots, n)
	}
}

func (w *rewriter) rewriteNodes() {
	nodes := w.rule.Right.Nodes
	for _, n := range nodes {
		if n.Keeps == ir.None {
			w.right.nodes = append(w.right.nodes, &Var{Name: n.Name})
		} else {
			w.right.nodes = append(w.right.nodes, w.left.nodes[n.Keeps])
		}
	}
	for _, i := range w.rule.Rewrite.SetStates {
		n, state := w.right.nodes[i], State{nodes[i].Mark, nodes[i].Root}
		if s := w.items[n]; state.Mark == ir.Any && s.remarked && s.now.Mark != ir.Any {
			state.Mark = s.now.Mark
		} else if state.Mark == ir.Any {
			state.Mark = s.storedState().Mark
		}
		w.change(n, func(s *symbol) { s.remarked, s.now = true, state })
		w.setRoot(n, state.Root)
		w.write(Write{Kind: WriteMark, Item: n, New: state}, WriteMark)
	}
	for _, i := range w.rule.Rewrite.AddNodes {
		state := State{Mark: nodes[i].Mark}
		w.change(w.right.nodes[i], func(s *symbol) { s.added, s.remarked, s.now = true, true, state })
		w.write(Write{Kind: WriteAdd, Item: w.right.nodes[i], New: state})
	}
}

func (w *rewriter) rewriteEdges() {
	edges := w.rule.Right.Edges
	marks := make([]State, len(edges))
	for i, e := range edges {
		if marks[i].Mark = e.Mark; e.Mark == ir.Any {
			marks[i].Mark = w.items[w.left.edges[e.MarkFrom]].mark()
		}
		if e.Keeps == ir.None {
			w.right.edges = append(w.right.edges, &Var{Name: e.Name})
		} else {
			w.right.edges = append(w.right.edges, w.left.edges[e.Keeps])
		}
	}
	for _, i := range w.rule.Rewrite.SetMarks {
		e := w.items[w.right.edges[i]]
		alone := [2]*GiveUpUnlessEmpty{{Node: e.source}, {Node: e.target}}
		w.ops = append(w.ops, alone[0], alone[1])
		w.change(e.Var, func(s *symbol) { s.remarked, s.now, s.alone = true, marks[i], alone })
		w.change(e.source, nil)
		w.change(e.target, nil)
		w.write(Write{Kind: WriteMark, Item: e.Var, New: marks[i]}, WriteMark)
	}
	for _, i := range w.rule.Rewrite.AddEdges {
		source, target := w.right.nodes[edges[i].Source], w.right.nodes[edges[i].Target]
		if edges[i].Bidirectional {
			partner := w.items[w.left.edges[edges[i].DirectionFrom]]
			source, target = partner.source, partner.target
		}
		w.change(w.right.edges[i], func(s *symbol) {
			s.isEdge, s.added, s.remarked, s.now, s.source, s.target = true, true, true, marks[i], source, target
		})
		w.change(source, func(s *symbol) { s.Out++ })
		w.change(target, func(s *symbol) { s.In++ })
		w.write(Write{Kind: WriteAdd, Item: w.right.edges[i], New: marks[i]})
	}
}

// mark gives an edge's mark, which is always known.
func (s symbol) mark() ir.Mark {
	if s.remarked {
		return s.now.Mark
	}
	return s.stored.List()[0]
}

func (w *rewriter) relabel(evaluate *Evaluate) {
	labels := evaluate.Labels
	for i, label := range w.rule.Rewrite.Labels {
		v := w.right.of(label.Item)
		copied := label.Kind == CopyLabel && label.From.IsEdge == label.Item.IsEdge && evaluate.Binding.Of(label.From).Label == nil
		w.change(v, func(s *symbol) { s.Label, s.Cleared = labels[i], false })
		write := Write{Kind: WriteLabel, Item: v, Label: labels[i]}
		if copied {
			write.From = w.left.of(label.From)
		}
		w.write(write, WriteLabel, WriteClear)
	}
	for _, touch := range w.rule.Rewrite.Touches {
		write := Write{Kind: WriteTouch, Touch: touch}
		if !touch.Restart {
			write.Item = w.right.of(touch.Item)
		}
		w.writes = append(w.writes, write)
	}
}
