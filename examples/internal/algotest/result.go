package algotest

import (
	"fmt"

	"github.com/gp2go/gp2go/gp"
)

// Result is what a run made of an [Input], by the indices of its items.
type Result struct {
	Failed bool // if so, the rest is empty
	Nodes  []Item
	Edges  []Item
}

// Item is a node or an edge of a [Result].
type Item struct {
	Appended gp.List // what follows the input's label
	Mark     gp.Mark
}

// Int returns what was appended, if that is one integer.
func (it Item) Int() (n int64, ok bool) {
	if it.Appended.Len() != 1 {
		return 0, false
	}
	return it.Appended.At(0).Int()
}

// Expect checks that nothing was appended to the items, and that they have the mark.
func Expect(kind string, items []Item, mark gp.Mark) error {
	for i, it := range items {
		if it.Appended.Len() != 0 || it.Mark != mark {
			return fmt.Errorf("%s %d gained %v and is %v; want nothing and %v", kind, i, it.Appended, it.Mark, mark)
		}
	}
	return nil
}

// Order checks that the items have the mark and are numbered 1, 2, and so on,
// and lists their indices in that order.
func Order(kind string, items []Item, mark gp.Mark) ([]int, error) {
	order, used := make([]int, len(items)), make([]bool, len(items))
	for i, it := range items {
		n, ok := it.Int()
		if !ok || n < 1 || n > int64(len(items)) || used[n-1] || it.Mark != mark {
			return nil, fmt.Errorf("%s %d gained %v and is %v; want an unused number up to %d, and %v",
				kind, i, it.Appended, it.Mark, len(items), mark)
		}
		order[n-1], used[n-1] = i, true
	}
	return order, nil
}

// resultOf checks what all the programs promise: g has exactly the input's
// nodes, edges and root, and labels have only grown.
func resultOf(in *Input, g *gp.Graph[gp.List]) (*Result, error) {
	if g.NumNodes() != in.Nodes() || g.NumEdges() != len(in.Edges) {
		return nil, fmt.Errorf("the result has %d nodes and %d edges", g.NumNodes(), g.NumEdges())
	}
	out := &Result{Nodes: make([]Item, in.Nodes()), Edges: make([]Item, len(in.Edges))}
	for n := range g.Nodes() {
		id := g.NodeID(n)
		if id < 0 || id >= int64(in.Nodes()) {
			return nil, fmt.Errorf("node %d is not the input's", id)
		}
		appended, ok := cutPrefix(g.NodeLabel(n), in.Labels[id])
		if !ok || g.IsRoot(n) != (in.Rooted && id == 0) {
			return nil, fmt.Errorf("node %d has the label %v, and root = %t", id, g.NodeLabel(n), g.IsRoot(n))
		}
		out.Nodes[id] = Item{appended, g.NodeMark(n)}
	}
	for e := range g.Edges() {
		id := g.EdgeID(e)
		if id < 0 || id >= int64(len(in.Edges)) {
			return nil, fmt.Errorf("edge %d is not the input's", id)
		}
		was, from, to := in.Edges[id], g.NodeID(g.Source(e)), g.NodeID(g.Target(e))
		appended, ok := cutPrefix(g.EdgeLabel(e), in.edgeLabel(was))
		if !ok || from != int64(was.From) || to != int64(was.To) {
			return nil, fmt.Errorf("edge %d has become %d>%d(%v)", id, from, to, g.EdgeLabel(e))
		}
		out.Edges[id] = Item{appended, g.EdgeMark(e)}
	}
	return out, nil
}

func cutPrefix(list, prefix gp.List) (gp.List, bool) {
	if list.Len() < prefix.Len() || !list.Slice(0, prefix.Len()).Equal(prefix) {
		return gp.List{}, false
	}
	return list.Slice(prefix.Len(), list.Len()), true
}
