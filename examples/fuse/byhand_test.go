package main

import (
	"hash/maphash"
	"slices"
)

// operator is a node of a model in plain Go.
type operator struct {
	Op
	operands  []*operator
	becomes   *operator // nil until it has been looked at
	nextAlike *operator // with the same hash
	users     int
}

// optimiseByHand gives the operators that are left, operands first. It starts
// from the outputs, and so never looks at what they do not need.
func optimiseByHand(all []*operator) (kept []*operator) {
	seed, table := maphash.MakeSeed(), make(map[uint64]*operator, len(all)/2)
	var visit func(n *operator) *operator
	visit = func(n *operator) *operator {
		if n.becomes != nil {
			return n.becomes
		}
		if (n.Kind == Identity || n.Kind == Dropout) && len(n.operands) > 0 {
			n.becomes = visit(n.operands[0])
			return n.becomes
		}
		hash := maphash.Comparable(seed, n.Op)
		for i, operand := range n.operands {
			n.operands[i] = visit(operand)
			hash = 31*hash + maphash.Comparable(seed, n.operands[i])
		}
		n.nextAlike = table[hash]
		for other := n.nextAlike; other != nil; other = other.nextAlike {
			if other.Op == n.Op && slices.Equal(other.operands, n.operands) {
				n.becomes = other
				return other
			}
		}
		for _, operand := range n.operands {
			operand.users++
		}
		n.becomes, table[hash], kept = n, n, append(kept, n)
		return n
	}
	for _, n := range all {
		if n.Kind == Output {
			visit(n)
		}
	}
	for _, outer := range kept {
		if outer.Kind != BatchNorm && outer.Kind != Relu || len(outer.operands) == 0 {
			continue
		}
		inner := outer.operands[0]
		if inner.users == 1 && (inner.Kind == Conv || inner.Kind == ConvBatchNorm && outer.Kind == Relu) {
			outer.Op = Op{inner.Kind + "+" + outer.Kind, inner.Attrs + "|" + outer.Attrs}
			outer.operands, inner.becomes = append(inner.operands, outer.operands[1:]...), outer
		}
	}
	return slices.DeleteFunc(kept, func(n *operator) bool { return n.becomes != n })
}
