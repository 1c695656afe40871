package main

import (
	"go/ast"

	"golang.org/x/tools/go/cfg"

	"github.com/gp2go/gp2go/gp"
)

// Flow is the control flow of any number of functions.
type Flow = gp.GraphOf[Block, Branch]

// Block is code that runs straight through.
type Block struct {
	Kind Kind
	Code []ast.Node
}

// Kind says whether control comes to a block.
type Kind uint8

// The kinds of block.
const (
	Unreached Kind = iota // so far
	Live
	Entry // stands for a function's callers, and jumps to its first block
)

// Branch says when control takes an edge.
type Branch uint8

// A block has no edge out, or a Jump, or a Then and an Else.
const (
	Jump Branch = iota
	Then
	Else
)

// add puts a function into the flow, and gives its entry.
func add(flow *Flow, function *cfg.CFG) gp.Node {
	entry := flow.AddNode(Block{Kind: Entry}, gp.Unmarked)
	nodes := make([]gp.Node, len(function.Blocks))
	for i, b := range function.Blocks {
		nodes[i] = flow.AddNode(Block{Code: b.Nodes}, gp.Unmarked)
	}
	flow.AddEdge(entry, nodes[0], Jump)
	for i, b := range function.Blocks {
		switch len(b.Succs) {
		case 1:
			flow.AddEdge(nodes[i], nodes[b.Succs[0].Index], Jump)
		case 2:
			flow.AddEdge(nodes[i], nodes[b.Succs[0].Index], Then)
			flow.AddEdge(nodes[i], nodes[b.Succs[1].Index], Else)
		}
	}
	return entry
}
