package syntax

import (
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// scope holds the rules and procedures of the file or of one procedure. The
// case of the first letter keeps the two kinds apart.
type scope struct {
	outer *scope
	names map[string]declaration
	open  bool // in the resolver
}

type declaration struct {
	index int // among the program's rules, or its procedures
	line  int32
}

// call is a use of a name, which may be declared further down.
type call struct {
	command *ir.Command
	name    token
	scope   *scope
}

func newScope(outer *scope) *scope { return &scope{outer: outer, names: map[string]declaration{}} }

// resolver looks names up in constant time, however deeply scopes nest. Calls
// come in the order of the text, so it enters and leaves each scope once.
type resolver struct {
	current *scope
	meant   map[string][]declaration // by the open scopes, innermost last
}

func (r *resolver) lookup(s *scope, name string) (declaration, bool) {
	r.enter(s)
	if all := r.meant[name]; len(all) > 0 {
		return all[len(all)-1], true
	}
	return declaration{}, false
}

// enter leaves open just s and the scopes around it.
func (r *resolver) enter(s *scope) {
	if s == nil || s.open {
		for ; r.current != s; r.current = r.current.outer {
			r.current.open = false
			for name := range r.current.names {
				r.meant[name] = r.meant[name][:len(r.meant[name])-1]
			}
		}
		return
	}
	r.enter(s.outer)
	r.current, s.open = s, true
	for name, d := range s.names {
		r.meant[name] = append(r.meant[name], d)
	}
}

func (s *scope) visible(yield func(string) bool) {
	for ; s != nil; s = s.outer {
		for name := range s.names {
			if !yield(name) {
				return
			}
		}
	}
}

// declare enters a name in the current scope. Its flat name is changed later
// if another scope has it too.
func (p *parser) declare(name token, kind string, index int, flat *string) {
	first, repeated := p.scope.names[*flat]
	if repeated || p.scope.outer != nil {
		p.locals = append(p.locals, flat)
	}
	if repeated {
		p.errorf(name, "%s %s is declared twice (first at line %d)", kind, *flat, first.line)
		return
	}
	p.scope.names[*flat] = declaration{index, name.line}
}

func (p *parser) call(c *ir.Command, name token) {
	p.calls = append(p.calls, call{c, name, p.scope})
}

// resolveCalls links each call to its declaration, then flattens the scopes.
// An unknown name leaves an empty rule set, which the checks pass over.
func (p *parser) resolveCalls() {
	var missing []call
	names := resolver{meant: map[string][]declaration{}}
	for _, call := range p.calls {
		d, found := names.lookup(call.scope, p.text(call.name))
		switch {
		case !found:
			missing = append(missing, call)
		case call.name.kind == tokProc:
			call.command.Kind, call.command.Proc = ir.CallProc, ir.ProcID(d.index)
		default:
			call.command.Rules = append(call.command.Rules, ir.RuleID(d.index))
		}
	}
	if missing != nil {
		p.reportMissing(missing)
	}

	taken := nameSet{}
	for name := range p.scope.visible {
		taken.fresh(name)
	}
	for _, name := range p.locals {
		*name = taken.fresh(*name)
	}
}

// reportMissing only warns of a call in a procedure that Main cannot reach, as
// programs written for York's compiler have such calls.
func (p *parser) reportMissing(missing []call) {
	unreached := p.unreachedCommands()
	if slices.ContainsFunc(missing, func(c call) bool { return c.name.kind == tokProc && unreached[c.command] == nil }) {
		unreached = nil // that call may be meant for any of them
	}
	for _, call := range missing {
		switch proc := unreached[call.command]; {
		case p.unread[p.text(call.name)] || p.givenUp():
		case proc == nil:
			p.errs.Addf(p.pos(call.name), "%s", p.undeclared(call))
		case len(p.warnings) < maxErrors && !diag.Uncalled.IgnoredBy(proc.Directives):
			p.warnings.Warnf(p.pos(call.name), "in %s, which is never called, %s", proc.Name, p.undeclared(call))
		}
	}
}

// unreachedCommands gives the procedure of each command that Main cannot reach.
func (p *parser) unreachedCommands() map[*ir.Command]*ir.Proc {
	procs := p.program.Procs
	reached, bodies := make([]bool, len(procs)), []*ir.Command{p.program.Main}
	for i := 0; i < len(bodies); i++ {
		bodies[i].Walk(func(c *ir.Command) {
			if c.Kind == ir.CallProc && !reached[c.Proc] {
				reached[c.Proc], bodies = true, append(bodies, procs[c.Proc].Body)
			}
		})
	}
	unreached := map[*ir.Command]*ir.Proc{}
	for i, proc := range procs {
		if !reached[i] {
			proc.Body.Walk(func(c *ir.Command) { unreached[c] = proc })
		}
	}
	return unreached
}

// undeclared says what is wrong with the call of a name that is not visible.
func (p *parser) undeclared(call call) string {
	name, kind := p.text(call.name), "rule"
	if call.name.kind == tokProc {
		kind = "procedure"
	}
	for _, local := range p.locals {
		if *local == name {
			return fmt.Sprintf("%s %s is local to another procedure, and cannot be called from here", kind, name)
		}
	}
	hint := diag.Suggest(name, func(yield func(string) bool) {
		for _, word := range spell(tokSkip, tokFail, tokBreak) {
			if !yield(word) {
				return
			}
		}
		call.scope.visible(yield)
	})
	return fmt.Sprintf("%s %s is not declared%s", kind, shorten(name), hint)
}

// callsAreShallow reports whether the commands stay within the depth limit
// once procedures are expanded.
func (p *parser) callsAreShallow() bool {
	heights := make([]int, len(p.program.Procs))
	shallow := true
	var height func(c *ir.Command, depth int) int
	procHeight := func(id ir.ProcID, depth int) int {
		if heights[id] == 0 {
			heights[id] = 1 // so that recursion, reported later, ends here
			heights[id] = height(p.program.Procs[id].Body, depth)
		}
		return heights[id]
	}
	height = func(c *ir.Command, depth int) int {
		below := 0
		if shallow && depth <= p.maxDepth {
			for _, part := range c.Parts {
				below = max(below, height(part, depth+1))
			}
			if c.Kind == ir.CallProc {
				below = procHeight(c.Proc, depth+1)
			}
		}
		if shallow && depth+below > p.maxDepth {
			shallow = false
			p.tooDeep(c.Pos)
		}
		return below + 1
	}
	height(p.program.Main, 0)
	for id := range p.program.Procs {
		procHeight(ir.ProcID(id), 0)
	}
	return shallow
}
