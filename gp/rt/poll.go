package rt

import (
	"context"
	"runtime"
	"sync/atomic"
)

// Poller stops a search whose context has ended. The context raises a flag, so
// a poll is one load and a branch that is never taken. A search can therefore
// poll at every candidate, and stop however long its candidates take.
//
// A run uses its graph's Poller. A search that only reads brings its own. The
// zero value never stops anything.
type Poller struct {
	cancelled uint32          // atomic; the methods of an atomic.Bool cost an instruction more
	unwinding bool            // it has begun a panic
	ctx       context.Context // nil unless it follows one
	unfollow  func() bool     // nil if ctx cannot end
}

// unwind is the panic by which a Poller stops a search.
type unwind struct{}

func (unwind) Error() string {
	return "gp: the run is being stopped, and its caller will recover this panic"
}

// Follow makes p stop searches once ctx has ended. Release must come after it.
func (p *Poller) Follow(ctx context.Context) {
	p.ctx = ctx
	if ctx.Done() != nil {
		p.unfollow = context.AfterFunc(ctx, func() { atomic.StoreUint32(&p.cancelled, 1) })
	}
}

// Release makes p as new. If p has begun a panic, it gives the context's error,
// and the caller, which is a deferred function, must recover.
func (p *Poller) Release() (err error) {
	if p.unwinding {
		err = p.ctx.Err()
	}
	if p.unfollow != nil && !p.unfollow() {
		for !p.Cancelled() { // or it would be raised in a later search
			runtime.Gosched()
		}
		atomic.StoreUint32(&p.cancelled, 0)
	}
	p.ctx, p.unfollow, p.unwinding = nil, nil, false
	return err
}

// Cancelled reports whether Poll would panic. It is for code that must first put
// the graph in order.
func (p *Poller) Cancelled() bool { return atomic.LoadUint32(&p.cancelled) != 0 }

// Poll panics if the context has ended.
func (p *Poller) Poll() {
	if atomic.LoadUint32(&p.cancelled) != 0 {
		p.unwinding = true
		panic(unwind{})
	}
}

// pollContext is Poll without waiting for the flag, which another goroutine raises.
func (p *Poller) pollContext() {
	if p.ctx.Err() != nil {
		p.unwinding = true
		panic(unwind{})
	}
}

// pollSearch is the poll in the methods by which a search moves on: NextOut,
// NextIn, NextEither, Next, NextBetween and Joined. So no rewrite may use those.
// A fused loop does, with part of the graph in its variables, and is left to
// stop by itself.
func (t *Topology) pollSearch() {
	if atomic.LoadUint32(&t.cancelled) != 0 && !t.inFusedLoop {
		t.unwinding = true
		panic(unwind{})
	}
}

// pollStride is how many items a pass over the graph takes between two polls.
const pollStride = 1 << 12
