package rt

// Observer is told of each event in a run of an observable program. Rules are
// numbered as in the program's IR, and sites index its list of commands.
// Slices are valid only during the call.
type Observer interface {
	// Start comes first, with the program's IR as JSON.
	Start(program string)
	// Call begins a search for a rule. Miss or Match follows.
	Call(site, rule int)
	// Miss says that the rule has no match.
	Miss(candidates int)
	// Match gives the host items of the left-hand nodes and edges, while the
	// graph is still unchanged. Applied follows, unless the rule is only
	// tested, as in "if r", or the run ends.
	Match(candidates int, nodes []Node, edges []Edge)
	// Applied gives the host items of the right-hand nodes and edges. A new
	// item may have the index of one deleted earlier, even by this rule.
	Applied(nodes []Node, edges []Edge)
	// Reach says that the run has come to a break or a fail.
	Reach(site int)
	// Begin opens a scope whose changes may be undone. Scopes nest, and each
	// ends in Commit or Rollback unless the run ends first.
	Begin(site int)
	// Commit keeps the changes of the innermost scope.
	Commit()
	// Rollback says that the changes of the innermost scope have been undone.
	Rollback()
	// Finish comes last, with the run's result.
	Finish(err error)
}

// observation is what a run keeps for its observers. Only the instrumented copy of
// a program calls the methods below.
type observation struct {
	observers  []Observer
	tests      []Tests // by rule
	params     func(note func(name string, value any))
	search     *Search // of a query
	turn       *Match  // during the Call of a turn of a ForEach
	inTrial    bool    // which must leave the indices as they are
	moved      int
	candidates int
	heldNodes  []Node
	heldEdges  []Edge
	sharedSearch
}

// Calling reports [Observer.Call]. It gives true, to stand in a condition.
func (w *observation) Calling(site, rule int) bool {
	w.candidates = w.takeTried(rule)
	for _, o := range w.observers {
		o.Call(site, rule)
	}
	return true
}

// CallingAt is Calling for a turn of a ForEach, at a match that it has listed.
func (w *observation) CallingAt(site, rule int, listed Match) bool {
	w.turn = &listed
	defer func() { w.turn = nil }()
	return w.Calling(site, rule)
}

// Turn gives that match, during [Observer.Call]. Its items may have gone.
func (w *observation) Turn() (listed Match, ok bool) {
	if w.turn == nil {
		return nil, false
	}
	return *w.turn, true
}

// Candidate counts one host item that a search has looked at.
func (w *observation) Candidate() { w.candidates++ }

// Testing counts as candidates the edges that a test for one in the buckets b, from source
// to target, passes over. It gives true, to stand in a condition.
func (t *Topology) Testing(source, target Node, b Buckets) bool {
	outs, ins := t.Outs(), t.Ins()
	for b &= AllOut; b != 0; b &= b - 1 {
		m, _ := b.lowest()
		for e, f := t.FirstOut(source, m), t.FirstIn(target, m); e != 0 && f != 0; e, f = outs[e].Next, ins[f].Next {
			if t.candidates++; outs[e].Far == target || ins[f].Far == source {
				return true
			}
		}
	}
	return true
}

// Called passes on a matcher's result, and reports [Observer.Miss].
func (w *observation) Called(matched bool) bool {
	if !matched {
		for _, o := range w.observers {
			o.Miss(w.candidates)
		}
	}
	return matched
}

// Matched reports [Observer.Match].
func (w *observation) Matched(nodes []Node, edges []Edge) {
	w.reportCall()
	w.hold(nodes, edges)
	for _, o := range w.observers {
		o.Match(w.candidates, w.heldNodes, w.heldEdges)
	}
}

// Rewrote reports [Observer.Applied].
func (t *Topology) Rewrote(nodes []Node, edges []Edge) {
	t.hold(nodes, edges)
	if moved, copied := t.moved, t.builders[0].copied+t.builders[1].copied; moved > 0 || copied > 0 {
		t.meter(func(m Meter) { m.Spent(moved, copied) })
		t.moved, t.builders[0].copied, t.builders[1].copied = 0, 0, 0
	}
	for _, o := range t.observers {
		o.Applied(t.heldNodes, t.heldEdges)
	}
}

// hold copies the items, so that the caller's slices stay on its stack.
func (w *observation) hold(nodes []Node, edges []Edge) {
	w.heldNodes = append(w.heldNodes[:0], nodes...)
	w.heldEdges = append(w.heldEdges[:0], edges...)
}

// Reached reports [Observer.Reach].
func (w *observation) Reached(site int) {
	for _, o := range w.observers {
		o.Reach(site)
	}
}

// Began reports [Observer.Begin].
func (w *observation) Began(site int) {
	for _, o := range w.observers {
		o.Begin(site)
	}
}

// Committed reports [Observer.Commit].
func (w *observation) Committed() {
	for _, o := range w.observers {
		o.Commit()
	}
}

// RolledBack reports [Observer.Rollback].
func (w *observation) RolledBack() {
	for _, o := range w.observers {
		o.Rollback()
	}
}
