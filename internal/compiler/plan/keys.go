package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// Lookup finds a node through a hash index. The index has the nodes in the right
// state whose labels match and pass Filters, by the own values of Parts.
type Lookup struct {
	Rule    *Matcher
	Node    int
	Filters []*ir.Cond
	// Parts have one value each, unless there is only one. That of the edges out
	// comes after those of the label, and that of the edges in last.
	Parts []analyse.KeyPart
	// Like is a bound node that, in any match, has that same key in the index; or None.
	Like int
	// Twin says that it serves the first place of a worklist, whose pattern is two
	// nodes that may change places in any match.
	Twin bool
}

// Selective reports whether few nodes are likely to have the key.
func (l *Lookup) Selective() bool { return len(l.Parts) > 0 && !l.Parts[0].IsKind() }

// ReadsParam reports whether the key depends on a parameter for which is holds.
func (l *Lookup) ReadsParam(is func(ir.ParamID) bool) bool {
	return slices.ContainsFunc(l.Parts, func(k analyse.KeyPart) bool { return slices.ContainsFunc(k.Needs.Params, is) })
}

// lookup gives the best use of an index for the node n, given what is bound, or nil.
func (s *searcher) lookup(n int) *Lookup {
	rule := s.rule
	if !s.program.On(Keys) || rule.Unknown || rule.Left.Nodes[n].Root {
		return nil
	}
	var kinds, parts []analyse.KeyPart
	for _, part := range rule.KeyParts(n) {
		repeats := func(other analyse.KeyPart) bool { return other.Own == nil && other.In == part.In }
		switch {
		case !s.has(part.Needs) || part.Needs.Calls && s.awaitsGuard(part.Conjunct):
		case part.IsKind():
			kinds = append(kinds, part)
		case len(part.Values) <= 1 && (part.Own != nil || !slices.ContainsFunc(parts, repeats)):
			parts = append(parts, part)
		}
	}
	l := &Lookup{Rule: rule, Node: n, Like: ir.None}
	switch {
	case !rule.Extended && !s.repeats(n, parts):
		return nil
	case parts == nil && kinds != nil:
		l.Parts = kinds[:1] // with no filter, so that all rules share the index
		return l
	case parts == nil && !s.hasConstant(n):
		return nil
	}
	rank := func(k analyse.KeyPart) int {
		switch {
		case k.Own != nil:
			return 0
		case k.In:
			return 2
		}
		return 1
	}
	slices.SortStableFunc(parts, func(a, b analyse.KeyPart) int { return rank(a) - rank(b) })
	l.Parts, l.Filters = parts, s.filters(n, parts)
	for other, bound := range s.nodes {
		if bound && rule.Extended && rule.KeyedAlike(n, other, l.Parts, l.Filters) {
			l.Like = other
		}
	}
	return l
}

// findTwins marks the lookup from w's first place, if the rule asks no more of its two
// nodes than that they be in one class of an index.
func (p *Program) findTwins(w *Worklist) {
	m, search := w.Rule, w.Places[0].Search
	at := slices.IndexFunc(search, Step.Binds)
	if len(m.Left.Nodes) != 2 || len(m.Left.Edges) > 0 || at < 0 || search[at].Lookup == nil ||
		slices.ContainsFunc(search, func(s Step) bool { return s.Kind == TestDangling }) {
		return
	}
	there := search[at].Lookup
	back := p.newSearcher(m, nil).seed(analyse.NodeItem(there.Node)).lookup(w.Places[0].Item.Index)
	if there.Like == ir.None || back == nil || back.Like == ir.None {
		return
	}
	for i, c := range m.Conjuncts {
		isPart := slices.ContainsFunc(there.Parts, func(k analyse.KeyPart) bool { return k.Conjunct == i })
		if !isPart && !slices.Contains(there.Filters, c.Cond) && !slices.Contains(back.Filters, c.Cond) {
			return
		}
	}
	there.Twin = true
}

