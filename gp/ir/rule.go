package ir

// Rule replaces a match of Left that satisfies Where by Right.
type Rule struct {
	Name  string
	Pos   Pos    `json:",omitzero"`
	Doc   string `json:",omitempty"`
	Vars  []Var
	Left  Graph
	Right Graph
	Where *Cond `json:",omitempty"`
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
	GoType // a Go value that one of the user's functions hands to another
)

// String gives the type's keyword.
func (t Type) String() string {
	return [...]string{"list", "atom", "int", "string", "char", "Go value"}[t]
}

// Mark is the mark of a node or an edge in a rule. The values of all but Any
// equal those of gp.Mark.
type Mark uint8

// The marks.
const (
	Unmarked Mark = iota
	Red
	Green
	Blue
	Grey   // nodes only
	Dashed // edges only
	Any    // some mark; on the right, the one that was matched
)

// String gives the mark's keyword, or "unmarked".
func (m Mark) String() string {
	return [...]string{"unmarked", "red", "green", "blue", "grey", "dashed", "any"}[m]
}

// Graph is one side of a rule.
type Graph struct {
	Nodes []Node
	Edges []Edge
}

// Node is a node of a rule. Names are distinct on each side.
type Node struct {
	Name  string
	Pos   Pos     `json:",omitzero"`
	Label []*Expr `json:",omitempty"`
	Mark  Mark    `json:",omitempty"`
	Root  bool    `json:",omitempty"`
	// Keeps is, on the right, the left-hand node that this interface node is.
	// It is None for a new node, and on the left.
	Keeps int
}

// Edge is an edge of a rule. Names may repeat.
type Edge struct {
	Name           string
	Pos            Pos `json:",omitzero"`
	Source, Target int
	Label          []*Expr `json:",omitempty"`
	Mark           Mark    `json:",omitempty"`
	Bidirectional  bool    `json:",omitempty"` // never set on a loop

	// The rest index left-hand edges. They are None where they do not apply,
	// and on the left.

	// Keeps is the edge whose host edge lives on as this one, with its id and
	// handle. No two edges keep the same one. The two join the same interface
	// nodes: both directed the same way, or both bidirectional.
	Keeps int
	// MarkFrom is the partner that gives an Any edge its mark.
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
