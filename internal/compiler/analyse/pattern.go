package analyse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Item is a node or an edge on one side of a rule.
type Item struct {
	IsEdge bool
	Index  int
}

// NodeItem names the i-th node.
func NodeItem(i int) Item { return Item{Index: i} }

// EdgeItem names the i-th edge.
func EdgeItem(i int) Item { return Item{IsEdge: true, Index: i} }

// Items lists the nodes of g and then its edges.
func Items(g *ir.Graph) []Item {
	var items []Item
	for i := range g.Nodes {
		items = append(items, NodeItem(i))
	}
	for i := range g.Edges {
		items = append(items, EdgeItem(i))
	}
	return items
}

// Label gives the item's list in g.
func (it Item) Label(g *ir.Graph) []*ir.Expr {
	if it.IsEdge {
		return g.Edges[it.Index].Label
	}
	return g.Nodes[it.Index].Label
}

// Name gives the item's name in g.
func (it Item) Name(g *ir.Graph) string {
	if it.IsEdge {
		return g.Edges[it.Index].Name
	}
	return g.Nodes[it.Index].Name
}

// Rule is a rule with what can be said of it alone.
type Rule struct {
	*ir.Rule
	ID ir.RuleID
	// Occurrences has, for each variable, the left-hand item of each occurrence.
	Occurrences [][]Item
	// Conjuncts are the parts of the condition that "and" joins, in order.
	Conjuncts []Conjunct
	Effects   Effects
}

// Conjunct is a part of a condition, with what it reads.
type Conjunct struct {
	*ir.Cond
	Vars, Nodes []int
	// Late says that it can raise an error, or follows one that can, and so
	// must wait for an otherwise complete match.
	Late bool
	// Calls says that it calls a function of the user's, which the conjuncts
	// before it may be there to guard.
	Calls bool
}

// NewRule analyses r.
func NewRule(id ir.RuleID, r *ir.Rule) *Rule {
	rule := &Rule{Rule: r, ID: id, Occurrences: make([][]Item, len(r.Vars))}
	for _, item := range Items(&r.Left) {
		ir.WalkList(item.Label(&r.Left), func(e *ir.Expr) {
			if e.Kind == ir.VarExpr {
				rule.Occurrences[e.Var] = append(rule.Occurrences[e.Var], item)
			}
		})
	}
	rule.split(r.Where)
	rule.Effects = effectsOf(r)
	return rule
}

func (r *Rule) split(c *ir.Cond) {
	if c == nil {
		return
	}
	if c.Kind == ir.AndCond {
		r.split(c.Parts[0])
		r.split(c.Parts[1])
		return
	}
	part := Conjunct{Cond: c, Late: len(r.Conjuncts) > 0 && r.Conjuncts[len(r.Conjuncts)-1].Late}
	c.Walk(func(c *ir.Cond) {
		if c.Kind == ir.TypeCond {
			part.Vars = append(part.Vars, c.Var)
		}
		if c.Kind == ir.EdgeCond {
			part.Nodes = append(part.Nodes, c.Source, c.Target)
		}
	})
	c.WalkExprs(func(e *ir.Expr) {
		switch e.Kind {
		case ir.VarExpr, ir.LengthExpr:
			part.Vars = append(part.Vars, e.Var)
		case ir.IndegExpr, ir.OutdegExpr:
			part.Nodes = append(part.Nodes, e.Node)
		case ir.CallExpr:
			part.Calls = true
		default:
			part.Late = part.Late || isArithmetic(e)
		}
	})
	r.Conjuncts = append(r.Conjuncts, part)
}

func isArithmetic(e *ir.Expr) bool { return e.Kind >= ir.NegExpr && e.Kind <= ir.DivExpr }

// CanRaise reports whether evaluating the list can end in a run-time error.
func CanRaise(list []*ir.Expr) bool {
	raises := false
	ir.WalkList(list, func(e *ir.Expr) { raises = raises || isArithmetic(e) })
	return raises
}

// Accepts reports whether the left-hand item's list matches every label: it is
// a list variable that stands nowhere else on the left.
func (r *Rule) Accepts(it Item) bool {
	label := it.Label(&r.Left)
	return len(label) == 1 && label[0].Kind == ir.VarExpr &&
		r.Vars[label[0].Var].Type == ir.ListType && len(r.Occurrences[label[0].Var]) == 1
}

// ReadsLabel reports whether a match depends on the left-hand item's label.
func (r *Rule) ReadsLabel(it Item) bool {
	if !r.Accepts(it) {
		return true
	}
	v := it.Label(&r.Left)[0].Var
	return slices.ContainsFunc(r.Conjuncts, func(c Conjunct) bool { return slices.Contains(c.Vars, v) })
}

// Deletes reports whether the rule deletes the left-hand node n.
func (r *Rule) Deletes(n int) bool { return r.KeptAs(n) == ir.None }

// ReadsDegrees reports whether a match depends on each degree of the node n.
func (r *Rule) ReadsDegrees(n int) (in, out bool) {
	in, out = r.Deletes(n), r.Deletes(n)
	r.Where.WalkExprs(func(e *ir.Expr) {
		in = in || e.Kind == ir.IndegExpr && e.Node == n
		out = out || e.Kind == ir.OutdegExpr && e.Node == n
	})
	return in, out
}

// Constrained reports whether a node in the right state can fail to match n, for a
// reason other than the pattern's edges and other nodes.
func (r *Rule) Constrained(n int) bool {
	return r.Deletes(n) || r.ReadsLabel(NodeItem(n)) ||
		slices.ContainsFunc(r.Conjuncts, func(c Conjunct) bool { return slices.Contains(c.Nodes, n) })
}

// Degree counts the ends of left-hand edges at the node n.
func (r *Rule) Degree(n int) int {
	degree := 0
	for _, e := range r.Left.Edges {
		if e.Source == n {
			degree++
		}
		if e.Target == n {
			degree++
		}
	}
	return degree
}

// Components gives the nodes of each connected part of the left-hand side.
func (r *Rule) Components() [][]int {
	seen := make([]bool, len(r.Left.Nodes))
	var components [][]int
	for start := range seen {
		var nodes []int
		reach := func(n int) {
			if !seen[n] {
				seen[n] = true
				nodes = append(nodes, n)
			}
		}
		reach(start)
		for i := 0; i < len(nodes); i++ {
			for _, e := range r.Left.Edges {
				if e.Source == nodes[i] || e.Target == nodes[i] {
					reach(e.Source)
					reach(e.Target)
				}
			}
		}
		if nodes != nil {
			slices.Sort(nodes)
			components = append(components, nodes)
		}
	}
	return components
}

// Rooted reports whether one of the left-hand nodes is a root.
func (r *Rule) Rooted(nodes []int) bool {
	return slices.ContainsFunc(nodes, func(n int) bool { return r.Left.Nodes[n].Root })
}

// SameList reports whether two lists of one rule are written alike.
func SameList(a, b []*ir.Expr) bool {
	return slices.EqualFunc(a, b, func(a, b *ir.Expr) bool {
		return a.Kind == b.Kind && a.Kind != ir.CallExpr && a.Var == b.Var && a.Node == b.Node &&
			a.Int == b.Int && a.Text == b.Text && SameList(a.Args, b.Args)
	})
}
