package ir

import (
	"slices"
	"strconv"
)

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
	// CharType as string. An AtomType is passed as a gp.List. Text, if set, is the
	// body of a short function literal, for people, with a [Placeholder] for each argument.
	CallExpr
	// ConstExpr is a constant of the user's, written Func, of a Type as for a
	// call. Two of one Go type are equal just if their Texts are.
	ConstExpr
	// KindExpr is the field or method call Func of Args[0], a whole label. If
	// the label is Nilable and nil, it equals nothing.
	KindExpr
	ParamExpr // the value of Param, which is a Type and is named Text
	NodeExpr  // the left-hand Node, to compare with a parameter
	CountExpr // the number of matches of Nested
	MovedExpr // in a [Move], the label of the edge that it has come to
	// RandomExpr is drawn evenly from Args[0] to Args[1], in either order. Those of a
	// rule that have the same Int are one draw.
	RandomExpr
	BoundExpr // Args[0], but at least Args[1], and otherwise at most Args[2]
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

	Param   ParamID `json:",omitempty"`
	Nested  *Nested `json:",omitempty"`
	Nilable bool    `json:",omitempty"`
}

// Placeholder stands for a call's i-th argument in its Text.
func Placeholder(i int) string { return "‹" + strconv.Itoa(i) + "›" }

// Nested is a pattern within another. It is a rule that changes nothing, some
// of whose items and variables stand for those of the pattern around it.
//
// Such items are bound before its search starts, and are not tested again. Its
// own items differ from them unless MayBe says otherwise.
type Nested struct {
	Rule *Rule
	// For each left-hand node and edge, and each variable, these have the
	// index in the pattern around, or None for one of its own.
	Nodes, Edges, Vars []int
}

// IsLiteral reports whether e is a constant.
func (e *Expr) IsLiteral() bool {
	return e.Kind == IntExpr || e.Kind == StringExpr || e.Kind == ConstExpr
}

// SameList reports whether two lists of one rule are written alike, and call no
// function.
func SameList(a, b []*Expr) bool {
	return slices.EqualFunc(a, b, func(a, b *Expr) bool {
		return a.Kind == b.Kind && a.Kind != CallExpr && a.Var == b.Var && a.Node == b.Node && a.Int == b.Int && a.Text == b.Text &&
			a.Param == b.Param && a.Nested == b.Nested && slices.Equal(a.Func, b.Func) && SameList(a.Args, b.Args)
	})
}

// TypeOf gives the type of e's value.
func (r *Rule) TypeOf(e *Expr) Type {
	switch e.Kind {
	case VarExpr:
		return r.Vars[e.Var].Type
	case StringExpr, ConcatExpr:
		return StringType
	case CallExpr, ConstExpr, ParamExpr:
		return e.Type
	case KindExpr:
		return GoType
	case NodeExpr:
		return NodeType
	case MovedExpr:
		return ListType
	case IntExpr, NegExpr, AddExpr, SubExpr, MulExpr, DivExpr, LengthExpr, IndegExpr, OutdegExpr, CountExpr, RandomExpr, BoundExpr:
	}
	return IntType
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
	// SameCond holds if Left[0] equals one of Right, as Go compares values. Kinds
	// and node parameters are said this way.
	SameCond
	// SameOutCond holds if the edges out of Source can be paired with those out of
	// Target, so that each pair has the same label, mark and far end.
	SameOutCond
	SameInCond    // likewise for the edges in
	NodeOrderCond // the node Source comes before the node Target in the graph
	EdgeOrderCond // likewise, but Source and Target are edges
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
	Guard    Guard   `json:",omitempty"` // of a part of the rule's outermost "and"
}

// Guard says which earlier parts of a condition must hold before a part may call
// the user's functions. Those that read nothing that it does not always must.
// But the functions of a key, in a SameCond, are guarded only by the earlier parts
// that read one of its sides' labels alone.
type Guard uint8

// The kinds of guard.
const (
	AllEarlier Guard = iota
	NoEarlier
	SinceNoEarlier // those from the last NoEarlier part on
	// Tentative is AllEarlier for a call of one argument, which may also be tried
	// sooner. A panic then only means that it is too soon to tell.
	Tentative
)
