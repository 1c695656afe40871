package syntax

import "github.com/gp2go/gp2go/gp/ir"

// BuilderCall is one call of a chain such as Try(a).Else(b). Its arguments are the
// text, the rules and the commands, in that order.
type BuilderCall struct {
	Name     string
	Text     string
	Rules    []ir.RuleID
	Commands []*ir.Command
}

// Listed gives the commands of a sequence, or else c alone.
func Listed(c *ir.Command) []*ir.Command {
	for c.Kind == ir.Seq && len(c.Parts) == 1 {
		c = c.Parts[0]
	}
	if c.Kind == ir.Seq {
		return c.Parts
	}
	return []*ir.Command{c}
}

// BuilderCalls gives the chain of calls that makes c, or nil for a command that is a mere name.
func BuilderCalls(c *ir.Command) []BuilderCall {
	switch c.Kind {
	case ir.Skip, ir.Fail, ir.Break, ir.CallProc:
	case ir.Apply:
		if len(c.Rules) != 1 || c.Draw != ir.NoDraw {
			return []BuilderCall{{Name: [...]string{"OneOf", "Random", "RandomMatch"}[c.Draw], Rules: c.Rules}}
		}
	case ir.Seq:
		return []BuilderCall{{Name: "Seq", Commands: c.Parts}}
	case ir.Or:
		return []BuilderCall{{Name: "Either", Commands: c.Parts}}
	case ir.Loop:
		return []BuilderCall{{Name: "Loop", Commands: Listed(c.Parts[0])}}
	case ir.Repeat:
		return []BuilderCall{{Name: "Repeat", Text: Times(c), Commands: Listed(c.Parts[0])}}
	case ir.ForEach:
		return []BuilderCall{{Name: "ForEach", Rules: c.Rules, Commands: branch(c.Parts[0])}}
	case ir.If, ir.Try:
		return branchingCalls(c)
	}
	return nil
}

// branch is [Listed], but nil for a command that does nothing.
func branch(c *ir.Command) []*ir.Command {
	if bare(c).Kind == ir.Skip {
		return nil
	}
	return Listed(c)
}

func branchingCalls(c *ir.Command) []BuilderCall {
	var choices []*ir.Command
	rest := c
	for ; rest.Kind == ir.Try && branch(rest.Parts[1]) == nil && branch(rest.Parts[2]) != nil; rest = bare(rest.Parts[2]) {
		choices = append(choices, rest.Parts[0])
	}
	if choices != nil {
		return []BuilderCall{{Name: "FirstOf", Commands: append(choices, rest)}}
	}
	calls := []BuilderCall{{Name: "Try", Commands: Listed(c.Parts[0])}}
	if c.Kind == ir.If {
		calls[0].Name = "If"
	}
	for i, name := range []string{".Then", ".Else"} {
		if commands := branch(c.Parts[i+1]); commands != nil {
			calls = append(calls, BuilderCall{Name: name, Commands: commands})
		}
	}
	return calls
}

// BuilderName gives the name of a command that has no [BuilderCalls].
func (n Names) BuilderName(c *ir.Command) string {
	switch c.Kind { //nolint:exhaustive // the others are calls
	case ir.Apply:
		return n.Rules[c.Rules[0]]
	case ir.CallProc:
		return n.Procs[c.Proc]
	}
	return [...]string{ir.Skip: "Skip", ir.Fail: "Fail", ir.Break: "Break"}[c.Kind]
}

// arguments writes those of a call, or with no name those of a declaration.
func (w *commandPrinter) arguments(call BuilderCall) {
	separator := ""
	if w.WriteString(call.Text); call.Text != "" {
		separator = ", "
	}
	for i := 0; i < len(call.Rules)+len(call.Commands) && !w.full(); i++ {
		w.WriteString(separator)
		if separator = ", "; i < len(call.Rules) {
			w.name(w.rules[call.Rules[i]])
		} else {
			w.calls(bare(call.Commands[i-len(call.Rules)]))
		}
	}
}

func (w *commandPrinter) calls(c *ir.Command) {
	calls := BuilderCalls(c)
	if calls == nil {
		w.name(Names{Rules: w.rules, Procs: w.procs}.BuilderName(c))
	}
	for _, call := range calls {
		w.WriteString(call.Name + "(")
		w.arguments(call)
		w.WriteByte(')')
	}
}
