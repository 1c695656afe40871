package plan

// readAhead has a round that only moves the root start to read what the next
// one may want there. Otherwise each cache miss waits for the test that chooses
// it, which on an irregular graph is mispredicted.
func (f *fuser) readAhead() {
	for _, h := range f.fused.Heads {
		Walk(h.Ops, func(op Op) {
			scan, ok := op.(*WithEdges)
			if !ok {
				return
			}
			for _, b := range scan.Branches {
				Walk(b.Body, func(op Op) {
					if c, ok := op.(*Commit); ok && c.Fits && b.Far != nil && c.Root == b.Far {
						f.readAheadOf(c, b)
					}
				})
			}
		})
	}
}

// readAheadOf plans for a commit whose root has crossed the branch's edge.
func (f *fuser) readAheadOf(c *Commit, crossed Branch) {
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
		c.Ahead = Ahead{wanted, wanted & behind, crossed.Edge}
	}
}

// scannedAtRoot gives the held buckets that the fast path from h looks through at the root.
func (f *fuser) scannedAtRoot(h *Head) (scanned Buckets) {
	Walk(h.Ops, func(op Op) {
		if scan, ok := op.(*WithEdges); ok && scan.From == f.fused.Root {
			for _, b := range scan.Branches {
				scanned |= b.Bucket.Set() & f.fused.Held
			}
		}
	})
	return scanned
}

// Ahead is what a commit reads for the sake of the cache.
type Ahead struct {
	Heads Buckets // of the new root
	// Behind is the one of those, if any, that holds the Edge just crossed.
	Behind Buckets
	Edge   *Var
}
