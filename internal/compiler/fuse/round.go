package fuse

import (
	"maps"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// round is what is known on one path through a fused round. It is a value:
// whoever changes its maps or slices copies them first.
type round struct {
	items    map[*Var]symbol
	pinned   []*Var // items with something pending; they are all different
	roots    []*Var
	paired   bool             // it began with two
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
	first          plan.Buckets // the stored one that an edge is known to be first in
	// alone has the checks that let a remarked edge stand for its buckets, at
	// its source and its target.
	alone [2]*GiveUpUnlessEmpty
}

// match is the symbols of a rule's left-hand items.
type match struct{ nodes, edges []*Var }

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
	state := State{Mark: ir.Any, Root: !s.isEdge && s.stored.Within(analyse.Roots)}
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

// mark gives an edge's mark, which is always known.
func (s symbol) mark() ir.Mark {
	if s.remarked {
		return s.now.Mark
	}
	return s.stored.List()[0]
}
