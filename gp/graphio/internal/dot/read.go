// Package dot reads and writes Graphviz's DOT language.
//
// The parser is our own because gonum's refuses valid DOT (node lists, joined
// strings, nested HTML), has no limit on depth, and keeps the whole syntax tree.
package dot

import (
	"bufio"
	"slices"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// itemCost is what an implied edge or a recalled node counts towards the limit
// on expansion: about the bytes that it would take to write out.
const itemCost = 8

type attribute struct {
	column *draft.Column
	value  token
	isText bool // a label, whose escapes count
}

// defaults are the attributes of the nodes and edges to come.
type defaults struct{ node, edge []attribute }

// A subgraph can be opened again by name, and then has its members and its
// defaults still.
type subgraph struct {
	own      defaults
	members  []span
	children map[string]*subgraph
}

// A span is a stretch of parser.mentions.
type span struct{ from, to int }

// An operand is one side of an edge operator: a list of nodes, or a subgraph.
type operand struct {
	nodes    span
	subgraph *subgraph
}

type parser struct {
	lexer
	d         *draft.Draft
	graphName string
	strict    bool
	operator  string
	depth     int

	// mentions lists the nodes named so far, less top-level statements that are over.
	mentions []draft.Node
	pinned   int // how many of them named subgraphs refer to

	edges map[edgeID]int // those that can be named again
	keys  map[string]int32

	// Of the last attribute lists.
	attributes []attribute
	key        int32
}

// Read adds the graph in src to d.
func Read(src *bufio.Reader, d *draft.Draft) error {
	p := &parser{lexer: lexer{src: src, line: 1}, d: d, edges: map[edgeID]int{}, keys: map[string]int32{}}
	p.step()
	p.advance()
	p.strict = p.accept(keyword, "strict")
	switch line := p.token.line; {
	case p.accept(keyword, "digraph"):
		p.operator = "->"
	case p.accept(keyword, "graph"):
		p.operator, d.UndirectedAt = "--", line
	default:
		p.unexpected(`"graph" or "digraph"`)
	}
	if p.atName() {
		p.graphName = p.name("").text
	}
	p.body(&subgraph{}, defaults{})
	p.accept(punctuation, ";")
	if p.token.kind != end {
		p.unexpected("nothing after the graph, as a file is read as one graph")
	}
	// What Write adds to draw marks and roots says nothing more.
	for _, a := range []*draft.Attributes{&d.NodeAttributes, &d.EdgeAttributes} {
		if a.Has(draft.Mark) || a.Has(draft.Root) {
			a.Dismiss("color", "fillcolor", "style", "peripheries")
		}
	}
	return p.err
}

func (p *parser) at(k kind, text string) bool { return p.token.kind == k && p.token.text == text }

func (p *parser) atName() bool { return p.token.kind == name || p.token.kind == htmlName }

func (p *parser) atOperator() bool { return p.at(punctuation, "->") || p.at(punctuation, "--") }

func (p *parser) accept(k kind, text string) bool {
	found := p.at(k, text)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(punctuation, text) {
		p.unexpected(`"` + text + `"`)
	}
}

func (p *parser) name(what string) token {
	t := p.token
	if !p.atName() {
		p.unexpected(what)
	}
	p.advance()
	return t
}

func (p *parser) unexpected(what string) {
	if p.token.kind == end {
		p.fail(fault.At(p.token.line, "expected %s, but the file ends; is it cut off?", what))
	}
	p.fail(fault.At(p.token.line, "expected %s, found %s", what, fault.Quote(p.token.text)))
}

func (p *parser) body(s *subgraph, inherited defaults) {
	p.depth++
	p.fail(p.d.Limits.CheckDepth(p.depth, p.token.line))
	p.expect("{")
	current := defaults{override(inherited.node, s.own.node), override(inherited.edge, s.own.edge)}
	for p.err == nil && !p.accept(punctuation, "}") {
		switch {
		case p.accept(keyword, "node"):
			p.setDefaults(&p.d.NodeAttributes, &s.own.node, &current.node)
		case p.accept(keyword, "edge"):
			p.setDefaults(&p.d.EdgeAttributes, &s.own.edge, &current.edge)
		case p.accept(keyword, "graph"):
			p.requireAttributes(nil)
		case p.accept(punctuation, ";"):
		default:
			p.statement(s, current)
		}
		if p.depth == 1 {
			p.mentions = p.mentions[:p.pinned]
		}
	}
	p.depth--
}

func (p *parser) setDefaults(of *draft.Attributes, own, current *[]attribute) {
	set := p.requireAttributes(of)
	*own, *current = override(*own, set), override(*current, set)
}

// override returns old with newer's values, and changes neither.
func override(old, newer []attribute) []attribute {
	for _, a := range newer {
		old = append(slices.DeleteFunc(slices.Clone(old), func(b attribute) bool { return b.column == a.column }), a)
	}
	return old
}

func (p *parser) requireAttributes(of *draft.Attributes) []attribute {
	if !p.at(punctuation, "[") {
		p.unexpected(`"[" after the keyword; as a name it needs double quotes`)
	}
	return p.attributeLists(of)
}

// attributeLists returns the last value of each attribute that labels may need.
// The result is valid until the next call.
func (p *parser) attributeLists(of *draft.Attributes) []attribute {
	p.attributes, p.key = p.attributes[:0], 0
	for p.accept(punctuation, "[") {
		for p.err == nil && !p.accept(punctuation, "]") {
			key := p.name(`an attribute or "]"`)
			p.expect("=")
			value := p.name("the attribute's value")
			_ = p.accept(punctuation, ",") || p.accept(punctuation, ";")
			if of == nil {
				continue
			}
			if key.text == "key" && of == &p.d.EdgeAttributes {
				p.key = p.numberKey(value.text)
			}
			if column := of.Column(key.text); column.Kept() {
				p.attributes = slices.DeleteFunc(p.attributes, func(a attribute) bool { return a.column == column })
				p.attributes = append(p.attributes, attribute{column, value, isTextAttribute(key.text)})
			} else {
				column.Set(0, draft.Cell{Text: value.text, Line: value.line})
			}
		}
	}
	return p.attributes
}

func (p *parser) statement(s *subgraph, current defaults) {
	var few [2]operand
	operands := few[:0]
	line := p.token.line
	if p.atName() {
		first := p.name("")
		if p.accept(punctuation, "=") {
			p.name("the attribute's value")
			return
		}
		operands = append(operands, p.nodeList(first, current))
	} else {
		operands = append(operands, p.operand(s, current, `a statement or "}"`))
	}
	for p.atOperator() {
		if !p.accept(punctuation, p.operator) {
			p.unexpected(`"` + p.operator + `" in this kind of graph`)
		}
		operands = append(operands, p.operand(s, current, "a node or a subgraph"))
	}
	if len(operands) > 1 {
		p.connect(operands, current.edge, p.attributeLists(&p.d.EdgeAttributes), line)
		return
	}
	set := p.attributeLists(&p.d.NodeAttributes)
	for _, n := range p.mentions[operands[0].nodes.from:operands[0].nodes.to] {
		p.applyToNode(set, n)
	}
}

func (p *parser) operand(parent *subgraph, current defaults, what string) operand {
	if !p.at(keyword, "subgraph") && !p.at(punctuation, "{") {
		return p.nodeList(p.name(what), current)
	}
	s, named := &subgraph{}, p.accept(keyword, "subgraph") && p.atName()
	if named {
		s = parent.child(p.name("").text)
	}
	from := len(p.mentions)
	p.body(s, current)
	if to := len(p.mentions); to > from {
		s.members = append(s.members, span{from, to})
	}
	if named {
		p.pinned = len(p.mentions)
	}
	return operand{subgraph: s}
}

func (s *subgraph) child(name string) *subgraph {
	if s.children == nil {
		s.children = map[string]*subgraph{}
	}
	if s.children[name] == nil {
		s.children[name] = &subgraph{}
	}
	return s.children[name]
}

func (p *parser) nodeList(first token, current defaults) operand {
	from := len(p.mentions)
	for id := first; p.err == nil; id = p.name("a node") {
		known := p.d.NumNodes()
		n, err := p.d.Node(id.text, id.line)
		p.fail(err)
		if int(n) == known {
			p.applyToNode(current.node, n)
		}
		p.mentions = append(p.mentions, n)
		for ports := 0; ports < 2 && p.accept(punctuation, ":"); ports++ {
			port := p.name("a port")
			p.d.EdgeAttributes.Column("port").Set(p.d.NumEdges(), draft.Cell{Text: port.text, Line: port.line})
		}
		if !p.accept(punctuation, ",") {
			break
		}
	}
	return operand{nodes: span{from, len(p.mentions)}}
}
