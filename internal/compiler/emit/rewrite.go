package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// evaluate defines a local for each of the rule's new labels.
func (s *ruleScope) evaluate() (definitions []stmt, labels []expr) {
	for _, w := range s.rule.Rewrite.Labels {
		var v value
		switch w.Kind {
		case plan.CopyLabel:
			v = s.labelOf(w.From)
		case plan.PatchLabel:
			v = value{s.labelOf(w.From).asList().method("WithLastInt", s.value(w.List[len(w.List)-1]).expr), listValue}
		case plan.BuildLabel:
			v = s.list(w.List)
		}
		l := s.locals.local("new"+capitalised(w.Item.Name(&s.rule.Right)), "")
		definition := define(l, v.asLabel())
		definition.matters = analyse.CanRaise(w.List)
		definitions, labels = append(definitions, definition), append(labels, l.expr())
	}
	return definitions, labels
}

// setLabel writes a label, by the method that starts with verb. A copy of a
// label of the same kind of item is zero if they all are, and then needs no column.
func (m *machine) setLabel(verb string, item, label expr, isEdge, copied bool) stmt {
	set := do(m.call(verb+kindName(isEdge)+"Label", item, label))
	if copied {
		return when(m.call("Has"+kindName(isEdge)+"Labels"), set)
	}
	return set
}

func (m *machine) clearLabel(item expr, isEdge bool) stmt {
	return do(m.call("Clear"+kindName(isEdge)+"Label", item))
}

func (m *machine) touch(t plan.Touch, item expr) stmt {
	work := m.call("Worklist", number(t.Worklist))
	if t.Restart {
		return do(work.method("Restart"))
	}
	return do(work.method("Add"+kindName(t.Item.IsEdge), number(t.Place), item))
}

// ifWatching puts several touches behind one test.
func (m *machine) ifWatching(touches []stmt) []stmt {
	if len(touches) < 2 {
		return touches
	}
	return block(when(m.call("Watching"), touches...))
}

// create defines the result of a call that is made even if that goes unused.
func create(l *local, add expr) stmt {
	s := define(l, add)
	s.matters, s.statement = true, true
	return s
}

func itemLists(nodes, edges []expr) []expr {
	return []expr{literal(jen.Index().Qual(rtPath, "Node"), nodes...), literal(jen.Index().Qual(rtPath, "Edge"), edges...)}
}

// rewrite gives what follows a match, up to the return.
func (s matcher) rewrite() []stmt {
	definitions, labels := s.evaluate()
	probe := then(block(do(s.call("Step"))), block(s.answer(true)))
	all := s.report("Matched", itemLists(itemsOf(s.nodes), itemsOf(s.edges))...)
	if !s.rule.Applied {
		return then(all, definitions, probe)
	}
	if s.apply != nil && !s.rule.Rewrite.Raises() {
		all = append(all, when(not(s.apply.expr()), probe...))
	}
	all = then(all, definitions, block(do(s.call("Step"))))
	if s.apply != nil && s.rule.Rewrite.Raises() {
		all = append(all, when(not(s.apply.expr()), s.answer(true)))
	}
	r := rewriting{ruleScope: s.ruleScope}
	r.write(labels)
	return then(all, r.stmts, s.report("Rewrote", itemLists(r.rightNodes, r.rightEdges)...), block(s.answer(true)))
}

// rewriting collects the statements that change the graph.
type rewriting struct {
	*ruleScope
	stmts                  []stmt
	rightNodes, rightEdges []expr
}

func (r *rewriting) change(method string, args ...expr) {
	r.stmts = append(r.stmts, do(r.call(method, args...)))
}

// read keeps something of a left-hand edge, which the rewrite may change.
func (r *rewriting) read(name, method string, edge int) expr {
	l := r.locals.local(name, "")
	r.stmts = append(r.stmts, define(l, r.call(method, r.edges[edge].item)))
	return l.expr()
}

