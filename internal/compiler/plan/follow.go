package plan

import (
	"fmt"
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// Where rules move any number of edges, or must hear of changes between runs, a
// rewrite cannot name the seeds that it makes. The worklists of such a program
// follow the graph's journal, and so do live queries.

// Reaction is what to do about an event in the journal.
type Reaction struct {
	On analyse.Event
	// Route, if set, leads from the event's item to others, or only tests it.
	Route *Route
	// Place is where in the pattern to try the item, or the route's last node. With
	// None, a match may be anywhere.
	Place int
	// Ends says to look again at the matches that have the item, and not for new ones.
	Ends bool
}

// Route is a search from the first node of a pattern, or from its only edge.
type Route struct {
	*Matcher
	Start analyse.Item
}

// Following is the part of a [Worklist] that follows the journal.
type Following struct {
	Reactions []Reaction
	// Sweep, if set, finds the nodes for the first place.
	Sweep *Lookup
	// Postpones says that matches which move few edges go first.
	Postpones bool
	// Members are the lists, of one rule set, that are kept as this one. It is the
	// first of them; the others have no members.
	Members []*Worklist
	Call    *ir.Command // of that set, if there are several members
}

// Listing is the plan for finding every match of a rule.
type Listing struct {
	All   Search
	Holds Search // tests items that are all given
	Turns bool   // a ForEach lists them
	// A live query also has these, and so does a live draw.
	Places    []Place
	Reactions []Reaction
}

// Listings is the pass for the rules of queries, of ForEach and of draws.
func Listings(p *Program) {
	for m := range p.EachMatcher {
		if m.Listing == nil {
			continue
		}
		l := m.Listing
		l.All, l.Holds = p.newLister(m).finish(), p.newLister(m).given().finish()
		if !m.Called {
			m.Search = l.All
		}
		if !p.planDraws(m) && (!p.IR.Query || !p.IR.Live) {
			continue
		}
		affordable := p.On(Worklists) && p.affordsPlaces(m)
		l.Reactions = p.reactions(m, true, func(item analyse.Item) (int, bool) {
			if !affordable {
				return ir.None, true
			}
			return placeIn(&l.Places, item, func() Search { return p.newLister(m).seed(item).finish() }), true
		})
	}
}

func (p *Program) affordsPlaces(m *Matcher) bool {
	items := len(m.Left.Nodes) + len(m.Left.Edges)
	return !m.Unknown && p.work.Afford(m.Size, (items*items+m.Size)*costOfStep)
}

// reactions plans for each dependency of m. Place says where to try an item of its
// pattern, or None for anywhere, and whether a change there matters.
func (p *Program) reactions(m *Matcher, ends bool, place func(analyse.Item) (int, bool)) (all []Reaction) {
	routes := map[string]*Route{}
	ending, making := []analyse.Dependency(nil), m.Dependencies(false)
	if ends { // every item has a place, so either end of an edge will do
		ending, making = atEitherEnd(m.Dependencies(true)), atEitherEnd(making)
	}
	for i, d := range slices.Concat(ending, making) {
		if !ends && d.On == analyse.NodeGained && d.Path == nil && !d.Anywhere && p.foundByItsEdges(m, d.At.Index) {
			continue
		}
		r := Reaction{On: d.On, Place: ir.None}
		if !d.Anywhere {
			var matters bool
			if r.Place, matters = place(d.At); !matters {
				continue
			}
			// The first node of a route is tested, unless it is what has changed.
			key := fmt.Sprint(d.Path, d.At, d.Path != nil && d.On <= analyse.NodeLost)
			if routes[key] == nil {
				routes[key] = p.route(m, d, r.Place == ir.None && !ends)
			}
			r.Route, r.Ends = routes[key], i < len(ending) && r.Place != ir.None
		}
		if !slices.Contains(all, r) {
			all = append(all, r)
		}
	}
	return mergeReactions(all)
}

func atEitherEnd(dependencies []analyse.Dependency) (all []analyse.Dependency) {
	for _, d := range dependencies {
		all = append(all, d.AtEitherEnd()...)
	}
	return all
}

// foundByItsEdges reports whether the node n can come to be in a match only with a new
// edge: its label does not matter, and nothing changes the state of a node.
func (p *Program) foundByItsEdges(m *Matcher, n int) bool {
	reads := m.Reads.Nodes[n]
	return !p.remarks && !p.IR.Live && m.Degree(n) > 0 && !reads.Label && !reads.OtherEdges
}

// route gives nil if the event's item is the one to try, as it is.
func (p *Program) route(m *Matcher, d analyse.Dependency, restarts bool) *Route {
	r := &Route{Start: analyse.NodeItem(0)}
	switch {
	case d.Path != nil:
		r.Matcher = &Matcher{Rule: m.Route(d)}
	case restarts:
		r.Matcher, r.Start.IsEdge = &Matcher{Rule: m.Sketch(d.At)}, d.At.IsEdge
	default:
		return nil
	}
	r.Search = p.newLister(r.Matcher).seed(r.Start).finish()
	return r
}

// mergeReactions makes one reaction of two that differ only in whether an edge is
// gained or lost.
func mergeReactions(all []Reaction) (merged []Reaction) {
	has := func(r Reaction, on analyse.Event) bool {
		r.On = on
		return slices.Contains(all, r)
	}
	for _, r := range all {
		for _, side := range [][3]analyse.Event{
			{analyse.OutGained, analyse.OutLost, analyse.OutChanged}, {analyse.InGained, analyse.InLost, analyse.InChanged},
		} {
			if slices.Contains(side[:], r.On) && (has(r, side[0]) && has(r, side[1]) || has(r, side[2])) {
				r.On = side[2]
			}
		}
		if !slices.Contains(merged, r) {
			merged = append(merged, r)
		}
	}
	return merged
}

// follow gives w, whose first place and context are planned, its reactions.
func (p *Program) follow(w *Worklist) {
	m := w.Rule
	w.Following = &Following{Members: []*Worklist{w}, Sweep: p.newSearcher(m, nil).lookup(w.Places[0].Item.Index)}
	w.Reactions = p.reactions(m, false, func(item analyse.Item) (int, bool) {
		if w.Watches(item) {
			return p.placeOf(w, item), true
		}
		return ir.None, w.Correlated
	})
	p.findTwins(w)
	// After a restart, every heavy match would be put off again.
	w.Postpones = len(m.Moves) > 0 && !m.Probed && !w.Restarts() && !slices.ContainsFunc(m.Reads.Params, p.isSet)
}

// Restarts reports whether some event makes a following list start again.
func (w *Worklist) Restarts() bool {
	return slices.ContainsFunc(w.Reactions, func(r Reaction) bool { return r.Place == ir.None })
}

// SetsParams reports whether any rule sets a parameter.
func (p *Program) SetsParams() bool { return len(p.assigned) > 0 }

func (p *Program) isSet(param ir.ParamID) bool { return p.assigned[param] }

// isAnchored reports whether a search of the nodes starts from a root, or from a
// parameter that says where.
func (p *Program) isAnchored(m *Matcher, nodes []int) bool {
	return m.Rooted(nodes) || m.Extended && slices.ContainsFunc(nodes, func(n int) bool {
		l := p.newSearcher(m, nil).lookup(n)
		return m.ParamAt(n) != ir.None || l != nil && l.ReadsParam(p.isSet)
	})
}

// Sharing is the pass that gives the rules of a set one worklist, so that a change
// is looked at once, and by the rules for its kind.
func Sharing(p *Program) {
	if !p.Follows {
		return
	}
	for _, call := range p.IR.Commands() {
		var members []*Worklist
		for _, id := range call.Rules {
			m := p.Matchers[id]
			if m != nil && call.Kind == ir.Apply && len(m.calls) == 1 && m.calls[0] == call && m.Worklist != nil &&
				len(m.Worklist.Context) == 0 && !m.Worklist.Restarts() && !slices.ContainsFunc(m.Reads.Params, p.isSet) {
				members = append(members, m.Worklist)
			}
		}
		if len(members) > 1 && p.On(ShareWorklists) {
			for _, w := range members {
				w.Members, w.Call = nil, call
			}
			members[0].Members = members
		}
	}
	p.Worklists = slices.DeleteFunc(p.Worklists, func(w *Worklist) bool { return w.Members == nil })
	for i, w := range p.Worklists {
		for _, member := range w.Members {
			member.Index = i
		}
	}
}

// Events lists what the members of w react to, in order.
func (w *Worklist) Events() []analyse.Event {
	var all []Reaction
	for _, member := range w.Members {
		all = append(all, member.Reactions...)
	}
	return EventsOf(all)
}

// EventsOf lists the events of the reactions, in order and each once.
func EventsOf(reactions []Reaction) (events []analyse.Event) {
	for _, r := range reactions {
		events = append(events, r.On)
	}
	slices.Sort(events)
	return slices.Compact(events)
}

// restartOnSets has each rule that sets a parameter restart the lists whose
// matches depend on it.
func (p *Program) restartOnSets() {
	for _, w := range p.Worklists {
		reads := w.Rule.Reads.Params
		for m := range p.EachMatcher {
			if m.Applied && slices.ContainsFunc(m.Sets, func(set ir.Set) bool { return slices.Contains(reads, set.Param) }) {
				m.Rewrite = append(m.Rewrite, Edit{Kind: TouchWorklist, Touch: Touch{Worklist: w.Index, Restart: true}})
				w.RestartOnUndo = w.RestartOnUndo || m.Undone
			}
		}
	}
}

// HasFirstPass reports whether the list may start with a pass through the unmarked
// non-roots: its rules start from those, no key singles out a few of them, and
// nothing makes it start again.
func (p *Program) HasFirstPass(w *Worklist) bool {
	return !slices.ContainsFunc(w.Members, func(member *Worklist) bool {
		n, l := member.Anchor(), member.Sweep
		return n.Mark != ir.Unmarked || n.Root || n.MaybeRoot || l != nil && (l.Parts == nil || l.Selective()) ||
			member.Restarts() || slices.ContainsFunc(member.Rule.Reads.Params, p.isSet)
	})
}

// EndsWith lists the following worklists that are of no use after the loop, as it is
// the only place where their rules are called, and is in no other.
func (p *Program) EndsWith(loop *ir.Command) (lists []*Worklist) {
	if scope := p.Scopes[loop]; p.Follows && !scope.repeated {
		for _, m := range scope.Rules {
			if w := m.Worklist; w != nil && w.Following != nil && w.Members != nil && len(m.calls) == 1 {
				lists = append(lists, w)
			}
		}
	}
	return lists
}
