// Package karger looks for a smallest cut of a graph by Karger's random contraction.
//
// Input: a connected graph with labels of any type, and no marks or roots. The
// directions of its edges do not matter.
//
// Output: after Contract(g, k), k edges have been drawn one after another, and the ends
// of each merged. With k two less than the number of nodes n, the edges between the
// last two nodes are a cut, and a smallest one with a chance of at least 2/(n(n-1)).
// The other edges have become loops. All keep their handles.
//
// Cost: O(m log m) for m edges.
package karger

import (
	"context"

	"github.com/gp2go/gp2go/gp"
)

//go:generate go tool gp2go generate

var merges = gp.NewParam[int]()

var _ = gp.Program("Contract", gp.Repeat(merges, gp.Random(pick), merge)).Takes(merges)

// pick marks an edge that is not a loop. It leaves the ends alone, since a change to a
// node would make the run look again at all its edges.
var pick = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	edge := r.Edge(r.Node(), r.Node())

	edge.Becomes().Red()
})

// merge moves the edges of the end that has fewer, so that none moves often.
var merge = gp.Rule(func(r *gp.Pattern[gp.Any]) {
	small, large := r.Node(), r.Node()
	edge := r.Edge(small, large).Red().Bidirectional()
	degree := func(n *gp.NodePattern[gp.Any]) gp.IntExpr { return gp.Add(n.InDegree(), n.OutDegree()) }
	r.Where(gp.LessEqual(degree(small), degree(large)))

	edge.Becomes().Unmarked()
	small.MergeInto(large)
})

// Cut gives the edges of one random cut of g, which it uses up.
func Cut[L any](g *gp.Graph[L], seed uint64) (cut []gp.Edge, err error) {
	err = ContractContext(context.Background(), g, g.NumNodes()-2, gp.Seed(seed))
	for e := range g.Edges() {
		if g.Source(e) != g.Target(e) {
			cut = append(cut, e)
		}
	}
	return cut, err
}
