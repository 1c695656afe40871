package rt

import (
	"cmp"
	"context"
	"iter"
)

// Search is what a run would keep in the graph, for a search that only reads it.
type Search struct {
	Poller
	arithmetic
	listScratch
}

// Query is a generated query, with its graph and arguments.
type Query[M any] struct {
	Graph   *Topology
	Program *Program
	// Each yields the matches.
	Each func(search *Search, yield func(M) bool)
	// Observed is the instrumented copy of Each, in an observable query.
	Observed func(search *Search, yield func(M) bool)
}

// All yields the matches, and panics with a run-time error.
func (q Query[M]) All() iter.Seq[M] {
	return func(yield func(M) bool) { q.run(new(Search), yield) }
}

// Within yields the matches, and then any error that has cut them short.
func (q Query[M]) Within(ctx context.Context) iter.Seq2[M, error] {
	return func(yield func(M, error) bool) {
		if err := q.runWithin(ctx, func(m M) bool { return yield(m, nil) }); err != nil {
			var none M
			yield(none, err)
		}
	}
}

func (q Query[M]) runWithin(ctx context.Context, yield func(M) bool) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	search := new(Search)
	search.Follow(ctx)
	defer func() {
		if err = cmp.Or(search.failure, search.Release()); err != nil { // any other panic is the user's
			_ = recover()
		}
	}()
	q.run(search, func(m M) bool {
		more := yield(m)
		if more && ctx.Done() != nil {
			search.pollContext() // the loop itself may have cancelled it
		}
		return more
	})
	return nil
}

func (q Query[M]) run(search *Search, yield func(M) bool) {
	t := q.Graph
	t.prepareQuery(q.Program)
	edits := t.editCount
	q.Each(search, func(m M) bool {
		if !yield(m) {
			return false
		}
		if t.editCount != edits {
			panic("gp: the graph has changed in a loop over a query; range over slices.Collect of the query instead")
		}
		return true
	})
}

// prepareQuery builds what the query reads. It is safe among concurrent readers.
func (t *Topology) prepareQuery(p *Program) {
	if t.kept.Load() == 0 { // the graph is the zero value
		t.building.Lock()
		t.prepare()
		t.building.Unlock()
	}
	t.Keep(p.Buckets)
	for m := range Grey + 1 {
		if p.Queues&(UnmarkedNodes<<m) != 0 {
			t.KeepNodes(m)
		}
	}
}
