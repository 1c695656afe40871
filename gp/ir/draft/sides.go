package draft

import (
	"cmp"

	"github.com/gp2go/gp2go/gp/ir"
)

func known(pos ir.Pos) bool { return pos != ir.Pos{} }

// result fills in what the rule leaves unchanged.
func (it *Item) result() Side {
	after := it.After
	if it.left == ir.None {
		return after
	}
	if !after.hasLabel {
		after.label = cloneList(it.Before.label)
	}
	if !after.hasMark {
		after.mark = it.Before.mark
	}
	if !after.hasRoot {
		after.root = it.Before.root
	}
	return after
}

func (it *Item) resultPos() ir.Pos { return cmp.Or(it.changedAt, it.pos) }

func cloneList(list []*ir.Expr) []*ir.Expr {
	var out []*ir.Expr
	for _, e := range list {
		clone := *e
		clone.Args = cloneList(e.Args)
		out = append(out, &clone)
	}
	return out
}

func (it *Item) isDeleted() bool {
	if known(cmp.Or(it.deletedAt, it.purgedAt)) && known(it.changedAt) {
		it.report(it.changedAt, "is deleted, so it cannot become anything")
	}
	if known(it.deletedAt) && known(it.purgedAt) {
		it.report(it.deletedAt, "goes with all its edges already; leave out Delete, which is for a node that has no others")
	}
	return known(it.deletedAt) && !known(it.purgedAt)
}

func (r *Rule) lowerNodes() {
	for _, it := range r.nodes {
		if it.left != ir.None {
			r.out.Left.Nodes[it.left] = ir.Node{
				Pos: it.pos, Label: it.Before.label, Mark: it.Before.mark, Root: it.Before.root, Keeps: ir.None,
				MaybeRoot: it.maybeRoot && !it.Before.hasRoot, MayBe: it.coinciding(),
			}
		}
		if it.isDeleted() {
			continue
		}
		after := it.result()
		it.right = len(r.out.Right.Nodes)
		r.out.Right.Nodes = append(r.out.Right.Nodes, ir.Node{
			Pos: it.resultPos(), Label: after.label, Mark: after.mark, Root: after.root, Keeps: it.left,
			MaybeRoot: it.maybeRoot && !it.Before.hasRoot && !after.hasRoot, Purged: known(it.purgedAt),
		})
	}
}

func (r *Rule) lowerEdges() {
	for _, it := range r.edges {
		if it.left != ir.None {
			r.out.Left.Edges[it.left] = ir.Edge{
				Pos: it.pos, Source: it.source.left, Target: it.target.left,
				Label: it.Before.label, Mark: it.Before.mark, Bidirectional: it.bidirectional, MayBe: it.coinciding(),
				Keeps: ir.None, MarkFrom: ir.None, DirectionFrom: ir.None,
			}
		}
		switch {
		case it.isDeleted():
		case it.left == ir.None && known(cmp.Or(it.source.purgedAt, it.target.purgedAt)):
			it.report(it.pos, "is added at a node that the rule deletes")
		case it.source.right != ir.None && it.target.right != ir.None:
			r.out.Right.Edges = append(r.out.Right.Edges, it.resultEdge())
		case it.left == ir.None:
			it.report(it.pos, "is added at a node that the rule deletes")
		case known(it.changedAt):
			it.report(it.changedAt, "goes with its deleted node, so it cannot become anything")
		}
	}
}

func (it *Item) resultEdge() ir.Edge {
	after := it.result()
	edge := ir.Edge{
		Pos: it.resultPos(), Source: it.source.right, Target: it.target.right, Label: after.label, Mark: after.mark,
		Keeps: it.left, MarkFrom: ir.None, DirectionFrom: ir.None,
	}
	if edge.Mark.Open() {
		edge.MarkFrom = it.left
	}
	if it.bidirectional {
		edge.Bidirectional, edge.DirectionFrom = true, it.left
	}
	if p := after.markOf; p.edge != nil {
		if mark := p.edge.Before.mark; !mark.Open() {
			edge.Mark, edge.MarkFrom = mark, ir.None
		} else if it.joinsEndsOf(p, "mark") {
			edge.Mark, edge.MarkFrom = mark, p.edge.left
		}
	}
	if p := it.directionOf; p.edge != nil && it.joinsEndsOf(p, "direction") && it.source != it.target {
		switch {
		case it.left != ir.None:
			it.report(p.pos, "cannot be turned round; delete it and add a new edge")
		case p.edge.bidirectional:
			edge.Bidirectional, edge.DirectionFrom = true, p.edge.left
		default:
			edge.Source, edge.Target = p.edge.source.right, p.edge.target.right
		}
	}
	return edge
}

func (it *Item) joinsEndsOf(p partner, what string) bool {
	if it.source == p.edge.source && it.target == p.edge.target || it.source == p.edge.target && it.target == p.edge.source {
		return true
	}
	it.report(p.pos, "can take its "+what+" only from an edge between the same two nodes")
	return false
}
