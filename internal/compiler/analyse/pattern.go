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
	// Nested has the patterns just within this one. Outer is set in each of those.
	Nested map[*ir.Nested]*Rule
	Outer  *ir.Nested

	around   *Rule
	varsAt   map[Item][]int
	degrees  []int
	helps    []Trend // by variable: how it may change for the condition to come to hold
	kinds    map[Item][]*ir.Cond
	keyParts [][]KeyPart
	ways     []way
}

// NewRule analyses r.
func NewRule(id ir.RuleID, r *ir.Rule) *Rule { return newRule(id, r, nil, nil) }

func newRule(id ir.RuleID, r *ir.Rule, outer *ir.Nested, around *Rule) *Rule {
	rule := &Rule{Rule: r, ID: id, Outer: outer, around: around, Nested: map[*ir.Nested]*Rule{}, Occurrences: make([][]Item, len(r.Vars)), varsAt: map[Item][]int{}}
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
	r.Walk(ir.Visitor{Expr: func(e *ir.Expr) {
		if e.Nested != nil && rule.Nested[e.Nested] == nil {
			rule.Nested[e.Nested] = newRule(id, e.Nested.Rule, e.Nested, rule)
		}
	}})
	rule.split(r.Where)
	rule.noteKinds()
	rule.summarise()
	return rule
}

// Accepts reports whether the left-hand item's list matches every label: it is
// a list variable that stands nowhere else on the left.
func (r *Rule) Accepts(it Item) bool {
	label := it.Label(&r.Left)
	return len(label) == 1 && label[0].Kind == ir.VarExpr &&
		r.Vars[label[0].Var].Type == ir.ListType && len(r.Occurrences[label[0].Var]) == 1 && !r.IsOuterVar(label[0].Var)
}

// IsOuter reports whether a nested pattern's item stands for one of the pattern around.
func (r *Rule) IsOuter(it Item) bool {
	if r.Outer == nil {
		return false
	}
	if it.IsEdge {
		return r.Outer.Edges[it.Index] != ir.None
	}
	return r.Outer.Nodes[it.Index] != ir.None
}

// IsOuterVar is IsOuter for a variable.
func (r *Rule) IsOuterVar(v int) bool { return r.Outer != nil && r.Outer.Vars[v] != ir.None }

// Depth counts the patterns around this one.
func (r *Rule) Depth() int {
	if r.around == nil {
		return 0
	}
	return 1 + r.around.Depth()
}

// IsEdgeLabel reports whether a variable that is a whole label is an edge's.
func (r *Rule) IsEdgeLabel(v int) bool {
	if r.IsOuterVar(v) {
		return r.around.IsEdgeLabel(r.Outer.Vars[v])
	}
	return r.Occurrences[v][0].IsEdge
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
