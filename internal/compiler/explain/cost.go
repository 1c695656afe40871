package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// cost says what one search costs, if there are few roots and labels are short.
func cost(m *plan.Matcher, search plan.Search) string {
	var factors, provisos []string
	for i, step := range search {
		switch {
		case step.Kind == plan.ScanNodes && scansMark(m, step.Node):
			factors = append(factors, "a scan of the "+describeNode(m.Left.Nodes[step.Node])+"s")
		case step.Kind == plan.ScanBetween && !m.Deletes(step.From) && !m.Deletes(step.Node):
			factors = append(factors, smallerDegree(m, step.From, step.Node))
		case step.Kind == plan.TestCondition:
			step.Cond.Walk(func(c *ir.Cond) {
				if c.Kind == ir.EdgeCond {
					factors = append(factors, smallerDegree(m, c.Source, c.Target))
				}
			})
		case step.Kind != plan.ScanEdges || m.Deletes(step.From) || i == len(search)-1:
		case m.Left.Nodes[step.Node].Mark == ir.Any && i == len(search)-2 && search[i+1].Kind == plan.TestState:
			provisos = append(provisos, m.Left.Nodes[step.From].Name+"'s neighbours are marked and not roots")
		default:
			factors = append(factors, fmt.Sprintf("the degree of %s (%s)", m.Left.Nodes[step.From].Name, describeBuckets(m, step, "s")))
		}
	}
	switch {
	case factors != nil:
		return strings.Join(slices.Compact(factors), " times ")
	case provisos != nil:
		return "constant, while " + list(provisos, "and")
	}
	return "constant"
}

// scansMark reports whether a node of n's mark can be turned down for a reason
// that applies to many.
func scansMark(m *plan.Matcher, n int) bool { return m.Constrained(n) || m.Degree(n) > 0 }

func smallerDegree(m *plan.Matcher, a, b int) string {
	return fmt.Sprintf("the smaller degree of %s and %s", m.Left.Nodes[a].Name, m.Left.Nodes[b].Name)
}
