package gonumgraph

import (
	"cmp"
	"slices"
	"sort"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/gp2go/gp2go/gp"
)

// snapshot is what Directed and Undirected share. It knows a node by its place in id order.
type snapshot struct {
	nodes      []graph.Node
	handles    []gp.Node
	places     map[int64]int32
	lines      []line // by line id
	out        adjacency
	undirected bool
}

type line struct {
	handle   gp.Edge
	from, to int32
	weight   float64
}

// adjacency has each node's arcs, sorted by far end and then by weight.
type adjacency [][]arc

// arc is a line seen from one of its ends.
type arc struct{ far, line int32 }

type direction uint8

const (
	forwards direction = 1 << iota
	backwards
)

func newSnapshot[N, E any](g *gp.GraphOf[N, E], weight func(E) float64) snapshot {
	s := snapshot{
		nodes:   make([]graph.Node, g.NumNodes()),
		handles: slices.SortedFunc(g.Nodes(), func(a, b gp.Node) int { return cmp.Compare(g.NodeID(a), g.NodeID(b)) }),
		places:  make(map[int64]int32, g.NumNodes()),
		lines:   make([]line, 0, g.NumEdges()),
	}
	for place, n := range s.handles {
		s.nodes[place], s.places[g.NodeID(n)] = simple.Node(g.NodeID(n)), int32(place)
	}
	for e := range g.Edges() {
		l := line{handle: e, from: s.places[g.NodeID(g.Source(e))], to: s.places[g.NodeID(g.Target(e))], weight: 1}
		if weight != nil {
			l.weight = weight(g.EdgeLabel(e))
		}
		s.lines = append(s.lines, l)
	}
	return s
}

func (s *snapshot) arrange(ways direction) adjacency {
	arcs := make(adjacency, len(s.nodes))
	for id, l := range s.lines {
		if ways&forwards != 0 {
			arcs[l.from] = append(arcs[l.from], arc{l.to, int32(id)})
		}
		if ways == backwards || ways&backwards != 0 && l.from != l.to {
			arcs[l.to] = append(arcs[l.to], arc{l.from, int32(id)})
		}
	}
	for _, row := range arcs {
		slices.SortFunc(row, func(a, b arc) int {
			if a.far != b.far {
				return cmp.Compare(a.far, b.far)
			}
			return cmp.Or(cmp.Compare(s.lines[a.line].weight, s.lines[b.line].weight), cmp.Compare(a.line, b.line))
		})
	}
	return arcs
}

// joining returns the arcs from u to v, lightest first.
func (s *snapshot) joining(uid, vid int64) []arc {
	u, hasU := s.places[uid]
	v, hasV := s.places[vid]
	if !hasU || !hasV {
		return nil
	}
	row := s.out[u]
	row = row[sort.Search(len(row), func(i int) bool { return row[i].far >= v }):]
	return row[:sort.Search(len(row), func(i int) bool { return row[i].far > v })]
}
