package record

import (
	"math"
	"slices"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/rt"
)

// FlawKind says in what way an [Attempt] is not a match.
type FlawKind uint8

// The kinds of flaw, the slightest first.
const (
	Raises FlawKind = iota
	FalseCondition
	Dangling
	WrongLabel
	WrongMark
	IsRoot
	Reversed
	Missing
	NotRoot
	WrongKind
)

// A rule is about its root, so a fault there costs more than any one beside it.
var prices = [...]int{Raises: 16, FalseCondition: 32, Dangling: 32, WrongLabel: 48, WrongMark: 64, IsRoot: 64, Reversed: 112, Missing: 160, NotRoot: 240, WrongKind: 250}

const (
	// beyondPrice is for an edge at a node that is itself missing.
	beyondPrice = 16
	// Each test that passes before one fails takes one off the price, up to this.
	maxDiscount = 15

	untried ItemID = -2
)

// flaw is a fault at a part of the rule: one of its nodes and then its edges, or None.
type flaw struct {
	kind FlawKind
	part int
}

// candidate is a way to lay a rule on the graph.
type candidate struct {
	match []ItemID // by part; NoItem where there is none
	flaws []flaw
	price int
}

// search looks for what comes nearest to a match: it lets a test fail at a price,
// and keeps the cheapest way through. It knows the shape of a pattern, with its
// marks and roots. Every other test is made by the rule's generated code.
type search struct {
	*host
	items []Item
	graph *rt.Topology

	rule   *ir.Rule
	ruleID int
	trial  rt.Trial
	candidate
	settled     bool // a test has failed, so the later ones mean nothing
	best        candidate
	work        int      // left to spend, once there is a best
	mustNotPass bool     // a match is of no interest
	listed      []ItemID // by part, if not nil: the only item to try there, or NoItem
}

// start prepares a search. Its result is best, after from.
func (s *search) start(items []Item, rule *ir.Rule, ruleID, work int) {
	s.items, s.rule, s.ruleID, s.work, s.mustNotPass = items, rule, ruleID, work, false
	s.match, s.best.price, s.listed = s.match[:0], math.MaxInt, nil
	for range len(rule.Left.Nodes) + len(rule.Left.Edges) {
		s.match = append(s.match, untried)
	}
}

// from searches among the attempts that use the node, or all of them for NoItem.
func (s *search) from(anchor ItemID) {
	if anchor == NoItem || len(s.rule.Left.Nodes) == 0 {
		s.test(s.extend)
		return
	}
	for part := range s.rule.Left.Nodes {
		s.tryNode(part, anchor, s.extend)
	}
}

func (s *search) over() bool { return s.best.price == 0 || s.work <= 0 && (s.found() || s.mustNotPass) }

func (s *search) found() bool { return s.best.price != math.MaxInt }

// with goes on as if there were that flaw too, if it could still do better.
func (s *search) with(flawed bool, f flaw, next func()) {
	if !flawed {
		next()
		return
	}
	s.flaws = append(s.flaws, f)
	s.pay(prices[f.kind], next)
	s.flaws = s.flaws[:len(s.flaws)-1]
}

func (s *search) pay(price int, next func()) {
	if s.price += price; s.price < s.best.price && !s.over() {
		next()
	}
	s.price -= price
}

func (s *search) assign(part int, item ItemID, next func()) {
	s.match[part] = item
	next()
	s.match[part] = untried
}

func accepts(wanted ir.Mark, mark gp.Mark) bool {
	return wanted == ir.Mark(mark) || wanted == ir.AnyOrNone || wanted == ir.Any && mark != gp.Unmarked
}

// taken reports whether the item is matched with a part, from first on, that it cannot share.
func (s *search) taken(item ItemID, first int, sharers []int) bool {
	for part, other := range s.match {
		if other == item && !slices.Contains(sharers, part-first) {
			return true
		}
	}
	return false
}

func (s *search) tryNode(part int, node ItemID, next func()) {
	s.work--
	wanted, state := &s.rule.Left.Nodes[part], s.states[node]
	rootFlaw := flaw{IsRoot, part}
	if wanted.Root {
		rootFlaw.kind = NotRoot
	}
	s.with(wanted.Root != state.Root && !wanted.MaybeRoot, rootFlaw, func() {
		s.with(!accepts(wanted.Mark, state.Mark), flaw{WrongMark, part}, func() {
			s.assign(part, node, func() { s.test(next) })
		})
	})
}

// try holds a trial of what the match has so far.
func (s *search) try(match []ItemID) (passed bool) {
	t := &s.trial
	t.Nodes, t.Edges, t.Values = t.Nodes[:0], t.Edges[:0], t.Values[:0]
	for part, item := range match {
		var slot uint32
		if item >= 0 {
			slot = s.handles[item].slot
		}
		if part < len(s.rule.Left.Nodes) {
			t.Nodes = append(t.Nodes, rt.Node(slot))
		} else {
			t.Edges = append(t.Edges, rt.Edge(slot))
		}
	}
	if !s.graph.CanTry(s.ruleID) {
		return true
	}
	passed = s.graph.Try(s.ruleID, t)
	s.work -= t.Work
	return passed
}

