package rt

import (
	"maps"
	"reflect"
	"slices"
)

// Changes is the net effect of a run.
type Changes struct {
	Nodes Difference[NodeHandle]
	Edges Difference[EdgeHandle]
}

// Difference is that of the nodes or of the edges, in the order of their slots.
type Difference[Handle any] struct{ Added, Removed, Changed []Handle }

// history is what the undo log says of one slot.
type history struct {
	reuses  uint32
	added   bool // the item that it has now, if any, is new
	removed bool // the item that it began with is gone

	// Of the item that it began with. Each is settled by the oldest entry about it.
	mark, ends, label verdict
}

type verdict uint8

const (
	untouched verdict = iota
	restored
	differs
)

func (v *verdict) settle(same bool) {
	if *v != untouched {
		return
	}
	if *v = differs; same {
		*v = restored
	}
}

func (h *history) add(reused bool) {
	if h.added = true; reused {
		h.reuses++
	}
}

func (h *history) remove() { h.removed = h.removed || !h.added }

type histories[Slot ~uint32] map[Slot]*history

func (hs histories[Slot]) of(slot Slot) *history {
	if hs[slot] == nil {
		hs[slot] = new(history)
	}
	return hs[slot]
}

// netChanges reads the undo log, which a scope around the whole run has kept whole.
func (g *GraphOf[N, E]) netChanges() Changes {
	nodes, edges := histories[Node]{}, histories[Edge]{}
	// An edge's ends lie below its entry, and can be told from entries only from above.
	var log []int
	for i := g.changes.len() - 1; i >= 0; i-- {
		if log = append(log, i); g.changes.at(i).kind == edgeRemoved || g.changes.at(i).kind == edgeMoved {
			i -= 2
		}
	}
	for _, i := range slices.Backward(log) {
		c := g.changes.at(i)
		switch n, e := Node(c.item), Edge(c.item); c.kind {
		case stateSet:
			nodes.of(n).mark.settle(c.old == g.states[n])
		case markSet:
			edges.of(e).mark.settle(c.old == g.marks[e])
		case nodeAdded, nodeReused:
			nodes.of(n).add(c.kind == nodeReused)
		case edgeAdded, edgeReused:
			edges.of(e).add(c.kind == edgeReused)
		case nodeRemoved:
			nodes.of(n).remove()
		case edgeRemoved:
			edges.of(e).remove()
		case edgeMoved:
			edges.of(e).ends.settle(g.Source(e) == Node(g.changes.at(i-2).item) && g.Target(e) == Node(g.changes.at(i-1).item))
		}
	}
	for e, h := range edges {
		// It may have come back to a slot, but not to the node that was there.
		if h.ends == restored && g.HasEdge(e) && (nodes.of(g.Source(e)).added || nodes.of(g.Target(e)).added) {
			h.ends = differs
		}
	}
	for i := range g.labelChanges.nodes.len() {
		if c := g.labelChanges.nodes.at(i); nodes.of(c.node).needsLabel() {
			nodes[c.node].label.settle(sameLabel(c.old, g.nodeLabels[c.node]))
		}
	}
	for i := range g.labelChanges.edges.len() {
		if c := g.labelChanges.edges.at(i); edges.of(c.edge).needsLabel() {
			edges[c.edge].label.settle(sameLabel(c.old, g.edgeLabels[c.edge]))
		}
	}
	return Changes{
		difference(nodes, g.HasNode, func(n Node, ago uint32) NodeHandle { return NodeHandle{n, g.NodeGeneration(n) - ago} }),
		difference(edges, g.HasEdge, func(e Edge, ago uint32) EdgeHandle { return EdgeHandle{e, g.EdgeGeneration(e) - ago} }),
	}
}

func (h *history) needsLabel() bool { return !h.added && !h.removed && h.label == untouched }

// difference is given the handle that a slot had some reuses ago.
func difference[Slot ~uint32, Handle any](hs histories[Slot], has func(Slot) bool, handle func(slot Slot, ago uint32) Handle) (d Difference[Handle]) {
	for _, slot := range slices.Sorted(maps.Keys(hs)) {
		h := hs[slot]
		if h.removed {
			d.Removed = append(d.Removed, handle(slot, h.reuses))
		}
		switch {
		case !has(slot):
		case h.added:
			d.Added = append(d.Added, handle(slot, 0))
		case max(h.mark, h.ends, h.label) == differs:
			d.Changed = append(d.Changed, handle(slot, 0))
		}
	}
	return d
}

// sameLabel asks a struct's method Equal, as a list has. Failing that it uses ==, where it can.
func sameLabel[L any](a, b L) bool {
	x, y := reflect.ValueOf(&a).Elem(), reflect.ValueOf(&b).Elem()
	if label, ok := any(a).(interface{ Equal(other L) bool }); ok && x.Kind() == reflect.Struct {
		return label.Equal(b)
	}
	if x.Type().Comparable() && x.Comparable() && y.Comparable() {
		return x.Equal(y)
	}
	return reflect.DeepEqual(a, b)
}
