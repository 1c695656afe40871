package difftest

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/interp"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
)

// turns follows a ForEach, which reports each collected match once, in any order.
type turns struct {
	*follower
	g       *interp.Graph
	call    *ir.Command
	waiting []*interp.Match        // not taken
	lapsed  map[*interp.Match]bool // did not hold at some miss
	unheard int                    // reports still to come
}

// Rounds makes the follower an [interp.Scheduler].
func (f *follower) Rounds(g *interp.Graph, call *ir.Command, collected []*interp.Match) func() (*interp.Match, error) {
	t := &turns{f, g, call, slices.Clone(collected), map[*interp.Match]bool{}, max(1, len(collected))}
	return t.next
}

func (t *turns) next() (*interp.Match, error) {
	rule := t.program.Rules[t.call.Rules[0]]
	for ; t.unheard > 0; t.unheard-- {
		if len(t.events) == 0 || t.commands[t.events[0].Site] != t.call {
			return nil, t.failf(t.g, "ForEach of rule %s leaves out %d turns", rule.Name, t.unheard)
		}
		event := t.events[0]
		if t.events = t.events[1:]; !event.Missed {
			t.unheard--
			return t.take(rule, event)
		}
		if err := t.miss(rule); err != nil {
			return nil, err
		}
	}
	for _, m := range t.waiting {
		if !t.lapsed[m] {
			return nil, t.failf(t.g, "ForEach of rule %s skips the match at nodes %v, edges %v", rule.Name, m.Nodes, m.Edges)
		}
	}
	return nil, nil
}

func (t *turns) miss(rule *ir.Rule) error {
	someLapsed := len(t.waiting) == 0
	for _, m := range t.waiting {
		if t.ctx.Err() != nil {
			return t.ctx.Err()
		}
		if someLapsed && t.lapsed[m] {
			continue
		}
		if again, err := t.g.Recheck(m); again == nil && err == nil {
			t.lapsed[m], someLapsed = true, true
		}
	}
	if !someLapsed {
		return t.failf(t.g, "ForEach of rule %s misses, though every match left holds", rule.Name)
	}
	return nil
}

func (t *turns) take(rule *ir.Rule, event driver.Event) (*interp.Match, error) {
	if t.chosen = event; !event.Matched { // the run has ended in this turn
		for _, m := range t.waiting {
			if again, err := t.g.Recheck(m); errorText(err) == t.ending || again != nil && t.ending == interp.ErrMaxSteps.Error() {
				return again, err
			}
		}
		return nil, t.failf(t.g, "no turn of rule %s can end in %q", rule.Name, t.ending)
	}
	match, err := t.matchAt(t.g, rule, event)
	if err != nil {
		return nil, err
	}
	for i, m := range t.waiting {
		if slices.Equal(m.Nodes, match.Nodes) && slices.Equal(m.Edges, match.Edges) {
			if again, _ := t.g.Recheck(m); again != nil { // or other items have taken their places
				t.waiting = slices.Delete(t.waiting, i, i+1)
				return match, nil
			}
		}
	}
	return nil, t.failf(t.g, "ForEach of rule %s takes nodes %v, edges %v, which it had not collected", rule.Name, match.Nodes, match.Edges)
}

// inCollection reports whether all that is left is the search of a ForEach that an
// error has ended, of which the interpreter asks nothing.
func (f *follower) inCollection() bool {
	e := f.events[0]
	return len(f.events) == 1 && f.ending != "" && f.commands[e.Site].Kind == ir.ForEach && !e.Matched && !e.Missed
}
