package rt

import (
	"context"
	"iter"
)

// Observe is [Query.Within] with options. If they bring an observer, the search has
// the graph to itself.
func Observe[M any, O ~func(*Settings)](ctx context.Context, q Query[M], options []O) iter.Seq2[M, error] {
	if len(options) == 0 {
		return q.Within(ctx)
	}
	return func(yield func(M, error) bool) {
		t := q.Graph
		if t.Running() || t.observers != nil {
			yield(*new(M), errRunning)
			return
		}
		t.settings = Settings{Program: q.Program}
		for _, option := range options {
			option(&t.settings)
		}
		observers := t.settings.Observers
		if t.settings.Observers = nil; len(observers) == 0 {
			q.Within(ctx)(yield)
		} else if err := q.observe(ctx, observers, func(m M) bool { return yield(m, nil) }); err != nil {
			yield(*new(M), err)
		}
	}
}

// observe reports a call for each match, or one that misses. The time that the
// caller's loop takes is nobody's.
func (q Query[M]) observe(ctx context.Context, observers []Observer, yield func(M) bool) (err error) {
	t := q.Graph
	t.prepareQuery(q.Program)
	for _, o := range observers {
		o.Start(q.Program.IR)
	}
	t.observers, err = observers, errPanicked
	defer func() {
		t.endSearches()
		t.observers = nil
		for _, o := range observers {
			o.Finish(err)
		}
		t.tests, t.params, t.search = nil, nil, nil
	}()
	q.Each = func(search *Search, yield func(M) bool) {
		found := false
		t.search = search
		t.Trying(0, 0)
		q.Observed(search, func(m M) bool {
			found = true
			return yield(m) && t.Trying(0, 0)
		})
		if t.SetAside(); !found {
			t.Missed(0, 0)
		}
	}
	return q.runWithin(ctx, yield)
}
