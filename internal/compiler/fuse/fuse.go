// Package fuse turns a nest of loops into a decision tree that writes only the
// net change of each round. It handles the constructs in handled.go, and leaves
// a loop with any other to the matchers.
package fuse

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler/analyse"
	"github.com/gp2go/gp2go/internal/compiler/budget"
	"github.com/gp2go/gp2go/internal/compiler/plan"
)

// Program is a plan with the fast paths of its loops.
type Program struct {
	*plan.Program
	Nests map[*ir.Command]*Nest // by outermost loop

	work      budget.Budget
	edgeMarks markCounts
}

// Loops is the pass that fuses loops.
func Loops(p *Program) {
	p.Nests, p.work, p.edgeMarks = map[*ir.Command]*Nest{}, budget.Fusion, countEdgeMarks(p.EachMatcher)
	if p.On(plan.Fuse) {
		p.fuseLoops(p.IR.Main, map[*ir.Command]bool{})
	}
}

// Limits that keep a fast path short enough to read, and to have its calls
// inlined.
const (
	maxCommits  = 24
	maxAttempts = 300
	maxSize     = 5000 // of the commands and rules in a loop

	// What a loop costs for its size, and each try at it, and each step of one.
	costOfSize = 10
	costOfTry  = 1000
	costOfStep = 50
)

// fuser runs a nest from each header to the next on symbols in place of host
// items, down every path at once.
type fuser struct {
	*Program
	loop     *ir.Command
	nest     *Nest
	trail    *trail // nil for none
	steady   bool   // it leaves to the matchers any round that makes more nodes
	header   *Header
	start    round // at that header
	attempts int
	work     budget.Budget // for this try
}

// exits says how to go on after each way that a command can end.
type exits struct{ finished, failed, broke func(round) []Op }

func giveUp() []Op { return []Op{&GiveUp{}} }

// fuseLoops gives fast paths to the outermost loops under c that can have one.
func (p *Program) fuseLoops(c *ir.Command, seen map[*ir.Command]bool) {
	if seen[c] {
		return
	}
	seen[c] = true
	within := func(part *ir.Command) { p.fuseLoops(part, seen) }
	if scope := p.Scopes[c]; c.Kind == ir.Loop && scope != nil && scope.Unlogged {
		if nest := p.fuseLoop(c); nest != nil {
			p.Nests[c] = nest
			for _, h := range nest.Headers {
				h.Path.ordinary(within)
			}
			return
		}
	}
	for _, part := range p.Live(c) {
		within(part)
	}
}

// fuseLoop tries the loop with those in it, and failing that alone.
func (p *Program) fuseLoop(loop *ir.Command) *Nest {
	size := p.Scopes[loop].Commands
	for _, m := range p.RulesUnder(loop) {
		size += m.Size + len(m.Rewrite)
	}
	if size == 0 || p.Scopes[loop].Drains != nil || size > maxSize || !p.work.Afford(size, costOfSize) || !p.handles(loop) {
		return nil
	}
	pair, held := pairOf(p.RulesUnder(loop))
	needsRoots := false
	var read, entered plan.Buckets
	for _, m := range p.RulesUnder(loop) {
		if !held || m.Worklist != nil && !m.Seeded() {
			return nil
		}
		needsRoots = needsRoots || countRoots(m.Left)+countRoots(m.Right) > 0
		for _, step := range m.Search {
			read |= step.Buckets
		}
		for _, e := range m.Rewrite.Of(plan.SetMark) {
			entered |= plan.BucketsOf(analyse.EdgeMarks(m.Right.Edges[e.Item.Index].Mark), plan.Out)
		}
	}
	try := func(flat, steady bool, t *trail) *Nest {
		nest := &Nest{Headers: p.headersOf(loop, flat), NeedsRoots: needsRoots, Root: &Var{Name: "root"}, Pair: pair, Ringless: p.Scopes[loop].Ringless}
		f := fuser{Program: p, loop: loop, trail: t, steady: steady, nest: nest, work: budget.FusionTry}
		if !p.work.Spend(costOfTry) {
			return nil
		}
		nest = f.fuse()
		p.work.Spend(int(budget.FusionTry - f.work))
		return nest
	}
	for _, flat := range []bool{false, true} {
		// A pair has so many paths that it is best without those rounds, if it has others.
		if pair != nil {
			if nest := try(flat, true, nil); nest != nil {
				return nest
			}
		}
		plain := try(flat, false, nil)
		if plain == nil {
			continue
		}
		if pair != nil { // a trail is the way back from one root
			return plain
		}
		for _, b := range (entered & (read | read.Reversed())).List() {
			t := &trail{mark: b.Mark}
			if nest := try(flat, false, t); nest != nil && t.holds() && p.On(plan.Trail) {
				nest.HasTrail, nest.TrailMark = true, t.mark
				return nest
			}
		}
		return plain
	}
	return nil
}

