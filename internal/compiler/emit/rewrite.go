package emit

import (
	"go/token"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// evaluate defines a local for each of the rule's new labels.
func (s *ruleScope) evaluate() (definitions []stmt, labels []expr) {
	for _, edit := range s.rule.Rewrite.Of(plan.SetLabel) {
		w := edit.Label
		var v value
		switch w.Kind {
		case plan.CopyLabel:
			v = s.labelOf(w.From)
		case plan.PatchLabel:
			v = value{s.labelOf(w.From).asList().method("WithLastInt", s.value(w.List[len(w.List)-1]).expr), listValue}
		case plan.BuildLabel:
			v = s.list(w.List)
		}
		l := s.locals.local("new"+capitalised(edit.Item.Name(&s.rule.Right)), "")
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
	definitions = append(definitions, s.evaluateRest()...)
	probe := then(block(do(s.call("Step"))), block(s.answer(true)))
	all := append(s.pollIf(s.rule.SlowTests() || s.rule.SlowLabels()), s.report("Matched", s.matchLists()...)...)
	if !s.rule.Applied {
		return then(all, definitions, probe)
	}
	if s.apply != nil && !s.rule.LabelsRaise {
		all = append(all, when(not(s.apply.expr()), probe...))
	}
	all = then(all, definitions, block(do(s.call("Step"))))
	if s.apply != nil && s.rule.LabelsRaise {
		all = append(all, when(not(s.apply.expr()), s.answer(true)))
	}
	r := rewriting{ruleScope: s.ruleScope, labels: labels}
	r.write()
	return then(all, r.stmts, s.report("Rewrote", itemLists(r.rightNodes, r.rightEdges)...), block(s.answer(true)))
}

// rewriting collects the statements that change the graph.
type rewriting struct {
	*ruleScope
	stmts                  []stmt
	rightNodes, rightEdges []expr
	// What was evaluated or read before the first edit.
	labels  []expr   // for the SetLabel edits still to come
	marks   []expr   // by right-hand edge
	ends    [][]expr // likewise, for those that take their direction from the match
	touches []stmt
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

func (r *rewriting) write() {
	r.readMatch()
	for edits := r.rule.Rewrite; len(edits) > 0; edits = edits[1:] {
		if len(edits) > 1 && r.stateMethod(edits[0]) == "Unroot" && r.stateMethod(edits[1]) == "MakeRoot" {
			r.change("MoveRoot", append(r.stateArgs(edits[0]), r.stateArgs(edits[1])...)...)
			edits = edits[1:]
		} else {
			r.edit(edits[0])
		}
	}
	r.stmts = append(r.stmts, r.ifWatching(r.touches)...)
}

// readMatch takes from the match what the right-hand side needs of it.
func (r *rewriting) readMatch() {
	right := &r.rule.Right
	r.marks, r.ends = make([]expr, len(right.Edges)), make([][]expr, len(right.Edges))
	for _, n := range right.Nodes {
		r.rightNodes = append(r.rightNodes, kept(r.nodes, n.Keeps))
	}
	for i, e := range right.Edges {
		r.rightEdges = append(r.rightEdges, kept(r.edges, e.Keeps))
		if e.Mark.Open() {
			r.marks[i] = r.read("mark", "EdgeMark", e.MarkFrom)
		} else {
			r.marks[i] = mark(e.Mark)
		}
		if e.Bidirectional && e.Keeps == ir.None {
			r.ends[i] = []expr{r.read("source", "Source", e.DirectionFrom), r.read("target", "Target", e.DirectionFrom)}
		}
	}
}

func (r *rewriting) edit(e plan.Edit) {
	switch i := e.Item.Index; e.Kind {
	case plan.ClearLabel:
		r.change("Clear"+kindName(e.Item.IsEdge)+"Label", r.operand(e.Item).item)
	case plan.RemoveEdge:
		r.change("RemoveEdge", r.edges[i].item)
	case plan.RemoveNode:
		r.change("RemoveNode", r.nodes[i].item)
	case plan.SetState:
		r.change(r.stateMethod(e), r.stateArgs(e)...)
	case plan.AddNode:
		n := r.rule.Right.Nodes[i]
		r.rightNodes[i] = r.add(itemLocal(r.locals, n.Name, false), "AddNode", state(n.Mark, n.Root))
	case plan.SetMark:
		r.change("SetEdgeMark", r.rightEdges[i], r.marks[i])
	case plan.AddEdge:
		edge, ends := r.rule.Right.Edges[i], r.ends[i]
		if ends == nil {
			ends = []expr{r.rightNodes[edge.Source], r.rightNodes[edge.Target]}
		}
		r.rightEdges[i] = r.add(itemLocal(r.locals, edge.Name, true), "AddEdge", append(ends, r.marks[i])...)
	case plan.SetLabel:
		r.stmts = append(r.stmts, r.setLabel("Set", r.right(e.Item), r.labels[0], e.Item.IsEdge, e.Copies()))
		r.labels = r.labels[1:]
	case plan.MoveEdges:
		r.move(r.rule.Moves[i])
	case plan.SetParam:
		r.setParam(r.rule.Sets[i])
	case plan.PurgeNode:
		r.change("PurgeNode", r.rightNodes[i])
	case plan.TouchWorklist:
		var item expr
		if !e.Touch.Restart {
			item = r.right(e.Touch.Item)
		}
		r.touches = append(r.touches, r.touch(e.Touch, item))
	}
}

func (r *rewriting) add(l *local, method string, args ...expr) expr {
	r.stmts = append(r.stmts, create(l, r.call(method, args...)))
	return l.expr()
}

// stateMethod gives the most particular call for a SetState edit, and "" for any other.
func (r *rewriting) stateMethod(e plan.Edit) string {
	if e.Kind != plan.SetState {
		return ""
	}
	n := r.rule.Right.Nodes[e.Item.Index]
	switch was := r.rule.Left.Nodes[n.Keeps].Root; {
	case r.rule.Left.Nodes[n.Keeps].MaybeRoot:
	case n.Root && !was:
		return "MakeRoot"
	case was && !n.Root:
		return "Unroot"
	}
	return "SetState"
}

func (r *rewriting) stateArgs(e plan.Edit) []expr {
	n, item := r.rule.Right.Nodes[e.Item.Index], r.right(e.Item)
	if n.MaybeRoot {
		return []expr{item, binary(binary(r.stateOf(item), token.AND, rt("Root")), token.OR, mark(n.Mark))}
	}
	return []expr{item, r.newState(item, n.Mark, n.Root)}
}
