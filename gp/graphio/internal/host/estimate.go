package host

import (
	"bytes"
	"io"
)

// An Estimate says about how many nodes and edges a file has, so that the graph
// is allocated once. The zero value says nothing.
type Estimate struct{ nodes, edges int }

// EstimateFrom counts the opening brackets before and after the bar that
// follows the nodes. That takes a tenth of the time of parsing, and is right or
// slightly over unless strings hold brackets or bars. It stops at an error, which
// parsing will meet too.
func EstimateFrom(src io.Reader) Estimate {
	const shortestNode, shortestEdge = len("(0,0)"), len("(0,0,0,0)")
	var e Estimate
	size, pastBar := 0, false
	buffer := make([]byte, bufferSize)
	for err := error(nil); err == nil; {
		var n int
		n, err = src.Read(buffer)
		size += n
		block := buffer[:n]
		for !pastBar && len(block) > 0 {
			before, after, found := bytes.Cut(block, []byte("|"))
			e.nodes += bytes.Count(before, []byte("("))
			block, pastBar = after, found && e.nodes > 0
		}
		e.edges += bytes.Count(block, []byte("("))
	}
	return Estimate{min(e.nodes, size/shortestNode), min(e.edges, size/shortestEdge)}
}
