package explain

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// stock is the node states and edge marks that a graph may have. The zero
// value is a point that is not reached.
type stock struct {
	nodes, edges analyse.Marks
	reached      bool
}

func (s stock) or(other stock) stock {
	return stock{s.nodes | other.nodes, s.edges | other.edges, s.reached || other.reached}
}

// lacks describes something that r needs and s does not have, or gives "".
func (s stock) lacks(r *analyse.Rule) string {
	for _, n := range r.Left.Nodes {
		if !s.nodes.Meets(analyse.States(n)) {
			return n.Name + " needs " + article(describeNode(n))
		}
	}
	for _, e := range r.Left.Edges {
		if !s.edges.Meets(analyse.EdgeMarks(e.Mark)) {
			return e.Name + " needs " + article(describeMark(e.Mark)) + " edge"
		}
	}
	return ""
}

func (s stock) with(g *ir.Graph) stock {
	for _, n := range g.Nodes {
		s.nodes |= analyse.States(n)
	}
	for _, e := range g.Edges {
		s.edges |= analyse.EdgeMarks(e.Mark)
	}
	return s
}

// made gives the states and marks that r gives to something that lacked them.
func made(r *analyse.Rule) (s stock) {
	for _, n := range r.Effects.Nodes {
		if n.Remarked {
			s.nodes |= n.New
		}
	}
	for _, e := range r.Effects.Edges {
		if e.Remarked {
			s.edges |= e.New
		}
	}
	return s
}

var (
	plainNodes    = analyse.NodeMarks(ir.Unmarked) | analyse.NodeMarks(ir.Grey)
	colouredNodes = analyse.NodeMarks(ir.Any) &^ plainNodes
	roots         = (plainNodes | colouredNodes) << analyse.RootShift
)

// likelyInput is what a program can expect: unmarked or grey nodes, unmarked
// edges, and what its first call looks for. If it gives out no colours, no
// roots or no edge marks, then any that it reads must be the input's.
func (w *warner) likelyInput() stock {
	input := stock{plainNodes, analyse.EdgeMarks(ir.Unmarked), true}
	for c := w.IR.Main; ; c = w.Live(c)[0] {
		for _, id := range c.Rules {
			input = input.with(&w.Rules[id].Left)
		}
		if len(w.Live(c)) == 0 {
			break
		}
	}
	var given stock
	for _, r := range w.Rules {
		given = given.or(made(r))
	}
	if !given.nodes.Meets(colouredNodes | colouredNodes<<analyse.RootShift) {
		input.nodes |= colouredNodes
	}
	if !given.nodes.Meets(roots) {
		input.nodes |= roots
	}
	if !given.edges.Meets(analyse.EdgeMarks(ir.Any)) {
		input.edges |= analyse.EdgeMarks(ir.Any)
	}
	return input
}

// stocktaking follows the stock through a program.
type stocktaking struct {
	*warner
	atCalls []stock // by rule
	live    []bool
	known   map[entered]outcomes
}

type entered struct {
	command *ir.Command
	stock   stock
}

// outcomes is the stock when a command finishes and when it breaks, and that
// of the graph it started from if it fails.
type outcomes struct{ finished, broke, failed stock }

func (w *warner) deadRules(called []bool) {
	s := stocktaking{w, make([]stock, len(w.Rules)), make([]bool, len(w.Rules)), map[entered]outcomes{}}
	s.run(w.IR.Main, w.likelyInput())
	for i, r := range w.Rules {
		if lack := s.atCalls[i].lacks(r); called[i] && !s.live[i] && s.atCalls[i].reached && lack != "" {
			w.list.Warnf(r.Pos, "rule %s looks dead: %s, and no rule before it leaves one", r.Name, lack)
		}
	}
}

func (s stocktaking) run(c *ir.Command, before stock) outcomes {
	if !before.reached {
		return outcomes{}
	}
	o, ok := s.known[entered{c, before}]
	if !ok {
		o = s.outcomesOf(c, before)
		s.known[entered{c, before}] = o
	}
	return o
}

func (s stocktaking) outcomesOf(c *ir.Command, before stock) outcomes {
	o := outcomes{failed: before}
	switch c.Kind {
	case ir.Skip:
		o.finished = before
	case ir.Fail:
	case ir.Break:
		o.broke = before
	case ir.Apply:
		return s.apply(c, before)
	case ir.CallProc:
		return s.run(s.IR.Procs[c.Proc].Body, before)
	case ir.Seq:
		o.finished = before
		for _, part := range c.Parts {
			next := s.run(part, o.finished)
			o.finished, o.broke = next.finished, o.broke.or(next.broke)
		}
	case ir.Loop:
		for head := before; ; {
			round := s.run(c.Parts[0], head)
			if head.or(round.finished) == head {
				o.finished = round.failed.or(round.broke)
				return o
			}
			head = head.or(round.finished)
		}
	case ir.Or, ir.If, ir.Try:
		first, second, branches := before, before, c.Parts
		if c.Kind != ir.Or {
			condition := s.run(c.Parts[0], before)
			first, second, branches = condition.finished, condition.failed, c.Parts[1:]
		}
		a, b := s.run(branches[0], first), s.run(branches[1], second)
		o.finished, o.broke = a.finished.or(b.finished), a.broke.or(b.broke)
	}
	return o
}

func (s stocktaking) apply(c *ir.Command, before stock) outcomes {
	o := outcomes{failed: before}
	for _, id := range c.Rules {
		r := s.Rules[id]
		s.atCalls[id] = s.atCalls[id].or(before)
		if before.lacks(r) != "" {
			continue
		}
		s.live[id] = true
		o.finished = o.finished.or(before).or(made(r))
		// A rule that takes any node in a state fails only if there is none.
		if len(r.Left.Nodes) == 1 && len(r.Left.Edges) == 0 && !r.Constrained(0) && r.Where == nil {
			o.failed.nodes &^= analyse.States(r.Left.Nodes[0])
		}
	}
	return o
}
