package gp

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
)

// Cond is a condition. Each one that a rule makes must reach [Pattern.Where],
// alone or as part of another.
type Cond interface{ cond() *draft.Cond }

type condition struct{ c *draft.Cond }

func (c condition) cond() *draft.Cond { return c.c }

func conds(conditions []Cond) []*draft.Cond {
	out := make([]*draft.Cond, len(conditions))
	for i, c := range conditions {
		if c != nil {
			out[i] = c.cond()
		}
	}
	return out
}

func connect(kind ir.CondKind, parts ...Cond) Cond {
	return condition{draft.Made(&draft.Cond{Kind: kind, Pos: draft.Here(), Parts: conds(parts)})}
}

// And holds if all the conditions do. It stops at the first that does not.
func And(conditions ...Cond) Cond { return connect(ir.AndCond, conditions...) }

// Or holds if one of the conditions does. It stops at the first that does.
func Or(conditions ...Cond) Cond { return connect(ir.OrCond, conditions...) }

// Not holds if c does not.
func Not(c Cond) Cond { return connect(ir.NotCond, c) }

// Operand is what [Equal] and [NotEqual] compare: an integer, a string or a list.
type Operand interface {
	Integer | Variable | string | String | StringExpr | Expr[List] | emptyList
}

func compare[A, B Operand](kind ir.CondKind, a A, b B) Cond {
	return condition{draft.Made(&draft.Cond{Kind: kind, Pos: draft.Here(), Left: operandOf(a), Right: operandOf(b)})}
}

// Equal holds if a and b are the same integer, string or list. [Join] makes a list
// of several items. For your own types, use [Same].
func Equal[A, B Operand](a A, b B) Cond { return compare(ir.EqualCond, a, b) }

// NotEqual holds if a and b are different lists.
func NotEqual[A, B Operand](a A, b B) Cond { return compare(ir.NotEqualCond, a, b) }

// Less holds if a < b.
func Less[A, B Integer](a A, b B) Cond { return compare(ir.LessCond, a, b) }

// LessEqual holds if a <= b.
func LessEqual[A, B Integer](a A, b B) Cond { return compare(ir.LessEqualCond, a, b) }

// Greater holds if a > b.
func Greater[A, B Integer](a A, b B) Cond { return compare(ir.GreaterCond, a, b) }

// GreaterEqual holds if a >= b.
func GreaterEqual[A, B Integer](a A, b B) Cond { return compare(ir.GreaterEqualCond, a, b) }

// Variable is a variable of any type.
type Variable interface {
	ListVar | AtomVar | IntVar | StringVar | CharVar
}

func hasType[V Variable](v V, t ir.Type) Cond {
	return condition{draft.Made(&draft.Cond{Kind: ir.TypeCond, Pos: draft.Here(), Left: operandOf(v), Type: t})}
}

// IsInt holds if the value of v is one integer.
func IsInt[V Variable](v V) Cond { return hasType(v, ir.IntType) }

// IsString holds if the value of v is one string.
func IsString[V Variable](v V) Cond { return hasType(v, ir.StringType) }

// IsChar holds if the value of v is one string of one code point.
func IsChar[V Variable](v V) Cond { return hasType(v, ir.CharType) }

// IsAtom holds if the value of v is one integer or string.
func IsAtom[V Variable](v V) Cond { return hasType(v, ir.AtomType) }

// Same holds if a == b in Go. If one of the two is a node's label or a function of
// it, that is a key: the search finds the node through a hash index, and does not
// try each in turn. The function is called on every node that passes the earlier
// tests of that node alone.
//
//	r.Where(gp.Same(gp.Call(Op.Name, a.Label()), gp.Call(Op.Name, b.Label())))
func Same[T comparable](a, b Value[T]) Cond {
	return condition{draft.Made(&draft.Cond{Kind: ir.SameCond, Pos: draft.Here(), Left: exprOf(a), Right: exprOf(b)})}
}

// SameOut holds if the two nodes have the same edges out, by their labels, marks
// and targets: two operators have the same operands. It is a
// key, as with [Same]. Go must be able to compare the edges' labels.
func SameOut[L any](a, b *NodePattern[L]) Cond { return relate(ir.SameOutCond, a.node(), b.node()) }

// SameIn is [SameOut] for the edges into the nodes.
func SameIn[L any](a, b *NodePattern[L]) Cond { return relate(ir.SameInCond, a.node(), b.node()) }

func relate(kind ir.CondKind, a, b *draft.Item) Cond {
	return condition{draft.Made(&draft.Cond{Kind: kind, Pos: draft.Here(), Source: a, Target: b})}
}

// HasEdge holds if the graph has an edge between the nodes in that direction,
// with any label and mark, whether the rule matches it or not.
// [PatternOf.HasEdge] can ask for more.
func HasEdge[L any](from, to *NodePattern[L]) Cond {
	return relate(ir.EdgeCond, from.node(), to.node())
}

// HasLabelledEdge is [HasEdge] for an edge with that label. The edge is
// unmarked, unless a method of the result says otherwise.
func HasLabelledEdge(from, to *NodePattern[List], label ...Term[List]) EdgeCond {
	c := HasEdge(from, to).cond()
	c.Labelled, c.Label = true, exprs(label)
	return EdgeCond{condition{c}}
}

// EdgeCond is the [Cond] that [HasLabelledEdge] gives.
type EdgeCond struct{ condition }

// Red asks for a red edge.
func (c EdgeCond) Red() Cond { return c.Marked(Red) }

// Green asks for a green edge.
func (c EdgeCond) Green() Cond { return c.Marked(Green) }

// Blue asks for a blue edge.
func (c EdgeCond) Blue() Cond { return c.Marked(Blue) }

// Dashed asks for a dashed edge.
func (c EdgeCond) Dashed() Cond { return c.Marked(Dashed) }

// Marked asks for an edge with a mark that a helper or a loop has chosen.
func (c EdgeCond) Marked(mark Mark) Cond { return condition{c.c.WithHostMark(ir.Mark(mark))} }

// AnyMark asks for an edge that has some mark.
func (c EdgeCond) AnyMark() Cond { return condition{c.c.WithMark(ir.Any)} }
