package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/plan"
)

// commit writes a fused round's changes, mostly by the parts of the graph's
// methods that inline: the marks and the ends are known here, and no log is kept.
func (f fusing) commit(c *plan.Commit) []stmt {
	var all, touches []stmt
	for _, w := range c.Writes {
		if w.Kind == plan.WriteTouch {
			touches = append(touches, f.touch(w.Touch, f.held[w.Item]))
		} else {
			all = append(all, f.write(w)...)
		}
	}
	all = append(all, f.ifWatching(touches)...)
	switch root := f.held[c.Root]; {
	case c.Root == f.fused.Root:
	case c.Root == nil:
		all = append(all, do(f.call("PutNoRoots")))
	case f.fused.Root == nil:
		all = append(all, do(f.call("PutFirstRoot", root)))
	case c.Next == plan.NextRound:
		all = append(all, assign(f.root, root), do(f.call("PutOnlyRoot", f.root.expr())))
	default:
		all = append(all, do(f.call("PutOnlyRoot", root)))
	}
	if c.Steps > 0 {
		all = append(all, do(f.call("Spend", number(c.Steps))))
	}
	if c.Next == plan.NextRound {
		return append(all, stmt{kind: jumpStmt, head: expr{code: jen.Continue().Id(roundLabel)}})
	}
	return append(all, f.answer(c.Next == plan.LeaveLoop))
}

func (f fusing) calls(method string, args ...expr) []stmt { return block(do(f.call(method, args...))) }

func (f fusing) write(w plan.Write) []stmt {
	item := f.held[w.Item]
	switch {
	case w.Kind == plan.WriteClear:
		return block(f.clearLabel(item, w.IsEdge))
	case w.Kind == plan.WriteLabel:
		return block(f.setLabel("Put", item, f.held[w.Label], w.IsEdge, w.Copied))
	case w.IsEdge:
		return f.writeEdge(w, item)
	default:
		return f.writeNode(w, item)
	}
}

func (f fusing) writeEdge(w plan.Write, edge expr) []stmt {
	source, target, old, now := f.held[w.Source], f.held[w.Target], mark(w.Old.Mark), mark(w.New.Mark)
	switch {
	case w.Kind == plan.WriteAdd:
		return block(create(f.hold(w.Item, true), f.call("AddEdge", source, target, now)))
	case w.Source == w.Target && w.Kind == plan.WriteRemove:
		return f.calls("RemoveEdge", edge)
	case w.Source == w.Target:
		return f.calls("SetEdgeMark", edge, now)
	}
	unlink := then(f.calls("UnlinkOut", edge, source, old), f.calls("UnlinkIn", edge, target, old))
	if w.Kind == plan.WriteRemove {
		return then(unlink, f.calls("VacateEdge", edge, source, target, old))
	}
	return then(unlink, f.calls("PutMark", edge, old, now),
		f.calls("LinkOut", edge, source, now), f.calls("LinkIn", edge, target, now))
}

func (f fusing) writeNode(w plan.Write, node expr) []stmt {
	if w.Kind == plan.WriteAdd {
		return block(create(f.hold(w.Item, false), f.call("AddNode", mark(w.New.Mark))))
	}
	stored := func(m ir.Mark) expr {
		if m == ir.Any {
			return f.call("State", node)
		}
		return mark(m)
	}
	var all []stmt
	if !w.Old.Root {
		all = f.calls("Leave", node, stored(w.Old.Mark))
	}
	if w.Kind == plan.WriteRemove {
		return then(all, f.calls("Vacate", node))
	}
	all = then(all, f.calls("PutState", node, f.newState(node, w.New.Mark, w.New.Root)))
	if !w.New.Root {
		all = then(all, f.calls("Enter", node, stored(w.New.Mark)))
	}
	return all
}
