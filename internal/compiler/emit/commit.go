package emit

import (
	"go/token"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// commit writes a fused round's changes, mostly straight to the columns: the
// marks and the ends are known here, and no log is kept.
func (f fusing) commit(c *fuse.Commit) []stmt {
	var touches []stmt
	all := f.prefetch(c)
	if c.NeedsNoTrail {
		all = slices.Insert(all, 0, when(exists(f.depth.expr()), f.giveUp()))
	}
	trailChanged := false
	for _, w := range c.Writes {
		trailChanged = trailChanged || w.Kind == fuse.WritePush || w.Kind == fuse.WritePop
		if w.Kind == fuse.WriteTouch {
			touches = append(touches, f.touch(w.Touch, f.held[w.Item]))
		} else {
			all = append(all, f.write(w)...)
		}
	}
	all = append(all, f.ifWatching(touches)...)
	if c.Steps > 0 {
		all = append(all, increase(f.fuel.expr(), -c.Steps))
	}
	var roots []expr
	for _, root := range []*fuse.Var{c.Root, c.Second} {
		if root != nil {
			roots = append(roots, f.held[root])
		}
	}
	rootChanged := f.fused.ChangesRoots(c, f.header)
	if !c.Fits {
		return slices.Concat(all, f.putBack(roots, rootChanged, trailChanged), f.stopAt(c.To))
	}
	if roots != nil && rootChanged {
		all, roots = append(all, f.moveRoots(roots)), f.rootsAt(c.To)
	}
	if c.To.Panics {
		all = append(all, f.putBack(roots, rootChanged, trailChanged)...)
	}
	return append(all, f.goTo(c.To))
}

// moveRoots assigns those of the roots' variables that change.
func (f fusing) moveRoots(roots []expr) stmt {
	var places []*local
	var values []expr
	for i, root := range roots {
		if place := []*local{f.root, f.second}[i]; root.local != place {
			places, values = append(places, place), append(values, root)
		}
	}
	return assignAll("=", places, values...)
}

func (f fusing) prefetch(c *fuse.Commit) []stmt {
	var reads []expr
	for _, b := range c.Prefetch.Buckets.List() {
		reads = append(reads, f.columns.bucketStart(b, f.held[c.Root]))
	}
	for _, b := range c.Prefetch.Behind.List() {
		reads = append(reads, f.columns.nextInBucket(b.Direction, f.held[c.Prefetch.Edge]))
	}
	if reads == nil {
		return nil
	}
	return f.calls("ReadAhead", chain(token.OR, reads...))
}

func (f fusing) calls(method string, args ...expr) []stmt { return block(do(f.call(method, args...))) }

func put(place, value expr) stmt { return store(place, token.ASSIGN, value) }

func (f fusing) write(w fuse.Write) []stmt {
	item := f.held[w.Item]
	switch {
	case w.Kind == fuse.WriteClear:
		return f.calls("Drop"+kindName(w.IsEdge)+"Label", item)
	case w.Kind == fuse.WriteLabel:
		if place, held := f.heldLabel(item, w.IsEdge); held {
			return block(put(place, f.held[w.Label]))
		}
		return block(f.setLabel("Put", item, f.held[w.Label], w.IsEdge, w.From != nil))
	case w.Kind == fuse.WriteDegrees:
		return f.addDegrees(w, item)
	case w.Kind == fuse.WritePush:
		return append(f.writeEdge(w, item), put(f.trail.expr().index(f.depth.expr()), trailStep(item, f.held[w.From])), increase(f.depth.expr(), 1))
	case w.Kind == fuse.WritePop:
		return append(f.writeEdge(w, item), increase(f.depth.expr(), -1))
	case w.Whole():
		return f.writeWhole(w, item)
	case w.IsEdge:
		return f.writeEdge(w, item)
	default:
		return f.writeNode(w, item)
	}
}

func (f fusing) addDegrees(w fuse.Write, node expr) (all []stmt) {
	if w.In != 0 {
		all = append(all, increase(f.columns.degree(node, plan.In), w.In))
	}
	if w.Out != 0 {
		all = append(all, increase(f.columns.degree(node, plan.Out), w.Out))
	}
	return all
}

func (f fusing) writeWhole(w fuse.Write, item expr) []stmt {
	switch now := mark(w.New.Mark); {
	case !w.IsEdge:
		return block(create(f.hold(w.Item, false), f.call("AddNode", now)))
	case w.Kind == fuse.WriteAdd:
		return block(create(f.hold(w.Item, true), f.call("AddEdge", f.held[w.Source], f.held[w.Target], now)))
	case w.Kind == fuse.WriteRemove:
		return f.calls("RemoveEdge", item)
	default:
		return f.calls("SetEdgeMark", item, now)
	}
}

// ownerOf gives the end of w's edge that has it in such a bucket.
func (f fusing) ownerOf(b plan.Bucket, w fuse.Write) expr {
	if b.Direction == plan.In {
		return f.held[w.Target]
	}
	return f.held[w.Source]
}

func (f fusing) writeEdge(w fuse.Write, edge expr) (all []stmt) {
	for _, b := range w.Leaves.List() {
		switch {
		case w.Empties&b.Set() != 0:
			all = append(all, put(f.columns.bucketStart(b, f.ownerOf(b, w)), number(0)))
		case w.First&b.Set() != 0:
			all = append(all, put(f.columns.bucketStart(b, f.ownerOf(b, w)), f.columns.nextInBucket(b.Direction, edge)))
		default:
			all = append(all, f.relink("Unlink", b, f.ownerOf(b, w), edge))
		}
	}
	switch {
	case w.Reused:
		return all
	case w.Kind == fuse.WriteRemove:
		return append(all, f.calls("VacateEdge", edge)...)
	case w.Kind == fuse.WriteAdd:
		all = block(create(f.hold(w.Item, true), f.call("RenewEdge", f.held[w.Slot])))
		edge = f.held[w.Item]
		all = append(all, put(f.columns.farEnd(plan.In, edge), f.held[w.Source]), put(f.columns.farEnd(plan.Out, edge), f.held[w.Target]))
	}
	if w.Old != w.New && w.Kind != fuse.WritePush {
		all = append(all, put(f.columns.edgeMark(edge), mark(w.New.Mark)))
	}
	for _, b := range w.Enters.List() {
		all = append(all, f.relink("Link", b, f.ownerOf(b, w), edge))
	}
	return all
}

func (f fusing) writeNode(w fuse.Write, node expr) (all []stmt) {
	if w.Kind == fuse.WriteAdd {
		all = block(create(f.hold(w.Item, false), f.call("RenewNode", f.held[w.Slot])))
		node = f.held[w.Item]
	}
	stored := func(m ir.Mark) expr {
		if m == ir.Any {
			return f.stateOf(node)
		}
		return mark(m)
	}
	if w.AtFront {
		all = block(f.columns.dequeue(node, w.Old.Mark))
	} else if w.LeavesRing {
		all = f.calls("Leave", node, stored(w.Old.Mark))
	}
	switch {
	case w.Reused:
		return all
	case w.Kind == fuse.WriteRemove:
		return then(all, f.calls("Vacate", node))
	}
	if !w.KeepsState() {
		all = append(all, put(f.stateOf(node), f.newState(node, w.New.Mark, w.New.Root)))
	}
	if w.EntersRing && f.IsQueue(w.New.Mark) {
		all = append(all, f.columns.enqueue(node, w.New.Mark))
	} else if w.EntersRing {
		all = then(all, f.calls("Enter", node, stored(w.New.Mark)))
	}
	return all
}
