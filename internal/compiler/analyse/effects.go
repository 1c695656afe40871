package analyse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Effects is what applying a rule does to each item that it has.
type Effects struct {
	Nodes []NodeEffect
	Edges []EdgeEffect

	changes bool
}

// Effect is what a rule does to one item.
type Effect struct {
	Left, Right int   // its index on each side, or None
	Old, New    Marks // its possible states or marks; empty where it does not exist
	Remarked    bool  // it is added or deleted, or its state or mark may change
	Relabelled  bool
	Trend       Trend // how, if so
	// Its list before and after, where it exists.
	OldLabel, NewLabel []*ir.Expr
}

// NodeEffect is what a rule does to a node.
type NodeEffect struct {
	Effect
	InChanges, OutChanges bool // its degrees
}

// EdgeEffect is what a rule does to an edge.
type EdgeEffect struct {
	Effect
	Source, Target int // among the effects' nodes
	Bidirectional  bool
}

// Spends reports whether the item can no longer stand at its own place in the pattern.
func (e Effect) Spends() bool { return !e.New.Meets(e.Old) }

func (e Effect) changes() bool { return e.Remarked || e.Relabelled }

// Changes reports whether the rule can change the graph.
func (e Effects) Changes() bool { return e.changes }

// WithoutTrends takes a label that changes to change in any way.
func (e Effects) WithoutTrends() Effects {
	return e.with(func(e *Effect) {
		if e.Relabelled {
			e.Trend = anyTrend
		}
	})
}

// Inverse gives the effects of undoing the rule.
func (e Effects) Inverse() Effects { return e.with((*Effect).invert) }

// with gives a copy in which each effect has been changed.
func (e Effects) with(change func(*Effect)) Effects {
	changed := Effects{slices.Clone(e.Nodes), slices.Clone(e.Edges), e.changes}
	for i := range changed.Nodes {
		change(&changed.Nodes[i].Effect)
	}
	for i := range changed.Edges {
		change(&changed.Edges[i].Effect)
	}
	return changed
}

func (e *Effect) invert() {
	e.Left, e.Right, e.Old, e.New = e.Right, e.Left, e.New, e.Old
	e.OldLabel, e.NewLabel, e.Trend = e.NewLabel, e.OldLabel, e.Trend.reversed()
}

func (e *Effect) noteLabels(r *ir.Rule, item func(int) Item) {
	if e.Left != ir.None {
		e.OldLabel = item(e.Left).Label(&r.Left)
	}
	if e.Right != ir.None {
		e.NewLabel = item(e.Right).Label(&r.Right)
	}
	e.Relabelled = e.Left != ir.None && e.Right != ir.None && !ir.SameList(e.OldLabel, e.NewLabel)
}

func effectsOf(r *ir.Rule) Effects {
	var all Effects
	// The left-hand nodes come first, so their indices hold here too.
	for i, n := range r.Left.Nodes {
		all.Nodes = append(all.Nodes, NodeEffect{Effect: Effect{Left: i, Right: ir.None, Old: States(n), Remarked: true}})
	}
	ofRight := make([]int, len(r.Right.Nodes))
	for i, n := range r.Right.Nodes {
		if n.Keeps == ir.None {
			ofRight[i] = len(all.Nodes)
			all.Nodes = append(all.Nodes, NodeEffect{Effect: Effect{Left: ir.None, Right: i, New: States(n), Remarked: true}})
			continue
		}
		ofRight[i] = n.Keeps
		e := &all.Nodes[n.Keeps]
		e.Right, e.New = i, States(n)
		e.Remarked = e.Old != e.New
	}
	for i, e := range r.Left.Edges {
		all.Edges = append(all.Edges, EdgeEffect{Effect{Left: i, Right: ir.None, Old: EdgeMarks(e.Mark), Remarked: true}, e.Source, e.Target, e.Bidirectional})
	}
	for i, edge := range r.Right.Edges {
		if edge.Keeps == ir.None {
			effect := Effect{Left: ir.None, Right: i, New: EdgeMarks(edge.Mark), Remarked: true}
			all.Edges = append(all.Edges, EdgeEffect{effect, ofRight[edge.Source], ofRight[edge.Target], edge.Bidirectional})
			continue
		}
		e := &all.Edges[edge.Keeps]
		e.Right, e.New = i, EdgeMarks(edge.Mark)
		e.Remarked = e.Old != e.New || edge.Mark.Open() && edge.MarkFrom != edge.Keeps
	}
	for i := range all.Nodes {
		all.Nodes[i].noteLabels(r, NodeItem)
		all.changes = all.changes || all.Nodes[i].changes()
	}
	for i := range all.Edges {
		all.Edges[i].noteLabels(r, EdgeItem)
		all.changes = all.changes || all.Edges[i].changes()
	}
	all.countDegrees()
	all.changes = all.changes || len(r.Sets) > 0 || hasBulkEdits(r)
	return all
}

func (all Effects) countDegrees() {
	in, out := make([]int, len(all.Nodes)), make([]int, len(all.Nodes))
	unknown := make([]bool, len(all.Nodes))
	for _, e := range all.Edges {
		change := 1
		if e.Right == ir.None {
			change = -1
		} else if e.Left != ir.None {
			continue
		}
		out[e.Source] += change
		in[e.Target] += change
		if e.Bidirectional {
			unknown[e.Source], unknown[e.Target] = true, true
		}
	}
	for i := range all.Nodes {
		all.Nodes[i].InChanges = in[i] != 0 || unknown[i]
		all.Nodes[i].OutChanges = out[i] != 0 || unknown[i]
	}
}

// hasBulkEdits reports whether the rule changes edges that it has not matched, which
// its effects do not list.
func hasBulkEdits(r *ir.Rule) bool {
	return len(r.Moves) > 0 || slices.ContainsFunc(r.Right.Nodes, func(n ir.Node) bool { return n.Purged })
}
