package explain

import (
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/budget"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// facts are what the program so far says of the graph's node states. The input
// may have any. The zero value is a point that is not reached.
type facts struct {
	possible analyse.Marks // not known to be used up
	expected analyse.Marks // colours that a rule has given or looked for
	painted  analyse.Marks // colours that a rule has given to a node of another mark
	reached  bool
}

func (s facts) or(other facts) facts {
	return facts{s.possible | other.possible, s.expected | other.expected, s.painted | other.painted, s.reached || other.reached}
}

var (
	colours  = withRoots(analyse.NodeMarks(ir.Any) &^ analyse.NodeMarks(ir.Grey))
	anyInput = facts{possible: withRoots(analyse.NodeMarks(ir.Any) | analyse.NodeMarks(ir.Unmarked)), reached: true}
)

func withRoots(marks analyse.Marks) analyse.Marks { return marks | marks<<analyse.RootShift }

// otherwiseRooted gives the states of n, were it a root where it is not, or the reverse.
func otherwiseRooted(n ir.Node) analyse.Marks {
	n.Root = !n.Root
	return analyse.States(n)
}

// usedUp reports whether no input leaves a node for n.
func (s facts) usedUp(n ir.Node) bool { return !s.possible.Meets(analyse.States(n)) }

// misrooted reports whether n has a colour that the program has brought in, but
// only on roots where n is none, or the reverse.
func (s facts) misrooted(n ir.Node) bool {
	return !n.Mark.Open() && !n.MaybeRoot && s.painted.Meets(otherwiseRooted(n)) && !s.expected.Meets(analyse.States(n))
}

// lacking gives a node that r needs and s does not seem to have, or None.
func (s facts) lacking(r *analyse.Rule) int {
	return slices.IndexFunc(r.Left.Nodes, func(n ir.Node) bool { return s.usedUp(n) || s.misrooted(n) })
}

// commandCost pays for remembering the outcomes of a command.
const commandCost = 20

// dataflow follows the facts through a program.
type dataflow struct {
	*warner
	atCalls []facts // by rule
	live    []bool
	known   map[entered]outcomes
	work    *budget.Budget
}

type entered struct {
	command *ir.Command
	facts   facts
}

// outcomes is the facts when a command finishes and when it breaks, and those
// of the graph it started from if it fails.
type outcomes struct{ finished, broke, failed facts }

func (w *warner) deadRules() {
	s := dataflow{w, make([]facts, len(w.Rules)), make([]bool, len(w.Rules)), map[entered]outcomes{}, new(budget.Warnings)}
	s.run(w.IR.Main, anyInput)
	for i, r := range w.Rules {
		if s.work.Exhausted() {
			return
		}
		if n := s.atCalls[i].lacking(r); s.atCalls[i].reached && !s.live[i] && n != ir.None {
			node := r.Left.Nodes[n]
			w.warnOfRule(r.Rule, diag.Dead, "looks dead: %s needs %s, but %s", node.Name, article(w.wordingOf(&plan.Matcher{Rule: r}).node(n)), s.cause(s.atCalls[i], node))
		}
	}
}

// cause says why the facts leave nothing for n.
func (s dataflow) cause(at facts, n ir.Node) string {
	liveRules := func(wanted func(*analyse.Rule) bool) string {
		const most = 3
		s.work.Spend(len(s.Rules), commandCost)
		var names []string
		for i, r := range s.Rules {
			if s.live[i] && wanted(r) {
				if names = append(names, r.Name); len(names) > most {
					names[most] = "another"
					break
				}
			}
		}
		return list(names, "or")
	}
	if !at.misrooted(n) {
		return fmt.Sprintf("the rule is called only once %s has found none left",
			liveRules(func(r *analyse.Rule) bool { return exhausts(r).Meets(analyse.States(n)) }))
	}
	painters := liveRules(func(r *analyse.Rule) bool { return s.painted(r).Meets(otherwiseRooted(n)) })
	if n.Root {
		return fmt.Sprintf("the node that %s leaves %s is not a root", painters, n.Mark)
	}
	return fmt.Sprintf("the node that %s leaves %s is a root, and %s does not ask for one", painters, n.Mark, n.Name)
}

// painted gives the coloured states that r gives to nodes of another mark, or
// to new ones. Plain nodes that a loop colours say nothing of the input's root.
func (s dataflow) painted(r *analyse.Rule) (states analyse.Marks) {
	for _, n := range r.Effects.Nodes {
		if n.Right == ir.None {
			continue
		}
		now := r.Right.Nodes[n.Right]
		if !now.Mark.Open() && !now.MaybeRoot && (n.Left == ir.None || r.Left.Nodes[n.Left].Mark != now.Mark) && (now.Root || !s.inLoop[r.ID]) {
			states |= n.New & colours
		}
	}
	return states
}

// exhausts gives the states of which no node is left once r has failed.
func exhausts(r *analyse.Rule) analyse.Marks {
	if len(r.Left.Nodes) == 1 && len(r.Left.Edges) == 0 && !r.Constrained(0) && r.Where == nil && !r.Unknown {
		return analyse.States(r.Left.Nodes[0])
	}
	return 0
}

func (s dataflow) run(c *ir.Command, before facts) outcomes {
	if !before.reached || !s.work.Spend(commandCost) {
		return outcomes{}
	}
	o, ok := s.known[entered{c, before}]
	if !ok {
		o = s.outcomesOf(c, before)
		s.known[entered{c, before}] = o
	}
	return o
}

func (s dataflow) outcomesOf(c *ir.Command, before facts) outcomes {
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
		for header := before; ; {
			round := s.run(c.Parts[0], header)
			if header.or(round.finished) == header {
				o.finished = round.failed.or(round.broke)
				return o
			}
			header = header.or(round.finished)
		}
	case ir.ForEach, ir.Repeat:
		o.finished = before
		for {
			round := o.finished
			if c.Kind == ir.ForEach {
				round = s.apply(c, round).finished
			}
			body := s.run(c.Parts[0], round)
			after := o.finished.or(body.finished).or(body.broke)
			if after == o.finished {
				return o
			}
			o.finished = after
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

func (s dataflow) apply(c *ir.Command, before facts) outcomes {
	o := outcomes{failed: before}
	for _, id := range c.Rules {
		r := s.Rules[id]
		s.work.Spend(1 + len(r.Effects.Nodes))
		s.atCalls[id] = s.atCalls[id].or(before)
		if slices.ContainsFunc(r.Left.Nodes, before.usedUp) {
			continue
		}
		// A rule that only looks dead may yet match the input's nodes.
		after := before
		for _, n := range r.Effects.Nodes {
			if n.Remarked {
				after.possible |= n.New
			}
		}
		if before.lacking(r) == ir.None {
			s.live[id] = true
			after.painted |= s.painted(r)
			for _, n := range slices.Concat(r.Left.Nodes, r.Right.Nodes) {
				if !n.Mark.Open() {
					after.expected |= analyse.States(n) & colours
				}
			}
			o.failed.possible &^= exhausts(r)
		}
		o.finished = o.finished.or(after)
	}
	return o
}
