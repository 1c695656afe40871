package rt

// sharedSearch is for the rules of a set that share a worklist, and so take turns
// at each seed. Observers hear of a rule's search only when it has an outcome.
type sharedSearch struct {
	trying     bool
	site, rule int
	tried      map[int]int // candidates that are yet to be reported, by rule
}

// Trying says whose candidates come next. It gives true, to stand in a condition.
func (w *observation) Trying(site, rule int) bool {
	w.SetAside()
	w.trying, w.site, w.rule, w.candidates = true, site, rule, 0
	w.meter(func(m Meter) { m.Searching(rule) })
	return true
}

// SetAside keeps the candidates since Trying for the rule's next call.
func (w *observation) SetAside() {
	if !w.trying {
		return
	}
	if w.tried == nil {
		w.tried = map[int]int{}
	}
	w.tried[w.rule] += w.candidates
	w.trying = false
	w.meter(Meter.Paused)
}

func (w *observation) takeTried(rule int) int {
	if len(w.tried) == 0 {
		return 0
	}
	defer delete(w.tried, rule)
	return w.tried[rule]
}

// reportCall reports [Observer.Call] for the rule that is being tried, if any.
func (w *observation) reportCall() {
	if w.trying {
		w.SetAside()
		w.Calling(w.site, w.rule)
	}
}

// Missed says that none of the rules has a match. It gives false.
func (w *observation) Missed(site int, rules ...int) bool {
	w.SetAside()
	for _, rule := range rules {
		w.Called(!w.Calling(site, rule))
	}
	return false
}

// Meter is an [Observer] that also hears of the work between its events.
type Meter interface {
	// Searching begins a stretch of the rule's search, before any Call. Paused ends it.
	Searching(rule int)
	Paused()
	// Tried gives the candidates of a search that has had no Call.
	Tried(rule, candidates int)
	// Spent comes before Applied, if the rule has moved edges or copied the atoms of long lists.
	Spent(moved, copied int)
}

func (w *observation) meter(tell func(Meter)) {
	for _, o := range w.observers {
		if m, ok := o.(Meter); ok {
			tell(m)
		}
	}
}

// Moving counts one edge that a rule moves.
func (w *observation) Moving() { w.moved++ }

// endSearches reports what is left over when a run ends.
func (w *observation) endSearches() {
	w.reportCall()
	for rule, candidates := range w.tried {
		w.meter(func(m Meter) { m.Tried(rule, candidates) })
	}
	w.tried, w.moved = nil, 0
}
