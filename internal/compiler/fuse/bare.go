package fuse

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// bareRoot stores the root's state without its flag, so that moving the root
// writes only the marks that change. That is safe if no test of another node
// can then be passed by the root: it wants another mark, or that node is across
// an edge from the root.
func (f *fuser) bareRoot() {
	if !f.On(plan.BareRoot) || !f.nest.MovesRoots || f.nest.Grows || f.nest.Pair != nil {
		return
	}
	for _, h := range f.nest.Headers {
		if f.mayMistakeRoot(h) {
			return
		}
	}
	f.nest.BareRoot = true
	for _, h := range f.nest.Headers {
		Walk(h.Ops, func(op Op) {
			switch op := op.(type) {
			case *IfState:
				op.Root = false
			case *Commit:
				for i := range op.Writes {
					op.Writes[i].Old.Root, op.Writes[i].New.Root = false, false
				}
			}
		})
	}
}

func (f *fuser) mayMistakeRoot(h *Header) (may bool) {
	var marks analyse.Marks
	if h.Rooted {
		marks = marksOf(h.rootStates())
	}
	passes := func(m ir.Mark) bool { return State{Mark: m}.set().Meets(marks) }
	apart := map[*Var]bool{}
	Walk(h.Ops, func(op Op) {
		switch op := op.(type) {
		case *WithNode: // only a queue is found without reading states
			may = may || passes(op.Mark) && !f.IsQueue(op.Mark)
			apart[op.Node] = true
		case *WithEdges:
			for _, b := range op.Branches {
				apart[b.Far] = op.From == f.nest.Root
			}
		case *WithTrail:
			apart[op.Far] = op.At == f.nest.Root
		case *IfState:
			may = may || op.Node != f.nest.Root && (op.Root || passes(op.Mark) && !apart[op.Node])
		}
	})
	return may
}
