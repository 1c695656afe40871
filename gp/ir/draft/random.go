package draft

import (
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Weigh gives the rule its weight.
func (r *Rule) Weigh(weight float64) {
	switch at := Here(); {
	case r.scope().outer != nil || r.body.Query:
		r.report(at, "only a rule has a weight, and not a query or a nested pattern")
	case r.out.Weight != 0:
		r.report(at, "the rule has a weight already")
	case weight >= ir.MinWeight && weight <= ir.MaxWeight:
		r.out.Weight = weight
	default:
		r.report(at, fmt.Sprintf("a weight must be above zero, from %g to %g, but this is %g", ir.MinWeight, ir.MaxWeight, weight))
	}
}

// randomNumber gives the same number to each use of one random integer.
func (r *Rule) randomNumber(e *Expr) int64 {
	if !slices.Contains(r.randoms, e) {
		r.randoms = append(r.randoms, e)
	}
	return int64(slices.Index(r.randoms, e))
}
