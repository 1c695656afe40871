package plan

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/analyse"
)

// Fused is a loop's fast path: a decision tree for one round, which writes
// nothing until it reaches a leaf. Wherever it cannot be sure of doing just
// what the matchers would, it gives up, and they run that round.
type Fused struct {
	// NeedsRoots says that the graph must have no root or, if Root is set,
	// only that one.
	NeedsRoots bool
	Root       *Var
	RootMark   ir.Mark // that Root must have; Any asks for nothing
	MaxSteps   int     // in one round
	Ops        []Op
}

// rootStates gives what the root can be at the start of a round.
func (f *Fused) rootStates() analyse.Marks {
	if f.RootMark == ir.Any {
		return everyRoot
	}
	return State{f.RootMark, true}.set()
}

// Var is a host item or a label that the fast path holds.
type Var struct{ Name string }

// Op is a part of a decision tree. Control goes on to the next op in the list
// unless a leaf is reached.
type Op interface{ op() }

// Attempt looks for a match of a rule, and scopes its variables.
type Attempt struct {
	Rule *Matcher
	Body []Op
}

// WithNode runs Body with the first non-root of a mark, and gives up if that
// is turned down and there are more. Without Node, it only needs one to exist.
type WithNode struct {
	Node  *Var
	Known bool // Node has been found already
	Mark  ir.Mark
	Body  []Op
}

// WithEdges runs each branch's Body with each edge in its bucket. If Counted,
// it gives up where the matcher would resume an earlier scan.
type WithEdges struct {
	From, To *Var // To is set for the edges between two nodes
	Counted  bool
	Branches []Branch
}

// Branch is one bucket of a [WithEdges].
type Branch struct {
	Bucket    Bucket
	Edge, Far *Var // Far is set if the edge binds a node
	Body      []Op
}

// IfState runs Body if the node's stored state is Mark, and Root or not.
type IfState struct {
	Node *Var
	Mark ir.Mark
	Root bool
	Body []Op
}

// IfStep runs Body if a test of the attempted rule passes.
type IfStep struct {
	Step    Step
	Binding Binding
	Body    []Op
}

// Evaluate computes the attempted rule's new labels, one for each LabelWrite.
type Evaluate struct {
	Binding Binding
	Labels  []*Var
}

// GiveUpIfSame gives up if a candidate is an item with a change pending.
type GiveUpIfSame struct{ Candidate, Pending *Var }

// GiveUpUnlessEmpty gives up if the graph has an edge in one of the buckets.
// Then the edges that this round has put there are the only candidates.
type GiveUpUnlessEmpty struct {
	Node    *Var
	Buckets Buckets
}

// GiveUp is the leaf that leaves the round to the matchers.
type GiveUp struct{}

// Commit is the leaf that writes the round's net change.
type Commit struct {
	Writes []Write
	Steps  int
	Root   *Var // the only root afterwards, if any
	Next   Next
}

// Next is what follows a [Commit].
type Next uint8

// What can follow a commit.
const (
	NextRound Next = iota
	SlowRound      // the next round, which the fast path's roots do not fit
	LeaveLoop
)

func (*Attempt) op()           {}
func (*WithNode) op()          {}
func (*WithEdges) op()         {}
func (*IfState) op()           {}
func (*IfStep) op()            {}
func (*Evaluate) op()          {}
func (*GiveUpIfSame) op()      {}
func (*GiveUpUnlessEmpty) op() {}
func (*GiveUp) op()            {}
func (*Commit) op()            {}

// Binding says what the left-hand items of a rule are, so far.
type Binding struct{ Nodes, Edges []Bound }

// Of gives what the left-hand item is.
func (b Binding) Of(item analyse.Item) Bound {
	if item.IsEdge {
		return b.Edges[item.Index]
	}
	return b.Nodes[item.Index]
}

// Bound is a host item, with the pending changes that a rule can read.
type Bound struct {
	Var     *Var
	Label   *Var // nil if as stored
	Cleared bool // its label is zero
	In, Out int  // to add to a node's stored degrees
}

// WriteKind says which fields of a [Write] count.
type WriteKind uint8

// The kinds of write.
const (
	WriteClear  WriteKind = iota // Item's label
	WriteRemove                  // Item, from Old
	WriteMark                    // Item, from Old to New
	WriteAdd                     // Item, as New
	WriteLabel                   // Label to Item
	WriteTouch                   // Touch, of Item
)

// Write is a change to one item.
type Write struct {
	Kind     WriteKind
	Item     *Var
	IsEdge   bool
	Old, New State
	// Source and Target are an edge's ends.
	Source, Target *Var
	Label          *Var
	Copied         bool // the label is another's of the same kind of item
	Touch          Touch
}

// State is a mark, and for a node whether it is a root. The mark Any is the
// one that is stored.
type State struct {
	Mark ir.Mark
	Root bool
}

func (s State) set() analyse.Marks { return analyse.States(ir.Node{Mark: s.Mark, Root: s.Root}) }

// Ends reports whether the ops always reach a leaf.
func Ends(ops []Op) bool {
	if len(ops) == 0 {
		return false
	}
	switch op := ops[len(ops)-1].(type) {
	case *GiveUp, *Commit:
		return true
	case *Attempt:
		return Ends(op.Body)
	case *WithNode:
		return op.Known && Ends(op.Body)
	}
	return false
}

// GivesUp reports whether the ops give up at once.
func GivesUp(ops []Op) bool {
	if len(ops) == 0 {
		return false
	}
	_, ok := ops[0].(*GiveUp)
	return ok
}

// Walk visits every op in the tree.
func Walk(ops []Op, visit func(Op)) {
	for _, op := range ops {
		visit(op)
		switch op := op.(type) {
		case *Attempt:
			Walk(op.Body, visit)
		case *WithNode:
			Walk(op.Body, visit)
		case *WithEdges:
			for _, b := range op.Branches {
				Walk(b.Body, visit)
			}
		case *IfState:
			Walk(op.Body, visit)
		case *IfStep:
			Walk(op.Body, visit)
		}
	}
}
