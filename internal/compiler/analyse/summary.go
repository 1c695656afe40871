package analyse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/vocab"
	"github.com/gp2go/gp2go/internal/front/check"
)

// Summary is what a rule reads and writes. The passes consult it, and do not
// walk the rule themselves. Each field errs towards "anything".
type Summary struct {
	// Unknown says that the rule has a construct that is not in known.go. The
	// other fields then claim all they can, but Effects and Reads.EdgeTests are
	// only those of the known part.
	Unknown bool
	// Extended says that it goes beyond GP 2 with Go functions. Its Effects are then
	// not all that it changes, nor its left-hand side all that it looks at.
	Extended bool
	Reads    Reads
	Writes   Writes
	Effects  Effects // what it writes, item by item
	// CallsUser says that it calls a function of the user's.
	CallsUser bool
	// Whether evaluating its condition, or its new labels, can raise an error.
	ConditionRaises, LabelsRaise bool
	// EdgeMarks are those of the edges that it matches or leaves.
	EdgeMarks Marks
	// Size counts its items, variables, expressions and conditions, for budgets.
	Size int
}

// Reads is what a match depends on, besides the pattern's edges, marks and roots.
type Reads struct {
	Nodes      []NodeReads // by left-hand node
	EdgeLabels []bool      // by left-hand edge
	EdgeTests  []EdgeTest
	Params     []ir.ParamID
	Labels     bool // some label, perhaps of an edge that is only tested for
}

// NodeReads is what a match depends on at one node.
type NodeReads struct {
	Label               bool
	InDegree, OutDegree bool // or anything else about all those edges
	OtherEdges          bool // it is an end of an edge test, or in a nested pattern
}

// EdgeTest is a condition on an edge, with the outcomes that can help the
// rule's whole condition to hold.
type EdgeTest struct {
	*ir.Cond
	Holds, Fails bool
}

// Writes is the states and marks that applying a rule can change.
type Writes struct {
	// Nodes and Edges are those that it gives or takes. Edges leaves out loops.
	Nodes, Edges Marks
	// GivenNodes are the states that it gives. Named are those of them that do
	// not come from Any, and Fresh those that do not come from unrooting alone.
	GivenNodes, Named, Fresh Marks
	// Rewires says that it adds, removes or remarks an edge or a loop.
	Rewires bool
}

func (r *Rule) summarise() {
	r.Effects = effectsOf(r.Rule)
	r.noteTrends()
	r.noteReads()
	r.noteWrites()
	for pattern := range r.Patterns() {
		r.Size += check.Size(pattern)
		pattern.Walk(ir.Visitor{Expr: func(e *ir.Expr) { r.CallsUser = r.CallsUser || e.Kind == ir.CallExpr }})
	}
	r.LabelsRaise = slices.ContainsFunc(Items(&r.Right), func(it Item) bool { return CanRaise(it.Label(&r.Right)) })
	for _, move := range r.Moves {
		r.LabelsRaise = r.LabelsRaise || CanRaise(move.Invariants())
	}
	for _, set := range r.Sets {
		r.LabelsRaise = r.LabelsRaise || set.Value != nil && CanRaise([]*ir.Expr{set.Value})
	}
	if r.Extended = r.Outer != nil || !vocab.Covers(vocab.Core, r.Rule); r.Extended && !vocab.Covers(known, r.Rule) {
		r.assumeAnything()
	}
}

