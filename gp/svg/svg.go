// Package svg draws a graph of any label types, as "gp2go draw" draws a file.
// It needs neither Graphviz nor a network.
package svg

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/internal/picture/draw"
)

// Options say what a picture shows. The zero value shows the whole graph.
type Options[N, E any] struct {
	// Title is what a browser calls the picture. The default is "graph".
	Title string
	// NodeLabel and EdgeLabel give a label's text. The default is [fmt.Sprint], but
	// no text for nil or a zero struct.
	NodeLabel func(N) string
	EdgeLabel func(E) string
	// Around, if set, keeps the picture to the nodes within Radius edges of that one
	// (by default 2), whichever way they point, and of those to the Nearest (by default 50).
	Around          gp.Node
	Radius, Nearest int
}

// Write writes a picture of g. A picture holds 2,000 nodes and 8,000 edges; of a
// larger graph, it is an error to ask for more than the part around a node.
func Write[N, E any](w io.Writer, g *gp.GraphOf[N, E], options Options[N, E]) error {
	subject := draw.Subject[N, E]{GraphOf: g, NodeText: options.NodeLabel, EdgeText: options.EdgeLabel}
	title := cmp.Or(options.Title, "graph")
	switch whole := options.Around == (gp.Node{}); {
	case options.Radius < 0 || options.Nearest < 0:
		return errors.New("svg: Radius and Nearest cannot be negative")
	case whole && !draw.Fits(g):
		return fmt.Errorf("svg: %d nodes and %d edges are too many to draw: a picture holds %d and %d; set Around to draw a part",
			g.NumNodes(), g.NumEdges(), draw.MaxNodes, draw.MaxEdges)
	case whole:
		return subject.Whole(w, title)
	case !g.ContainsNode(options.Around):
		return errors.New("svg: the node to draw around is not in the graph")
	}
	return subject.Around(w, title, options.Around, cmp.Or(options.Radius, 2), cmp.Or(options.Nearest, 50))
}
