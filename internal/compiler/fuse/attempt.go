package fuse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/budget"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// maxPending is the most candidates that a scan takes from pending writes. It
// is below the number after which a matcher's scan would jump.
const maxPending = 3

// attempt follows a rule's search on symbols. Its ops fall through if, and
// only if, the rule has no match.
type attempt struct {
	rule    *plan.Matcher
	trail   *trail
	work    *budget.Budget
	matched func(round, match) []Op

	reorders bool // tests of labels
}

func (a attempt) start(r round) []Op {
	search, ok := searchOf(a.rule)
	if !ok {
		return giveUp()
	}
	return a.steps(search, r, match{make([]*Var, len(a.rule.Left.Nodes)), make([]*Var, len(a.rule.Left.Edges))})
}

func bind(vars []*Var, i int, v *Var) []*Var {
	vars = slices.Clone(vars)
	vars[i] = v
	return vars
}

func (a attempt) steps(search plan.Search, r round, m match) []Op {
	if !a.work.Spend(costOfStep + a.rule.Size + len(a.rule.Rewrite) + len(r.items) + len(r.writes)) {
		return giveUp()
	}
	if len(search) == 0 {
		return a.matched(r, m)
	}
	step, rest := search[0], search[1:]
	// handled.go keeps the other kinds out.
	//exhaustive:ignore
	switch step.Kind {
	case plan.ScanRoots:
		roots := r.rootsFor(a.rule.Left.Nodes[step.Node])
		if len(roots) > 1 {
			return giveUp()
		} else if len(roots) == 0 {
			return nil
		}
		m.nodes = bind(m.nodes, step.Node, roots[0])
		return a.steps(rest, r, m)
	case plan.ScanNodes, plan.NeedNodes:
		return a.scanNodes(step, rest, r, m)
	case plan.ScanEdges, plan.ScanBetween:
		return a.scanEdges(step, rest, r, m)
	case plan.TestState:
		return a.testState(step, rest, r, m)
	case plan.TestNodes, plan.TestEdges:
		one, other := m.nodes, step.Node
		if step.Kind == plan.TestEdges {
			one, other = m.edges, step.Edge
		}
		if one[other] == one[step.Other] {
			return nil
		}
		if slices.Contains(r.pinned, one[other]) && slices.Contains(r.pinned, one[step.Other]) {
			return a.steps(rest, r, m)
		}
	case plan.TestCondition:
		readsEdges := slices.ContainsFunc(a.rule.Conjuncts, func(c analyse.Conjunct) bool { return c.Cond == step.Cond && c.ReadsEdges })
		if readsEdges {
			a.trail.read(a.trail.buckets())
		}
		if readsEdges && slices.ContainsFunc(r.writes, func(w Write) bool { return w.IsEdge }) {
			return giveUp()
		}
	case plan.TestDangling, plan.TestLabel:
	default:
		return giveUp()
	}
	body := a.steps(rest, r, m)
	if len(body) == 0 {
		return nil
	}
	return []Op{a.inBestOrder(&IfStep{step, r.binding(m), body})}
}

// inBestOrder swaps a test of a label with the one that it guards, if that goes first.
func (a attempt) inBestOrder(test *IfStep) *IfStep {
	inner, ok := test.Body[0].(*IfStep)
	if !ok || len(test.Body) > 1 || test.Step.Kind != plan.TestLabel || a.goesFirst(test.Step) || !a.goesFirst(inner.Step) {
		return test
	}
	return &IfStep{inner.Step, inner.Binding, []Op{&IfStep{test.Step, inner.Binding, inner.Body}}}
}

// goesFirst reports whether the step tests a label for a string, which few have,
// and shares no variable with another.
func (a attempt) goesFirst(step plan.Step) bool {
	if step.Kind != plan.TestLabel || !a.reorders {
		return false
	}
	isString := func(e *ir.Expr) bool { return e.Kind == ir.StringExpr }
	shared := func(occurrences []analyse.Item) bool {
		return len(occurrences) > 1 && slices.Contains(occurrences, step.Item)
	}
	return slices.ContainsFunc(step.Item.Label(&a.rule.Left), isString) && !slices.ContainsFunc(a.rule.Occurrences, shared)
}

