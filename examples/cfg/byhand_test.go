package main

import (
	"go/ast"
	"slices"
)

// block is a Block in plain Go.
type block struct {
	code     []ast.Node
	succs    []*block
	preds    int  // that control comes to
	skipping bool // it is on the way to a block with code
}

// simplifyByHand gives the blocks that are left, but for the entries. It starts
// from those, and so never looks at an unreachable block.
func simplifyByHand(entries []*block) (kept []*block) {
	var skip func(b *block) *block
	skip = func(b *block) *block {
		if len(b.code) > 0 || len(b.succs) != 1 || b.skipping { // empty blocks may form a cycle
			return b
		}
		b.skipping = true
		b.succs[0] = skip(b.succs[0])
		b.skipping = b.succs[0] == b
		return b.succs[0]
	}
	var visit func(b *block)
	visit = func(b *block) {
		for i := range b.succs {
			next := skip(b.succs[i])
			b.succs[i] = next
			if next.preds++; next.preds == 1 {
				kept = append(kept, next)
				visit(next)
			}
		}
	}
	for _, entry := range entries {
		visit(entry)
	}
	for _, b := range kept {
		for b.preds > 0 && len(b.succs) == 1 && b.succs[0].preds == 1 {
			next := b.succs[0]
			b.code, b.succs, next.preds = append(b.code, next.code...), next.succs, 0
		}
	}
	return slices.DeleteFunc(kept, func(b *block) bool { return b.preds == 0 })
}
