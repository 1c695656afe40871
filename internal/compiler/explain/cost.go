package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// extent is how far a search goes.
type extent bool

const firstMatch, everyMatch extent = false, true

// price is the cost of a search: the product of its factors.
type price struct {
	factors, provisos []string
	keyed             bool // a proviso is about a key, and so counts beside any factor
}

func (p price) String() string {
	text := cmp.Or(strings.Join(slices.Compact(p.factors), " times "), "constant")
	if p.provisos != nil && (p.factors == nil || p.keyed) {
		text += ", while " + list(p.provisos, "and")
	}
	return text
}

// cost says what one search costs, if there are few roots and labels are short.
func (w wording) cost(search plan.Search, all extent) price {
	var p price
	var tests []string // their costs add up, and do not multiply
	for i, step := range search {
		// A scan that nothing can send back stops at its first candidate.
		goesOn := func() bool {
			for j := i + 1; j < len(search); j++ {
				if !w.implied(search, j) {
					return true
				}
			}
			return bool(all)
		}
		switch {
		case step.Kind == plan.ScanKey && step.Lookup.Selective():
			p.provisos, p.keyed = append(p.provisos, "few nodes have "+w.name(step.Node)+"'s key"), true
		case step.Kind == plan.ScanKey && step.Lookup.Parts == nil:
			p.provisos, p.keyed = append(p.provisos, "few nodes fit "+w.name(step.Node)+"'s label"), true
		case step.Kind == plan.ScanSlots, step.Kind == plan.ScanKey && goesOn(),
			step.Kind == plan.ScanNodes && (bool(all) || w.Constrained(step.Node) || w.Degree(step.Node) > 0):
			p.factors = append(p.factors, "a scan of the "+w.scanned(step)+"s for "+w.name(step.Node))
			if !w.Extended {
				p.factors[len(p.factors)-1] = "a scan of the " + w.scanned(step) + "s"
			}
		case step.Kind == plan.ScanBetween && !w.Deletes(step.From) && !w.Deletes(step.Node):
			p.factors = append(p.factors, w.smallerDegree(step.From, step.Node))
		case step.Kind == plan.TestCondition:
			step.Cond.Walk(func(c *ir.Cond) {
				if c.Kind == ir.EdgeCond {
					p.factors = append(p.factors, w.smallerDegree(c.Source, c.Target))
				}
				if c.Kind == ir.SameOutCond || c.Kind == ir.SameInCond {
					tests = append(tests, "the edges "+map[bool]string{true: "out of ", false: "into "}[c.Kind == ir.SameOutCond]+w.name(c.Source))
				}
			})
			for _, inner := range w.nestedIn(step) {
				nested := inner.cost(inner.Search, extentOf(step.Cond))
				if p.provisos, p.keyed = append(p.provisos, nested.provisos...), p.keyed || nested.keyed; nested.factors != nil {
					tests = append(tests, strings.Join(nested.factors, " times "))
				}
			}
		case step.Kind != plan.ScanEdges && step.Kind != plan.ScanKind || w.Deletes(step.From) || !goesOn():
		case w.Left.Nodes[step.Node].Mark == ir.Any && all == firstMatch && i == len(search)-2 && search[i+1].Kind == plan.TestState:
			p.provisos = append(p.provisos, w.name(step.From)+"'s neighbours are marked and not roots")
		case w.Extended:
			p.factors = append(p.factors, "the "+w.buckets(step, "s"))
		default:
			p.factors = append(p.factors, fmt.Sprintf("the degree of %s (%s)", w.name(step.From), w.buckets(step, "s")))
		}
	}
	if len(tests) == 1 {
		p.factors = append(p.factors, tests[0])
	} else if tests != nil {
		p.factors = append(p.factors, "("+strings.Join(tests, " plus ")+")")
	}
	return p
}

func (w wording) smallerDegree(a, b int) string {
	return fmt.Sprintf("the smaller degree of %s and %s", w.name(a), w.name(b))
}

// editCost lists the edges that a rewrite goes through, besides those that it has matched.
func (w wording) editCost() (edges []string) {
	for _, move := range w.Moves {
		edges = append(edges, w.parts.Moved(move))
	}
	for _, n := range w.Right.Nodes {
		if n.Purged {
			edges = append(edges, "the edges that "+n.Name+" is deleted with")
		}
	}
	return edges
}

// extentOf says how far a condition needs its nested patterns to be searched.
func extentOf(c *ir.Cond) extent {
	if _, _, bounded := analyse.Threshold(c); bounded {
		return firstMatch
	}
	if c.Kind == ir.NotCond {
		return extentOf(c.Parts[0])
	}
	return everyMatch
}
