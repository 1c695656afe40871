// Package driver is the main loop of an executable that runs compiled programs
// for tests, and the messages that it exchanges with them.
package driver

import (
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// Job is a graph, and the runs to make on it one after another.
type Job struct {
	Input Snapshot
	Runs  []Run
}

// Run is one call of a compiled program.
type Run struct {
	Program      int
	MaxSteps     int64 // zero for no option
	AllOrNothing bool
	Cancellable  bool // a context that could end changes how steps are counted
	Observed     bool
	Traced       bool // if observed: also record a trace, and check its reasons
	OnClone      bool // go on with a clone of the graph
}

// Report has a result for each run of a job, up to a crash.
type Report struct {
	Start   Snapshot // the input, with its slots
	Results []Result
	Crash   string // a panic, a hang, or a graph that is broken inside
}

// Result is what a run did.
type Result struct {
	Err    string // empty, or the error's text
	Steps  int64
	Graph  Snapshot
	Events []Event
}

// Event is one search for a rule in an observed run. Items are slots.
type Event struct {
	Site, Rule             int
	Missed                 bool
	Matched, Applied       bool
	Nodes, Edges           []uint32
	RightNodes, RightEdges []uint32
}

// Snapshot is a graph as plain data. Edges refer to Nodes by index.
type Snapshot struct {
	Nodes                  []interp.Node
	Edges                  []interp.Edge
	NodePlaces, EdgePlaces []Place
}

// Place says where an item lies, and where it came from.
type Place struct {
	Slot   uint32
	Origin int // the index of the same handle in the previous snapshot, or ir.None
}

// SnapshotOf lists g's items, without places.
func SnapshotOf(g *interp.Graph) (s Snapshot) {
	g = g.Clone()
	for _, node := range g.Nodes() {
		s.Nodes = append(s.Nodes, node)
	}
	for _, edge := range g.Edges() {
		s.Edges = append(s.Edges, edge)
	}
	return s
}

// Graph makes a graph with the snapshot's indices.
func (s Snapshot) Graph() *interp.Graph {
	g := &interp.Graph{Funcs: usercode.Funcs}
	for _, node := range s.Nodes {
		g.AddNode(node)
	}
	for _, edge := range s.Edges {
		g.AddEdge(edge)
	}
	return g
}
