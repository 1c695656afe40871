package analyse

import (
	"math/big"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// facts is a set of rules that are sure to have a match, as bits. It is never
// changed in place. A point that is not reached has them all.
type facts = *big.Int

var everything facts = big.NewInt(-1)

func both(a, b facts) facts { return new(big.Int).And(a, b) }

// certainty finds the greatest facts that hold at each point on every run. A
// procedure gets what holds at all of its calls.
type certainty struct {
	program    *Program
	gives      []facts // by rule
	keeps      []facts
	at         map[point]facts
	unfinished bool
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

// certainCalls gives the rule calls that cannot fail.
func certainCalls(p *Program) map[*ir.Command]bool {
	c := certainty{program: p, at: map[point]facts{}}
	start := new(big.Int)
	for _, r := range p.Rules {
		gives, keeps := new(big.Int), new(big.Int)
		for i, other := range p.Rules {
			if r.Guarantees(other) {
				gives.SetBit(gives, i, 1)
			}
			if r.Preserves(other) {
				keeps.SetBit(keeps, i, 1)
			}
		}
		c.gives, c.keeps = append(c.gives, gives), append(c.keeps, keeps)
		if r.provable() && len(r.Left.Nodes) == 0 {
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
	}
	certain := map[*ir.Command]bool{}
	for _, cmd := range p.IR.Commands() {
		before := c.known(point{cmd, entry})
		certain[cmd] = slices.ContainsFunc(cmd.Rules, func(id ir.RuleID) bool {
			return p.Rules[id].provable() && before.Bit(int(id)) == 1
		})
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
	}
	return finished, broke
}
