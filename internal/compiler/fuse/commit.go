package fuse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// commit gives the leaf that writes r, and goes on to a header or, without one,
// leaves the nest.
func (f *fuser) commit(r round, to *Header) []Op {
	if r.paired && len(r.roots) != 2 || !r.paired && len(r.roots) > 1 {
		return giveUp()
	}
	c := &Commit{Writes: slices.Clone(r.writes), Steps: r.steps, To: to}
	var root analyse.Marks
	if len(r.roots) == 1 {
		c.Root, root = r.roots[0], r.items[r.roots[0]].current()
	}
	if r.paired {
		f.nest.Pair.assign(c, r)
	} else if to != nil {
		f.settle(to, root)
		c.Fits = (root != 0) == to.Rooted && root.Within(to.rootStates())
	}
	reuseSlots(c.Writes)
	c.Writes = leaveLabels(c.Writes)
	f.keepBuckets(c.Writes, r)
	f.keepRings(c.Writes, r)
	f.trail.note(c, r)
	c.Writes = append(c.Writes, netDegrees(c.Writes)...)
	f.header.MaxSteps = max(f.header.MaxSteps, r.steps)
	return []Op{c}
}

// Proper reports whether w is to an edge that is not a loop.
func (w Write) Proper() bool { return w.IsEdge && w.Source != w.Target }

// KeepsState reports whether w leaves a node's stored state as it is.
func (w Write) KeepsState() bool {
	return w.Kind == WriteMark && w.Old.Root == w.New.Root && (w.New.Mark == w.Old.Mark || w.New.Mark == ir.Any)
}

// Whole reports whether w is left to one of the graph's ordinary methods.
func (w Write) Whole() bool {
	return w.Kind == WriteAdd && w.Slot == nil || w.IsEdge && !w.Proper() && (w.Kind == WriteMark || w.Kind == WriteRemove)
}

// reuseSlots hands each new item the slot that the graph would, if that is one
// which this round frees.
func reuseSlots(writes []Write) {
	freed := map[bool][]*Write{}
	for i := range writes {
		w := &writes[i]
		stack := freed[w.IsEdge]
		if w.Kind == WriteRemove {
			freed[w.IsEdge] = append(stack, w)
		} else if last := len(stack) - 1; w.Kind == WriteAdd && last >= 0 {
			if removed := stack[last]; !w.IsEdge || w.Proper() && removed.Proper() {
				w.Slot, w.Old, removed.Reused = removed.Item, removed.Old, true
			}
			freed[w.IsEdge] = stack[:last]
		}
	}
}

// leaveLabels drops the writes that would clear a reused slot's label, only to
// put it back.
func leaveLabels(writes []Write) []Write {
	for _, add := range slices.Clone(writes) {
		restores := func(w Write) bool { return w.Kind == WriteLabel && w.Item == add.Item && w.From == add.Slot }
		if add.Slot != nil && slices.ContainsFunc(writes, restores) {
			writes = slices.DeleteFunc(writes, func(w Write) bool { return restores(w) || w.Kind == WriteClear && w.Item == add.Slot })
		}
	}
	return writes
}

// keepBuckets says which buckets each edge leaves and enters: those that the
// program reads, as a run has shed the others.
func (f *fuser) keepBuckets(writes []Write, r round) {
	var entered plan.Buckets
	for i := range writes {
		w := &writes[i]
		if !w.Proper() {
			continue
		}
		if w.Kind == WriteMark || w.Kind == WriteRemove {
			w.Leaves = f.Buckets & plan.ProperBuckets(w.Old.Mark)
			w.First = r.items[w.Item].first &^ entered
			if r.items[w.Source].removed {
				w.Empties |= plan.Bucket{Mark: w.Old.Mark, Direction: plan.Out}.Set()
			}
			if r.items[w.Target].removed {
				w.Empties |= plan.Bucket{Mark: w.Old.Mark, Direction: plan.In}.Set()
			}
		}
		if w.Kind == WriteMark || w.Kind == WriteAdd {
			w.Enters = f.Buckets & plan.ProperBuckets(w.New.Mark)
			entered |= w.Enters
		}
	}
}

// keepRings is keepBuckets for nodes.
func (f *fuser) keepRings(writes []Write, r round) {
	kept := f.SearchedNodes &^ f.nest.Ringless.All()
	for i := range writes {
		w := &writes[i]
		if w.IsEdge || w.Item == nil {
			continue
		}
		stored := r.items[w.Item].stored
		if w.Kind == WriteMark || w.Kind == WriteRemove {
			w.LeavesRing = stored.Meets(kept)
			w.AtFront = !w.Old.Root && f.IsQueue(w.Old.Mark) && r.first[w.Old.Mark] == w.Item
		}
		if now := w.New.set(); (w.Kind == WriteMark || w.Kind == WriteAdd) && !w.New.Root {
			if w.New.Mark == ir.Any {
				now = marksOf(stored)
			}
			w.EntersRing = now.Meets(kept)
		}
	}
}

// marksOf gives the states as those of non-roots.
func marksOf(states analyse.Marks) analyse.Marks {
	return (states | states>>analyse.RootShift) & analyse.NonRoots
}

// netDegrees gives the changes of degree that the writes do not make themselves.
func netDegrees(writes []Write) []Write {
	var net []Write
	of := func(n *Var) *Write {
		i := slices.IndexFunc(net, func(w Write) bool { return w.Item == n })
		if i < 0 {
			i, net = len(net), append(net, Write{Kind: WriteDegrees, Item: n})
		}
		return &net[i]
	}
	for _, w := range writes {
		change := 1
		if w.Kind == WriteRemove {
			change = -1
		}
		if w.IsEdge && !w.Whole() && (w.Kind == WriteAdd || w.Kind == WriteRemove) {
			of(w.Source).Out += change
			of(w.Target).In += change
		}
	}
	return slices.DeleteFunc(net, func(degrees Write) bool {
		vacates := func(w Write) bool { return w.Kind == WriteRemove && w.Item == degrees.Item && !w.Reused }
		return degrees.In == 0 && degrees.Out == 0 || slices.ContainsFunc(writes, vacates)
	})
}
