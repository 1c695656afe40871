package diag

import (
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// Check is a kind of warning, by the name that silences it in the comment
//
//	//gp2go:ignore NAME an optional reason
type Check string

// The checks.
const (
	Dead     Check = "dead"
	Slow     Check = "slow"
	Uncalled Check = "uncalled"
	Endless  Check = "endless"
	Undone   Check = "undone"
)

// The checks that each kind of declaration can silence. A warning of a loop
// belongs to the procedure or the program that the loop is in.
var (
	RuleChecks    = []Check{Dead, Slow, Uncalled}
	ProcChecks    = []Check{Endless, Undone, Uncalled}
	ProgramChecks = []Check{Endless, Undone}
)

const (
	directivePrefix = "gp2go:"
	ignoreDirective = directivePrefix + "ignore"
)

// IsDirective reports whether a line of comment, without its slashes, is
// addressed to gp2go.
func IsDirective(line string) bool {
	rest, found := strings.CutPrefix(line, directivePrefix)
	return found && rest != "" && 'a' <= rest[0] && rest[0] <= 'z'
}

// SplitDirectives takes the directives out of a declaration's comment.
func SplitDirectives(comment string) (doc string, directives ir.Directives) {
	if !strings.Contains(comment, directivePrefix) {
		return comment, nil
	}
	var prose []string
	for line := range strings.SplitSeq(comment, "\n") {
		if IsDirective(line) {
			directives = append(directives, strings.Join(strings.Fields(line), " "))
		} else {
			prose = append(prose, line)
		}
	}
	return strings.Trim(strings.Join(prose, "\n"), "\n"), directives
}

// MoveDirectives splits the comment of each of p's declarations.
func MoveDirectives(p *ir.Program) {
	p.Doc, p.Directives = SplitDirectives(p.Doc)
	for _, proc := range p.Procs {
		proc.Doc, proc.Directives = SplitDirectives(proc.Doc)
	}
	for _, rule := range p.Rules {
		rule.Doc, rule.Directives = SplitDirectives(rule.Doc)
	}
}

func cutDirective(directive string) (verb string, check Check) {
	verb, rest, _ := strings.Cut(directive, " ")
	name, _, _ := strings.Cut(rest, " ")
	return verb, Check(name)
}

// IgnoredBy reports whether one of the directives silences the check.
func (c Check) IgnoredBy(directives ir.Directives) bool {
	return slices.ContainsFunc(directives, func(directive string) bool {
		verb, check := cutDirective(directive)
		return verb == ignoreDirective && check == c
	})
}

// VetDirectives warns of each directive that silences none of the checks, which
// are those of the declaration at pos.
func (l *List) VetDirectives(pos ir.Pos, directives ir.Directives, checks []Check) {
	names := make([]string, len(checks))
	for i, check := range checks {
		names[i] = string(check)
	}
	known := "here it takes one of " + strings.Join(names, ", ")
	for _, directive := range directives {
		switch verb, check := cutDirective(directive); {
		case verb != ignoreDirective:
			l.Warnf(pos, "unknown directive %q; the only one is //%s NAME", "//"+verb, ignoreDirective)
		case check == "":
			l.Warnf(pos, "//%s needs the name of a warning: %s", verb, known)
		case !slices.Contains(checks, check):
			l.Warnf(pos, "//%s has no warning %q: %s%s", verb, check, known, Suggest(string(check), slices.Values(names)))
		}
	}
}
