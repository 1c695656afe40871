package randprog

import (
	"reflect"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

// This file has what a pattern can ask for beyond GP 2.

// loosen lets some of the pattern's own items have any mark, and be roots or not.
func (r *draft) loosen() {
	for n := range r.Left.Nodes {
		if node := &r.Left.Nodes[n]; !r.standsIn(n) {
			if r.chance(r.looseness) {
				node.Mark = ir.AnyOrNone
			}
			if r.chance(r.looseness) || r.param(nodeType) != nil && r.chance(0.3) {
				node.Root, node.MaybeRoot = false, true
			}
		}
	}
	for e := range r.Left.Edges {
		if !r.edgeStandsIn(e) && r.chance(r.looseness) {
			r.Left.Edges[e].Mark = ir.AnyOrNone
		}
	}
}

// letCoincide lets some items share a host, where the rule's changes allow it.
func (r *draft) letCoincide() {
	if !r.chance(r.coincidences) {
		return
	}
	nodes, edges := r.Left.Nodes, r.Left.Edges
	stays := func(n int) bool { return r.KeptAs(n) != ir.None && !r.Right.Nodes[r.KeptAs(n)].Purged }
	for i := range nodes {
		for j := range i {
			if !r.standsIn(i) && stays(i) && stays(j) && (!r.ChangesNode(i) || !r.ChangesNode(j)) && r.chance(0.6) {
				nodes[i].MayBe, nodes[j].MayBe = append(nodes[i].MayBe, j), append(nodes[j].MayBe, i)
			}
		}
	}
	for i := range edges {
		for j := range i {
			kept := r.EdgeKeptAs(i) != ir.None && r.EdgeKeptAs(j) != ir.None
			if !r.edgeStandsIn(i) && kept && (!r.ChangesEdge(i) || !r.ChangesEdge(j)) && (r.outer != nil || r.Left.MayOverlap(i, j)) && r.chance(0.7) {
				edges[i].MayBe, edges[j].MayBe = append(edges[i].MayBe, j), append(edges[j].MayBe, i)
			}
		}
	}
}

// constrain gives the pattern a condition laid out as the builder does: kinds and
// anchors first, and then groups of tests, each as from one call of Where.
func (r *draft) constrain(filters ...*ir.Cond) {
	var groups []*ir.Cond
	if r.Where != nil {
		groups = append(groups, r.Where)
	}
	ask := func(label *ir.Expr, t reflect.Type) {
		if !r.custom() || !r.chance(r.kinds/float64(1+len(filters)/2)) {
			return
		}
		if guarded, ok := r.family.Method(t, "OfLaterKind"); ok && r.chance(0.15) {
			filters, groups = append(filters, r.kindTest(label, t, 0, pick(r.dice, []int{1}, []int{2, 1})...)), append(groups, test(guarded.Call(label)))
			return
		}
		for range pick(r.dice, 1, 1, 1, 1, 1, 2) {
			filters = append(filters, r.anyKindTest(label, t))
		}
	}
	for _, n := range r.Perm(len(r.Left.Nodes)) {
		if r.custom() && !r.standsIn(n) {
			ask(r.Left.Nodes[n].Label[0], r.family.Node)
		}
		if p := r.param(nodeType); p != nil && r.Left.Nodes[n].MaybeRoot && r.chance(0.4) {
			filters = append(filters, same(&ir.Expr{Kind: ir.NodeExpr, Node: n}, p))
		}
	}
	for e, edge := range r.Left.Edges {
		if r.custom() && !r.edgeStandsIn(e) {
			ask(edge.Label[0], r.family.Edge)
		}
	}
	for _, pair := range r.apart {
		groups = append(groups, r.keyTests(pair[0], pair[1])...)
	}
	for nests := r.nests; r.mayNest() && r.chance(nests); nests /= 3 {
		groups = slices.Insert(groups, pick(r.dice, 0, len(groups)), r.countTest())
	}
	for r.chance(r.conditions / float64(1+r.depth)) {
		groups = slices.Insert(groups, pick(r.dice, 0, len(groups)), r.condition(pick(r.dice, 0, 0, 0, 1, 2)))
	}
	var first, rest *ir.Cond
	for _, c := range filters {
		first = both(first, c)
	}
	for _, c := range groups {
		if r.custom() && c.Kind == ir.CallCond && len(c.Left[0].Args) == 1 && c.Left[0].Args[0].Kind == ir.VarExpr && len(groups)%2 == 0 {
			c.Guard = ir.Tentative
		} else if r.custom() || r.chance(0.3) {
			setGuards(c, ir.NoEarlier)
		}
		rest = both(rest, c)
	}
	r.Where = both(first, rest)
}

func setGuards(c *ir.Cond, first ir.Guard) {
	if c.Kind != ir.AndCond {
		c.Guard = first
		return
	}
	setGuards(c.Parts[0], first)
	setGuards(c.Parts[1], ir.SinceNoEarlier)
}

func same(a *ir.Expr, others ...*ir.Expr) *ir.Cond {
	return &ir.Cond{Kind: ir.SameCond, Left: []*ir.Expr{a}, Right: others}
}

// kindTest asks that a part of the label, which is a t, be one of its constants.
func (r *draft) kindTest(label *ir.Expr, t reflect.Type, part int, constants ...int) *ir.Cond {
	p := usercode.PartsOf(t)[part]
	if p.Name != "" {
		label = &ir.Expr{Kind: ir.KindExpr, Func: ir.GoCode{{Text: p.Name}}, Args: []*ir.Expr{label}, Nilable: t.Kind() == reflect.Pointer}
	}
	c := same(label)
	for _, i := range constants {
		c.Right = append(c.Right, usercode.Constants[p.Type][i].Expr(ir.GoType))
	}
	return c
}

func (r *draft) anyKindTest(label *ir.Expr, t reflect.Type) *ir.Cond {
	parts := len(usercode.PartsOf(t))
	return r.kindTest(label, t, pick(r.dice, 0, 0, r.IntN(parts)), r.Perm(3)[:pick(r.dice, 1, 1, 2)]...)
}

// keyTests ties the node a to b or to a given value, in one or more groups.
func (r *draft) keyTests(a, b int) (groups []*ir.Cond) {
	if r.program.Labels == ir.BlindLabels || !r.custom() && r.chance(0.6) {
		return nil
	}
	if !r.custom() || r.chance(0.35) {
		groups = append(groups, &ir.Cond{Kind: pick(r.dice, ir.SameOutCond, ir.SameInCond), Source: a, Target: b})
		if r.chance(0.2) {
			groups = append(groups, &ir.Cond{Kind: pick(r.dice, ir.SameOutCond, ir.SameInCond), Source: b, Target: a})
		}
		if !r.custom() || r.chance(0.5) {
			return groups
		}
	}
	t, x, y := r.family.Node, r.nodeLabelOf(a), r.nodeLabelOf(b)
	positive, _ := r.family.Method(t, "Positive")
	if sixth, _ := r.family.Method(t, "Sixth"); r.chance(0.2) {
		guards, key := []*ir.Cond{test(positive.Call(x)), test(positive.Call(y))}, same(sixth.Call(x), sixth.Call(y))
		if r.chance(0.5) {
			return append(groups, both(both(guards[0], guards[1]), key))
		}
		return append(groups, guards[0], guards[1], key)
	}
	for _, f := range shuffled(r.dice, r.family.Funcs...)[:len(r.family.Funcs)*3/4] {
		if f.NumIn() == 1 && f.In(0) == t && !usercode.NeedsGuard(f.Code) {
			t, x, y = f.Out(0), f.Call(x), f.Call(y)
			break
		}
	}
	if r.chance(0.3) {
		x, y, t = r.nodeLabelOf(a), r.nodeLabelOf(b), r.family.Node
	}
	if other := r.goValue(t, 1); other != nil && r.chance(0.35) {
		y = other
	}
	sides := shuffled(r.dice, x, y)
	groups = append(groups, same(sides[0], sides[1]))
	if r.chance(0.3) {
		groups = append(groups, &ir.Cond{Kind: ir.NodeOrderCond, Source: a, Target: b})
	}
	return groups
}

// beyondTest makes a test that may stand anywhere in a condition, or nil.
func (r *draft) beyondTest() *ir.Cond {
	nodes, edges := len(r.Left.Nodes), len(r.Left.Edges)
	relate := func(kind ir.CondKind, among int) *ir.Cond {
		pair := r.Perm(among)
		return &ir.Cond{Kind: kind, Source: pair[0], Target: pair[pick(r.dice, 1, 1, 1, 1, 1, 1, 1, 0)]}
	}
	switch roll := r.IntN(9); {
	case roll < 2 && r.mayNest():
		return r.countTest()
	case roll == 2 && nodes > 1:
		return relate(ir.NodeOrderCond, nodes)
	case roll <= 3 && edges > 1:
		return relate(ir.EdgeOrderCond, edges)
	case roll == 4 && nodes > 1 && r.program.Labels != ir.BlindLabels:
		return relate(pick(r.dice, ir.SameOutCond, ir.SameInCond), nodes)
	case roll == 5 && nodes > 0 && r.param(nodeType) != nil:
		sides := shuffled(r.dice, &ir.Expr{Kind: ir.NodeExpr, Node: r.IntN(nodes)}, r.param(nodeType))
		return same(sides[0], sides[1])
	case roll > 5 && r.family != nil:
		t := pick(r.dice, intType, intType, stringType)
		if r.custom() {
			t = pick(r.dice, t, r.family.Node, r.family.Edge, usercode.PartsOf(r.family.Edge)[0].Type)
		}
		if a, b := r.goCall(t, 1), r.goValue(t, 1); a != nil && b != nil {
			if label := r.labelOf(t); label != nil && r.chance(0.6) {
				a = label
			}
			return same(a, b)
		}
	}
	return nil
}
