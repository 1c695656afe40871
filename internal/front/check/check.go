// Package check holds programs to GP 2's static rules, whether they were
// written as text or with the builder.
package check

import (
	"strconv"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// maxErrors keeps a huge file that repeats one fault from filling the memory.
const maxErrors = 1000

func addf(errs *diag.List, pos ir.Pos, format string, args ...any) {
	if len(*errs) < maxErrors {
		errs.Addf(pos, format, args...)
	}
}

// Program gives the breaches of the static rules in p, in order of place.
// The indices in p must be in range.
func Program(p *ir.Program) diag.List {
	var errs diag.List
	if !withinLimits(&errs, p) {
		return errs
	}
	rules, procs := declared{}, declared{}
	for _, rule := range p.Rules {
		rules.add(&errs, "rule", rule.Name, rule.Pos)
		checkRule(&errs, p.Labels, rule)
		if p.EdgeType != nil && p.EdgeType.String() != p.LabelType.String() {
			checkLabelSides(&errs, rule)
		}
	}
	checkParams(&errs, p)
	for _, proc := range p.Procs {
		procs.add(&errs, "procedure", proc.Name, proc.Pos)
	}
	if checkRecursion(&errs, p) {
		checkBreaks(&errs, p)
	}
	return errs.Sorted()
}

// declared records where the names of one kind were first seen.
type declared map[string]ir.Pos

func (d declared) add(errs *diag.List, kind, name string, pos ir.Pos) {
	if first, ok := d[name]; ok {
		addf(errs, pos, "%s %s is declared twice (first at %s)", kind, name, placeFrom(pos, first))
		return
	}
	d[name] = pos
}

// placeFrom names the place there in a message about the place here.
func placeFrom(here, there ir.Pos) string {
	if here.File == there.File {
		return "line " + strconv.Itoa(there.Line)
	}
	return there.String()
}
