package syntax

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// ends is a pair of left-hand nodes.
type ends struct{ source, target int }

func (e ends) unordered() ends { return ends{min(e.source, e.target), max(e.source, e.target)} }

// namedEnds is an edge's id and its unordered ends.
type namedEnds struct {
	name string
	ends ends
}

// identity is what two edges share if one keeps the other.
type identity struct {
	name          string
	ends          ends
	bidirectional bool
}

func identify(e ir.Edge, at ends) identity {
	if e.Bidirectional {
		at = at.unordered()
	}
	return identity{e.Name, at, e.Bidirectional}
}

// pairEdges finds what each right-hand edge keeps, and its partners. It leaves
// a missing partner for the static checks to report.
func pairEdges(rule *ir.Rule, errs *diag.List) {
	unkept := map[identity][]int{}
	anyBetween, anyNamed, bidirectional := map[ends][]int{}, map[namedEnds]int{}, map[ends]int{}
	for i, e := range rule.Left.Edges {
		at := ends{e.Source, e.Target}
		unkept[identify(e, at)] = append(unkept[identify(e, at)], i)
		at = at.unordered()
		if e.Bidirectional {
			bidirectional[at] = i
		}
		if e.Mark == ir.Any {
			anyBetween[at] = append(anyBetween[at], i)
			if _, repeated := anyNamed[namedEnds{e.Name, at}]; !repeated {
				anyNamed[namedEnds{e.Name, at}] = i
			}
		}
	}

	for i := range rule.Right.Edges {
		e := &rule.Right.Edges[i]
		at := keptEnds(rule, *e)
		if same := unkept[identify(*e, at)]; len(same) > 0 {
			e.Keeps, unkept[identify(*e, at)] = same[0], same[1:]
		}
		at = at.unordered()
		if partner, ok := bidirectional[at]; ok && e.Bidirectional {
			e.DirectionFrom = partner
		}
		switch namesake, named := anyNamed[namedEnds{e.Name, at}]; {
		case e.Mark != ir.Any:
		case e.Keeps != ir.None && rule.Left.Edges[e.Keeps].Mark == ir.Any:
			e.MarkFrom = e.Keeps
		case named:
			e.MarkFrom = namesake
		case len(anyBetween[at]) == 1:
			e.MarkFrom = anyBetween[at][0]
		case len(anyBetween[at]) > 1:
			errs.Addf(e.Pos, "rule %s: edge %s could take its mark from %s or from %s; give it the id of the one you mean",
				rule.Name, e.Name, rule.Left.Edges[anyBetween[at][0]].Name, rule.Left.Edges[anyBetween[at][1]].Name)
		}
	}
}

// keptEnds gives the left-hand nodes that a right-hand edge joins, with
// [ir.None] for a new node.
func keptEnds(rule *ir.Rule, e ir.Edge) ends {
	return ends{rule.Right.Nodes[e.Source].Keeps, rule.Right.Nodes[e.Target].Keeps}
}
