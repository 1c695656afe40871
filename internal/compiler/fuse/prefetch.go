package fuse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// prefetch has a round that only moves the root start to read what the next
// one may want there. Otherwise each cache miss waits for the test that chooses
// it, which on an irregular graph is mispredicted.
func (f *fuser) prefetch() {
	for _, h := range f.nest.Headers {
		Walk(h.Ops, func(op Op) {
			scan, ok := op.(*WithEdges)
			if !ok {
				return
			}
			for _, b := range scan.Branches {
				Walk(b.Body, func(op Op) {
					if c, ok := op.(*Commit); ok && c.Fits && b.Far != nil && c.Root == b.Far {
						f.prefetchFor(c, b)
					}
				})
			}
		})
	}
}

// prefetchFor plans for a commit whose root has crossed the branch's edge.
func (f *fuser) prefetchFor(c *Commit, crossed Branch) {
	wanted := f.scannedAtRoot(c.To)
	behind := crossed.Bucket.Set().Reversed()
	for _, w := range c.Writes {
		if w.Item == crossed.Edge && w.Kind != WriteLabel && w.Kind != WriteTouch {
			behind = 0
		}
		if w.Target == c.Root && (w.Leaves|w.Enters)&allIn != 0 || w.Source == c.Root && (w.Leaves|w.Enters)&allIn.Reversed() != 0 {
			return // the round has been to the root's buckets already
		}
	}
	if len(wanted.List()) > 1 {
		c.Prefetch = Prefetch{wanted, wanted & behind, crossed.Edge}
	}
}

// scannedAtRoot gives the held buckets that the fast path from h looks through at the root.
func (f *fuser) scannedAtRoot(h *Header) (scanned plan.Buckets) {
	Walk(h.Ops, func(op Op) {
		if scan, ok := op.(*WithEdges); ok && scan.From == f.nest.Root {
			for _, b := range scan.Branches {
				scanned |= b.Bucket.Set() & f.nest.Held
			}
		}
	})
	return scanned
}

// Prefetch is what a commit reads for the sake of the cache.
type Prefetch struct {
	Buckets plan.Buckets // of the new root
	// Behind is the one of those, if any, that holds the Edge just crossed.
	Behind plan.Buckets
	Edge   *Var
}

// PrefetchQueue is a queue whose nodes a nest roots in turn, to go through one of their buckets.
type PrefetchQueue struct {
	Mark   ir.Mark
	Bucket plan.Buckets
}

// prefetchQueues finds the queues whose nodes' edges are worth reading ahead. With
// a bucket each way they are not: unlinking at the far ends then takes the time.
func (f *fuser) prefetchQueues() {
	for _, h := range f.nest.Headers {
		Walk(h.Ops, func(op Op) {
			take, ok := op.(*WithNode)
			if !ok || take.Node == nil || !f.IsQueue(take.Mark) {
				return
			}
			Walk(take.Body, func(op Op) {
				if c, ok := op.(*Commit); ok && c.Fits && c.Root == take.Node {
					f.prefetchQueue(PrefetchQueue{take.Mark, f.scannedAtRoot(c.To)})
				}
			})
		})
	}
}

func (f *fuser) prefetchQueue(q PrefetchQueue) {
	known := func(other PrefetchQueue) bool { return other.Mark == q.Mark }
	if len(q.Bucket.List()) == 1 && !slices.ContainsFunc(f.nest.PrefetchQueues, known) {
		f.nest.PrefetchQueues = append(f.nest.PrefetchQueues, q)
	}
}

var allIn = plan.BucketsOf(analyse.AllEdgeMarks, plan.In)
