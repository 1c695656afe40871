package difftest

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
)

// checkQuery holds a query to the interpreter's matches, each as often. If its
// arithmetic fails, it may give any of them first.
func checkQuery(ctx context.Context, program *ir.Program, run driver.Run, result driver.Result) error {
	if !untouched(result.Before, result.Graph) {
		return fmt.Errorf("the query leaves %v", result.Graph.Graph())
	}
	g, rule := tagged(program, result.Before, run), program.Rules[0]
	counts, endings := map[string]int{}, []string{}
	for match, err := range g.Matches(ctx, rule) {
		if errors.Is(err, context.DeadlineExceeded) {
			return err
		} else if err != nil {
			endings = append(endings, err.Error())
			continue
		}
		var slots []uint32
		for i, n := range match.Nodes {
			if !rule.Left.Nodes[i].Unnamed {
				slots = append(slots, placeOf(g.Node(n).ID).Slot)
			}
		}
		for i, e := range match.Edges {
			if !rule.Left.Edges[i].Unnamed {
				slots = append(slots, placeOf(g.Edge(e).ID).Slot)
			}
		}
		counts[fmt.Sprint(slots)]++
	}
	if (result.Err != "" || len(endings) > 0) && !slices.Contains(endings, result.Err) {
		return fmt.Errorf("the query ends in %q, and the interpreter in one of %q\nin %v", result.Err, endings, g)
	}
	for _, slots := range result.Matches {
		counts[fmt.Sprint(slots)]--
	}
	for slots, lacking := range counts {
		if lacking < 0 || lacking > 0 && result.Err == "" {
			return fmt.Errorf("the query gives the slots %s %+d times more than it should\nin %v\nwith nodes %v, edges %v",
				slots, -lacking, g, result.Before.NodePlaces, result.Before.EdgePlaces)
		}
	}
	return nil
}
