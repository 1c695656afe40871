package plan

import (
	"slices"

	"github.com/gp2go/gp2go/gp/ir"
)

// Limits that keep a fast path short enough to read, and to have its calls
// inlined.
const (
	maxCommits  = 24
	maxAttempts = 200
)

// fuser runs one round of a loop on symbols in place of host items, down
// every path at once.
type fuser struct {
	*Program
	fused    *Fused
	leading  map[*ir.Command]bool // inner loops that start the round
	attempts int
}

// exits says how to go on after each way that a command can end.
type exits struct{ finished, failed, broke func(round) []Op }

func giveUp() []Op { return []Op{&GiveUp{}} }

func (p *Program) fuseLoops() {
	var covered []*ir.Command
	for _, c := range p.IR.Commands() {
		if scope := p.Scopes[c]; c.Kind == ir.Loop && scope != nil && scope.unlogged {
			f := fuser{Program: p, leading: p.leadingLoops(c)}
			if scope.Fused = f.fuse(c); scope.Fused == nil {
				continue
			}
			for inner := range f.leading {
				covered = append(covered, inner)
			}
		}
	}
	for _, inner := range covered {
		if p.Scopes[inner].ways == 1 {
			p.Scopes[inner].Fused = nil
		}
	}
}

// leadingLoops gives the loops at the very start of the loop's body. After a
// round of one of them, the run is as if at the outer loop's head again.
func (p *Program) leadingLoops(loop *ir.Command) map[*ir.Command]bool {
	leading := map[*ir.Command]bool{}
	for !p.Scopes[loop].Undo && len(leading) < maxAttempts {
		c := p.firstCommand(loop.Parts[0])
		if c.Kind != ir.Loop || p.Flow(loop.Parts[0]).Idles {
			break
		}
		leading[c], loop = true, c
	}
	return leading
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

// rootMark gives the mark that all the rules want a root to have, or else Any.
func rootMark(rules []*Matcher) ir.Mark {
	var marks []ir.Mark
	for _, m := range rules {
		for _, n := range m.Left.Nodes {
			if n.Root && !slices.Contains(marks, n.Mark) {
				marks = append(marks, n.Mark)
			}
		}
	}
	if len(marks) != 1 {
		return ir.Any
	}
	return marks[0]
}

func (f *fuser) fuse(loop *ir.Command) *Fused {
	f.fused = &Fused{}
	var start round
	for i, m := range f.RulesUnder(loop) {
		roots := countRoots(m.Left)
		if roots > 1 || m.Worklist != nil && !m.Seeded() {
			return nil
		}
		f.fused.NeedsRoots = f.fused.NeedsRoots || roots+countRoots(m.Right) > 0
		if i == 0 && roots == 1 {
			f.fused.Root = &Var{Name: "root"}
			f.fused.RootMark = rootMark(f.RulesUnder(loop))
			start = start.withRoot(f.fused.Root, f.fused.rootStates())
		}
	}
	// A last round that changes something comes once, and is not worth its code.
	leave := unchangedSince(start, func(r round) []Op { return f.commit(r, LeaveLoop) })
	f.fused.Ops = f.loopBody(loop, start, true, leave)

	commits, repeats := 0, false
	Walk(f.fused.Ops, func(op Op) {
		if c, ok := op.(*Commit); ok {
			commits++
			repeats = repeats || c.Next == NextRound
		}
	})
	if !repeats || commits > maxCommits || f.attempts > maxAttempts {
		return nil
	}
	return f.fused
}

// loopBody runs one round of a loop. Unless finishing it leads back to the
// head of the fused loop, it follows only a round with nothing to do.
func (f *fuser) loopBody(loop *ir.Command, start round, atHead bool, after func(round) []Op) []Op {
	if outer, next := start.expectsIdle, after; !atHead {
		start.expectsIdle = true
		after = unchangedSince(start, func(r round) []Op {
			r.expectsIdle = outer
			return next(r)
		})
	}
	return f.command(loop.Parts[0], start, atHead, exits{
		finished: func(r round) []Op {
			if !atHead || r.steps == 0 {
				return giveUp()
			}
			return f.commit(r, NextRound)
		},
		failed: unchangedSince(start, after),
		broke:  after,
	})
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

func (f *fuser) commit(r round, next Next) []Op {
	if len(r.roots) > 1 {
		return giveUp()
	}
	c := &Commit{Writes: r.writes, Steps: r.steps, Next: next}
	if len(r.roots) == 1 {
		c.Root = r.roots[0]
	}
	fits := (c.Root == nil) == (f.fused.Root == nil) && (c.Root == nil || r.items[c.Root].current().Within(f.fused.rootStates()))
	if next == NextRound && !fits {
		c.Next = SlowRound
	}
	f.fused.MaxSteps = max(f.fused.MaxSteps, r.steps)
	return []Op{c}
}

// command gives ops that always reach a leaf. atHead says that nothing lies
// between the head of the fused loop and c.
func (f *fuser) command(c *ir.Command, r round, atHead bool, k exits) []Op {
	if f.attempts++; f.attempts > maxAttempts {
		return giveUp()
	}
	switch c = f.Resolve(c); c.Kind {
	case ir.Fail:
		return k.failed(r)
	case ir.Break:
		return k.broke(r)
	case ir.Apply:
		return f.call(c, r, true, k)
	case ir.Seq:
		return f.sequence(f.Live(c), r, atHead, k)
	case ir.Loop:
		return f.loopBody(c, r, atHead && f.leading[c], func(r round) []Op { return ifPossible(f.Flow(c).Finishes, r, k.finished) })
	case ir.If, ir.Try:
		return f.branch(c, r, k)
	default:
		return k.finished(r)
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

func (f *fuser) sequence(parts []*ir.Command, r round, atHead bool, k exits) []Op {
	if len(parts) == 0 {
		return k.finished(r)
	}
	first := k
	first.finished = func(r round) []Op { return f.sequence(parts[1:], r, false, k) }
	return f.command(parts[0], r, atHead, first)
}

func (f *fuser) branch(c *ir.Command, start round, k exits) []Op {
	then := func(r round) []Op { return f.command(c.Parts[1], r, false, k) }
	otherwise := func(r round) []Op { return f.command(c.Parts[2], r, false, k) }
	condition := exits{finished: then, failed: unchangedSince(start, otherwise)}
	if probe := f.Scopes[c].Probe; probe != nil {
		return f.call(probe, start, false, condition)
	}
	if c.Kind == ir.If {
		condition.finished = unchangedSince(start, then)
	}
	return f.command(c.Parts[0], start, false, condition)
}

func (f *fuser) call(c *ir.Command, r round, apply bool, k exits) []Op {
	var ops []Op
	for _, id := range c.Rules {
		m := f.Matchers[id]
		a := attempt{rule: m, matched: func(r round, b match) []Op {
			if apply && slices.ContainsFunc(m.Rewrite.AddNodes, func(n int) bool { return m.Right.Nodes[n].Root }) {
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
	commits := false
	Walk(ops, func(op Op) {
		_, isCommit := op.(*Commit)
		commits = commits || isCommit
	})
	if !commits {
		return giveUp()
	}
	return slices.DeleteFunc(ops, func(op Op) bool {
		check, ok := op.(*GiveUpUnlessEmpty)
		return ok && check.Buckets == 0
	})
}
