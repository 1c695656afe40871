package ir

import "slices"

// Rule replaces a match of Left that satisfies Where by Right.
//
// The changes come in this order: deletions, new nodes and marks, Moves, new
// edges and labels, purges, Sets. Values are those from before any of it, but
// for the label of a moved edge.
type Rule struct {
	Name       string
	Pos        Pos        `json:",omitzero"`
	Doc        string     `json:",omitempty"`
	Directives Directives `json:",omitempty"`
	Vars       []Var
	Left       Graph
	Right      Graph
	Where      *Cond   `json:",omitempty"`
	Moves      []Move  `json:",omitempty"`
	Sets       []Set   `json:",omitempty"`
	Weight     float64 `json:",omitempty"` // see [Rule.DrawWeight]
}

// Move takes the edges at one node to another, whether the rule has matched
// them or not. They keep their handles and marks. If the two nodes coincide,
// the edges stay where they are, but still get their new labels.
type Move struct {
	Pos      Pos  `json:",omitzero"`
	From, To int  // right-hand nodes
	In, Out  bool // which ends of edges move
	// Where, if set, picks the edges, and Label, if set, relabels them.
	Where *Cond   `json:",omitempty"`
	Label []*Expr `json:",omitempty"`
}

// Invariants lists the largest parts of the move's expressions that are the same
// for every edge, literals apart. They are evaluated before the rule changes anything.
func (m Move) Invariants() []*Expr {
	var found []*Expr
	var collect func(list []*Expr)
	collect = func(list []*Expr) {
		for _, e := range list {
			varies := false
			e.Walk(func(e *Expr) { varies = varies || e.Kind == MovedExpr })
			if varies {
				collect(e.Args)
			} else if !e.IsLiteral() {
				found = append(found, e)
			}
		}
	}
	m.Where.Walk(func(c *Cond) { collect(slices.Concat(c.Left, c.Right)) })
	collect(m.Label)
	return found
}

// Set gives a parameter a new value.
type Set struct {
	Pos   Pos `json:",omitzero"`
	Param ParamID
	Name  string // the parameter's
	Value *Expr  `json:",omitempty"`
	Node  int    `json:",omitempty"` // without a Value: the right-hand node that is the value
}

// Var is a declared variable.
type Var struct {
	Name string
	Pos  Pos `json:",omitzero"`
	Type Type
}

// Type is the type of a variable or an expression.
type Type uint8

// The types.
const (
	ListType Type = iota // also a whole label of any [LabelKind]
	AtomType
	IntType
	StringType
	CharType
	GoType   // a Go value that one of the user's functions hands to another
	NodeType // a node of the graph, in a parameter
)

// String gives the type's keyword.
func (t Type) String() string {
	return [...]string{"list", "atom", "int", "string", "char", "Go value", "node"}[t]
}

// Mark is the mark of a node or an edge in a rule. The values of all but the last two
// equal those of gp.Mark.
type Mark uint8

// The marks.
const (
	Unmarked Mark = iota
	Red
	Green
	Blue
	Grey      // nodes only
	Dashed    // edges only
	Any       // some mark; on the right, the one that was matched
	AnyOrNone // as Any, but also no mark
)

// String gives the mark's keyword, or "unmarked".
func (m Mark) String() string {
	return [...]string{"unmarked", "red", "green", "blue", "grey", "dashed", "any", "any or none"}[m]
}

// Graph is one side of a rule.
type Graph struct {
	Nodes []Node
	Edges []Edge
}

// Node is a node of a rule. Names are distinct on each side.
type Node struct {
	Name    string
	Unnamed bool    `json:",omitempty"` // in a query: the name is not the user's
	Pos     Pos     `json:",omitzero"`
	Label   []*Expr `json:",omitempty"`
	Mark    Mark    `json:",omitempty"`
	Root    bool    `json:",omitempty"`
	// Keeps is, on the right, the left-hand node that this interface node is.
	// It is None for a new node, and on the left.
	Keeps int

	// MaybeRoot matches a root or not, and on the right leaves that as it is.
	MaybeRoot bool `json:",omitempty"`
	// MayBe lists, on the left, the nodes that may have the same host node. Each
	// lists this one too. At most one of two such nodes is changed, and neither
	// is deleted.
	MayBe []int `json:",omitempty"`
	// Purged, on the right, deletes the node in the end, with any edges it has.
	Purged bool `json:",omitempty"`
}

// Edge is an edge of a rule. Names may repeat.
type Edge struct {
	Name           string
	Unnamed        bool `json:",omitempty"` // as for a node
	Pos            Pos  `json:",omitzero"`
	Source, Target int
	Label          []*Expr `json:",omitempty"`
	Mark           Mark    `json:",omitempty"`
	Bidirectional  bool    `json:",omitempty"` // never set on a loop
	MayBe          []int   `json:",omitempty"` // as for a node

	// The rest index left-hand edges. They are None where they do not apply,
	// and on the left.

	// Keeps is the edge whose host edge lives on as this one, with its id and
	// handle. No two edges keep the same one. The two join the same interface
	// nodes: both directed the same way, or both bidirectional.
	Keeps int
	// MarkFrom is the partner that gives an Any or AnyOrNone edge its mark.
	MarkFrom int
	// DirectionFrom is the partner of a bidirectional edge: the result has
	// the source and target of that partner's host edge.
	DirectionFrom int
}

// KeptAs gives the right-hand node that keeps the left-hand node n, or None
// if the rule deletes it.
func (r *Rule) KeptAs(n int) int {
	for i, node := range r.Right.Nodes {
		if node.Keeps == n {
			return i
		}
	}
	return None
}

// EdgeKeptAs gives the right-hand edge that keeps the left-hand edge e, or
// None if the rule deletes it.
func (r *Rule) EdgeKeptAs(e int) int {
	for i, edge := range r.Right.Edges {
		if edge.Keeps == e {
			return i
		}
	}
	return None
}

// MayCoincide reports whether two nodes of a left-hand side can have one host.
func (g *Graph) MayCoincide(a, b int) bool { return a == b || slices.Contains(g.Nodes[a].MayBe, b) }

// MayOverlap reports whether the ends of two left-hand edges can be the same.
func (g *Graph) MayOverlap(i, j int) bool {
	e, f := &g.Edges[i], &g.Edges[j]
	return g.MayCoincide(e.Source, f.Source) && g.MayCoincide(e.Target, f.Target) ||
		(e.Bidirectional || f.Bidirectional) && g.MayCoincide(e.Source, f.Target) && g.MayCoincide(e.Target, f.Source)
}

// Open reports whether m stands for several marks.
func (m Mark) Open() bool { return m == Any || m == AnyOrNone }

// ChangesNode reports whether the rule deletes the left-hand node n, or may
// change its label, its mark or whether it is a root.
func (r *Rule) ChangesNode(n int) bool {
	kept := r.KeptAs(n)
	if kept == None {
		return true
	}
	before, after := r.Left.Nodes[n], r.Right.Nodes[kept]
	return after.Purged || before.Mark != after.Mark || before.Root != after.Root || before.MaybeRoot != after.MaybeRoot ||
		!SameList(before.Label, after.Label)
}

// ChangesEdge is [Rule.ChangesNode] for an edge. Moves and purges do not count.
func (r *Rule) ChangesEdge(e int) bool {
	kept := r.EdgeKeptAs(e)
	if kept == None {
		return true
	}
	before, after := r.Left.Edges[e], r.Right.Edges[kept]
	return before.Mark != after.Mark || after.Mark.Open() && after.MarkFrom != e || !SameList(before.Label, after.Label)
}