func (r *rewriting) right(item analyse.Item) expr {
	if item.IsEdge {
		return r.rightEdges[item.Index]
	}
	return r.rightNodes[item.Index]
}

func kept(left []operand, keeps int) expr {
	if keeps == ir.None {
		return expr{}
	}
	return left[keeps].item
}

func (r *rewriting) write(labels []expr) {
	w, right := r.rule.Rewrite, &r.rule.Right
	marks, ends := make([]expr, len(right.Edges)), make([][]expr, len(right.Edges))
	for _, n := range right.Nodes {
		r.rightNodes = append(r.rightNodes, kept(r.nodes, n.Keeps))
	}
	for i, e := range right.Edges {
		r.rightEdges = append(r.rightEdges, kept(r.edges, e.Keeps))
		if marks[i] = mark(e.Mark); e.Mark == ir.Any {
			marks[i] = r.read("mark", "EdgeMark", e.MarkFrom)
		}
		if e.Bidirectional && e.Keeps == ir.None {
			ends[i] = []expr{r.read("source", "Source", e.DirectionFrom), r.read("target", "Target", e.DirectionFrom)}
		}
	}
	for _, item := range w.Clear {
		r.stmts = append(r.stmts, r.clearLabel(r.operand(item).item, item.IsEdge))
	}
	for _, e := range w.RemoveEdges {
		r.change("RemoveEdge", r.edges[e].item)
	}
	r.writeNodes()
	for _, e := range w.SetMarks {
		r.change("SetEdgeMark", r.rightEdges[e], marks[e])
	}
	for _, i := range w.AddEdges {
		e := right.Edges[i]
		if ends[i] == nil {
			ends[i] = []expr{r.rightNodes[e.Source], r.rightNodes[e.Target]}
		}
		l := itemLocal(r.locals, e.Name, true)
		r.rightEdges[i], r.stmts = l.expr(), append(r.stmts, create(l, r.call("AddEdge", append(ends[i], marks[i])...)))
	}
	for i, label := range w.Labels {
		copied := label.Kind == plan.CopyLabel && label.From.IsEdge == label.Item.IsEdge
		r.stmts = append(r.stmts, r.setLabel("Set", r.right(label.Item), labels[i], label.Item.IsEdge, copied))
	}
	var touches []stmt
	for _, t := range w.Touches {
		var item expr
		if !t.Restart {
			item = r.right(t.Item)
		}
		touches = append(touches, r.touch(t, item))
	}
	r.stmts = append(r.stmts, r.ifWatching(touches)...)
}

func (r *rewriting) writeNodes() {
	w, nodes := r.rule.Rewrite, r.rule.Right.Nodes
	for _, n := range w.RemoveNodes {
		r.change("RemoveNode", r.nodes[n].item)
	}
	r.setStates(w.SetStates)
	for _, n := range w.AddNodes {
		l := itemLocal(r.locals, nodes[n].Name, false)
		r.rightNodes[n], r.stmts = l.expr(), append(r.stmts, create(l, r.call("AddNode", state(nodes[n].Mark, nodes[n].Root))))
	}
}

// setStates uses the most particular call for each change of state.
func (r *rewriting) setStates(nodes []int) {
	method := func(i int) string {
		n := r.rule.Right.Nodes[nodes[i]]
		switch was := r.rule.Left.Nodes[n.Keeps].Root; {
		case n.Root && !was:
			return "MakeRoot"
		case was && !n.Root:
			return "Unroot"
		}
		return "SetState"
	}
	args := func(i int) []expr {
		n, item := r.rule.Right.Nodes[nodes[i]], r.rightNodes[nodes[i]]
		return []expr{item, r.newState(item, n.Mark, n.Root)}
	}
	for i := 0; i < len(nodes); i++ {
		if method(i) == "Unroot" && i+1 < len(nodes) && method(i+1) == "MakeRoot" {
			r.change("MoveRoot", append(args(i), args(i+1)...)...)
			i++
		} else {
			r.change(method(i), args(i)...)
		}
	}
}
