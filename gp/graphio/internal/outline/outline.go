// Package outline describes a graph in the ids and attributes that the writers
// of foreign formats share, such that package draft reads it back the same.
package outline

import (
	"iter"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
	"github.com/gp2go/gp2go/gp/rt"
)

// An Item is a node or an edge. An empty field is an attribute left out.
type Item struct {
	ID             string // of a node
	Source, Target string // of an edge

	Label    string // for people and other tools
	IsNumber bool   // Label is an integer or a fraction
	Exact    string // only where Label would not read back as the label
	Mark     gp.Mark
	Root     bool
}

// MarkName returns the mark as an attribute's value.
func (i *Item) MarkName() string {
	if i.Mark == gp.Unmarked {
		return ""
	}
	return i.Mark.String()
}

// RootName returns the rootedness as an attribute's value.
func (i *Item) RootName() string {
	if i.Root {
		return "true"
	}
	return ""
}

// An Outline presents one graph to one format.
type Outline struct {
	// Named is set if the nodes' labels serve as their ids.
	Named bool
	// EdgeAttribute is what to call the edges' Label: a weight if all are numbers.
	EdgeAttribute string
	// Fractional is set if some weight is not an integer.
	Fractional bool

	g     *gp.Graph[gp.List]
	holds func(string) bool
}

// New outlines g for a format that, of the printable strings, writes and reads
// back unchanged those that it holds.
func New(g *gp.Graph[gp.List], holds func(string) bool) *Outline {
	o := &Outline{g: g, holds: holds, EdgeAttribute: draft.Weight}
	o.Named = o.labelsAreIDs() || o.namesAreBrief() && o.labelsAreNames()
	for e := range g.Edges() {
		label := g.EdgeLabel(e)
		if label.Len() == 0 {
			continue
		}
		text, isText := label.At(0).Text()
		if label.Len() > 1 || isText && !isWeight(text) {
			o.EdgeAttribute, o.Fractional = draft.Label, false
			break
		}
		o.Fractional = o.Fractional || isText
	}
	return o
}

// isWeight reports whether a string is a fraction that JSON and XML can spell so.
func isWeight(text string) bool {
	digits := strings.TrimPrefix(text, "-")
	return draft.IsFraction(text) && digits[0] != '.' && (digits[0] != '0' || digits[1] == '.')
}

// labelsAreIDs spares numbered nodes a set of their labels. One line of DIMACS
// can declare so many that the set would take gigabytes.
func (o *Outline) labelsAreIDs() bool {
	for n := range o.g.Nodes() {
		if label := o.g.NodeLabel(n); label.Len() != 1 || label.At(0) != gp.IntAtom(o.g.NodeID(n)) {
			return false
		}
	}
	return true
}

// Brief is the most bytes of a node's label that are worth repeating at each of its edges.
const Brief = 200

// Size returns about how many bytes a label takes to write, but stops counting
// its atoms once that is more than Brief.
func Size(label gp.List) int {
	size := 0
	for i := 0; i < label.Len() && size <= Brief; i++ {
		text, _ := label.At(i).Text()
		size += len(text) + 4
	}
	return size
}

// namesAreBrief reports whether naming each edge's ends by their labels keeps
// the file linear in the graph. A long name is fine unless it is a hub's.
func (o *Outline) namesAreBrief() bool {
	excess := 0
	for n := range o.g.Nodes() {
		size, degree := Size(o.g.NodeLabel(n)), o.g.InDegree(n)+o.g.OutDegree(n)
		excess += (size-Brief)*degree - 4*size
	}
	return excess <= 0
}

func (o *Outline) labelsAreNames() bool {
	seen := map[gp.Atom]bool{}
	for n := range o.g.Nodes() {
		label := o.g.NodeLabel(n)
		if !o.readsBack(label) || seen[label.At(0)] {
			return false
		}
		seen[label.At(0)] = true
	}
	return true
}

// readsBack reports whether the label's text alone gives the label.
func (o *Outline) readsBack(label gp.List) bool {
	if label.Len() != 1 {
		return false
	}
	text, isText := label.At(0).Text()
	if !isText {
		return true
	}
	_, isInteger := draft.Integer(text)
	return !isInteger && text != "" && text == strings.TrimSpace(text) && text == printable(text) && o.holds(text)
}

func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if draft.IsUnprintable(c) {
			return ' '
		}
		return c
	}, text)
}

// display shows one string bare, and any other label as GP 2 writes it.
func display(label gp.List) string {
	if label.Len() == 0 {
		return ""
	}
	if text, isText := label.At(0).Text(); isText && label.Len() == 1 {
		return printable(text)
	}
	return printable(label.String())
}

func isInteger(label gp.List) bool {
	if label.Len() != 1 {
		return false
	}
	_, ok := label.At(0).Int()
	return ok
}

// ID returns the name by which edges refer to a node.
func (o *Outline) ID(n gp.Node) string {
	if o.Named {
		return display(o.g.NodeLabel(n))
	}
	return strconv.FormatInt(o.g.NodeID(n), 10)
}

// Node describes a node.
func (o *Outline) Node(n gp.Node) Item {
	item := Item{ID: o.ID(n), Mark: o.g.NodeMark(n), Root: o.g.IsRoot(n)}
	if label := o.g.NodeLabel(n); !o.Named {
		item.Label, item.IsNumber = display(label), isInteger(label)
		if !o.readsBack(label) {
			item.Exact = draft.FormatExact(label)
		}
	}
	return item
}

// Edge describes an edge.
func (o *Outline) Edge(e gp.Edge) Item {
	label := o.g.EdgeLabel(e)
	item := Item{Source: o.ID(o.g.Source(e)), Target: o.ID(o.g.Target(e)), Label: display(label), Mark: o.g.EdgeMark(e)}
	if label.Len() == 0 {
		return item
	}
	item.IsNumber = o.EdgeAttribute == draft.Weight || isInteger(label)
	if !item.IsNumber && !o.readsBack(label) {
		item.Exact = draft.FormatExact(label)
	}
	return item
}

// Nodes describes every node.
func (o *Outline) Nodes() iter.Seq[Item] { return describe(o.g.Nodes(), o.Node) }

// Edges describes every edge.
func (o *Outline) Edges() iter.Seq[Item] { return describe(o.g.Edges(), o.Edge) }

func describe[Handle gp.Node | gp.Edge](handles iter.Seq[Handle], item func(Handle) Item) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		for h := range handles {
			if !yield(item(h)) {
				return
			}
		}
	}
}

// FindString returns a string in g's labels that is wanted, if there is one.
func FindString(g *gp.Graph[gp.List], wanted func(string) bool) (text string, found bool) {
	search := func(label gp.List) bool {
		for i := 0; i < label.Len() && !found; i++ {
			text, found = label.At(i).Text()
			found = found && wanted(text)
		}
		return found
	}
	inside := (*rt.Sealed[gp.List])(g).Open()
	for n, end := inside.NodeRange(); n < end && inside.HasNodeLabels(); n++ {
		if search(inside.NodeLabel(n)) {
			return text, true
		}
	}
	for e, end := inside.EdgeRange(); e < end && inside.HasEdgeLabels(); e++ {
		if search(inside.EdgeLabel(e)) {
			return text, true
		}
	}
	return "", false
}
