package randprog

import (
	"reflect"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// sketch is a graph in the making. Its items are modelled on left-hand ones.
type sketch struct {
	dice
	*interp.Graph
	family             *usercode.Family
	rules              []*ir.Rule // called ones, the earliest first
	nodeKinds          []kind
	edgeKinds          []kind
	nodeNoise          float64 // the chance that an item is not of the first kind
	edgeNoise, oddMark float64
}

// kind is a left-hand node or edge.
type kind struct {
	rule  *ir.Rule
	label []*ir.Expr
	mark  ir.Mark
}

func sketchGraph(d dice, program *ir.Program, size int) *interp.Graph {
	s := sketch{
		dice: d, Graph: &interp.Graph{Funcs: usercode.Funcs}, family: usercode.Of(program), rules: calledRules(program),
		nodeNoise: pick(d, 0, 0.1, 0.5, 1), edgeNoise: pick(d, 0, 0.1, 0.5, 1), oddMark: pick(d, 0, 0, 0.1),
	}
	for _, outermost := range s.rules {
		for rule := range outermost.Patterns() {
			for _, node := range rule.Left.Nodes {
				s.nodeKinds = append(s.nodeKinds, kind{rule, node.Label, node.Mark})
			}
			for _, edge := range rule.Left.Edges {
				s.edgeKinds = append(s.edgeKinds, kind{rule, edge.Label, edge.Mark})
			}
		}
	}
	planted := 0
	if len(s.rules) > 0 && s.chance(0.7) {
		planted = s.between(size/4, size)
	}
	s.background(size - planted)
	for i := 0; i < planted && s.NumNodes() < size; i++ {
		rule := s.rules[pick(d, i%len(s.rules), s.IntN(len(s.rules)))]
		s.plant(rule, slices.Repeat([]int{ir.None}, len(rule.Left.Nodes)), s.assignment(rule), nil)
	}
	if s.NumNodes() > 1 && len(program.BeyondGP2()) > 0 {
		s.addHubsAndTwins()
	}
	nodeIDs, edgeIDs := s.Perm(2*s.NumNodes()), s.Perm(2*s.NumEdges())
	roots := pick(d, 1, 1, s.NumNodes(), s.NumNodes()) // fast paths want just one
	for n, node := range s.Nodes() {
		if node.Root {
			node.Root, roots = roots > 0, roots-1
		}
		node.ID = int64(nodeIDs[n])
		s.SetNode(n, node)
	}
	for e, edge := range s.Edges() {
		edge.ID = int64(edgeIDs[e])
		s.SetEdge(e, edge)
	}
	return s.Graph
}

func calledRules(program *ir.Program) (rules []*ir.Rule) {
	var visit func(*ir.Command)
	visit = func(c *ir.Command) {
		if c.Kind == ir.CallProc {
			program.Procs[c.Proc].Body.Walk(visit)
		}
		for _, id := range c.Rules {
			if !slices.Contains(rules, program.Rules[id]) {
				rules = append(rules, program.Rules[id])
			}
		}
	}
	program.Main.Walk(visit)
	return rules
}

// background makes a path, a tree, hubs or a random graph, and some roots.
func (s *sketch) background(size int) {
	if size == 0 {
		return
	}
	roots := s.Perm(size)[:min(size, pick(s.dice, 0, 0, 1, 1, 1, 2, 3, size/2))]
	for n := range size {
		label, mark := s.content(s.nodeKinds, s.family.Node, s.nodeNoise, ir.Grey)
		s.AddNode(interp.Node{Label: label, Mark: mark, Root: slices.Contains(roots, n)})
	}
	order := s.Perm(size)
	if len(roots) > 0 && s.chance(0.5) {
		order[0] = roots[0]
	}
	shape, flips := s.IntN(5), pick(s.dice, 0, 0, 0.5, 1)
	for i := 1; i < size && shape < 4; i++ {
		from, to := order[[]int{i - 1, s.IntN(i), (i - 1) / 2, s.IntN(min(i, 2))}[shape]], order[i]
		if s.chance(flips) {
			from, to = to, from
		}
		s.connect(from, to)
	}
	extra, acyclic := pick(s.dice, 0, 1, size/3, size, 2*size), s.chance(0.3)
	if size <= 8 && s.chance(0.4) {
		extra = 5 * size // so that one search meets what another has just changed
	}
	for range extra {
		from, to := s.IntN(size), s.IntN(size)
		if !acyclic || from < to {
			s.connect(order[from], order[to])
		}
	}
}

// connect at times adds a parallel edge or a loop as well.
func (s *sketch) connect(from, to int) {
	label, mark := s.content(s.edgeKinds, s.family.Edge, s.edgeNoise, ir.Dashed)
	s.AddEdge(interp.Edge{Source: from, Target: to, Label: label, Mark: mark})
	if s.chance(s.edgeNoise / 6) {
		s.connect(from, pick(s.dice, from, to, to))
	}
}

func (s *sketch) content(kinds []kind, t reflect.Type, noise float64, own ir.Mark) (interp.List, ir.Mark) {
	if len(kinds) == 0 || s.chance(s.oddMark) {
		return s.anyValue(t), pick(s.dice, ir.Unmarked, ir.Red, ir.Green, ir.Blue, own)
	}
	labelled, marked := kinds[0], kinds[0]
	if s.chance(noise) {
		marked = pick(s.dice, kinds...)
	}
	if s.chance(0.7) {
		labelled = pick(s.dice, kinds...)
	}
	return s.label(t, labelled.rule, labelled.label, s.assignment(labelled.rule)), s.concrete(marked.mark, kinds, own)
}

func (s *sketch) concrete(mark ir.Mark, kinds []kind, own ir.Mark) ir.Mark {
	if !mark.Open() {
		return mark
	}
	if other := pick(s.dice, kinds...).mark; !other.Open() && (other != ir.Unmarked || mark == ir.AnyOrNone) {
		return other
	}
	return pick(s.dice, ir.Red, ir.Green, ir.Blue, own)
}

// plant adds a copy of a left-hand side, which may share nodes with the rest, and
// at times copies of its nested patterns. Some nodes may have their hosts already.
func (s *sketch) plant(rule *ir.Rule, hosts []int, values []interp.List, outerEdges []int) {
	old := s.NumNodes()
	for i, pattern := range rule.Left.Nodes {
		if hosts[i] == ir.None && len(pattern.MayBe) > 0 && s.chance(0.5) {
			hosts[i] = hosts[pick(s.dice, pattern.MayBe...)]
		}
		if hosts[i] != ir.None {
			continue
		}
		node := interp.Node{Label: s.label(s.family.Node, rule, pattern.Label, values), Mark: s.concrete(pattern.Mark, s.nodeKinds, ir.Grey), Root: pattern.Root}
		if hosts[i] = s.IntN(old + 1); hosts[i] < old && s.Node(hosts[i]).Mark == node.Mark && s.Node(hosts[i]).Root == node.Root {
			continue
		}
		hosts[i] = s.AddNode(node)
		if old > 0 && s.chance(0.4) && (rule.KeptAs(i) != ir.None || s.chance(0.5)) {
			ends := shuffled(s.dice, hosts[i], s.IntN(old+1))
			s.connect(ends[0], ends[1])
		}
	}
	for i, pattern := range rule.Left.Edges {
		if outerEdges != nil && outerEdges[i] != ir.None {
			continue
		}
		from, to := hosts[pattern.Source], hosts[pattern.Target]
		if pattern.Bidirectional && s.chance(0.5) {
			from, to = to, from
		}
		s.AddEdge(interp.Edge{Source: from, Target: to, Label: s.label(s.family.Edge, rule, pattern.Label, values), Mark: s.concrete(pattern.Mark, s.edgeKinds, ir.Dashed)})
	}
	rule.Walk(ir.Visitor{Expr: func(e *ir.Expr) {
		if e.Nested == nil || s.chance(0.5) {
			return
		}
		inner, innerValues := slices.Clone(e.Nested.Nodes), s.assignment(e.Nested.Rule)
		for i, n := range inner {
			if n != ir.None {
				inner[i] = hosts[n]
			}
		}
		for i, v := range e.Nested.Vars {
			if v != ir.None {
				innerValues[i] = values[v]
			}
		}
		s.plant(e.Nested.Rule, inner, innerValues, e.Nested.Edges)
	}})
}

// addHubsAndTwins gives a few nodes many edges, and copies others with theirs.
func (s *sketch) addHubsAndTwins() {
	for range pick(s.dice, 0, 1, 2) {
		hub, inward := s.IntN(s.NumNodes()), pick(s.dice, 0, 0.5, 1)
		for range s.between(5, 12) {
			if far := s.IntN(s.NumNodes()); s.chance(inward) {
				s.connect(far, hub)
			} else {
				s.connect(hub, far)
			}
		}
	}
	for range pick(s.dice, 0, 0, 1, 2) {
		n := s.IntN(s.NumNodes())
		twin := s.AddNode(s.Node(n))
		for e := range s.NumEdges() {
			if edge := s.Edge(e); edge.Source == n {
				edge.Source = twin
				s.AddEdge(edge)
			} else if edge.Target == n {
				edge.Target = twin
				s.AddEdge(edge)
			}
		}
	}
}

// label makes one of the type t for an item of the rule, mostly of a kind that it asks for.
func (s *sketch) label(t reflect.Type, rule *ir.Rule, pattern []*ir.Expr, values []interp.List) (label interp.List) {
	if s.family == usercode.Lists {
		return s.instance(pattern, values)
	}
	for range 5 {
		fits := true
		label = s.goInstance(t)
		rule.Where.Walk(func(c *ir.Cond) { fits = fits && admits(c, pattern[0], label) })
		if fits {
			break
		}
	}
	return label
}

// admits is false if c tests the kind of the variable, and the label is of another.
func admits(c *ir.Cond, variable *ir.Expr, label interp.List) bool {
	if c.Kind != ir.SameCond || c.Right[0].Kind != ir.ConstExpr {
		return true
	}
	subject, part := c.Left[0], func(args []interp.List) interp.List { return args[0] }
	if subject.Kind == ir.KindExpr {
		subject, part = subject.Args[0], usercode.Funcs[subject.Func.String()]
	}
	return subject.Kind != ir.VarExpr || subject.Var != variable.Var || slices.ContainsFunc(c.Right, func(kind *ir.Expr) bool {
		return slices.Equal(part([]interp.List{label}), usercode.Funcs[kind.Text](nil))
	})
}

// anyValue makes a label or an argument of the type t.
func (d dice) anyValue(t reflect.Type) interp.List {
	if as := usercode.PassedAs(t); as != ir.GoType {
		return d.valueOf(as)
	}
	return d.goInstance(t)
}

func (s *sketch) assignment(rule *ir.Rule) []interp.List {
	values := make([]interp.List, len(rule.Vars))
	for i, v := range rule.Vars {
		values[i] = s.valueOf(v.Type)
	}
	return values
}

func (d dice) valueOf(t ir.Type) (value interp.List) {
	switch t {
	case ir.IntType:
		return interp.List{interp.IntAtom(d.integer())}
	case ir.CharType:
		return interp.List{interp.StringAtom(d.char())}
	case ir.StringType:
		return interp.List{interp.StringAtom(d.text())}
	case ir.AtomType:
		return d.valueOf(pick(d, ir.IntType, ir.IntType, ir.StringType))
	}
	for range pick(d, 0, 0, 1, 1, 1, 2, 3) {
		value = append(value, d.valueOf(ir.AtomType)...)
	}
	return value
}

func (s *sketch) instance(pattern []*ir.Expr, values []interp.List) (list interp.List) {
	for _, item := range pattern {
		// A pattern holds only these and strings.
		//exhaustive:ignore
		switch item.Kind {
		case ir.VarExpr:
			list = append(list, values[item.Var]...)
		case ir.IntExpr:
			list = append(list, interp.IntAtom(item.Int))
		default:
			text := item.Text
			for _, part := range s.instance(item.Args, values) {
				text += part.Text
			}
			list = append(list, interp.StringAtom(text))
		}
	}
	return list
}
