package gp

import (
	"reflect"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
)

// Labels is the L of rules and programs over a [GraphOf], whose nodes have labels
// of type N and whose edges have labels of type E. Go infers it, except in
// [Over] and in the result of a helper: gp.Command[gp.Labels[Op, Use]].
type Labels[N, E any] struct{ _ struct{} }

// RuleOf declares a rule over your own types. The function says what to find,
// and then what changes:
//
//	type pattern = gp.PatternOf[Op, Slot]
//
//	// bypass takes out an operator that only hands its input on.
//	var bypass = gp.RuleOf(func(r *pattern) {
//		noop, input := r.Node(Identity, Dropout), r.Node()
//		r.Edge(noop, input, Slot(0))
//
//		noop.ReplaceBy(input)
//	})
//
// The function runs during go generate and never in the application.
func RuleOf[N, E any](describe func(r *PatternOf[N, E])) RuleDecl[Labels[N, E]] {
	return wrap[Labels[N, E]](ruleOver(describe))
}

// Query declares a pattern whose matches Go code can range over. Its function
// takes a *[PatternOf] or a *[Pattern], and changes nothing. Like a [Program], it
// must initialise a package-level variable:
//
//	var _ = gp.Query("Unwatched", func(r *pattern) {
//		sw := r.Node(Switch)
//		r.Without(func() { r.Edge(sw, r.Node(Sensor), MonitoredBy) })
//	})
//
// For the name Unwatched, go generate writes:
//
//	type UnwatchedMatch struct{ Sw gp.Node } // each node and edge that a variable holds
//	func Unwatched(g *gp.GraphOf[N, E]) iter.Seq[UnwatchedMatch]
//	func UnwatchedContext(ctx context.Context, g *gp.GraphOf[N, E]) iter.Seq2[UnwatchedMatch, error]
//
// Each assignment of the pattern's nodes and edges comes once, in an order that
// depends only on what has been done to the graph. Any number of goroutines may
// query a graph that none is changing. A loop that changes the graph panics at
// its next turn; range over slices.Collect of the matches instead.
//
// The second function ends with the context's error, or with a [*RuleError] if the
// pattern's arithmetic fails, on which the first panics.
func Query[L, P any, R anyPattern[L, P]](name string, describe func(r R)) ProgramDecl[L] {
	rule := ruleOver(describe)
	rule.Rule.Query = true
	d := &draft.Declaration{Name: name, Labels: rule.Rule.Labels, Query: true, Main: rule}
	draft.Declare(d)
	return ProgramDecl[L]{d}
}

// PatternOf gathers the parts of a [RuleOf] or a [Query], over nodes with labels of
// type N and edges with labels of type E. Different nodes and edges of a pattern
// match different ones of the graph, unless [NodePattern.MayBe] says otherwise.
type PatternOf[N, E any] struct{ rule *draft.Rule }

func (r *PatternOf[N, E]) begin(rule *draft.Rule) { r.rule = rule }

func (*PatternOf[N, E]) describes(Labels[N, E]) draft.RuleBody {
	return draft.RuleBody{Labels: ir.CustomLabels, NodeType: reflect.TypeFor[N](), EdgeType: reflect.TypeFor[E](), Unguarded: true}
}

// Kind is a constant of your own, such as Switch. Its type says which part of a
// label it is compared with: the label itself, the label's one field of that
// type, or the result of its method Kind. Generation reports a constant that
// fits none of these.
//
// Of several kinds of one type, any will do. Kinds of different types must all hold.
//
// A graph indexes the kinds that rules search for. If labels are pointers, call
// [GraphOf.SetNodeLabel] or [GraphOf.SetEdgeLabel] after changing one in place.
type Kind any

func constants(kinds []Kind) []draft.Constant {
	return mapped(kinds, func(k Kind) draft.Constant { return reflect.ValueOf(k) })
}

// Node matches a node of one of the kinds, or any node if none is given. It has no
// mark and is not a root, unless the methods of the result say otherwise.
func (r *PatternOf[N, E]) Node(kinds ...Kind) *NodePattern[N] {
	return &NodePattern[N]{r.rule.Node(nil).Is(constants(kinds), 0)}
}

// Edge matches an edge of one of the kinds, or any edge if none is given. It has no
// mark, unless the methods of the result say otherwise.
func (r *PatternOf[N, E]) Edge(from, to *NodePattern[N], kinds ...Kind) *EdgePattern[E] {
	return &EdgePattern[E]{r.rule.Edge(from.node(), to.node(), nil).Is(constants(kinds), 2)}
}

// Where lets the pattern match only where all the conditions hold. Each is tested
// as soon as the search has found its items. For one to guard another, as in
// "p != nil && p.ok", pass both to one call.
func (r *PatternOf[N, E]) Where(conditions ...Cond) { r.rule.Where(conds(conditions)) }

