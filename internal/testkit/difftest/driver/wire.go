// Package driver is the main loop of an executable that runs compiled programs
// for tests, and the messages that it exchanges with them.
package driver

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/randprog"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// Job is a graph, and the runs to make on it one after another.
type Job struct {
	Input Snapshot
	Runs  []Run
	// MaxItems, if set, ends the job before a run on a graph with more nodes and edges.
	MaxItems int
}

// Run is one call of a compiled program or query, and what comes before it.
type Run struct {
	Program      int
	MaxSteps     int64 // zero for no option
	AllOrNothing bool
	Cancellable  bool // a context that could end changes how steps are counted
	Observed     bool
	Traced       bool // if observed: also record a trace, and check its reasons
	OnClone      bool // go on with a clone of the graph

	Args  []randprog.Arg
	Edits []Edit // to make first
	// Toggle then makes the program or query live, with these Args, or ends that.
	Toggle  bool
	Consult Consult // after each edit, and after the call
	AtOnce  bool    // queries are asked from several goroutines
}

// Consult says what to ask of the live queries.
type Consult uint8

// The things to ask.
const (
	Nothing Consult = iota
	Matches         // and their number
	Changes         // as well
)

// Edit is a call of one of the graph's methods. A and B index its nodes or
// edges, modulo their number.
type Edit struct {
	Kind  EditKind
	A, B  int
	Label interp.List
	Mark  ir.Mark
}

// EditKind names a method.
type EditKind uint8

// The methods.
const (
	AddNode EditKind = iota
	SetNodeLabel
	SetNodeMark
	ToggleRoot
	RemoveNode
	AddEdge
	SetEdgeLabel
	SetEdgeMark
	RemoveEdge
)

// Report has a result for each run of a job, up to a crash or until the graph or
// the matches are too many.
type Report struct {
	Results []Result
	Crash   string // a panic, a hang, or a graph that is broken inside
}

// Result is what a run did.
type Result struct {
	Err           string // empty, or the error's text
	Steps         int64
	Before, Graph Snapshot
	Events        []Event
	Returns       []interp.List // a node is its slot, or empty if it is gone
	Matches       [][]uint32    // of a query: the slots in the fields of each
	LiveChanges   int           // matches that live queries were seen to gain or lose
	Resumed       bool          // the program was live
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
