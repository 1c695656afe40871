// Package gpinterp puts the interpreter to work on the graphs of package gp.
package gpinterp

import (
	"context"
	"errors"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/rt"
	"github.com/gp2go/gp2go/internal/interp"
)

// Run gives the program's result on g, which it leaves as it is. Its errors
// are those of generated code, or [interp.ErrGoCode].
func Run(ctx context.Context, program *ir.Program, g *gp.Graph[gp.List], options interp.Options) (*gp.Graph[gp.List], error) {
	host := FromGraph(g)
	if err := interp.Run(ctx, program, host, options); err != nil {
		return nil, ToError(err)
	}
	return ToGraph(host), nil
}

// All is [interp.All] on g. Pass its graphs to [ToGraph].
func All(ctx context.Context, program *ir.Program, g *gp.Graph[gp.List], limits interp.Limits) (*interp.Outcomes, error) {
	return interp.All(ctx, program, FromGraph(g), limits)
}

// Isomorphic says whether two graphs differ only in ids and order.
func Isomorphic(a, b *gp.Graph[gp.List]) bool { return interp.Isomorphic(FromGraph(a), FromGraph(b)) }

// ToError gives the error that generated code has for one of the interpreter's.
func ToError(err error) error {
	if raised, ok := errors.AsType[*interp.RuleError](err); ok {
		return &gp.RuleError{Rule: raised.Rule.Name, Err: ToError(raised.Err)}
	}
	switch {
	case errors.Is(err, interp.ErrFail):
		return gp.ErrFail
	case errors.Is(err, interp.ErrMaxSteps):
		return gp.ErrMaxSteps
	case errors.Is(err, interp.ErrOverflow):
		return gp.ErrOverflow
	case errors.Is(err, interp.ErrDivideByZero):
		return gp.ErrDivideByZero
	}
	return err
}

// FromGraph copies g, with its ids. Indices count from 0 in g's order.
func FromGraph(g *gp.Graph[gp.List]) *interp.Graph { return FromGraphOf(g, FromList, FromList) }

// FromGraphOf is [FromGraph] for labels that the two functions make into lists.
func FromGraphOf[N, E any](g *gp.GraphOf[N, E], nodeLabel func(N) interp.List, edgeLabel func(E) interp.List) *interp.Graph {
	host := &interp.Graph{}
	index := make(map[gp.Node]int, g.NumNodes())
	for n := range g.Nodes() {
		index[n] = host.AddNode(interp.Node{
			ID: g.NodeID(n), Label: nodeLabel(g.NodeLabel(n)), Mark: ir.Mark(g.NodeMark(n)), Root: g.IsRoot(n),
		})
	}
	for e := range g.Edges() {
		host.AddEdge(interp.Edge{
			ID: g.EdgeID(e), Source: index[g.Source(e)], Target: index[g.Target(e)],
			Label: edgeLabel(g.EdgeLabel(e)), Mark: ir.Mark(g.EdgeMark(e)),
		})
	}
	return host
}

// ToGraph copies host, with its ids. The items that rules made come last, and
// get ids that no other has.
func ToGraph(host *interp.Graph) *gp.Graph[gp.List] { return ToGraphOf(host, ToList, ToList) }

// ToGraphOf is [ToGraph] for labels that the two functions make of lists.
func ToGraphOf[N, E any](host *interp.Graph, nodeLabel func(interp.List) N, edgeLabel func(interp.List) E) *gp.GraphOf[N, E] {
	g := gp.NewGraphOf[N, E]()
	g.Grow(host.NumNodes(), host.NumEdges())
	ids := &(*rt.SealedOf[N, E])(g).Open().Topology
	handles := make(map[int]gp.Node, host.NumNodes())
	for _, made := range [...]bool{false, true} {
		for n, node := range host.Nodes() {
			if (node.ID == interp.NoID) != made {
				continue
			}
			handles[n] = g.AddNode(nodeLabel(node.Label), gp.Mark(node.Mark))
			g.SetRoot(handles[n], node.Root)
			if !made {
				ids.AddNodeID(node.ID)
			}
		}
	}
	for _, made := range [...]bool{false, true} {
		for _, edge := range host.Edges() {
			if (edge.ID == interp.NoID) != made {
				continue
			}
			g.SetEdgeMark(g.AddEdge(handles[edge.Source], handles[edge.Target], edgeLabel(edge.Label)), gp.Mark(edge.Mark))
			if !made {
				ids.AddEdgeID(edge.ID)
			}
		}
	}
	ids.EndIDs()
	return g
}

// FromList copies a label.
func FromList(label gp.List) (list interp.List) {
	for _, atom := range label.All() {
		if n, ok := atom.Int(); ok {
			list = append(list, interp.IntAtom(n))
		} else {
			text, _ := atom.Text()
			list = append(list, interp.StringAtom(text))
		}
	}
	return list
}

// ToList copies a label.
func ToList(list interp.List) gp.List {
	atoms := make([]gp.Atom, len(list))
	for i, atom := range list {
		if atoms[i] = gp.IntAtom(atom.Int); atom.IsString {
			atoms[i] = gp.TextAtom(atom.Text)
		}
	}
	return gp.ListOf(atoms...)
}
