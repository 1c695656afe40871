package draw

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/picture/labeltext"
	"github.com/gp2go/gp2go/internal/picture/layout"
)

// The most that one picture holds.
const (
	MaxNodes = 2000
	MaxEdges = 8000
)

// Host is a graph of lists.
type Host = gp.Graph[gp.List]

// A Subject is a graph to draw, and the texts of its labels; see [labeltext.Or].
type Subject[N, E any] struct {
	*gp.GraphOf[N, E]
	NodeText func(N) string
	EdgeText func(E) string
}

// Fits reports whether all of g can be drawn.
func Fits[N, E any](g *gp.GraphOf[N, E]) bool {
	return g.NumNodes() <= MaxNodes && g.NumEdges() <= MaxEdges
}

// Whole writes a picture of g, which [Fits].
func (g Subject[N, E]) Whole(w io.Writer, title string) error {
	return part[N, E]{g, slices.Collect(g.Nodes()), slices.Collect(g.Edges())}.figure("").write(w, title)
}

// Around writes a picture of the nodes within radius edges of centre,
// whichever way they point. It keeps to the nearest if there are more than most.
func (g Subject[N, E]) Around(w io.Writer, title string, centre gp.Node, radius, most int) error {
	nodes, cut := Nearest([]gp.Node{centre}, radius, min(most, MaxNodes), func(n gp.Node) []gp.Node {
		var ends []gp.Node
		for _, e := range slices.AppendSeq(slices.Collect(g.Out(n)), g.In(n)) {
			ends = append(ends, g.Target(e), g.Source(e))
		}
		return ends
	})
	rank := map[gp.Node]int{}
	for i, n := range nodes {
		rank[n] = i + 1
	}
	var edges []gp.Edge
	for e := range g.Edges() {
		if rank[g.Source(e)] > 0 && rank[g.Target(e)] > 0 {
			edges = append(edges, e)
		}
	}
	note := fmt.Sprintf("Around node %d (in yellow), radius %d: %d of %d nodes", g.NodeID(centre), radius, len(nodes), g.NumNodes())
	if cut {
		note += " (the nearest; more lie within the radius)"
	}
	if len(edges) > MaxEdges {
		nearness := func(e gp.Edge) int { return min(rank[g.Source(e)], rank[g.Target(e)]) }
		slices.SortStableFunc(edges, func(e, f gp.Edge) int { return cmp.Compare(nearness(e), nearness(f)) })
		note += fmt.Sprintf(" and %d of the %d edges between them", MaxEdges, len(edges))
		edges = edges[:MaxEdges]
	}
	return part[N, E]{g, nodes, edges}.figure(note+". +N beside a node counts its edges that are not drawn.").write(w, title)
}

// Nearest lists the distinct starts and then what lies within radius of them,
// nearest first. It stops at most, and then reports that it has left some out.
func Nearest[N comparable](starts []N, radius, most int, neighbours func(N) []N) (found []N, cut bool) {
	distance := map[N]int{}
	visit := func(nodes []N, d int) {
		for _, n := range nodes {
			if _, seen := distance[n]; !seen {
				if cut = len(found) == most; cut {
					return
				}
				distance[n], found = d, append(found, n)
			}
		}
	}
	visit(starts, 0)
	for i := 0; i < len(found) && !cut && distance[found[i]] < radius; i++ {
		visit(neighbours(found[i]), distance[found[i]]+1)
	}
	return found, cut
}

// part is some of a graph.
type part[N, E any] struct {
	host  Subject[N, E]
	nodes []gp.Node
	edges []gp.Edge
}

func hostLook(text string, mark gp.Mark) look {
	l := look{mark: ir.Mark(mark)}
	if strings.TrimSpace(text) != "" {
		if l.label = Wrap(text, 26, 8); strings.HasSuffix(l.label[len(l.label)-1], "…") {
			l.tooltip = text
		}
	}
	return l
}

func (p part[N, E]) figure(note string) figure {
	g, nodeText, edgeText := p.host, labeltext.Or(p.host.NodeText), labeltext.Or(p.host.EdgeText)
	var graph layout.Graph
	var key legendKey
	index, drawn := map[gp.Node]int{}, make([]int, len(p.nodes))
	for i, n := range p.nodes {
		index[n] = i
	}
	nodes, edges := make([]look, len(p.nodes)), make([]look, len(p.edges))
	for i, e := range p.edges {
		from, to := index[g.Source(e)], index[g.Target(e)]
		drawn[from]++
		drawn[to]++
		edges[i] = hostLook(edgeText(g.EdgeLabel(e)), g.EdgeMark(e))
		graph.Edges = append(graph.Edges, layout.Edge{From: from, To: to, Label: TextSize(edges[i].label), Layers: layout.AllLayers})
	}
	for i, n := range p.nodes {
		nodes[i] = hostLook(nodeText(g.NodeLabel(n)), g.NodeMark(n))
		nodes[i].root, nodes[i].caption = g.IsRoot(n), strconv.FormatInt(g.NodeID(n), 10)
		if hidden := g.InDegree(n) + g.OutDegree(n) - drawn[i]; hidden > 0 {
			nodes[i].caption += " +" + strconv.Itoa(hidden)
		}
		graph.Nodes = append(graph.Nodes, nodes[i].asNode(layout.AllLayers))
	}
	if len(nodes) == 0 {
		return paragraph("faint", "∅ (the empty graph)", 80)
	}
	drawing := layout.Free(graph)
	var c, moved canvas
	if note != "" { // a neighbourhood, whose centre comes first
		box := drawing.Places[0].Box
		c.rect("focus", box.Grown(6), box.Radius()+6)
	}
	for i, l := range edges {
		c.edge(l, drawing.Routes[i])
		key.note(l)
	}
	for i, l := range nodes {
		c.node(l, drawing.Places[i])
		key.note(l)
	}
	size := drawing.Bounds.Size()
	moved.place(c.figure(size), drawing.Bounds.Min.Times(-1))
	width := max(size.W, 400)
	return stack(12, paragraph("faint", note, int(width/cellWidth)), moved.figure(size), key.figure(width))
}