// repeats reports whether a rule of GP 2 would otherwise scan for the node n again
// and again. Only then is an index worth having, as no fused loop runs beside one.
// A colour is taken to single out few nodes by itself.
func (s *searcher) repeats(n int, parts []analyse.KeyPart) bool {
	if slices.ContainsFunc(parts, func(k analyse.KeyPart) bool { return len(k.Needs.Vars) > 0 }) {
		return !s.program.Scarce(s.rule.Left.Nodes[n]) && (s.rule.InLoop() || s.scansOthers)
	}
	mark := s.rule.Left.Nodes[n].Mark
	return (mark == ir.Unmarked || mark == ir.Grey) && (s.scansOthers || s.beside)
}

func (s *searcher) hasConstant(n int) bool {
	return slices.ContainsFunc(s.rule.Left.Nodes[n].Label, (*ir.Expr).IsLiteral)
}

// awaitsGuard reports whether a conjunct before the i-th could be tested, and is not.
func (s *searcher) awaitsGuard(i int) bool {
	for j, c := range s.rule.Conjuncts[:i] {
		if !s.tested[j] && s.has(c.Inputs) {
			return true
		}
	}
	return false
}

// filters lists the tests of n alone that an index makes: those that cost nothing,
// and those that may guard a function in its key.
func (s *searcher) filters(n int, parts []analyse.KeyPart) (filters []*ir.Cond) {
	lastCall := ir.None
	for _, part := range parts {
		if part.Conjunct != ir.None && s.rule.Conjuncts[part.Conjunct].Calls {
			lastCall = max(lastCall, part.Conjunct)
		}
	}
	for i, c := range s.rule.Conjuncts {
		isPart := slices.ContainsFunc(parts, func(k analyse.KeyPart) bool { return k.Conjunct == i })
		if !isPart && !c.Late && s.rule.OfLabel(c.Inputs, n) && (!c.Calls || i < lastCall) {
			filters = append(filters, c.Cond)
		}
	}
	return filters
}

// edgeKind gives the kind test by which the index of hubs finds the rule's edge, or nil.
func (p *Program) edgeKind(m *Matcher, edge int) *ir.Cond {
	if kinds := m.Kinds(analyse.EdgeItem(edge)); kinds != nil && p.On(Keys) {
		return kinds[0]
	}
	return nil
}

// MoveKind gives a kind test that every edge of the move passes, or nil.
func (p *Program) MoveKind(move ir.Move) *ir.Cond {
	c := move.Where
	for c != nil && c.Kind == ir.AndCond {
		c = c.Parts[0]
	}
	if c == nil || c.Kind != ir.SameCond || !p.On(Keys) || slices.ContainsFunc(c.Right, func(e *ir.Expr) bool { return e.Kind != ir.ConstExpr }) {
		return nil
	}
	if subject := c.Left[0]; subject.Kind == ir.MovedExpr || subject.Kind == ir.KindExpr && subject.Args[0].Kind == ir.MovedExpr {
		return c
	}
	return nil
}

// parts gives the rule's connected components, joined where each of two nodes can
// be looked up from the other.
func (p *Program) parts(m *Matcher) [][]int {
	parts := m.Components()
	if !p.On(Keys) || len(parts) < 2 || !p.work.Afford(m.Size, m.Size, m.Size) {
		return parts
	}
	keyed := func(n, other int) bool { return m.KeyedFrom(n, other) && (m.Extended || !p.Scarce(m.Left.Nodes[n])) }
	tied := func(a, b []int) bool {
		return !m.Rooted(a) && !m.Rooted(b) && slices.ContainsFunc(a, func(n int) bool {
			return slices.ContainsFunc(b, func(other int) bool { return keyed(n, other) && keyed(other, n) })
		})
	}
	for i := 0; i < len(parts); i++ {
		for j := i + 1; j < len(parts); j++ {
			if tied(parts[i], parts[j]) {
				parts[i] = slices.Sorted(slices.Values(slices.Concat(parts[i], parts[j])))
				parts, j = slices.Delete(parts, j, j+1), i
			}
		}
	}
	return parts
}
