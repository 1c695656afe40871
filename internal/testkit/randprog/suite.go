package randprog

import (
	"go/token"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// extras are a program's tastes in what GP 2 lacks. Most are chances.
type extras struct {
	beyond                      bool
	kinds, nests, moves, purges float64
	looseness, coincidences     float64
}

var nodeType = reflect.TypeFor[gp.Node]()

// Suite makes programs that go beyond GP 2, to share a graph: a program, a query
// of what that changes, and a third that may be of the core and have a fused loop.
func Suite(random *rand.Rand, family *usercode.Family) []*ir.Program {
	d := dice{random}
	base := newGenerator(d, Worklist)
	if i := slices.Index(base.nodeMarks, ir.Unmarked); i >= 0 {
		base.nodeMarks[0], base.nodeMarks[i] = ir.Unmarked, base.nodeMarks[0]
	}
	nodeMarks, edgeMarks := pick(d, 1, 2, 2, 3), pick(d, 1, 1, 2)
	if family == usercode.Lists {
		nodeMarks = max(2, nodeMarks) // with no kinds to use up
	}
	like := func(style Style, beyond bool) *generator {
		g := newGenerator(d, style)
		g.nodeMarks, g.edgeMarks, g.nodeForm, g.edgeForm = base.nodeMarks, base.edgeMarks, base.nodeForm, base.edgeForm
		if g.over(family); beyond {
			g.nodeMarks, g.edgeMarks = g.nodeMarks[:min(nodeMarks, len(g.nodeMarks))], g.edgeMarks[:min(edgeMarks, len(g.edgeMarks))]
			g.goBeyond()
		}
		return g
	}
	lively := func(next func() *ir.Program) *ir.Program {
		for {
			program := next()
			if score := liveliness(program, sketchGraph(d, program, 8)); score > 2 || score != tooSlow && d.chance(0.03) {
				return program
			}
		}
	}
	program := func() *ir.Program {
		g := like(pick(d, Worklist, Worklist, Worklist, Control), true)
		g.rulesAndMain()
		return g.finish()
	}
	first := lively(program)
	query := func() *ir.Program { return like(Worklist, true).query(first.Rules) }
	core := func() *ir.Program {
		g := like(pick(d, Walk, Walk, Keys), false)
		g.program.Live = d.chance(0.3)
		return g.rulesAndMain()
	}
	return []*ir.Program{first, lively(query), lively(pick(d, program, query, core))}
}

// goBeyond gives the program its tastes, and its parameters.
func (g *generator) goBeyond() {
	g.extras = extras{
		beyond: true, kinds: pick(g.dice, 0.1, 0.5, 0.8), nests: pick(g.dice, 0, 0.4, 0.8),
		moves: pick(g.dice, 0, 0.3, 0.6), purges: pick(g.dice, 0, 0.15), looseness: pick(g.dice, 0, 0.2, 0.6), coincidences: pick(g.dice, 0, 0.3, 0.7),
	}
	g.keying, g.conditions, g.rootedness = pick(g.dice, 0, 0.2, 0.6), pick(g.dice, 0.1, 0.4), min(g.rootedness, 0.3)
	g.program.Live = g.chance(0.5)
	types := []reflect.Type{nodeType, nodeType, nodeType, intType, stringType, reflect.TypeFor[int]()}
	if g.family != nil {
		types = append(types, g.family.Node, g.family.Edge, usercode.PartsOf(g.family.Node)[0].Type)
	}
	names := g.namer(slices.DeleteFunc(slices.Clone(oddNames), token.IsKeyword))
	for range pick(g.dice, 0, 0, 1, 2, 3) {
		t := pick(g.dice, types...)
		g.program.Params = append(g.program.Params, ir.Param{Name: names.name("p"), Type: usercode.PassedAs(t), GoType: usercode.TypeCode(t)})
	}
}

// finish has the program take and return parameters.
func (g *generator) finish() *ir.Program {
	p := g.program
	for _, i := range g.Perm(len(p.Params)) {
		id := ir.ParamID(i)
		isSet := slices.ContainsFunc(p.Rules, func(r *ir.Rule) bool {
			return slices.ContainsFunc(r.Sets, func(set ir.Set) bool { return set.Param == id })
		})
		if !isSet || g.chance(0.6) {
			p.Takes = append(p.Takes, id)
		}
		if !p.Query && g.chance(0.7) {
			p.Returns = append(p.Returns, id)
		}
	}
	return p
}

// query makes one that may match what one of the rules leaves behind.
func (g *generator) query(rules []*ir.Rule) *ir.Program {
	g.chaining, g.nests, g.program.Query, g.program.Live = 0.5, max(g.nests, 0.3), true, g.chance(0.85)
	r := g.leftAfter(rules[:g.between(1, len(rules))])
	r.letCoincide()
	r.constrain()
	for i := range r.Left.Nodes {
		r.Left.Nodes[i].Name, r.Left.Nodes[i].Unnamed = "n"+strconv.Itoa(i), !g.program.Live && g.chance(0.3)
	}
	for i := range r.Left.Edges {
		r.Left.Edges[i].Name, r.Left.Edges[i].Unnamed = "e"+strconv.Itoa(i), !g.program.Live && g.chance(0.3)
	}
	r.copyLeft()
	r.repair()
	r.Name = "query"
	settleNested(r.Rule)
	g.program.Rules, g.program.Main = []*ir.Rule{r.Rule}, call(0)
	return g.finish()
}

// param gives one of the parameters of the type t, or nil.
func (g *generator) param(t reflect.Type) *ir.Expr {
	for _, i := range g.Perm(len(g.program.Params)) {
		if p := g.program.Params[i]; usercode.ParamType(p) == t {
			return &ir.Expr{Kind: ir.ParamExpr, Param: ir.ParamID(i), Text: p.Name, Type: p.Type}
		}
	}
	return nil
}

// given at times gives a parameter or a constant of the type t, and otherwise nil.
func (g *generator) given(t reflect.Type) *ir.Expr {
	if !g.beyond {
		return nil
	}
	if p := g.param(t); p != nil && g.chance(0.35) {
		return p
	}
	if constants := usercode.Constants[t]; constants != nil && g.chance(0.12) {
		return pick(g.dice, constants...).Expr(usercode.PassedAs(t))
	}
	return nil
}

// rounds makes a ForEach or a Repeat.
func (g *generator) rounds(depth int) *ir.Command {
	switch g.IntN(6) {
	case 0, 1:
		return g.forEach(command(ir.Skip))
	case 2:
		return g.roundsOf(g.saturation(0))
	}
	return g.roundsOf(g.command(depth-g.between(1, 2), true))
}

func (g *generator) forEach(body *ir.Command) *ir.Command {
	return &ir.Command{Kind: ir.ForEach, Rules: []ir.RuleID{ir.RuleID(g.IntN(len(g.program.Rules)))}, Parts: []*ir.Command{body}}
}

func (g *generator) roundsOf(body *ir.Command) *ir.Command {
	times := g.param(reflect.TypeFor[int]())
	if times == nil && g.chance(0.6) {
		return g.forEach(body)
	}
	if times == nil || g.chance(0.2) {
		times = literal(pick[int64](g.dice, 0, 1, 2, 3, 5, 20, -1))
	}
	if g.chance(0.6) {
		body = command(ir.Seq, g.call(), body)
	}
	return &ir.Command{Kind: ir.Repeat, Times: times, Parts: []*ir.Command{body}}
}

// Arg is an argument that fits any graph.
type Arg struct {
	Value interp.List
	Node  int // an index, modulo the number of nodes; if negative, a node that is gone
}

// NodeAmong gives the argument's index among that many nodes, or ir.None.
func (a Arg) NodeAmong(nodes int) int {
	if a.Node < 0 || nodes == 0 {
		return ir.None
	}
	return a.Node % nodes
}

// Args makes an argument for each parameter that the program takes.
func Args(random *rand.Rand, program *ir.Program) (args []Arg) {
	d := dice{random}
	for _, id := range program.Takes {
		if t := usercode.ParamType(program.Params[id]); t != nodeType {
			args = append(args, Arg{Value: usercode.Fit(t, d.anyValue(t))})
		} else {
			args = append(args, Arg{Node: d.IntN(200) - 15})
		}
	}
	return args
}

// Values gives the parameters with which a run on g starts. The indices of g
// must have no gaps.
func Values(program *ir.Program, g *interp.Graph, args []Arg) []interp.List {
	values := make([]interp.List, len(program.Params))
	for i, id := range program.Takes {
		values[id] = args[i].Value
		if n := args[i].NodeAmong(g.NumNodes()); n != ir.None && program.Params[id].Type == ir.NodeType {
			values[id] = g.Handle(n)
		}
	}
	return values
}
