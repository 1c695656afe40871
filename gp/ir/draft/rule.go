package draft

import (
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Rule gathers the calls of one rule body, or of a pattern nested in one.
type Rule struct {
	body     *RuleBody
	params   paramTable
	out      *ir.Rule
	nodes    []*Item
	edges    []*Item
	filters  []*ir.Cond // of kinds and parameters, which come before the other conditions
	moves    []*Move
	sets     []assignment
	randoms  []*Expr
	problems []Problem
	nesting
}

// Item is a node or an edge of a rule, on either side or on both.
type Item struct {
	rule           *Rule
	pos            ir.Pos
	source, target *Item // nil for a node
	left, right    int   // indices in the IR, or None
	matched        *Expr // the left-hand label

	Before, After Side

	changedAt, deletedAt, purgedAt ir.Pos
	bidirectional, maybeRoot       bool
	directionOf                    partner
	mayBe                          []*Item

	outer     *Item // that it stands for, in a nested pattern
	mentioned bool  // and not only as the end of an edge
}

// Side is what a rule says of an item before or after the change.
type Side struct {
	item             *Item
	label            []*ir.Expr
	mark             ir.Mark
	markOf           partner
	root             bool
	hasLabel         bool
	hasMark, hasRoot bool
}

// partner is a matched edge that a result takes after.
type partner struct {
	edge *Item
	pos  ir.Pos
}

func describe(pos ir.Pos, body *RuleBody, params paramTable) (*ir.Rule, []Problem) {
	r := &Rule{body: body, params: params, out: &ir.Rule{Pos: pos}}
	recorded.unused, recorded.describing = map[*Cond]ir.Pos{}, r
	if !r.run(body) {
		return &ir.Rule{Pos: pos}, r.problems
	}
	for _, at := range recorded.unused {
		r.problems = append(r.problems, Problem{
			Pos: at, Rule: pos, Dropped: true, Message: "this condition is never used; pass it to Where",
		})
	}
	r.lower()
	return r.out, r.problems
}

func (r *Rule) lower() {
	r.lowerNodes()
	r.lowerEdges()
	r.lowerMoves()
	r.lowerSets()
	var filters *ir.Cond
	for _, c := range r.filters {
		filters = connect(ir.AndCond, c.Pos, filters, c)
	}
	if r.out.Where == nil {
		r.out.Where = filters
	} else {
		r.out.Where = connect(ir.AndCond, r.out.Where.Pos, filters, r.out.Where)
	}
	for _, inner := range r.inner {
		inner.adopt()
		inner.lower()
	}
}

func (r *Rule) run(body *RuleBody) (finished bool) {
	defer func() {
		if finished {
			return
		}
		at := r.out.Pos
		if frames := userFrames(); len(frames) > 0 && body.Describe != nil {
			at = addSite(Site{Frames: frames})
		}
		r.problems = append(r.problems, Problem{
			Pos: at, About: r.out.Pos, Message: fmt.Sprintf("rule %s panics: %v", Subject, recover()),
		})
	}()
	body.Describe(r)
	return true
}

func (r *Rule) problem(p Problem) {
	top := r.outermost()
	p.Rule = top.out.Pos
	top.problems = append(top.problems, p)
}

func (r *Rule) report(pos ir.Pos, message string) { r.problem(Problem{Pos: pos, Message: message}) }

// report adds a problem whose message follows the item's name.
func (it *Item) report(pos ir.Pos, message string) {
	kind := "node "
	if it.source != nil {
		kind = "edge "
	}
	it.rule.problem(Problem{Pos: pos, About: it.pos, Message: kind + Subject + " " + message})
}

func (r *Rule) newItem(at ir.Pos) *Item {
	it := &Item{rule: r, pos: at, left: ir.None, right: ir.None}
	it.Before.item, it.After.item = it, it
	return it
}

// owns reports a node or edge that is nil, or that r cannot see.
func (r *Rule) owns(it *Item, use ir.Pos) bool {
	switch {
	case it == nil || it.rule.outermost() != r.outermost():
		r.report(use, "this node or edge was not made by this rule")
	case !r.sees(it.rule):
		it.report(use, "belongs to a nested pattern, and means nothing outside its function")
	default:
		return true
	}
	return false
}

// Node adds a node to the pattern.
func (r *Rule) Node(label []*Expr) *Item {
	r = r.scope()
	it := r.newItem(Here())
	r.match(it, label, 0)
	return it
}

// NewNode adds a node to the result.
func (r *Rule) NewNode(label []*Expr) *Item {
	r = r.scope()
	it := r.newItem(Here())
	r.mayChange(it.pos)
	r.nodes = append(r.nodes, it)
	it.After.setLabel(label, it.pos, 0)
	return it
}

// Edge adds an edge to the pattern.
func (r *Rule) Edge(source, target *Item, label []*Expr) *Item {
	r = r.scope()
	it := r.newItem(Here())
	if r.join(it, source, target) {
		r.match(it, label, 2)
	} else {
		it.bind(label, 2)
	}
	return it
}

// NewEdge adds an edge to the result.
func (r *Rule) NewEdge(source, target *Item, label []*Expr) *Item {
	r = r.scope()
	it := r.newItem(Here())
	if r.mayChange(it.pos) && r.join(it, source, target) {
		r.edges = append(r.edges, it)
	}
	it.After.setLabel(label, it.pos, 2)
	return it
}

// join gives the edge its ends, unless one is a mistake.
func (r *Rule) join(edge, source, target *Item) bool {
	ownsSource, ownsTarget := r.owns(source, argument(edge.pos, 0)), r.owns(target, argument(edge.pos, 1))
	if ownsSource && ownsTarget {
		edge.source, edge.target = r.mention(source), r.mention(target)
	}
	return ownsSource && ownsTarget
}

// match puts the item on the left-hand side.
func (r *Rule) match(it *Item, label []*Expr, firstArg int) {
	if left := &r.out.Left; it.source == nil {
		it.left, left.Nodes, r.nodes = len(left.Nodes), append(left.Nodes, ir.Node{}), append(r.nodes, it)
	} else {
		it.left, left.Edges, r.edges = len(left.Edges), append(left.Edges, ir.Edge{}), append(r.edges, it)
	}
	it.bind(label, firstArg)
}

func (it *Item) bind(label []*Expr, firstArg int) {
	if len(label) == 0 {
		label = []*Expr{it.rule.variable(ir.ListType, it.pos)}
	}
	it.matched = Join(label)
	it.matched.item = it
	it.Before.setLabel(label, it.pos, firstArg)
}

// Label gives the label that the item has when it is matched.
func (it *Item) Label() *Expr { return it.matched }

// Becomes starts or continues the description of a change.
func (it *Item) Becomes(label []*Expr) *Side {
	if at := Here(); it.rule.mayChange(at) {
		it.changedAt = at
		it.After.setLabel(label, at, 0)
	}
	return &it.After
}

// Delete leaves the item out of the result.
func (it *Item) Delete() {
	if at := Here(); it.rule.mayChange(at) {
		it.deletedAt = at
	}
}

// MaybeRoot lets the node be a root or not.
func (it *Item) MaybeRoot() {
	it.Before.checkScope()
	it.maybeRoot = true
}

// Bidirectional lets the edge match either way round.
func (it *Item) Bidirectional() { it.bidirectional = it.source != it.target }

// Item gives the node or edge that s describes.
func (s *Side) Item() *Item { return s.item }

func (s *Side) setLabel(label []*Expr, at ir.Pos, firstArg int) {
	if len(label) == 0 {
		return
	}
	if s.hasLabel {
		s.item.report(at, "is given a second new label")
	}
	r := s.item.rule
	s.label, s.hasLabel = r.label(label, at, firstArg), true
	if r.body.Labels != ir.ListLabels && len(s.label) > 1 {
		s.item.report(s.label[1].Pos, "is given several labels; only a gp.List is made of items")
		s.label = s.label[:1]
	}
}

// label is list for a whole label.
func (r *Rule) label(items []*Expr, at ir.Pos, firstArg int) []*ir.Expr {
	label := r.list(items, at, firstArg)
	if r.body.Labels != ir.ListLabels && len(label) > 0 && slices.Contains([]ir.ExprKind{ir.CallExpr, ir.ConstExpr, ir.ParamExpr}, label[0].Kind) {
		label[0].Type = ir.ListType
	}
	return label
}

// checkScope reports a nested pattern that says what an outer item must be like.
func (s *Side) checkScope() {
	if it := s.item; s == &it.Before && it.rule != it.rule.scope() && it.rule.scope().sees(it.rule) {
		it.report(Here(), "belongs to the pattern around this one; say there how it is marked or rooted")
	}
}

// SetMark gives the item a mark.
func (s *Side) SetMark(mark ir.Mark) {
	s.checkScope()
	if s.hasMark {
		s.item.report(Here(), "is given a second mark")
	}
	s.mark, s.hasMark = mark, true
}

// SetHostMark is SetMark for a value of gp.Mark, which may be out of range.
func (s *Side) SetHostMark(mark ir.Mark) {
	if mark >= ir.Any {
		s.item.report(Here(), fmt.Sprintf("is given the unknown mark %d", mark))
		return
	}
	s.SetMark(mark)
}

// SetRoot says whether the node is a root.
func (s *Side) SetRoot(root bool) {
	s.checkScope()
	if s.hasRoot && s.root != root {
		s.item.report(Here(), "becomes both a root and unrooted")
	}
	s.root, s.hasRoot = root, true
}

// SetMarkOf gives the edge the mark that a matched edge has.
func (s *Side) SetMarkOf(edge *Item) {
	if at := Here(); s.item.rule.owns(edge, at) {
		s.SetMark(ir.Unmarked)
		s.markOf = partner{edge, at}
	}
}

// SetDirectionOf makes the edge point the way that a matched edge does.
func (s *Side) SetDirectionOf(edge *Item) {
	if at := Here(); s.item.rule.owns(edge, at) {
		s.item.directionOf = partner{edge, at}
	}
}
