package explain

import (
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/budget"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/diag"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

// Warnings lists what is legal in a checked program but likely to be a mistake
// or to be slow, less what the program's directives silence.
func Warnings(program *ir.Program) diag.List {
	w := warner{planned: newPlanned(program), choices: map[*ir.Command]bool{}, work: budget.Warnings, inLoop: map[ir.RuleID]bool{}}
	for m := range w.EachMatcher {
		if m.InLoop() {
			w.inLoop[m.ID] = true
			w.multiplied |= multipliedBy(m.Rule)
		}
	}
	w.uncalled()
	w.deadRules()
	if program.Query {
		w.list.VetDirectives(program.Pos, program.Directives, []diag.Check{diag.Slow})
	} else {
		w.list.VetDirectives(program.Pos, program.Directives, diag.ProgramChecks)
	}
	w.loops(program.Main, program.Directives)
	for _, proc := range program.Procs {
		w.list.VetDirectives(proc.Pos, proc.Directives, diag.ProcChecks)
		w.loops(proc.Body, proc.Directives)
	}
	for _, rule := range program.Rules {
		if !program.Query {
			w.list.VetDirectives(rule.Pos, rule.Directives, diag.RuleChecks)
		}
	}
	for m := range w.EachMatcher {
		w.slow(m)
		w.copies(m)
	}
	sorted := w.list.Sorted()
	if more := len(sorted) - maxWarnings; more > 1 {
		first := sorted[maxWarnings].Pos
		sorted = sorted[:maxWarnings]
		sorted.Warnf(first, "%d more warnings, from here on, are not shown", more)
	}
	return sorted
}

// maxWarnings is more than anyone reads, and each is shown with its line.
const maxWarnings = 100

type warner struct {
	planned
	choices    map[*ir.Command]bool // see hasChoice
	inLoop     map[ir.RuleID]bool
	multiplied analyse.Marks     // the node states that a loop can make more of
	outerLoops [][]*plan.Matcher // see loopMates
	list       diag.List
	work       budget.Budget
}

func (w *warner) warnOfRule(r *ir.Rule, check diag.Check, format string, args ...any) {
	if !check.IgnoredBy(r.Directives) && (!w.IR.Query || !check.IgnoredBy(w.IR.Directives)) {
		w.list.Warnf(r.Pos, "%s %s %s", w.noun(), r.Name, fmt.Sprintf(format, args...))
	}
}

func (w *warner) loops(body *ir.Command, directives ir.Directives) {
	if diag.Endless.IgnoredBy(directives) {
		return
	}
	body.Walk(func(c *ir.Command) {
		if c.Kind == ir.Loop && w.Scopes[c] != nil {
			w.endless(c)
		}
	})
}

// uncalled warns of what Main cannot reach.
func (w *warner) uncalled() {
	rules, procs := make([]bool, len(w.IR.Rules)), make([]bool, len(w.IR.Procs))
	var visit func(*ir.Command)
	visit = func(c *ir.Command) {
		for _, id := range c.Rules {
			rules[id] = true
		}
		if c.Kind == ir.CallProc && !procs[c.Proc] {
			procs[c.Proc] = true
			w.IR.Procs[c.Proc].Body.Walk(visit)
		}
	}
	w.IR.Main.Walk(visit)
	for i, r := range w.IR.Rules {
		if !rules[i] {
			w.warnOfRule(r, diag.Uncalled, "is never called")
		}
	}
	for i, p := range w.IR.Procs {
		if !procs[i] && !diag.Uncalled.IgnoredBy(p.Directives) {
			w.list.Warnf(p.Pos, "procedure %s is never called", p.Name)
		}
	}
}

func (w *warner) endless(loop *ir.Command) {
	var why string
	switch body := w.Flow(loop.Parts[0]); {
	case !body.Finishes || body.Breaks:
	case !body.Fails:
		why = ": its body never fails, and has no break"
	case body.Changer == nil:
		why = " once a round succeeds: its body changes nothing"
	case w.names.Notation == syntax.InGo && w.keepsItsMatch(w.Resolve(loop.Parts[0])):
		why = " once a round succeeds: each match is still one afterwards; rule out the result with Without, or apply the rule once at each match with gp.ForEach"
	case w.feedsItself(w.Resolve(loop.Parts[0])):
		why = " once a round succeeds: each result has a match again; change a mark, a root or a label that the pattern needs"
	}
	if why != "" && !w.hasChoice(loop.Parts[0]) {
		noun := "the loop "
		if w.names.Notation == syntax.InGo {
			noun = ""
		}
		w.list.Warnf(loop.Pos, "%s%s cannot end%s", noun, w.quote(loop), why)
	}
}

// hasChoice reports whether c has an "or", whose other branch might end a loop.
func (w *warner) hasChoice(c *ir.Command) bool {
	has, known := w.choices[c]
	if !known {
		has = c.Kind == ir.Or || slices.ContainsFunc(w.Live(c), w.hasChoice)
		w.choices[c] = has
	}
	return has
}

// feedsItself reports whether c is a rule set that always matches its own results.
func (w *warner) feedsItself(c *ir.Command) bool {
	return c.Kind == ir.Apply && w.work.Spend(len(c.Rules)) && !slices.ContainsFunc(c.Rules, func(id ir.RuleID) bool {
		r := w.Rules[id]
		return r.Effects.Changes() && !slices.ContainsFunc(c.Rules, func(next ir.RuleID) bool { return r.Guarantees(w.Rules[next], &w.work) })
	})
}

// keepsItsMatch reports whether c is a rule set, each of which leaves its own match as it was.
func (w *warner) keepsItsMatch(c *ir.Command) bool {
	return c.Kind == ir.Apply && !slices.ContainsFunc(c.Rules, func(id ir.RuleID) bool {
		return !w.work.Spend(w.Rules[id].Size) || !staysMatched(w.Rules[id])
	})
}
