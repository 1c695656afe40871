package emit

import (
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// ruleScope says what stands for a rule's items and variables, at one point in
// a matcher or a fused loop.
type ruleScope struct {
	*machine
	rule         *plan.Matcher
	locals       *names
	nodes, edges []operand
	vars         []*value
	// In a rewrite: what was evaluated before it began, and a moving edge's label.
	known map[*ir.Expr]value
	moved value
	aside bool // the tests are a trace's, and so use no ring or index of nodes
}

// operand is a bound left-hand item.
type operand struct {
	item    expr
	label   *value // if not to be read from the graph
	in, out int    // to add to the stored degrees
}

func (m *machine) newRuleScope(rule *plan.Matcher, locals *names) *ruleScope {
	return &ruleScope{
		machine: m, rule: rule, locals: locals,
		nodes: make([]operand, len(rule.Left.Nodes)), edges: make([]operand, len(rule.Left.Edges)),
		vars: make([]*value, len(rule.Vars)),
	}
}

// inner gives a scope whose bindings do not reach s.
func (s *ruleScope) inner() *ruleScope {
	inner := *s
	inner.locals, inner.nodes, inner.edges, inner.vars = s.locals.inner(), slices.Clone(s.nodes), slices.Clone(s.edges), slices.Clone(s.vars)
	return &inner
}

func (s *ruleScope) operand(item analyse.Item) *operand {
	if item.IsEdge {
		return &s.edges[item.Index]
	}
	return &s.nodes[item.Index]
}

// kindName gives "Node" or "Edge", as in the graph's methods.
func kindName(isEdge bool) string {
	if isEdge {
		return "Edge"
	}
	return "Node"
}

func itemLocal(locals *names, name string, isEdge bool) *local {
	if isEdge {
		return locals.local(name, "e")
	}
	return locals.local(name, "n")
}

// bind makes the local for a left-hand item.
func (s *ruleScope) bind(item analyse.Item) *local {
	l := itemLocal(s.locals, item.Name(&s.rule.Left), item.IsEdge)
	s.operand(item).item = l.expr()
	return l
}

func (s *ruleScope) labelOf(item analyse.Item) value {
	o := s.operand(item)
	if o.label != nil {
		return *o.label
	}
	if place, held := s.heldLabel(o.item, item.IsEdge); held {
		return value{place, labelValue}
	}
	return value{s.call(kindName(item.IsEdge)+"Label", o.item), labelValue}
}

func (s *ruleScope) variable(v int) value {
	if s.vars[v] != nil {
		return *s.vars[v]
	}
	return s.labelOf(s.rule.Occurrences[v][0]) // the whole of it, with no test to bind it
}

// hasState tests a node's state.
func (m *machine) hasState(node expr, want ir.Mark, root bool) expr {
	switch have := m.stateOf(node); {
	case want != ir.Any:
		return equal(have, state(want, root))
	case root:
		return have.method("MarkedRoot")
	default:
		return have.method("Marked")
	}
}

// fitsState is hasState for any node of a pattern.
func (m *machine) fitsState(node expr, want ir.Node) expr {
	have := m.stateOf(node)
	unrooted := binary(have, token.AND_NOT, rt("Root"))
	switch {
	case want.MaybeRoot && want.Mark == ir.AnyOrNone:
		return m.call("HasNode", node)
	case want.MaybeRoot && want.Mark == ir.Any:
		return over(jen.Parens(unrooted.code), unrooted).method("Marked")
	case want.MaybeRoot:
		return equal(unrooted, mark(want.Mark))
	case want.Mark == ir.AnyOrNone && want.Root:
		return binary(have, token.GEQ, rt("Root"))
	case want.Mark == ir.AnyOrNone:
		return binary(have, token.LEQ, rt("Grey"))
	}
	return m.hasState(node, want.Mark, want.Root)
}

// testEdge tests an edge that may be anything, even deleted.
func (s *ruleScope) testEdge(e int) []clause {
	want, edge := s.rule.Left.Edges[e], s.edges[e].item
	marked := s.call("HasEdge", edge)
	if want.Mark == ir.Any {
		marked = s.call("EdgeMark", edge).method("Marked")
	} else if want.Mark != ir.AnyOrNone {
		marked = equal(s.call("EdgeMark", edge), mark(want.Mark))
	}
	switch isLoop := equal(s.call("Source", edge), s.call("Target", edge)); {
	case want.Source == want.Target:
		return []clause{guard(marked), guard(isLoop)}
	case !s.rule.Left.MayCoincide(want.Source, want.Target):
		return []clause{guard(marked), guard(not(isLoop))}
	}
	return []clause{guard(marked)}
}

func (s *ruleScope) testEnds(e int) expr {
	want, edge := s.rule.Left.Edges[e], s.edges[e].item
	runs := func(from, to int) expr {
		return binary(equal(s.call("Source", edge), s.nodes[from].item), token.LAND, equal(s.call("Target", edge), s.nodes[to].item))
	}
	if want.Bidirectional {
		return binary(runs(want.Source, want.Target), token.LOR, runs(want.Target, want.Source))
	}
	return runs(want.Source, want.Target)
}

// newState gives the state that a node is to have.
func (m *machine) newState(node expr, want ir.Mark, root bool) expr {
	switch {
	case !want.Open():
		return state(want, root)
	case root:
		return binary(m.stateOf(node), token.OR, rt("Root"))
	}
	return binary(m.stateOf(node), token.AND_NOT, rt("Root"))
}

// test gives the clauses of a step that is not a scan.
func (s *ruleScope) test(step plan.Step) []clause {
	var holds expr
	switch step.Kind {
	case plan.NeedNodes:
		holds = exists(s.firstNode(s.rule.Left.Nodes[step.Node].Mark))
	case plan.TestState:
		holds = s.fitsState(s.nodes[step.Node].item, s.rule.Left.Nodes[step.Node])
	case plan.TestEdge:
		return s.testEdge(step.Edge)
	case plan.TestEnds:
		holds = s.testEnds(step.Edge)
	case plan.TestNodes:
		holds = not(equal(s.nodes[step.Node].item, s.nodes[step.Other].item))
	case plan.TestEdges:
		holds = not(equal(s.edges[step.Edge].item, s.edges[step.Other].item))
	case plan.TestDangling:
		n := s.nodes[step.Node]
		holds = equal(s.totalDegree(n.item), number(s.rule.Degree(step.Node)-n.in-n.out))
	case plan.TestLabel:
		return s.matchLabel(step.Item)
	case plan.TestCondition:
		if holds = s.condition(step.Cond); step.Tentative {
			call := step.Cond.Left[0]
			holds = rt("MayHold").call(goCode(call.Func), s.value(call.Args[0]).asLabel())
		}
	case plan.ScanRoots, plan.ScanNodes, plan.ScanEdges, plan.ScanBetween, plan.ScanSlots, plan.ScanKey, plan.ScanKind, plan.ScanJoining,
		plan.TakeParam, plan.TakeEnds:
		panic(noCodeFor(step.Kind))
	}
	return []clause{guard(holds)}
}

func (m *machine) firstNode(want ir.Mark) expr {
	if want == ir.Any {
		return m.call("FirstMarkedNode")
	}
	return m.call("FirstNode", mark(want))
}

func (m *machine) nextNode(node expr, want ir.Mark) expr {
	if want == ir.Any {
		return m.call("NextMarkedNode", node)
	}
	return m.call("NextNode", node)
}

func (m *machine) hasNextNode(node expr, want ir.Mark) expr {
	if want == ir.Any {
		return exists(m.nextNode(node, want))
	}
	return binary(not(m.call("OnlyNode", mark(want))), token.LAND, exists(m.nextNode(node, want)))
}

// walk gives how to start and continue through the buckets of a node.
func (m *machine) walk(edge, node expr, set plan.Buckets) (first, next expr) {
	list := set.List()
	marked := mark(list[0].Mark)
	switch {
	case len(list) == 2 && list[0].Mark == list[1].Mark && list[1].Direction == plan.In:
		return m.call("FirstEither", node, marked), m.call("NextEither", edge, node, marked)
	case len(list) > 1:
		return m.call("First", node, buckets(set)), m.call("Next", edge, node, buckets(set))
	case list[0].Direction == plan.In:
		return m.call("FirstIn", node, marked), m.call("NextIn", edge)
	case list[0].Direction == plan.Loop:
		return m.call("FirstLoop", node, marked), m.call("NextOut", edge)
	}
	return m.call("FirstOut", node, marked), m.call("NextOut", edge)
}

// walkBetween is walk for the edges that join two nodes.
func (m *machine) walkBetween(locals *names, one, other expr, set plan.Buckets) (setup stmt, first, next expr) {
	between := locals.local("between", "")
	return declare(between, rt("Between").code),
		m.call("FirstBetween", between.expr().address(), one, other, buckets(set)),
		m.call("NextBetween", between.expr().address(), one, other)
}

// farEnd gives the other end of an edge from the buckets of node.
func (m *machine) farEnd(edge, node expr, set plan.Buckets) expr {
	switch list := set.List(); {
	case set == set.Reversed():
		return m.call("Other", edge, node)
	case list[0].Direction == plan.In:
		return m.call("Source", edge)
	}
	return m.call("Target", edge)
}
