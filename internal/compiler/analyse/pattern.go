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
	Summary

	varsAt  map[Item][]int
	degrees []int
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
	// ReadsEdges says that it looks at edges that are not in the pattern.
	ReadsEdges bool
}

// NewRule analyses r.
func NewRule(id ir.RuleID, r *ir.Rule) *Rule {
	rule := &Rule{Rule: r, ID: id, Occurrences: make([][]Item, len(r.Vars)), varsAt: map[Item][]int{}}
	for _, item := range Items(&r.Left) {
		ir.WalkList(item.Label(&r.Left), func(e *ir.Expr) {
			if e.Kind == ir.VarExpr {
				rule.Occurrences[e.Var] = append(rule.Occurrences[e.Var], item)
				rule.varsAt[item] = append(rule.varsAt[item], e.Var)
			}
		})
		slices.Sort(rule.varsAt[item])
	}
	rule.degrees = make([]int, len(r.Left.Nodes))
	for _, e := range r.Left.Edges {
		rule.degrees[e.Source]++
		rule.degrees[e.Target]++
	}
	rule.split(r.Where)
	rule.summarise()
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
			part.Nodes, part.ReadsEdges = append(part.Nodes, c.Source, c.Target), true
		}
	})
	c.WalkExprs(func(e *ir.Expr) {
		part.Late = part.Late || raises(e)
		switch e.Kind {
		case ir.VarExpr, ir.LengthExpr:
			part.Vars = append(part.Vars, e.Var)
		case ir.IndegExpr, ir.OutdegExpr:
			part.Nodes = append(part.Nodes, e.Node)
		case ir.CallExpr:
			part.Calls = true
		case ir.IntExpr, ir.StringExpr, ir.ConcatExpr, ir.NegExpr, ir.AddExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr:
		case ir.ConstExpr, ir.KindExpr, ir.ParamExpr, ir.NodeExpr, ir.CountExpr, ir.MovedExpr: // not in known.go
		}
	})
	part.Vars = slices.Compact(slices.Sorted(slices.Values(part.Vars)))
	r.Conjuncts = append(r.Conjuncts, part)
}

func raises(e *ir.Expr) bool {
	switch e.Kind {
	case ir.VarExpr, ir.IntExpr, ir.StringExpr, ir.ConcatExpr, ir.LengthExpr, ir.IndegExpr, ir.OutdegExpr, ir.CallExpr:
		return false
	case ir.NegExpr, ir.AddExpr, ir.SubExpr, ir.MulExpr, ir.DivExpr:
	case ir.ConstExpr, ir.KindExpr, ir.ParamExpr, ir.NodeExpr, ir.CountExpr, ir.MovedExpr: // not in known.go
	}
	return true
}

// CanRaise reports whether evaluating the list can end in a run-time error.
func CanRaise(list []*ir.Expr) bool {
	can := false
	ir.WalkList(list, func(e *ir.Expr) { can = can || raises(e) })
	return can
}

// Accepts reports whether the left-hand item's list matches every label: it is
// a list variable that stands nowhere else on the left.
func (r *Rule) Accepts(it Item) bool {
	label := it.Label(&r.Left)
	return len(label) == 1 && label[0].Kind == ir.VarExpr &&
		r.Vars[label[0].Var].Type == ir.ListType && len(r.Occurrences[label[0].Var]) == 1
}

// VarsAt lists the variables in the left-hand item's label, in order of index.
func (r *Rule) VarsAt(it Item) []int { return r.varsAt[it] }

// Deletes reports whether the rule deletes the left-hand node n.
func (r *Rule) Deletes(n int) bool { return r.Effects.Nodes[n].Right == ir.None }

// Degree counts the ends of left-hand edges at the node n.
func (r *Rule) Degree(n int) int { return r.degrees[n] }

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
