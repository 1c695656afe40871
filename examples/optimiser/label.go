package main

// Kind says what a node or an edge is.
type Kind uint8

// The kinds of node, and then of edge.
const (
	Const Kind = iota + 1
	Var
	Add
	Sub
	Mul
	Output // has one operand, on the left

	Left // from an operator to its operand
	Right
)

// Label is the label of a node or an edge.
type Label struct {
	Kind  Kind
	depth uint8 // in a search tree
	ID    int32 // no two nodes have the same
	// Value is a constant's value, or the number of a variable or an output.
	// The rules keep an operator's search key here.
	Value int64
}

func (k Kind) apply(left, right int64) int64 {
	switch k {
	case Add:
		return left + right
	case Sub:
		return left - right
	default:
		return left * right
	}
}

// The generated code calls what follows. Each depends on its arguments alone.

func (l Label) isConst() bool { return l.Kind == Const }
func (l Label) isLeft() bool  { return l.Kind == Left }

func folded(operator, left, right Label) Label {
	return Label{Kind: Const, ID: operator.ID, Value: operator.Kind.apply(left.Value, right.Value)}
}

func isNewer(a, b Label) bool { return a.ID > b.ID }

// keyedBy gives an operator a key that tells it from the other users of one
// operand: the second operand and, if it matters, its side.
func keyedBy(operator, second, side Label) Label {
	operator.Value = 2 * int64(second.ID)
	if operator.Kind == Sub && side.Kind == Right {
		operator.Value++
	}
	return operator
}

func same(a, b Label) bool { return a.Kind == b.Kind && a.Value == b.Value }

func goesLeft(node, at Label) bool  { return !same(node, at) && node.Value>>at.depth&1 == 0 }
func goesRight(node, at Label) bool { return !same(node, at) && node.Value>>at.depth&1 == 1 }

func onTop(node Label) Label {
	node.depth = 0
	return node
}

func below(node, parent Label) Label {
	node.depth = parent.depth + 1
	return node
}
