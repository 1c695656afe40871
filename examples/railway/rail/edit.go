package rail

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp"
)

// An Editor changes a model by lines of text, which name nodes by their ids.
type Editor struct {
	g     *Model
	nodes map[string]gp.Node
}

// NewEditor returns an editor of g.
func NewEditor(g *Model) *Editor {
	e := &Editor{g, make(map[string]gp.Node, g.NumNodes())}
	for n := range g.Nodes() {
		e.nodes[g.NodeLabel(n).ID] = n
	}
	return e
}

// Edit makes one edit, or else changes nothing.
func (e *Editor) Edit(line string) error {
	switch words := strings.Fields(line); {
	case len(words) == 4 && (words[0] == "add" || words[0] == "remove"):
		return e.link(words[0] == "add", words[1], words[2], words[3])
	case len(words) == 4 && words[0] == "set":
		return e.set(words[1], words[2], words[3])
	case len(words) == 2 && words[0] == "delete":
		n, err := e.node(words[1])
		e.g.RemoveNode(n)
		return err
	}
	return fmt.Errorf("%.80q is no edit: expected add KIND FROM TO, remove KIND FROM TO, set NODE ATTRIBUTE VALUE or delete NODE", strings.TrimSpace(line))
}

func (e *Editor) node(id string) (gp.Node, error) {
	n, known := e.nodes[id]
	switch {
	case !known:
		return n, fmt.Errorf("no node has the id %q", id)
	case !e.g.ContainsNode(n):
		return n, fmt.Errorf("node %q has been deleted", id)
	}
	return n, nil
}

func (e *Editor) link(add bool, kind, fromID, toID string) error {
	var link Link
	if err := link.UnmarshalText([]byte(kind)); err != nil {
		return fmt.Errorf("%q is no kind of edge: %w", kind, err)
	}
	from, err := e.node(fromID)
	if err != nil {
		return err
	}
	to, err := e.node(toID)
	if err != nil {
		return err
	}
	if add {
		e.g.AddEdge(from, to, link)
		return nil
	}
	edges := e.g.Out(from)
	if e.g.InDegree(to) < e.g.OutDegree(from) {
		edges = e.g.In(to)
	}
	for edge := range edges {
		if e.g.Source(edge) == from && e.g.Target(edge) == to && e.g.EdgeLabel(edge) == link {
			e.g.RemoveEdge(edge)
			return nil
		}
	}
	return fmt.Errorf("no %s edge leads from %q to %q", link, fromID, toID)
}

func (e *Editor) set(id, attribute, value string) error {
	n, err := e.node(id)
	if err != nil {
		return err
	}
	element := e.g.NodeLabel(n)
	switch attribute {
	case "labelV":
		err = element.Kind.UnmarshalText([]byte(value))
	case "signal":
		err = element.Signal.UnmarshalText([]byte(value))
	case "position":
		err = element.Position.UnmarshalText([]byte(value))
	case "currentPosition":
		err = element.CurrentPosition.UnmarshalText([]byte(value))
	case "length":
		element.Length, err = parseInt(value)
	case "id":
		element.Number, err = parseInt(value)
	case "active":
		if element.Active = new(value == "true"); value != "true" && value != "false" {
			err = errors.New("expected true or false")
		}
	default:
		return fmt.Errorf("%q is no attribute: expected one of active, currentPosition, id, labelV, length, position, signal", attribute)
	}
	if err != nil {
		return fmt.Errorf("%s cannot be %q: %w", attribute, value, err)
	}
	e.g.SetNodeLabel(n, element)
	return nil
}

func parseInt(text string) (int32, error) {
	n, err := strconv.ParseInt(text, 10, 32)
	if err != nil {
		return 0, errors.New("expected a 32-bit integer")
	}
	return int32(n), nil
}
