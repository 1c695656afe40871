package explain

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// planned is a program's plan, with indexes that keep a pass over it linear.
type planned struct {
	*fuse.Program
	names syntax.Names
	marks bool // the author thinks of marks and roots
	// By worklist, the rules that add seeds to it, and those that restart it.
	seeders, restarters [][]*plan.Matcher
}

func newPlanned(program *ir.Program) planned {
	p := planned{Program: compiler.Plan(program, 0), names: syntax.NotationOf(program).Names(program)}
	p.marks = p.names.Notation == syntax.InGP2 || syntax.UsesMarks(program)
	p.seeders, p.restarters = make([][]*plan.Matcher, len(p.Worklists)), make([][]*plan.Matcher, len(p.Worklists))
	for m := range p.EachMatcher {
		for _, e := range m.Rewrite.Of(plan.TouchWorklist) {
			rules := &p.seeders[e.Touch.Worklist]
			if e.Touch.Restart {
				rules = &p.restarters[e.Touch.Worklist]
			}
			if n := len(*rules); n == 0 || (*rules)[n-1] != m {
				*rules = append(*rules, m)
			}
		}
	}
	return p
}

// quote gives a command as text, shortened to fit in a sentence.
func (p planned) quote(c *ir.Command) string { return p.names.Command(c, 60) }

// noun is what the author calls the program's rules.
func (p planned) noun() string {
	if p.IR.Query {
		return "query"
	}
	return "rule"
}
