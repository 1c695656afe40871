package gp

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
)

// NodePattern is a node that a rule looks for.
type NodePattern[L any] struct{ item *draft.Item }

// Root matches a root. Without it, a node matches only what is not a root.
func (n *NodePattern[L]) Root() *NodePattern[L] {
	n.item.Before.SetRoot(true)
	return n
}

// Red matches a red node.
func (n *NodePattern[L]) Red() *NodePattern[L] { return n.Marked(Red) }

// Green matches a green node.
func (n *NodePattern[L]) Green() *NodePattern[L] { return n.Marked(Green) }

// Blue matches a blue node.
func (n *NodePattern[L]) Blue() *NodePattern[L] { return n.Marked(Blue) }

// Grey matches a grey node.
func (n *NodePattern[L]) Grey() *NodePattern[L] { return n.Marked(Grey) }

// Marked matches a node with a mark that a helper or a loop has chosen.
func (n *NodePattern[L]) Marked(mark Mark) *NodePattern[L] {
	n.item.Before.SetHostMark(ir.Mark(mark))
	return n
}

// AnyMark matches a node that has some mark. It does not match an unmarked one.
func (n *NodePattern[L]) AnyMark() *NodePattern[L] {
	n.item.Before.SetMark(ir.Any)
	return n
}

// MaybeMarked matches a node with any mark, or none.
func (n *NodePattern[L]) MaybeMarked() *NodePattern[L] {
	n.item.Before.SetMark(ir.AnyOrNone)
	return n
}

// MaybeRoot matches a node whether it is a root or not.
func (n *NodePattern[L]) MaybeRoot() *NodePattern[L] {
	n.item.MaybeRoot()
	return n
}

// MayBe lets the node match the same node of the graph as any of the others. Of
// two such nodes the rule may change one, and delete neither.
func (n *NodePattern[L]) MayBe(others ...*NodePattern[L]) *NodePattern[L] {
	n.item.MayBe(mapped(others, (*NodePattern[L]).node))
	return n
}

// At matches only the node that the parameter holds, a root or not, and the
// search starts there. If that node is gone, there is no match.
func (n *NodePattern[L]) At(node Param[Node]) *NodePattern[L] {
	n.item.At(node.expr())
	return n
}

// Before holds if the node comes before the other in [GraphOf.Nodes]. Where two
// nodes of a pattern can swap places, it takes one of the two matches.
func (n *NodePattern[L]) Before(other *NodePattern[L]) Cond {
	return relate(ir.NodeOrderCond, n.node(), other.node())
}

// Where matches a node whose label passes the test, which is made as soon as the
// search comes to the node. It is short for [Test] of the label in a call of Where.
func (n *NodePattern[L]) Where(test func(L) bool) *NodePattern[L] {
	n.item.Where(Test(test, n.Label()).cond())
	return n
}

// Label is the label that the node has when it is matched.
func (n *NodePattern[L]) Label() Expr[L] { return Expr[L]{operand{n.item.Label()}} }

// Becomes changes the node: its label if terms are given, and whatever the
// methods of the result say. All else stays as it is.
func (n *NodePattern[L]) Becomes(label ...Term[L]) *NodeResult[L] {
	return &NodeResult[L]{n.item.Becomes(exprs(label))}
}

// Delete removes the node with the edges that the pattern has at it. The rule
// then matches only where the node has no other edges.
func (n *NodePattern[L]) Delete() { n.item.Delete() }

// DeleteWithEdges removes the node with all the edges that it has.
func (n *NodePattern[L]) DeleteWithEdges() { n.item.Purge() }

// ReplaceBy makes every edge into the node point to the other, and then removes
// the node with its edges out. The moved edges keep their handles and labels.
func (n *NodePattern[L]) ReplaceBy(other Endpoint[L]) {
	n.item.Rule().Move(n.item, endpoint(other), true, false, nil)
	n.item.Purge()
}

// MergeInto gives all the node's edges to the other, and removes it. An edge
// between the two becomes a loop, unless the rule deletes it.
func (n *NodePattern[L]) MergeInto(other Endpoint[L]) {
	n.item.Rule().Move(n.item, endpoint(other), true, true, nil)
	n.item.Purge()
}

// InDegree is the number of edges into the node before the rule is applied.
func (n *NodePattern[L]) InDegree() IntExpr { return intExpr(n.item.Degree(ir.IndegExpr)) }

// OutDegree is the number of edges out of the node before the rule is applied.
func (n *NodePattern[L]) OutDegree() IntExpr { return intExpr(n.item.Degree(ir.OutdegExpr)) }

func (n *NodePattern[L]) nodeOver(L)        {}
func (n *NodePattern[L]) passedAs(Node)     {}
func (n *NodePattern[L]) expr() *draft.Expr { return n.node().Handle() }

func (n *NodePattern[L]) node() *draft.Item {
	if n == nil {
		return nil
	}
	return n.item
}

// NodeResult is a new or changed node as a rule leaves it.
type NodeResult[L any] struct{ side *draft.Side }

// Root makes the node a root.
func (n *NodeResult[L]) Root() *NodeResult[L] {
	n.side.SetRoot(true)
	return n
}

// Unrooted makes the node not a root.
func (n *NodeResult[L]) Unrooted() *NodeResult[L] {
	n.side.SetRoot(false)
	return n
}

// Red makes the node red.
func (n *NodeResult[L]) Red() *NodeResult[L] { return n.Marked(Red) }

// Green makes the node green.
func (n *NodeResult[L]) Green() *NodeResult[L] { return n.Marked(Green) }

// Blue makes the node blue.
func (n *NodeResult[L]) Blue() *NodeResult[L] { return n.Marked(Blue) }

// Grey makes the node grey.
func (n *NodeResult[L]) Grey() *NodeResult[L] { return n.Marked(Grey) }

// Unmarked takes the node's mark away.
func (n *NodeResult[L]) Unmarked() *NodeResult[L] { return n.Marked(Unmarked) }

// Marked gives the node a mark that a helper or a loop has chosen.
func (n *NodeResult[L]) Marked(mark Mark) *NodeResult[L] {
	n.side.SetHostMark(ir.Mark(mark))
	return n
}

func (n *NodeResult[L]) nodeOver(L)        {}
func (n *NodeResult[L]) passedAs(Node)     {}
func (n *NodeResult[L]) expr() *draft.Expr { return n.node().Handle() }

func (n *NodeResult[L]) node() *draft.Item {
	if n == nil || n.side == nil {
		return nil
	}
	return n.side.Item()
}
