package emit

import (
	"fmt"
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
)

// driver writes the method that runs a nest of loops: by its fast path, and
// from a header at which that has stopped to the next, by the matchers.
type driver struct {
	control
	at     *local
	header *fuse.Header
}

func (m *machine) headerComment(h *fuse.Header) string {
	return fmt.Sprintf("%d: %s", h.Index, m.called.Command(h.Loop, listingWidth))
}

func (m *machine) writeDriver(name, fastPath string, loop *ir.Command) {
	fused := m.Nests[loop]
	d := driver{control: control{machine: m, method: name, locals: m.newScope()}}
	d.at = d.locals.local("at", "")
	var cases []stmt
	for _, d.header = range fused.Headers {
		body := d.path(d.header.Path)
		if last := len(body) - 1; body[last].expr.code == continues.expr.code {
			body = body[:last]
		}
		cases = append(cases, stmt{kind: caseStmt, expr: number(d.header.Index), body: slices.Insert(body, 0, comment(m.headerComment(d.header)))})
	}
	round := block(assign(d.at, m.callOwn(fastPath, d.at.expr())))
	if fused.HasTrail {
		steps := 0
		for _, h := range fused.Headers {
			steps = max(steps, h.MaxSteps)
		}
		onlyPaused := binary(not(equal(d.at.expr(), rt("Done"))), token.LAND, m.call("Refuel", number(steps)))
		round = append(round, when(onlyPaused, continues), do(m.call("EndTrail")))
	}
	round = append(round, stmt{kind: switchStmt, expr: d.at.expr(), body: cases})
	m.document(name+" runs this loop by "+fastPath+". Where that stops, the\nmatchers run up to the start of the next round.", m.excerpt(loop))
	m.writeMethod(name, nil, jen.Null(), block(define(d.at, number(0)), while(not(equal(d.at.expr(), rt("Done"))), round)))
}

func (d driver) path(path *fuse.Path) []stmt {
	if path == nil {
		return nil
	}
	along := func(next *fuse.Path) func() []stmt { return func() []stmt { return d.path(next) } }
	switch path.Kind {
	case fuse.EndPath:
		return block(returns())
	case fuse.JumpPath:
		if path.To == d.header {
			return block(continues)
		}
		return block(assign(d.at, number(path.To.Index)), continues)
	case fuse.RoundPath:
		return then(d.round(path.Command, d.path(path.Failed), d.path(path.Broke)), d.path(path.Finished))
	case fuse.BranchPath:
		return d.branch(path.Command, along(path.Finished), along(path.Failed))
	case fuse.CommandPath:
		d.onFail, d.onBreak = d.path(path.Failed), d.path(path.Broke)
		return then(d.command(path.Command), d.path(path.Finished))
	}
	panic(noCodeFor(path.Kind))
}
