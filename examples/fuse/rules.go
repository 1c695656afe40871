package main

import "github.com/gp2go/gp2go/gp"

//go:generate go tool gp2go generate

type pattern = gp.PatternOf[Op, Slot]

var _ = gp.Program("Optimise",
	gp.Loop(bypass),
	gp.Loop(share),
	gp.Loop(prune),
	gp.Loop(gp.OneOf(fuse(Conv, BatchNorm), fuse(Conv, Relu), fuse(ConvBatchNorm, Relu))),
)

// bypass takes out an operator that only hands its input on.
var bypass = gp.RuleOf(func(r *pattern) {
	noop, input := r.Node(Identity, Dropout), r.Node()
	r.Edge(noop, input, Slot(0))

	noop.ReplaceBy(input)
})

// share makes one of two operators that do the same to the same operands.
var share = gp.RuleOf(func(r *pattern) {
	twin, original := r.Node(), r.Node()
	r.Where(gp.Same(twin.Label(), original.Label()), gp.SameOut(twin, original))

	twin.ReplaceBy(original)
})

// prune deletes an operator whose result is not used.
var prune = gp.RuleOf(func(r *pattern) {
	unused := r.Node().Where(func(op Op) bool { return op.Kind != Output })
	r.Where(gp.Equal(unused.InDegree(), 0))

	unused.DeleteWithEdges()
})

// fuse gives a rule that makes one operator of two, if only the second uses the first.
func fuse(first, second Kind) gp.RuleDecl[gp.Labels[Op, Slot]] {
	return gp.RuleOf(func(r *pattern) {
		inner, outer := r.Node(first), r.Node(second)
		r.Edge(outer, inner, Slot(0)).Delete()
		r.Where(gp.Equal(inner.InDegree(), 1))

		inner.Becomes(gp.Call2(fused, inner.Label(), outer.Label()))
		rest := r.MoveOut(outer, inner)
		rest.Becomes(gp.Call2(shifted, rest.Label(), inner.OutDegree()))
		outer.ReplaceBy(inner)
	})
}

func fused(inner, outer Op) Op {
	return Op{inner.Kind + "+" + outer.Kind, inner.Attrs + "|" + outer.Attrs}
}

// shifted puts the outer operator's slot 1 after the inner one's operands.
func shifted(slot Slot, operands int64) Slot { return slot - 1 + Slot(operands) }
