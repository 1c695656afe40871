package analyse

import (
	"math/big"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/budget"
)

// facts is a set of rules that are sure to have a match, as bits. It is never
// changed in place. A point that is not reached has them all.
type facts = *big.Int

var everything, nothing facts = big.NewInt(-1), new(big.Int)

const costOfVisit = 250

func both(a, b facts) facts { return new(big.Int).And(a, b) }

// certainty finds the greatest facts that hold at each point on every run. A
// procedure gets what holds at all of its calls.
type certainty struct {
	program    *Program
	gives      []facts // by rule
	keeps      []facts
	at         map[point]facts
	unfinished bool
	work       budget.Budget
}

// point is a place where paths meet.
type point struct {
	command *ir.Command
	side    side
}

type side uint8

const (
	entry side = iota
	loopHeader
	finishing
	breaking
)

// certainCalls gives the rule calls that cannot fail, or none if that would
// take too long.
func certainCalls(p *Program) map[*ir.Command]bool {
	c := certainty{program: p, at: map[point]facts{}, work: budget.Proofs}
	if !c.work.Afford(p.Size, p.Size) {
		return nil
	}
	start, provable := new(big.Int), make([]bool, len(p.Rules))
	for _, r := range p.Rules {
		gives, keeps := new(big.Int), new(big.Int)
		for i, other := range p.Rules {
			if r.Guarantees(other, &c.work) {
				gives.SetBit(gives, i, 1)
			}
			if r.Preserves(other) {
				keeps.SetBit(keeps, i, 1)
			}
		}
		c.gives, c.keeps = append(c.gives, gives), append(c.keeps, keeps)
		if provable[r.ID] = r.provable(); provable[r.ID] && len(r.Left.Nodes) == 0 {
			start.SetBit(start, int(r.ID), 1)
		}
	}
	for c.unfinished = true; c.unfinished; {
		c.unfinished = false
		c.run(p.IR.Main, start)
		for _, proc := range p.IR.Procs {
			finished, broke := c.run(proc.Body, c.known(point{proc.Body, entry}))
			c.narrow(point{proc.Body, finishing}, finished)
			c.narrow(point{proc.Body, breaking}, broke)
		}
		if c.work.Exhausted() {
			return nil
		}
	}
	certain := map[*ir.Command]bool{}
	for _, cmd := range p.IR.Commands() {
		before := c.known(point{cmd, entry})
		if cmd.Kind == ir.Apply && slices.ContainsFunc(cmd.Rules, func(id ir.RuleID) bool { return provable[id] && before.Bit(int(id)) == 1 }) {
			certain[cmd] = true
		}
	}
	return certain
}

func (c *certainty) known(p point) facts {
	if f, ok := c.at[p]; ok {
		return f
	}
	return everything
}

func (c *certainty) narrow(p point, f facts) facts {
	old := c.known(p)
	f = both(old, f)
	if f.Cmp(old) != 0 {
		c.at[p], c.unfinished = f, true
	}
	return f
}

// run gives what holds when cmd finishes, and when it breaks.
func (c *certainty) run(cmd *ir.Command, before facts) (finished, broke facts) {
	finished, broke = everything, everything
	if !c.work.Spend(costOfVisit, 1+len(cmd.Rules)) {
		return finished, broke
	}
	if c.program.unknown[cmd] {
		for _, part := range c.program.inside(cmd) {
			c.narrow(point{part, entry}, nothing)
			c.run(part, nothing)
		}
		return nothing, nothing
	}
	switch cmd.Kind {
	case ir.Skip:
		finished = before
	case ir.Fail:
	case ir.Break:
		broke = before
	case ir.Apply:
		c.narrow(point{cmd, entry}, before)
		for _, id := range cmd.Rules {
			finished = both(finished, new(big.Int).Or(c.gives[id], both(before, c.keeps[id])))
		}
	case ir.CallProc:
		body := c.program.IR.Procs[cmd.Proc].Body
		c.narrow(point{body, entry}, before)
		finished, broke = c.known(point{body, finishing}), c.known(point{body, breaking})
	case ir.Seq:
		finished = before
		for _, part := range cmd.Parts {
			var partBroke facts
			finished, partBroke = c.run(part, finished)
			broke = both(broke, partBroke)
		}
	case ir.Or:
		return c.run(Chosen(cmd), before)
	case ir.Loop:
		header := c.narrow(point{cmd, loopHeader}, before)
		again, left := c.run(cmd.Parts[0], header)
		// A round that fails is undone, which leads back to the header.
		finished = both(c.narrow(point{cmd, loopHeader}, again), left)
	case ir.If, ir.Try:
		afterCondition, _ := c.run(cmd.Parts[0], before)
		if cmd.Kind == ir.If {
			afterCondition = before
		}
		thenFinished, thenBroke := c.run(cmd.Parts[1], afterCondition)
		elseFinished, elseBroke := c.run(cmd.Parts[2], before)
		finished, broke = both(thenFinished, elseFinished), both(thenBroke, elseBroke)
	case ir.ForEach, ir.Repeat:
		c.run(cmd.Parts[0], nothing)
		finished = nothing
	}
	return finished, broke
}
