package randprog

import (
	"math/rand/v2"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/check"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// Mutate makes a few small changes to a program, and leaves it legal. Mutants
// of real programs have their shape but break what the compiler may infer.
func Mutate(random *rand.Rand, program *ir.Program) { mutate(dice{random}, program, nil) }

// MutateOver is [Mutate], but also moves the program to the family's labels and
// has it call a function. It fails, and spoils the program, if that needs others.
func MutateOver(random *rand.Rand, program *ir.Program, family *usercode.Family) bool {
	family.Adopt(program)
	if len(check.Program(program)) > 0 || family.Node != family.Edge && slices.ContainsFunc(program.Rules, mixesLabels) {
		return false
	}
	g := mutate(dice{random}, program, family)
	r := g.draftOf(pick(g.dice, program.Rules...))
	if nodes := r.Right.Nodes; len(nodes) > 0 && g.chance(0.5) {
		nodes[g.IntN(len(nodes))].Label = r.nodeLabel()
	} else {
		r.Where = both(r.Where, r.goTest())
	}
	return true
}

// mixesLabels reports whether the rule gives a node an edge's label, or the reverse.
func mixesLabels(r *ir.Rule) bool {
	isNodes := func(label []*ir.Expr) bool {
		return slices.ContainsFunc(r.Left.Nodes, func(n ir.Node) bool { return ir.SameList(n.Label, label) })
	}
	isVar := func(label []*ir.Expr) bool { return len(label) == 1 && label[0].Kind == ir.VarExpr }
	return slices.ContainsFunc(r.Right.Nodes, func(n ir.Node) bool { return isVar(n.Label) && !isNodes(n.Label) }) ||
		slices.ContainsFunc(r.Right.Edges, func(e ir.Edge) bool { return isNodes(e.Label) })
}

func mutate(d dice, program *ir.Program, family *usercode.Family) *generator {
	g := newGenerator(d, Walk)
	g.family = family
	g.program, g.richness, g.oddness = program, 0, 0
	g.nodeMarks, g.edgeMarks = []ir.Mark{ir.Grey}, []ir.Mark{ir.Unmarked}
	for _, rule := range program.Rules {
		for _, node := range rule.Right.Nodes {
			g.nodeMarks = append(g.nodeMarks, node.Mark)
		}
		for _, edge := range rule.Right.Edges {
			g.edgeMarks = append(g.edgeMarks, edge.Mark)
		}
	}
	isAny := func(mark ir.Mark) bool { return mark == ir.Any }
	g.nodeMarks, g.edgeMarks = slices.DeleteFunc(g.nodeMarks, isAny), slices.DeleteFunc(g.edgeMarks, isAny)
	for range pick(g.dice, 0, 1, 1, 1, 2, 2, 3) {
		if g.chance(0.3) {
			g.mutateCommand(pick(g.dice, program.Commands()...))
			continue
		}
		r := g.draftOf(pick(g.dice, program.Rules...))
		switch roll := g.IntN(10); {
		case roll < 4 && len(r.Left.Nodes) > 0:
			r.mutateLeft()
		case roll < 6:
			r.Where = r.condition(g.IntN(2))
		default:
			r.edit()
		}
		r.repair()
	}
	return g
}

func (r *draft) mutateLeft() {
	node := &r.Left.Nodes[r.IntN(len(r.Left.Nodes))]
	if len(r.Left.Edges) == 0 || r.chance(0.5) {
		if r.chance(0.25) {
			node.Root = !node.Root
		} else {
			node.Mark = r.leftMark(r.nodeMarks)
		}
		return
	}
	e := r.IntN(len(r.Left.Edges))
	edge := &r.Left.Edges[e]
	switch r.IntN(3) {
	case 0:
		edge.Mark = r.leftMark(r.edgeMarks)
	case 1:
		edge.Source, edge.Target = edge.Target, edge.Source
	default:
		edge.Bidirectional = r.mayBeBidirectional(*edge)
	}
	if kept := r.EdgeKeptAs(e); kept != ir.None && r.chance(0.8) {
		right := &r.Right.Edges[kept]
		right.Source, right.Target, right.Bidirectional = r.KeptAs(edge.Source), r.KeptAs(edge.Target), edge.Bidirectional
	}
}

// mutateCommand never puts a break in a new place.
func (g *generator) mutateCommand(c *ir.Command) {
	old := *c
	switch {
	case c.Kind == ir.Apply && g.chance(0.5):
		*c = *pick(g.dice,
			command(ir.Loop, &old),
			command(ir.Try, &old, command(ir.Skip), command(ir.Skip)),
			command(ir.Seq, &old, g.call()),
			command(ir.Try, command(ir.Seq, &old, g.call()), command(ir.Skip), call(old.Rules...)))
	case c.Kind == ir.Apply:
		c.Rules = shuffled(g.dice, append(g.call().Rules, c.Rules...)...)
	case c.Kind == ir.Seq:
		c.Parts = shuffled(g.dice, c.Parts...)
	case c.Kind == ir.Try:
		c.Kind = ir.If
	case c.Kind == ir.If:
		c.Kind = ir.Try
	case len(c.Parts) == 0:
		*c = *pick(g.dice, command(ir.Skip), command(ir.Fail), g.call())
	default:
		*c = *command(ir.Seq, &old, g.command(0, false))
	}
}
