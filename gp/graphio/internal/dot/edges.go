package dot

import (
	"slices"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

// An edgeID tells when a statement means an edge that is there already: by its
// ends in a strict graph, and else by its ends and its key.
type edgeID struct {
	from, to draft.Node
	key      int32
}

// numberKey returns a number from 1 that stands for the value of a key attribute.
func (p *parser) numberKey(key string) int32 {
	if p.keys[key] == 0 {
		p.keys[key] = int32(len(p.keys) + 1)
	}
	return p.keys[key]
}

// connect joins every node of each operand to every node of the next.
func (p *parser) connect(operands []operand, defaults, set []attribute, line int) {
	sources := p.nodesOf(operands[0], line)
	for _, next := range operands[1:] {
		targets := p.nodesOf(next, line)
		if count := int64(len(sources)) * int64(len(targets)); count > 1 {
			p.fail(p.d.Spend(itemCost*count, line))
		}
		for _, from := range sources {
			for _, to := range targets {
				if p.err != nil {
					return
				}
				p.edge(from, to, defaults, set, line)
			}
		}
		sources = targets
	}
}

func (p *parser) nodesOf(o operand, line int) []draft.Node {
	if o.subgraph == nil {
		return p.mentions[o.nodes.from:o.nodes.to]
	}
	var nodes []draft.Node
	for _, s := range o.subgraph.members {
		if p.fail(p.d.Spend(itemCost*int64(s.to-s.from), line)); p.err != nil {
			return nil
		}
		nodes = append(nodes, p.mentions[s.from:s.to]...)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

func (p *parser) edge(from, to draft.Node, defaults, set []attribute, line int) {
	id := edgeID{from, to, p.key}
	if p.operator == "--" {
		id.from, id.to = min(from, to), max(from, to)
	}
	e, repeated := p.edges[id]
	if !repeated {
		pair := edgeID{from: id.from, to: id.to}
		if _, joined := p.edges[pair]; joined {
			return // a strict graph has no second edge, whatever its key
		}
		var err error
		e, err = p.d.Edge(from, to, line)
		p.fail(err)
		if p.strict {
			p.edges[pair] = e
		}
		if id.key != 0 {
			p.edges[id] = e
		}
		p.applyToEdge(defaults, e)
	}
	p.applyToEdge(set, e)
}

func (p *parser) applyToNode(attributes []attribute, n draft.Node) {
	for _, a := range attributes {
		p.apply(a, int(n), subject{graph: p.graphName, node: p.d.Name(n)})
	}
}

func (p *parser) applyToEdge(attributes []attribute, e int) {
	for _, a := range attributes {
		from, to := p.d.Ends(e)
		p.apply(a, e, subject{graph: p.graphName, tail: p.d.Name(from), head: p.d.Name(to), operator: p.operator})
	}
}

func (p *parser) apply(a attribute, item int, of subject) {
	text := a.value.text
	if p.fail(p.d.Spend(int64(len(text)), a.value.line)); p.err != nil {
		return
	}
	if a.isText || a.value.kind == htmlName {
		if p.fail(p.d.Spend(of.growth(text), a.value.line)); p.err != nil {
			return
		}
		if a.value.kind == htmlName {
			text = of.htmlText(text)
		} else {
			text = of.expand(text)
		}
	}
	a.column.Set(item, draft.Cell{Text: text, Line: a.value.line})
}
