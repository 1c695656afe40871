package randprog

import (
	"slices"
	"strconv"

	"github.com/gp2go/gp2go/gp/ir"
)

// draft is a rule in the making.
type draft struct {
	*ir.Rule
	*generator
	varNames, nodeNames, edgeNames namer
	nesting
}

func (g *generator) newRule() *draft { return g.draftOf(&ir.Rule{}) }

func (g *generator) draftOf(rule *ir.Rule) *draft {
	r := &draft{Rule: rule, generator: g, varNames: g.namer(oddNames), nodeNames: g.namer(oddNames), edgeNames: g.namer(oddNames)}
	for _, v := range rule.Vars {
		r.varNames.taken[v.Name] = true
	}
	for _, side := range []ir.Graph{rule.Left, rule.Right} {
		for _, node := range side.Nodes {
			r.nodeNames.taken[node.Name] = true
		}
		for _, edge := range side.Edges {
			r.edgeNames.taken[edge.Name] = true
		}
	}
	return r
}

// rule mostly insists on a rule that cannot be applied for ever.
func (g *generator) rule() *ir.Rule {
	mustEnd := g.chance(0.9)
	for {
		r := g.leftAfter(g.program.Rules)
		if !g.beyond && g.chance(g.conditions) {
			r.Where = r.condition(pick(g.dice, 0, 0, 1, 1, 2))
		}
		for range pick(g.dice, 0, 1, 1, 2, 2, 2, 3, 3, 5) {
			r.edit()
		}
		countsDown := g.chance(0.3) && r.countDown()
		r.repair()
		if g.beyond {
			countsDown = r.extend() || countsDown
		}
		if g.steady && !r.walks() {
			continue
		}
		if change := r.potential(); !mustEnd || change < 0 || change == 0 && countsDown {
			r.Name = g.ruleNames.name("rule")
			settleNested(r.Rule)
			return r.Rule
		}
	}
}

// leftAfter makes a rule that changes nothing, and may match what the last of the
// rules leave behind.
func (g *generator) leftAfter(rules []*ir.Rule) *draft {
	r := g.newRule()
	switch {
	case g.beyond && g.chance(g.keying/2): // perhaps twins
		r.apart = append(r.apart, [2]int{r.addLeftNode(ir.Unmarked, false), r.addLeftNode(ir.Unmarked, false)})
	case len(rules) > 0 && g.chance(g.chaining):
		r.follow(rules[max(0, len(rules)-pick(g.dice, 1, 1, 2))])
	default:
		r.freshLeft()
	}
	if g.keying > 0 && r.apart == nil && len(r.Left.Nodes) > 0 && components(r.Left) < 3 && g.chance(g.keying) {
		r.addKeyedPart()
	}
	if g.beyond {
		r.loosen()
	}
	r.copyLeft()
	return r
}

// addKeyedPart adds a node, apart from the rest, with a constant label or one that
// shares variables. If labels have no parts, a later test ties it to another node.
func (r *draft) addKeyedPart() {
	other := r.IntN(len(r.Left.Nodes))
	n := len(r.Left.Nodes)
	r.Left.Nodes = append(r.Left.Nodes, ir.Node{Name: r.nodeName(), Mark: r.leftMark(r.nodeMarks), Keeps: ir.None})
	r.apart = append(r.apart, [2]int{n, other})
	if label := &r.Left.Nodes[n].Label; r.opaque() {
		*label = r.pattern(nil)
	} else {
		if *label = r.nodePattern(other); r.outer == nil && len(r.Left.Edges) > 0 && r.chance(0.2) {
			*label = pick(r.dice, r.Left.Edges...).Label
		}
		switch shared := pick(r.dice, append(slices.Clone(*label), literal(r.integer()))...); r.IntN(6) {
		case 0:
			*label = pick(r.dice, nil, []*ir.Expr{literal(r.integer())}, []*ir.Expr{quoted(r.text())}, []*ir.Expr{literal(1), quoted("a")})
		case 1, 2:
			if rest := pick(r.dice, ir.ListType, ir.IntType); rest != r.TypeOf(shared) {
				*label = shuffled(r.dice, shared, r.binder(rest))
			}
		}
	}
	if r.chance(0.3) {
		r.addLeftEdge(n, r.addLeftNode(r.leftMark(r.nodeMarks), false), r.leftMark(r.edgeMarks), false)
	}
}

