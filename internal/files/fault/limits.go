package fault

import "github.com/gp2go/gp2go/gp/rt"

// Limits bound what a file can make a reader do.
type Limits struct {
	Nodes, Edges int
	Depth        int // of brackets or elements
	Expansion    int // bytes made from one byte of the file
}

// DefaultLimits returns the limits that hold unless the user sets others.
func DefaultLimits() Limits {
	return Limits{Nodes: 50_000_000, Edges: 200_000_000, Depth: 1000, Expansion: 100}
}

const (
	// FreeExpansion is how many bytes any file may expand to, however small.
	FreeExpansion = 8 << 20

	// HighestCount is where the graph's 32-bit indices end.
	HighestCount = rt.MaxItems

	// HighestDepth keeps a recursive parser well inside its stack.
	HighestDepth = 100_000
)

// CheckNodes refuses too many nodes.
func (l *Limits) CheckNodes(count int64, line int) error {
	return checkCount(count, l.Nodes, "nodes", line)
}

// CheckEdges refuses too many edges.
func (l *Limits) CheckEdges(count int64, line int) error {
	return checkCount(count, l.Edges, "edges", line)
}

func checkCount(count int64, limit int, what string, line int) error {
	switch {
	case count <= int64(min(limit, HighestCount)):
		return nil
	case count > HighestCount:
		return At(line, "%d %s are over the limit of %d; --max-%s raises it, to at most %d", count, what, min(limit, HighestCount), what, HighestCount)
	}
	return At(line, "%d %s are over the limit of %d; --max-%s raises it", count, what, limit, what)
}

// CheckDepth refuses nesting that is too deep.
func (l *Limits) CheckDepth(depth, line int) error {
	switch {
	case depth > HighestDepth:
		return At(line, "nested more than %d deep, which is the highest limit", HighestDepth)
	case depth > l.Depth:
		return At(line, "nested more than %d deep; --max-depth raises the limit", l.Depth)
	}
	return nil
}
