package interp

import (
	"context"
	"iter"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Match is a place where a rule applies.
type Match struct {
	Rule         *ir.Rule
	Nodes, Edges []int // the host item of each left-hand item
	values       []List
	serials      []int64 // of the nodes, and then of the edges
}

// Find gives a match of the rule, or nil if there is none. An error is the
// context's, or a [RuleError] from the condition of an otherwise complete match.
func (g *Graph) Find(ctx context.Context, rule *ir.Rule) (*Match, error) {
	return newSearch(ctx, rule).first(g)
}

// Matches yields everything that [Graph.Find] could give. The graph must not
// change meanwhile.
func (g *Graph) Matches(ctx context.Context, rule *ir.Rule) iter.Seq2[*Match, error] {
	return func(yield func(*Match, error) bool) {
		newSearch(ctx, rule).each(g, func(m *Match, err error) bool { return !yield(m, err) })
	}
}

// MatchAt is [Graph.Find] for just the given host items.
func (g *Graph) MatchAt(rule *ir.Rule, nodes, edges []int) (*Match, error) {
	if len(nodes) != len(rule.Left.Nodes) || len(edges) != len(rule.Left.Edges) {
		return nil, nil
	}
	s := newSearch(context.Background(), rule)
	s.graph = g
	for i, n := range nodes {
		if !s.fitNode(i, n) {
			return nil, nil
		}
		s.match.Nodes[i] = n
	}
	for i, e := range edges {
		source, target := nodes[rule.Left.Edges[i].Source], nodes[rule.Left.Edges[i].Target]
		joins := g.edges[e].Source == source && g.edges[e].Target == target ||
			g.edges[e].Source == target && g.edges[e].Target == source && rule.Left.Edges[i].Bidirectional
		if !joins || !s.fitEdge(i, e) {
			return nil, nil
		}
		s.match.Edges[i] = e
	}
	return s.complete()
}

// Recheck gives m afresh if its items are still there, and still a match.
func (g *Graph) Recheck(m *Match) (*Match, error) {
	if !slices.Equal(m.serials, g.serials(m)) {
		return nil, nil
	}
	return g.MatchAt(m.Rule, m.Nodes, m.Edges)
}

func (g *Graph) serials(m *Match) []int64 {
	serials := make([]int64, 0, len(m.Nodes)+len(m.Edges))
	for _, n := range m.Nodes {
		serials = append(serials, g.nodes[n].serial)
	}
	for _, e := range m.Edges {
		serials = append(serials, g.edges[e].serial)
	}
	return serials
}

// count gives the number of matches of a pattern within the one that outer matches.
func (g *Graph) count(ctx context.Context, nested *ir.Nested, outer *Match) (count int64, err error) {
	s := newSearch(ctx, nested.Rule)
	for i, n := range nested.Nodes {
		if n != ir.None {
			s.match.Nodes[i] = outer.Nodes[n]
			s.fitList(nested.Rule.Left.Nodes[i].Label, g.nodes[outer.Nodes[n]].Label)
		}
	}
	for i, e := range nested.Edges {
		if e != ir.None {
			s.match.Edges[i] = outer.Edges[e]
			s.fitList(nested.Rule.Left.Edges[i].Label, g.edges[outer.Edges[e]].Label)
		}
	}
	for i, v := range nested.Vars {
		if v != ir.None {
			s.bind(i, outer.values[v])
		}
	}
	s.each(g, func(_ *Match, raised error) bool {
		count, err = count+1, raised
		return err != nil
	})
	return count, err
}

// search extends a partial match in every way, item by item.
type search struct {
	assignment
	ctx   context.Context
	graph *Graph
	match Match // ir.None where an item has no host yet
	// visit hears of each match and each error, and says whether to stop.
	visit func(*Match, error) bool
}

func newSearch(ctx context.Context, rule *ir.Rule) *search {
	values := make([]List, len(rule.Vars))
	return &search{
		assignment: assignment{vars: rule.Vars, values: values},
		ctx:        ctx,
		match: Match{
			Rule:   rule,
			Nodes:  slices.Repeat([]int{ir.None}, len(rule.Left.Nodes)),
			Edges:  slices.Repeat([]int{ir.None}, len(rule.Left.Edges)),
			values: values,
		},
	}
}

// each visits the matches in g, which must not change meanwhile.
func (s *search) each(g *Graph, visit func(*Match, error) (stop bool)) {
	s.graph, s.visit = g, visit
	s.extend()
}

func (s *search) first(g *Graph) (match *Match, err error) {
	s.each(g, func(m *Match, e error) bool {
		match, err = m, e
		return true
	})
	return match, err
}

// extend goes on with an edge at a matched node if there is one, and otherwise
// with a root or any other node. It says whether the search is to stop.
func (s *search) extend() bool {
	left, hosts := &s.match.Rule.Left, s.match.Nodes
	for i := range left.Edges {
		edge := &left.Edges[i]
		if s.match.Edges[i] == ir.None && (hosts[edge.Source] != ir.None || hosts[edge.Target] != ir.None) {
			return s.tryEdges(i, edge.Source, edge.Target, true) ||
				edge.Bidirectional && s.tryEdges(i, edge.Target, edge.Source, false)
		}
	}
	for i := range left.Nodes {
		if hosts[i] == ir.None && left.Nodes[i].Root {
			return s.tryNodes(i, &s.graph.roots)
		}
	}
	if i := slices.Index(hosts, ir.None); i >= 0 {
		return s.tryNodes(i, &s.graph.plain) || left.Nodes[i].MaybeRoot && s.tryNodes(i, &s.graph.roots)
	}
	match, err := s.complete()
	return (match != nil || err != nil) && s.visit(match, err)
}

// cancelled comes before each candidate, and reports the end of the context.
func (s *search) cancelled() bool {
	err := s.ctx.Err()
	if err != nil {
		s.visit(nil, err)
	}
	return err != nil
}

func (s *search) tryNodes(i int, byMark *[ir.Any]bag) bool {
	for mark := range ir.Any {
		if accepts(s.match.Rule.Left.Nodes[i].Mark, mark) &&
			byMark[mark].find(func(n int) bool { return s.cancelled() || s.withNode(i, n, s.extend) }) {
			return true
		}
	}
	return false
}

// tryEdges tries host edges for the edge i that run from the host of the
// left-hand node source to that of target, with loops or without.
func (s *search) tryEdges(i, source, target int, loops bool) bool {
	var candidates *bag
	switch from, to := s.match.Nodes[source], s.match.Nodes[target]; {
	case to == ir.None:
		candidates = &s.graph.nodes[from].out
	case from == ir.None:
		candidates = &s.graph.nodes[to].in
	default:
		candidates = s.graph.between(from, to)
	}
	return candidates.find(func(e int) (stop bool) {
		if s.cancelled() {
			return true
		}
		bound := len(s.bound)
		if (loops || s.graph.edges[e].Source != s.graph.edges[e].Target) && s.fitEdge(i, e) {
			s.match.Edges[i] = e
			stop = s.withNode(source, s.graph.edges[e].Source, func() bool {
				return s.withNode(target, s.graph.edges[e].Target, s.extend)
			})
			s.match.Edges[i] = ir.None
		}
		s.bound = s.bound[:bound]
		return stop
	})
}

// withNode calls next if the left-hand node i has, or can have, the host n.
func (s *search) withNode(i, n int, next func() bool) (stop bool) {
	if host := s.match.Nodes[i]; host != ir.None {
		return host == n && next()
	}
	bound := len(s.bound)
	if s.fitNode(i, n) {
		s.match.Nodes[i] = n
		stop = next()
		s.match.Nodes[i] = ir.None
	}
	s.bound = s.bound[:bound]
	return stop
}

func (s *search) fitNode(i, n int) bool {
	pattern, host := &s.match.Rule.Left.Nodes[i], &s.graph.nodes[n]
	return host.live && (pattern.MaybeRoot || pattern.Root == host.Root) && accepts(pattern.Mark, host.Mark) &&
		isFree(n, s.match.Nodes, pattern.MayBe) && s.fitList(pattern.Label, host.Label)
}

func (s *search) fitEdge(i, e int) bool {
	pattern, host := &s.match.Rule.Left.Edges[i], &s.graph.edges[e]
	return host.live && accepts(pattern.Mark, host.Mark) &&
		isFree(e, s.match.Edges, pattern.MayBe) && s.fitList(pattern.Label, host.Label)
}

// isFree reports whether no items have the host yet, but those that may share it.
func isFree(host int, hosts, sharers []int) bool {
	for i, taken := range hosts {
		if taken == host && !slices.Contains(sharers, i) {
			return false
		}
	}
	return true
}

// complete gives a copy of the match, in which every item has a host, if
// nothing would dangle and the condition holds.
func (s *search) complete() (*Match, error) {
	rule := s.match.Rule
	unmatched := func(e int) bool { return !slices.Contains(s.match.Edges, e) }
	for i, n := range s.match.Nodes {
		host := &s.graph.nodes[n]
		if rule.KeptAs(i) == ir.None &&
			(slices.ContainsFunc(host.out.items, unmatched) || slices.ContainsFunc(host.in.items, unmatched)) {
			return nil, nil
		}
	}
	if rule.Where != nil {
		v := evaluation{ctx: s.ctx, graph: s.graph, match: &s.match}
		if holds := v.holds(rule.Where); !holds || v.err != nil {
			return nil, v.err
		}
	}
	return &Match{rule, slices.Clone(s.match.Nodes), slices.Clone(s.match.Edges), slices.Clone(s.values), s.graph.serials(&s.match)}, nil
}
