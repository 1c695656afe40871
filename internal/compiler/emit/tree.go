package emit

import (
	"go/token"
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

func (f fusing) hold(v *fuse.Var, isEdge bool) *local {
	l := itemLocal(f.locals, v.Name, isEdge)
	f.held[v] = l.expr()
	return l
}

// nest gives the point inside a new block.
func (f fusing) nest() fusing {
	f.ruleScope, f.held = f.inner(), maps.Clone(f.held)
	return f
}

func (f fusing) ops(ops []fuse.Op) []stmt {
	var all []stmt
	for _, op := range ops {
		all = then(all, f.op(op))
	}
	return all
}

func (f fusing) op(op fuse.Op) []stmt {
	switch op := op.(type) {
	case *fuse.Attempt:
		f.ruleScope = f.newRuleScope(op.Rule, f.locals)
		return slices.Concat(block(comment(f.called.Rules[op.Rule.ID])), f.pollIf(f.slowAttempt()), f.ops(op.Body))
	case *fuse.WithNode:
		return f.withNode(op)
	case *fuse.WithEdges:
		return f.withEdges(op)
	case *fuse.WithTrail:
		return f.withTrail(op)
	case *fuse.IfState:
		return nested([]clause{guard(f.hasState(f.held[op.Node], op.Mark, op.Root))}, f.nest().ops(op.Body))
	case *fuse.IfStep:
		return f.ifStep(op)
	case *fuse.Evaluate:
		f.adopt(op.Binding)
		definitions, labels := f.evaluate()
		for i, v := range op.Labels {
			f.held[v] = labels[i]
		}
		return append(f.pollIf(!f.slowAttempt() && f.rule.SlowLabels()), definitions...)
	case *fuse.IfSame:
		return block(when(equal(f.held[op.Candidate], f.held[op.Pending]), f.nest().ops(op.Body)...))
	case *fuse.GiveUpIfSame:
		return block(when(equal(f.held[op.Candidate], f.held[op.Pending]), f.giveUp()))
	case *fuse.GiveUpUnlessEmpty:
		if op.Buckets == 0 {
			return nil
		}
		return block(when(f.occupied(f.held[op.Node], op.Buckets), f.giveUp()))
	case *fuse.Commit:
		return f.commit(op)
	default:
		return block(f.giveUp())
	}
}

// occupied asks the graph's count first, which is in the cache and mostly zero.
func (f fusing) occupied(node expr, set plan.Buckets) expr {
	first, _ := f.walk(expr{}, node, set)
	list := set.List()
	if list[0].Mark != list[len(list)-1].Mark || list[len(list)-1].Direction == plan.Loop {
		return exists(f.call("First", node, buckets(set)))
	}
	return binary(f.call("MayHave", mark(list[0].Mark)), token.LAND, exists(first))
}

// adopt brings the rule's scope up to date with what its items are.
func (f fusing) adopt(b fuse.Binding) {
	update := func(operands []operand, bound []fuse.Bound, zero string) {
		for i, b := range bound {
			o := &operands[i]
			o.item, o.in, o.out = f.held[b.Var], b.In, b.Out
			switch {
			case o.label != nil:
			case b.Cleared:
				o.label = &value{f.call(zero), labelValue}
			case b.Label != nil:
				o.label = &value{f.held[b.Label], labelValue}
			}
		}
	}
	update(f.nodes, b.Nodes, "NoLabel")
	update(f.edges, b.Edges, "NoEdgeLabel")
}

func (f fusing) ifStep(op *fuse.IfStep) []stmt {
	// Definitions before the first guard land in this block, so they take
	// their names from it.
	locals := f.locals
	f = f.nest()
	inner := f.locals
	f.locals = locals
	f.adopt(op.Binding)
	clauses := f.test(op.Step)
	if slices.ContainsFunc(clauses, func(c clause) bool { return c.definition == nil }) {
		f.locals = inner
	}
	return nested(clauses, f.ops(op.Body))
}

func (f fusing) withNode(op *fuse.WithNode) []stmt {
	first := f.firstNode(op.Mark)
	var unsure []stmt
	if op.Node != nil && op.Mark != ir.Any {
		search := "FirstAmong"
		if f.fused.Ringless.Consumed.Meets(analyse.NodeMarks(op.Mark)) {
			search = "Sweep"
		}
		first = f.firstByState(search, op.Mark)
		unsure = block(when(not(f.call("AllLinked", mark(op.Mark))), f.giveUp()))
	}
	rest := func() []stmt {
		return then(f.ops(op.Body), block(when(f.hasNextNode(f.held[op.Node], op.Mark), f.giveUp())))
	}
	switch {
	case op.Node == nil:
		return block(when(exists(first), f.nest().ops(op.Body)...))
	case op.Known:
		return rest()
	}
	f = f.nest()
	node := f.hold(op.Node, false)
	if f.IsQueue(op.Mark) {
		return block(whenDefined(node, f.columns.front(op.Mark), node.expr().method("Exists"), rest()))
	}
	return append(block(whenFound(node, first, rest())), unsure...)
}

func (f fusing) withEdges(op *fuse.WithEdges) []stmt {
	var all, count []stmt
	if op.Counted {
		passed := f.locals.local("passed", "")
		all = block(define(passed, number(0)))
		jumps := equal(passed.expr(), rt("PlainEdges"))
		if !op.Gains {
			jumps = binary(jumps, token.LAND, f.call("IsHub", f.held[op.From]))
		}
		count = block(when(over(jen.Id(passed.name).Op("++;").Add(jumps.code), jumps), f.giveUp()))
	}
	all = append(all, f.pollIf(op.Long && !f.slowAttempt())...)
	count = append(count, f.pollIf(op.Long || f.slowAttempt())...)
	for _, branch := range op.Branches {
		inner, from := f.nest(), f.held[op.From]
		edge := inner.hold(branch.Edge, true)
		first, next := f.walk(edge.expr(), from, branch.Bucket.Set())
		if f.columns.holds(branch.Bucket) {
			first, next = f.columns.bucketStart(branch.Bucket, from), f.columns.nextInBucket(branch.Bucket.Direction, edge.expr())
		}
		if op.To != nil {
			var setup stmt
			setup, first, next = f.walkBetween(f.locals, from, f.held[op.To], branch.Bucket.Set())
			all = append(all, setup)
		}
		var body []stmt
		if branch.Far != nil {
			body = block(define(inner.hold(branch.Far, false), f.columns.farEnd(branch.Bucket.Direction, edge.expr())))
		}
		body = append(body, inner.ops(branch.Body)...)
		if fuse.GivesUp(branch.Body) {
			all = append(all, when(exists(first), f.giveUp()))
		} else if leaves(body) {
			all = append(all, whenFound(edge, first, body))
		} else {
			all = append(all, forEach(edge, first, next, append(body, count...)))
		}
	}
	return all
}

func (f fusing) withTrail(op *fuse.WithTrail) []stmt {
	f = f.nest()
	step, at := f.locals.local("step", ""), f.held[op.At]
	var rival []stmt
	if len(op.Buckets.List()) > 1 { // in one bucket, the newest edge comes first
		rival = block(when(f.occupied(at, op.Buckets), f.giveUp()))
	}
	return block(when(exists(f.depth.expr()), then(rival, block(
		define(step, f.trail.expr().index(plus(f.depth.expr(), -1))),
		define(f.hold(op.Edge, true), trailEdge(step.expr())),
		define(f.hold(op.Far, false), trailFrom(step.expr())),
	), f.ops(op.Body), block(f.giveUp()))...))
}
