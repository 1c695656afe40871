package goprint

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

var wordCommands = map[ir.CommandKind]string{ir.Skip: "gp.Skip", ir.Fail: "gp.Fail", ir.Break: "gp.Break"}

// steps gives c as the arguments of a call that runs them in order.
func steps(c *ir.Command) []*ir.Command {
	if c.Kind == ir.Seq {
		return c.Parts
	}
	return []*ir.Command{c}
}

// over calls a generic function on commands, and spells out the label type if
// Go cannot infer it from them.
func (f *file) over(function string, commands []*ir.Command, first ...*code) *code {
	if !slices.ContainsFunc(commands, func(c *ir.Command) bool { return wordCommands[c.Kind] == "" }) {
		function += "[" + f.labelType() + "]"
	}
	return builder(function, append(first, each(commands, f.command)...)...)
}

func (f *file) command(c *ir.Command) *code {
	switch c.Kind {
	case ir.Apply:
		return f.ruleSet(c.Rules, c.Draw)
	case ir.CallProc:
		return atom(f.procs[c.Proc])
	case ir.Seq:
		return f.over("Seq", c.Parts)
	case ir.Or:
		return f.over("Either", c.Parts)
	case ir.Loop:
		return f.over("Loop", steps(c.Parts[0]))
	case ir.If:
		return f.branching("If", c)
	case ir.Try:
		return f.branching("Try", c)
	case ir.Skip, ir.Fail, ir.Break:
		return atom(wordCommands[c.Kind])
	case ir.ForEach, ir.Repeat:
	}
	panic("goprint: GP 2 text has no such command")
}

func (f *file) ruleSet(ids []ir.RuleID, draw ir.Draw) *code {
	rules := each(ids, func(id ir.RuleID) *code { return atom(f.rules[id]) })
	if draw != ir.NoDraw {
		return builder(map[ir.Draw]string{ir.ByRule: "Random", ir.ByMatch: "RandomMatch"}[draw], rules...)
	}
	switch len(rules) {
	case 0:
		return f.over("OneOf", nil)
	case 1:
		return rules[0]
	default:
		return builder("OneOf", rules...)
	}
}

func (f *file) branching(function string, c *ir.Command) *code {
	call := f.over(function, steps(c.Parts[0]))
	then, otherwise := c.Parts[1], c.Parts[2]
	if then.Kind != ir.Skip || c.Kind == ir.If && otherwise.Kind == ir.Skip {
		call = call.method("Then", each(steps(then), f.command)...)
	}
	if otherwise.Kind != ir.Skip {
		call = call.method("Else", each(steps(otherwise), f.command)...)
	}
	return call
}
