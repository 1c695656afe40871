package explain

import "github.com/gp2go/gp2go/internal/compiler/plan"

// draws says how a rule's matches are found for a draw, and reports whether they are live.
func (r *report) draws(d *plan.Drawing) bool {
	switch {
	case d == nil:
		return false
	case d.Live:
		r.line(1, "draw: the matches are listed at first, and then kept live while that is cheaper")
	default:
		r.line(1, "draw: all matches are listed each time")
	}
	return d.Live
}
