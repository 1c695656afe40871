package fuse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// trail checks that a nest can hold the edges which it gives one mark on a
// stack, and not in their buckets.
//
// It can if each is one that the root crosses to a node whose mark it uses up:
// no round gives that mark, and no end of such an edge keeps it. Then the top
// edge is the only one on the stack at the node that it led to, and so is what
// a search from that node finds first. The search must take the edge off again.
type trail struct {
	mark ir.Mark
	// Buckets of the node that an edge leads to: those which hold it, and those
	// which some search for it does not read.
	arrivals, unsearched plan.Buckets
	usedUp, given        analyse.Marks // of nodes
	popped, invalid      bool
}

// buckets gives those whose edges may be on the trail, which may be nil.
func (t *trail) buckets() plan.Buckets {
	if t == nil {
		return 0
	}
	return plan.ProperBuckets(t.mark)
}

// read notes a look at some buckets that takes no account of the trail.
func (t *trail) read(set plan.Buckets) {
	if set&t.buckets() != 0 {
		t.invalid = true
	}
}

func (t *trail) holds() bool {
	return !t.invalid && t.popped && t.arrivals != 0 && t.arrivals&t.unsearched == 0 && !t.usedUp.Meets(t.given)
}

// note turns the commit's writes into pushes and pops.
func (t *trail) note(c *Commit, r round) {
	if t == nil {
		return
	}
	pops := 0
	for i := range c.Writes {
		switch w := &c.Writes[i]; {
		case w.Kind == WriteMark && !w.IsEdge:
			if w.New.Mark != ir.Any && w.New.Mark != w.Old.Mark {
				t.given |= analyse.NodeMarks(w.New.Mark)
			}
		case w.Kind == WriteMark && w.Item == r.retraced:
			t.invalid = t.invalid || w.Enters != 0 || c.Root != w.Source
			w.Kind, w.Leaves, t.popped = WritePop, 0, true
			pops++
		case w.Enters&t.buckets() != 0:
			t.push(w, c.Root, r)
		}
	}
	t.invalid = t.invalid || r.retraced != nil && pops == 0
}

func (t *trail) push(w *Write, root *Var, r round) {
	if w.Kind != WriteMark || r.retraced != nil || root != w.Source && root != w.Target {
		t.invalid = true
		return
	}
	from, arrival := w.Source, plan.In
	if root == w.Source {
		from, arrival = w.Target, plan.Out
	}
	// A second edge to the same node would be on the trail beside this one.
	for _, other := range r.writes {
		t.invalid = t.invalid || other.Item != w.Item && other.Proper() && other.New.Mark == t.mark && other.Kind == WriteMark
	}
	w.Kind, w.Enters, w.From = WritePush, 0, from
	t.arrivals |= plan.Bucket{Mark: t.mark, Direction: arrival}.Set()
	t.usedUp |= marksOf(r.items[root].stored)
	t.given |= r.items[root].marksAfter() | r.items[from].marksAfter()
}

// guardTrail keeps the trail a path that ends at the root: a round may move the
// root some other way only while the trail is empty.
func (f *fuser) guardTrail() {
	if f.trail == nil {
		return
	}
	for _, h := range f.nest.Headers {
		if !h.Rooted {
			continue
		}
		Walk(untilTrailIsEmpty(h.Ops), func(op Op) {
			if c, ok := op.(*Commit); ok && c.To != nil && c.Root != f.nest.Root {
				c.NeedsNoTrail = !slices.ContainsFunc(c.Writes, func(w Write) bool {
					return w.Kind == WritePop || w.Kind == WritePush && w.From == f.nest.Root
				})
			}
		})
	}
}

// untilTrailIsEmpty drops the ops that follow a look at the trail, since they
// are reached only if it is empty.
func untilTrailIsEmpty(ops []Op) []Op {
	for i, op := range ops {
		if a, ok := op.(*Attempt); ok {
			if _, looks := a.Body[0].(*WithTrail); looks {
				return ops[:i+1]
			}
		}
	}
	return ops
}

// marksAfter gives the marks that a node can have once the writes are made.
func (s symbol) marksAfter() analyse.Marks {
	if s.remarked && s.now.Mark != ir.Any {
		return analyse.NodeMarks(s.now.Mark)
	}
	return marksOf(s.stored)
}

// retrace is a scan that looks at the top of the trail. It leaves to the matcher
// the edges that are in the buckets after all.
func (a attempt) retrace(step plan.Step, rest plan.Search, r round, m match) []Op {
	t, from := a.trail, m.nodes[step.From]
	if step.Kind != plan.ScanEdges || step.Buckets&^t.buckets() != 0 || len(r.writes) > 0 || r.expectsIdle ||
		len(r.roots) != 1 || from != r.roots[0] || a.rule.Rewrite.Has(plan.AddEdge, plan.RemoveEdge) {
		t.invalid = true
		return giveUp()
	}
	t.unsearched |= t.buckets() &^ step.Buckets
	op := &WithTrail{
		At: from, Buckets: step.Buckets,
		Edge: &Var{Name: a.rule.Left.Edges[step.Edge].Name}, Far: &Var{Name: a.rule.Left.Nodes[step.Node].Name},
	}
	op.Body = r.unlessPinned(op.Far, analyse.States(a.rule.Left.Nodes[step.Node]), from)
	// Which end is the source is not known, and nothing that follows may ask.
	r.retraced = op.Edge
	r = r.with(symbol{Bound: Bound{Var: op.Far}, stored: analyse.NonRoots | analyse.Roots})
	r = r.with(symbol{Bound: Bound{Var: op.Edge}, isEdge: true, stored: analyse.EdgeMarks(t.mark), source: op.Far, target: from})
	op.Body = append(op.Body, a.steps(rest, r, match{bind(m.nodes, step.Node, op.Far), bind(m.edges, step.Edge, op.Edge)})...)
	return []Op{op, &GiveUpUnlessEmpty{from, step.Buckets}}
}
