package main

import "github.com/gp2go/gp2go/gp"

// Circuit is a graph of expressions over wrapping 64-bit integers.
type Circuit struct {
	graph   *gp.Graph[Label]
	outputs []gp.Node
	lastID  int32
}

// NewCircuit gives an empty circuit.
func NewCircuit() *Circuit { return &Circuit{graph: gp.NewGraph[Label]()} }

// Leaf adds a constant, or the variable of that number.
func (c *Circuit) Leaf(kind Kind, value int64) gp.Node {
	c.lastID++
	return c.graph.AddNode(Label{Kind: kind, ID: c.lastID, Value: value}, gp.Grey)
}

// Operator adds a sum, a difference or a product.
func (c *Circuit) Operator(kind Kind, left, right gp.Node) gp.Node {
	n := c.Leaf(kind, 0)
	c.graph.AddEdge(n, left, Label{Kind: Left})
	c.graph.AddEdge(n, right, Label{Kind: Right})
	return n
}

// Output asks for the value of a node.
func (c *Circuit) Output(of gp.Node) {
	n := c.Leaf(Output, int64(len(c.outputs)))
	c.graph.AddEdge(n, of, Label{Kind: Left})
	c.outputs = append(c.outputs, n)
}

// operand gives the node on that side of an operator or an output.
func (c *Circuit) operand(n gp.Node, side Kind) (operand gp.Node) {
	for e := range c.graph.Out(n) {
		if c.graph.EdgeLabel(e).Kind == side {
			operand = c.graph.Target(e)
		}
	}
	return operand
}

// interpret gives the outputs' meanings. It asks for that of each node once,
// after those of its operands.
func interpret[T any](c *Circuit, leaf func(Label) T, operator func(kind Kind, left, right T) T) []T {
	known := map[gp.Node]T{}
	var meaning func(gp.Node) T
	meaning = func(n gp.Node) T {
		if _, ok := known[n]; ok {
			return known[n]
		}
		if label := c.graph.NodeLabel(n); label.Kind == Const || label.Kind == Var {
			known[n] = leaf(label)
		} else {
			known[n] = operator(label.Kind, meaning(c.operand(n, Left)), meaning(c.operand(n, Right)))
		}
		return known[n]
	}
	var results []T
	for _, output := range c.outputs {
		results = append(results, meaning(c.operand(output, Left)))
	}
	return results
}
