package main

import "github.com/gp2go/gp2go/gp"

// Term is the label of a node.
type Term struct {
	Kind  Kind
	Value int64 // of a constant, or the number of a variable or an output
}

// Kind says what a term is.
type Kind uint8

// The kinds of term.
const (
	Const Kind = iota + 1
	Var
	Add
	Sub
	Mul
	Output // has one operand
)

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

// Role is the label of the edge from a term to an operand. The two operands of a
// sum or a product have the same role, so x + y and y + x are the same term.
type Role uint8

// The roles.
const (
	Operand    Role = iota
	Subtrahend      // what a Sub takes away
)

// Circuit is a graph of expressions over wrapping 64-bit integers.
type Circuit struct {
	graph   *gp.GraphOf[Term, Role]
	outputs []gp.Node
}

// NewCircuit gives an empty circuit.
func NewCircuit() *Circuit { return &Circuit{graph: gp.NewGraphOf[Term, Role]()} }

// Leaf adds a constant, or the variable of that number.
func (c *Circuit) Leaf(kind Kind, value int64) gp.Node {
	return c.graph.AddNode(Term{kind, value}, gp.Unmarked)
}

// Operator adds a sum, a difference or a product.
func (c *Circuit) Operator(kind Kind, left, right gp.Node) gp.Node {
	n := c.Leaf(kind, 0)
	c.graph.AddEdge(n, left, Operand)
	if kind == Sub {
		c.graph.AddEdge(n, right, Subtrahend)
	} else {
		c.graph.AddEdge(n, right, Operand)
	}
	return n
}

// Output asks for the value of a node.
func (c *Circuit) Output(of gp.Node) {
	n := c.Leaf(Output, int64(len(c.outputs)))
	c.graph.AddEdge(n, of, Operand)
	c.outputs = append(c.outputs, n)
}

// operands gives those of n, with a subtrahend last.
func (c *Circuit) operands(n gp.Node) (operands []gp.Node) {
	for _, role := range []Role{Operand, Subtrahend} {
		for e := range c.graph.Out(n) {
			if c.graph.EdgeLabel(e) == role {
				operands = append(operands, c.graph.Target(e))
			}
		}
	}
	return operands
}

// interpret gives the outputs' meanings. It asks for that of each node once,
// after those of its operands.
func interpret[T any](c *Circuit, leaf func(Term) T, operator func(kind Kind, left, right T) T) []T {
	known := map[gp.Node]T{}
	var meaning func(gp.Node) T
	meaning = func(n gp.Node) T {
		if _, ok := known[n]; ok {
			return known[n]
		}
		if term, operands := c.graph.NodeLabel(n), c.operands(n); operands == nil {
			known[n] = leaf(term)
		} else {
			known[n] = operator(term.Kind, meaning(operands[0]), meaning(operands[1]))
		}
		return known[n]
	}
	var results []T
	for _, output := range c.outputs {
		results = append(results, meaning(c.operands(output)[0]))
	}
	return results
}