// walks says whether the rule keeps to one root and a neighbour or two.
func (r *draft) walks() bool {
	oneRoot := func(side ir.Graph) bool {
		return len(slices.DeleteFunc(slices.Clone(side.Nodes), func(n ir.Node) bool { return !n.Root })) == 1
	}
	nodes := len(r.Left.Nodes)
	return oneRoot(r.Left) && oneRoot(r.Right) && components(r.Left) == 1 && (nodes == 2 || nodes <= 3 && r.chance(0.2))
}

// potential is negative if the rule lowers the counts of marks, ordered by
// rank, which can happen only so often.
func (r *draft) potential() int {
	var counts [2][2 * ir.Any]int
	for side, graph := range []ir.Graph{r.Left, r.Right} {
		for _, node := range graph.Nodes {
			if rank := slices.Index(r.nodeMarks, node.Mark); rank >= 0 && !node.Purged {
				counts[side][2*rank]++
			}
		}
		for _, edge := range graph.Edges {
			if rank := slices.Index(r.edgeMarks, edge.Mark); rank >= 0 {
				counts[side][2*rank+1]++
			}
		}
	}
	return slices.Compare(counts[1][:], counts[0][:])
}

// leftMark favours the early marks, which the input has most of.
func (r *draft) leftMark(marks []ir.Mark) ir.Mark {
	if r.chance(0.12) {
		return ir.Any
	}
	return marks[min(r.IntN(len(marks)), r.IntN(len(marks)))]
}

func (r *draft) freshLeft() {
	if r.chance(0.02) {
		return
	}
	r.addLeftNode(r.leftMark(r.nodeMarks), r.chance(r.rootedness))
	for range pick(r.dice, 0, 0, 1, 1, 1, 1, 1, 2, 2, 3) {
		r.growLeft()
	}
}

// growLeft adds a neighbour, an edge or a node on its own.
func (r *draft) growLeft() {
	nodes := len(r.Left.Nodes)
	from, to := r.IntN(nodes), r.IntN(nodes)
	if r.chance(0.8) {
		to = r.addLeftNode(r.leftMark(r.nodeMarks), r.chance(r.rootedness/8))
		if r.chance(0.15) {
			return
		}
	}
	if r.chance(0.4) {
		from, to = to, from
	}
	r.addLeftEdge(from, to, r.leftMark(r.edgeMarks), r.chance(0.2))
}

// follow starts from what an earlier rule leaves behind, or nearly so.
func (r *draft) follow(earlier *ir.Rule) {
	vary := func(mark ir.Mark, marks []ir.Mark) ir.Mark {
		if r.chance(0.12) || mark == ir.Any && r.chance(0.7) {
			return r.leftMark(marks)
		}
		return mark
	}
	index := map[int]int{}
	for i, node := range earlier.Right.Nodes {
		if len(index) < 3 && (node.Root && r.chance(0.95) || r.chance(0.7)) {
			index[i] = r.addLeftNode(vary(node.Mark, r.nodeMarks), node.Root != r.chance(0.03))
		}
	}
	for _, edge := range earlier.Right.Edges {
		from, hasFrom := index[edge.Source]
		to, hasTo := index[edge.Target]
		if hasFrom && hasTo && r.chance(0.9) {
			if r.chance(0.08) {
				from, to = to, from
			}
			r.addLeftEdge(from, to, vary(edge.Mark, r.edgeMarks), edge.Bidirectional != r.chance(0.15))
		}
	}
	switch {
	case len(index) == 0:
		r.freshLeft()
	case r.chance(0.6 / float64(len(index))):
		r.growLeft()
	}
}

func (r *draft) nodeName() string {
	if r.chance(r.oddness / 4) {
		return r.nodeNames.name("") // a number, or an odd name
	}
	return r.nodeNames.name("n")
}