func countRoots(g ir.Graph) int {
	roots := 0
	for _, n := range g.Nodes {
		if n.Root {
			roots++
		}
	}
	return roots
}

// rootMark gives the mark, which may be Any, that all the rules want a root to have.
func rootMark(rules []*plan.Matcher) (mark ir.Mark, shared bool) {
	var marks []ir.Mark
	for _, m := range rules {
		for _, n := range m.Left.Nodes {
			if n.Root && !slices.Contains(marks, n.Mark) {
				marks = append(marks, n.Mark)
			}
		}
	}
	if len(marks) == 1 {
		return marks[0], true
	}
	return ir.Any, len(marks) > 0 && !slices.Contains(marks, ir.Unmarked)
}

// settle chooses the roots that the fast path from h needs, unless they have
// been chosen. The first round to arrive there has a root in one of those
// states, or has none.
func (f *fuser) settle(h *Header, arriving analyse.Marks) {
	if h.settled {
		return
	}
	if pair := f.nest.Pair; pair != nil {
		h.settled, h.Rooted, h.RootMark = true, true, pair.Marks[0]
		return
	}
	rules := f.RulesUnder(h.Loop)
	wanted := len(rules) > 0 && countRoots(rules[0].Left) == 1
	mark, shared := rootMark(rules)
	h.settled, h.Rooted, h.RootMark = true, wanted || arriving != 0, mark
	insists := wanted && mark != ir.Any
	h.AnyRoot = !shared || !insists && !arriving.Within(State{mark, true}.set())
}

func (f *fuser) fuse() *Nest {
	leaves, repeats := 0, false
	for _, h := range f.nest.Headers {
		f.settle(h, 0)
		if f.header, f.start = h, (round{}); f.nest.Pair != nil {
			f.start = f.nest.Pair.start(f.nest.Root)
		} else if h.Rooted {
			f.start = f.start.withRoot(f.nest.Root, h.rootStates())
		}
		h.Ops = f.path(h.Path, f.start)
		Walk(h.Ops, func(op Op) {
			if c, ok := op.(*Commit); ok {
				leaves++
				repeats = repeats || c.Fits && c.Steps > 0
			}
		})
		if f.work.Exhausted() {
			return nil
		}
		if h.MaxSteps == 0 { // it would only be in the matchers' way
			return nil
		}
	}
	if !repeats || leaves > maxCommits || f.attempts > maxAttempts {
		return nil
	}
	f.guardTrail()
	f.measure()
	f.bareRoot()
	if f.On(plan.ReadAhead) {
		f.prefetch()
		f.prefetchQueues()
	}
	return f.nest
}

// path gives the ops from a point in the nest on. Analysis may have ruled the
// point out, and then there is no path.
func (f *fuser) path(path *Path, r round) []Op {
	if path == nil {
		return giveUp()
	}
	along := func(next *Path) func(round) []Op {
		return func(r round) []Op { return f.path(next, r) }
	}
	k := exits{along(path.Finished), along(path.Failed), along(path.Broke)}
	switch path.Kind {
	case EndPath:
		// A last round that changes something comes once, and is not worth its code.
		return unchangedSince(f.start, func(r round) []Op { return f.commit(r, nil) })(r)
	case JumpPath:
		if path.To == f.header && r.steps == 0 {
			return giveUp()
		}
		return f.commit(r, path.To)
	case RoundPath:
		k.failed = unchangedSince(r, k.failed)
		return f.command(path.Command.Parts[0], r, k)
	case BranchPath:
		return f.branch(path.Command, r, k.finished, k.failed)
	case CommandPath:
	}
	return f.command(path.Command, r, k)
}

