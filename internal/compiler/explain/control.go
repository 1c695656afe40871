package explain

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/syntax"
)

func (r *report) control() {
	r.line(0, "undo logs:")
	r.scopes(func(c *ir.Command) string {
		switch flow := r.Round(c); {
		case !r.Scopes[c].Undo:
			return ""
		case flow.Hazard != nil && flow.Hazard.Change == c:
			return r.quote(flow.Hazard.Failure) + " can fail after " + r.IR.Rules[c.Rules[0]].Name + " has been applied"
		case flow.Hazard != nil:
			return r.quote(flow.Hazard.Failure) + " can fail after " + r.quote(flow.Hazard.Change) + " has changed the graph"
		default:
			return "an if discards what " + r.quote(flow.Changer) + " changes"
		}
	})
	if r.names.Notation == syntax.InGo && len(r.Nests) == 0 {
		return
	}
	r.line(0, "fused loops:")
	r.scopes(func(c *ir.Command) string {
		fused := r.Nests[c]
		if fused == nil {
			return ""
		}
		remark := "on any graph"
		if pair := fused.Pair; pair != nil {
			remark = "while the graph has two roots, one " + pair.Marks[0].String() + " and one " + pair.Marks[1].String()
		} else if fused.Headers[0].Rooted {
			remark = "while the graph has one root"
		} else if fused.NeedsRoots {
			remark = "while the graph has no root"
		}
		if len(fused.Headers) > 1 {
			remark = "with the loops in it, starting " + remark
		}
		for _, m := range fused.Absent.List() {
			remark += ", and no " + m.String() + " edge between rounds"
		}
		if fused.HasTrail {
			remark += "; its " + fused.TrailMark.String() + " edges are kept on a stack"
		}
		return remark
	})
}

// scopes lists the loops and branches that there is something to say about.
func (r *report) scopes(remark func(*ir.Command) string) {
	none := true
	for _, c := range r.IR.Commands() {
		if r.Scopes[c] != nil && remark(c) != "" {
			none = false
			r.line(1, "%s (line %d)", r.quote(c), c.Pos.Line)
			r.line(2, "%s", remark(c))
		}
	}
	if none {
		r.line(1, "none")
	}
}