func (r *draft) addLeftNode(mark ir.Mark, root bool) int {
	r.Left.Nodes = append(r.Left.Nodes, ir.Node{Name: r.nodeName(), Label: r.pattern(r.nodeForm), Mark: mark, Root: root, Keeps: ir.None})
	return len(r.Left.Nodes) - 1
}

func (r *draft) newEdge(from, to int, label []*ir.Expr, mark ir.Mark) ir.Edge {
	return ir.Edge{
		Name: r.edgeNames.name("e"), Source: from, Target: to, Label: label, Mark: mark,
		Keeps: ir.None, MarkFrom: ir.None, DirectionFrom: ir.None,
	}
}

func (r *draft) addLeftEdge(from, to int, mark ir.Mark, bidirectional bool) {
	edge := r.newEdge(from, to, r.pattern(r.edgeForm), mark)
	edge.Bidirectional = bidirectional && r.mayBeBidirectional(edge)
	r.Left.Edges = append(r.Left.Edges, edge)
}

func (r *draft) mayBeBidirectional(edge ir.Edge) bool {
	return edge.Source != edge.Target && !slices.ContainsFunc(r.Left.Edges, func(other ir.Edge) bool {
		return other.Bidirectional && joins(other, edge.Source, edge.Target)
	})
}

func joins(edge ir.Edge, a, b int) bool {
	return edge.Source == a && edge.Target == b || edge.Source == b && edge.Target == a
}

// copyLeft makes the rule one that changes nothing.
func (r *draft) copyLeft() {
	r.Right = ir.Graph{Nodes: slices.Clone(r.Left.Nodes), Edges: slices.Clone(r.Left.Edges)}
	for i := range r.Right.Nodes {
		r.Right.Nodes[i].Keeps, r.Right.Nodes[i].MayBe = i, nil
	}
	for i := range r.Right.Edges {
		r.Right.Edges[i].Keeps, r.Right.Edges[i].MayBe = i, nil
	}
}

// edit makes one change to the right-hand side, which may then need repair.
func (r *draft) edit() {
	right := &r.Right
	if len(right.Nodes) == 0 || r.chance(0.08) {
		right.Nodes = append(right.Nodes, ir.Node{
			Name: r.nodeName(), Label: r.nodeLabel(), Mark: pick(r.dice, r.nodeMarks...), Root: r.chance(r.rootedness / 3), Keeps: ir.None,
		})
		if r.chance(0.6) {
			r.addRightEdge(len(right.Nodes) - 1)
		}
		return
	}
	if len(right.Edges) > 0 && r.chance(0.45) {
		r.editEdge(r.IntN(len(right.Edges)))
		return
	}
	n := r.IntN(len(right.Nodes))
	node, other := &right.Nodes[n], &right.Nodes[r.IntN(len(right.Nodes))]
	switch roll := r.IntN(20); {
	case r.chance(r.richness / 2), roll < 2:
		node.Label = r.nodeLabel()
	case node.Root != other.Root && r.chance(0.5):
		node.Root, other.Root = other.Root, node.Root
	case roll < 4 && (node.Root || r.chance(r.rootedness+0.1)):
		node.Root = !node.Root
	case roll == 4:
		node.Label, other.Label = other.Label, node.Label
	case roll == 5:
		node.Keeps = ir.None
	case roll == 6 || roll == 7:
		removeNode(right, n)
	case roll < 11:
		r.addRightEdge(n)
	default:
		node.Mark = pick(r.dice, r.nodeMarks...)
	}
}

func (r *draft) addRightEdge(n int) {
	ends := shuffled(r.dice, n, r.IntN(len(r.Right.Nodes)))
	r.Right.Edges = append(r.Right.Edges, r.newEdge(ends[0], ends[1], r.edgeLabel(), pick(r.dice, r.edgeMarks...)))
}

