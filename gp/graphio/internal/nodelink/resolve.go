package nodelink

import (
	"encoding/json"
	"slices"
	"strconv"

	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// A reference is a value that identifies a node.
type reference struct {
	text              string
	present, isNumber bool
}

type node struct {
	id, key, name reference
	line          int
}

func referenceTo(value json.RawMessage) reference {
	if len(value) == 0 || value[0] == 'n' {
		return reference{}
	}
	// A d3 simulation replaces each end with its node.
	if value[0] == '{' {
		var whole struct{ ID, Index, Name json.RawMessage }
		_ = json.Unmarshal(value, &whole) // the decoder has checked it
		for _, part := range []json.RawMessage{whole.ID, whole.Index, whole.Name} {
			if len(part) > 0 && part[0] != '{' {
				return referenceTo(part)
			}
		}
	}
	r := reference{text: string(text(value)), present: true, isNumber: value[0] == '-' || '0' <= value[0] && value[0] <= '9'}
	if r.isNumber {
		r.text = draft.Respell(r.text)
	}
	return r
}

// resolve waits for the whole file, as the links may come first, and whether
// they give ids, names or positions shows only from all of them.
func (r *reader) resolve() error {
	hasIDs := slices.ContainsFunc(r.nodes, func(n node) bool { return n.id.present })
	// Positions that came through a CSV file are strings.
	quotable := !hasIDs && !slices.ContainsFunc(r.nodes, func(n node) bool { return n.key.present || draft.IsNumber(n.name.text) })
	numbersOnly := !r.links.words && (quotable || !r.links.quotedNumbers)
	byKey, byName := !numbersOnly, !numbersOnly
	if numbersOnly && !hasIDs {
		byKey = r.linksUse(func(n node) reference { return n.key })
		byName = !byKey && r.linksUseNames()
	}
	numericIDs := slices.ContainsFunc(r.nodes, func(n node) bool {
		_, ok := draft.Integer(n.id.text)
		return ok
	})
	for position, n := range r.nodes {
		id := n.id
		switch {
		case hasIDs && !id.present:
			return fault.At(n.line, `the node has no "id", though others have`)
		case hasIDs:
		case n.key.present && byKey:
			id = n.key
			r.d.NodeAttributes.Dismiss("key")
		case n.name.present && byName:
			id = n.name
		default:
			id.text = strconv.Itoa(position)
		}
		if declared, err := r.d.Node(id.text, n.line); err != nil {
			return err
		} else if int(declared) != position {
			return fault.At(n.line, "node %s is declared twice", fault.Quote(id.text))
		}
	}

	find := r.findByName
	if r.sawNodes && !byKey && !byName && !numericIDs {
		find = r.findByPosition
	}
	for l := range r.links.all() {
		from, err := find(l.source, l.line)
		if err != nil {
			return err
		}
		to, err := find(l.target, l.line)
		if err != nil {
			return err
		}
		if _, err := r.d.Edge(from, to, l.line); err != nil {
			return err
		}
	}
	if !r.sawLinks && len(r.nodes) > 0 {
		r.d.Warnf(1, `no "links" or "edges" array, so the graph has no edges`)
	}
	return nil
}

// linksUse reports whether a field tells the nodes apart, and has every link's ends.
func (r *reader) linksUse(field func(node) reference) bool {
	known := map[string]bool{}
	for _, n := range r.nodes {
		value := field(n)
		if !value.present || known[value.text] {
			return false
		}
		known[value.text] = true
	}
	for l := range r.links.all() {
		if !known[l.source] || !known[l.target] {
			return false
		}
	}
	return r.links.count > 0
}

// linksUseNames decides between names that are numbers and positions. Where
// either would do, it follows d3 in taking positions, and warns if that matters.
func (r *reader) linksUseNames() bool {
	if !r.linksUse(func(n node) reference { return n.name }) {
		return false
	}
	var doubt draft.Cell
	for l := range r.links.all() {
		for _, end := range [...]string{l.source, l.target} {
			n, err := r.findByPosition(end, l.line)
			if err != nil {
				return true
			}
			if doubt.Line == 0 && r.nodes[n].name.text != end {
				doubt = draft.Cell{Text: end, Line: l.line}
			}
		}
	}
	if doubt.Line > 0 {
		r.d.Warnf(doubt.Line, `%s is read as a position in "nodes", though it is another node's name too; if links give names, call them "id" in "nodes"`, doubt.Text)
	}
	return false
}

func (r *reader) findByName(name string, line int) (draft.Node, error) {
	if !r.sawNodes {
		return r.d.Node(name, line)
	}
	n, ok := r.d.Find(name)
	if !ok {
		return 0, fault.At(line, `a link names node %s, which is not in "nodes"`, fault.Quote(name))
	}
	return n, nil
}

func (r *reader) findByPosition(number string, line int) (draft.Node, error) {
	n, ok := draft.Integer(number)
	if !ok || n < 0 || n >= int64(len(r.nodes)) {
		return 0, fault.At(line, `a link names position %s, but "nodes" has %d, counted from 0`, fault.Quote(number), len(r.nodes))
	}
	return draft.Node(n), nil
}
