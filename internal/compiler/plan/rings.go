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
	for _, c := range p.loops {
		if scope := p.Scopes[c]; !scope.repeated && !p.Follows && p.On(DropRings) {
			scope.Ringless = p.ringless(c)
		}
	}
}

func (p *Program) ringless(loop *ir.Command) Ringless {
	var changed, given, searched, passed analyse.Marks
	for _, m := range p.RulesUnder(loop) {
		if m.CallsUser { // the function could have a ring built
			return Ringless{}
		}
		if m.Applied {
			changed, given = changed|m.Writes.Nodes, given|m.Writes.GivenNodes
		}
		searched, passed = searched|m.searched, passed|m.passed
	}
	changed &= p.SearchedNodes &^ p.Queues
	return Ringless{Unsearched: changed &^ searched, Consumed: changed & searched &^ given &^ passed}
}
