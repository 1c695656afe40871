package plan

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
)

// Ringless is the marks of nodes whose rings a loop drops as it starts, and
// which then stay empty until it ends.
type Ringless struct {
	// Unsearched are those that the loop never looks for. With the frontier
	// back at the start, no node that gets one is linked.
	Unsearched analyse.Marks
	// Consumed are those that it never gives, and of which it always takes the
	// first node. So none is left behind the frontier.
	Consumed analyse.Marks
}

// All gives the marks of both kinds.
func (r Ringless) All() analyse.Marks { return r.Unsearched | r.Consumed }

// Rings is the pass that drops rings, for the outermost loops. An inner one could start so often
// that it lost more in finding the nodes again than it saved.
func Rings(p *Program) {
	for c, scope := range p.Scopes {
		if c.Kind == ir.Loop && !scope.repeated && p.On(DropRings) {
			scope.Ringless = p.ringless(c)
		}
	}
}

func (p *Program) ringless(loop *ir.Command) Ringless {
	var changed, given, searched, passed analyse.Marks
	for _, m := range p.RulesUnder(loop) {
		if m.CallsUser() { // the function could have a ring built
			return Ringless{}
		}
		for _, n := range m.Effects.Nodes {
			if n.Remarked && m.Applied {
				changed, given = changed|n.Old|n.New, given|n.New
			}
		}
		searched, passed = searched|m.searchedMarks(), passed|m.passedMarks()
	}
	changed &= p.SearchedNodes &^ p.Queues
	return Ringless{Unsearched: changed &^ searched, Consumed: changed & searched &^ given &^ passed}
}

// searchedMarks gives the marks among whose nodes the rule looks.
func (m *Matcher) searchedMarks() (marks analyse.Marks) {
	for _, search := range m.Searches() {
		for _, step := range search {
			if step.Kind == ScanNodes || step.Kind == NeedNodes {
				marks |= analyse.States(m.Left.Nodes[step.Node])
			}
		}
	}
	if m.Seeded() {
		marks |= analyse.States(m.Worklist.Anchor())
	}
	return marks
}

// passedMarks gives those of which the rule may leave a node behind the
// frontier: one that it turns down, or that a rollback brings back.
func (m *Matcher) passedMarks() (marks analyse.Marks) {
	if m.Seeded() || m.Undone {
		return m.searchedMarks()
	}
	for i, step := range m.Search {
		if step.Kind == ScanNodes && i < len(m.Search)-1 {
			marks |= analyse.States(m.Left.Nodes[step.Node])
		}
	}
	return marks
}
