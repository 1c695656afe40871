package fuse

import (
	"iter"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// Footprint is what a fast path touches, and so what it needs before it starts.
type Footprint struct {
	Held    plan.Buckets // it reads or writes their columns itself
	Changed plan.Buckets // the out buckets of the marks that it gives or takes itself
	// Absent are the marks that no proper edge may have. The nest gives and
	// takes them only within a round, so they need not be looked for in each.
	Absent analyse.Marks
	// Grows says that the columns may move: it adds slots, or calls a function
	// of the user's, which must not be able to corrupt memory by adding one.
	Grows      bool
	MovesRoots bool
	// It makes new labels for nodes, or for edges.
	LabelsNodes, LabelsEdges bool
}

func (f *fuser) measure() {
	var given analyse.Marks
	for _, h := range f.nest.Headers {
		Walk(h.Ops, func(op Op) {
			h.Panics = h.Panics || canPanic(op)
			switch op := op.(type) {
			case *Attempt:
				f.nest.Grows = f.nest.Grows || op.Rule.CallsUser
			case *WithEdges:
				for _, b := range op.Branches {
					if op.To == nil && b.Bucket.Direction != plan.Loop && commits(b.Body) {
						f.nest.Held |= b.Bucket.Set()
					}
				}
			case *Commit:
				f.nest.MovesRoots = f.nest.MovesRoots || f.nest.ChangesRoots(op, h)
				for _, w := range op.Writes {
					given |= f.nest.add(w)
				}
			}
		})
	}
	for _, b := range f.nest.Changed.List() {
		given |= analyse.EdgeMarks(b.Mark)
	}
	f.dropChecks(given | f.givenElsewhere())
}

// add takes in a write, and gives the mark that it leaves on an edge.
func (p *Footprint) add(w Write) (given analyse.Marks) {
	p.Grows = p.Grows || w.Whole() && w.Kind == WriteAdd
	if w.Kind == WriteLabel && w.From == nil {
		p.LabelsNodes, p.LabelsEdges = p.LabelsNodes || !w.IsEdge, p.LabelsEdges || w.IsEdge
	}
	takes := w.Kind == WriteMark || w.Kind == WriteRemove || w.Kind == WritePush
	gives := w.Kind == WriteMark || w.Kind == WriteAdd || w.Kind == WritePop
	if w.Proper() && !w.Whole() {
		p.Held |= w.Leaves | w.Enters
		if takes {
			p.Changed |= plan.Bucket{Mark: w.Old.Mark, Direction: plan.Out}.Set()
		}
		if gives {
			p.Changed |= plan.Bucket{Mark: w.New.Mark, Direction: plan.Out}.Set()
		}
	}
	if w.IsEdge && (gives || w.Kind == WritePush) {
		return analyse.EdgeMarks(w.New.Mark)
	}
	return 0
}

// givenElsewhere gives the marks that edges are likely to come to the nest with.
func (f *fuser) givenElsewhere() analyse.Marks {
	given, inside := analyse.EdgeMarks(ir.Unmarked), countEdgeMarks(slices.Values(f.RulesUnder(f.loop)))
	for mark, rules := range f.edgeMarks {
		if rules > inside[mark] {
			given |= analyse.EdgeMarks(ir.Mark(mark))
		}
	}
	return given
}

// markCounts is how many rules match or leave an edge of each mark.
type markCounts [ir.Any]int

func countEdgeMarks(rules iter.Seq[*plan.Matcher]) (counts markCounts) {
	for m := range rules {
		for _, mark := range m.EdgeMarks.List() {
			counts[mark]++
		}
	}
	return counts
}

// dropChecks replaces the checks that a node has no edge of some mark by one
// that the graph has none, unless the mark is among those expected.
func (f *fuser) dropChecks(expected analyse.Marks) {
	for _, h := range f.nest.Headers {
		Walk(h.Ops, func(op Op) {
			check, ok := op.(*GiveUpUnlessEmpty)
			if !ok {
				return
			}
			for _, b := range check.Buckets.List() {
				if mark := analyse.EdgeMarks(b.Mark); b.Direction != plan.Loop && !mark.Meets(expected) {
					f.nest.Absent |= mark
					check.Buckets &^= b.Set()
				}
			}
		})
	}
}

// canPanic errs towards true.
func canPanic(op Op) bool {
	switch op := op.(type) {
	case *Attempt:
		return op.Rule.CallsUser || op.Rule.LabelsRaise || op.Rule.ConditionRaises
	case *WithNode: // the look for a second node sees to the context
		return op.Node != nil && !Ends(op.Body)
	case *Commit:
		return slices.ContainsFunc(op.Writes, func(w Write) bool { return w.Whole() && w.Kind == WriteAdd })
	}
	return false
}

func commits(ops []Op) bool {
	return !walkWhile(ops, func(op Op) bool {
		_, isCommit := op.(*Commit)
		return !isCommit
	})
}
