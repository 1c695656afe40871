package draft

import (
	"fmt"

	"github.com/gp2go/gp2go/gp/ir"
)

// Rule gathers the calls of one rule body.
type Rule struct {
	labels   ir.LabelKind
	out      *ir.Rule
	nodes    []*Item
	edges    []*Item
	problems []Problem
}

// Item is a node or an edge of a rule, on either side or on both.
type Item struct {
	rule           *Rule
	pos            ir.Pos
	source, target *Item // nil for a node
	left, right    int   // indices in the IR, or None
	matched        *Expr // the left-hand label

	Before, After Side

	changedAt, deletedAt ir.Pos
	bidirectional        bool
	directionOf          partner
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

func describe(pos ir.Pos, body *RuleBody) (*ir.Rule, []Problem) {
	r := &Rule{labels: body.Labels, out: &ir.Rule{Pos: pos}}
	recorded.unused = map[*Cond]ir.Pos{}
	if !r.run(body) {
		return &ir.Rule{Pos: pos}, r.problems
	}
	for _, at := range recorded.unused {
		r.problems = append(r.problems, Problem{
			Pos: at, Rule: pos, Dropped: true, Message: "this condition is never used; pass it to Where",
		})
	}
	r.lowerNodes()
	r.lowerEdges()
	return r.out, r.problems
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

func (r *Rule) report(pos ir.Pos, message string) {
	r.problems = append(r.problems, Problem{Pos: pos, Rule: r.out.Pos, Message: message})
}

// report adds a problem whose message follows the item's name.
func (it *Item) report(pos ir.Pos, message string) {
	kind := "node "
	if it.source != nil {
		kind = "edge "
	}
	it.rule.problems = append(it.rule.problems, Problem{Pos: pos, Rule: it.rule.out.Pos, About: it.pos, Message: kind + Subject + " " + message})
}

func (r *Rule) newItem(at ir.Pos) *Item {
	it := &Item{rule: r, pos: at, left: ir.None, right: ir.None}
	it.Before.item, it.After.item = it, it
	return it
}

// owns reports a node or edge that is nil or belongs to another rule.
func (r *Rule) owns(it *Item, use ir.Pos) bool {
	if it == nil || it.rule != r {
		r.report(use, "this node or edge was not made by this rule")
		return false
	}
	return true
}

// Node adds a node to the pattern.
func (r *Rule) Node(label []*Expr) *Item {
	it := r.NewNode(nil)
	it.left = len(r.out.Left.Nodes)
	r.out.Left.Nodes = append(r.out.Left.Nodes, ir.Node{})
	it.match(label, 0)
	return it
}

// NewNode adds a node to the result.
func (r *Rule) NewNode(label []*Expr) *Item {
	it := r.newItem(Here())
	r.nodes = append(r.nodes, it)
	it.After.setLabel(label, it.pos, 0)
	return it
}

// Edge adds an edge to the pattern.
func (r *Rule) Edge(source, target *Item, label []*Expr) *Item {
	it := r.NewEdge(source, target, nil)
	if it.source != nil {
		it.left = len(r.out.Left.Edges)
		r.out.Left.Edges = append(r.out.Left.Edges, ir.Edge{})
	}
	it.match(label, 2)
	return it
}

// NewEdge adds an edge to the result.
func (r *Rule) NewEdge(source, target *Item, label []*Expr) *Item {
	it := r.newItem(Here())
	ownsSource, ownsTarget := r.owns(source, argument(it.pos, 0)), r.owns(target, argument(it.pos, 1))
	if ownsSource && ownsTarget {
		it.source, it.target = source, target
		r.edges = append(r.edges, it)
	}
	it.After.setLabel(label, it.pos, 2)
	return it
}

func (it *Item) match(label []*Expr, firstArg int) {
	if len(label) == 0 {
		label = []*Expr{it.rule.variable(ir.ListType, it.pos)}
	}
	it.matched = Join(label)
	it.Before.setLabel(label, it.pos, firstArg)
}

// Label gives the label that the item has when it is matched.
func (it *Item) Label() *Expr { return it.matched }

// Becomes starts or continues the description of a change.
func (it *Item) Becomes(label []*Expr) *Side {
	it.changedAt = Here()
	it.After.setLabel(label, it.changedAt, 0)
	return &it.After
}

// Delete leaves the item out of the result.
func (it *Item) Delete() { it.deletedAt = Here() }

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
	s.label, s.hasLabel = r.list(label, at, firstArg), true
	if r.labels == ir.ListLabels || len(s.label) == 0 {
		return
	}
	if len(s.label) > 1 {
		s.item.report(s.label[1].Pos, "is given several labels; only a gp.List is made of items")
		s.label = s.label[:1]
	}
	if s.label[0].Kind == ir.CallExpr {
		s.label[0].Type = ir.ListType
	}
}

// SetMark gives the item a mark.
func (s *Side) SetMark(mark ir.Mark) {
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