// Without lets the pattern match only where the nested pattern, which the
// function describes with the same r, has no match.
//
// A nested pattern may use the nodes, edges and variables around it, and have
// others nested in it. Its own items differ from one another and from the outer
// ones that it mentions, but may be outer ones that it does not. So to say that
// a node has no other neighbour like the one matched, use [PatternOf.Count].
func (r *PatternOf[N, E]) Without(nested func()) {
	r.rule.Require(draft.Exists(r.rule.Count(nested), false))
}

// With is the opposite of [PatternOf.Without]. However many matches the nested
// pattern has, they make one match of the pattern around it.
func (r *PatternOf[N, E]) With(nested func()) {
	r.rule.Require(draft.Exists(r.rule.Count(nested), true))
}

// Count is the number of matches of a nested pattern, as in [PatternOf.Without].
// Compared with a constant, it counts only as far as it must.
func (r *PatternOf[N, E]) Count(nested func()) IntExpr { return intExpr(r.rule.Count(nested)) }

// HasEdge holds if the graph has an edge of one of the kinds between the nodes, in
// that direction, whether the pattern matches it or not. The edge has any mark or
// none, unless a method of the result says otherwise.
func (r *PatternOf[N, E]) HasEdge(from, to *NodePattern[N], kinds ...Kind) EdgeTest[E] {
	var edge *EdgePattern[E]
	count := r.rule.Count(func() { edge = r.Edge(from, to, kinds...) })
	edge.item.DefaultMark(ir.AnyOrNone)
	return EdgeTest[E]{condition{draft.Exists(count, true)}, edge}
}

// EdgeTest is the [Cond] that [PatternOf.HasEdge] gives.
type EdgeTest[E any] struct {
	condition
	edge *EdgePattern[E]
}

// Marked asks for an edge with the mark.
func (c EdgeTest[E]) Marked(mark Mark) EdgeTest[E] {
	c.edge.Marked(mark)
	return c
}

// Where asks for an edge whose label passes the test.
func (c EdgeTest[E]) Where(test func(E) bool) EdgeTest[E] {
	c.edge.item.Refine(func() { c.edge.Where(test) })
	return c
}

// NewNode adds a node. Its label is a [Const], a matched label or the result of a
// [Call], and without one the zero value. A [List] may be given as several terms.
func (r *PatternOf[N, E]) NewNode(label ...Term[N]) *NodeResult[N] {
	return &NodeResult[N]{&r.rule.NewNode(exprs(label)).After}
}

// NewEdge adds an edge, with a label as for [PatternOf.NewNode].
func (r *PatternOf[N, E]) NewEdge(from, to Endpoint[N], label ...Term[E]) *EdgeResult[E] {
	return &EdgeResult[E]{&r.rule.NewEdge(endpoint(from), endpoint(to), exprs(label)).After}
}

// MoveIn makes the edges into from point to another node: those of the kinds, or
// without kinds all. They keep their handles, labels and marks.
//
// Moves are made in the order written, after the rule's Delete calls and before
// it adds any edge. They take edges whether the rule has matched them or not.
func (r *PatternOf[N, E]) MoveIn(from *NodePattern[N], to Endpoint[N], kinds ...Kind) *Move[E] {
	return &Move[E]{r.rule.Move(from.node(), endpoint(to), true, false, constants(kinds))}
}

// MoveOut is [PatternOf.MoveIn] for the edges out of from.
func (r *PatternOf[N, E]) MoveOut(from *NodePattern[N], to Endpoint[N], kinds ...Kind) *Move[E] {
	return &Move[E]{r.rule.Move(from.node(), endpoint(to), false, true, constants(kinds))}
}

// MoveEdges is [PatternOf.MoveIn] for the edges into from and out of it.
func (r *PatternOf[N, E]) MoveEdges(from *NodePattern[N], to Endpoint[N], kinds ...Kind) *Move[E] {
	return &Move[E]{r.rule.Move(from.node(), endpoint(to), true, true, constants(kinds))}
}

// Move is the edges that a rule takes from one node to another.
type Move[E any] struct{ move *draft.Move }

// Where moves only the edges whose labels pass the test.
func (m *Move[E]) Where(test func(E) bool) *Move[E] {
	m.move.Where(Test(test, m.Label()).cond())
	return m
}

// Label is the label of each edge in turn, for use in [Move.Becomes].
func (m *Move[E]) Label() Expr[E] { return Expr[E]{operand{m.move.Label()}} }

// Becomes relabels each edge that moves:
//
//	rest := r.MoveOut(outer, inner)
//	rest.Becomes(gp.Call2(shift, rest.Label(), inner.OutDegree()))
func (m *Move[E]) Becomes(label Term[E]) { m.move.Becomes(exprOf(label)) }
