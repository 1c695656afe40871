package fuse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// Pair says that a nest runs while the graph has two roots, which their marks tell
// apart. The first is the nest's Root.
type Pair struct {
	Marks  [2]ir.Mark
	Second *Var
}

// pairOf takes the marks from the first rule with two roots. It gives nil if there is
// none, and false if some rule's roots cannot be held.
func pairOf(rules []*plan.Matcher) (pair *Pair, ok bool) {
	for _, m := range rules {
		var marks []ir.Mark
		for _, n := range m.Left.Nodes {
			if n.Root {
				marks = append(marks, n.Mark)
			}
		}
		switch {
		case len(marks) < 2:
		case len(marks) > 2 || marks[0] == marks[1] || slices.Contains(marks, ir.Any):
			return nil, false
		case pair == nil:
			pair = &Pair{[2]ir.Mark(marks), &Var{Name: "second"}}
		}
	}
	return pair, true
}

func (p *Pair) states(i int) analyse.Marks { return State{p.Marks[i], true}.set() }

// start gives what is known at a header.
func (p *Pair) start(root *Var) round {
	r := round{}.withRoot(root, p.states(0)).with(symbol{Bound: Bound{Var: p.Second}, stored: p.states(1)})
	r.roots, r.pinned, r.paired = []*Var{root, p.Second}, []*Var{root, p.Second}, true
	return r
}

// assign gives the commit r's two roots.
func (p *Pair) assign(c *Commit, r round) {
	is := func(v *Var, i int) bool { return r.items[v].current().Within(p.states(i)) }
	if c.Root, c.Second = r.roots[0], r.roots[1]; !is(c.Root, 0) {
		c.Root, c.Second = c.Second, c.Root
	}
	c.Fits = c.To != nil && is(c.Root, 0) && is(c.Second, 1)
}

// rootsFor lists the roots that could be at the node n of a pattern.
func (r round) rootsFor(n ir.Node) []*Var {
	return slices.DeleteFunc(slices.Clone(r.roots), func(v *Var) bool { return r.paired && !r.items[v].current().Meets(analyse.States(n)) })
}

// returnsTo lists the nodes that have come to be as wanted only in this round. A root
// often comes back to such a node, which it has just left, so that is worth following.
func (r round) returnsTo(wanted analyse.Marks, except *Var) (nodes []*Var) {
	for _, v := range r.pinned {
		if s := r.items[v]; r.paired && !s.isEdge && !s.added && v != except && s.current().Meets(wanted) && !s.stored.Meets(wanted) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}
