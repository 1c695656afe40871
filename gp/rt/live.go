package rt

import "sync"

// Live is the underlying type of gp.Live.
type Live[M any] struct {
	using   sync.Mutex
	set     *MatchSet // nil once closed
	program *Program
	search  *Search
	convert func(Match) M
}

// NewLive finds the matches of a query, and keeps them up. The function is given
// what the searches need.
func NewLive[M any](t *Topology, p *Program, convert func(Match) M, searches func(*Search, *MatchSet) Follow) *Live[M] {
	l := &Live[M]{set: new(MatchSet), program: p, search: new(Search), convert: convert}
	l.set.Start(t, searches(l.search, l.set))
	l.Use(func(set *MatchSet, _ func(Match) M) { set.Report(func(Match, bool) {}) })
	return l
}

// Use calls f with the matches up to date.
func (l *Live[M]) Use(f func(set *MatchSet, convert func(Match) M)) {
	l.using.Lock()
	defer l.using.Unlock()
	if l.set == nil {
		panic("gp: this live query has been closed")
	}
	t := l.set.topology
	if t.Running() {
		panic("gp: a function that a rule calls must not use a live query of the graph that is being rewritten")
	}
	t.prepareQuery(l.program)
	l.set.Update()
	f(l.set, l.convert)
}

// Close frees the matches.
func (l *Live[M]) Close() {
	l.using.Lock()
	defer l.using.Unlock()
	if l.set != nil {
		l.set.Close()
		l.set, l.search = nil, nil
	}
}
