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
// Every new match has the item of some trigger at that trigger's place.
//
// An edge test has two ends, and either will do: prefer says which nodes the
// caller would rather have as places.
func (r *Rule) Triggers(effects Effects, prefer func(node int) bool) []Trigger {
	var all []Trigger
	add := func(item, place Item) {
		if t := (Trigger{item, place}); !slices.Contains(all, t) {
			all = append(all, t)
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
		r.edgeTests(func(test *ir.Cond, wanted polarity) {
			if !e.flips(test, wanted) {
				return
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
		})
	}
	return all
}

// enters reports whether the item may now have one of the wanted marks where
// it had none before, or have a new label that matters.
func (e Effect) enters(wanted Marks, readsLabel bool) bool {
	return e.New.Meets(wanted) &&
		(e.Old == 0 || e.Remarked && !e.Old.Within(wanted) || e.Relabelled && readsLabel)
}

// differ reports whether two lists, of any rules, are different literals.
func differ(a, b []*ir.Expr) bool {
	varies := func(e *ir.Expr) bool { return e.Kind != ir.IntExpr && e.Kind != ir.StringExpr }
	return !slices.ContainsFunc(a, varies) && !slices.ContainsFunc(b, varies) && !SameList(a, b)
}

func (r *Rule) nodeEnables(n NodeEffect, place int) bool {
	if n.Old == 0 && r.Degree(place) > 0 {
		return false // a new node's edges are new too, and are triggers
	}
	if differ(n.NewLabel, r.Left.Nodes[place].Label) {
		return false
	}
	wanted := States(r.Left.Nodes[place])
	in, out := r.ReadsDegrees(place)
	return n.enters(wanted, r.ReadsLabel(NodeItem(place))) ||
		n.New.Meets(wanted) && (in && n.InChanges || out && n.OutChanges)
}

func (r *Rule) edgeEnables(effects Effects, e EdgeEffect, place int) bool {
	want := r.Left.Edges[place]
	return e.enters(EdgeMarks(want.Mark), r.ReadsLabel(EdgeItem(place))) && !differ(e.NewLabel, want.Label) &&
		slices.ContainsFunc(e.orientations(want.Bidirectional), func(ends [2]int) bool {
			return r.fits(effects, ends, want.Source, want.Target)
		})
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

// polarity says which outcomes of a test can help a condition hold.
type polarity struct{ holds, fails bool }

func (r *Rule) edgeTests(visit func(*ir.Cond, polarity)) {
	var walk func(*ir.Cond, polarity)
	walk = func(c *ir.Cond, wanted polarity) {
		if c.Kind == ir.EdgeCond {
			visit(c, wanted)
		}
		if c.Kind == ir.NotCond {
			wanted = polarity{wanted.fails, wanted.holds}
		}
		for _, part := range c.Parts {
			walk(part, wanted)
		}
	}
	for _, c := range r.Conjuncts {
		// An error must not be missed either, and either outcome can lead to one.
		walk(c.Cond, polarity{holds: true, fails: c.Late})
	}
}

func (e EdgeEffect) flips(test *ir.Cond, wanted polarity) bool {
	switch {
	case e.Old == 0:
		return wanted.holds
	case e.New == 0:
		return wanted.fails
	}
	return test.Labelled && e.changes()
}

// WatchesEdgesAt reports whether a match with a node at n depends on edges
// that are not in the pattern.
func (r *Rule) WatchesEdgesAt(n int) bool {
	in, out := r.ReadsDegrees(n)
	watches := in || out
	r.edgeTests(func(c *ir.Cond, _ polarity) { watches = watches || c.Source == n || c.Target == n })
	return watches
}
