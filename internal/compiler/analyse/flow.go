package analyse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Program is a checked program with what can be said of its control flow.
type Program struct {
	IR    *ir.Program
	Rules []*Rule
	// Size is the sum of the rules' sizes.
	Size int

	unknown  map[*ir.Command]bool // those with a construct that is not in known.go
	resolved map[*ir.Command]*ir.Command
	certain  map[*ir.Command]bool
	flows    map[*ir.Command]Flow
}

// Flow says how a command can end. Each field errs towards true.
type Flow struct {
	Finishes, Fails, Breaks bool
	// Idles says that it can finish without applying a rule.
	Idles bool
	// Changer is a rule call that can leave a change when the command
	// finishes, and BreakChanger one that can when it breaks.
	Changer, BreakChanger *ir.Command
	// Failer is a call or a fail that can make the command fail.
	Failer *ir.Command
	// Hazard, if set, is a way to fail after a change.
	Hazard *Hazard
}

// Hazard is a failure that can follow a change, which must then be undone.
type Hazard struct{ Change, Failure *ir.Command }

// New analyses each rule of p.
func New(p *ir.Program) *Program {
	a := &Program{IR: p, flows: map[*ir.Command]Flow{}, unknown: map[*ir.Command]bool{}, resolved: map[*ir.Command]*ir.Command{}}
	for i, r := range p.Rules {
		a.Rules = append(a.Rules, NewRule(ir.RuleID(i), r))
		a.Size += a.Rules[i].Size
	}
	for _, c := range p.Commands() {
		if !known.CoversCommand(p, c) {
			a.unknown[c] = true
		}
	}
	return a
}

// Prove finds the calls that cannot fail. It must come before [Program.Flow].
func (p *Program) Prove() { p.certain = certainCalls(p) }

// Chosen gives the branch of an "or" that compiled code takes.
func Chosen(or *ir.Command) *ir.Command { return or.Parts[0] }

// Known reports whether the analysis understands c, apart from what is in it.
func (p *Program) Known(c *ir.Command) bool { return !p.unknown[c] }

// inside gives the parts of c, or the body of the procedure that it calls.
func (p *Program) inside(c *ir.Command) []*ir.Command {
	if c.Kind == ir.CallProc {
		return []*ir.Command{p.IR.Procs[c.Proc].Body}
	}
	return c.Parts
}

// Resolve looks through procedure calls, choices and brackets.
func (p *Program) Resolve(c *ir.Command) *ir.Command {
	if p.unknown[c] || c.Kind != ir.CallProc && c.Kind != ir.Or && (c.Kind != ir.Seq || len(c.Parts) != 1) {
		return c
	}
	if p.resolved[c] == nil {
		p.resolved[c] = p.Resolve(p.Live(c)[0])
	}
	return p.resolved[c]
}

// Flow says how c can end.
func (p *Program) Flow(c *ir.Command) Flow {
	f, ok := p.flows[c]
	if !ok {
		f = p.flowOf(c)
		p.flows[c] = f
	}
	return f
}

var skipFlow = Flow{Finishes: true, Idles: true}

// anyFlow is that of a command that may do anything, but break by itself.
func (p *Program) anyFlow(c *ir.Command) Flow {
	f := Flow{Finishes: true, Fails: true, Idles: true, Changer: c, Failer: c, Hazard: &Hazard{c, c}}
	if slices.ContainsFunc(p.inside(c), func(part *ir.Command) bool { return p.Flow(part).Breaks }) {
		f.Breaks, f.BreakChanger = true, c
	}
	return f
}