func (a attempt) testState(step plan.Step, rest plan.Search, r round, m match) []Op {
	want := a.rule.Left.Nodes[step.Node]
	s, state := r.items[m.nodes[step.Node]], State{want.Mark, want.Root}
	have := s.current()
	if s.remarked && s.now.Mark == ir.Any { // the mark is the stored one
		if s.now.Root != state.Root {
			return nil
		}
		have, state.Root = s.stored, s.storedState().Root
	}
	switch {
	case have.Within(state.set()):
		return a.steps(rest, r, m)
	case !have.Meets(state.set()):
		return nil
	}
	s.stored &= state.set()
	body := a.steps(rest, r.with(s), m)
	if len(body) == 0 {
		return nil
	}
	return []Op{&IfState{s.Var, state.Mark, state.Root, body}}
}

// unlessPinned gives up on a new node that turns out to be one with something
// pending, if either its stored or its current state could pass as wanted.
func (r round) unlessPinned(v *Var, wanted analyse.Marks, except ...*Var) []Op {
	var ops []Op
	for _, other := range r.pinned {
		if s := r.items[other]; !s.isEdge && !s.added && !slices.Contains(except, other) && (s.stored | s.current()).Meets(wanted) {
			ops = append(ops, &GiveUpIfSame{v, other})
		}
	}
	return ops
}

func (a attempt) scanNodes(step plan.Step, rest plan.Search, r round, m match) []Op {
	want := a.rule.Left.Nodes[step.Node]
	wanted := analyse.States(want)
	for _, v := range r.pinned {
		if s := r.items[v]; !s.isEdge && (s.remarked || s.removed) && (s.stored | s.current()).Meets(wanted) {
			return giveUp() // the stored ring is out of date
		}
	}
	if step.Kind == plan.NeedNodes {
		return []Op{&WithNode{Mark: want.Mark, Body: a.steps(rest, r, m)}}
	}
	if v := r.first[want.Mark]; v != nil {
		m.nodes = bind(m.nodes, step.Node, v)
		return []Op{&WithNode{Node: v, Mark: want.Mark, Known: true, Body: a.steps(rest, r, m)}}
	}
	v := &Var{Name: want.Name}
	m.nodes = bind(m.nodes, step.Node, v)
	checks := r.unlessPinned(v, wanted)
	r = r.with(symbol{Bound: Bound{Var: v}, stored: wanted})
	// Only the rule's first node is sure to differ from those found like this.
	if !slices.ContainsFunc(r.first[:], func(f *Var) bool { return f != nil && r.items[f].stored.Meets(wanted) }) {
		r.first[want.Mark] = v
	}
	return []Op{&WithNode{Node: v, Mark: want.Mark, Body: append(checks, a.steps(rest, r, m)...)}}
}

// bucketAt gives the bucket that a pending edge is to be in at the node n.
func (s symbol) bucketAt(n *Var) plan.Buckets {
	switch {
	case !s.isEdge || !s.remarked || s.removed:
		return 0
	case s.source == n && s.target == n:
		return plan.Bucket{Mark: s.now.Mark, Direction: plan.Loop}.Set()
	case s.source == n:
		return plan.Bucket{Mark: s.now.Mark, Direction: plan.Out}.Set()
	case s.target == n:
		return plan.Bucket{Mark: s.now.Mark, Direction: plan.In}.Set()
	}
	return 0
}

func (a attempt) scanEdges(step plan.Step, rest plan.Search, r round, m match) []Op {
	if r.retraced != nil {
		return giveUp()
	}
	from := m.nodes[step.From]
	var pending []symbol
	for _, bucket := range step.Buckets.List() {
		for _, w := range slices.Backward(r.writes) { // a bucket is newest first
			if s := r.items[w.Item]; (w.Kind == WriteMark || w.Kind == WriteAdd) && s.bucketAt(from) == bucket.Set() {
				pending = append(pending, s)
			}
		}
	}
	if pending != nil {
		a.trail.read(step.Buckets)
		return a.scanPending(step, rest, r, m, pending)
	}
	// A search between two nodes also reads the buckets of the other, and its
	// order depends on them.
	if step.Kind == plan.ScanBetween && slices.ContainsFunc(r.writes, func(w Write) bool { return w.IsEdge }) {
		return giveUp()
	}
	if step.Buckets&a.trail.buckets() != 0 {
		return a.retrace(step, rest, r, m)
	}
	op := &WithEdges{From: from, Counted: step.Resumes, Gains: r.items[from].In+r.items[from].Out > 0}
	if step.Kind == plan.ScanBetween {
		op.To = m.nodes[step.Node]
	}
	op.Long = !op.Counted && !a.rule.Deletes(step.From) && (op.To == nil || !a.rule.Deletes(step.Node))
	for _, bucket := range step.Buckets.List() {
		op.Branches = append(op.Branches, a.branch(step, bucket, rest, r, m))
	}
	return []Op{op}
}

