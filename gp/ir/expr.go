package ir

// ExprKind says which fields of an [Expr] count.
type ExprKind uint8

// The kinds of expression.
const (
	VarExpr    ExprKind = iota // Var
	IntExpr                    // Int; a minus before digits is part of the literal
	StringExpr                 // Text
	NegExpr                    // -Args[0]
	AddExpr                    // Args[0] + Args[1]
	SubExpr                    // Args[0] - Args[1]
	MulExpr                    // Args[0] * Args[1]
	DivExpr                    // Args[0] / Args[1]
	ConcatExpr                 // two or more Args, none of them a ConcatExpr
	LengthExpr                 // length of Var
	IndegExpr                  // indegree of the left-hand Node
	OutdegExpr                 // outdegree of the left-hand Node
	// CallExpr is the user's Func(Args...), which gives a Type. A ListType is
	// passed as the label type, an IntType as int64, and a StringType or
	// CharType as string. An AtomType is passed as a gp.List.
	CallExpr
)

// Expr is an item of a list. A list is a []*Expr, with no item for "empty".
type Expr struct {
	Kind ExprKind
	Pos  Pos     `json:",omitzero"`
	Var  int     `json:",omitempty"`
	Node int     `json:",omitempty"`
	Int  int64   `json:",omitempty"`
	Text string  `json:",omitempty"`
	Args []*Expr `json:",omitempty"`
	Func GoCode  `json:",omitempty"`
	Type Type    `json:",omitempty"`
}

// Walk visits e and then its arguments.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}

// TypeOf gives the type of e's value.
func (r *Rule) TypeOf(e *Expr) Type {
	switch e.Kind {
	case VarExpr:
		return r.Vars[e.Var].Type
	case StringExpr, ConcatExpr:
		return StringType
	case CallExpr:
		return e.Type
	default:
		return IntType
	}
}

// CondKind says which fields of a [Cond] count.
type CondKind uint8

// The kinds of condition.
const (
	AndCond          CondKind = iota // Parts[0] and Parts[1]
	OrCond                           // Parts[0] or Parts[1]
	NotCond                          // not Parts[0]
	TypeCond                         // the value of Var is a Type
	EdgeCond                         // edge(Source, Target), with the list Left and Mark if Labelled
	EqualCond                        // the lists Left = Right
	NotEqualCond                     // the lists Left != Right
	LessCond                         // Left[0] < Right[0]
	LessEqualCond                    // Left[0] <= Right[0]
	GreaterCond                      // Left[0] > Right[0]
	GreaterEqualCond                 // Left[0] >= Right[0]
	CallCond                         // Left[0] is a CallExpr of GoType that gives a bool
)

// Cond is a rule's condition.
type Cond struct {
	Kind     CondKind
	Pos      Pos     `json:",omitzero"`
	Parts    []*Cond `json:",omitempty"`
	Left     []*Expr `json:",omitempty"`
	Right    []*Expr `json:",omitempty"`
	Var      int     `json:",omitempty"`
	Type     Type    `json:",omitempty"`
	Source   int     `json:",omitempty"`
	Target   int     `json:",omitempty"`
	Labelled bool    `json:",omitempty"` // needs ListLabels
	Mark     Mark    `json:",omitempty"`
}

// Walk visits c and then its parts. A nil condition has nothing to visit.
func (c *Cond) Walk(visit func(*Cond)) {
	if c == nil {
		return
	}
	visit(c)
	for _, part := range c.Parts {
		part.Walk(visit)
	}
}

// WalkExprs visits every expression in c.
func (c *Cond) WalkExprs(visit func(*Expr)) {
	c.Walk(func(c *Cond) {
		WalkList(c.Left, visit)
		WalkList(c.Right, visit)
	})
}

// WalkList visits every expression in a list.
func WalkList(list []*Expr, visit func(*Expr)) {
	for _, e := range list {
		e.Walk(visit)
	}
}
