// Package draft collects the named nodes, edges and attributes that a reader
// finds, and makes a labelled graph of them by the one rule all formats share.
package draft

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/memory"
	"github.com/gp2go/gp2go/internal/files/fault"
)

// Settings are the user's choices.
type Settings struct {
	// NodeLabel and EdgeLabel name the attributes that make up labels; nil
	// leaves the choice to the rule.
	NodeLabel, EdgeLabel []string
	Scale                int64 // 0 for none
	Decimal              rune  // '.', ',' or 0 to detect
	NodeLines            bool  // keep the line of each node, for [Draft.NodeLine]
	Limits               fault.Limits
	Warn                 func(Warning)
	Account              *Account // to fill in, or nil
}

// A Warning is about something that was guessed or could not be kept.
type Warning struct {
	Line    int
	Message string
	Dropped bool
}

// A Node is the position of a node in a draft.
type Node int32

type edge struct{ from, to Node }

// A Draft is a graph as a file describes it.
type Draft struct {
	Settings
	NodeAttributes, EdgeAttributes Attributes

	// Commas says what a comma may mean inside a number.
	Commas Commas
	// Encoding is the character encoding that the file declares, if any.
	Encoding string
	// UndirectedAt is the line, if any, that says the edges have no direction.
	UndirectedAt int

	byName   map[string]Node
	byNumber []Node // a cache for small numbers, as the map misses memory thrice
	names    []string
	lines    []int // where each is first named, if NodeLines is set
	numbered int   // how many nodes are named 1, 2, ..., where none has a name
	edges    []edge
	// undeclared has, for each node, the line that first mentions it, or 0 once it is declared.
	undeclared []int
	sizeLine   int // of the last node or edge

	fileBytes func() int64
	spent     int64
}

// New returns an empty draft of a file, of which fileBytes have been read.
func New(settings Settings, fileBytes func() int64) *Draft {
	return &Draft{
		Settings:       settings,
		NodeAttributes: newAttributes("node", settings.NodeLabel, nodeRule),
		EdgeAttributes: newAttributes("edge", settings.EdgeLabel, edgeRule),
		byName:         map[string]Node{},
		fileBytes:      fileBytes,
	}
}

// Warnf reports a guess or a loss.
func (d *Draft) Warnf(line int, format string, args ...any) {
	d.Warn(Warning{Line: line, Message: fmt.Sprintf(format, args...)})
}

// NumNodes returns the number of nodes so far.
func (d *Draft) NumNodes() int { return len(d.names) + d.numbered }

// NumEdges returns the number of edges so far.
func (d *Draft) NumEdges() int { return len(d.edges) }

// Node returns the node with a name, adding it at its first mention.
func (d *Draft) Node(name string, line int) (Node, error) {
	number, ok := Integer(name)
	if !ok || number < 0 || number > int64(4*len(d.names)+1<<16) {
		return d.namedNode(name, line)
	}
	if int(number) >= len(d.byNumber) {
		d.byNumber = append(d.byNumber, make([]Node, int(number)+1-len(d.byNumber))...)
	}
	var err error
	if d.byNumber[number] == 0 { // or the first node, which is looked up each time
		d.byNumber[number], err = d.namedNode(name, line)
	}
	return d.byNumber[number], err
}

func (d *Draft) namedNode(name string, line int) (Node, error) {
	if n, ok := d.byName[name]; ok {
		return n, nil
	}
	n := Node(len(d.names))
	name = strings.Clone(name) // or it would keep its whole line in memory
	d.names = append(d.names, name)
	d.byName[name] = n
	if d.NodeLines {
		d.lines = append(d.lines, line)
	}
	if err := d.Limits.CheckNodes(int64(len(d.names)), line); err != nil {
		return n, err
	}
	return n, d.grown(len(d.names), line)
}

// grown stops a file, now and then, whose graph already would not fit.
func (d *Draft) grown(count, line int) error {
	if d.sizeLine = line; count%(1<<16) != 0 {
		return nil
	}
	return d.checkRoom()
}

func (d *Draft) checkRoom() error {
	return memory.Check(memory.Graph{Nodes: d.NumNodes(), Edges: d.NumEdges(), NodeLabels: d.NodeLabel == nil || len(d.NodeLabel) > 0, EdgeLabels: len(d.EdgeAttributes.kept) > 0}, max(d.sizeLine, 1))
}

// Number declares the nodes 1 to count, in place of named ones. They take no
// memory until the whole file has proved sound.
func (d *Draft) Number(count int64, line int) error {
	if err := d.Limits.CheckNodes(count, line); err != nil {
		return err
	}
	d.numbered, d.sizeLine = int(count), line
	return d.checkRoom()
}

// Find returns the node with a name.
func (d *Draft) Find(name string) (Node, bool) {
	switch n, ok := Integer(name); {
	case d.numbered > 0:
		return Node(n - 1), ok && 1 <= n && n <= int64(d.numbered)
	case ok && 0 <= n && n < int64(len(d.byNumber)) && d.byNumber[n] != 0:
		return d.byNumber[n], true
	}
	n, ok := d.byName[name]
	return n, ok
}

// Name returns the name by which the file's edges refer to n.
func (d *Draft) Name(n Node) string {
	if d.numbered > 0 {
		return strconv.Itoa(int(n) + 1)
	}
	return d.names[n]
}

// Edge adds an edge and returns its position.
func (d *Draft) Edge(from, to Node, line int) (int, error) {
	d.edges = Append(d.edges, edge{from, to})
	if err := d.Limits.CheckEdges(int64(len(d.edges)), line); err != nil {
		return 0, err
	}
	return len(d.edges) - 1, d.grown(len(d.edges), line)
}

// Append is append that doubles even a large slice, to leave less garbage.
func Append[T any](items []T, item T) []T {
	if len(items) == cap(items) {
		items = slices.Grow(items, len(items))
	}
	return append(items, item)
}

// Ends returns the source and target of an edge.
func (d *Draft) Ends(e int) (from, to Node) { return d.edges[e].from, d.edges[e].to }

// Spend accounts for bytes that the file implies without spelling them out,
// such as a default repeated for every node.
func (d *Draft) Spend(bytes int64, line int) error {
	d.spent += bytes
	if d.spent > fault.FreeExpansion && (d.spent-fault.FreeExpansion)/int64(d.Limits.Expansion) > d.fileBytes() {
		return fault.At(line, "the file expands to more than %d times its size; --max-expansion raises the limit", d.Limits.Expansion)
	}
	return nil
}