// takesFirst reports whether a scan only turns down an edge whose far end is a
// root or has no mark. That is rare enough to leave to the matcher.
func (a attempt) takesFirst(step plan.Step, rest plan.Search) bool {
	return step.Kind == plan.ScanEdges && !slices.ContainsFunc(rest, func(s plan.Step) bool {
		return s.Kind != plan.TestState || a.rule.Left.Nodes[s.Node].Mark != ir.Any || a.rule.Left.Nodes[s.Node].Root
	})
}

func (a attempt) branch(step plan.Step, bucket plan.Bucket, rest plan.Search, r round, m match) Branch {
	b := Branch{Bucket: bucket, Edge: &Var{Name: a.rule.Left.Edges[step.Edge].Name}}
	if r.expectsIdle {
		b.Body = giveUp()
		return b
	}
	stored := analyse.EdgeMarks(bucket.Mark)
	for _, v := range r.pinned {
		if s := r.items[v]; s.isEdge && s.stored == stored {
			b.Body = append(b.Body, &GiveUpIfSame{b.Edge, v})
		}
	}
	from, far := m.nodes[step.From], m.nodes[step.Node]
	edge := symbol{Bound: Bound{Var: b.Edge}, isEdge: true, stored: stored}
	if a.takesFirst(step, rest) {
		edge.first = bucket.Set()
	}
	leadingTo := func(far *Var) []Op {
		if edge.source, edge.target = from, far; bucket.Direction == plan.In {
			edge.source, edge.target = far, from
		}
		return a.steps(rest, r.with(edge), match{bind(m.nodes, step.Node, far), bind(m.edges, step.Edge, b.Edge)})
	}
	if far == nil {
		want := a.rule.Left.Nodes[step.Node]
		far = &Var{Name: want.Name}
		followed := r.returnsTo(analyse.States(want), from)
		for _, v := range followed {
			b.Body = append(b.Body, &IfSame{far, v, leadingTo(v)})
		}
		b.Far, b.Body = far, append(b.Body, r.unlessPinned(far, analyse.States(want), append(followed, from)...)...)
		r = r.with(symbol{Bound: Bound{Var: far}, stored: analyse.NonRoots | analyse.Roots})
	}
	b.Body = append(b.Body, leadingTo(far)...)
	if edge.first != 0 && !Ends(b.Body) {
		if b.Body = withoutImpliedTest(b.Body); !Ends(b.Body) {
			b.Body = append(b.Body, giveUp()...)
		}
	}
	return b
}

// scanPending tries the edges that this round has put in the buckets, having
// asked for a check that the graph has no others there.
func (a attempt) scanPending(step plan.Step, rest plan.Search, r round, m match, pending []symbol) []Op {
	if step.Kind == plan.ScanBetween || len(pending) > maxPending || slices.ContainsFunc(pending, func(s symbol) bool { return s.added }) {
		return giveUp()
	}
	from := m.nodes[step.From]
	check := pending[0].alone[0]
	if check.Node != from {
		check = pending[0].alone[1]
	}
	check.Buckets |= step.Buckets
	var ops []Op
	for _, e := range pending {
		far := e.target
		if far == from {
			far = e.source
		}
		ops = append(ops, a.steps(rest, r, match{bind(m.nodes, step.Node, far), bind(m.edges, step.Edge, e.Var)})...)
		if Ends(ops) {
			break
		}
	}
	return ops
}

// withoutImpliedTest drops a final test that a node has some mark, before a
// leaf that gives up, if all that it guards starts by testing for one mark.
func withoutImpliedTest(ops []Op) []Op {
	last := len(ops) - 1
	if last < 0 {
		return ops
	}
	if test, ok := ops[last].(*IfState); ok && test.Mark == ir.Any && testsMarkFirst(test.Body, test.Node) {
		return slices.Concat(ops[:last], test.Body)
	}
	return ops
}

func testsMarkFirst(ops []Op, node *Var) bool {
	return !slices.ContainsFunc(ops, func(op Op) bool {
		switch op := op.(type) {
		case *Attempt:
			return !testsMarkFirst(op.Body, node)
		case *IfState:
			return (op.Node != node || op.Root || op.Mark == ir.Unmarked || op.Mark == ir.Any) && !testsMarkFirst(op.Body, node)
		case *IfStep:
			return op.Step.Kind == plan.TestCondition || !testsMarkFirst(op.Body, node)
		case *Evaluate:
			return len(op.Labels) > 0
		case *GiveUp, *GiveUpUnlessEmpty:
			return false
		}
		return true
	})
}
