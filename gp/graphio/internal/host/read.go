// Package host reads and writes GP 2's own graph format.
package host

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"unicode"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/memory"
	"github.com/gp2go/gp2go/gp/rt"
	"github.com/gp2go/gp2go/internal/files/fault"
)

type reader struct {
	scanner
	g      *rt.Graph[gp.List]
	limits fault.Limits
	index  nodeIndex
	atoms  []rt.Atom
	batch  [128]edgeItem
	quick  bool // tests turn the fast path off to compare
}

// Read reads a graph from text that has "\n" line ends. The estimate only saves
// time and memory.
func Read(src io.Reader, estimate Estimate, limits fault.Limits) (*gp.Graph[gp.List], error) {
	return read(src, estimate, limits, true)
}

func read(src io.Reader, estimate Estimate, limits fault.Limits, quick bool) (*gp.Graph[gp.List], error) {
	limits.Nodes, limits.Edges = min(limits.Nodes, fault.HighestCount), min(limits.Edges, fault.HighestCount)
	g := gp.NewGraph[gp.List]()
	r := &reader{scanner: scanner{src: src, line: 1}, g: (*rt.Sealed[gp.List])(g).Open(), limits: limits, quick: quick}

	r.expect('[', `"[" to open a host graph`)
	if r.next() == '<' {
		r.position()
		r.expect('|', `"|" after the graph's position`)
	}
	r.index.expected = min(estimate.nodes, limits.Nodes)
	if err := memory.Check(memory.Graph{Nodes: r.index.expected, Edges: min(estimate.edges, limits.Edges)}, 1); err != nil {
		return nil, err
	}
	r.g.Grow(r.index.expected, 0)
	for r.quickNodes(); r.accept('('); r.quickNodes() {
		r.node()
	}
	r.expect('|', `a node or "|"`)
	if r.err == nil {
		r.g.Grow(0, min(estimate.edges, limits.Edges))
	}
	for r.quickEdges(); r.accept('('); r.quickEdges() {
		r.edge()
	}
	r.expect(']', `an edge or "]"`)
	if r.next() != 0 || !errors.Is(r.readErr, io.EOF) {
		r.unexpected("nothing after the graph")
	}
	if r.err != nil {
		return nil, r.err
	}
	r.g.EndIDs()
	return g, nil
}

func (r *reader) node() {
	id := r.integer("", "a node id")
	line := r.line
	var root rt.Mark
	if r.next() == '(' && r.lookingAt("(R)") {
		root = rt.Root
		r.at += len("(R)")
	}
	r.expect(',', `"," after the node id`)
	label, mark := r.label(), r.mark("a node", rt.Dashed)
	if r.next() == '<' {
		r.position()
	}
	r.expect(')', `")" to close the node`)
	r.fail(r.limits.CheckNodes(int64(r.g.NumNodes())+1, line))
	if r.index.find(id) != 0 {
		r.fail(fault.At(line, "node %d is declared twice", id))
	}
	if r.err == nil {
		r.addNode(id, label, mark|root)
	}
}

func (r *reader) addNode(id int64, label rt.List, state rt.Mark) {
	n := r.g.AddNode(state)
	r.g.AddNodeID(id)
	r.index.add(id, n)
	if !label.IsEmpty() {
		r.g.SetNodeLabel(n, gp.List(label))
	}
}

func (r *reader) edge() {
	id := r.integer("", "an edge id")
	r.expect(',', `"," after the edge id`)
	source := r.end(id, "the id of the edge's source")
	r.expect(',', `"," after the edge's source`)
	target := r.end(id, "the id of the edge's target")
	r.expect(',', `"," after the edge's target`)
	label, mark := r.label(), r.mark("an edge", rt.Grey)
	r.expect(')', `")" to close the edge`)
	r.fail(r.limits.CheckEdges(int64(r.g.NumEdges())+1, r.line))
	if r.err == nil {
		r.addEdge(&edgeItem{id, source, target, label, mark})
	}
}

type edgeItem struct {
	id             int64
	source, target rt.Node
	label          rt.List
	mark           rt.Mark
}

func (r *reader) addEdge(item *edgeItem) {
	e := r.g.AddEdge(item.source, item.target, item.mark)
	r.g.AddEdgeID(item.id)
	if !item.label.IsEmpty() {
		r.g.SetEdgeLabel(e, gp.List(item.label))
	}
}

func (r *reader) end(edge int64, what string) rt.Node {
	id := r.integer("", what)
	n := r.index.find(id)
	if n == 0 {
		if r.peek() == 0 {
			r.endedEarly("the rest of the edge")
		}
		r.fail(fault.At(r.line, "edge %d names node %d, which is not declared", edge, id))
	}
	return n
}

func (r *reader) label() rt.List {
	const item = `an integer, a string or "empty"`
	r.atoms = r.atoms[:0]
	for more := true; more; more = r.accept(':') {
		switch c := r.next(); {
		case c == '"':
			r.atoms = append(r.atoms, rt.TextAtom(r.text()))
		case c == '-':
			r.at++
			r.atoms = append(r.atoms, rt.IntAtom(r.integer("-", `digits after "-"`)))
		case isDigit(c) || !isWordByte(c):
			r.atoms = append(r.atoms, rt.IntAtom(r.integer("", item)))
		case string(r.word()) != "empty":
			r.badWord(item)
		}
	}
	return rt.ListOf(r.atoms)
}

func (r *reader) badWord(what string) {
	if r.peek() == 0 {
		r.endedEarly(what)
	}
	r.fail(fault.At(r.line, "expected %s, found %s", what, fault.Quote(r.token)))
}

func (r *reader) text() string {
	r.at++
	r.token = r.token[:0]
	r.take(func(c byte) bool { return c != '"' && c != '\n' && c != 0 })
	switch r.peek() {
	case '\n':
		r.fail(fault.At(r.line, "the string is not closed on its line"))
	case 0:
		r.endedEarly("the string's closing quote")
	default:
		r.at++
	}
	if bytes.ContainsFunc(r.token, unicode.IsControl) {
		r.fail(fault.At(r.line, "string %s holds a control character", fault.Quote(r.token)))
	}
	return string(r.token)
}

func (r *reader) mark(item string, barred rt.Mark) rt.Mark {
	const marks = "a mark: red, green, blue, grey or dashed"
	if !r.accept('#') {
		return rt.Unmarked
	}
	word := r.word()
	for m := rt.Red; m <= rt.Dashed; m++ {
		if string(word) != gp.Mark(m).String() {
			continue
		}
		if m == barred {
			r.fail(fault.At(r.line, "%s cannot be %s", item, word))
		}
		return m
	}
	switch string(word) {
	case "":
		r.unexpected(marks)
	case "any":
		r.fail(fault.At(r.line, "the mark any is for rules, not for host graphs"))
	default:
		r.badWord(marks)
	}
	return rt.Unmarked
}

// position skips the coordinates that York's editor saves.
func (r *reader) position() {
	r.at++
	r.coordinate()
	r.expect(',', `"," between the coordinates`)
	r.coordinate()
	r.expect('>', `">" to close the position`)
}

func (r *reader) coordinate() {
	if !r.accept('-') {
		r.accept('+')
	}
	if c := r.next(); !isDigit(c) && c != '.' {
		r.unexpected("a coordinate")
	}
	r.token = r.token[:0]
	r.take(func(c byte) bool { return isDigit(c) || c == '.' || c|0x20 == 'e' || c == '+' || c == '-' })
	if _, err := strconv.ParseFloat(string(r.token), 64); errors.Is(err, strconv.ErrSyntax) {
		r.badWord("a coordinate")
	}
}