func (p *Program) flowOf(c *ir.Command) Flow {
	if p.unknown[c] {
		return p.anyFlow(c)
	}
	switch c.Kind {
	case ir.Skip:
		return skipFlow
	case ir.Fail:
		return Flow{Fails: true, Failer: c}
	case ir.Break:
		return Flow{Breaks: true}
	case ir.Apply:
		f := Flow{Finishes: len(c.Rules) > 0}
		if !p.certain[c] {
			f.Fails, f.Failer = true, c
		}
		for _, id := range c.Rules {
			if p.Rules[id].Effects.Changes() {
				f.Changer = c
			}
		}
		return f
	case ir.CallProc, ir.Or:
		return p.Flow(p.Resolve(c))
	case ir.Seq:
		f := skipFlow
		for _, part := range c.Parts {
			f = f.then(p.Flow(part))
		}
		return f
	case ir.Loop:
		body := p.Flow(c.Parts[0])
		if !body.Fails && !body.Breaks {
			return Flow{}
		}
		return Flow{Finishes: true, Idles: true, Changer: first(body.Changer, body.BreakChanger)}
	case ir.If, ir.Try:
		condition := p.Flow(c.Parts[0])
		passed := Flow{Finishes: condition.Finishes, Idles: condition.Idles}
		if c.Kind == ir.Try {
			passed.Changer = condition.Changer
		}
		f := passed.then(p.Flow(c.Parts[1]))
		if condition.Fails {
			f = f.or(p.Flow(c.Parts[2]))
		}
		return f
	case ir.ForEach, ir.Repeat:
		round := p.Round(c)
		return Flow{Finishes: true, Idles: true, Changer: first(round.Changer, round.BreakChanger)}
	}
	return p.anyFlow(c)
}

// Round says how one round of a loop can end, or the condition of a branch.
func (p *Program) Round(c *ir.Command) Flow {
	if c.Kind != ir.ForEach {
		return p.Flow(c.Parts[0])
	}
	applied := Flow{Finishes: true}
	if p.Rules[c.Rules[0]].Effects.Changes() {
		applied.Changer = c
	}
	return applied.then(p.Flow(c.Parts[0]))
}

func first[T any](a, b *T) *T {
	if a != nil {
		return a
	}
	return b
}

func (f Flow) then(next Flow) Flow {
	if !f.Finishes {
		return f
	}
	if f.Changer != nil {
		if next.Finishes {
			next.Changer = f.Changer
		}
		if next.Breaks {
			next.BreakChanger = f.Changer
		}
		if next.Fails {
			next.Hazard = first(next.Hazard, &Hazard{f.Changer, next.Failer})
		}
	}
	next.Idles = next.Idles && f.Idles
	f.Finishes, f.Idles, f.Changer = false, false, nil
	return f.or(next)
}

func (f Flow) or(other Flow) Flow {
	return Flow{
		Finishes: f.Finishes || other.Finishes, Fails: f.Fails || other.Fails,
		Breaks: f.Breaks || other.Breaks, Idles: f.Idles || other.Idles,
		Changer: first(f.Changer, other.Changer), BreakChanger: first(f.BreakChanger, other.BreakChanger),
		Failer: first(f.Failer, other.Failer), Hazard: first(f.Hazard, other.Hazard),
	}
}

// Live gives those parts of c that compiled code can reach from it, which for
// a procedure call is the body.
func (p *Program) Live(c *ir.Command) []*ir.Command {
	if p.unknown[c] {
		return p.inside(c)
	}
	switch c.Kind {
	case ir.CallProc:
		return []*ir.Command{p.IR.Procs[c.Proc].Body}
	case ir.Or:
		return []*ir.Command{Chosen(c)}
	case ir.Seq:
		for i, part := range c.Parts {
			if !p.Flow(part).Finishes {
				return c.Parts[:i+1]
			}
		}
	case ir.If, ir.Try:
		live, condition := []*ir.Command{c.Parts[0]}, p.Flow(c.Parts[0])
		if condition.Finishes {
			live = append(live, c.Parts[1])
		}
		if condition.Fails {
			live = append(live, c.Parts[2])
		}
		return live
	case ir.Skip, ir.Fail, ir.Break, ir.Apply, ir.Loop, ir.ForEach, ir.Repeat:
	}
	return c.Parts
}
