package explain

import (
	"iter"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// Loop is a loop, with its text as a message would quote it.
type Loop struct {
	*ir.Command
	Text string
}

// UndoableLoops yields, by site, the loops whose rounds can fail after a change,
// but for those of which the user wants no warning.
func UndoableLoops(program *ir.Program) iter.Seq2[int, Loop] {
	return func(yield func(int, Loop) bool) {
		p, site, more := newPlanned(program), 0, true
		visit := func(body *ir.Command, directives ir.Directives) {
			wanted := !diag.Undone.IgnoredBy(directives)
			body.Walk(func(c *ir.Command) {
				if scope := p.Scopes[c]; more && wanted && c.Kind == ir.Loop && scope != nil && scope.Undo {
					more = yield(site, Loop{c, p.quote(c)})
				}
				site++
			})
		}
		visit(program.Main, program.Directives)
		for _, proc := range program.Procs {
			visit(proc.Body, proc.Directives)
		}
	}
}
