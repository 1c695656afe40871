package explain

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// listEdits is what a rule does at the ends of the lists that its variables stand for.
type listEdits struct{ appends, shortens bool }

func listEditsOf(m *plan.Matcher) (edits listEdits) {
	isList := func(e *ir.Expr) bool { return e.Kind == ir.VarExpr && m.TypeOf(e) == ir.ListType }
	for _, edit := range m.Rewrite.Of(plan.SetLabel) {
		now := edit.Label.List
		at := slices.IndexFunc(now, isList)
		if at < 0 || edit.Label.Kind != plan.BuildLabel || !m.Applied || len(m.Occurrences[now[at].Var]) == 0 {
			continue
		}
		old := m.Occurrences[now[at].Var][0].Label(&m.Left)
		was := slices.IndexFunc(old, isList)
		edits.appends = edits.appends || len(now)-at > len(old)-was
		edits.shortens = edits.shortens || len(now)-at < len(old)-was
	}
	return edits
}

// copies warns of a rule that appends to a list in a loop that also shortens one. The
// longer list may still be in use, so its array cannot be written to again.
func (w *warner) copies(m *plan.Matcher) {
	if !listEditsOf(m).appends {
		return
	}
	for _, loop := range m.Loops {
		for _, other := range w.RulesUnder(loop) {
			if !w.work.Spend(other.Size) {
				return
			}
			if listEditsOf(other).shortens {
				w.warnOfRule(m.Rule.Rule, diag.Slow, "is slow in a loop: it copies the whole of a list to append to it, once %s has shortened it; "+
					"keep a long stack in the graph, as a path of marked edges", other.Name)
				return
			}
		}
	}
}