// idleLoop follows a loop that has no header, if it has nothing to do.
func (f *fuser) idleLoop(loop *ir.Command, start round, next func(round) []Op) []Op {
	outer := start.expectsIdle
	start.expectsIdle = true
	after := unchangedSince(start, func(r round) []Op {
		r.expectsIdle = outer
		return ifPossible(f.Flow(loop).Finishes, r, next)
	})
	return f.command(loop.Parts[0], start, exits{func(round) []Op { return giveUp() }, after, after})
}

// unchangedSince leaves a round that has changed something to the matchers.
func unchangedSince(start round, next func(round) []Op) func(round) []Op {
	return func(r round) []Op {
		if r.rewrites != start.rewrites {
			return giveUp()
		}
		return next(r)
	}
}

// command gives ops that always reach a leaf.
func (f *fuser) command(c *ir.Command, r round, k exits) []Op {
	if f.attempts++; f.attempts > maxAttempts {
		return giveUp()
	}
	// handled.go keeps the other kinds out.
	//exhaustive:ignore
	switch c = f.Resolve(c); c.Kind {
	case ir.Skip:
		return k.finished(r)
	case ir.Fail:
		return k.failed(r)
	case ir.Break:
		return k.broke(r)
	case ir.Apply:
		return f.call(c, r, true, k)
	case ir.Seq:
		return f.sequence(f.Live(c), r, k)
	case ir.Loop:
		return f.idleLoop(c, r, k.finished)
	case ir.If, ir.Try:
		then := func(r round) []Op { return f.command(c.Parts[1], r, k) }
		otherwise := func(r round) []Op { return f.command(c.Parts[2], r, k) }
		return f.branch(c, r, then, otherwise)
	default:
		return giveUp()
	}
}

// ifPossible keeps clear of the paths that analysis has ruled out, for which
// there is no plan.
func ifPossible(possible bool, r round, next func(round) []Op) []Op {
	if !possible {
		return giveUp()
	}
	return next(r)
}

func (f *fuser) sequence(parts []*ir.Command, r round, k exits) []Op {
	if len(parts) == 0 {
		return k.finished(r)
	}
	first := k
	first.finished = func(r round) []Op { return f.sequence(parts[1:], r, k) }
	return f.command(parts[0], r, first)
}

func (f *fuser) branch(c *ir.Command, start round, then, otherwise func(round) []Op) []Op {
	condition := exits{finished: then, failed: unchangedSince(start, otherwise)}
	if probe := f.Scopes[c].Probe; probe != nil {
		return f.call(probe, start, false, condition)
	}
	if c.Kind == ir.If {
		condition.finished = unchangedSince(start, then)
	}
	return f.command(c.Parts[0], start, condition)
}

func (f *fuser) call(c *ir.Command, r round, apply bool, k exits) []Op {
	var ops []Op
	for _, id := range c.Rules {
		m := f.Matchers[id]
		a := attempt{rule: m, trail: f.trail, work: &f.work, reorders: f.On(plan.EarlyTests), matched: func(r round, b match) []Op {
			if apply && slices.ContainsFunc(m.Rewrite, func(e plan.Edit) bool { return e.Kind == plan.AddNode && m.Right.Nodes[e.Item.Index].Root }) {
				return giveUp()
			}
			if apply && f.steady && len(m.Right.Nodes) > len(m.Left.Nodes) || !f.work.Spend(len(m.Rewrite), len(m.Rewrite)+len(r.writes)) {
				return giveUp()
			}
			r, ops := r.rewrite(m, b, apply)
			return simplify(append(ops, k.finished(r)...))
		}}
		if body := a.start(r); len(body) > 0 {
			ops = append(ops, &Attempt{m, body})
		}
		if Ends(ops) {
			return ops
		}
	}
	return simplify(append(ops, ifPossible(f.Flow(c).Fails, r, k.failed)...))
}

// simplify drops the checks that no path asked for, and the whole of a tree
// that can only give up.
func simplify(ops []Op) []Op {
	if !commits(ops) {
		return giveUp()
	}
	return slices.DeleteFunc(ops, func(op Op) bool {
		check, ok := op.(*GiveUpUnlessEmpty)
		return ok && check.Buckets == 0
	})
}
