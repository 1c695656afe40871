package analyse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// A sketch is a pattern made of some items of others, with only their marks and
// kinds. It matches wherever they do, and its own items may all coincide, but for
// the ends of an edge that cannot be a loop.
type sketch struct {
	ir.Rule
	apart [][2]int
}

// Route gives a pattern for the path of a dependency of r. Its first node is where
// the event happens, and its last is d.At.
func (r *Rule) Route(d Dependency) *Rule {
	s := &sketch{Rule: ir.Rule{Name: r.Name}}
	for i, hop := range d.Path {
		changed := i == 0 && (d.On == NodeGained || d.On == NodeLost)
		s.addNode(hop.Pattern, hop.Node, !changed)
	}
	s.addNode(r, d.At.Index, false)
	for i, hop := range d.Path {
		if hop.Pattern.Left.Edges[hop.Edge].Source == hop.Node {
			s.addEdge(hop.Pattern, hop.Edge, i, i+1)
		} else {
			s.addEdge(hop.Pattern, hop.Edge, i+1, i)
		}
	}
	return s.finish(r.ID)
}

// Sketch gives a pattern for one item of r, with an edge's ends. It is that
// pattern's first item of its sort.
func (r *Rule) Sketch(it Item) *Rule {
	s := &sketch{Rule: ir.Rule{Name: r.Name}}
	if !it.IsEdge {
		s.addNode(r, it.Index, true)
		return s.finish(r.ID)
	}
	e := r.Left.Edges[it.Index]
	if s.addNode(r, e.Source, true); e.Target != e.Source {
		s.addNode(r, e.Target, true)
	}
	s.addEdge(r, it.Index, 0, len(s.Left.Nodes)-1)
	return s.finish(r.ID)
}

func (s *sketch) addNode(from *Rule, n int, tested bool) {
	model := from.Left.Nodes[n]
	node := ir.Node{Name: model.Name, Mark: ir.AnyOrNone, MaybeRoot: true, Keeps: ir.None}
	var kinds []*ir.Cond
	if tested {
		node.Mark, node.Root, node.MaybeRoot, kinds = model.Mark, model.Root, model.MaybeRoot, from.Kinds(NodeItem(n))
	}
	node.Label = s.label(model.Name, kinds)
	s.Left.Nodes = append(s.Left.Nodes, node)
}

func (s *sketch) addEdge(from *Rule, e, source, target int) {
	model := from.Left.Edges[e]
	if !from.Left.MayCoincide(model.Source, model.Target) {
		s.apart = append(s.apart, [2]int{source, target}, [2]int{target, source})
	}
	s.Left.Edges = append(s.Left.Edges, ir.Edge{
		Name: model.Name, Source: source, Target: target, Mark: model.Mark, Bidirectional: model.Bidirectional,
		Label: s.label(model.Name, from.Kinds(EdgeItem(e))), Keeps: ir.None, MarkFrom: ir.None, DirectionFrom: ir.None,
	})
}

// label gives a new variable, and has it pass the kind tests of another.
func (s *sketch) label(item string, kinds []*ir.Cond) []*ir.Expr {
	label := []*ir.Expr{{Kind: ir.VarExpr, Var: len(s.Vars)}}
	s.Vars = append(s.Vars, ir.Var{Name: item + "Label"})
	for _, kind := range kinds {
		test := &ir.Cond{Kind: ir.SameCond, Left: label, Right: kind.Right}
		if subject := *kind.Left[0]; subject.Kind == ir.KindExpr {
			subject.Args, test.Left = label, []*ir.Expr{&subject}
		}
		if s.Where != nil {
			test = &ir.Cond{Kind: ir.AndCond, Parts: []*ir.Cond{s.Where, test}}
		}
		s.Where = test
	}
	return label
}

func (s *sketch) finish(id ir.RuleID) *Rule {
	s.Right = ir.Graph{Nodes: slices.Clone(s.Left.Nodes), Edges: slices.Clone(s.Left.Edges)}
	for i := range s.Left.Nodes {
		s.Right.Nodes[i].Keeps = i
		for j := range s.Left.Nodes {
			if i != j && !slices.Contains(s.apart, [2]int{i, j}) {
				s.Left.Nodes[i].MayBe = append(s.Left.Nodes[i].MayBe, j)
			}
		}
	}
	for i := range s.Left.Edges {
		s.Right.Edges[i].Keeps, s.Right.Edges[i].MarkFrom, s.Right.Edges[i].DirectionFrom = i, i, i
		for j := range s.Left.Edges {
			if i != j {
				s.Left.Edges[i].MayBe = append(s.Left.Edges[i].MayBe, j)
			}
		}
	}
	return NewRule(id, &s.Rule)
}
