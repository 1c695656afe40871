package emit

import (
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// scanKey gives how to start and continue through the nodes that a lookup finds.
func (s matcher) scanKey(step plan.Step) (item *local, first, next expr) {
	index := s.nodeIndex(step.Lookup)
	if like := step.Lookup.Like; like != ir.None {
		item = s.bind(analyse.NodeItem(step.Node))
		if first = index.method("FirstLike", s.nodes[like].item); step.Lookup.Twin {
			first = index.method("FirstTwin", s.nodes[like].item, s.call("Worklist", number(s.rule.Worklist.Index)))
		}
		return item, first, index.method("Next", item.expr())
	}
	keys := s.keys(step.Lookup)
	item = s.bind(analyse.NodeItem(step.Node))
	if len(keys) == 1 {
		return item, index.method("First", keys...), index.method("Next", item.expr())
	}
	return item, index.method("FirstOf", keys...), index.method("NextOf", slices.Insert(keys, 0, item.expr())...)
}

// scanKind goes through a node's edges of some kinds.
func (s matcher) scanKind(step plan.Step, rest plan.Search, matched func() []stmt) []stmt {
	from, index, keys := s.nodes[step.From].item, s.edgeIndex(step.Cond), kindKeys(step.Cond)
	edge, found := s.bind(analyse.EdgeItem(step.Edge)), matched
	if step.Resumes {
		found = func() []stmt { return append(block(do(index.method("Found", edge.expr()))), matched()...) }
	}
	body := func(far expr) []stmt {
		all := s.report("Candidate")
		if step.Node != step.From {
			all = append(all, define(s.bind(analyse.NodeItem(step.Node)), far))
		}
		return append(all, s.steps(rest, continues, found)...)
	}
	list := step.Buckets.List()
	if len(list) > 1 || len(keys) > 1 {
		start := index.method("Scan", append([]expr{from, buckets(step.Buckets)}, keys...)...)
		return s.iterate(edge, start, body(s.farEnd(edge.expr(), from, step.Buckets)))
	}
	links := s.locals.local("links", "")
	first, _ := s.walk(edge.expr(), from, step.Buckets)
	side := list[0].Direction % plan.Loop
	return block(
		assignAll(":=", []*local{edge, links}, first, s.linksOf(side)),
		when(binary(s.degreeOf(from, side), token.GTR, rt("FewEdges")),
			assignAll("=", []*local{edge, links}, index.method("Chain", from, buckets(step.Buckets), keys[0]))),
		s.followLinks(edge, links, body(linkedEnd(links, edge))))
}

// scanJoining goes through the edges between two nodes.
func (s matcher) scanJoining(step plan.Step, rest plan.Search, matched func() []stmt) []stmt {
	one, other, index := s.nodes[step.From].item, s.nodes[step.Node].item, s.field(s.fields.joins)
	edge, list := s.bind(analyse.EdgeItem(step.Edge)), step.Buckets.List()
	if len(list) > 1 {
		return s.iterate(edge, index.method("Between", one, other, buckets(step.Buckets)), append(s.report("Candidate"), s.steps(rest, continues, matched)...))
	}
	links, far := s.locals.local("links", ""), s.locals.local("far", "")
	body := then(block(when(not(equal(linkedEnd(links, edge), far.expr())), continues)), s.report("Candidate"), s.steps(rest, continues, matched))
	places, side := []*local{edge, links, far}, list[0].Direction
	joining := index.method("Joining", one, other, mark(list[0].Mark))
	if side == plan.In {
		joining = index.method("Joining", other, one, mark(list[0].Mark))
	}
	if !step.Near {
		return block(assignAll(":=", places, joining), s.followLinks(edge, links, body))
	}
	first, _ := s.walk(edge.expr(), one, step.Buckets)
	return block(
		assignAll(":=", places, first, s.linksOf(side), other),
		when(binary(s.degreeOf(one, side), token.GTR, rt("FewEdges")), assignAll("=", places, joining)),
		s.followLinks(edge, links, body))
}

// iterate gives a loop over what the Next of a scan gives.
func (s matcher) iterate(item *local, start expr, body []stmt) []stmt {
	scan := s.locals.local("scan", "")
	next := scan.expr().method("Next")
	return block(define(scan, start), forEach(item, next, next, body))
}

// assignAll gives "a, b op values".
func assignAll(op string, places []*local, values ...expr) stmt {
	var names []jen.Code
	for _, l := range places {
		names = append(names, jen.Id(l.name))
	}
	return stmt{expr: over(jen.List(names...).Op(op).List(codes(values)...), values...)}
}
