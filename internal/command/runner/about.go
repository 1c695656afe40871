package runner

import (
	"slices"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/command/standalone"
	"github.com/gp2go/gp2go/internal/compiler/explain"
)

// About gives what a run's messages say of the program.
func About(p *ir.Program) standalone.About {
	about := standalone.About{Source: p.Pos.File, Places: map[string]string{}, Draws: p.Draws()}
	for _, rule := range p.Rules {
		about.Places[rule.Name] = rule.Pos.String()
	}
	for site, loop := range explain.UndoableLoops(p) {
		about.Loops = append(about.Loops, standalone.Loop{Site: site, Place: loop.Pos.String(), Text: loop.Text})
	}
	if opening := OpeningRules(p); len(opening) > 0 {
		about.Wants = wants(opening[0])
	}
	return about
}

func wants(rule *ir.Rule) standalone.Wants {
	w := standalone.Wants{Rule: rule.Name}
	for _, node := range rule.Left.Nodes {
		w.Root = w.Root || node.Root
		if node.Mark == ir.Any {
			w.AnyMark = true
		} else if node.Mark != ir.Unmarked {
			w.Marks = append(w.Marks, gp.Mark(node.Mark))
		}
	}
	return w
}

// OpeningRules lists, in order, the rules that a run tries as long as none has
// matched, where "or" takes its first branch.
func OpeningRules(p *ir.Program) []*ir.Rule {
	o := opening{program: p, procs: map[ir.ProcID]ending{}}
	o.follow(p.Main)
	return o.rules
}

type ending uint8

const (
	succeeds ending = iota
	fails
	breaks
)

type opening struct {
	program *ir.Program
	procs   map[ir.ProcID]ending // so that each is followed once
	rules   []*ir.Rule
}

func (o *opening) follow(c *ir.Command) ending {
	switch c.Kind {
	case ir.Apply:
		for _, id := range c.Rules {
			if rule := o.program.Rules[id]; !slices.Contains(o.rules, rule) {
				o.rules = append(o.rules, rule)
			}
		}
		return fails
	case ir.Fail:
		return fails
	case ir.Break:
		return breaks
	case ir.CallProc:
		if _, known := o.procs[c.Proc]; !known {
			o.procs[c.Proc] = o.follow(o.program.Procs[c.Proc].Body)
		}
		return o.procs[c.Proc]
	case ir.Seq:
		for _, part := range c.Parts {
			if end := o.follow(part); end != succeeds {
				return end
			}
		}
	case ir.Or:
		return o.follow(c.Parts[0])
	case ir.Skip:
	case ir.ForEach:
		o.follow(&ir.Command{Kind: ir.Apply, Rules: c.Rules})
	case ir.Loop, ir.Repeat:
		o.follow(c.Parts[0])
	case ir.If, ir.Try:
		if o.follow(c.Parts[0]) == succeeds {
			return o.follow(c.Parts[1])
		}
		return o.follow(c.Parts[2])
	}
	return succeeds
}
