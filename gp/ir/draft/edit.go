package draft

import "github.com/gp2go/gp2go/gp/ir"

// Move gathers the calls that describe a move of edges.
type Move struct {
	rule     *Rule
	from, to *Item
	out      ir.Move
}

// Move takes the edges into from, out of it, or both, to another node.
func (r *Rule) Move(from, to *Item, in, out bool, kinds []Constant) *Move {
	at := Here()
	m := &Move{rule: r.outermost(), from: from, to: to, out: ir.Move{Pos: at, In: in, Out: out}}
	if !r.mayChange(at) || !m.rule.owns(from, at) || !m.rule.owns(to, at) {
		return m
	}
	if from == to {
		from.report(at, "cannot take its own place; name another node")
		return m
	}
	m.rule.moves = append(m.rule.moves, m)
	for _, test := range m.rule.kindTests(m.Label(), r.body.EdgeType, kinds, at, 2) {
		m.out.Where = connect(ir.AndCond, at, m.out.Where, test)
	}
	return m
}

// Label gives the label of each edge in turn.
func (m *Move) Label() *Expr {
	return &Expr{value: ir.Expr{Kind: ir.MovedExpr, Pos: m.out.Pos}, rule: m.rule}
}

// Where leaves the edges that fail the test.
func (m *Move) Where(c *Cond) {
	at := Here()
	markUsed(c)
	m.out.Where = connect(ir.AndCond, at, m.out.Where, m.rule.cond(c, at))
}

// Becomes relabels the edges that move.
func (m *Move) Becomes(label *Expr) {
	at := Here()
	if m.out.Label != nil {
		m.rule.report(at, "these edges are given a second new label")
	}
	if m.out.Label = m.rule.label([]*Expr{label}, at, 0); m.out.Label == nil {
		m.rule.report(at, "a moved edge cannot be given the empty list in this way; use a function that returns it")
	}
}

// Rule gives the rule that the item is of.
func (it *Item) Rule() *Rule { return it.rule }

// Purge deletes the node with whatever edges it has when the rule ends.
func (it *Item) Purge() {
	if at := Here(); it.rule.mayChange(at) {
		it.purgedAt = at
	}
}

func (r *Rule) lowerMoves() {
	for _, m := range r.moves {
		switch {
		case m.from.right == ir.None:
			m.from.report(m.out.Pos, "must have no other edges to be deleted with Delete; use DeleteWithEdges after a move")
		case m.to.right == ir.None || known(m.to.purgedAt):
			m.to.report(m.out.Pos, "is deleted, so no edges can move to it")
		default:
			m.out.From, m.out.To = m.from.right, m.to.right
			r.out.Moves = append(r.out.Moves, m.out)
		}
	}
}
