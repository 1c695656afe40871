package fuse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// Nest is the fast path of a loop and those in it: from each header, a decision
// tree that writes nothing until it reaches a leaf. Wherever it cannot be sure
// of doing just what the matchers would, it gives up, and they run from that
// header to the next.
type Nest struct {
	Headers []*Header // the first is where the loop starts
	// NeedsRoots says that the graph must have the roots that a header asks for.
	NeedsRoots     bool
	Root           *Var  // at each header that has one
	Pair           *Pair // nil unless it has two roots
	BareRoot       bool  // no state in the ops has the root flag
	HasTrail       bool
	TrailMark      ir.Mark
	Ringless       plan.Ringless // it needs these rings to have been dropped
	PrefetchQueues []PrefetchQueue
	Footprint
}

// Simple reports whether the fast path is of single rounds of the loop, and
// leaves nothing to be done after it.
func (f *Nest) Simple(loop *ir.Command) bool {
	path := f.Headers[0].Path
	return path.Kind == RoundPath && path.Command == loop && !f.HasTrail
}

// rootStates gives what the root can be at h.
func (h *Header) rootStates() analyse.Marks {
	if h.AnyRoot {
		return analyse.Roots
	}
	return State{h.RootMark, true}.set()
}

// ChangesRoots reports whether the roots after the commit are not those at its header.
func (f *Nest) ChangesRoots(c *Commit, from *Header) bool {
	return c.Root != f.Root && (c.Root != nil || from.Rooted) || f.Pair != nil && c.Second != f.Pair.Second
}

// NeedsSameRoots reports whether the fast paths from the two headers ask for the same.
func (h *Header) NeedsSameRoots(other *Header) bool {
	return h.Rooted == other.Rooted && (!h.Rooted || h.rootStates() == other.rootStates())
}

// Var is a host item or a label that the fast path holds.
type Var struct{ Name string }

// Op is a part of a decision tree. Control goes on to the next op in the list
// unless a leaf is reached.
type Op interface{ op() }

// Attempt looks for a match of a rule, and scopes its variables.
type Attempt struct {
	Rule *plan.Matcher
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
	Gains    bool // From has more edges than are stored, and so may be a hub
	Long     bool // neither counting nor the pattern bounds the edges that it looks at
	Branches []Branch
}

// Branch is one bucket of a [WithEdges].
type Branch struct {
	Bucket    plan.Bucket
	Edge, Far *Var // Far is set if the edge binds a node
	Body      []Op
}

// WithTrail runs Body with the top edge of the trail, if there is one, and gives
// up unless Body reaches a leaf. That edge led to At. Where the Buckets are two,
// it also gives up if At has another edge in them.
type WithTrail struct {
	At, Edge, Far *Var
	Buckets       plan.Buckets
	Body          []Op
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
	Step    plan.Step
	Binding Binding
	Body    []Op
}

// Evaluate computes the attempted rule's new labels, one for each SetLabel edit.
type Evaluate struct {
	Binding Binding
	Labels  []*Var
}

// GiveUpIfSame gives up if a candidate is an item with a change pending.
type GiveUpIfSame struct{ Candidate, Pending *Var }

// IfSame runs Body if a candidate is a node with a change pending, which its stored
// state would not let pass.
type IfSame struct {
	Candidate, Pending *Var
	Body               []Op
}

// GiveUpUnlessEmpty gives up if the graph has an edge in one of the buckets.
// Then the edges that this round has put there are the only candidates.
type GiveUpUnlessEmpty struct {
	Node    *Var
	Buckets plan.Buckets
}

// GiveUp is the leaf that leaves the round to the matchers.
type GiveUp struct{}

// Commit is the leaf that writes the round's net change.
type Commit struct {
	Writes   []Write
	Steps    int
	Root     *Var // the only root afterwards, if any; or the first of a pair
	Second   *Var
	To       *Header // nil once the nest is over
	Fits     bool    // the roots are those that the fast path from there needs
	Prefetch Prefetch
	// NeedsNoTrail has it give up instead, unless the trail is empty.
	NeedsNoTrail bool
}

func (*WithTrail) op()         {}
func (*Attempt) op()           {}
func (*WithNode) op()          {}
func (*WithEdges) op()         {}
func (*IfState) op()           {}
func (*IfSame) op()            {}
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
	WriteClear   WriteKind = iota // Item's label
	WriteRemove                   // Item, from Old
	WriteMark                     // Item, from Old to New
	WriteAdd                      // Item, as New
	WriteLabel                    // Label to Item
	WriteTouch                    // Touch, of Item
	WriteDegrees                  // add In and Out to Item's
	WritePush                     // Item, from Old to New, and onto the trail as the way From a node to the root
	WritePop                      // Item, off the trail and to New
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
	Touch          plan.Touch
	In, Out        int
	// From is also the item, if any, of the same kind whose stored label is copied.
	From *Var

	// The kept buckets that a proper edge Leaves, and is known to be First in,
	// and those that it Enters; and the same for a node.
	Leaves, First, Enters           plan.Buckets
	LeavesRing, AtFront, EntersRing bool
	// Empties are the buckets that it leaves at an end which the round removes.
	Empties plan.Buckets
	// A new item may take the Slot of a removed one, which is then Reused.
	Slot   *Var
	Reused bool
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
	walkWhile(ops, func(op Op) bool {
		visit(op)
		return true
	})
}

// walkWhile is Walk for as long as visit says, and reports whether that was to the end.
func walkWhile(ops []Op, visit func(Op) bool) bool {
	for _, op := range ops {
		if !visit(op) {
			return false
		}
		var body []Op
		switch op := op.(type) {
		case *Attempt:
			body = op.Body
		case *WithNode:
			body = op.Body
		case *WithEdges:
			if slices.ContainsFunc(op.Branches, func(b Branch) bool { return !walkWhile(b.Body, visit) }) {
				return false
			}
		case *WithTrail:
			body = op.Body
		case *IfState:
			body = op.Body
		case *IfSame:
			body = op.Body
		case *IfStep:
			body = op.Body
		}
		if !walkWhile(body, visit) {
			return false
		}
	}
	return true
}
