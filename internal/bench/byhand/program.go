package byhand

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/gp2go/gp2go/internal/bench/shape"
)

// Program is an algorithm together with the adjacency that it needs.
type Program struct {
	Build func(*shape.Graph) *Adjacency
	Solve func(*Adjacency) Answer
	// Remains is the result of a rule program that consumes its input, and nil for one that keeps it.
	Remains *shape.Graph
}

// Programs holds the hand-written counterpart of each rule program, by that program's name.
var Programs = map[string]Program{
	"is-dag":              {Build: Directed, Solve: IsDAG},
	"is-connected":        {Build: Undirected, Solve: IsConnected},
	"2-colouring":         {Build: Undirected, Solve: TwoColour},
	"component-numbering": {Build: Undirected, Solve: Components},
	"bfs":                 {Build: Undirected, Solve: BFS},
	"is-tree":             {Build: Directed, Solve: IsTree, Remains: &shape.Graph{Nodes: 1}},
	"is-cycle":            {Build: Directed, Solve: IsCycle, Remains: &shape.Graph{}},
	"is-discrete":         {Build: Directed, Solve: IsDiscrete},
	"bellman-ford":        {Build: Directed, Solve: BellmanFord},
}

// Run is the whole job: it reads a host graph, solves the problem and writes the graph with the answer on its nodes.
func (p Program) Run(in io.Reader, out io.Writer) error {
	g, err := readHost(in)
	if err != nil {
		return err
	}
	answer := p.Solve(p.Build(g))
	if !answer.OK {
		return errors.New("the answer is no")
	}
	if p.Remains != nil {
		g = p.Remains
	}
	return g.WriteLabelled(out, answer.appendLabel)
}

func (a *Answer) appendLabel(line []byte, node int) []byte {
	switch {
	case a.Component != nil:
		return append(strconv.AppendInt(line, int64(a.Component[node]), 10), " # blue"...)
	case a.Distance != nil && a.Distance[node] == Unreached:
		return append(line, `"f" # grey`...)
	case a.Distance != nil:
		return append(strconv.AppendInt(line, a.Distance[node], 10), " # grey"...)
	case a.Colour != nil && a.Colour[node] == 1:
		return append(line, "empty # red"...)
	}
	return append(line, "empty # blue"...)
}

// readHost reads only what shape.Graph.WriteHost writes, as a program made for one job would:
// an item a line, and nodes numbered in order.
func readHost(in io.Reader) (*shape.Graph, error) {
	g := new(shape.Graph)
	lines := bufio.NewScanner(in)
	lines.Buffer(make([]byte, 1<<16), 1<<16)
	for lines.Scan() && string(lines.Bytes()) != "|" {
		if line := lines.Bytes(); bytes.HasPrefix(line, []byte("(")) {
			if _, rest := number(line[1:]); bytes.HasPrefix(rest, []byte("(R)")) {
				g.Rooted, g.Start = true, int32(g.Nodes)
			}
			g.Nodes++
		}
	}
	for lines.Scan() {
		if string(lines.Bytes()) == "]" {
			return g, nil
		}
		_, rest := field(bytes.TrimPrefix(lines.Bytes(), []byte("(")))
		from, rest := field(rest)
		to, rest := field(rest)
		if len(rest) == 0 || int(from) >= g.Nodes || int(to) >= g.Nodes {
			return nil, fmt.Errorf("%q is not an edge of this graph", lines.Bytes())
		}
		g.Edges = append(g.Edges, shape.Edge{From: from, To: to})
		if weight, after := number(rest); len(after) < len(rest) {
			g.Weights = append(g.Weights, weight)
		}
	}
	return nil, errors.Join(errors.New("the graph is cut off"), lines.Err())
}

func field(text []byte) (value int32, rest []byte) {
	value, rest = number(text)
	return value, rest[min(len(", "), len(rest)):]
}

func number(text []byte) (value int32, rest []byte) {
	i := 0
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		value = 10*value + int32(text[i]-'0')
	}
	return value, text[i:]
}
