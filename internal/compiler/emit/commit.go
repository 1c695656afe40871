package emit

import (
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// commit writes a fused round's changes, mostly straight to the columns: the
// marks and the ends are known here, and no log is kept.
func (f fusing) commit(c *plan.Commit) []stmt {
	var touches []stmt
	all := f.readAhead(c)
	if c.NeedsNoTrail {
		all = slices.Insert(all, 0, when(exists(f.depth.expr()), f.giveUp()))
	}
	trailChanged := false
	for _, w := range c.Writes {
		trailChanged = trailChanged || w.Kind == plan.WritePush || w.Kind == plan.WritePop
		if w.Kind == plan.WriteTouch {
			touches = append(touches, f.touch(w.Touch, f.held[w.Item]))
		} else {
			all = append(all, f.write(w)...)
		}
	}
	all = append(all, f.ifWatching(touches)...)
	if c.Steps > 0 {
		all = append(all, increase(f.fuel.expr(), -c.Steps))
	}
	root, rootChanged := c.Root, c.Root != f.fused.Root && (c.Root != nil || f.head.Rooted)
	if !c.Fits {
		return slices.Concat(all, f.putBack(root, rootChanged, trailChanged), f.stopAt(c.To))
	}
	if root != nil && rootChanged {
		all, root = append(all, assign(f.root, f.held[root])), f.fused.Root
	}
	if c.To.Panics {
		all = append(all, f.putBack(root, rootChanged, trailChanged)...)
	}
	return append(all, f.goTo(c.To))
}

func (f fusing) readAhead(c *plan.Commit) []stmt {
	var reads []expr
	for _, b := range c.Ahead.Heads.List() {
		reads = append(reads, f.columns.heads[b].index(f.held[c.Root]))
	}
	for _, b := range c.Ahead.Behind.List() {
		reads = append(reads, f.columns.halves(b.Direction).index(f.held[c.Ahead.Edge]).dot("Next"))
	}
	if reads == nil {
		return nil
	}
	return f.calls("ReadAhead", chain(token.OR, reads...))
}

func (f fusing) calls(method string, args ...expr) []stmt { return block(do(f.call(method, args...))) }

func put(place, value expr) stmt { return store(place, token.ASSIGN, value) }

func (f fusing) write(w plan.Write) []stmt {
	item := f.held[w.Item]
	switch {
	case w.Kind == plan.WriteClear:
		return f.calls("Drop"+kindName(w.IsEdge)+"Label", item)
	case w.Kind == plan.WriteLabel:
		if place, held := f.heldLabel(item, w.IsEdge); held {
			return block(put(place, f.held[w.Label]))
		}
		return block(f.setLabel("Put", item, f.held[w.Label], w.IsEdge, w.From != nil))
	case w.Kind == plan.WriteDegrees:
		return f.addDegrees(w, f.columns.degrees.index(item))
	case w.Kind == plan.WritePush:
		from := f.held[w.From]
		step := jen.Qual(rtPath, "TrailStep").Values(field("Edge", item.code), field("From", from.code))
		return append(f.writeEdge(w, item), put(f.trail.expr().index(f.depth.expr()), over(step, item, from)), increase(f.depth.expr(), 1))
	case w.Kind == plan.WritePop:
		return append(f.writeEdge(w, item), increase(f.depth.expr(), -1))
	case w.Whole():
		return f.writeWhole(w, item)
	case w.IsEdge:
		return f.writeEdge(w, item)
	default:
		return f.writeNode(w, item)
	}
}

func (f fusing) addDegrees(w plan.Write, degrees expr) (all []stmt) {
	if w.In != 0 {
		all = append(all, increase(degrees.dot("In"), w.In))
	}
	if w.Out != 0 {
		all = append(all, increase(degrees.dot("Out"), w.Out))
	}
	return all
}

func (f fusing) writeWhole(w plan.Write, item expr) []stmt {
	switch now := mark(w.New.Mark); {
	case !w.IsEdge:
		return block(create(f.hold(w.Item, false), f.call("AddNode", now)))
	case w.Kind == plan.WriteAdd:
		return block(create(f.hold(w.Item, true), f.call("AddEdge", f.held[w.Source], f.held[w.Target], now)))
	case w.Kind == plan.WriteRemove:
		return f.calls("RemoveEdge", item)
	default:
		return f.calls("SetEdgeMark", item, now)
	}
}

// headOf gives where the bucket starts, at its end of w's edge.
func (f fusing) headOf(b plan.Bucket, w plan.Write) expr {
	if b.Direction == plan.In {
		return f.columns.heads[b].index(f.held[w.Target])
	}
	return f.columns.heads[b].index(f.held[w.Source])
}

// relink links or unlinks w's edge, as verb says.
func (f fusing) relink(verb string, b plan.Bucket, w plan.Write) stmt {
	return do(f.call(verb+directionNames[b.Direction], f.headOf(b, w).address(), f.held[w.Item], f.columns.halves(b.Direction)))
}

func (f fusing) writeEdge(w plan.Write, edge expr) (all []stmt) {
	for _, b := range w.Leaves.List() {
		switch {
		case w.Empties&b.Set() != 0:
			all = append(all, put(f.headOf(b, w), number(0)))
		case w.First&b.Set() != 0:
			all = append(all, put(f.headOf(b, w), f.columns.halves(b.Direction).index(edge).dot("Next")))
		default:
			all = append(all, f.relink("Unlink", b, w))
		}
	}
	switch {
	case w.Reused:
		return all
	case w.Kind == plan.WriteRemove:
		return append(all, f.calls("VacateEdge", edge)...)
	case w.Kind == plan.WriteAdd:
		all = block(create(f.hold(w.Item, true), f.call("RenewEdge", f.held[w.Slot])))
		edge = f.held[w.Item]
		all = append(all, put(f.columns.ins.index(edge).dot("Far"), f.held[w.Source]), put(f.columns.outs.index(edge).dot("Far"), f.held[w.Target]))
	}
	if w.Old != w.New && w.Kind != plan.WritePush {
		all = append(all, put(f.columns.marks.index(edge), mark(w.New.Mark)))
	}
	for _, b := range w.Enters.List() {
		all = append(all, f.relink("Link", b, w))
	}
	return all
}

func (f fusing) writeNode(w plan.Write, node expr) (all []stmt) {
	if w.Kind == plan.WriteAdd {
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
		all = block(do(rt("Dequeue").call(f.columns.rings, node, mark(w.Old.Mark))))
	} else if w.LeavesRing {
		all = f.calls("Leave", node, stored(w.Old.Mark))
	}
	switch {
	case w.Reused:
		return all
	case w.Kind == plan.WriteRemove:
		return then(all, f.calls("Vacate", node))
	}
	if !w.KeepsState() {
		all = append(all, put(f.stateOf(node), f.newState(node, w.New.Mark, w.New.Root)))
	}
	if w.EntersRing && f.IsQueue(w.New.Mark) {
		all = append(all, do(rt("Enqueue").call(f.columns.rings, node, mark(w.New.Mark))))
	} else if w.EntersRing {
		all = then(all, f.calls("Enter", node, stored(w.New.Mark)))
	}
	return all
}
