package compiler

import (
	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/fuse"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// passes run in this order, after [plan.New] has summarised each rule. Each
// reads the summaries and its input, and writes only its output.
var passes = []func(*fuse.Program){
	// In: the control program.
	// Out: the calls that cannot fail, and so each command's Flow.
	planning(plan.Certainty),
	// In: each command's Flow.
	// Out: Scopes, with their undo logs and probes; Matchers, with how each is called.
	planning(plan.Scopes),
	// In: Matchers.
	// Out: each matcher's Rewrite, but for its touches.
	planning(plan.Rewrites),
	// In: how each matcher is called.
	// Out: each matcher's Search, or its Worklist with a first place or all its
	// reactions; and its Inner patterns.
	planning(plan.Searches),
	// In: Matchers.
	// Out: the Listing of each rule whose matches are all wanted.
	planning(plan.Listings),
	// In: the Worklists that follow the journal.
	// Out: Worklists, with one for those of a rule set, and each one's Index.
	planning(plan.Sharing),
	// In: Worklists.
	// Out: their other places, and the touches at the end of each Rewrite.
	planning(plan.Touches),
	// In: Scopes, and Worklists with all their places.
	// Out: each loop's Drains; its list's Draining, and each place's Sequel.
	planning(plan.Drains),
	// In: every search and rewrite.
	// Out: Buckets, Unread, SearchedNodes, UnreadNodes, Queues, UsesLabels, Lookups,
	// EdgeKinds and Joins.
	planning(plan.Indexes),
	// In: Scopes, every search, SearchedNodes and Queues.
	// Out: each outermost loop's Ringless.
	planning(plan.Rings),
	// In: the whole plan.
	// Out: Nests.
	fuse.Loops,
}

func planning(pass func(*plan.Program)) func(*fuse.Program) {
	return func(p *fuse.Program) { pass(p.Program) }
}

// Plan runs the passes on a checked program, without the optimisations off.
func Plan(program *ir.Program, off plan.Passes) *fuse.Program {
	p := &fuse.Program{Program: plan.New(program, off)}
	for _, pass := range passes {
		pass(p)
	}
	return p
}