func (r *draft) editEdge(e int) {
	edge := &r.Right.Edges[e]
	switch roll := r.IntN(12); {
	case r.chance(r.richness / 3), roll == 0:
		edge.Label = r.edgeLabel()
	case roll == 1:
		edge.Source, edge.Target, edge.Bidirectional = edge.Target, edge.Source, false
	case roll == 2:
		edge.Bidirectional = false
	case roll == 3:
		edge.Target = r.IntN(len(r.Right.Nodes))
	case roll < 6:
		r.Right.Edges = slices.Delete(r.Right.Edges, e, e+1)
	case roll == 6 && !edge.Bidirectional:
		r.Right.Edges = append(r.Right.Edges, *edge)
	default:
		edge.Mark = pick(r.dice, r.edgeMarks...)
	}
}

func removeNode(side *ir.Graph, n int) {
	side.Nodes = slices.Delete(side.Nodes, n, n+1)
	side.Edges = slices.DeleteFunc(side.Edges, func(e ir.Edge) bool { return e.Source == n || e.Target == n })
	for i := range side.Edges {
		for _, end := range []*int{&side.Edges[i].Source, &side.Edges[i].Target} {
			if *end > n {
				*end--
			}
		}
	}
}

// countDown makes the rule lower an integer that a node carries, either to
// zero or to another integer.
func (r *draft) countDown() bool {
	if r.custom() {
		return r.lowerLabel()
	}
	for n, node := range r.Right.Nodes {
		for i, item := range node.Label {
			if item.Kind != ir.VarExpr || r.Vars[item.Var].Type != ir.IntType {
				continue
			}
			floor, lowered := literal(0), operation(ir.SubExpr, item, literal(1))
			if other := r.variable(ir.IntType); other.Var != item.Var && r.chance(0.7) {
				floor, lowered = other, other
			}
			r.Right.Nodes[n].Label = slices.Replace(slices.Clone(node.Label), i, i+1, lowered)
			guard := &ir.Cond{Kind: ir.GreaterCond, Left: []*ir.Expr{item}, Right: []*ir.Expr{floor}}
			if r.Where != nil {
				guard = &ir.Cond{Kind: ir.AndCond, Parts: shuffled(r.dice, guard, r.Where)}
			}
			r.Where = guard
			return true
		}
	}
	return false
}

// repair makes the right-hand side legal. It takes an edge's Keeps to be the
// left-hand edge that it was copied from.
func (r *draft) repair() {
	for i := range r.Right.Nodes {
		node := &r.Right.Nodes[i]
		if node.Mark.Open() && (node.Keeps == ir.None || r.Left.Nodes[node.Keeps].Mark != node.Mark) {
			node.Mark = pick(r.dice, r.nodeMarks...)
		}
		node.MaybeRoot = node.MaybeRoot && !node.Root && node.Keeps != ir.None
	}
	kept := map[int]bool{}
	for i := range r.Right.Edges {
		edge := &r.Right.Edges[i]
		from, to, origin := r.Right.Nodes[edge.Source].Keeps, r.Right.Nodes[edge.Target].Keeps, edge.Keeps
		var partner ir.Edge
		edge.Keeps, edge.MarkFrom, edge.DirectionFrom = ir.None, ir.None, ir.None
		if origin != ir.None && joins(r.Left.Edges[origin], from, to) {
			partner = r.Left.Edges[origin]
			edge.Bidirectional = edge.Bidirectional && partner.Bidirectional
			if !kept[origin] && edge.Bidirectional == partner.Bidirectional && (edge.Bidirectional || partner.Source == from) {
				edge.Keeps, kept[origin] = origin, true
			}
		}
		if edge.Bidirectional = edge.Bidirectional && partner.Bidirectional; edge.Bidirectional {
			edge.DirectionFrom = origin
		}
		if edge.Mark.Open() && partner.Mark == edge.Mark {
			edge.MarkFrom = origin
		} else if edge.Mark.Open() {
			edge.Mark = pick(r.dice, r.edgeMarks...)
		}
		if edge.Keeps == ir.None && edge.MarkFrom == ir.None {
			edge.Name = r.edgeNames.name("e" + strconv.Itoa(i) + "_")
		}
	}
}
