package check

import (
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// checkRecursion reports each call that closes a cycle of procedures, and
// whether there was none.
func checkRecursion(errs *diag.List, p *ir.Program) bool {
	const unseen, done = 0, -1
	acyclic := true
	state := make([]int, len(p.Procs)) // else the length of path once the procedure is on it
	var path []string
	var visit func(id ir.ProcID)
	visit = func(id ir.ProcID) {
		path = append(path, p.Procs[id].Name)
		state[id] = len(path)
		p.Procs[id].Body.Walk(func(c *ir.Command) {
			if c.Kind != ir.CallProc {
				return
			}
			switch state[c.Proc] {
			case done:
			case unseen:
				visit(c.Proc)
			default:
				acyclic = false
				cycle := path[state[c.Proc]-1:]
				addf(errs, c.Pos, "procedure %s calls itself%s; GP 2 has loops but no recursion", cycle[0], through(cycle[1:]))
			}
		})
		path = path[:len(path)-1]
		state[id] = done
	}
	for id := range p.Procs {
		if state[id] == unseen {
			visit(ir.ProcID(id))
		}
	}
	return acyclic
}

func through(procs []string) string {
	const shown = 8
	if len(procs) == 0 {
		return ""
	}
	if len(procs) > shown {
		procs = append(slices.Clone(procs[:shown]), "...")
	}
	return " through " + strings.Join(procs, ", ")
}

// escape is a break that no loop has enclosed yet, or the call that leads to it.
type escape struct {
	at      *ir.Command
	breakAt ir.Pos
}

// breakChecker visits each procedure that Main reaches once.
type breakChecker struct {
	errs    *diag.List
	program *ir.Program
	procs   map[ir.ProcID][]escape
}

func checkBreaks(errs *diag.List, p *ir.Program) {
	b := breakChecker{errs, p, map[ir.ProcID][]escape{}}
	b.report(b.escapes(nil, p.Main), "is outside any loop")
}

// escapes appends the breaks that would leave c.
func (b breakChecker) escapes(found []escape, c *ir.Command) []escape {
	parts := c.Parts
	switch c.Kind {
	case ir.Break:
		return append(found, escape{c, c.Pos})
	case ir.CallProc:
		inside, seen := b.procs[c.Proc]
		if !seen {
			inside = b.escapes(nil, b.program.Procs[c.Proc].Body)
			b.procs[c.Proc] = inside
		}
		if len(inside) > 0 {
			return append(found, escape{c, inside[0].breakAt})
		}
	case ir.Skip, ir.Fail, ir.Apply, ir.Seq, ir.Or:
	case ir.Loop, ir.ForEach, ir.Repeat:
		b.escapes(nil, parts[0])
		return found
	case ir.If, ir.Try:
		b.report(b.escapes(nil, parts[0]), "is in the condition of an if or try, so its loop must be in that condition too")
		parts = parts[1:]
	}
	for _, part := range parts {
		found = b.escapes(found, part)
	}
	return found
}

func (b breakChecker) report(escapes []escape, problem string) {
	for _, e := range escapes {
		if e.at.Kind == ir.Break {
			addf(b.errs, e.at.Pos, "break %s", problem)
			continue
		}
		addf(b.errs, e.at.Pos, "%s can break (at %s), but this call %s",
			b.program.Procs[e.at.Proc].Name, placeFrom(e.at.Pos, e.breakAt), problem)
	}
}
