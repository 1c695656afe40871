package analyse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Trigger says that after some effects, a rule may have a new match with one
// of their items at a place in its pattern.
type Trigger struct {
	Item  Item // among the effects
	Place Item // on the rule's left
}

// Triggers lists how the effects can give r a match that it did not have.
// Every new match has the item of some trigger at that trigger's place,
// unless either rule is Extended.
//
// An edge test has two ends, and either will do: prefer says which nodes the
// caller would rather have as places.
func (r *Rule) Triggers(effects Effects, prefer func(node int) bool) []Trigger {
	var all []Trigger
	seen := map[Trigger]bool{}
	add := func(item, place Item) {
		if t := (Trigger{item, place}); !seen[t] {
			all, seen[t] = append(all, t), true
		}
	}
	for i, n := range effects.Nodes {
		for place := range r.Left.Nodes {
			if r.nodeEnables(n, place) {
				add(NodeItem(i), NodeItem(place))
			}
		}
	}
	for i, e := range effects.Edges {
		for place := range r.Left.Edges {
			if r.edgeEnables(effects, e, place) {
				add(EdgeItem(i), EdgeItem(place))
			}
		}
		for _, test := range r.Reads.EdgeTests {
			if !e.flips(test) {
				continue
			}
			for _, ends := range e.orientations(false) {
				switch {
				case !r.fits(effects, ends, test.Source, test.Target):
				case prefer(test.Source):
					add(NodeItem(ends[0]), NodeItem(test.Source))
				default:
					add(NodeItem(ends[1]), NodeItem(test.Target))
				}
			}
		}
	}
	return all
}

// enters reports whether the item may now have one of the wanted marks where
// it had none before, or have a new label that matters.
func (e Effect) enters(wanted Marks, helps Trend) bool {
	return e.New.Meets(wanted) &&
		(e.Old == 0 || e.Remarked && !e.Old.Within(wanted) || e.Trend&helps != 0)
}

// differ reports whether two lists, of any rules, are different literals.
func differ(a, b []*ir.Expr) bool {
	varies := func(e *ir.Expr) bool { return e.Kind != ir.IntExpr && e.Kind != ir.StringExpr }
	return !slices.ContainsFunc(a, varies) && !slices.ContainsFunc(b, varies) && !ir.SameList(a, b)
}

func (r *Rule) nodeEnables(n NodeEffect, place int) bool {
	if n.Old == 0 && r.Degree(place) > 0 {
		return false // a new node's edges are new too, and are triggers
	}
	if differ(n.NewLabel, r.Left.Nodes[place].Label) {
		return false
	}
	wanted := States(r.Left.Nodes[place])
	in, out := r.Reads.Nodes[place].InDegree, r.Reads.Nodes[place].OutDegree
	return n.enters(wanted, r.helpedBy(NodeItem(place))) ||
		n.New.Meets(wanted) && (in && n.InChanges || out && n.OutChanges)
}

func (r *Rule) edgeEnables(effects Effects, e EdgeEffect, place int) bool {
	want := r.Left.Edges[place]
	return e.enters(EdgeMarks(want.Mark), r.helpedBy(EdgeItem(place))) && !differ(e.NewLabel, want.Label) &&
		slices.ContainsFunc(e.orientations(want.Bidirectional), func(ends [2]int) bool {
			return r.fits(effects, ends, want.Source, want.Target) &&
				!r.followsNewEdge(effects.Nodes[ends[0]], want.Source, place) && !r.followsNewEdge(effects.Nodes[ends[1]], want.Target, place)
		})
}

// followsNewEdge reports whether a match with n at a node of the pattern has a new edge
// before the one at place. Then the first such edge is trigger enough.
func (r *Rule) followsNewEdge(n NodeEffect, node, place int) bool {
	return n.Old == 0 && slices.ContainsFunc(r.Left.Edges[:place], func(e ir.Edge) bool { return e.Source == node || e.Target == node })
}

func (e EdgeEffect) orientations(either bool) [][2]int {
	if either || e.Bidirectional {
		return [][2]int{{e.Source, e.Target}, {e.Target, e.Source}}
	}
	return [][2]int{{e.Source, e.Target}}
}

// fits reports whether two of the effects' nodes can afterwards match two of r's.
func (r *Rule) fits(effects Effects, ends [2]int, source, target int) bool {
	return (ends[0] == ends[1]) == (source == target) &&
		effects.Nodes[ends[0]].New.Meets(States(r.Left.Nodes[source])) &&
		effects.Nodes[ends[1]].New.Meets(States(r.Left.Nodes[target]))
}

func (e EdgeEffect) flips(test EdgeTest) bool {
	switch {
	case e.Old == 0:
		return test.Holds
	case e.New == 0:
		return test.Fails
	}
	return test.Labelled && e.changes()
}
