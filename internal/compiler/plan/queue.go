package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// WarmQueue is a queue whose nodes a nest roots in turn, to go through one of their buckets.
type WarmQueue struct {
	Mark   ir.Mark
	Bucket Buckets
}

// warmQueues finds the queues whose nodes' edges are worth reading ahead. With
// a bucket each way they are not: unlinking at the far ends then takes the time.
func (f *fuser) warmQueues() {
	for _, h := range f.fused.Heads {
		Walk(h.Ops, func(op Op) {
			take, ok := op.(*WithNode)
			if !ok || take.Node == nil || !f.IsQueue(take.Mark) {
				return
			}
			Walk(take.Body, func(op Op) {
				if c, ok := op.(*Commit); ok && c.Fits && c.Root == take.Node {
					f.warmQueue(WarmQueue{take.Mark, f.scannedAtRoot(c.To)})
				}
			})
		})
	}
}

func (f *fuser) warmQueue(q WarmQueue) {
	known := func(other WarmQueue) bool { return other.Mark == q.Mark }
	if len(q.Bucket.List()) == 1 && !slices.ContainsFunc(f.fused.WarmQueues, known) {
		f.fused.WarmQueues = append(f.fused.WarmQueues, q)
	}
}
