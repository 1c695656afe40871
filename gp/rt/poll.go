package rt

import "context"

// poller ends a run whose context has ended.
type poller struct {
	ctx     context.Context // nil between runs
	polls   uint32
	stopped error // set just before the panic that unwinds the run
}

// stop ends the run with err.
func (p *poller) stop(err error) {
	p.stopped = err
	panic(err)
}

// poll lets a long search be cancelled.
func (p *poller) poll() {
	if p.polls++; p.polls%pollInterval == 0 {
		p.checkContext()
	}
}

//go:noinline
func (p *poller) checkContext() {
	if p.ctx != nil && p.ctx.Err() != nil {
		p.stop(p.ctx.Err())
	}
}