// test goes on, with a flaw if one of the generated tests now fails.
func (s *search) test(next func()) {
	if s.settled || s.try(s.match) {
		next()
		return
	}
	s.work--
	f := flaw{WrongLabel, s.trial.Item}
	switch {
	case s.trial.Err != nil && len(s.flaws) == 0:
		f = flaw{Raises, ir.None}
	case s.trial.Sort == rt.KindTest && s.trial.Item < len(s.rule.Left.Nodes), s.trial.Sort == rt.AtTest:
		f.kind = WrongKind
	case s.trial.Item == ir.None:
		f.kind = FalseCondition
	}
	s.settled = true
	if s.trial.Err != nil && f.kind != Raises {
		next() // the run would not have come this far
	} else {
		s.flaws = append(s.flaws, f)
		price := prices[f.kind]
		if s.trial.Sort == rt.KindTest && f.kind == WrongLabel { // of an edge: about as far off as none at all
			price = prices[Missing]
		}
		s.pay(price-min(s.trial.Tests, maxDiscount), next)
		s.flaws = s.flaws[:len(s.flaws)-1]
	}
	s.settled = false
}

// extend takes next an edge with both ends matched, or with one, or else a node, roots first.
func (s *search) extend() {
	left, best, bestRank := &s.rule.Left, ir.None, 0
	s.work -= len(s.match) / 8
	for part, item := range s.match {
		rank := 0
		if e := part - len(left.Nodes); item == untried && e >= 0 {
			rank = 3 * (count(s.match[left.Edges[e].Source] != untried) + count(s.match[left.Edges[e].Target] != untried))
		} else if item == untried {
			rank = 1 + count(left.Nodes[part].Root)
		}
		if rank > bestRank {
			best, bestRank = part, rank
		}
	}
	switch {
	case best == ir.None:
		s.finish(0)
	case best < len(left.Nodes):
		s.extendByNode(best)
	default:
		s.extendByEdge(best)
	}
}

// candidates gives the items to try at the part, out of all.
func (s *search) candidates(part int, all []ItemID) []ItemID {
	switch {
	case s.listed == nil:
		return all
	case s.listed[part] == NoItem:
		return nil
	}
	return s.listed[part : part+1]
}

func (s *search) extendByNode(part int) {
	wanted := &s.rule.Left.Nodes[part]
	scan := func(nodes []ItemID, hopeless int) {
		for _, node := range nodes {
			if s.over() || s.price+hopeless >= s.best.price {
				return
			}
			if !s.taken(node, 0, wanted.MayBe) && (hopeless == 0 || !s.states[node].Root) {
				s.tryNode(part, node, s.extend)
			}
		}
	}
	nodes := s.candidates(part, s.nodes)
	if wanted.Root && s.listed == nil {
		scan(s.roots, 0)
		scan(nodes, prices[NotRoot])
	} else {
		scan(nodes, 0)
	}
	if !slices.ContainsFunc(nodes, func(node ItemID) bool { return !s.taken(node, 0, wanted.MayBe) }) {
		s.with(true, flaw{Missing, part}, func() { s.assign(part, NoItem, s.extend) })
	}
}

// ends gives the matched end of an edge of the rule, and the other.
func ends(edge *ir.Edge, match []ItemID) (near, far int) {
	if match[edge.Source] >= 0 || match[edge.Target] == untried {
		return edge.Source, edge.Target
	}
	return edge.Target, edge.Source
}

func (s *search) extendByEdge(part int) {
	firstEdge := len(s.rule.Left.Nodes)
	wanted := &s.rule.Left.Edges[part-firstEdge]
	near, far := ends(wanted, s.match)
	from, to := s.match[near], s.match[far]
	without := func() {
		if to == untried {
			s.assign(far, NoItem, func() { s.assign(part, NoItem, s.extend) })
		} else {
			s.assign(part, NoItem, s.extend)
		}
	}
	if from == NoItem || to == NoItem {
		s.pay(beyondPrice, without)
		return
	}
	for _, edge := range s.candidates(part, s.incident[from]) {
		if s.work--; s.over() {
			return
		}
		item := s.items[edge]
		other := item.Source + item.Target - from
		if s.listed != nil && (item.Source != from && item.Target != from || other != s.listed[far]) { // it has moved
			continue
		}
		if s.taken(edge, firstEdge, wanted.MayBe) || to == untried && s.taken(other, 0, s.rule.Left.Nodes[far].MayBe) || to != untried && other != to {
			continue
		}
		reversed := !wanted.Bidirectional && other != from && (item.Source == from) != (near == wanted.Source)
		s.with(reversed, flaw{Reversed, part}, func() {
			s.with(!accepts(wanted.Mark, s.states[edge].Mark), flaw{WrongMark, part}, func() {
				s.assign(part, edge, func() {
					if to == untried {
						s.tryNode(far, other, s.extend)
					} else {
						s.test(s.extend)
					}
				})
			})
		})
	}
	s.with(true, flaw{Missing, part}, without)
}

// finish looks for dangling edges, at the nodes from part on, and keeps the attempt.
func (s *search) finish(part int) {
	if part < len(s.rule.Left.Nodes) && !slices.Contains(s.match, NoItem) {
		dangles := s.rule.KeptAs(part) == ir.None && len(s.strays(s.match, part, 1)) > 0
		s.with(dangles, flaw{Dangling, part}, func() { s.finish(part + 1) })
	} else if s.price < s.best.price && (s.price > 0 || !s.mustNotPass) {
		s.best = candidate{append(s.best.match[:0], s.match...), append(s.best.flaws[:0], s.flaws...), s.price}
	}
}

// strays gives at most that many of the edges at a matched node that are not matched.
func (s *search) strays(match []ItemID, part, most int) (edges []ItemID) {
	for _, edge := range s.incident[match[part]] {
		if !slices.Contains(match, edge) {
			if edges = append(edges, edge); len(edges) == most {
				break
			}
		}
	}
	return edges
}
