package main

import (
	"slices"

	"github.com/gp2go/gp2go/gp"
)

//go:generate go tool gp2go generate

type pattern = gp.PatternOf[Block, Branch]

var _ = gp.Program("Simplify", gp.Loop(reach), gp.Loop(dropDead), gp.Loop(skipEmpty), gp.Loop(merge))

// reach follows the flow of control.
var reach = gp.RuleOf(func(r *pattern) {
	from, to := r.Node(Entry, Live), r.Node(Unreached)
	r.Edge(from, to)

	to.Becomes(gp.Call(reached, to.Label()))
})

// dropDead deletes a block that control never came to.
var dropDead = gp.RuleOf(func(r *pattern) { r.Node(Unreached).DeleteWithEdges() })

// skipEmpty takes out a block that only jumps on.
var skipEmpty = gp.RuleOf(func(r *pattern) {
	empty, next := r.Node(Live).Where(isEmpty), r.Node()
	r.Edge(empty, next, Jump)

	empty.ReplaceBy(next)
})

// merge joins two blocks that always run one after the other.
var merge = gp.RuleOf(func(r *pattern) {
	first, second := r.Node(Live), r.Node()
	r.Edge(first, second, Jump).Delete()
	r.Where(gp.Equal(second.InDegree(), 1))

	first.Becomes(gp.Call2(joined, first.Label(), second.Label()))
	second.MergeInto(first)
})

func isEmpty(b Block) bool    { return len(b.Code) == 0 }
func reached(b Block) Block   { return Block{Live, b.Code} }
func joined(a, b Block) Block { return Block{Live, slices.Concat(a.Code, b.Code)} }