func (r *Rule) noteReads() {
	reads := &r.Reads
	reads.Nodes, reads.EdgeLabels = make([]NodeReads, len(r.Left.Nodes)), make([]bool, len(r.Left.Edges))
	tested := make([]bool, len(r.Vars))
	for _, c := range r.Conjuncts {
		for _, v := range c.Vars {
			tested[v] = true
		}
		reads.Params = append(reads.Params, c.Params...)
		for _, n := range c.Nodes {
			reads.Nodes[n].OtherEdges = reads.Nodes[n].OtherEdges || c.ReadsEdges
		}
		c.Walk(func(c *ir.Cond) {
			if out := c.Kind == ir.SameOutCond; out || c.Kind == ir.SameInCond {
				for _, n := range []*NodeReads{&reads.Nodes[c.Source], &reads.Nodes[c.Target]} {
					n.OutDegree, n.InDegree = n.OutDegree || out, n.InDegree || !out
				}
			}
		})
		r.ConditionRaises = r.ConditionRaises || c.Late
		// An error must not be missed either, and either outcome can lead to one.
		reads.noteEdgeTests(EdgeTest{c.Cond, true, c.Late})
	}
	r.Where.WalkExprs(func(e *ir.Expr) {
		if e.Kind == ir.IndegExpr {
			reads.Nodes[e.Node].InDegree = true
		}
		if e.Kind == ir.OutdegExpr {
			reads.Nodes[e.Node].OutDegree = true
		}
	})
	for _, item := range Items(&r.Left) {
		label := !r.Accepts(item) || tested[item.Label(&r.Left)[0].Var]
		if reads.Labels = reads.Labels || label; item.IsEdge {
			reads.EdgeLabels[item.Index] = label
			continue
		}
		n := &reads.Nodes[item.Index]
		if n.Label = label; r.Deletes(item.Index) { // the dangling test
			n.InDegree, n.OutDegree = true, true
		}
	}
}

func (reads *Reads) noteEdgeTests(t EdgeTest) {
	if t.Kind == ir.EdgeCond {
		reads.EdgeTests = append(reads.EdgeTests, t)
		reads.Nodes[t.Source].OtherEdges, reads.Nodes[t.Target].OtherEdges = true, true
		reads.Labels = reads.Labels || t.Labelled
	}
	if t.Kind == ir.NotCond {
		t.Holds, t.Fails = t.Fails, t.Holds
	}
	for _, part := range t.Parts {
		reads.noteEdgeTests(EdgeTest{part, t.Holds, t.Fails})
	}
}

func (r *Rule) noteWrites() {
	w := &r.Writes
	for _, n := range r.Effects.Nodes {
		if !n.Remarked {
			continue
		}
		w.Nodes, w.GivenNodes = w.Nodes|n.Old|n.New, w.GivenNodes|n.New
		if n.Right != ir.None && !r.Right.Nodes[n.Right].Mark.Open() {
			w.Named |= n.New
		}
		if n.Old>>RootShift != n.New {
			w.Fresh |= n.New
		}
	}
	for _, e := range r.Effects.Edges {
		r.EdgeMarks |= e.Old | e.New
		if w.Rewires = w.Rewires || e.Remarked; e.Remarked && e.Source != e.Target {
			w.Edges |= e.Old | e.New
		}
	}
	if hasBulkEdits(r.Rule) {
		w.Nodes, w.Edges, w.Rewires, r.EdgeMarks = NonRoots|Roots, AllEdgeMarks, true, AllEdgeMarks
	}
}

func (r *Rule) assumeAnything() {
	r.Unknown, r.CallsUser, r.ConditionRaises, r.LabelsRaise, r.Effects.changes = true, true, true, true, true
	r.EdgeMarks, r.Reads.Labels = AllEdgeMarks, true
	r.Writes = Writes{Nodes: NonRoots | Roots, Edges: AllEdgeMarks, GivenNodes: NonRoots | Roots, Named: r.Writes.Named, Fresh: NonRoots | Roots, Rewires: true}
	for i := range r.Reads.Nodes {
		r.Reads.Nodes[i] = NodeReads{true, true, true, true}
	}
	for i := range r.Reads.EdgeLabels {
		r.Reads.EdgeLabels[i] = true
	}
	for i := range r.Conjuncts {
		r.Conjuncts[i].Late, r.Conjuncts[i].ReadsEdges = true, true
	}
}

// ReadsLabel reports whether a match depends on the left-hand item's label.
func (s *Summary) ReadsLabel(it Item) bool {
	if it.IsEdge {
		return s.Reads.EdgeLabels[it.Index]
	}
	return s.Reads.Nodes[it.Index].Label
}

// Constrained reports whether a node in the right state can fail to match n,
// for a reason other than the pattern's edges and other nodes.
func (s *Summary) Constrained(n int) bool { return s.Reads.Nodes[n] != NodeReads{} }

// WatchesEdgesAt reports whether a match with a node at n depends on edges
// that are not in the pattern.
func (s *Summary) WatchesEdgesAt(n int) bool {
	reads := s.Reads.Nodes[n]
	return reads.InDegree || reads.OutDegree || reads.OtherEdges
}
