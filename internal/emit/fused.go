package emit

import (
	"go/token"
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/plan"
	"github.com/gp2go/gp2go/internal/syntax"
)

const roundLabel = "round"

// fusion gives the name of the loop's fast path.
func (m *machine) fusion(loop *ir.Command) string {
	if name, ok := m.fusions[loop]; ok {
		return name
	}
	name := m.methods.fresh("fused" + capitalised(m.firstName(loop)))
	m.fusions[loop] = name
	m.pendingFused = append(m.pendingFused, func() { m.writeFused(name, loop) })
	return name
}

// firstName gives the first name that c mentions.
func (m *machine) firstName(c *ir.Command) string {
	name := ""
	c.Walk(func(c *ir.Command) {
		switch {
		case name != "":
		case c.Kind == ir.CallProc:
			name = m.IR.Procs[c.Proc].Name
		case len(c.Rules) > 0:
			name = m.IR.Rules[c.Rules[0]].Name
		}
	})
	return name
}

// fusing is one point in a fast path.
type fusing struct {
	*ruleScope // of the rule being attempted
	fused      *plan.Fused
	held       map[*plan.Var]expr
	root       *local
}

func (m *machine) writeFused(name string, loop *ir.Command) {
	f := fusing{ruleScope: &ruleScope{machine: m, locals: m.newScope()}, fused: m.Scopes[loop].Fused, held: map[*plan.Var]expr{}}
	unfit := m.call("Logging")
	var setup []stmt
	if f.fused.NeedsRoots {
		roots := 0
		if f.fused.Root != nil {
			roots, f.root = 1, f.hold(f.fused.Root, false)
			setup = block(define(f.root, m.call("OnlyRoot")))
			if want := f.fused.RootMark; want != ir.Any {
				setup = append(setup, when(not(m.hasState(f.root.expr(), want, true)), m.answer(false)))
			}
		}
		unfit = binary(unfit, token.LOR, not(equal(m.call("NumRoots"), number(roots))))
	}
	m.document(name+" runs whole rounds of this loop, writing only their net change. It\n"+
		"reports whether the loop is over; if not, the matchers run the next round.", syntax.PrintCommand(m.IR, loop))
	m.writeTest(name, nil, slices.Concat(block(when(unfit, m.answer(false))), setup, block(
		stmt{head: expr{code: jen.Id(roundLabel).Op(":")}},
		while(m.call("Affords", number(f.fused.MaxSteps)), f.ops(f.fused.Ops)),
		m.answer(false),
	)))
}

func (f fusing) hold(v *plan.Var, isEdge bool) *local {
	l := itemLocal(f.locals, v.Name, isEdge)
	f.held[v] = l.expr()
	return l
}

// nest gives the point inside a new block.
func (f fusing) nest() fusing {
	f.ruleScope, f.held = f.inner(), maps.Clone(f.held)
	return f
}

func (f fusing) ops(ops []plan.Op) []stmt {
	var all []stmt
	for _, op := range ops {
		all = then(all, f.op(op))
	}
	return all
}

func (f fusing) op(op plan.Op) []stmt {
	switch op := op.(type) {
	case *plan.Attempt:
		f.ruleScope = f.newRuleScope(op.Rule, f.locals)
		return append(block(comment(op.Rule.Name)), f.ops(op.Body)...)
	case *plan.WithNode:
		return f.withNode(op)
	case *plan.WithEdges:
		return f.withEdges(op)
	case *plan.IfState:
		return nested([]clause{guard(f.hasState(f.held[op.Node], op.Mark, op.Root))}, f.nest().ops(op.Body))
	case *plan.IfStep:
		return f.ifStep(op)
	case *plan.Evaluate:
		f.adopt(op.Binding)
		definitions, labels := f.evaluate()
		for i, v := range op.Labels {
			f.held[v] = labels[i]
		}
		return definitions
	case *plan.GiveUpIfSame:
		return block(when(equal(f.held[op.Candidate], f.held[op.Pending]), f.answer(false)))
	case *plan.GiveUpUnlessEmpty:
		return block(when(f.occupied(f.held[op.Node], op.Buckets), f.answer(false)))
	case *plan.Commit:
		return f.commit(op)
	default:
		return block(f.answer(false))
	}
}

// occupied asks the graph's count first, which is in the cache and mostly zero.
func (f fusing) occupied(node expr, set plan.Buckets) expr {
	first, _ := f.walk(expr{}, node, set)
	list := set.List()
	if list[0].Mark != list[len(list)-1].Mark || list[len(list)-1].Direction == plan.Loop {
		return exists(f.call("First", node, buckets(set)))
	}
	return binary(exists(f.call("CountProper", mark(list[0].Mark))), token.LAND, exists(first))
}

// adopt brings the rule's scope up to date with what its items are.
func (f fusing) adopt(b plan.Binding) {
	update := func(operands []operand, bound []plan.Bound) {
		for i, b := range bound {
			o := &operands[i]
			o.item, o.in, o.out = f.held[b.Var], b.In, b.Out
			switch {
			case o.label != nil:
			case b.Cleared:
				o.label = &value{f.call("NoLabel"), labelValue}
			case b.Label != nil:
				o.label = &value{f.held[b.Label], labelValue}
			}
		}
	}
	update(f.nodes, b.Nodes)
	update(f.edges, b.Edges)
}

func (f fusing) ifStep(op *plan.IfStep) []stmt {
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

func (f fusing) withNode(op *plan.WithNode) []stmt {
	if op.Node == nil {
		return block(when(exists(f.firstNode(op.Mark)), f.nest().ops(op.Body)...))
	}
	rest := func() []stmt {
		return then(f.ops(op.Body), block(when(f.hasNextNode(f.held[op.Node], op.Mark), f.answer(false))))
	}
	if op.Known {
		return rest()
	}
	f = f.nest()
	node := f.hold(op.Node, false)
	return block(whenFound(node, f.firstNode(op.Mark), rest()))
}

func (f fusing) withEdges(op *plan.WithEdges) []stmt {
	var all, count []stmt
	if op.Counted {
		passed := f.locals.local("passed", "")
		all = block(define(passed, number(0)))
		count = block(when(over(jen.Id(passed.name).Op("++;").Add(equal(passed.expr(), rt("PlainEdges")).code), passed.expr()), f.answer(false)))
	}
	for _, branch := range op.Branches {
		inner, from := f.nest(), f.held[op.From]
		edge := inner.hold(branch.Edge, true)
		first, next := f.walk(edge.expr(), from, branch.Bucket.Set())
		if op.To != nil {
			var setup stmt
			setup, first, next = f.walkBetween(f.locals, from, f.held[op.To], branch.Bucket.Set())
			all = append(all, setup)
		}
		var body []stmt
		if branch.Far != nil {
			body = block(define(inner.hold(branch.Far, false), f.farEnd(edge.expr(), from, branch.Bucket.Set())))
		}
		body = append(body, inner.ops(branch.Body)...)
		if plan.GivesUp(branch.Body) {
			all = append(all, when(exists(first), f.answer(false)))
		} else if leaves(body) {
			all = append(all, whenFound(edge, first, body))
		} else {
			all = append(all, forEach(edge, first, next, append(body, count...)))
		}
	}
	return all
}
